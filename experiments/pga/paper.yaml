# Kokosiński, Kwarciany and Kołodziej 2005: the island GA.
title: Efficient graph coloring with parallel genetic algorithms
source: Z. Kokosiński, K. Kwarciany and M. Kołodziej, 2005.
protocol:
  - The paper's random graph r.50 is private. gnm-100-2474-s1, of the same size, stands in for it.
  - Our First Fit opens new blocks, and the best individual always survives. Both depart from the
    text, which cannot give the published results; the last table shows the literal readings.
  - That reading was chosen by its fit to Tables 1 to 5 as a whole, so agreement here is not an
    independent confirmation. No reading that was tried fits every table.
notes:
  table1:
    - The paper gives no number of colors for the start; we take 4. Its rates of optimal colorings,
      and the lead of PGA, are known not to reproduce.
  table2:
    - r.50 is a stand-in. The paper shows one run, with + at an island's first legal coloring; we
      show medians. The sudden fall of CEX by iteration 20 is known not to reproduce.
  table3:
    - r.50 is a stand-in. T is Transposition and FF is First Fit. The paper's indifference of
      Transposition to the distance is known not to reproduce.
  table4:
    - We count iterations until every island has held a legal coloring, in the runs that end with
      an optimal one. 19 of the paper's 24 maxima with migration are multiples of 5, which suggests
      that count.
  table5:
    - "Known not to reproduce: the long tails of CEX, UISX ending in one iteration, and the low
      optimal rates of SPPX."
errata:
  - Table 2 is without migration, whatever its text says. The paragraph on Table 3 calls it Table 2,
    and its GEX means CEX.
  - In Figure 3 the second parent's block should have the index j, and PRODUCT loses vertices.
  - The prose on GPX starts from the first parent; Figure 8 and Example 4 start from the second.
  - Conflicts are vertices in Example 2, but edges in Example 5.
  - anna has 493 edges, not 494.
  - Six shares in Table 5 (35, 75, 5, 15, 4.4 and 11) cannot come from 30 runs.
