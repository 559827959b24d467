"""Traces, models and proofs as text, TSTP, JSON and HTML."""
