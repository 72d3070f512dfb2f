/* Compares the standard C++ stand-ins with the compiler's own 128-bit integers and bit counts.
 * Prints each disagreement, and then the number of comparisons. */
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include <initializer_list>

#define HOLGURA_PORTABLE
#include "portable.h"

typedef __int128 Native;
typedef unsigned __int128 Unsigned;

static long compared = 0;

static void expect(bool agrees, const char *what, Native a, Native b) {
    compared++;
    if (agrees) return;
    printf("%s of %lx:%016lx and %lx:%016lx\n", what, (uint64_t)(a >> 64), (uint64_t)a,
           (uint64_t)(b >> 64), (uint64_t)b);
}

static holgura_wide ours(Native a) { return holgura_wide((uint64_t)(a >> 64), (uint64_t)a); }
static bool same(holgura_wide found, Native wanted) { return !memcmp(&found, &wanted, 16); }

static void compare_pair(Native a, Native b) {
    holgura_wide x = ours(a), y = ours(b);
#define BINARY(sign)                                                     \
    expect(same(x sign y, a sign b), #sign, a, b);                       \
    expect(same(x sign (int64_t)b, a sign (int64_t)b), #sign " i", a, b); \
    expect(same((uint64_t)a sign y, (uint64_t)a sign b), "u " #sign, a, b);
    BINARY(+) BINARY(-) BINARY(*) BINARY(&) BINARY(|) BINARY(^)
    BINARY(==) BINARY(!=) BINARY(<) BINARY(<=) BINARY(>) BINARY(>=)
    bool overflows = (int64_t)b == -1 && (Unsigned)a == (Unsigned)1 << 127;
    if ((int64_t)b && !overflows) { BINARY(/) BINARY(%) }
    if (b && !overflows) expect(same(x / y, a / b) && same(x % y, a % b), "division", a, b);
}

static void compare_one(Native a) {
    holgura_wide x = ours(a);
    int64_t narrow = x;
    double real = x;
    expect(narrow == (int64_t)a && real == (double)a && (bool)x == (a != 0), "conversion", a, 0);
    expect(same(-x, -a) && same(~x, ~a) && !x == !a, "sign", a, 0);
    for (int bits = 0; bits < 128; bits++)
        expect(same(x << bits, (Unsigned)a << bits) && same(x >> bits, a >> bits), "shift", a, bits);
    uint64_t word = (uint64_t)a;
    expect(holgura_count_bits(word) == __builtin_popcountll(word), "count", a, 0);
    if (!word) return;
    expect(holgura_lowest_bit(word) == __builtin_ctzll(word), "lowest", a, 0);
    expect(holgura_highest_bit(word) == 63 - __builtin_clzll(word), "highest", a, 0);
}

static void compare_packs(Native a, Native b) {
    typedef int16_t Vector __attribute__((vector_size(16)));
    holgura::Pack<int16_t, 16> x, y, found;
    Vector v = (Vector)a, w = (Vector)b, wanted;
    memcpy(&x, &a, 16), memcpy(&y, &b, 16);
#define LANES(ours, theirs) \
    found = ours, wanted = theirs, expect(!memcmp(&found, &wanted, 16), #ours, a, b);
    LANES(x + y, v + w) LANES(x - y, v - w) LANES(x & y, v & w) LANES(x | y, v | w)
    LANES(x == y, v == w) LANES(x != y, v != w) LANES(x < y, v < w)
    LANES(-x, -v) LANES(~x, ~v) LANES(x - y[0], v - w[0]) LANES(x < y[1], v < w[1])
    expect(x.any() == (a != 0), "any", a, 0);
}

int main() {
    static Native values[800];
    int count = 0;
    Unsigned state = 1;
    for (int bits = 0; bits < 128; bits++) {
        state = state * 0xDA942042E4DD58B5ULL + 0x9E3779B97F4A7C15ULL;
        Unsigned power = (Unsigned)1 << bits;
        /* The fourth lies just past a tie between two doubles. */
        for (Unsigned each : {power, power - 1, state >> bits, power + (power >> 53) + 1})
            values[count++] = each;
        values[count++] = -power;
        values[count++] = -(state >> bits);
    }
    for (int first = 0; first < count; first++) {
        compare_one(values[first]);
        for (int second = first % 37; second < count; second += 37) {
            compare_pair(values[first], values[second]);
            compare_packs(values[first], values[second]);
        }
    }
    printf("%ld\n", compared);
}
