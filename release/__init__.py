"""Builds what is handed to users. `python3 run.py package` runs it."""
