# Successes with χ to χ + 2 colors. The paper gives no pc or pm here, and its figures resemble
# those for pc > pm: 28 runs for each of the 36 such pairs make about its 1,000.
defaults: [common]
runs: 28
parts:
  pairs:
    - {pc: 0.2, pm: [0.1]}
    - {pc: 0.3, pm: [0.1, 0.2]}
    - {pc: 0.4, pm: [0.1, 0.2, 0.3]}
    - {pc: 0.5, pm: [0.1, 0.2, 0.3, 0.4]}
    - {pc: 0.6, pm: [0.1, 0.2, 0.3, 0.4, 0.5]}
    - {pc: 0.7, pm: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6]}
    - {pc: 0.8, pm: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7]}
    - {pc: 0.9, pm: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8]}
  graphs:
    - k: [best, best+1, best+2]
      instance: [queen5_5, queen6_6, queen7_7, queen8_8, myciel5, myciel6, myciel4, myciel3, huck,
                 jean, myciel7, games120, miles250, david, anna]
    - {k: [3, 4, 5], instance: dodecahedron}
    - {k: [4, 5, 6], instance: icosahedron}
