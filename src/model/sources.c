#include "model/sources.h"

#include "linalg/qmat.h"
#include "linalg/terms.h"

static bool get_coordinates(fmpq *out, const surd_field_t *field, const scalar_t *x) {
    if (!x->sum) {
        fmpq_set(out, x->rational);
        return true;
    }
    surd_t value;
    scalar_init_surd(&value, x);
    bool found = field_get_coordinates(out, field, &value);
    surd_clear(&value);
    return found;
}

static bool set_row(fmpq *row, const sources_t *sources, const linear_terms_t *run, slong volume) {
    slong d = field_degree(sources->field);
    bool found = get_coordinates(row + 2 * sources->q, sources->field, &run->constant);
    for (fmpq *c = row + 2 * sources->q; c < row + 2 * sources->q + d; c++)
        fmpq_mul_si(c, c, volume);
    for (slong k = 0; k < run->count && found; k++) {
        slong variable = run->terms[k].variable;
        fmpq *first = row + variable % 2 * sources->q + variable / 2 * volume * d;
        found = get_coordinates(first, sources->field, &run->terms[k].coefficient);
        for (slong s = d; s < volume * d; s++)
            fmpq_set(first + s, first + s % d);
    }
    return found;
}

sources_t *sources_new(const system_t *system, const linear_terms_t *runs, slong count, slong volume) {
    slong d = field_degree(system->field), q = system->q * d;
    sources_t *sources = allocate(1, sizeof *sources);
    *sources = (sources_t){.field = system->field, .q = q, .run = allocate(system->t, sizeof(slong))};
    fmpq_mat_init(sources->terms, count, 2 * q + d);
    bool found = true;
    for (slong k = 0, n = 0; k < count && found; k++) {
        found = set_row(fmpq_mat_entry(sources->terms, k, 0), sources, runs + k, volume);
        for (slong end = n + runs[k].repeat; n < end; n++)
            sources->run[n] = k;
    }
    qmat_init_transpose(sources->dual, sources->terms);
    field_to_dual(sources->dual, system->field, 0, 2 * q + d);
    if (found)
        return sources;
    sources_free(sources);
    return NULL;
}

void sources_free(sources_t *sources) {
    if (!sources)
        return;
    fmpq_mat_clear(sources->terms);
    fmpq_mat_clear(sources->dual);
    flint_free(sources->run);
    flint_free(sources);
}

static const fmpq *row_of(const sources_t *sources, slong n) {
    return fmpq_mat_entry(sources->terms, sources->run[n], 0);
}

void sources_add_pairing(fmpq *out, const sources_t *sources, const svec_t *x, slong start, slong from,
                         slong to) {
    slong q = sources->q, d = field_degree(sources->field);
    fmpq *value = _fmpq_vec_init(d);
    for (slong k = svec_find(x, (from - start) * q); k < x->count && start + x->place[k] / q <= to;) {
        slong place = x->place[k] / d * d, n = start + place / q;
        for (slong s = 0; s < d; s++)
            fmpq_zero(value + s);
        for (; k < x->count && x->place[k] < place + d; k++)
            fmpz_set(fmpq_numref(value + x->place[k] - place), x->value + k);
        if (n < to)
            field_addmul(out, sources->field, value, row_of(sources, n) + place % q);
        if (n > from)
            field_addmul(out, sources->field, value, row_of(sources, n - 1) + q + place % q);
    }
    _fmpq_vec_clear(value, d);
}

void sources_add_constants(fmpq *out, const sources_t *sources, slong from, slong to) {
    for (slong n = from; n < to; n++)
        for (slong s = 0; s < field_degree(sources->field); s++)
            fmpq_add(out + s, out + s, row_of(sources, n) + 2 * sources->q + s);
}

void sources_init_column(fmpq_mat_t out, const system_t *system, slong n) {
    surd_mat_init(out, system->field, 2 * system->q + 1, 1);
    for (slong i = 0; system->sources && i <= 2 * system->q; i++)
        surd_mat_set_coordinates(out, system->field, i, 0,
                                 row_of(system->sources, n) + i * field_degree(system->field));
}

void sources_init_origin(fmpq_mat_t out, const system_t *system, slong n, side_t side) {
    pool_t pool = {.field = system->field}, *p = &pool;
    fmpq_mat_struct *column = pool_add(p);
    sources_init_column(column, system, n);
    term_t source = term_block(p, column, (side == SIDE_V) * system->q, 0, system->q, 1);
    pool_finish(out, p,
                term_above(p, term_zero(p, system->q, 1), side == SIDE_U ? term_minus(p, source) : source));
}

bool sources_agree(const system_t *system, slong m, slong n) {
    const sources_t *sources = system->sources;
    for (slong j = 0; sources && sources->run[m] != sources->run[n] && j < fmpq_mat_ncols(sources->terms);
         j++)
        if (!fmpq_equal(row_of(sources, m) + j, row_of(sources, n) + j))
            return false;
    return true;
}
