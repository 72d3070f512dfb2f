"""IBEX's Minibex language."""
