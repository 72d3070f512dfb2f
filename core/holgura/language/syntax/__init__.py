"""Reads the text of a formula into a tree, and spells values as text."""
