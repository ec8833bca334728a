#include "write/subjects/certificate_roots.h"

#include "eigen/circle.h"
#include "families/repetition.h"
#include "stability/frequencies.h"
#include "write/subjects/certificate_stability.h"
#include "write/subjects/members.h"

#include <math.h>
#include <stdlib.h>

/* A centre has this many places more than its radius, which is enough for lemma:disc at any degree. */
enum { CENTRE_PLACES = 5, LIMIT_GROWTH_BITS = 1 << 21 };

/* A monic factor over the case's field, of one of the irreducible rational ones. */
typedef struct {
    fmpq_poly_t polynomial;
    slong irreducible;
} circle_factor_t;

typedef struct {
    slong factor;
    scientific_t re, im, rad, frequency;
    fmpq_t x, y, radius; /* the first three again */
    fmpq_t over_pi;      /* the frequency, exactly; or zero */
    bool is_on_circle;
} disc_t;

typedef struct {
    const draft_t *draft;
    const surd_field_t *field;
    const stability_t *stability;
    circle_factor_t *factors;
    disc_t *discs;
    slong factor_count, disc_count;
} roots_writer_t;

/* The radius of a disc is at most its modulus over 10 to this. The growth takes a power of it. */
static slong least_places(const dlce_result *result) {
    return result->digits + 4 + (slong)n_clog((ulong)result->repetition->stability->repeats, 10);
}

/* Horner's rule at each centre, in exact arithmetic, and a series for each frequency. */
static double checker_work(const dlce_result *result, slong places) {
    const fmpz_poly_factor_struct *minimal = result->repetition->stability->cyclic.minimal;
    double words = (double)(places + CENTRE_PLACES) / 19 + 0.5, work = 0;
    for (const fmpz_poly_struct *f = minimal->p; f < minimal->p + minimal->num; f++) {
        double degree = (double)f->length, bits = (double)FLINT_ABS(fmpz_poly_max_bits(f));
        work += degree * degree * degree * words * (5 * words + bits / FLINT_BITS + 2) / 2 +
                5 * degree * (double)places * words * words;
    }
    return work;
}

static dlce_status check_places(const dlce_result *result, slong places, dlce_error *error) {
    if (arf_cmpabs_2exp_si(arb_midref(result->repetition->stability->growth), LIMIT_GROWTH_BITS) > 0)
        return fail(error, DLCE_UNDECIDED, "the growth is past the limit of 2^%d", LIMIT_GROWTH_BITS);
    return check_work(checker_work(result, places), error);
}

dlce_status check_roots(const dlce_result *result, dlce_error *error) {
    dlce_status status = check_period_map(result, error);
    return status == DLCE_OK ? check_places(result, least_places(result), error) : status;
}

static fmpq_poly_struct *add_factor(roots_writer_t *writer, slong irreducible) {
    circle_factor_t *factor = writer->factors + writer->factor_count++;
    fmpq_poly_init(factor->polynomial);
    factor->irreducible = irreducible;
    return factor->polynomial;
}

/* How often factor j divides f. First it sheds, as new factors, the roots that f has less often than others.
 */
static slong exponent_in(roots_writer_t *writer, slong j, const fmpq_poly_t f) {
    fmpq_poly_struct *g = writer->factors[j].polynomial;
    fmpq_poly_t rest, common;
    fmpq_poly_init(rest);
    fmpq_poly_init(common);
    fmpq_poly_set(rest, f);
    slong exponent = 0;
    for (field_poly_gcd(common, writer->field, rest, g); !fmpq_poly_is_one(common);
         field_poly_gcd(common, writer->field, rest, g), exponent++) {
        if (!fmpq_poly_equal(common, g))
            field_poly_quotient(add_factor(writer, writer->factors[j].irreducible), writer->field, g, common);
        fmpq_poly_set(g, common);
        field_poly_quotient(rest, writer->field, rest, g);
    }
    fmpq_poly_clear(rest);
    fmpq_poly_clear(common);
    return exponent;
}

/* Over a field the first summand has all the roots, and the rest of an irreducible factor are those of the
 * conjugate systems. */
static void find_factors(roots_writer_t *writer) {
    const fmpz_poly_factor_struct *minimal = writer->stability->cyclic.minimal;
    const draft_t *draft = writer->draft;
    writer->factors = allocate(writer->stability->dimension + minimal->num, sizeof(circle_factor_t));
    for (slong k = 0; k < minimal->num; k++) {
        fmpq_poly_struct *g = add_factor(writer, k);
        field_poly_set_monic(g, writer->field, minimal->p + k);
        if (writer->field)
            field_poly_gcd(g, writer->field, g, draft->summands);
        if (fmpq_poly_is_one(g))
            fmpq_poly_clear(writer->factors[--writer->factor_count].polynomial);
    }
    for (slong j = 0; j < writer->factor_count && writer->field; j++)
        for (slong s = 0; s < draft->summand_count; s++)
            exponent_in(writer, j, draft->summands + s);
}

static void add_disc(roots_writer_t *writer, slong factor, const acb_t z, slong places, slong precision) {
    disc_t *disc = writer->discs + writer->disc_count++;
    arb_t x, rad;
    arb_init(x);
    arb_init(rad);
    acb_abs(x, z, precision);
    *disc = (disc_t){.factor = factor, .rad = {1, decimal_exponent(x) - places}};
    scientific_round(&disc->re, acb_realref(z), disc->rad.exponent - CENTRE_PLACES);
    scientific_round(&disc->im, acb_imagref(z), disc->rad.exponent - CENTRE_PLACES);
    fmpq *exact[] = {disc->x, disc->y, disc->radius};
    const scientific_t *parts[] = {&disc->re, &disc->im, &disc->rad};
    for (slong k = 0; k < COUNT_OF(parts); k++) {
        fmpq_init(exact[k]);
        scientific_get(exact[k], parts[k]);
    }
    arb_set_fmpq(rad, disc->radius, precision);
    arb_add_error(x, rad);
    disc->is_on_circle = arb_contains_si(x, 1); /* once the discs are far apart, as in lemma:roots */
    acb_arg(x, z, precision);
    scientific_round(&disc->frequency, x, -writer->draft->result->digits - 2);
    fmpq_init(disc->over_pi);
    frequency_t frequency = {{*x}, .root = &(eigenvalue_t){.factor = writer->factors[factor].irreducible}};
    if (!frequency_over_pi(disc->over_pi, &frequency, writer->stability) ||
        fmpz_get_d(fmpq_denref(disc->over_pi)) > pow(10, (double)FLINT_MIN(writer->draft->result->digits, 7)))
        fmpq_zero(disc->over_pi);
    arb_clear(x);
    arb_clear(rad);
}

/* False unless the roots of the irreducible factor come out accurate, and exactly as many may be those of
 * factor j as it has. */
static bool add_discs(roots_writer_t *writer, slong j, slong places, meter_t *meter) {
    const circle_factor_t *factor = writer->factors + j;
    const fmpz_poly_struct *f = writer->stability->cyclic.minimal->p + factor->irreducible;
    slong degree = fmpz_poly_degree(f), left = field_poly_degree(writer->field, factor->polynomial);
    slong precision = 4 * (places + CENTRE_PLACES) + FLINT_BITS / 2;
    bool has_all = left == degree;
    acb_ptr roots = _acb_vec_init(degree);
    acb_poly_t balls;
    acb_t value;
    acb_poly_init(balls);
    acb_init(value);
    field_poly_get_balls(balls, writer->field, factor->polynomial, precision);
    bool enclosed = enclose_roots(roots, f, roots_on_circle(f, meter), precision, meter);
    for (acb_srcptr z = roots; z < roots + degree && enclosed; z++) {
        enclosed = acb_rel_accuracy_bits(z) >= 7 * (places + CENTRE_PLACES + 2) / 2;
        if (!has_all)
            acb_poly_evaluate(value, balls, z, precision);
        if (acb_contains_zero(value) && left-- > 0 && arb_is_nonnegative(acb_imagref(z)))
            add_disc(writer, j, z, places, precision);
    }
    _acb_vec_clear(roots, degree);
    acb_poly_clear(balls);
    acb_clear(value);
    return enclosed && left == 0;
}

static void forget_discs(roots_writer_t *writer) {
    for (; writer->disc_count > 0; writer->disc_count--) {
        disc_t *disc = writer->discs + writer->disc_count - 1;
        fmpz_clear(&disc->re.mantissa);
        fmpz_clear(&disc->im.mantissa);
        fmpz_clear(&disc->frequency.mantissa);
        fmpq_clear(disc->x);
        fmpq_clear(disc->y);
        fmpq_clear(disc->radius);
        fmpq_clear(disc->over_pi);
    }
}

static int from_the_right(const void *a, const void *b) {
    return fmpq_cmp(((const disc_t *)b)->x, ((const disc_t *)a)->x);
}

/* Whether a and b differ by more than `room`. */
static bool is_far(const fmpq_t a, const fmpq_t b, const fmpq_t room) {
    fmpq_t gap;
    fmpq_init(gap);
    fmpq_sub(gap, a, b);
    fmpq_abs(gap, gap);
    bool far = fmpq_cmp(gap, room) > 0;
    fmpq_clear(gap);
    return far;
}

/* From each other and from their conjugates. Discs that are near each other have radii within a factor of
 * 100. */
static bool discs_are_apart(const roots_writer_t *writer) {
    fmpq_t room;
    fmpq_init(room);
    slong count = 0;
    bool apart = true;
    for (const disc_t *a = writer->discs; a < writer->discs + writer->disc_count && apart; a++) {
        fmpq_mul_si(room, a->radius, 1000);
        apart = fmpq_is_zero(a->y) || fmpq_cmp(a->y, room) > 0;
        count += fmpq_is_zero(a->y) ? 1 : 2;
        for (const disc_t *b = a + 1; b < writer->discs + writer->disc_count && !is_far(a->x, b->x, room);
             b++)
            apart = apart && is_far(a->y, b->y, room);
    }
    for (slong j = 0; j < writer->factor_count; j++)
        count -= field_poly_degree(writer->field, writer->factors[j].polynomial);
    fmpq_clear(room);
    return apart && count == 0;
}

static dlce_status find_discs(roots_writer_t *writer, dlce_error *error) {
    const dlce_result *result = writer->draft->result;
    meter_t meter = meter_for_display();
    writer->discs = allocate(writer->stability->dimension, sizeof(disc_t));
    for (slong places = least_places(result); check_places(result, places, error) == DLCE_OK; places *= 2) {
        bool found = true;
        forget_discs(writer);
        for (slong j = 0; j < writer->factor_count && found; j++)
            found = add_discs(writer, j, places, &meter);
        if (!meter_holds(&meter))
            return meter_refuse(&meter, error, "telling the roots apart");
        qsort(writer->discs, (size_t)writer->disc_count, sizeof(disc_t), from_the_right);
        if (found && discs_are_apart(writer))
            return DLCE_OK;
    }
    return DLCE_UNDECIDED;
}

static void write_growth(FILE *out, const arb_t growth, slong digits) {
    scientific_t mid = {0}, rad = {5, decimal_exponent(growth) - digits - 1};
    scientific_round(&mid, growth, rad.exponent - 1);
    write_scientific(out, ",\n  \"growth\": {\"mid\": ", &mid);
    write_scientific(out, ", \"rad\": ", &rad);
    fputc('}', out);
    fmpz_clear(&mid.mantissa);
}

static void write_roots(roots_writer_t *writer) {
    const draft_t *draft = writer->draft;
    FILE *out = draft->out;
    fputs(",\n\"roots\": { \"factors\": [", out);
    for (slong j = 0; j < writer->factor_count; j++)
        write_polynomial(out, j > 0 ? ", " : "", writer->field, writer->factors[j].polynomial);
    fputs("],\n  \"powers\": [", out);
    for (slong s = 0; s < draft->summand_count; s++) {
        for (slong j = 0; j < writer->factor_count; j++)
            fprintf(out, "%s%ld",
                    j > 0   ? ","
                    : s > 0 ? ", ["
                            : "[",
                    exponent_in(writer, j, draft->summands + s));
        fputc(']', out);
    }
    fputs("],\n  \"discs\": [", out);
    for (const disc_t *disc = writer->discs; disc < writer->discs + writer->disc_count; disc++) {
        fprintf(out, "%s\n    {\"factor\": %ld", disc > writer->discs ? "," : "", disc->factor);
        write_scientific(out, ", \"re\": ", &disc->re);
        write_scientific(out, ", \"im\": ", &disc->im);
        write_scientific(out, ", \"rad\": ", &disc->rad);
        if (disc->is_on_circle)
            write_scientific(out, ", \"frequency\": ", &disc->frequency);
        if (!fmpq_is_zero(disc->over_pi))
            write_rational(out, ", \"over_pi\": ", disc->over_pi);
        fputc('}', out);
    }
    fputc(']', out);
    if (writer->stability->verdict == VERDICT_EXPONENTIAL)
        write_growth(out, writer->stability->growth, draft->result->digits);
    fputc('}', out);
}

dlce_status certificate_roots(draft_t *draft, dlce_error *error) {
    if (!draft->summands)
        return fail(error, DLCE_UNDECIDED, "they need the map");
    roots_writer_t writer = {.draft = draft,
                             .field = draft->result->input->system.field,
                             .stability = draft->result->repetition->stability};
    find_factors(&writer);
    dlce_status status = find_discs(&writer, error);
    if (status == DLCE_OK)
        write_roots(&writer);
    forget_discs(&writer);
    for (slong j = 0; j < writer.factor_count; j++)
        fmpq_poly_clear(writer.factors[j].polynomial);
    flint_free(writer.factors);
    flint_free(writer.discs);
    return status;
}
