"""The audited formulas as array kernels, and the solvers around them."""
