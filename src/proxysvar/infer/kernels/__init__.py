"""Compiled code. Importing it loads Numba, so callers import it when they first need it."""
