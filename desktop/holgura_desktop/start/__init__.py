"""The first page, with the ways to begin."""
