"""The search that learns a clause from each failure: lazy clause generation."""
