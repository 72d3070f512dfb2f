"""Sets, domains that users define, their operators and their propagation rules.

A variable of such a domain is a few plain variables, its *leaves*. Grounding rewrites every
formula into terms over the leaves, so no engine needs to know about lattices. Every combination
of the leaves' values is a different value of the domain, which keeps counts exact.
"""
