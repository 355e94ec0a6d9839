"""Tables, which do not say what they are: edge lists, matrices and lists of neighbors."""
