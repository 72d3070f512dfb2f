/* The rounding mode. Interval code rounds upward; the C library and Python get the usual mode. */
#ifndef HOLGURA_ROUNDING_H
#define HOLGURA_ROUNDING_H

/* Compilers move arithmetic across a change of mode, unless it depends on memory like this. */
#ifdef HOLGURA_PORTABLE
#include <atomic>
#define HOLGURA_FENCE() std::atomic_signal_fence(std::memory_order_seq_cst)
#else
#define HOLGURA_FENCE() __asm__ volatile("" ::: "memory")
#endif

#ifdef __clang__
/* For some processors an old Clang ignores -frounding-math with only a warning, and its intervals
 * would be wrong. It ignores this pragma for the same ones, and that can be made an error. */
#pragma clang diagnostic push
#pragma clang diagnostic error "-Wignored-pragmas"
static inline void holgura_needs_a_newer_clang_if_this_fails(void) {
#pragma STDC FENV_ACCESS ON
}
#pragma clang diagnostic pop
#endif

#if defined(__x86_64__) && !defined(HOLGURA_PORTABLE)
/* fesetround would also set the x87 unit, which doubles do not use, at several times the cost. */
#include <xmmintrin.h>
enum { HOLGURA_NEAREST = _MM_ROUND_NEAREST, HOLGURA_UPWARD = _MM_ROUND_UP };
#define HOLGURA_GET_MODE() _MM_GET_ROUNDING_MODE()
#define HOLGURA_SET_MODE(mode) _MM_SET_ROUNDING_MODE(mode)
#else
#include <fenv.h>
enum { HOLGURA_NEAREST = FE_TONEAREST, HOLGURA_UPWARD = FE_UPWARD };
#define HOLGURA_GET_MODE() fegetround()
#define HOLGURA_SET_MODE(mode) fesetround(mode)
#endif

static inline int holgura_set_rounding(int mode) {
    HOLGURA_FENCE();
    int before = HOLGURA_GET_MODE();
    HOLGURA_SET_MODE(mode);
    HOLGURA_FENCE();
    return before;
}

/* Applies a function of the C library to two numbers, in the mode that its error bound is for. */
static inline void holgura_call_twice(double (*function)(double), double *first, double *second) {
    volatile double a = *first, b = *second;
    int before = holgura_set_rounding(HOLGURA_NEAREST);
    int same = a == b;
    a = function(a);
    b = same ? a : function(b);
    holgura_set_rounding(before);
    *first = a;
    *second = b;
}

#endif
