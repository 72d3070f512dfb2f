"""The engine for cost-function networks: sums of small tables of costs."""
