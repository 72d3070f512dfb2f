# Random numbers whose whole state is one word of the caller's.

from libc.stdint cimport uint64_t


cdef inline uint64_t random_bits(uint64_t* state) noexcept nogil:
    # SplitMix64, for which every seed is a good one.
    state[0] += 0x9E3779B97F4A7C15ULL
    cdef uint64_t bits = (state[0] ^ (state[0] >> 30)) * 0xBF58476D1CE4E5B9ULL
    bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EBULL
    return bits ^ (bits >> 31)


cdef inline int random_below(uint64_t* state, int count) noexcept nogil:
    return <int>(((random_bits(state) >> 32) * <uint64_t>count) >> 32)
