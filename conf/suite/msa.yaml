# The 32 graphs of Pal et al. 2012.
instances: [1-FullIns_5, 1-Insertions_5, 2-FullIns_4, 2-Insertions_4, 3-FullIns_4, 3-Insertions_4,
            4-FullIns_3, 4-Insertions_4, 5-FullIns_3, anna, david, games120, homer, huck, jean,
            miles1000, miles1500, miles750, mug100_25, mug88_25, mulsol.i.1, myciel6, queen5_5,
            queen7_7, queen9_9, queen10_10, queen11_11, DSJC125.1, DSJC500.1, le450_5a, le450_15a,
            zeroin.i.2]
