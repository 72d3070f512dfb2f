"""The ways to look at a plan. Each is a pivot of a decision that gives a `Sheet` for each page."""
