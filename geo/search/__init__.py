"""Extend, backtrack, learn."""
