"""The search with ground instances as watched clauses, and equality as merging."""
