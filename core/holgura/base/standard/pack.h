/* A vector of integers, for compilers that have no vector types.
 *
 * It behaves as GCC's own do: an operator works lane by lane, a number stands for itself in every
 * lane, arithmetic wraps, and a comparison gives -1 in the lanes where it holds. */
#ifndef HOLGURA_PACK_H
#define HOLGURA_PACK_H

#include <stdint.h>

namespace holgura {

template <class T, int BYTES>
struct Pack {
    static constexpr int SIZE = BYTES / (int)sizeof(T);
    T lanes[SIZE];

    T &operator[](int lane) { return lanes[lane]; }
    T operator[](int lane) const { return lanes[lane]; }

#define HOLGURA_OPERATOR(sign, expression)                  \
    Pack operator sign(const Pack &other) const {           \
        Pack result;                                        \
        for (int lane = 0; lane < SIZE; lane++) {           \
            T a = lanes[lane], b = other.lanes[lane];       \
            result.lanes[lane] = (T)(expression);           \
        }                                                   \
        return result;                                      \
    }                                                       \
    Pack operator sign(int64_t number) const { return *this sign filled(number); }
#define HOLGURA_ARITHMETIC(sign)                            \
    HOLGURA_OPERATOR(sign, (uint64_t)a sign (uint64_t)b)    \
    Pack &operator sign##=(const Pack &other) { return *this = *this sign other; }

    HOLGURA_ARITHMETIC(+)
    HOLGURA_ARITHMETIC(-)
    HOLGURA_ARITHMETIC(&)
    HOLGURA_ARITHMETIC(|)
    HOLGURA_OPERATOR(==, -(a == b))
    HOLGURA_OPERATOR(!=, -(a != b))
    HOLGURA_OPERATOR(<, -(a < b))

#undef HOLGURA_ARITHMETIC
#undef HOLGURA_OPERATOR

    Pack operator-() const { return filled(0) - *this; }
    Pack operator~() const { return filled(-1) - *this; }

    static Pack filled(int64_t number) {
        Pack result;
        for (T &lane : result.lanes) lane = (T)number;
        return result;
    }

    bool any() const {
        T all = 0;
        for (T lane : lanes) all |= lane;
        return all != 0;
    }
};

}  // namespace holgura

#endif
