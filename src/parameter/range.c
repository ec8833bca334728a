#include "parameter/range.h"

#include "base/random.h"
#include "eigen/real_roots.h"
#include "regions/cells.h"

enum { RANDOM_POINTS = 32, WIDEST_STEP_BITS = 12 };
static const double RESTRICTING_WORK = 1e9;

bool span_holds(span_t span, const qqbar_t x) {
    return (!span.ends[0] || real_root_compare(span.ends[0], x) < 0) &&
           (!span.ends[1] || real_root_compare(x, span.ends[1]) < 0);
}

/* A step of any size from the span's sample, halved until it stays inside. */
static void draw_within(fmpq_t out, span_t span, uint64_t *seed, meter_t *meter) {
    fmpq_t sample, step;
    qqbar_t value;
    fmpq_init(sample);
    fmpq_init(step);
    qqbar_init(value);
    span_sample(sample, span, meter);
    fmpq_set_si(step, (slong)(random_next(seed) % 2001) - 1000, 1);
    fmpq_div_2exp(step, step, random_next(seed) % WIDEST_STEP_BITS);
    do {
        fmpq_div_2exp(step, step, 1);
        fmpq_add(out, sample, step);
        qqbar_set_fmpq(value, out);
    } while (!span_holds(span, value) && meter_work(meter, 1e4));
    fmpq_clear(sample);
    fmpq_clear(step);
    qqbar_clear(value);
}

typedef struct {
    const fmpz_mpoly_struct *f;
    int sign;
    const ring_t *ring;
    meter_t *meter;
} sign_test_t;

static bool lacks_sign(void *context, const fmpq *point) {
    const sign_test_t *test = context;
    return ring_sign(test->f, point, test->ring, test->meter) != test->sign;
}

/* A few points mostly find the sign. Otherwise each cell is tried (lemma:cells). */
bool takes_sign(const fmpz_mpoly_t f, int sign, const space_t *space, meter_t *meter) {
    const ring_t *ring = &space->ring;
    sign_test_t test = {f, sign, ring, meter};
    fmpq *point = _fmpq_vec_init(ring->count);
    uint64_t seed = 1;
    bool lacks = true;
    for (slong k = 0; k < RANDOM_POINTS && lacks && meter_holds(meter); k++) {
        for (slong v = VARIABLE_Z + 1; v < ring->count; v++)
            draw_within(point + v, space->spans[v], &seed, meter);
        lacks = lacks_sign(&test, point);
    }
    walls_t walls = {.ring = ring};
    if (lacks) {
        walls_add(&walls, f, meter);
        walls_project(&walls, VARIABLE_Z + 1, ring->count, space->spans, meter);
        lacks =
            cells_walk(&walls, VARIABLE_Z + 1, ring->count, point, space->spans, lacks_sign, &test, meter);
    }
    walls_clear(&walls);
    _fmpq_vec_clear(point, ring->count);
    return !lacks;
}

static bool set_bound(parameter_t *parameter, int side, const qqbar_t value) {
    surd_t bound;
    if (!surd_init_qqbar(&bound, NULL, value, LIMIT_ALGEBRAIC_DEGREE))
        return false;
    surd_clear(parameter->bounds + side);
    parameter->bounds[side] = bound;
    return parameter->is_bounded[side] = true;
}

/* For a polynomial in this parameter alone, which takes both signs. False unless it is positive on one
 * interval. */
static bool restrict_one(parameter_t *parameter, slong variable, const fmpz_mpoly_t f, const space_t *space,
                         meter_t *meter) {
    const ring_t *ring = &space->ring;
    walls_t walls = {.ring = ring};
    fmpq *point = _fmpq_vec_init(ring->count);
    cuts_t cuts;
    walls_add(&walls, f, meter);
    cuts_init(&cuts, &walls, variable, point, space->spans[variable], meter);
    slong first = -1, last = -1, positive = 0;
    for (slong gap = 0; gap <= cuts.count; gap++) {
        fmpq_set(point + variable, cuts.samples + gap);
        if (ring_sign(f, point, ring, meter) <= 0)
            continue;
        first = positive++ ? first : gap;
        last = gap;
    }
    bool done = meter_holds(meter) && positive == last - first + 1 &&
                (first == 0 || set_bound(parameter, 0, cuts.cuts + first - 1)) &&
                (last == cuts.count || set_bound(parameter, 1, cuts.cuts + last));
    cuts_clear(&cuts);
    walls_clear(&walls);
    _fmpq_vec_clear(point, ring->count);
    return done;
}

dlce_status ranges_restrict(system_t *system, const scalar_t *positive, dlce_error *error) {
    meter_t meter = meter_start(RESTRICTING_WORK, 256);
    space_t space;
    space_init(&space, system, 0, scalar_field(positive));
    fmpz_mpoly_q_t function;
    fmpz_mpoly_q_init(function, space.ring.context);
    space_set_fraction(function, &space, positive);
    fmpz_mpoly_struct *f = fmpz_mpoly_q_numref(function);
    ring_multiply(f, f, fmpz_mpoly_q_denref(function), &space.ring, &meter);
    bool is_possible = takes_sign(f, 1, &space, &meter), is_box = !takes_sign(f, -1, &space, &meter);
    for (slong k = 0; k < system->parameter_count && is_possible && !is_box; k++)
        if (scalar_symbols(positive) == 1U << system->parameters[k].symbol)
            is_box = restrict_one(system->parameters + k, space_variable(&space, k), f, &space, &meter);
    fmpz_mpoly_q_clear(function, space.ring.context);
    space_clear(&space);
    if (!meter_holds(&meter))
        return meter_refuse(&meter, error, "a formula, and keeping that within its range");
    if (!is_possible)
        return fail(error, DLCE_BAD_INPUT, "a formula that is never within its range");
    return is_box
               ? DLCE_OK
               : fail(error, DLCE_UNDECIDED,
                      "a formula that leaves its range, and the limit for keeping it there is one interval "
                      "of one parameter; narrow the other ranges, or take this one away");
}
