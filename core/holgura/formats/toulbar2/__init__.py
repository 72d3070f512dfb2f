"""toulbar2's cost-function formats."""
