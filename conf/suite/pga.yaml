# The graphs of Kokosiński et al. 2005; gnm-100-2474-s1 stands in for their private r.50.
instances: [queen8_8, gnm-100-2474-s1, le450_15b, games120, myciel7, mulsol.i.4, anna, david,
            miles500, mulsol.i.1]
