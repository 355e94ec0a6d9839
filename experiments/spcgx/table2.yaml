# χ colors with all 81 pairs, which gives the paper's 900, 900 and 225 runs.
defaults: [common]
runs: 25
pc: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9]
pm: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9]
parts:
  graphs:
    - k: best
      instance: [queen5_5, queen6_6, queen7_7, queen8_8, myciel5, myciel6, myciel4, myciel3, huck,
                 jean, myciel7, games120, miles250, david, anna]
    - {k: 3, instance: dodecahedron}
    - {k: 4, instance: icosahedron}
