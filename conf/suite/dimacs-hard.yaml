# The 19 DIMACS graphs on which strong solvers are told apart.
instances: [DSJC250.5, DSJC500.1, DSJC500.5, DSJC500.9, DSJC1000.1, DSJC1000.5, DSJC1000.9,
            DSJR500.1c, DSJR500.5, r250.5, r1000.1c, r1000.5, le450_25c, le450_25d, flat300_28_0,
            flat1000_50_0, flat1000_60_0, flat1000_76_0, latin_square_10]
