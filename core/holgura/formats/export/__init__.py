"""Writes solutions as CSV and XLSX."""
