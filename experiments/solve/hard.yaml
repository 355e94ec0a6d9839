# The 47 graphs of the MHCA paper. A run stops at that paper's best k, or at 85 on DSJR500.1c.
algo: auto
runs: 1
threads: 2
budget: {seconds: 60}
parts:
  graphs:
    - target: best
      instance:
        [DSJC125.1, DSJC125.5, DSJC125.9, DSJC250.1, DSJC250.5, DSJC250.9, DSJC500.1, DSJC500.9,
         DSJC1000.1, DSJR500.1, DSJR500.1c, DSJR500.5, flat300_20_0, flat300_26_0, flat300_28_0,
         flat1000_50_0, flat1000_60_0, flat1000_76_0, qg.order30, qg.order40, qg.order60,
         qg.order100, latin_square_10, le450_5a, le450_5b, le450_5c, le450_5d, le450_15a, le450_15b,
         le450_15c, le450_15d, le450_25a, le450_25b, le450_25c, le450_25d, r125.1, r125.1c, r125.5,
         r250.1, r250.1c, r250.5, r1000.1, r1000.1c, r1000.5]
    - {target: 48, instance: DSJC500.5}
    - {target: 85, instance: DSJC1000.5}
    - {target: 223, instance: DSJC1000.9}
