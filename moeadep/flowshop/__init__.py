"""The permutation flow shop, as a problem for the solvers."""
