# The limits on sums across rows, such as the staff that a shift needs, with a price for each.
#
# A cell is a value of a variable: `stride` cells for each variable, in the order of the rows.

cimport cython

from holgura.base.arena cimport Arena


cdef struct Link:
    # Each unit of `usage` below `least` costs `under`, and each above `most` costs `over`.
    double least
    double most
    double under
    double over
    double usage
    # The price is the multiplier, moved by `stiffness` for each unit outside the limits.
    double multiplier
    double stiffness
    double price


cdef struct Share:
    int link
    float amount


@cython.final
cdef class Links:
    cdef Arena arena
    cdef Link* links
    cdef readonly int count, stride
    # What a cell adds to the links is shares[starts[cell]:starts[cell + 1]].
    cdef Share* shares
    cdef int* starts
    # The least that the costs which are neither links nor in rows can add up to.
    cdef double least_rest
    # The cost of a typical step outside the dearer limit of a link.
    cdef readonly double typical_cost


cdef inline double link_cost(const Link* link, double usage) noexcept nogil:
    return max(0.0, max(link.under * (link.least - usage), link.over * (usage - link.most)))


cdef inline void reprice(Link* link) noexcept nogil:
    cdef double above = link.multiplier + link.stiffness * (link.usage - link.most)
    cdef double below = link.multiplier + link.stiffness * (link.usage - link.least)
    link.price = max(0.0, min(above, link.over)) + min(0.0, max(below, -link.under))
