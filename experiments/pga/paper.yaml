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
causes:
  table1:
    ".": No run of ours finds 9 colors, where 2 and 6 of the paper's do. The paper leaves the colors
      of the start and the details of First Fit open, and no reading that was tried gives its rate.
  table2:
    ", 1[1-5]0:": Both searches have leveled off, a color apart. The paper shows one run, and the
      means of its Table 3 for First Fit nearly all agree with ours, so it was likely a good run.
    CEX: The paper's CEX falls from about 1,000 conflicts to none within 10 generations. That needs a
      mutation that mends many blocks at once; ours mends one, as the text says.
  table3:
    ", T:": Under Transposition the cost is still falling at generation 200, so it measures the
      pressure of selection. The paper's runs are as fast with rare migration as with frequent; ours
      are up to a quarter higher, which points to a stronger selection than the roulette it describes.
    ", FF:": A difference of under one color in one of 48 such cells, with its neighbors agreeing, is
      what chance gives.
  table4:
    UISX: &uisx The paper's UISX reaches legal colorings in one or two iterations, from 4 colors. As
      described, it cannot open a color, so the authors' program probably completed its children in
      a way that the text omits.
    ".": &mending The paper's shortest runs take 4 or 5 iterations, too few for a First Fit that mends
      one block of one child in ten. Its mutation was probably stronger at times than the text says.
  table5:
    UISX: *uisx
    opt\.: Our CEX runs stop at their first legal coloring, often with a color to spare. The paper's
      have long tails, which suggests that its First Fit opened new colors more reluctantly.
    SPPX: The paper's SPPX rows fit the literal First Fit, as the next table shows; under it every run
      on mulsol.i.1 hits the limit.
    ".": *mending
contradictions:
  SPPX needs the most: With a First Fit that opens blocks, SPPX converges fastest, as it has up to four
    children to mutate. Under the literal First Fit it is the only crossover that converges at all.
  PGA finds better: It is no chance, as 200 runs give 10.26 colors for the islands and 10.09 for one
    population. The likely cause is that GPX makes an island of 33 uniform sooner than a population
    of 100, and First Fit has no conflict to act on once its colorings are legal.
