from libc.stdint cimport int64_t

from holgura.base.vectors cimport IntVector
from holgura.language.terms cimport KindCode, Terms
from holgura.presolve.canonical cimport Canonical


# `parts` has the position and then the items, with -1 for each that the position cannot reach.
cdef int selected(Canonical own, IntVector parts, KindCode kind) except -1
cdef bint can_reach(Canonical own, int position, int64_t place) except -1
# Whether the term picks from constants, which as places can be looked up beforehand.
cdef bint is_table_of_places(Terms terms, int term) noexcept
cdef IntVector composed(Canonical own, int places, IntVector items, KindCode kind)
