# The two palettes below χ; Table I has the other three.
defaults: [table1]
parts:
  graphs:
    - k: [best-2, best-1]
      instance: [queen5_5, queen6_6, queen7_7, queen8_8, myciel5, myciel6, myciel4, myciel3, huck,
                 jean, myciel7, games120, miles250, david, anna]
    - {k: [1, 2], instance: dodecahedron}
    - {k: [2, 3], instance: icosahedron}
