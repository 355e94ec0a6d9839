# Fabrício Filho, Rodriguez and da Silva: the Modern Hybrid Coloring Algorithm.
title: Modern hybrid coloring algorithm
source: J. Fabrício Filho, L. G. A. Rodriguez and A. F. da Silva.
summary:
  reproduces: MHCA's lead over HCA. It needs fewer colors on some graphs and more on none. Table 1
    agrees nearly everywhere that the paper reaches its best k.
  does not: The paper's colors on most of the other graphs, where both our searches need fewer, and
    HCA's lead in conflicts on the flat and le450 graphs.
  why: The paper's tabu search seems weaker than ours, which we cannot test. The ten starred graphs have
    one run and not 50, which leaves their differences and most of Figure 3 undecided.
protocol:
  - The paper states neither a population nor when diversity is minimal. We take 10, and a mean
    distance under 20.
  - HCA and MHCA get the same limit on their total of cycles. HCA mostly converges and stops long
    before it, so MHCA's lead comes with many times the work; see Figure 4.
  - The ladder has at most 25 rungs.
  - A cell of Table 1 is a minimum over runs. With fewer runs than the paper's, a lower k stands, but
    a higher one may only show the smaller effort.
notes:
  table1:
    - A star marks a graph with fewer runs on a rung than the paper's 50.
  figure2:
    - The published marks are worked out from Table 1.
  figure3:
    - An instance counts as 0 from the rung on which a run succeeds. The marks are where Table 1
      puts the zero; the tables have the values that the text quotes.
    - MHCA's lead is the share by which its mean conflicts are below HCA's. The text calls it a
      difference, and does not say of which side it is a share.
    - A single run has no error bar, so in a class with such a graph a lead stays undecided outside
      its margin, and says little inside it. Table 1 has the runs.
  figure4:
    - A solved instance keeps the cycles of its last rung. The paper's values are not in its text.
  averages:
    - They include the starred graphs of Table 1, where more runs could only lower our colors.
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
  figure3: &stronger
    ".": Our tabu search may be stronger than the paper's, so that both algorithms come nearer to the
      best k.
  averages: *stronger
contradictions:
  On the: The paper's gaps on these classes are small, and it calls them not notable. They may be
    chance, or belong to its weaker search.
