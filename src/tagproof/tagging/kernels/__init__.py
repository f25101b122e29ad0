"""Loops that numba compiles. They read and write flat arrays, and run without the GIL."""
