name: cex
