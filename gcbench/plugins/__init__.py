"""How a component is declared, loaded, checked and called."""
