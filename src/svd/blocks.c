#include "svd/blocks.h"

#include "linalg/zmat.h"

static slong find_root(slong *parent, slong node) {
    while (parent[node] != node)
        node = parent[node] = parent[parent[node]];
    return node;
}

/* Gives each column (0..q-1) and row (q..2q-1) the number of its block, and counts the blocks. */
static slong label(slong *block_of, const fmpz_mat_t a) {
    slong q = fmpz_mat_nrows(a), count = 0, *parent = allocate(2 * q, sizeof(slong));
    for (slong node = 0; node < 2 * q; node++)
        parent[node] = node;
    for (slong i = 0; i < q; i++)
        for (slong j = 0; j < q; j++)
            if (!fmpz_is_zero(fmpz_mat_entry(a, i, j))) {
                slong root = find_root(parent, j);
                parent[find_root(parent, q + i)] = root;
            }
    for (slong node = 0; node < 2 * q; node++)
        if (parent[node] == node)
            block_of[node] = count++;
    for (slong node = 0; node < 2 * q; node++)
        block_of[node] = block_of[find_root(parent, node)];
    flint_free(parent);
    return count;
}

static void append(slong **places, slong *count, slong place) {
    *places = grow(*places, *count, sizeof(slong));
    (*places)[(*count)++] = place;
}

void blocks_init(blocks_t *blocks, const fmpz_mat_t a, const fmpq_mat_t kernel) {
    slong q = fmpz_mat_nrows(a), *block_of = allocate(2 * q, sizeof(slong));
    blocks->count = label(block_of, a);
    blocks->items = allocate(blocks->count, sizeof(block_t));
    for (slong k = 0; k < q; k++) {
        block_t *of_column = blocks->items + block_of[k], *of_row = blocks->items + block_of[q + k];
        append(&of_column->cols, &of_column->col_count, k);
        append(&of_row->rows, &of_row->row_count, k);
        of_column->rank++;
    }
    for (slong k = 0; k < fmpq_mat_ncols(kernel); k++) {
        slong j = 0;
        while (fmpq_is_zero(fmpq_mat_entry(kernel, j, k)))
            j++;
        blocks->items[block_of[j]].rank--;
    }
    for (slong b = 0; b < blocks->count; b++) {
        block_t *block = blocks->items + b;
        fmpz_mat_init(block->transpose, block->col_count, block->row_count);
        for (slong i = 0; i < block->row_count; i++)
            for (slong j = 0; j < block->col_count; j++)
                fmpz_set(fmpz_mat_entry(block->transpose, j, i),
                         fmpz_mat_entry(a, block->rows[i], block->cols[j]));
        zmat_init_gram(block->gram, block->transpose);
    }
    flint_free(block_of);
}

void blocks_clear(blocks_t *blocks) {
    for (slong b = 0; b < blocks->count; b++) {
        flint_free(blocks->items[b].rows);
        flint_free(blocks->items[b].cols);
        fmpz_mat_clear(blocks->items[b].transpose);
        fmpz_mat_clear(blocks->items[b].gram);
    }
    flint_free(blocks->items);
}
