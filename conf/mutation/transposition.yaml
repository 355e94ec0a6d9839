name: transposition
