"""Immutable formulas, problems, models and proofs."""
