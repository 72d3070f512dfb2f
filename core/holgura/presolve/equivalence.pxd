from holgura.presolve.canonical cimport Canonical


# The constraints must be canonical. Gives further hard ones that follow from them, each an
# equation between a 0/1 variable that is not among the `defined` and a condition.
cdef list implied_equations(Canonical canonical, list constraints, dict defined)
