# Fabrício Filho, Rodriguez and da Silva: the Modern Hybrid Coloring Algorithm.
title: Modern hybrid coloring algorithm
source: J. Fabrício Filho, L. G. A. Rodriguez and A. F. da Silva.
summary:
  reproduces: The colors of Table 1 on the graphs where both algorithms reach the best k.
  does not: The paper's colors on most other graphs, where our searches need fewer, and so the size
    of MHCA's lead over HCA.
  why: The paper's HCA seems weaker than a sound one, which we cannot test. These trials are also far
    fewer and shorter than the paper's, so many cells are undecided.
protocol:
  - The paper states neither a population nor when diversity is minimal. We take 10, and a mean
    distance under 20.
  - HCA and MHCA get the same total of cycles. The ladder has at most 25 rungs.
  - A cell of Table 1 is a minimum over runs. With fewer runs and cycles than the paper's, a better
    cell stands, but a higher k may only show the smaller effort.
notes:
  table1:
    - A star marks a graph with fewer runs on a rung than the paper's 50.
    - A sound HCA is expected to beat some published cells, such as 132 for DSJC500.9 and 6 for
      le450_5a.
  figure2:
    - The published marks are worked out from Table 1.
  figure3:
    - An instance counts as 0 from the rung on which a run succeeds. The marks are where Table 1
      puts the zero; the tables have the values that the text quotes.
    - MHCA's lead is the share by which its mean conflicts are below HCA's. The text calls it a
      difference, and does not say of which side it is a share.
  figure4:
    - A solved instance keeps the cycles of its last rung. The paper's values are not in its text.
errata:
  - The paper's best k for DSJR500.1c is 84, but 85 is optimal.
  - Its 48, 85 and 223 for DSJC500.5, DSJC1000.5 and DSJC1000.9 have been beaten by 47, 82 and 222.
  - The pseudocode tests c < I, which would exchange on every cycle.
  - The text has MHCA reach zero conflicts at best k + 5 for the classes r and dsjc, and + 6 for
    latin. Table 1 needs + 7, + 6 and + 9.
causes:
  table1:
    ".": The paper's tabu search may be weaker than Galinier and Hao's, whose success rates ours
      matches. Its HCA fails on graphs that a tabu search alone colors.
  figure3: &effort
    ".": Our searches are stronger than the paper's, which leaves MHCA less to gain. Below the paper's
      scale, MHCA also has fewer flows and HCA less time to converge.
  averages: *effort
