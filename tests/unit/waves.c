/* Random stencils on small tori: what is found by wave vector, against the same torus written out. */
#include "waves/waves.h"

#include "analyse/analyse.h"
#include "families/repetition.h"
#include "linalg/qmat.h"
#include "support/reading.h"

static const char *const INDICES[] = {"i", "j"};

typedef struct {
    uint64_t seed;
    slong q, axes;
    const char *atom; /* a factor that some coefficients have */
} draw_t;

static slong between(draw_t *draw, slong low, slong high) {
    return random_between(&draw->seed, low, high);
}

/* A short sum of neighbours, which often vanishes at some wave vectors. */
static void append_form(char **text, draw_t *draw, bool is_later) {
    for (slong k = between(draw, 1, 3), first = k; k > 0; k--) {
        string_append(text, "%s%s*u[%ld",
                      k == first            ? "("
                      : between(draw, 0, 1) ? " + "
                                            : " - ",
                      between(draw, 0, 5) ? "1" : draw->atom, between(draw, 0, draw->q - 1));
        for (slong axis = 0; axis < draw->axes; axis++)
            string_append(text, ",%s%+ld", INDICES[axis],
                          between(draw, -1, 2) / 2 - (between(draw, 0, 5) == 0));
        string_append(text, "]%s", is_later && (k == first || between(draw, 0, 1)) ? "'" : "");
    }
    string_append(text, ")");
}

/* Fewer squares than variables leave gauge freedom. */
static void append_step(char **text, draw_t *draw, slong repeat) {
    string_append(text, "step repeat %ld\n", repeat);
    for (slong k = between(draw, 1, draw->q + 1); k > 0; k--) {
        string_append(text, "action %ld*", between(draw, 0, 2) ? between(draw, 1, 2) : -1);
        append_form(text, draw, between(draw, 0, 3) > 0);
        string_append(text, "^2\n");
    }
}

static char *draw_case(draw_t *draw, slong kinds, slong repeat, const char *start) {
    draw->q = between(draw, 1, 3);
    draw->axes = between(draw, 1, 2);
    char *text = draw->axes == 1
                     ? string_printf("%ssites i = %ld\n", start, between(draw, 1, *start ? 4 : 8))
                     : string_printf("%ssites i, j = %ld, 2\n", start, between(draw, 1, *start ? 2 : 4));
    string_append(&text, "variables u[%ld]\n", draw->q);
    for (slong k = 0; k < kinds; k++)
        append_step(&text, draw, repeat);
    return text;
}

static bool counts_agree(const dlce_result *result) {
    const global_t *whole = &result->global, *summed = &result->waves->totals.global;
    bool agree = result->waves->has[WAVES_COUNTS] && whole->dim_solutions == summed->dim_solutions &&
                 whole->propagating == summed->propagating;
    for (slong n = 0; agree && n <= whole->system->t; n++) {
        slice_result_t slice = summed->slices[n];
        slice.active = whole->slices[n].active; /* on a small torus, terms may cancel */
        agree = memcmp(&slice, whole->slices + n, sizeof slice) == 0;
    }
    return agree;
}

static bool stability_agrees(const dlce_result *result) {
    const stability_t *whole = result->repetition->stability;
    const modes_t *modes = &result->waves->modes;
    slong count = 0;
    for (slong k = 0; k < modes->frequency_count; k++)
        count += modes->frequencies[k].count;
    return whole && result->waves->has[WAVES_MODES] && whole->dimension == modes->dimension &&
           whole->on_circle == modes->on_circle && whole->verdict == modes->verdict &&
           (modes->growth_degree < 0 || whole->growth_degree == modes->growth_degree) &&
           arb_overlaps(whole->growth, modes->growth) && 2 * count == whole->on_circle;
}

/* The stencil at site 0, as a row from the column `first` on. */
static void init_unrolled(fmpq_mat_t out, slong width, slong first, const stencil_t *column,
                          const sites_t *sites, slong sign) {
    fmpq_mat_init(out, 1, width);
    for (const stencil_term_t *term = column->terms; term < column->terms + column->count; term++) {
        slong place = term->at.row;
        for (int axis = 0; axis < sites->axis_count; axis++)
            place = place * sites->sides[axis] +
                    (sign * term->at.shift[axis] + 100 * sites->sides[axis]) % sites->sides[axis];
        fmpq_add(fmpq_mat_entry(out, 0, first + place), fmpq_mat_entry(out, 0, first + place),
                 term->value.rational);
    }
}

static slong locals_tried[LOCAL_KINDS];

/* A constraint vanishes on D_n, and a gauge transformation is a null vector of the dynamical matrix. */
static bool stencils_hold(const dlce_result *result) {
    const bulk_t *bulk = &result->waves->bulk;
    fmpq_mat_t D, K, row, product;
    fmpq_mat_init(D, 0, 0);
    fmpq_mat_init(K, 0, 0);
    bool hold = result->waves->has[WAVES_BULK] && bulk->has_locals &&
                dlce_result_exact(D, result, "D", bulk->first, NULL) == DLCE_OK &&
                dlce_result_exact(K, result, "K", 0, NULL) == DLCE_OK &&
                bulk->local_count == bulk_count(bulk, LOCAL_GAUGE) + bulk_count(bulk, LOCAL_FIRST_CLASS) +
                                         bulk_count(bulk, LOCAL_SECOND_CLASS);
    for (slong k = 0; hold && k < bulk->local_count; k++) {
        bool is_gauge = bulk->locals[k].kind == LOCAL_GAUGE;
        const fmpq_mat_struct *matrix = is_gauge ? K : D;
        init_unrolled(row, fmpq_mat_nrows(matrix), is_gauge ? result->input->system.q : 0,
                      &bulk->locals[k].column, result->input->sites, is_gauge ? -1 : 1);
        qmat_init_product(product, row, matrix);
        hold = fmpq_mat_is_zero(product);
        locals_tried[bulk->locals[k].kind]++;
        fmpq_mat_clear(row);
        fmpq_mat_clear(product);
    }
    fmpq_mat_clear(D);
    fmpq_mat_clear(K);
    return hold;
}

/* The bound on the minors alone gives the generic profile, from one that is far too high. */
static bool bound_agrees(const dlce_result *result) {
    const endless_t *generic = &result->waves->generic;
    slong *profile = allocate(profile_length(generic->run), sizeof(slong));
    for (slong k = 0; k < profile_length(generic->run); k++)
        profile[k] = WORD_MAX;
    meter_t meter = meter_unlimited();
    bool agrees =
        profile_settle(profile, NULL, &result->waves->theory, generic->run, (wave_vector_t){0}, &meter) &&
        profile_equal(profile, generic->profile, generic->run);
    flint_free(profile);
    return agrees;
}

static const struct {
    const char *name, *start, *atom, *end;
    slong kinds, repeat, rounds;
    bool (*holds)(const dlce_result *result);
} trials[] = {{"the counts of repeated steps", "", "2", "", 1, 4, 40, counts_agree},
              {"the counts of different steps", "", "2", "", 3, 1, 25, counts_agree},
              {"the counts with a root", "", "sqrt(2)", "", 1, 3, 10, counts_agree},
              {"the counts with a parameter", "parameter m\n", "m", "", 1, 3, 15, counts_agree},
              {"the generic counts, by the bound", "", "2", "", 1, 2, 8, bound_agrees},
              {"the stencils", "", "2", "", 1, 7, 30, stencils_hold},
              {"stability", "", "2", "stability\n", 1, 2, 30, stability_agrees},
              {"the stability of two steps", "", "2", "stability\n", 2, 1, 8, stability_agrees},
              {"stability with a root", "\n", "sqrt(2)", "stability\n", 1, 1, 24, stability_agrees}};

int main(void) {
    draw_t draw = {.seed = test_seed()};
    for (slong k = 0; k < COUNT_OF(trials); k++) {
        bool holds = true;
        draw.atom = trials[k].atom;
        for (slong round = 0; round < test_rounds(trials[k].rounds) && holds; round++) {
            char *text = draw_case(&draw, trials[k].kinds, trials[k].repeat, trials[k].start);
            string_append(&text, "%s", trials[k].end);
            dlce_case *input = case_of(text, 0);
            dlce_result *result = NULL;
            analyse(&result, input, &(analysis_t){.digits = 10, .jobs = 1}, NULL);
            if (!(holds = result && trials[k].holds(result)))
                fprintf(stderr, "%s", text);
            dlce_result_free(result);
            dlce_case_free(input);
            flint_free(text);
        }
        ok(holds, "%s", trials[k].name);
    }
    ok(locals_tried[LOCAL_GAUGE] && locals_tried[LOCAL_FIRST_CLASS] && locals_tried[LOCAL_SECOND_CLASS],
       "each kind of stencil was drawn");
    return done_testing();
}
