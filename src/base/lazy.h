/* A value that is made when it is first asked for. Threads may ask at once: each may then make it, and one
 * copy is kept. */
#ifndef DLCE_LAZY_H
#define DLCE_LAZY_H

#include <stdatomic.h>
#include <stddef.h>

typedef struct {
    _Atomic(void *) value;
    void (*destroy)(void *value);
} lazy_t; /* not yet made when zeroed */

/* NULL if it has not been made. */
static inline void *lazy_peek(const lazy_t *lazy) {
    return atomic_load(&((lazy_t *)lazy)->value);
}

/* `make` never gives NULL. */
static inline void *lazy_get(const lazy_t *lazy, void *(*make)(const void *source), void (*destroy)(void *),
                             const void *source) {
    void *kept = lazy_peek(lazy);
    if (kept)
        return kept;
    void *made = make(source);
    if (!atomic_compare_exchange_strong(&((lazy_t *)lazy)->value, &kept, made)) {
        destroy(made);
        return kept;
    }
    ((lazy_t *)lazy)->destroy = destroy;
    return made;
}

static inline void lazy_clear(lazy_t *lazy) {
    void *kept = atomic_exchange(&lazy->value, NULL);
    if (kept)
        lazy->destroy(kept);
}

#endif
