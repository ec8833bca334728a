#include "model/fingerprint.h"

#include "base/random.h"
#include "model/sources.h"
#include "number/evaluate.h"

enum { PRECISION = 128 };

fingerprint_t *fingerprints_add(fingerprints_t *list, slong repeat) {
    list->items = grow(list->items, list->count, sizeof *list->items);
    fingerprint_t *print = list->items + list->count++;
    print->repeat = repeat;
    arb_init(print->numerical);
    return print;
}

void fingerprints_clear(fingerprints_t *list) {
    for (slong k = 0; k < list->count; k++)
        arb_clear(list->items[k].numerical);
    flint_free(list->items);
}

static ulong residue(const fmpz_t n) {
    const ulong prime = UWORD(0x1fffffffffffffff);
    return COEFF_IS_MPZ(*n) ? fmpz_fdiv_ui(n, prime) : (ulong)*n;
}

/* By the logarithm, a small entry counts as much as a large one. */
static void add_numerical(fingerprint_t *print, uint64_t seed, const scalar_t *value) {
    arb_ptr point = _arb_vec_init(SYMBOL_COUNT + 2), ball = point + SYMBOL_COUNT, sign = ball + 1;
    for (uint64_t k = scalar_symbols(value) ? SYMBOL_COUNT : 0; k-- > 0;) {
        arb_set_ui(point + k, random_next(&(uint64_t){k}));
        arb_mul_2exp_si(point + k, point + k, -63);
    }
    scalar_get_arb(ball, value, point, PRECISION);
    arb_sgn(sign, ball);
    arb_abs(ball, ball);
    arb_log(ball, ball, PRECISION);
    arb_addmul_ui(print->numerical, ball, random_next(&seed), PRECISION);
    arb_addmul_ui(print->numerical, sign, random_next(&seed), PRECISION);
    _arb_vec_clear(point, SYMBOL_COUNT + 2);
}

void fingerprint_add_entry(fingerprint_t *print, int which, slong row, slong col, const scalar_t *value) {
    uint64_t seed = (uint64_t)which << 60 | (uint64_t)row << 30 | (uint64_t)col;
    if (value->sum) {
        add_numerical(print, seed, value);
    } else if (!fmpq_is_zero(value->rational)) {
        seed = random_next(&seed) + residue(fmpq_numref(value->rational));
        seed = random_next(&seed) + residue(fmpq_denref(value->rational));
        print->rational += random_next(&seed);
    }
}

void fingerprint_add_matrix(fingerprint_t *print, int which, const step_matrix_t *a) {
    for (slong i = 0; i < a->sparse.rows; i++)
        for (slong k = a->sparse.start[i]; k < a->sparse.start[i + 1]; k++) {
            scalar_t entry = step_matrix_entry(a, k);
            fingerprint_add_entry(print, which, i, a->sparse.column[k], &entry);
        }
}

/* The first row of a block has the entry's coordinates in the dual basis. */
static void add_trace_form(fingerprint_t *print, int which, const qsparse_t *a, const surd_field_t *field) {
    slong d = field->degree;
    fmpq_mat_t dual;
    scalar_t entry;
    fmpq_mat_init(dual, d, 1);
    scalar_init(&entry);
    for (slong i = 0; i < a->rows; i += d)
        for (slong k = a->start[i]; k < a->start[i + 1];) {
            slong j = a->column[k] / d;
            fmpq_mat_zero(dual);
            for (; k < a->start[i + 1] && a->column[k] / d == j; k++)
                fmpq_set(fmpq_mat_entry(dual, a->column[k] % d, 0), a->value + k);
            field_from_dual(dual, field, 0, d);
            scalar_set_surd(&entry, &(surd_t){field, dual->entries});
            fingerprint_add_entry(print, which, i / d, j, &entry);
        }
    fmpq_mat_clear(dual);
    scalar_clear(&entry);
}

static bool agree(const fingerprint_t *a, const fingerprint_t *b) {
    return a->rational == b->rational && arb_overlaps(a->numerical, b->numerical);
}

/* The first step that differs, or -1. `form` is the system, or its trace form. */
static slong find_mismatch(const fingerprints_t *list, const system_t *system, const system_t *form) {
    fingerprints_t stored = {0};
    for (slong k = 0; k < form->distinct_count; k++) {
        fingerprint_t *print = fingerprints_add(&stored, 1);
        for (int which = 0; which < MATRIX_COUNT; which++) {
            step_matrix_t a = step_matrix(form->distinct + k, which);
            if (form == system)
                fingerprint_add_matrix(print, which, &a);
            else
                add_trace_form(print, which, &a.sparse, system->field);
        }
    }
    slong n = 0;
    bool equal = true;
    for (slong k = 0; equal && k < list->count; k++)
        for (slong end = n + list->items[k].repeat; equal && n < end; n += equal)
            equal = n < form->t && stored.items && agree(list->items + k, stored.items + form->kind[n]);
    fingerprints_clear(&stored);
    return equal && n == form->t ? -1 : n;
}

/* Without parameters or shifts. */
static bool holds_only_numbers(const system_t *form) {
    for (slong k = 0; k < form->distinct_count * MATRIX_COUNT; k++)
        if (form->distinct[k / MATRIX_COUNT].scalars[k % MATRIX_COUNT])
            return false;
    return true;
}

static dlce_status refuse_step(slong n, dlce_error *error) {
    return n < 0 ? DLCE_OK
                 : fail(error, DLCE_UNDECIDED,
                        "step %ld was not stored as it was read, which is a fault of dlce; please report "
                        "this case",
                        n);
}

/* The dual coordinates are made last, so a fault in either shows in them. */
dlce_status fingerprints_check_sources(const fingerprints_t *list, const system_t *system,
                                       dlce_error *error) {
    const sources_t *sources = system->sources;
    if (!sources)
        return DLCE_OK;
    slong d = field_degree(system->field), n = 0;
    fingerprints_t stored = {0};
    fmpq_mat_t all;
    scalar_t entry;
    fmpq *coordinates = _fmpq_vec_init(d);
    fmpq_mat_init_set(all, sources->dual);
    field_from_dual(all, system->field, 0, fmpq_mat_nrows(all));
    scalar_init(&entry);
    for (slong k = 0; k < fmpq_mat_ncols(all); k++) {
        fingerprint_t *print = fingerprints_add(&stored, 1);
        for (slong i = 0; i <= 2 * system->q; i++) {
            for (slong s = 0; s < d; s++)
                fmpq_set(coordinates + s, fmpq_mat_entry(all, i * d + s, k));
            scalar_set_surd(&entry, &(surd_t){system->field, coordinates});
            fingerprint_add_entry(print, FINGERPRINT_SOURCES, i / system->q, i % system->q, &entry);
        }
    }
    bool equal = true;
    for (slong k = 0; equal && k < list->count; k++)
        for (slong end = n + list->items[k].repeat; equal && n < end; n += equal)
            equal = n < system->t && stored.items && agree(list->items + k, stored.items + sources->run[n]);
    fingerprints_clear(&stored);
    fmpq_mat_clear(all);
    scalar_clear(&entry);
    _fmpq_vec_clear(coordinates, d);
    return refuse_step(equal && n == system->t ? -1 : n, error);
}

dlce_status fingerprints_check(const fingerprints_t *list, const system_t *system, dlce_error *error) {
    slong n = list->count > 0 ? find_mismatch(list, system, system) : -1;
    if (n < 0 && list->count > 0 && system->trace && holds_only_numbers(system->trace))
        n = find_mismatch(list, system, system->trace);
    return refuse_step(n, error);
}
