#include "waves/search.h"

#include "linalg/solver.h"
#include "number/elimination.h"

#include <stdlib.h>

/* Unknown number site * width + i is row i at that site. Sites are numbered with the first axis fastest. */
typedef struct {
    const stencil_t *equations;
    const probe_t *probe;
    slong width, sides[LIMIT_AXES], unknowns;
    ulong *residues; /* of the equations' terms */
    modular_basis_t rows;
    meter_t *meter;
} site_box_t;

static spot_t spot_of_unknown(const site_box_t *box, slong unknown) {
    spot_t at = {.row = unknown % box->width};
    unknown /= box->width;
    for (int axis = 0; axis < LIMIT_AXES; unknown /= box->sides[axis++])
        at.shift[axis] = unknown % box->sides[axis];
    return at;
}

/* Lists the unknowns in one coefficient of the equation that is made of the terms from `first` to before
 * `end`. They go into the candidate if there are at least `least` and fewer than `most`. */
static bool fill_row(site_box_t *box, slong first, slong end, const slong *site, slong least, slong most) {
    for (int pass = 0; pass < 2; pass++) {
        slong count = 0;
        for (slong k = first; k < end; k++) {
            const spot_t *at = &box->equations->terms[k].at;
            slong unknown = 0;
            for (int axis = LIMIT_AXES - 1; axis >= 0 && unknown >= 0; axis--) {
                slong offset = site[axis] - at->shift[axis];
                unknown = offset >= 0 && offset < box->sides[axis] ? unknown * box->sides[axis] + offset : -1;
            }
            count += unknown >= 0;
            if (unknown >= 0 && pass == 1) {
                box->rows.sum.entry[unknown * box->width + at->col] = (slong)box->residues[k];
                accumulator_touch(&box->rows.sum, (unknown * box->width + at->col) / PACK);
            }
        }
        if (count < least || count >= most)
            return false;
    }
    return true;
}

static void add_rows(site_box_t *box, slong least, slong most) {
    const slong *reach = box->probe->theory->reach;
    const stencil_t *equations = box->equations;
    slong site[LIMIT_AXES];
    for (int axis = 0; axis < LIMIT_AXES; axis++)
        site[axis] = -reach[axis];
    for (int axis = 0;
         axis < LIMIT_AXES && meter_work(box->meter, 5 * (double)equations->count + box->rows.sum.work);) {
        slong used = box->rows.rows.used;
        box->rows.sum.work = 0;
        for (slong first = 0, end = 0; first < equations->count; first = end) {
            while (end < equations->count && equations->terms[end].at.row == equations->terms[first].at.row)
                end++;
            if (box->rows.count < box->unknowns && fill_row(box, first, end, site, least, most))
                modular_basis_add(&box->rows);
        }
        meter_store(box->meter, (double)(box->rows.rows.used - used) * PACK);
        for (axis = 0; axis < LIMIT_AXES && ++site[axis] == box->sides[axis] + reach[axis]; axis++)
            site[axis] = -reach[axis];
    }
}

static bool starts_equation(const stencil_t *list, slong k) {
    spot_t before = k > 0 ? list->terms[k - 1].at : (spot_t){.row = -1};
    before.col = list->terms[k].at.col;
    return spot_compare(&before, &list->terms[k].at) != 0;
}

/* In the next two, the terms of `list` that differ only in their columns make one equation. `values` gets a
 * solution, unless there is none. */
static void solve_over_rationals(scalar_t *values, slong count, const stencil_t *list, meter_t *meter) {
    svec_list_t rows = {0}, kernel = {0};
    fmpq *row = allocate(count, sizeof *row); /* borrows its entries */
    for (slong k = 0; k < list->count && meter_work(meter, (double)count); k++) {
        for (slong j = 0; j < count && starts_equation(list, k); j++)
            row[j] = (fmpq){0, 1};
        row[list->terms[k].at.col] = *list->terms[k].value.rational;
        if (k + 1 == list->count || starts_equation(list, k + 1))
            svec_init_rationals(svec_list_add(&rows), NULL, row, count);
    }
    solver_t solver;
    if (solver_init(&solver, &rows, count, 0, meter) && solver_init_kernel(&kernel, &solver, NULL, NULL))
        for (slong k = 0; kernel.count > 0 && k < kernel.items->count; k++)
            fmpz_set(fmpq_numref(values[kernel.items->place[k]].rational), kernel.items->value + k);
    solver_clear(&solver);
    svec_list_clear(&kernel);
    flint_free(row);
}

static void solve_over_scalars(scalar_t *values, slong count, const stencil_t *list, meter_t *meter) {
    slong equations = 0;
    for (slong k = 0; k < list->count; k++)
        equations += starts_equation(list, k);
    if (!meter_work(meter, 10 * (double)count * (double)count * (double)(count + equations)))
        return;
    scalar_pool_t pool = {.meter = *meter};
    scalar_mat_t *a = scalar_mat_zero(&pool, count, equations), kernel;
    for (slong k = 0, equation = -1; k < list->count && meter_holds(&pool.meter); k++) {
        equation += starts_equation(list, k);
        scalar_set(scalar_mat_entry(a, list->terms[k].at.col, equation), &list->terms[k].value);
    }
    const scalar_mat_t *rows = scalar_mat_cokernel(&pool, a);
    meter->work = pool.meter.work;
    if (scalar_pool_finish(&kernel, &pool, rows) && kernel.rows > 0)
        for (slong k = 0; k < count; k++)
            scalar_swap(values + k, kernel.entries + k);
    scalar_mat_clear(&kernel);
}

/* Replaces the values of a column by those of an exact solution, or by zero. */
static void solve_exactly(stencil_t *column, const stencil_t *equations, meter_t *meter) {
    slong count = column->count;
    stencil_t list = {0};
    for (slong k = 0; k < count; k++) {
        column->terms[k].at.col = k;
        scalar_set_si(&column->terms[k].value, 1);
    }
    if (meter_work(meter, 50 * (double)count * (double)equations->count))
        stencil_add_product(&list, equations, column);
    stencil_tidy(&list);
    bool is_rational = true;
    for (slong k = 0; k < list.count; k++)
        is_rational = is_rational && !list.terms[k].value.sum;
    scalar_t *values = scalar_vec_init(count);
    (is_rational ? solve_over_rationals : solve_over_scalars)(values, count, &list, meter);
    for (slong k = 0; k < count; k++) {
        column->terms[k].at.col = 0;
        scalar_swap(&column->terms[k].value, values + k);
    }
    if (!meter_holds(meter))
        stencil_clear(column);
    stencil_tidy(column);
    stencil_clear(&list);
    scalar_vec_clear(values, count);
}

/* Shorter ones come first. Ties go by their spots, so that every C library gives the same order. */
static int by_length(const void *a, const void *b) {
    const stencil_t *first = a, *second = b;
    int order = (first->count > second->count) - (first->count < second->count);
    for (slong k = 0; order == 0 && k < first->count; k++)
        order = spot_compare(&first->terms[k].at, &second->terms[k].at);
    return order;
}

/* A basis of the solutions modulo the prime, with their residues as integers. */
static stencil_t *list_candidates(slong *count, const site_box_t *box) {
    stencil_t *candidates = allocate(box->unknowns - box->rows.count, sizeof *candidates);
    ulong *entries = allocate(box->unknowns, sizeof(ulong));
    slong *places = allocate(box->unknowns, sizeof(slong));
    *count = 0;
    for (slong column = 0; column < box->unknowns && meter_holds(box->meter); column++) {
        if (box->rows.row_of[column] > 0)
            continue;
        slong length = modular_basis_null_vector(entries, places, &box->rows, column);
        for (slong k = 0; k < length; k++)
            stencil_add_term(candidates + *count, spot_of_unknown(box, places[k]),
                             SCALAR_OF((&(fmpq){(slong)entries[k], 1})));
        stencil_tidy(candidates + (*count)++);
        meter_work(box->meter, 4 * (double)(box->rows.rows.used + box->unknowns) + 500 * (double)length);
        meter_store(box->meter, 12 * (double)length);
    }
    qsort(candidates, (size_t)*count, sizeof *candidates, by_length);
    flint_free(entries);
    flint_free(places);
    return candidates;
}

/* Short rows come first, since they cause no fill. Gives the number of solutions, or -1. */
static slong search_box(stencil_t *out, slong wanted, site_box_t *box, modular_basis_t *basis) {
    modular_basis_init(&box->rows, box->unknowns, box->unknowns, box->probe->mod.n);
    for (slong least = 1; least <= box->equations->count; least *= 2)
        add_rows(box, least, 2 * least);
    slong count, found = 0;
    stencil_t *candidates = list_candidates(&count, box);
    for (stencil_t *x = candidates; x < candidates + count; x++) {
        if (found >= 0 && found < wanted && probe_extends(basis, box->probe, x)) {
            modular_basis_truncate(basis, basis->count - 1);
            solve_exactly(x, box->equations, box->meter);
            stencil_replace(out + found, x);
            found = probe_extends(basis, box->probe, out + found) ? found + 1 : -1;
        }
        stencil_clear(x);
    }
    flint_free(candidates);
    modular_basis_clear(&box->rows);
    return found;
}

bool search_solutions(stencil_t *out, slong count, const stencil_t *equations, slong width,
                      modular_basis_t *basis, const probe_t *probe, meter_t *meter) {
    const slong *reach = probe->theory->reach;
    site_box_t box = {equations, probe, width, .residues = allocate(equations->count, sizeof(ulong)),
                      .meter = meter};
    slong longest = 0, found = 0;
    for (slong k = 0; k < equations->count; k++)
        probe_residue(box.residues + k, probe, &equations->terms[k].value);
    for (int axis = 0; axis < LIMIT_AXES; axis++)
        longest = FLINT_MAX(longest, reach[axis]);
    for (slong size = 0; found >= 0 && count > 0 && (size == 0 || longest > 0); size += 1 + size / 4) {
        double unknowns = (double)width;
        for (int axis = 0; axis < LIMIT_AXES; axis++) {
            box.sides[axis] = 1 + (reach[axis] ? (size * reach[axis] + longest - 1) / longest : 0);
            unknowns *= (double)box.sides[axis];
        }
        meter_t before = *meter;
        box.unknowns = meter_store(meter, 10 * unknowns) ? (slong)unknowns : 0;
        found = meter_holds(meter) ? search_box(out, count, &box, basis) : -1;
        out += FLINT_MAX(found, 0);
        count -= FLINT_MAX(found, 0);
        meter_release(meter, &before);
    }
    flint_free(box.residues);
    return count == 0;
}

/* Whether more than half the terms of `other` meet one of `a`, once they are moved. */
static bool mostly_meets(const stencil_t *a, const stencil_t *other, const spot_t *by) {
    slong met = 0;
    for (slong j = 0, i = 0; j < other->count; j++) {
        spot_t at = other->terms[j].at;
        for (int axis = 0; axis < LIMIT_AXES; axis++)
            at.shift[axis] += by->shift[axis];
        while (i < a->count && spot_compare(&a->terms[i].at, &at) < 0)
            i++;
        met += i < a->count && spot_compare(&a->terms[i].at, &at) == 0;
    }
    return 2 * met > other->count;
}

bool stencil_shorten(stencil_t *a, const stencil_t *other, meter_t *meter) {
    slong count = a->count;
    scalar_t factor;
    scalar_init(&factor);
    for (slong k = 0; k < a->count * other->count && meter_work(meter, 5); k++) {
        const stencil_term_t *mine = a->terms + k / other->count, *theirs = other->terms + k % other->count;
        spot_t by = {0};
        for (int axis = 0; axis < LIMIT_AXES; axis++)
            by.shift[axis] = mine->at.shift[axis] - theirs->at.shift[axis];
        double length = (double)(a->count + other->count);
        if (mine->at.row != theirs->at.row || !meter_work(meter, 10 * length) || !mostly_meets(a, other, &by))
            continue;
        stencil_t difference = {0};
        scalar_div(&factor, &mine->value, &theirs->value);
        scalar_neg(&factor, &factor);
        stencil_add_moved(&difference, a, (spot_t){0}, &SCALAR_ONE);
        stencil_add_moved(&difference, other, by, &factor);
        stencil_tidy(&difference);
        meter_work(meter, (factor.sum ? 5000 : 300) * length);
        if (difference.count < a->count) {
            stencil_replace(a, &difference);
            k = -1;
        }
        stencil_clear(&difference);
    }
    scalar_clear(&factor);
    return a->count < count;
}
