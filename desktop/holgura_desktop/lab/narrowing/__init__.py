"""The lab's page for sets and reals."""
