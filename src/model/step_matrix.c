#include "model/step_matrix.h"

#include "base/random.h"
#include "number/evaluate.h"

const char *const matrix_names[MATRIX_COUNT] = {"L", "R", "Rbar"};

/* Until the end, start[i] counts the entries of row i - 1, and start[0] those of all rows. */
void step_matrix_begin(step_matrix_t *out, slong rows, slong cols) {
    *out =
        (step_matrix_t){.sparse = {.rows = rows, .cols = cols, .start = allocate(rows + 1, sizeof(slong))}};
}

void step_matrix_put(step_matrix_t *a, slong row, slong col, scalar_t *value) {
    if (scalar_is_zero(value))
        return;
    slong k = a->sparse.start[0]++;
    a->sparse.start[row + 1]++;
    a->sparse.column = grow(a->sparse.column, k, sizeof(slong));
    a->sparse.column[k] = col;
    a->scalars = grow(a->scalars, k, sizeof(scalar_t));
    a->scalars[k] = *value;
    scalar_init(value);
}

void step_matrix_end(step_matrix_t *a) {
    qsparse_t *sparse = &a->sparse;
    slong count = sparse->start[0];
    sparse->start[0] = 0;
    for (slong i = 0; i < sparse->rows; i++)
        sparse->start[i + 1] += sparse->start[i];
    for (slong k = 0; k < count; k++)
        if (a->scalars[k].sum)
            return;
    sparse->column = sparse->column ? sparse->column : allocate(0, sizeof(slong));
    sparse->value = allocate(count, sizeof(fmpq));
    for (slong k = 0; k < count; k++)
        sparse->value[k] = *a->scalars[k].rational;
    flint_free(a->scalars);
    a->scalars = NULL;
}

void step_matrix_clear(step_matrix_t *a) {
    if (a->scalars) {
        scalar_vec_clear(a->scalars, qsparse_count(&a->sparse));
        flint_free(a->sparse.start);
        flint_free(a->sparse.column);
    } else {
        qsparse_clear(&a->sparse);
    }
    *a = (step_matrix_t){0};
}

bool step_matrix_init_mapped(step_matrix_t *out, const step_matrix_t *a, entry_map_t *map, void *context) {
    const qsparse_t *places = &a->sparse;
    scalar_t image;
    scalar_init(&image);
    step_matrix_begin(out, places->rows, places->cols);
    bool done = true;
    for (slong i = 0; i < places->rows; i++)
        for (slong k = places->start[i]; done && k < places->start[i + 1]; k++) {
            scalar_t entry = step_matrix_entry(a, k);
            if ((done = map(&image, &entry, context)))
                step_matrix_put(out, i, places->column[k], &image);
        }
    step_matrix_end(out);
    scalar_clear(&image);
    return done;
}

/* The transpose of the entries' numbers tells where each goes. */
void step_matrix_init_transpose(step_matrix_t *out, int sign, const step_matrix_t *a) {
    if (sign > 0 && !a->scalars) {
        *out = (step_matrix_t){0};
        qsparse_init_transpose(&out->sparse, &a->sparse);
        return;
    }
    qsparse_t numbers = a->sparse, moved;
    numbers.value = allocate(qsparse_count(&numbers), sizeof(fmpq));
    for (slong k = 0; k < qsparse_count(&numbers); k++)
        numbers.value[k] = (fmpq){k + 1, 1};
    qsparse_init_transpose(&moved, &numbers);
    scalar_t copy;
    scalar_init(&copy);
    step_matrix_begin(out, moved.rows, moved.cols);
    for (slong i = 0; i < moved.rows; i++)
        for (slong k = moved.start[i]; k < moved.start[i + 1]; k++) {
            scalar_t entry = step_matrix_entry(a, moved.value[k].num - 1);
            (sign > 0 ? scalar_set : scalar_neg)(&copy, &entry);
            step_matrix_put(out, i, moved.column[k], &copy);
        }
    step_matrix_end(out);
    qsparse_clear(&moved);
    flint_free(numbers.value);
}

/* Sets a zero block, row by row. That of a function is the sum of those of its basis elements. */
static void set_block(scalar_t *out, fmpq_mat_t work, const scalar_t *entry, const surd_field_t *field,
                      block_kind_t kind) {
    slong d = field_degree(field), pieces = entry->sum && scalar_symbols(entry) ? entry->sum->count : 0;
    surd_t own, element;
    if (pieces == 0) {
        scalar_init_surd(&own, entry);
        surd_init_within(&element, field, &own, d);
        field_set_block(work, 0, 0, field, element.coordinates, kind);
        for (slong s = 0; s < d; s++)
            for (slong t = 0; t < d; t++)
                fmpq_swap(out[s * d + t].rational, fmpq_mat_entry(work, s, t));
        surd_clear(&own);
        surd_clear(&element);
        return;
    }
    scalar_t *function = scalar_vec_init(2), *term = function + 1;
    for (const scalar_term_t *piece = entry->sum->terms; piece < entry->sum->terms + pieces; piece++) {
        surd_init_basis(&element, field, field, piece->place, d);
        field_set_block(work, 0, 0, field, element.coordinates, kind);
        scalar_set_function(function, piece->coefficient);
        for (slong k = 0; k < d * d; k++)
            if (!fmpq_is_zero(fmpq_mat_entry(work, k / d, k % d))) {
                scalar_mul(term, function, SCALAR_OF(fmpq_mat_entry(work, k / d, k % d)));
                scalar_add(out + k, out + k, term);
            }
        surd_clear(&element);
    }
    scalar_vec_clear(function, 2);
}

void step_matrix_init_blocks(step_matrix_t *out, const step_matrix_t *a, const surd_field_t *field,
                             block_kind_t kind) {
    const qsparse_t *places = &a->sparse;
    slong d = field_degree(field), longest = 0;
    for (slong i = 0; i < places->rows; i++)
        longest = FLINT_MAX(longest, places->start[i + 1] - places->start[i]);
    scalar_t *blocks = scalar_vec_init(longest * d * d);
    fmpq_mat_t work;
    fmpq_mat_init(work, d, d);
    step_matrix_begin(out, places->rows * d, places->cols * d);
    for (slong i = 0; i < places->rows; i++) {
        slong first = places->start[i], length = places->start[i + 1] - first;
        for (slong k = 0; k < length; k++) {
            scalar_t entry = step_matrix_entry(a, first + k);
            set_block(blocks + k * d * d, work, &entry, field, kind);
        }
        for (slong s = 0; s < d; s++)
            for (slong k = 0; k < length; k++)
                for (slong t = 0; t < d; t++)
                    step_matrix_put(out, i * d + s, places->column[first + k] * d + t,
                                    blocks + (k * d + s) * d + t);
    }
    step_matrix_end(out);
    fmpq_mat_clear(work);
    scalar_vec_clear(blocks, longest * d * d);
}

bool step_matrix_identical(const step_matrix_t *a, const step_matrix_t *b) {
    if (!a->scalars || !b->scalars)
        return a->scalars == b->scalars && qsparse_equal(&a->sparse, &b->sparse);
    bool equal = true;
    for (slong i = 0; equal && i < FLINT_MAX(a->sparse.rows, b->sparse.rows); i++)
        equal = qsparse_row_end(&a->sparse, i) == qsparse_row_end(&b->sparse, i);
    for (slong k = 0; equal && k < qsparse_count(&a->sparse); k++)
        equal =
            a->sparse.column[k] == b->sparse.column[k] && scalar_identical(a->scalars + k, b->scalars + k);
    return equal;
}

ulong step_matrix_hash(const step_matrix_t *a) {
    uint64_t hash = 0;
    for (slong i = 0; i < a->sparse.rows; i++)
        for (slong k = a->sparse.start[i]; k < a->sparse.start[i + 1]; k++) {
            scalar_t entry = step_matrix_entry(a, k);
            uint64_t state = scalar_hash(&entry) + (ulong)(i << 32 | a->sparse.column[k]);
            hash += random_next(&state);
        }
    return hash;
}

void step_matrix_get_arb(arb_t out, const step_matrix_t *a, slong k, slong prec) {
    if (a->scalars)
        scalar_get_arb(out, a->scalars + k, NULL, prec);
    else
        arb_set_fmpq(out, a->sparse.value + k, prec);
}
