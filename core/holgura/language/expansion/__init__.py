"""Turns syntax trees into terms, with their loops, functions and definitions spelled out."""
