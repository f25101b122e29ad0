"""Hidden Markov taggers and the layer stacked on them. Only `kernels` and its users import numba."""
