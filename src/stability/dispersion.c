#include "stability/dispersion.h"

#include "base/progress.h"
#include "base/random.h"
#include "eigen/circle.h"
#include "eigen/complex_roots.h"

#include <math.h>

enum { MINORS = 3, MIXING_RANGE = 9, PLOT_PRECISION = 32, ABSENT = -1 };
static const double LIMIT_WORK = 6e9;

/* On solutions with x_{n + period} = z x_n, the Hessian is inside + z across + across^T / z. It is multiplied
 * by the common denominator, and virtual variables are left out. */
typedef struct {
    slong size;
    fmpz_poly_mat_t inside, across;
    slong degree, reach; /* of the entries, and the number of rows of `across` that are not zero */
} hessian_t;

/* An entry of a step, with the two variables of the loop that it joins. */
typedef struct {
    slong places[2], matrix;
    bool across; /* from the last slice of the period to the first of the next */
    const fmpz_poly_q_struct *value;
} coupling_t;

typedef struct {
    coupling_t *items; /* those of one matrix stand row by row */
    slong count;
} couplings_t;

static couplings_t list_couplings(const system_t *system, slong period) {
    couplings_t list = {0};
    for (slong k = 0; k < period * MATRIX_COUNT; k++) {
        slong n = k / MATRIX_COUNT, matrix = k % MATRIX_COUNT, next = (n + 1) % period, q = system->q;
        const function_matrix_t *a = step_functions(system->distinct + system->kind[n], matrix);
        for (const function_entry_t *entry = a->entries; entry < a->entries + a->count; entry++) {
            list.items = grow(list.items, list.count, sizeof(coupling_t));
            list.items[list.count++] =
                (coupling_t){.places = {(matrix == MATRIX_RBAR ? next : n) * q + entry->row,
                                        (matrix == MATRIX_L ? n : next) * q + entry->col},
                             .matrix = matrix,
                             .across = matrix == MATRIX_R && next == 0,
                             .value = entry->value};
        }
    }
    return list;
}

/* Renumbers the variables that occur, of `total`, and counts them. Finds the common denominator. */
static slong survey(couplings_t *couplings, fmpz_poly_t denominator, slong total) {
    slong count = 0, *number = allocate(total, sizeof(slong)); /* from 1 */
    fmpz_poly_one(denominator);
    for (coupling_t *coupling = couplings->items; coupling < couplings->items + couplings->count;
         coupling++) {
        for (slong *place = coupling->places; place < coupling->places + 2; place++) {
            if (number[*place] == 0)
                number[*place] = ++count;
            *place = number[*place] - 1;
        }
        fmpz_poly_lcm(denominator, denominator, fmpz_poly_q_denref(coupling->value));
    }
    flint_free(number);
    return count;
}

static void add_to(fmpz_poly_mat_t a, slong i, slong j, const fmpz_poly_t value) {
    fmpz_poly_add(fmpz_poly_mat_entry(a, i, j), fmpz_poly_mat_entry(a, i, j), value);
}

static void hessian_init(hessian_t *hessian, slong size, const couplings_t *couplings,
                         const fmpz_poly_t denominator) {
    *hessian = (hessian_t){.size = size};
    fmpz_poly_mat_init(hessian->inside, size, size);
    fmpz_poly_mat_init(hessian->across, size, size);
    fmpz_poly_t value;
    fmpz_poly_init(value);
    slong last_row = ABSENT;
    for (const coupling_t *entry = couplings->items; entry < couplings->items + couplings->count; entry++) {
        slong i = entry->places[0], j = entry->places[1], matrix = entry->matrix;
        fmpz_poly_div(value, denominator, fmpz_poly_q_denref(entry->value));
        fmpz_poly_mul(value, value, fmpz_poly_q_numref(entry->value));
        hessian->degree = FLINT_MAX(hessian->degree, fmpz_poly_degree(value));
        if (matrix == MATRIX_RBAR)
            fmpz_poly_neg(value, value);
        if (entry->across) {
            add_to(hessian->across, i, j, value);
            hessian->reach += i != last_row;
            last_row = i;
            continue;
        }
        add_to(hessian->inside, i, j, value);
        if (matrix == MATRIX_R)
            add_to(hessian->inside, j, i, value);
    }
    fmpz_poly_clear(value);
}

/* 1, -1, 2, -2, ... */
static slong node(slong k) {
    return k % 2 == 0 ? k / 2 + 1 : -(k / 2 + 1);
}

/* z times the Hessian. */
static void hessian_at(fmpz_mat_t out, const hessian_t *hessian, slong m, slong z) {
    fmpz_t value;
    fmpz_init(value);
    fmpz_poly_mat_evaluate_fmpz(out, hessian->inside, &(fmpz){m});
    fmpz_mat_scalar_mul_si(out, out, z);
    for (slong i = 0; i < hessian->size; i++)
        for (slong j = 0; j < hessian->size; j++) {
            fmpz_poly_evaluate_fmpz(value, fmpz_poly_mat_entry(hessian->across, i, j), &(fmpz){m});
            fmpz_add(fmpz_mat_entry(out, j, i), fmpz_mat_entry(out, j, i), value);
            fmpz_addmul_ui(fmpz_mat_entry(out, i, j), value, (ulong)(z * z));
        }
    fmpz_clear(value);
}

/* A minor that is not zero does not vanish on all of this grid. */
static slong generic_rank(const hessian_t *hessian) {
    slong rank = 0, rows = hessian->size * hessian->degree + 1, cols = 2 * hessian->reach + 1;
    fmpz_mat_t a;
    fmpz_mat_init(a, hessian->size, hessian->size);
    for (slong k = 0; k < rows * cols && rank < hessian->size; k++) {
        hessian_at(a, hessian, node(k % rows), node((k / rows + k % rows) % cols));
        slong here = fmpz_mat_rank(a);
        rank = FLINT_MAX(rank, here);
    }
    fmpz_mat_clear(a);
    return rank;
}

/* z^reach det(left H right), a combination of the minors of H. Without `left` it is the determinant. */
static void minor_at(fmpz_t out, const hessian_t *hessian, const fmpz_mat_t left, const fmpz_mat_t right,
                     slong m, slong z) {
    slong rank = left ? fmpz_mat_nrows(left) : hessian->size;
    fmpz_mat_t a, half, mixed;
    fmpz_t power;
    fmpz_mat_init(a, hessian->size, hessian->size);
    fmpz_mat_init(half, rank, hessian->size);
    fmpz_mat_init(mixed, rank, rank);
    hessian_at(a, hessian, m, z);
    if (left && rank > 0) {
        fmpz_mat_mul(half, left, a);
        fmpz_mat_mul(mixed, half, right);
    }
    fmpz_mat_det(out, left ? mixed : a);
    fmpz_init_set_si(power, z);
    fmpz_pow_ui(power, power, (ulong)FLINT_ABS(rank - hessian->reach));
    (rank > hessian->reach ? fmpz_divexact : fmpz_mul)(out, out, power);
    fmpz_mat_clear(a);
    fmpz_mat_clear(half);
    fmpz_mat_clear(mixed);
    fmpz_clear(power);
}

/* Replaces each row of values at the nodes by the coefficients of the polynomial through them. */
static void interpolate_rows(fmpz_mat_t a) {
    slong count = fmpz_mat_ncols(a);
    fmpz *nodes = _fmpz_vec_init(count);
    fmpz_poly_t f;
    fmpz_poly_init(f);
    for (slong k = 0; k < count; k++)
        fmpz_set_si(nodes + k, node(k));
    for (slong i = 0; i < fmpz_mat_nrows(a); i++) {
        fmpz_poly_interpolate_fmpz_vec(f, nodes, fmpz_mat_entry(a, i, 0), count);
        for (slong k = 0; k < count; k++)
            fmpz_poly_get_coeff_fmpz(fmpz_mat_entry(a, i, k), f, k);
    }
    _fmpz_vec_clear(nodes, count);
    fmpz_poly_clear(f);
}

static void set_term(fmpz_mpoly_t f, const fmpz_t coefficient, slong first, slong m,
                     const fmpz_mpoly_ctx_t context) {
    fmpz_mpoly_set_coeff_fmpz_ui(f, coefficient, (ulong[]){(ulong)first, (ulong)m}, context);
}

/* As a polynomial in z, which takes the place of w, and m. It is not divisible by z. */
static bool find_minor(fmpz_mpoly_t out, const dispersion_t *dispersion, const hessian_t *hessian,
                       const fmpz_mat_t left, const fmpz_mat_t right) {
    slong rows = dispersion->degree_in_m + 1, cols = 2 * hessian->reach + 1, done = 0, lowest = ABSENT;
    fmpz_mat_t by_m, by_z;
    fmpz_mat_init(by_m, rows, cols);
    fmpz_mat_init(by_z, cols, rows);
    for (; done < rows && progress_stage("the polynomial in the parameter", done, rows); done++)
        for (slong k = 0; k < cols; k++)
            minor_at(fmpz_mat_entry(by_m, done, k), hessian, left, right, node(done), node(k));
    if (done == rows) {
        interpolate_rows(by_m);
        fmpz_mat_transpose(by_z, by_m);
        interpolate_rows(by_z);
    }
    for (slong k = cols - 1; k >= 0; k--)
        lowest = _fmpz_vec_is_zero(fmpz_mat_entry(by_z, k, 0), rows) ? lowest : k;
    for (slong k = cols - 1; k >= lowest && lowest != ABSENT; k--)
        for (slong j = rows - 1; j >= 0; j--)
            set_term(out, fmpz_mat_entry(by_z, k, j), k - lowest, j, dispersion->context);
    fmpz_mat_clear(by_m);
    fmpz_mat_clear(by_z);
    return lowest != ABSENT;
}

static bool find_random_minor(fmpz_mpoly_t out, const dispersion_t *dispersion, const hessian_t *hessian,
                              slong rank, uint64_t *seed) {
    fmpz_mat_t left, right;
    fmpz_mat_init(left, rank, hessian->size);
    fmpz_mat_init(right, hessian->size, rank);
    for (slong i = 0; i < rank; i++)
        for (slong j = 0; j < hessian->size; j++) {
            fmpz_set_si(fmpz_mat_entry(left, i, j), random_between(seed, -MIXING_RANGE, MIXING_RANGE));
            fmpz_set_si(fmpz_mat_entry(right, j, i), random_between(seed, -MIXING_RANGE, MIXING_RANGE));
        }
    bool found = find_minor(out, dispersion, hessian, left, right);
    fmpz_mat_clear(left);
    fmpz_mat_clear(right);
    return found;
}

bool dispersion_eliminate(fmpz_poly_t out, const dispersion_t *dispersion, const fmpz_mpoly_t f,
                          const fmpz_mpoly_t g) {
    const fmpz_mpoly_ctx_struct *context = dispersion->context;
    slong of_f[2], of_g[2];
    fmpz_mpoly_degrees_si(of_f, f, context);
    fmpz_mpoly_degrees_si(of_g, g, context);
    if (of_f[VARIABLE_W] * of_g[VARIABLE_M] + of_g[VARIABLE_W] * of_f[VARIABLE_M] > LIMIT_ELIMINATED_DEGREE)
        return false;
    fmpz_mpoly_t result;
    fmpz_mpoly_init(result, context);
    bool done = of_f[VARIABLE_W] + of_g[VARIABLE_W] == 0
                    ? fmpz_mpoly_gcd(result, f, g, context)
                    : fmpz_mpoly_resultant(result, f, g, VARIABLE_W, context);
    done = done && fmpz_mpoly_get_fmpz_poly(out, result, VARIABLE_M, context);
    fmpz_mpoly_clear(result, context);
    return done;
}

/* The common factor of some minors, and in `rest` the values of m where they may have a larger one. */
static dlce_status find_common_factor(fmpz_mpoly_t common, dispersion_t *dispersion, const hessian_t *hessian,
                                      slong rank, uint64_t seed, dlce_error *error) {
    const fmpz_mpoly_ctx_struct *context = dispersion->context;
    fmpz_mpoly_t minors[MINORS];
    fmpz_poly_t meeting;
    fmpz_poly_init(meeting);
    bool found = true, small = true;
    for (slong k = 0; k < MINORS; k++) {
        fmpz_mpoly_init(minors[k], context);
        found = found && find_random_minor(minors[k], dispersion, hessian, rank, &seed) &&
                fmpz_mpoly_gcd(common, common, minors[k], context);
    }
    fmpz_poly_zero(dispersion->rest);
    for (slong k = 0; k < MINORS && found && small; k++) {
        found = fmpz_mpoly_divides(minors[k], minors[k], common, context);
        small = k == 0 || dispersion_eliminate(meeting, dispersion, minors[0], minors[k]);
        fmpz_poly_gcd(dispersion->rest, dispersion->rest, meeting);
    }
    dispersion->found = found && small && !fmpz_poly_is_zero(dispersion->rest);
    for (slong k = 0; k < MINORS; k++)
        fmpz_mpoly_clear(minors[k], context);
    fmpz_poly_clear(meeting);
    return small ? DLCE_OK
                 : fail(error, DLCE_UNDECIDED,
                        "the gauge freedom needs a resultant past the limit of degree %d",
                        LIMIT_ELIMINATED_DEGREE);
}

/* From z to w, for each power of m. False unless f is palindromic in z. */
static bool fold(fmpz_mpoly_t out, const fmpz_mpoly_t f, const fmpz_mpoly_ctx_t context) {
    slong degrees[2];
    fmpz_mpoly_degrees_si(degrees, f, context);
    fmpz_mpoly_t coefficient;
    fmpz_poly_t in_z, in_w;
    fmpz_mpoly_init(coefficient, context);
    fmpz_poly_init(in_z);
    fmpz_poly_init(in_w);
    bool folded = true;
    for (slong j = 0; j <= degrees[VARIABLE_M] && folded; j++) {
        fmpz_mpoly_get_coeff_vars_ui(coefficient, f, &(slong){VARIABLE_M}, &(ulong){(ulong)j}, 1, context);
        fmpz_mpoly_get_fmpz_poly(in_z, coefficient, VARIABLE_W, context);
        if (fmpz_poly_is_zero(in_z))
            continue;
        slong margin = degrees[VARIABLE_W] - fmpz_poly_degree(in_z);
        folded = margin < in_z->length && _fmpz_vec_is_zero(in_z->coeffs, margin);
        fmpz_poly_shift_right(in_z, in_z, margin);
        folded = folded && fold_palindrome(in_w, in_z);
        for (slong k = 0; k < in_w->length; k++)
            set_term(out, in_w->coeffs + k, k, j, context);
    }
    fmpz_mpoly_clear(coefficient, context);
    fmpz_poly_clear(in_z);
    fmpz_poly_clear(in_w);
    return folded;
}

static dlce_status find_curve(dispersion_t *dispersion, const hessian_t *hessian, uint64_t seed,
                              dlce_error *error) {
    double size = (double)hessian->size;
    if ((size * (double)hessian->degree + 1) * (double)(2 * hessian->reach + 1) * pow(size, 3) > LIMIT_WORK ||
        hessian->size * hessian->degree > LIMIT_ELIMINATED_DEGREE)
        return fail(error, DLCE_UNDECIDED,
                    "a period of %ld variables with entries of degree %ld is past the limit on work",
                    hessian->size, hessian->degree);
    slong rank = generic_rank(hessian);
    dispersion->gauge = rank < hessian->size;
    dispersion->degree_in_m = rank * hessian->degree;
    dispersion->reach = hessian->reach;
    fmpz_mpoly_t in_z, in_w;
    fmpz_mpoly_init(in_z, dispersion->context);
    fmpz_mpoly_init(in_w, dispersion->context);
    dlce_status status = DLCE_OK;
    if (dispersion->gauge)
        status = find_common_factor(in_z, dispersion, hessian, rank, seed, error);
    else
        dispersion->found = find_minor(in_z, dispersion, hessian, NULL, NULL);
    dispersion->found = dispersion->found && fold(in_w, in_z, dispersion->context) &&
                        fmpz_mpoly_factor(dispersion->curve, in_w, dispersion->context);
    fmpz_mpoly_clear(in_z, dispersion->context);
    fmpz_mpoly_clear(in_w, dispersion->context);
    return status;
}

dlce_status dispersion_init(dispersion_t *dispersion, const system_t *system, slong period, uint64_t seed,
                            dlce_error *error) {
    *dispersion = (dispersion_t){0};
    fmpz_mpoly_ctx_init(dispersion->context, 2, ORD_LEX);
    fmpz_mpoly_factor_init(dispersion->curve, dispersion->context);
    fmpz_poly_init(dispersion->poles);
    fmpz_poly_init(dispersion->rest);
    fmpz_poly_one(dispersion->rest);
    if (period * system->q > LIMIT_ENTRIES)
        return fail(error, DLCE_UNDECIDED, "the shortest period is past the limit of %d variables",
                    LIMIT_DISPERSION_VARIABLES);
    couplings_t couplings = list_couplings(system, period);
    slong size = survey(&couplings, dispersion->poles, period * system->q);
    dlce_status status;
    if (size > LIMIT_DISPERSION_VARIABLES) {
        status =
            fail(error, DLCE_UNDECIDED, "the shortest period has %ld variables, more than the limit of %d",
                 size, LIMIT_DISPERSION_VARIABLES);
    } else {
        hessian_t hessian;
        hessian_init(&hessian, size, &couplings, dispersion->poles);
        status = find_curve(dispersion, &hessian, seed, error);
        fmpz_poly_mat_clear(hessian.inside);
        fmpz_poly_mat_clear(hessian.across);
    }
    flint_free(couplings.items);
    return status;
}

void dispersion_clear(dispersion_t *dispersion) {
    fmpz_mpoly_factor_clear(dispersion->curve, dispersion->context);
    fmpz_mpoly_ctx_clear(dispersion->context);
    fmpz_poly_clear(dispersion->poles);
    fmpz_poly_clear(dispersion->rest);
}

void dispersion_at(fmpz_poly_t out, const dispersion_t *dispersion, slong factor, const fmpq_t m) {
    const fmpz_mpoly_struct *f = dispersion->curve->poly + factor;
    fmpq_poly_t sum;
    fmpq_t term, old;
    fmpq_poly_init(sum);
    fmpq_init(term);
    fmpq_init(old);
    for (slong k = 0; k < f->length; k++) {
        slong exponents[2];
        fmpz_mpoly_get_term_exp_si(exponents, f, k, dispersion->context);
        fmpq_pow_si(term, m, exponents[VARIABLE_M]);
        fmpq_mul_fmpz(term, term, f->coeffs + k);
        fmpq_poly_get_coeff_fmpq(old, sum, exponents[VARIABLE_W]);
        fmpq_add(term, term, old);
        fmpq_poly_set_coeff_fmpq(sum, exponents[VARIABLE_W], term);
    }
    fmpq_poly_get_numerator(out, sum);
    fmpq_poly_clear(sum);
    fmpq_clear(term);
    fmpq_clear(old);
}

/* log |z| is the real part of acosh(w / 2). */
static double approx_log_modulus(const fmpz_poly_t h) {
    slong degree = fmpz_poly_degree(h);
    acb_ptr w = _acb_vec_init(degree);
    meter_t meter = meter_unlimited();
    enclose_simple_roots(w, h, PLOT_PRECISION, &meter);
    double largest = 0;
    for (slong k = 0; k < degree; k++) {
        acb_get_mid(w + k, w + k);
        acb_mul_2exp_si(w + k, w + k, -1);
        acb_acosh(w + k, w + k, 2 * PLOT_PRECISION);
        largest = fmax(largest, arf_get_d(arb_midref(acb_realref(w + k)), ARF_RND_NEAR));
    }
    _acb_vec_clear(w, degree);
    return largest;
}

double approx_log_growth(const dispersion_t *dispersion, double m) {
    arf_t exact;
    fmpq_t value;
    fmpz_poly_t h;
    arf_init(exact);
    fmpq_init(value);
    fmpz_poly_init(h);
    arf_set_d(exact, m);
    arf_get_fmpq(value, exact);
    double largest = 0;
    for (slong k = 0; k < dispersion->curve->num; k++) {
        fmpz_poly_factor_t parts;
        fmpz_poly_factor_init(parts);
        dispersion_at(h, dispersion, k, value);
        fmpz_poly_factor_squarefree(parts, h);
        for (slong j = 0; j < parts->num; j++)
            largest = fmax(largest, approx_log_modulus(parts->p + j));
        fmpz_poly_factor_clear(parts);
    }
    arf_clear(exact);
    fmpq_clear(value);
    fmpz_poly_clear(h);
    return largest;
}
