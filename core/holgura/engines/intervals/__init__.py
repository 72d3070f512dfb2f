"""Interval arithmetic, contractors and the search over boxes of real values."""
