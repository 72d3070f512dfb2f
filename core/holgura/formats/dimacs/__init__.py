"""The DIMACS formats: clauses with or without weights, and graphs."""
