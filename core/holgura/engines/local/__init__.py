"""Annealing and a linear relaxation, for models with wide soft constraints."""
