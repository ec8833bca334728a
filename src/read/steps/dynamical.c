#include "read/steps/dynamical.h"

#include <stdlib.h>

#include "base/random.h"

void dynamical_clear(dynamical_t *K) {
    for (slong k = 0; k < K->count; k++)
        number_clear(&K->entries[k].value);
    flint_free(K->entries);
    flint_free(K->table);
    *K = (dynamical_t){0};
}

/* The table's slot for this place: it holds the entry's number plus one, or 0 if there is no entry yet. */
static slong *find_slot(const dynamical_t *K, slong row, slong col) {
    enum { RUN = 8 }; /* neighbours in a row stay neighbours in the table, and share a cache line */
    uint64_t seed = (uint64_t)(row * (K->rows + K->cols) + col / RUN);
    for (ulong place = random_next(&seed) + (ulong)(col % RUN);; place++) {
        slong *slot = K->table + (place & (ulong)(K->table_size - 1));
        if (*slot == 0 || (K->entries[*slot - 1].row == row && K->entries[*slot - 1].col == col))
            return slot;
    }
}

static void keep_table_half_empty(dynamical_t *K) {
    if (2 * K->count < K->table_size)
        return;
    flint_free(K->table);
    K->table_size = FLINT_MAX(16, 4 * K->table_size);
    K->table = allocate(K->table_size, sizeof(slong));
    for (slong k = 0; k < K->count; k++)
        *find_slot(K, K->entries[k].row, K->entries[k].col) = k + 1;
}

number_t *dynamical_entry(dynamical_t *K, slong i, slong j) {
    slong row = K->is_whole ? i : FLINT_MIN(i, j), col = i + j - row;
    keep_table_half_empty(K);
    slong *slot = find_slot(K, row, col);
    if (*slot == 0) {
        K->entries = grow(K->entries, K->count, sizeof(number_entry_t));
        K->entries[K->count] = (number_entry_t){.row = row, .col = col};
        number_init(&K->entries[K->count].value, 0);
        *slot = ++K->count;
    }
    return &K->entries[*slot - 1].value;
}

typedef struct {
    slong first, size;
} range_t;

static bool is_in(range_t range, slong i) {
    return i >= range.first && i < range.first + range.size;
}

/* A block of K, times a sign of 1 or -1. */
static void init_block(number_matrix_t *out, int sign, const dynamical_t *K, range_t rows, range_t cols) {
    number_entry_t *block = NULL;
    slong count = 0;
    for (const number_entry_t *entry = K->entries; entry && entry < K->entries + K->count; entry++) {
        const slong ends[] = {entry->row, entry->col};
        for (int side = 0; side < 1 + (ends[0] != ends[1] && !K->is_whole); side++) {
            if (!is_in(rows, ends[side]) || !is_in(cols, ends[1 - side]))
                continue;
            block = grow(block, count, sizeof *block);
            number_entry_t *copy = block + count++;
            *copy = (number_entry_t){.row = ends[side] - rows.first, .col = ends[1 - side] - cols.first};
            number_init_copy(&copy->value, &entry->value);
            if (sign < 0)
                number_negate(&copy->value);
        }
    }
    if (block)
        qsort(block, (size_t)count, sizeof *block, number_entry_compare);
    number_matrix_init_entries(out, rows.size, cols.size, block, count);
    flint_free(block);
}

/* The paper's LRK: L = K⁺, R = K_(n,n+1) and R̄ = −K⁻. */
void dynamical_to_step(number_step_t *step, dynamical_t *K) {
    range_t first = {0, K->rows}, second = {K->rows, K->cols};
    init_block(step->matrices + MATRIX_L, 1, K, first, first);
    init_block(step->matrices + MATRIX_R, 1, K, first, second);
    init_block(step->matrices + MATRIX_RBAR, -1, K, second, second);
    dynamical_clear(K);
}
