"""Generalized constraint satisfaction problems and their solvers."""
