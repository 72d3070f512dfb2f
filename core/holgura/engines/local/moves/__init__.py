"""The moves of the local search, and the structure that they are found from."""
