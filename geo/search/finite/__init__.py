"""Finite models of one size after another, with a SAT solver for the backtracking."""
