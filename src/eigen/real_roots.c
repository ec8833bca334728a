/* Bisection with Descartes' rule of signs. An irreducible polynomial of degree two or more has only simple
 * roots, and none at the end of an interval. */
#include "eigen/real_roots.h"

#include <math.h>

enum { ENCLOSURE_BITS = 192, SECANT_BITS = 8, LEAST_LEAP = 4 };

/* From left * 2^exponent to (left + width) * 2^exponent. */
typedef struct {
    fmpz_t left;
    ulong width;
    slong exponent;
} dyadic_interval_t;

static double height(const fmpz_poly_t f) {
    return (double)FLINT_ABS(fmpz_poly_max_bits(f));
}

bool add_irreducible_factors(fmpz_poly_factor_t factors, const fmpz_poly_t f, meter_t *meter) {
    double n = (double)f->length;
    if (n > 1 && meter_work(meter, n * n * (2000 + 10 * n) + 40 * n * product_work(height(f), height(f)))) {
        fmpz_poly_factor_t found;
        fmpz_poly_factor_init(found);
        fmpz_poly_factor(found, f);
        for (slong k = 0; k < found->num; k++)
            fmpz_poly_factor_insert(factors, found->p + k, found->exp[k]);
        fmpz_poly_factor_clear(found);
    }
    return meter_holds(meter);
}

/* f(numerator * 2^exponent), to this many bits. */
static void evaluate(arb_t out, const fmpz_poly_t f, const fmpz_t numerator, slong exponent, slong bits) {
    arb_t x;
    arb_init(x);
    arb_set_fmpz(x, numerator);
    arb_mul_2exp_si(x, x, exponent);
    slong precision = (slong)fmpz_bits(numerator) + bits + ENCLOSURE_BITS;
    do {
        arb_fmpz_poly_evaluate_arb(out, f, x, precision);
        precision *= 2;
    } while (arb_rel_accuracy_bits(out) < bits);
    arb_clear(x);
}

/* f at both ends of the interval. True if its sign changes there. */
static bool evaluate_ends(arb_ptr ends, const fmpz_poly_t f, const dyadic_interval_t *interval, slong bits) {
    fmpz_t right;
    fmpz_init(right);
    fmpz_add_ui(right, interval->left, interval->width);
    evaluate(ends, f, interval->left, interval->exponent, bits + SECANT_BITS);
    evaluate(ends + 1, f, right, interval->exponent, bits + SECANT_BITS);
    fmpz_clear(right);
    return arb_is_positive(ends) != arb_is_positive(ends + 1);
}

/* Of the 2^bits equal parts of an interval, the one in which the secant is zero. */
static void approx_choose_part(fmpz_t out, arb_srcptr ends, slong bits) {
    arf_t place;
    arf_init(place);
    arf_sub(place, arb_midref(ends), arb_midref(ends + 1), bits + SECANT_BITS, ARF_RND_UP);
    arf_div(place, arb_midref(ends), place, bits + SECANT_BITS, ARF_RND_DOWN);
    arf_mul_2exp_si(place, place, bits);
    arf_get_fmpz(out, place, ARF_RND_FLOOR);
    arf_clear(place);
}

static slong accuracy(const dyadic_interval_t *interval) {
    return (slong)fmpz_bits(interval->left) - (slong)FLINT_BIT_COUNT(interval->width);
}

/* Makes `out` one of the 2^bits equal parts of an interval. */
static void take_part(dyadic_interval_t *out, const dyadic_interval_t *whole, const fmpz_t part, slong bits) {
    fmpz_mul_2exp(out->left, whole->left, (ulong)bits);
    fmpz_addmul_ui(out->left, part, whole->width);
    out->width = whole->width;
    out->exponent = whole->exponent - bits;
}

/* Narrows an interval with one root until it has this many accurate bits. The secant guesses some more of
 * them, and a change of sign proves the guess. Their number doubles after a good guess, and halves after a
 * bad one. */
static void narrow(dyadic_interval_t *interval, const fmpz_poly_t f, slong bits) {
    arb_ptr ends = _arb_vec_init(4), trial_ends = ends + 2;
    dyadic_interval_t trial = {0};
    fmpz_t part;
    fmpz_init(part);
    slong step = FLINT_MAX(1, accuracy(interval) / 2);
    evaluate_ends(ends, f, interval, step);
    while (accuracy(interval) < bits) {
        if (accuracy(interval) > 0)
            step = FLINT_MIN(step, bits - accuracy(interval));
        approx_choose_part(part, ends, step);
        take_part(&trial, interval, part, step);
        bool found = evaluate_ends(trial_ends, f, &trial, 2 * step);
        if (!found && step == 1) { /* then it is the other half */
            fmpz_set_ui(part, fmpz_is_zero(part));
            take_part(&trial, interval, part, step);
            found = evaluate_ends(trial_ends, f, &trial, step);
        }
        if (found) {
            fmpz_swap(interval->left, trial.left);
            interval->exponent = trial.exponent;
            _arb_vec_swap(ends, trial_ends, 2);
        }
        step = found ? 2 * step : step / 2;
    }
    _arb_vec_clear(ends, 4);
    fmpz_clear(trial.left);
    fmpz_clear(part);
}

static void get_ball(arb_t out, const dyadic_interval_t *interval) {
    arb_set_fmpz(out, interval->left);
    arb_mul_2exp_si(out, out, 1);
    arb_add_ui(out, out, interval->width, ARF_PREC_EXACT);
    mag_set_ui(arb_radref(out), interval->width);
    arb_mul_2exp_si(out, out, interval->exponent - 1);
}

/* The largest interval of whole multiples of a small power of two within the ball. */
static void init_within(dyadic_interval_t *out, const arb_t ball) {
    arf_t end;
    fmpz_t right;
    arf_init(end);
    fmpz_init(right);
    *out = (dyadic_interval_t){.exponent = fmpz_get_si(MAG_EXPREF(arb_radref(ball))) - MAG_BITS + 2};
    arb_get_lbound_arf(end, ball, ARF_PREC_EXACT);
    arf_mul_2exp_si(end, end, -out->exponent);
    arf_get_fmpz(out->left, end, ARF_RND_CEIL);
    arb_get_ubound_arf(end, ball, ARF_PREC_EXACT);
    arf_mul_2exp_si(end, end, -out->exponent);
    arf_get_fmpz(right, end, ARF_RND_FLOOR);
    fmpz_sub(right, right, out->left);
    out->width = fmpz_get_ui(right);
    arf_clear(end);
    fmpz_clear(right);
}

/* The enclosure of x holds no other root, so a change of sign within it is at x. */
void real_root_enclose(arb_t out, const qqbar_t x, slong precision) {
    const arb_struct *known = acb_realref(QQBAR_ENCLOSURE(x));
    if (qqbar_is_rational(x)) {
        arb_fmpz_div_fmpz(out, QQBAR_COEFFS(x), QQBAR_COEFFS(x) + 1, precision);
        arb_neg(out, out);
        return;
    }
    arb_set(out, known);
    if (arb_rel_accuracy_bits(known) >= precision)
        return;
    dyadic_interval_t interval;
    arb_ptr ends = _arb_vec_init(2);
    init_within(&interval, known);
    if (evaluate_ends(ends, QQBAR_POLY(x), &interval, 0)) {
        narrow(&interval, QQBAR_POLY(x), precision + 2);
        get_ball(out, &interval);
    } else {
        qqbar_get_arb(out, x, precision);
    }
    _arb_vec_clear(ends, 2);
    fmpz_clear(interval.left);
}

/* A root of the same polynomial that lies in the other's enclosure is the other. */
int real_root_compare(const qqbar_t x, const qqbar_t y) {
    bool conjugate = fmpz_poly_equal(QQBAR_POLY(x), QQBAR_POLY(y));
    if (conjugate && (qqbar_is_rational(x) || acb_equal(QQBAR_ENCLOSURE(x), QQBAR_ENCLOSURE(y))))
        return 0;
    arb_ptr balls = _arb_vec_init(2);
    int order = 0;
    for (slong bits = FLINT_BITS; order == 0; bits *= 2) {
        real_root_enclose(balls, x, bits);
        real_root_enclose(balls + 1, y, bits);
        if (conjugate && (arb_contains(acb_realref(QQBAR_ENCLOSURE(x)), balls + 1) ||
                          arb_contains(acb_realref(QQBAR_ENCLOSURE(y)), balls)))
            break;
        order = arb_gt(balls, balls + 1) - arb_lt(balls, balls + 1);
    }
    _arb_vec_clear(balls, 2);
    return order;
}

/* Calcium refines a number by Newton's method, if the derivative on its ball is nearly as accurate as the
 * ball. Otherwise it searches for all complex roots, which may never end when some lie close together. */
static bool suits_newton(const arb_t ball, const fmpz_poly_t f) {
    slong bits = arb_rel_accuracy_bits(ball);
    fmpz_poly_t derivative;
    arb_t slope;
    fmpz_poly_init(derivative);
    arb_init(slope);
    fmpz_poly_derivative(derivative, f);
    arb_fmpz_poly_evaluate_arb(slope, derivative, ball, 2 * bits);
    bool suits = 3 * arb_rel_accuracy_bits(slope) >= 2 * bits;
    fmpz_poly_clear(derivative);
    arb_clear(slope);
    return suits;
}

/* The interval holds exactly one root. */
static void set_root(qqbar_t out, const fmpz_poly_t f, dyadic_interval_t *interval, meter_t *meter) {
    arb_ptr ball = acb_realref(QQBAR_ENCLOSURE(out));
    fmpz_poly_set(QQBAR_POLY(out), f);
    slong bits = FLINT_MAX(ENCLOSURE_BITS, accuracy(interval));
    do {
        narrow(interval, f, bits);
        get_ball(ball, interval);
        bits *= 2;
    } while (meter_work(meter, 30 * (double)f->length * product_work((double)bits, (double)bits)) &&
             !suits_newton(ball, f));
}

static qqbar_ptr append_zero(qqbar_ptr *roots, slong *count) {
    *roots = grow(*roots, *count, sizeof(qqbar_struct));
    qqbar_init(*roots + *count);
    return *roots + (*count)++;
}

/* An interval of width one, while its roots are sought. */
typedef struct {
    dyadic_interval_t place;
    fmpz_poly_t scaled; /* its roots in (0, 1) stand for those in the interval */
    slong changes;      /* of sign: at least the number of those roots, and equal to it if it is 0 or 1 */
    slong leap;         /* the bits that the next guess should gain; 0 where the roots are no cluster */
} piece_t;

typedef struct {
    piece_t *items;
    slong count;
} pieces_t;

static void piece_clear(piece_t *piece) {
    fmpz_clear(piece->place.left);
    fmpz_poly_clear(piece->scaled);
}

static void pieces_clear(pieces_t *pieces) {
    for (slong k = 0; k < pieces->count; k++)
        piece_clear(pieces->items + k);
    flint_free(pieces->items);
}

/* Takes the piece. */
static void push(pieces_t *pieces, piece_t *piece) {
    if (piece->changes == 0) {
        piece_clear(piece);
        return;
    }
    pieces->items = grow(pieces->items, pieces->count, sizeof *piece);
    pieces->items[pieces->count++] = *piece;
}

static slong sign_changes(const fmpz_poly_t f) {
    fmpz_poly_t g;
    fmpz_poly_init(g);
    fmpz_poly_reverse(g, f, f->length);
    fmpz_poly_taylor_shift(g, g, &(fmpz){1});
    slong changes = 0;
    for (slong k = 0, last = 0; k < g->length; k++) {
        int sign = fmpz_sgn(g->coeffs + k);
        changes += sign * last < 0;
        last = sign ? sign : last;
    }
    fmpz_poly_clear(g);
    return changes;
}

/* One of the 2^bits equal parts of a piece. It is empty when the meter fails. */
static void piece_init_part(piece_t *out, const piece_t *whole, const fmpz_t part, slong bits,
                            meter_t *meter) {
    double n = (double)whole->scaled->length, size = height(whole->scaled) + n * fabs((double)bits);
    *out = (piece_t){0};
    fmpz_poly_init(out->scaled);
    if (!meter_work(meter, n * n * (product_work(size, (double)fmpz_bits(part)) + size / FLINT_BITS)))
        return;
    take_part(&out->place, &whole->place, part, FLINT_MAX(bits, 0));
    out->place.exponent = whole->place.exponent - bits;
    fmpz_poly_set(out->scaled, whole->scaled);
    _fmpz_poly_scale_2exp(out->scaled->coeffs, out->scaled->length, -bits);
    fmpz_poly_taylor_shift(out->scaled, out->scaled, part);
    out->changes = sign_changes(out->scaled);
}

/* The part in which Newton's step from one end lands, if all the piece's roots were one multiple root. */
static void approx_find_cluster(fmpz_t part, const piece_t *piece, slong end) {
    fmpz_t slope, last;
    fmpz_init(slope);
    fmpz_init(last);
    fmpz_zero(part);
    for (slong k = 0; k < (end ? piece->scaled->length : 2); k++) {
        fmpz_addmul_ui(part, piece->scaled->coeffs + k, end || k == 0);
        fmpz_addmul_ui(slope, piece->scaled->coeffs + k, (ulong)k);
    }
    fmpz_mul_si(part, part, -piece->changes);
    fmpz_addmul_ui(part, slope, (ulong)end);
    fmpz_mul_2exp(part, part, (ulong)piece->leap);
    if (fmpz_is_zero(slope))
        fmpz_zero(part);
    else
        fmpz_fdiv_q(part, part, slope);
    fmpz_setbit(last, (ulong)piece->leap);
    fmpz_sub_ui(last, last, 1);
    if (fmpz_sgn(part) < 0)
        fmpz_zero(part);
    if (fmpz_cmp(part, last) > 0)
        fmpz_set(part, last);
    fmpz_clear(slope);
    fmpz_clear(last);
}

/* The changes of disjoint parts add up to at most those of the whole. So a part that has them all has every
 * root. The leaps double, so roots that share b bits take about log b steps. */
static bool leap_to_cluster(pieces_t *open, const piece_t *piece, meter_t *meter) {
    fmpz_t part;
    fmpz_init(part);
    bool found = false;
    for (slong end = 0; end < 2 && !found; end++) {
        piece_t guess;
        approx_find_cluster(part, piece, end);
        piece_init_part(&guess, piece, part, piece->leap, meter);
        found = guess.changes == piece->changes;
        guess.changes *= found;
        guess.leap = 2 * piece->leap;
        push(open, &guess);
    }
    fmpz_clear(part);
    return found;
}

/* A piece for each root between -2^exponent and 2^exponent. For pieces_clear. */
static pieces_t isolate(const fmpz_poly_t f, slong exponent, meter_t *meter) {
    pieces_t open = {0}, isolating = {0};
    piece_t piece, half;
    for (fmpz side = -1; side <= 0; side++) {
        piece_init_part(&half, &(piece_t){.place.width = 1, .scaled = {*f}}, &side, -exponent, meter);
        push(&open, &half);
    }
    while (open.count > 0 && meter_holds(meter)) {
        piece = open.items[--open.count];
        if (piece.changes == 1) {
            fmpz_poly_realloc(piece.scaled, 0);
            push(&isolating, &piece);
            continue;
        }
        bool leapt = piece.leap >= LEAST_LEAP && leap_to_cluster(&open, &piece, meter);
        for (fmpz side = 0; side <= 1 && !leapt; side++) {
            piece_init_part(&half, &piece, &side, 1, meter);
            if (half.changes == piece.changes)
                half.leap = piece.leap < LEAST_LEAP ? piece.leap + 1 : piece.leap / 2;
            push(&open, &half);
        }
        piece_clear(&piece);
    }
    pieces_clear(&open);
    return isolating;
}

bool append_real_roots(qqbar_ptr *roots, slong *count, const fmpz_poly_t polynomial, meter_t *meter) {
    if (fmpz_poly_degree(polynomial) == 1) {
        qqbar_roots_fmpz_poly(append_zero(roots, count), polynomial, QQBAR_ROOTS_IRREDUCIBLE);
        return meter_holds(meter);
    }
    fmpz_t bound;
    fmpz_init(bound);
    fmpz_poly_bound_roots(bound, polynomial);
    pieces_t found = isolate(polynomial, (slong)fmpz_bits(bound), meter);
    for (slong k = 0; k < found.count && meter_holds(meter); k++)
        set_root(append_zero(roots, count), polynomial, &found.items[k].place, meter);
    pieces_clear(&found);
    fmpz_clear(bound);
    return meter_holds(meter);
}

slong roots_within_two(const fmpz_poly_t polynomial, meter_t *meter) {
    if (fmpz_poly_degree(polynomial) == 1)
        return fmpz_cmp2abs(polynomial->coeffs, polynomial->coeffs + 1) < 0;
    pieces_t found = isolate(polynomial, 1, meter);
    slong count = found.count;
    pieces_clear(&found);
    return count;
}
