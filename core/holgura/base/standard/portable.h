/* What portable.h provides, written in standard C++17 with no extension of any compiler. */
#ifndef __cplusplus
#error "This compiler needs the portable build: set HOLGURA_PORTABLE=1 and build again."
#endif

#include <chrono>

#include "bits.h"
#include "pack.h"
#include "wide.h"

typedef holgura::Wide holgura_wide;

#define HOLGURA_VECTORISED void
#define HOLGURA_INLINE static inline
#define HOLGURA_KEEP_LOOP

static inline double holgura_clock(void) {
    auto elapsed = std::chrono::steady_clock::now().time_since_epoch();
    return std::chrono::duration<double>(elapsed).count();
}
