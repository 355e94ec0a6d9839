# Fabrício Filho, Rodriguez and da Silva: the Modern Hybrid Coloring Algorithm.
title: Modern hybrid coloring algorithm
source: J. Fabrício Filho, L. G. A. Rodriguez and A. F. da Silva.
protocol:
  - The paper states neither a population nor when diversity is minimal. We take 10, and a mean
    distance under 20.
  - HCA and MHCA get the same total of cycles. The ladder has at most 25 rungs.
  - A cell of Table 1 is a minimum over runs and has no error bar. With fewer runs and cycles than
    the paper's, a better cell stands, but a worse one may only show the smaller effort.
notes:
  table1:
    - A sound HCA is expected to beat some published cells, such as 132 for DSJC500.9 and 6 for
      le450_5a.
  figure2:
    - The published marks are worked out from Table 1.
  figure3:
    - An instance counts as 0 from the rung on which a run succeeds. The marks are where Table 1
      puts the zero; the table has the values that the text quotes.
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
    ".": Below the paper's scale, a cell is the best of far fewer runs and cycles than the paper's,
      and the large graphs are those on which the search has not converged by then.
  figure3:
    latin: The value is the one that the text quotes, which the paper's own Table 1 does not reach.
