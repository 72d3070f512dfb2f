# Reversible state: what each change overwrote, so that backtracking can put it back.

from libc.stdint cimport int64_t

from holgura.base.buffers cimport make_room


cdef struct SavedCell:
    int64_t* cell
    int64_t before


cdef struct Trail:
    SavedCell* changes
    int64_t count
    int64_t capacity
    # Once set, the state cannot be restored and the search must be abandoned.
    bint out_of_memory


cdef inline bint reserve(Trail* trail, int cells) noexcept nogil:
    if trail.count + cells <= trail.capacity:
        return True
    if make_room(<void**>&trail.changes, &trail.capacity, trail.count + cells, sizeof(SavedCell)):
        return True
    trail.out_of_memory = True
    return False


cdef inline void remember(Trail* trail, int64_t* cell) noexcept nogil:
    # The caller has reserved room.
    cdef SavedCell* change = &trail.changes[trail.count]
    change.cell = cell
    change.before = cell[0]
    trail.count += 1


cdef inline void undo_to(Trail* trail, int64_t count) noexcept nogil:
    cdef int64_t at = trail.count
    cdef SavedCell* changes = trail.changes
    while at > count:
        at -= 1
        changes[at].cell[0] = changes[at].before
    trail.count = count
