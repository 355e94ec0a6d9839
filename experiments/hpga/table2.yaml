# HPGA with the paper's number of slaves for each graph. It states neither its runs nor its limits.
algo: [hpga, estimator]
patience: 5000
budget: {generations: 1000000}
runs: 10
parts:
  graphs:
    - {slaves: 2, instance: [myciel3, myciel4]}
    - {slaves: 3, instance: queen5_5}
    - {slaves: 4, instance: [queen6_6, myciel5, queen7_7]}
    - {slaves: 6, instance: [queen8_8, huck, jean, david]}
    - {slaves: 8, instance: [games120, miles250, miles1000, anna]}
    - {slaves: 10, instance: [fpsol2.i.1, homer]}
    - {slaves: 12, instance: qg.order30}
scales:
  quick: {runs: 3}
  smoke: {runs: 2, patience: 100, only: [myciel4, queen5_5, queen6_6]}
