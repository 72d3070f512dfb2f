# Integer types and bit tricks. Values lie within -LARGEST..LARGEST, which frees NO_VALUE.

from libc.stdint cimport int64_t, uint64_t


cdef extern from "portable.h" nogil:
    # 128 bits: holds any product of two values, and any sum that the compiler lets through.
    ctypedef long long wide_t "holgura_wide"
    ctypedef void vectorised "HOLGURA_VECTORISED"

    const int64_t LARGEST "INT64_MAX"
    const int64_t NO_VALUE "INT64_MIN"
    const uint64_t ALL_BITS "UINT64_MAX"

    int lowest_bit "holgura_lowest_bit"(uint64_t word)
    int highest_bit "holgura_highest_bit"(uint64_t word)
    int count_bits "holgura_count_bits"(uint64_t word)
    double clock_seconds "holgura_clock"()


cdef inline uint64_t bit(int64_t position) noexcept nogil:
    return (<uint64_t>1) << (position & 63)


cdef inline uint64_t bits_from(int64_t position) noexcept nogil:
    return ALL_BITS << (position & 63)


cdef inline uint64_t bits_up_to(int64_t position) noexcept nogil:
    return ALL_BITS >> (63 - (position & 63))


cdef inline int64_t clamped(wide_t value) noexcept nogil:
    if value > LARGEST:
        return LARGEST
    return -LARGEST if value < -LARGEST else <int64_t>value


cdef inline wide_t floor_ratio(wide_t amount, int64_t unit) noexcept nogil:
    # For amount >= 0 and unit > 0. A 128-bit division is several times slower.
    if unit == 1:
        return amount
    return <int64_t>amount // unit if amount <= LARGEST else amount // unit


cdef inline uint64_t next_random(uint64_t* state) noexcept nogil:
    # SplitMix64.
    state[0] += 0x9E3779B97F4A7C15ULL
    cdef uint64_t mixed = (state[0] ^ (state[0] >> 30)) * 0xBF58476D1CE4E5B9ULL
    mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EBULL
    return mixed ^ (mixed >> 31)
