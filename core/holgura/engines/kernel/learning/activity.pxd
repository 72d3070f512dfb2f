# The heap of propositions by activity: how often, and how lately, each took part in a failure.

from holgura.engines.kernel.learning.literals cimport Literals, Proposition


cdef inline void sift_up(Literals literals, int number, int place) noexcept nogil:
    cdef Proposition* all = literals.propositions
    cdef int parent
    while place:
        parent = literals.heap[(place - 1) >> 1]
        if all[parent].activity >= all[number].activity:
            break
        literals.heap[place], all[parent].place = parent, place
        place = (place - 1) >> 1
    literals.heap[place], all[number].place = number, place


cdef inline void offer(Literals literals, int number) noexcept nogil:
    # What has never been active is left to the brancher.
    if literals.propositions[number].place < 0 and literals.propositions[number].activity > 0:
        literals.heap_size += 1
        sift_up(literals, number, literals.heap_size - 1)


cdef inline void drop_top(Literals literals) noexcept nogil:
    cdef Proposition* all = literals.propositions
    cdef int* heap = literals.heap
    all[heap[0]].place = -1
    literals.heap_size -= 1
    cdef int size = literals.heap_size, last = heap[size], place = 0, child = 1
    while child < size:
        child += child + 1 < size and all[heap[child + 1]].activity > all[heap[child]].activity
        if all[heap[child]].activity <= all[last].activity:
            break
        heap[place] = heap[child]
        all[heap[place]].place = place
        place, child = child, 2 * child + 1
    if size:
        heap[place], all[last].place = last, place


cdef inline int most_active(Literals literals) noexcept nogil:
    # Among those with no value; or -1.
    while literals.heap_size and literals.values[2 * literals.heap[0]]:
        drop_top(literals)
    return literals.heap[0] if literals.heap_size else -1


cdef inline void bump(Literals literals, int number) noexcept nogil:
    # The proposition has a value, so it enters the heap when it loses that.
    cdef Proposition* proposition = &literals.propositions[number]
    proposition.activity += literals.activity_step
    if proposition.place >= 0:
        sift_up(literals, number, proposition.place)


cdef inline void decay(Literals literals, double factor) noexcept nogil:
    cdef int number
    literals.activity_step /= factor
    if literals.activity_step > 1e100:
        literals.activity_step *= 1e-100
        for number in range(literals.count):
            literals.propositions[number].activity *= 1e-100
