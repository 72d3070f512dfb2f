"""Local search over the graph of a problem's terms, and planning row by row with prices."""
