"""The readers for .geo and TPTP."""
