"""Goals that no engine pursues by itself, met by solving one derived problem after another.

These are every goal in a semiring of the user's own, and the Pareto front and the several best
of a model with reals. Each round is an ordinary run, so it has the engines that suit it.
"""
