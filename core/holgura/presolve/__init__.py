"""Rewrites terms, and finds the structure in them that every engine may use."""
