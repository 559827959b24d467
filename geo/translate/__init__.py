"""First-order problems to geometric formulas, and models back."""
