"""The exact evaluator, on assignments and on boxes."""
