/* The compiler builtins and system calls that the engines need. standard/ does without them. */
#ifndef HOLGURA_PORTABLE_H
#define HOLGURA_PORTABLE_H

#include <stdint.h>
#include <time.h>

#if defined(HOLGURA_PORTABLE) || !defined(__SIZEOF_INT128__)
#include "standard/portable.h"
#else

typedef __int128 holgura_wide;

/* As a function's return type, compiles it twice and picks the vector version at run time. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__SANITIZE_ADDRESS__)
#define HOLGURA_VECTORISED __attribute__((target_clones("avx2", "default"))) void
#else
#define HOLGURA_VECTORISED void
#endif

/* A vector type, and helpers that take on the instruction set of the function that calls them. */
#define HOLGURA_PACK(bytes) __attribute__((vector_size(bytes), may_alias))
#define HOLGURA_INLINE static inline __attribute__((always_inline))
/* A short loop that is unrolled first is no longer vectorised. */
#define HOLGURA_KEEP_LOOP _Pragma("GCC unroll 1")

/* Both need a word that is not zero. */
static inline int holgura_lowest_bit(uint64_t word) { return __builtin_ctzll(word); }
static inline int holgura_highest_bit(uint64_t word) { return 63 - __builtin_clzll(word); }

static inline int holgura_count_bits(uint64_t word) {
#if defined(__x86_64__) && !defined(__POPCNT__)
    /* Baseline x86-64 has no such instruction, and the builtin would be a library call. */
    word -= (word >> 1) & 0x5555555555555555ULL;
    word = (word & 0x3333333333333333ULL) + ((word >> 2) & 0x3333333333333333ULL);
    return (int)((((word + (word >> 4)) & 0x0F0F0F0F0F0F0F0FULL) * 0x0101010101010101ULL) >> 56);
#else
    return __builtin_popcountll(word);
#endif
}

static inline double holgura_clock(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

#endif
#endif
