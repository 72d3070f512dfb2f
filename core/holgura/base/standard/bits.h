/* Finding and counting the bits of a word by arithmetic alone. */
#ifndef HOLGURA_BITS_H
#define HOLGURA_BITS_H

#include <stdint.h>

static inline int holgura_count_bits(uint64_t word) {
    word -= (word >> 1) & 0x5555555555555555ULL;
    word = (word & 0x3333333333333333ULL) + ((word >> 2) & 0x3333333333333333ULL);
    return (int)((((word + (word >> 4)) & 0x0F0F0F0F0F0F0F0FULL) * 0x0101010101010101ULL) >> 56);
}

/* Both need a word that is not zero. */
static inline int holgura_lowest_bit(uint64_t word) {
    return holgura_count_bits(~word & (word - 1));
}

static inline int holgura_highest_bit(uint64_t word) {
    for (int step = 1; step < 64; step *= 2) word |= word >> step;
    return holgura_count_bits(word) - 1;
}

#endif
