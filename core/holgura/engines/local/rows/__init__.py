"""Rows that are solved exactly, one at a time, and prices that make them fit together."""
