"""From terms to a graph of sums and small operations, which a changed variable updates quickly."""
