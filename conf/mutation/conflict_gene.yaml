name: conflict_gene
