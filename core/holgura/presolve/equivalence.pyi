"""Its one function is for Cython: see `equivalence.pxd`."""
