#include "dense/bmat.h"

void partition_init(partition_t *out, const slong *block, slong count, slong blocks) {
    slong *memory = allocate(3 * count + blocks + 1, sizeof(slong));
    *out = (partition_t){count, memory, memory + count, memory + 3 * count, memory + 2 * count};
    for (slong i = 0; i < count; i++) {
        out->block[i] = block ? block[i] : 0;
        out->place[i] = out->start[out->block[i] + 1]++;
    }
    for (slong b = 0; b < blocks; b++)
        out->start[b + 1] += out->start[b];
    for (slong i = 0; i < count; i++)
        out->members[out->start[out->block[i]] + out->place[i]] = i;
}

void bmat_init(bmat_t *out, const partition_t *rows, const partition_t *cols, slong count) {
    *out = (bmat_t){*rows, *cols, allocate(count, sizeof(wmat_t)), count};
}

void bmat_clear(bmat_t *a) {
    for (slong b = 0; b < a->count; b++)
        wmat_clear(a->blocks + b);
    flint_free(a->blocks);
    flint_free(a->rows.block);
    flint_free(a->cols.block);
    *a = (bmat_t){0};
}

void bmat_init_transpose(bmat_t *out, const fmpz_mat_t a) {
    partition_t rows, cols;
    partition_init(&rows, NULL, fmpz_mat_ncols(a), 1);
    partition_init(&cols, NULL, fmpz_mat_nrows(a), 1);
    bmat_init(out, &rows, &cols, 1);
    wmat_init_zmat(out->blocks, a);
    *out->blocks = wmat_transpose(out->blocks);
}

void bmat_add_column(fmpz *sum, const bmat_t *a, slong k) {
    slong b = a->cols.block[k];
    const slong *places = partition_members(&a->rows, b);
    fmpz_t entry;
    fmpz_init(entry);
    for (slong i = 0; i < a->blocks[b].rows; i++) {
        wmat_get_fmpz(entry, a->blocks + b, i, a->cols.place[k]);
        fmpz_add(sum + places[i], sum + places[i], entry);
    }
    fmpz_clear(entry);
}

slong bmat_nonzeros(const bmat_t *a) {
    slong count = 0;
    for (const wmat_t *block = a->blocks; block < a->blocks + a->count; block++)
        count += wmat_nonzeros(block);
    return count;
}
