# The other readings of the range of colors and of the repair.
defaults: [table1]
runs: 5
parts:
  reading:
    - {algo: sa, color_range: [used, degree, countdown]}
    - {algo: msa, color_range: countdown}
    - {algo: msa, repair: moved}
scales:
  quick: {runs: 2}
  smoke: {runs: 1}
