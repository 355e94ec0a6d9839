name: random_colors
