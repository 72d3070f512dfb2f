"""The list of everything in the model."""
