/* A signed integer of 128 bits, for compilers that have none.
 *
 * It behaves as GCC's own does under -fwrapv: sums and products wrap, division truncates, and a
 * conversion to a narrower integer keeps the low bits. Cython turns it into a Python integer by
 * reading its bytes, so the low word comes first and the machine must be little-endian. */
#ifndef HOLGURA_WIDE_H
#define HOLGURA_WIDE_H

#include <math.h>
#include <stdint.h>

#include <type_traits>

#include "bits.h"

#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "The portable build needs a little-endian processor."
#endif

namespace holgura {

template <class T>
using IfWhole = std::enable_if_t<std::is_integral_v<T> || std::is_enum_v<T>, int>;

struct Wide {
    uint64_t low, high;

    Wide() = default;
    constexpr Wide(uint64_t high_word, uint64_t low_word) : low(low_word), high(high_word) {}
    template <class T, IfWhole<T> = 0>
    constexpr Wide(T value)
        : low((uint64_t)value), high(value < T() ? UINT64_MAX : 0) {}

    constexpr bool is_negative() const { return high >> 63; }

    /* One template serves every target, so that no conversion passes through a narrower type. */
    template <class T, std::enable_if_t<std::is_arithmetic_v<T>, int> = 0>
    operator T() const {
        if constexpr (std::is_same_v<T, bool>) return low || high;
        else if constexpr (std::is_floating_point_v<T>) return (T)rounded();
        else return (T)low;
    }

    inline double rounded() const;
};

inline Wide sum(Wide a, Wide b) { return {a.high + b.high + (a.low + b.low < a.low), a.low + b.low}; }
inline Wide difference(Wide a, Wide b) { return {a.high - b.high - (a.low < b.low), a.low - b.low}; }
inline Wide operator-(Wide a) { return difference(0, a); }
inline Wide operator+(Wide a) { return a; }
inline Wide operator~(Wide a) { return {~a.high, ~a.low}; }
inline bool operator!(Wide a) { return !(a.low | a.high); }

inline Wide shifted_up(Wide a, int bits) {
    if (bits >= 64) return {a.low << (bits - 64), 0};
    return bits ? Wide(a.high << bits | a.low >> (64 - bits), a.low << bits) : a;
}

/* `fill` is the word that enters from above. */
inline Wide shifted_down(Wide a, int bits, uint64_t fill) {
    if (bits >= 64) a = Wide(fill, a.high), bits -= 64;
    if (!bits) return a;
    return {a.high >> bits | fill << (64 - bits), a.low >> bits | a.high << (64 - bits)};
}

inline bool is_below_unsigned(Wide a, Wide b) {
    return a.high != b.high ? a.high < b.high : a.low < b.low;
}

inline bool is_below(Wide a, Wide b) {
    return a.is_negative() != b.is_negative() ? a.is_negative() : is_below_unsigned(a, b);
}

inline Wide product(Wide a, Wide b) {
    uint64_t a0 = (uint32_t)a.low, a1 = a.low >> 32, b0 = (uint32_t)b.low, b1 = b.low >> 32;
    uint64_t middle = a1 * b0 + (a0 * b0 >> 32), other = a0 * b1 + (uint32_t)middle;
    uint64_t carried = a1 * b1 + (middle >> 32) + (other >> 32);
    return {carried + a.high * b.low + a.low * b.high, a.low * b.low};
}

/* To be read as unsigned, so that the least value has one too. */
inline Wide magnitude(Wide a) { return a.is_negative() ? -a : a; }

inline int highest_bit(Wide a) {
    return a.high ? 64 + holgura_highest_bit(a.high) : holgura_highest_bit(a.low);
}

/* Long division of unsigned numbers. The remainder is left in `rest`. */
inline Wide divide_unsigned(Wide &rest, Wide unit) {
    if (is_below_unsigned(rest, unit)) return 0;
    if (!rest.high) {
        uint64_t times = rest.low / unit.low;
        rest.low -= times * unit.low;
        return times;
    }
    Wide times = 0;
    for (int bit = highest_bit(rest) - highest_bit(unit); bit >= 0; bit--) {
        Wide part = shifted_up(unit, bit);
        times = shifted_up(times, 1);
        if (!is_below_unsigned(rest, part)) rest = difference(rest, part), times.low |= 1;
    }
    return times;
}

inline Wide quotient(Wide a, Wide b) {
    Wide rest = magnitude(a), times = divide_unsigned(rest, magnitude(b));
    return a.is_negative() != b.is_negative() ? -times : times;
}

inline Wide remainder_of(Wide a, Wide b) {
    Wide rest = magnitude(a);
    divide_unsigned(rest, magnitude(b));
    return a.is_negative() ? -rest : rest;
}

/* Rounds once: the bits that are dropped leave a trace in the last bit that is kept. */
inline double Wide::rounded() const {
    Wide size = magnitude(*this);
    int dropped = size.high || size.low >> 62 ? highest_bit(size) - 61 : 0;
    Wide kept = shifted_down(size, dropped, 0);
    int64_t top = (int64_t)kept.low | is_below_unsigned(shifted_up(kept, dropped), size);
    return ldexp((double)(is_negative() ? -top : top), dropped);
}

/* Each operator is an exact match for its operands, and so is chosen before the built-in ones.
 * A floating-point operand matches none, and is refused when compiling. */
#define HOLGURA_OPERATOR(Result, sign, expression)                             \
    inline Result operator sign(Wide a, Wide b) { return expression; }         \
    template <class T, IfWhole<T> = 0>                                         \
    inline Result operator sign(Wide a, T b) { return a sign Wide(b); }        \
    template <class T, IfWhole<T> = 0>                                         \
    inline Result operator sign(T a, Wide b) { return Wide(a) sign b; }
#define HOLGURA_ARITHMETIC(sign, expression)                                   \
    HOLGURA_OPERATOR(Wide, sign, expression)                                   \
    template <class T>                                                         \
    inline Wide &operator sign##=(Wide &a, T b) { return a = a sign b; }

HOLGURA_ARITHMETIC(+, sum(a, b))
HOLGURA_ARITHMETIC(-, difference(a, b))
HOLGURA_ARITHMETIC(*, product(a, b))
HOLGURA_ARITHMETIC(/, quotient(a, b))
HOLGURA_ARITHMETIC(%, remainder_of(a, b))
HOLGURA_ARITHMETIC(&, Wide(a.high & b.high, a.low & b.low))
HOLGURA_ARITHMETIC(|, Wide(a.high | b.high, a.low | b.low))
HOLGURA_ARITHMETIC(^, Wide(a.high ^ b.high, a.low ^ b.low))
HOLGURA_ARITHMETIC(<<, shifted_up(a, (int)b.low))
HOLGURA_ARITHMETIC(>>, shifted_down(a, (int)b.low, a.is_negative() ? UINT64_MAX : 0))
HOLGURA_OPERATOR(bool, ==, a.low == b.low && a.high == b.high)
HOLGURA_OPERATOR(bool, !=, a.low != b.low || a.high != b.high)
HOLGURA_OPERATOR(bool, <, is_below(a, b))
HOLGURA_OPERATOR(bool, >, is_below(b, a))
HOLGURA_OPERATOR(bool, <=, !is_below(b, a))
HOLGURA_OPERATOR(bool, >=, !is_below(a, b))

#undef HOLGURA_ARITHMETIC
#undef HOLGURA_OPERATOR

inline Wide &operator++(Wide &a) { return a += 1; }
inline Wide &operator--(Wide &a) { return a -= 1; }
inline Wide operator++(Wide &a, int) { return ++a - 1; }
inline Wide operator--(Wide &a, int) { return --a + 1; }

}  // namespace holgura

#endif
