"""Finding the false instances of geometric formulas in an interpretation."""
