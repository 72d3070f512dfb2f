"""The toolbar, with the semiring, the cut and the goal."""
