"""The manual, and the report of an error in Holgura itself."""
