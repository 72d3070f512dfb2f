"""Compiles the real part of a problem for the interval engine."""
