# Eight small graphs that need no download; a sweep takes seconds.
instances:
  - queen6_6
  - queen8_8
  - myciel6
  - 2-FullIns_4
  - gnp-100-0.1-s1
  - gnp-100-0.5-s1
  - geometric-150-0.2-s1
  - planted-150-8-0.4-s1
