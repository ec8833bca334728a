#include "judge/rounding_level.h"

#include <float.h>
#include <math.h>

#include "text/text.h"

/* docs/verify.md gives these to users. A numerator of LONG_BITS has six digits. */
enum { LONG_BITS = 17, WINDOW_STEPS = 4, WINDOW_VARIABLES = 400 };
static const ulong PRIME = 2147483629;

/* The long decimals and binary fractions among some entries. */
typedef struct {
    slong bits;
    double largest;
} rounded_t;

static void add_entries(rounded_t *rounded, const qsparse_t *a) {
    fmpz_t rest;
    fmpz_init(rest);
    for (const fmpq *x = a->value; x < a->value + qsparse_count(a); x++) {
        slong bits = (slong)fmpz_bits(fmpq_numref(x));
        if (bits < LONG_BITS || fmpz_is_one(fmpq_denref(x)))
            continue;
        fmpz_fdiv_q_2exp(rest, fmpq_denref(x), fmpz_val2(fmpq_denref(x)));
        fmpz_remove(rest, rest, &(fmpz){5});
        if (fmpz_is_one(rest)) {
            double size = fabs(fmpz_get_d(fmpq_numref(x)) / fmpz_get_d(fmpq_denref(x)));
            *rounded = (rounded_t){FLINT_MAX(rounded->bits, bits),
                                   fmax(rounded->largest, isfinite(size) ? size : 0)};
        }
    }
    fmpz_clear(rest);
}

/* What rounding may leave of a zero singular value; 0 if nothing was rounded. Doubles have mostly been
 * through some arithmetic, which costs them a few more bits. */
static double rounding_level(rounded_t rounded, slong size) {
    return ldexp(rounded.largest * sqrt((double)size), 2 - (int)FLINT_MIN(rounded.bits, DBL_MANT_DIG - 4));
}

static char *doubt_of_step(const step_result_t *step) {
    rounded_t rounded = {0};
    add_entries(&rounded, &step->step->R);
    if (step->svd.values == 0 || rounded.bits == 0)
        return NULL;
    arb_t least;
    arb_init(least);
    svd_get_value(least, &step->svd, step->svd.values - 1);
    char *value = text_ball(least, 2), *words = NULL;
    if (arf_cmp_d(arb_midref(least), rounding_level(rounded, step->q)) < 0)
        words = string_printf("such as %s in step %ld", value, step->step->first);
    flint_free(value);
    arb_clear(least);
    return words;
}

/* The equations of motion on the inner slices of the first steps, in doubles and modulo the prime. */
typedef struct {
    slong q, rows, cols;
    double *doubles;
    nmod_mat_t residues;
} motion_matrix_t;

/* Adds sign * a, or its transpose, to the equations of one slice, at the variables of another. */
static void add_block(motion_matrix_t *window, slong equations, slong variables, const qsparse_t *a, int sign,
                      bool transposed) {
    slong q = window->q;
    nmod_t mod = window->residues->mod;
    for (slong i = 0; i < a->rows; i++)
        for (slong k = a->start[i]; k < a->start[i + 1]; k++) {
            slong row = (equations - 1) * q + (transposed ? a->column[k] : i);
            slong col = variables * q + (transposed ? i : a->column[k]);
            const fmpq *x = a->value + k;
            ulong below = fmpz_fdiv_ui(fmpq_denref(x), PRIME),
                  *residue = &nmod_mat_entry(window->residues, row, col);
            ulong value = below ? nmod_div(fmpz_fdiv_ui(fmpq_numref(x), PRIME), below, mod) : 0;
            *residue = sign > 0 ? nmod_add(*residue, value, mod) : nmod_sub(*residue, value, mod);
            window->doubles[row * window->cols + col] += sign * fmpq_get_d(x);
        }
}

/* Eliminates with complete pivoting, for as long as a pivot is above the level. */
static slong approx_rank(double *a, slong rows, slong cols, double level) {
    for (slong rank = 0;; rank++) {
        slong best = 0;
        double largest = 0;
        for (slong k = 0; k < (rows - rank) * cols; k++)
            if (fabs(a[k]) > largest)
                largest = fabs(a[best = k]);
        if (!(largest > level))
            return rank;
        double *pivot = a + best / cols * cols, *last = a + (rows - rank - 1) * cols;
        for (double *row = a; row <= last; row += cols) {
            double factor = row == pivot ? 0 : row[best % cols] / pivot[best % cols];
            for (slong j = 0; j < cols && factor != 0; j++)
                row[j] = j == best % cols ? 0 : row[j] - factor * pivot[j];
        }
        for (slong j = 0; j < cols; j++)
            pivot[j] = last[j];
    }
}

/* With the variables on the slices first..last. */
static bool window_loses_rank(const system_t *system, slong t, slong first, slong last, double level) {
    slong q = system->q;
    motion_matrix_t window = {.q = q, .rows = (t - 1) * q, .cols = (last - first + 1) * q};
    window.doubles = allocate(window.rows * window.cols, sizeof(double));
    nmod_mat_init(window.residues, window.rows, window.cols, PRIME);
    for (slong n = 1; n < t; n++) {
        const step_t *before = system_step(system, n - 1), *after = system_step(system, n);
        add_block(&window, n, n - first, &after->L, 1, false);
        add_block(&window, n, n - first, &before->Rbar, -1, false);
        if (n > first)
            add_block(&window, n, n - 1 - first, &before->R, 1, true);
        if (n < last)
            add_block(&window, n, n + 1 - first, &after->R, 1, false);
    }
    slong seen = approx_rank(window.doubles, window.rows, window.cols, level);
    bool loses = seen < window.rows && seen < nmod_mat_rank(window.residues);
    flint_free(window.doubles);
    nmod_mat_clear(window.residues);
    return loses;
}

/* A singular R may be exact, and the rounding show only in how the steps fit together. The counts follow from
 * the ranks of the equations with and without the variables of either end. */
static bool equations_lose_rank(const dlce_result *result) {
    const system_t *system = &result->input->system;
    slong t = FLINT_MIN(FLINT_MIN(system->t, WINDOW_STEPS), WINDOW_VARIABLES / system->q - 1);
    rounded_t rounded = {0};
    bool singular = false, loses = false;
    for (slong n = 0; n < t && t > 1; n++) {
        const step_t *step = system_step(system, n);
        add_entries(&rounded, &step->L);
        add_entries(&rounded, &step->R);
        add_entries(&rounded, &step->Rbar);
        singular = singular || result_step(result, n)->rank < system->q;
    }
    double level = rounding_level(rounded, (t + 1) * system->q);
    for (slong ends = 0; ends < 4 && singular && level > 0 && !loses; ends++)
        loses = window_loses_rank(system, t, ends % 2, t - ends / 2, level);
    return loses;
}

char *approx_rounding_doubt(const dlce_result *result) {
    const dlce_case *input = result->input;
    if (input->matrix_rows || input->system.parameter_count > 0 || input->system.field)
        return NULL;
    char *where = NULL;
    for (slong k = 0; k < input->system.distinct_count && !where; k++)
        where = doubt_of_step(result->steps + k);
    if (!where && equations_lose_rank(result))
        where = string_printf("in the equations of motion");
    char *doubt =
        where ? string_printf("The counts rest on singular values at the level of rounding, %s. They "
                              "are true of the numbers as given; without their rounding the system may "
                              "have more constraints and gauge freedom",
                              where)
              : NULL;
    flint_free(where);
    return doubt;
}
