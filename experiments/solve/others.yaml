# The other 88 graphs of the catalog. A run stops at the best known k.
algo: auto
runs: 1
threads: 2
budget: {seconds: 10}
target: best
instance:
  [1-FullIns_3, 1-FullIns_4, 1-FullIns_5, 1-Insertions_4, 1-Insertions_5, 1-Insertions_6,
   2-FullIns_3, 2-FullIns_4, 2-FullIns_5, 2-Insertions_3, 2-Insertions_4, 2-Insertions_5,
   3-FullIns_3, 3-FullIns_4, 3-FullIns_5, 3-Insertions_3, 3-Insertions_4, 3-Insertions_5,
   4-FullIns_3, 4-FullIns_4, 4-FullIns_5, 4-Insertions_3, 4-Insertions_4, 5-FullIns_3, 5-FullIns_4,
   abb313GPIA, anna, ash331GPIA, ash608GPIA, ash958GPIA, C2000.9, david, fpsol2.i.1, fpsol2.i.2,
   fpsol2.i.3, games120, homer, huck, inithx.i.1, inithx.i.2, inithx.i.3, jean, miles250, miles500,
   miles750, miles1000, miles1500, mug88_1, mug88_25, mug100_1, mug100_25, mulsol.i.1, mulsol.i.2,
   mulsol.i.3, mulsol.i.4, mulsol.i.5, myciel3, myciel4, myciel5, myciel6, myciel7, queen5_5,
   queen6_6, queen7_7, queen8_8, queen8_12, queen9_9, queen10_10, queen11_11, queen12_12,
   queen13_13, queen14_14, queen15_15, queen16_16, school1, school1_nsh, wap01a, wap02a, wap03a,
   wap04a, wap05a, wap06a, wap07a, wap08a, will199GPIA, zeroin.i.1, zeroin.i.2, zeroin.i.3]
