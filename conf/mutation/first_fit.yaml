name: first_fit
