"""Compiled loops. Importing any of these modules imports numba."""
