"""The independent checker of proofs and models."""
