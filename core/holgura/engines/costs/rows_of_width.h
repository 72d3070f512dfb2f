/* Included by rows.h once per type of cost, with COST, REMOVED and NAMED defined. */

#define PACK NAMED(pack)
#define LANES ((int)(PACK_BYTES / sizeof(COST)))

#ifdef HOLGURA_PORTABLE
typedef holgura::Pack<COST, PACK_BYTES> PACK;
#define FILLED(number) PACK::filled(number)
#define ANY(pack) (pack).any()
#else
typedef COST PACK HOLGURA_PACK(PACK_BYTES);
typedef uint64_t NAMED(words) HOLGURA_PACK(PACK_BYTES);
#define FILLED(number) ((PACK){0} + number)
#define ANY(pack) \
    ((((NAMED(words))(pack))[0] | ((NAMED(words))(pack))[1] | ((NAMED(words))(pack))[2] | \
      ((NAMED(words))(pack))[3]) != 0)
#endif

/* C has no minimum of vectors, but compilers turn this loop into one. */
HOLGURA_INLINE void NAMED(lower)(PACK *kept, const PACK *other) {
    PACK a = *kept, b = *other, least;
    for (int lane = 0; lane < LANES; lane++) least[lane] = b[lane] < a[lane] ? b[lane] : a[lane];
    *kept = least;
}

HOLGURA_INLINE COST NAMED(lowest_lane)(const PACK *pack) {
    COST lowest = REMOVED;
    HOLGURA_KEEP_LOOP
    for (int lane = 0; lane < LANES; lane++) lowest = (*pack)[lane] < lowest ? (*pack)[lane] : lowest;
    return lowest;
}

/* `count` is a constant of at most 3, so that the running minima stay in registers. */
HOLGURA_INLINE void NAMED(least_of_packs)(
    PACK *out, const Link *link, int packs, const Domain *source, COST with_own, int first, int count
) {
    const PACK *table = (const PACK *)link->table + first, *moved = (PACK *)link->moved + first;
    const COST *moved_back = (COST *)link->moved_back, *own = (COST *)source->costs;
    PACK least[3];
    for (int at = 0; at < count; at++) least[at] = FILLED(REMOVED);
    for (int left = source->summary->size; left-- > 0;) {
        int value = source->live[left];
        COST extra = (own[value] & with_own) - moved_back[value];
        for (int at = 0; at < count; at++) {
            /* The amounts moved may have wrapped around; this sum never has. */
            PACK cost = table[(size_t)value * packs + at] - moved[at] + extra;
            NAMED(lower)(&least[at], &cost);
        }
    }
    for (int at = 0; at < count; at++) out[first + at] = least[at];
}

static HOLGURA_VECTORISED NAMED(least)(
    void *amounts, const Link *link, const Domain *target, const Domain *source, int kind, int *found
) {
    PACK *out = (PACK *)amounts, some = {0}, on_free = {0};
    const PACK *costs = (PACK *)target->costs;
    COST with_own = kind == FULL_SUPPORT ? -1 : 0;
    int packs = target->packs, first = 0;
    for (; first + 3 <= packs; first += 3)
        NAMED(least_of_packs)(out, link, packs, source, with_own, first, 3);
    if (packs - first == 2) NAMED(least_of_packs)(out, link, packs, source, with_own, first, 2);
    if (packs - first == 1) NAMED(least_of_packs)(out, link, packs, source, with_own, first, 1);
    for (int at = 0; at < packs; at++) {
        PACK amount = out[at] & (costs[at] != REMOVED);
        if (kind == SHORTFALL) amount &= amount < 0;
        out[at] = amount;
        some |= amount;
        on_free |= amount & (costs[at] == 0);
    }
    *found = !ANY(some) ? 0 : ANY(on_free) ? SOME_COST | COST_ON_FREE_VALUE : SOME_COST;
}

static HOLGURA_VECTORISED NAMED(least_by_rows)(
    void *amounts, const Link *back, const Domain *target, const Domain *source, int kind, int *found
) {
    const PACK *moved = (PACK *)back->moved, *own = (PACK *)source->costs;
    const COST *moved_back = (COST *)back->moved_back, *costs = (COST *)target->costs;
    COST with_own = kind == FULL_SUPPORT ? -1 : 0;
    int packs = source->packs, flags = 0;
    for (int left = target->summary->size; left-- > 0;) {
        int value = target->live[left];
        const PACK *row = (const PACK *)back->table + (size_t)value * packs;
        PACK least = FILLED(REMOVED);
        for (int at = 0; at < packs; at++) {
            PACK cost = row[at] - moved[at] - moved_back[value] + (own[at] & with_own);
            PACK removed = own[at] == REMOVED;
            cost = (cost & ~removed) | (own[at] & removed);
            NAMED(lower)(&least, &cost);
        }
        COST amount = NAMED(lowest_lane)(&least);
        if (kind == SHORTFALL ? amount >= 0 : amount == 0) continue;
        if (!flags) memset(amounts, 0, (size_t)target->packs * PACK_BYTES);
        ((COST *)amounts)[value] = amount;
        flags |= costs[value] ? SOME_COST : SOME_COST | COST_ON_FREE_VALUE;
    }
    *found = flags;
}

static HOLGURA_VECTORISED NAMED(shift)(const void *amounts, const Link *link, const Domain *target) {
    PACK *costs = (PACK *)target->costs, *moved = (PACK *)link->moved;
    for (int at = 0, packs = target->packs; at < packs; at++) {
        PACK amount = ((const PACK *)amounts)[at];
        costs[at] += amount;
        moved[at] += amount;
    }
}

static HOLGURA_VECTORISED NAMED(normalise)(const Domain *domain, int64_t *taken) {
    PACK *costs = (PACK *)domain->costs, lows = FILLED(REMOVED), negated_highs = {0};
    int packs = domain->packs;
    for (int at = 0; at < packs; at++) {
        PACK negated = -costs[at] & (costs[at] != REMOVED);
        NAMED(lower)(&lows, &costs[at]);
        NAMED(lower)(&negated_highs, &negated);
    }
    COST low = NAMED(lowest_lane)(&lows);
    for (int at = 0; low && at < packs; at++) costs[at] -= (costs[at] != REMOVED) & low;
    domain->summary->highest = -(int64_t)NAMED(lowest_lane)(&negated_highs) - low;
    *taken = low;
}

static HOLGURA_VECTORISED NAMED(supports)(
    const Link *link, const Domain *target, int value, int *found
) {
    int packs = target->packs;
    const PACK *row = (const PACK *)link->table + (size_t)value * packs;
    const PACK *moved = (PACK *)link->moved, *costs = (PACK *)target->costs;
    COST moved_back = ((const COST *)link->moved_back)[value];
    PACK free_pairs = {0};
    for (int at = 0; at < packs; at++)
        free_pairs |= ((row[at] - moved[at] - moved_back) | costs[at]) == 0;
    *found = ANY(free_pairs);
}

static HOLGURA_VECTORISED NAMED(prune)(const Domain *domain, int64_t gap) {
    PACK *packed = (PACK *)domain->costs, negated_highs = {0};
    const COST *costs = (COST *)domain->costs;
    int *live = domain->live, kept = 0;
    /* Which values go is hard to predict, so they are sorted out without a branch. */
    for (int at = 0, size = domain->summary->size; at < size; at++) {
        int value = live[at];
        live[at] = live[kept];
        live[kept] = value;
        kept += costs[value] < gap;
    }
    for (int at = 0, packs = domain->packs; at < packs; at++) {
        PACK stays = packed[at] < (COST)gap, negated = -packed[at] & stays;
        packed[at] = (packed[at] & stays) | (~stays & REMOVED);
        NAMED(lower)(&negated_highs, &negated);
    }
    domain->summary->size = kept;
    domain->summary->highest = -(int64_t)NAMED(lowest_lane)(&negated_highs);
}

static inline Rows NAMED(rows)(void) {
    Rows rows = {
        NAMED(least), NAMED(least_by_rows), NAMED(shift),
        NAMED(normalise), NAMED(supports), NAMED(prune),
    };
    return rows;
}

#undef ANY
#undef FILLED
#undef LANES
#undef PACK
#undef NAMED
#undef REMOVED
#undef COST
