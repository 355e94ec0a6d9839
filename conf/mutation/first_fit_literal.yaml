name: first_fit_literal
