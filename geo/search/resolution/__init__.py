"""Geometric resolution proper: conflicts become lemmas over variables."""
