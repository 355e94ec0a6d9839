# The same with the vertices shuffled.
defaults: [hard]
parts:
  graphs:
    - target: best
      instance:
        [shuffled-DSJC125.1, shuffled-DSJC125.5, shuffled-DSJC125.9, shuffled-DSJC250.1,
         shuffled-DSJC250.5, shuffled-DSJC250.9, shuffled-DSJC500.1, shuffled-DSJC500.9,
         shuffled-DSJC1000.1, shuffled-DSJR500.1, shuffled-DSJR500.1c, shuffled-DSJR500.5,
         shuffled-flat300_20_0, shuffled-flat300_26_0, shuffled-flat300_28_0,
         shuffled-flat1000_50_0, shuffled-flat1000_60_0, shuffled-flat1000_76_0,
         shuffled-qg.order30, shuffled-qg.order40, shuffled-qg.order60, shuffled-qg.order100,
         shuffled-latin_square_10, shuffled-le450_5a, shuffled-le450_5b, shuffled-le450_5c,
         shuffled-le450_5d, shuffled-le450_15a, shuffled-le450_15b, shuffled-le450_15c,
         shuffled-le450_15d, shuffled-le450_25a, shuffled-le450_25b, shuffled-le450_25c,
         shuffled-le450_25d, shuffled-r125.1, shuffled-r125.1c, shuffled-r125.5, shuffled-r250.1,
         shuffled-r250.1c, shuffled-r250.5, shuffled-r1000.1, shuffled-r1000.1c, shuffled-r1000.5]
    - {target: 48, instance: shuffled-DSJC500.5}
    - {target: 85, instance: shuffled-DSJC1000.5}
    - {target: 223, instance: shuffled-DSJC1000.9}
