# The 17 graphs of Table 2 in Abbasian and Mouhoub 2011.
instances: [myciel3, myciel4, queen5_5, queen6_6, myciel5, queen7_7, queen8_8, huck, jean, david,
            games120, miles250, miles1000, anna, fpsol2.i.1, homer, qg.order30]
