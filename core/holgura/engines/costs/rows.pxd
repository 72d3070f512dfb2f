# Rows of costs, one per value of a variable, and the vector loops over them.

from libc.stdint cimport INT16_MAX, INT32_MAX, INT64_MAX, int16_t, int32_t, int64_t


cdef extern from "rows.h" nogil:
    enum:
        PACK_BYTES
        # What `least` minimises over the source's values: the pair's cost; that plus the source
        # value's own cost; or the pair's cost where it is negative.
        SIMPLE_SUPPORT
        FULL_SUPPORT
        SHORTFALL
        # What `least` found, as flags. A free value is one whose own cost is 0.
        SOME_COST
        COST_ON_FREE_VALUE

    ctypedef struct Summary:
        # No live value costs more.
        int64_t highest
        int size
        # The value most likely to be free and to have a full support in every neighbour.
        int support

    ctypedef struct Domain:
        # The summary takes one pack and the costs follow it, so they are saved as one block.
        Summary* summary
        void* costs
        # The first `size` are the live values; restoring the size restores the set.
        int* live
        int packs

    # A table seen from a source variable towards a target. The table never changes: the pair
    # (s, t) now costs table[s][t] - moved[t] - moved_back[s], which is never negative.
    ctypedef struct Link:
        const void* table
        void* moved
        void* moved_back

    ctypedef struct Rows:
        # For each live value of the target, the least cost over the source.
        void (*least)(
            void* amounts, const Link*, const Domain* target, const Domain* source, int kind,
            int* found
        ) noexcept nogil
        # The same from the link that runs back, which is quicker if the target has few values.
        void (*least_by_rows)(
            void* amounts, const Link* back, const Domain* target, const Domain* source, int kind,
            int* found
        ) noexcept nogil
        # Moves these amounts from the table to the target's values.
        void (*shift)(const void* amounts, const Link*, const Domain* target) noexcept nogil
        # Takes the least cost off every value.
        void (*normalise)(const Domain*, int64_t* taken) noexcept nogil
        # Whether this value of the source pairs at no cost with a free value of the target.
        void (*supports)(const Link*, const Domain* target, int value, int* found) noexcept nogil
        # Removes the values that cost `gap` or more.
        void (*prune)(const Domain*, int64_t gap) noexcept nogil

    Rows rows_of_width "holgura_rows"(int width)


cdef inline int64_t removed_mark(int width) noexcept nogil:
    return INT16_MAX if width == 2 else INT32_MAX if width == 4 else INT64_MAX


cdef inline int64_t largest_cost(int width) noexcept nogil:
    # A pair's cost grows only while its row and its column each hold a zero, which keeps it
    # within twice the table's largest entry. With two values' own costs that makes four.
    return removed_mark(width) // 4


cdef inline int64_t read_cost(const void* row, int width, int64_t at) noexcept nogil:
    if width == 2:
        return (<const int16_t*>row)[at]
    return (<const int32_t*>row)[at] if width == 4 else (<const int64_t*>row)[at]


cdef inline void write_cost(void* row, int width, int64_t at, int64_t cost) noexcept nogil:
    if width == 2:
        (<int16_t*>row)[at] = <int16_t>cost
    elif width == 4:
        (<int32_t*>row)[at] = <int32_t>cost
    else:
        (<int64_t*>row)[at] = cost
