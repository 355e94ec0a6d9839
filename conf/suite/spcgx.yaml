# The 15 catalog graphs of Marappan and Sethumadhavan 2013.
instances: [queen5_5, queen6_6, queen7_7, queen8_8, myciel5, myciel6, myciel4, myciel3, huck, jean,
            myciel7, games120, miles250, david, anna]
