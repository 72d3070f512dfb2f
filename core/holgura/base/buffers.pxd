# Growing and sorting plain C arrays without the GIL.

from libc.stdint cimport int64_t
from libc.stdlib cimport realloc


cdef inline bint make_room(
    void** items, int64_t* capacity, int64_t needed, size_t item_size
) noexcept nogil:
    # False if memory ran out, and then the array is as it was.
    if needed <= capacity[0]:
        return True
    cdef int64_t larger = max(needed, 2 * capacity[0] + 2)
    cdef void* moved = realloc(items[0], larger * item_size)
    if moved == NULL:
        return False
    items[0] = moved
    capacity[0] = larger
    return True


cdef inline void sort_by_key(int* order, const int64_t* keys, int count) noexcept nogil:
    # Shell sort. Callers keep `order` between calls, so it is nearly sorted already.
    cdef int gap = 1, at, to, item
    while gap < count // 32:
        gap = 3 * gap + 1
    while gap > 0:
        for at in range(gap, count):
            item = order[at]
            to = at
            while to >= gap and keys[order[to - gap]] > keys[item]:
                order[to] = order[to - gap]
                to -= gap
            order[to] = item
        gap //= 3
