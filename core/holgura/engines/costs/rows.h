/* The vector loops of soft arc consistency, for costs of 16, 32 and 64 bits.
 *
 * A row holds one cost per value of a variable, padded to whole packs of 32 bytes. In a variable's
 * own row the largest integer marks a removed value or padding; other rows hold garbage there.
 * The structures are explained in rows.pxd. */
#ifndef HOLGURA_ROWS_H
#define HOLGURA_ROWS_H

#include <string.h>

#include "portable.h"

enum { PACK_BYTES = 32 };
enum { SIMPLE_SUPPORT, FULL_SUPPORT, SHORTFALL };
enum { SOME_COST = 1, COST_ON_FREE_VALUE = 2 };

typedef struct {
    int64_t highest;
    int size, support;
} Summary;

typedef struct {
    Summary *summary;
    void *costs;
    int *live;
    int packs;
} Domain;

typedef struct {
    const void *table;
    void *moved, *moved_back;
} Link;

typedef struct {
    void (*least)(void *, const Link *, const Domain *, const Domain *, int, int *);
    void (*least_by_rows)(void *, const Link *, const Domain *, const Domain *, int, int *);
    void (*shift)(const void *, const Link *, const Domain *);
    void (*normalise)(const Domain *, int64_t *);
    void (*supports)(const Link *, const Domain *, int, int *);
    void (*prune)(const Domain *, int64_t);
} Rows;

#define COST int16_t
#define REMOVED INT16_MAX
#define NAMED(name) holgura_##name##_16
#include "rows_of_width.h"

#define COST int32_t
#define REMOVED INT32_MAX
#define NAMED(name) holgura_##name##_32
#include "rows_of_width.h"

#define COST int64_t
#define REMOVED INT64_MAX
#define NAMED(name) holgura_##name##_64
#include "rows_of_width.h"

static inline Rows holgura_rows(int width) {
    return width == 2 ? holgura_rows_16() : width == 4 ? holgura_rows_32() : holgura_rows_64();
}

#endif
