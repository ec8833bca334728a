#include "read/scan/number.h"

#include "read/scan/limits.h"

void number_init(number_t *x, slong value) {
    scalar_init(&x->value);
    fmpz_set_si(fmpq_numref(x->rational), value);
    x->place = NO_PLACE;
}

void number_init_copy(number_t *x, const number_t *y) {
    number_init(x, 0);
    number_set(x, y);
}

void number_clear(number_t *x) {
    scalar_clear(&x->value);
}

void number_swap(number_t *x, number_t *y) {
    number_t old_x = *x;
    *x = *y;
    *y = old_x;
}

void number_set(number_t *x, const number_t *y) {
    scalar_set(&x->value, &y->value);
    x->place = y->place;
}

void number_negate(number_t *x) {
    scalar_neg(&x->value, &x->value);
}

void multiply_by_symbol(scalar_t *x, int symbol, slong exponent) {
    scalar_t base;
    scalar_init(&base);
    scalar_set_symbol(&base, symbol);
    for (slong k = 0; k < FLINT_ABS(exponent); k++)
        (exponent > 0 ? scalar_mul : scalar_div)(x, x, &base);
    scalar_clear(&base);
}

int number_sign(const number_t *x) {
    if (number_is_rational(x))
        return fmpq_sgn(x->rational);
    surd_t value;
    scalar_init_surd(&value, &x->value);
    int sign = surd_sign(&value);
    surd_clear(&value);
    return sign;
}

bool number_refuse_pi(scanner_t *scanner, const char *at, const number_t *x) {
    return number_is_rational(x) || !(scalar_symbols(&x->value) >> SYMBOL_PI & 1) ||
           scan_fail(
               scanner, at,
               "pi is irrational and no root of a polynomial, so it is exact here only within cos, sin or "
               "tan. Declare it as a parameter, which gives the counts at every value; or round it, which "
               "may change ranks");
}

bool refuse_large_field(scanner_t *scanner, const char *at, bool of_square_roots) {
    return of_square_roots
               ? scan_limit(scanner, at, "this is past the limit of %d independent square roots",
                            LIMIT_RADICALS)
               : scan_limit(scanner, at, "with this, the irrational numbers are past the limit of degree %d",
                            LIMIT_ALGEBRAIC_DEGREE);
}

static bool refuse_long_radicals(scanner_t *scanner, const char *at) {
    return scan_limit(scanner, at,
                      "the numbers in this expression with roots are past the limit on their length");
}

static slong term_count(const scalar_t *x) {
    return x->sum ? x->sum->count : 1;
}

/* Of the integers that are written for one without symbols. */
static slong written_bits(const scalar_t *x) {
    slong bits = scalar_size(x).bits;
    for (slong k = 0; scalar_field(x) && k < x->sum->count; k++)
        bits = FLINT_MAX(bits, (slong)fmpz_bits(x->sum->field->inside + x->sum->terms[k].place));
    return bits;
}

/* Calcium factors a polynomial of this degree, and isolates its roots. That takes minutes when they crowd
 * together, as those of 10^5000 + sqrt(2) do; short coefficients keep them apart. Those of a single term are
 * spread round a circle. */
static bool afford_polynomial(scanner_t *scanner, const char *at, const surd_t *x, slong order) {
    bool is_spread = surd_term_count(x) == 1;
    slong own = is_spread && x->field && x->field->is_plain ? 2 : field_degree(x->field);
    slong degree = order * own, bits = surd_bits(x) * own;
    if (own > LIMIT_ALGEBRAIC_DEGREE)
        return refuse_large_field(scanner, at, false);
    if (bits > LIMIT_RADICAL_BITS || (!is_spread && bits > LIMIT_SUM_BITS * degree))
        return refuse_long_radicals(scanner, at);
    return scan_spend(scanner, at, own * (own * own + bits * (is_spread ? own : bits)) / 8);
}

/* In the least field that its terms need. */
static void init_alone(surd_t *out, const scalar_t *x) {
    surd_t within;
    scalar_init_surd(&within, x);
    surd_init_within(out, NULL, &within, LIMIT_FIELD_DEGREE);
    surd_clear(&within);
}

bool number_get_qqbar(scanner_t *scanner, const char *at, qqbar_t out, const number_t *x) {
    if (number_is_rational(x)) {
        qqbar_set_fmpq(out, x->rational);
        return true;
    }
    surd_t value;
    init_alone(&value, &x->value);
    bool done = afford_polynomial(scanner, at, &value, 1);
    if (done)
        surd_get_qqbar(out, &value);
    surd_clear(&value);
    return done;
}

/* A dispersion relation is held in half angles, over a common denominator, which raises its degree. */
static int most_degree(const scanner_t *scanner) {
    return LIMIT_FUNCTION_DEGREE * (scanner->reads_angles ? 4 : 1);
}

static bool refuse_long_function(scanner_t *scanner, const char *at) {
    return scan_limit(scanner, at,
                      "this function of a parameter is past the limit of degree %d, with %d terms and "
                      "coefficients of %d bits",
                      most_degree(scanner), LIMIT_FUNCTION_TERMS, LIMIT_RADICAL_BITS);
}

/* For a result that is not made of rationals alone. `work` was the field_work() before it. */
static bool afford_result(scanner_t *scanner, const char *at, const scalar_t *x, slong work) {
    slong count = term_count(x), bits = written_bits(x);
    work = field_work() - work;
    if (!scalar_symbols(x))
        return (bits <= LIMIT_RADICAL_BITS || refuse_long_radicals(scanner, at)) &&
               scan_spend(scanner, at, work + count * count * (count + bits) / 8);
    scalar_size_t size = scalar_size(x);
    if (size.degree > most_degree(scanner) || size.length > LIMIT_FUNCTION_TERMS || bits > LIMIT_RADICAL_BITS)
        return refuse_long_function(scanner, at);
    return scan_spend(scanner, at, work + FLINT_MAX(size.degree + 1, size.length) * bits);
}

/* The inverse of a sum has the product of all its conjugates for a denominator. */
static bool afford_inverse(scanner_t *scanner, const char *at, const scalar_t *x) {
    slong count = term_count(x), bits = written_bits(x);
    unsigned symbols = scalar_symbols(x);
    if (count == 1)
        return true;
    if (bits * count > LIMIT_RADICAL_BITS)
        return refuse_long_radicals(scanner, at);
    slong conjugates = field_degree(x->sum->field), terms = 1; /* at most, of that denominator */
    slong degree = scalar_size(x).degree * conjugates;
    for (slong k = 1; symbols && terms <= LIMIT_FUNCTION_TERMS; symbols &= symbols - 1, k++)
        terms = terms * (degree + k) / k;
    if (degree > LIMIT_FUNCTION_DEGREE || terms > LIMIT_FUNCTION_TERMS)
        return refuse_long_function(scanner, at);
    return scan_spend(scanner, at, terms * bits << FLINT_MIN(2 * count, 12));
}

static bool apply_to_scalars(scanner_t *scanner, const char *at, scalar_t *x, char operation,
                             const scalar_t *y) {
    slong work = field_work();
    bool of_square_roots = field_is_plain(scalar_field(x)) && field_is_plain(scalar_field(y));
    if (operation == '/' && !afford_inverse(scanner, at, y))
        return false;
    if (scalar_symbols(x) && y->sum &&
        !scan_spend(scanner, at, scalar_size(x).length * scalar_size(y).length / 8))
        return false;
    bool fits = (operation == '+'   ? scalar_add
                 : operation == '-' ? scalar_sub
                 : operation == '*' ? scalar_mul
                                    : scalar_div)(x, x, y);
    return fits ? afford_result(scanner, at, x, work) : refuse_large_field(scanner, at, of_square_roots);
}

static bool apply_arithmetic(scanner_t *scanner, const char *at, number_t *x, char operation,
                             const number_t *y) {
    if (operation == '/' && number_is_zero(y))
        return scan_fail(scanner, at, "division by zero");
    if (!number_is_rational(x) || !number_is_rational(y))
        return apply_to_scalars(scanner, at, &x->value, operation, &y->value);
    if (operation == '+')
        fmpq_add(x->rational, x->rational, y->rational);
    else if (operation == '-')
        fmpq_sub(x->rational, x->rational, y->rational);
    else if (operation == '*')
        fmpq_mul(x->rational, x->rational, y->rational);
    else
        fmpq_div(x->rational, x->rational, y->rational);
    if (!COEFF_IS_MPZ(*fmpq_numref(x->rational)) && !COEFF_IS_MPZ(*fmpq_denref(x->rational))) /* two words */
        return true;
    if (fmpq_height_bits(x->rational) > LIMIT_NUMBER_BITS)
        return scan_limit(scanner, at, "this result is past the limit of %d bits", LIMIT_NUMBER_BITS);
    return scan_spend_on(scanner, at, x->rational);
}

static bool afford_radical(scanner_t *scanner, const char *at, const surd_t *radicand, slong order) {
    enum { SMALL_BITS = 16, FACTORING_COST = 4096 };
    if (radicand->field || order > 2)
        return afford_polynomial(scanner, at, radicand, order);
    slong bits = (slong)fmpq_height_bits(radicand->coordinates);
    if (bits > LIMIT_RADICAL_BITS)
        return refuse_long_radicals(scanner, at);
    return bits <= SMALL_BITS || scan_spend(scanner, at, FACTORING_COST + bits);
}

static bool take_radical(scanner_t *scanner, const char *at, number_t *x, slong order) {
    if (!number_refuse_pi(scanner, at, x))
        return false;
    if (scalar_symbols(&x->value))
        return scan_fail(scanner, at,
                         "a parameter cannot stand under a %sroot, unless --set gives it a value",
                         order == 2 ? "square " : "");
    if (number_is_zero(x))
        return true;
    slong work = field_work();
    surd_t radicand, root = {0};
    init_alone(&radicand, &x->value);
    bool done =
        afford_radical(scanner, at, &radicand, order) &&
        (surd_sign(&radicand) > 0 ||
         scan_fail(scanner, at, "%s",
                   order == 2 ? "the square root of a negative number is not real"
                              : "languages disagree about the root of a negative number; write -(a^b)")) &&
        (surd_init_radical(&root, &radicand, order, LIMIT_ALGEBRAIC_DEGREE) ||
         refuse_large_field(scanner, at, false));
    scalar_set_surd(&x->value, &root);
    surd_clear(&radicand);
    surd_clear(&root);
    return done && afford_result(scanner, at, &x->value, work);
}

/* By repeated squaring, so that the limits are met before a huge result is formed. */
static bool apply_power(scanner_t *scanner, const char *at, number_t *x, const number_t *y) {
    const fmpz *top = fmpq_numref(y->rational), *bottom = fmpq_denref(y->rational);
    if (!number_is_rational(y) || fmpz_cmp_ui(bottom, LIMIT_ALGEBRAIC_DEGREE) > 0)
        return scan_fail(
            scanner, at,
            "an exponent must be an integer, or a fraction such as (1/3) with a denominator up to %d",
            LIMIT_ALGEBRAIC_DEGREE);
    if (fmpz_cmp_si(top, LIMIT_EXPONENT) > 0 || fmpz_cmp_si(top, -LIMIT_EXPONENT) < 0)
        return scan_limit(scanner, at, "this exponent is past the limit of %d", LIMIT_EXPONENT);
    bool done = fmpz_is_one(bottom) || take_radical(scanner, at, x, fmpz_get_si(bottom));
    number_t square = *x;
    number_init(x, 1);
    for (slong left = FLINT_ABS(fmpz_get_si(top)); done && left > 0; left /= 2) {
        if (left % 2)
            done = apply_arithmetic(scanner, at, x, fmpz_sgn(top) < 0 ? '/' : '*', &square);
        if (done && left > 1)
            done = apply_arithmetic(scanner, at, &square, '*', &square);
    }
    number_clear(&square);
    return done;
}

bool number_apply(scanner_t *scanner, const char *at, number_t *x, char operation, const number_t *y) {
    x->place = NO_PLACE;
    return operation == '^' ? apply_power(scanner, at, x, y) : apply_arithmetic(scanner, at, x, operation, y);
}

bool number_equal(scanner_t *scanner, const char *at, const number_t *x, const number_t *y) {
    number_t difference;
    number_init_copy(&difference, x);
    bool equal = number_apply(scanner, at, &difference, '-', y) && number_is_zero(&difference);
    number_clear(&difference);
    return equal;
}

/* x = cos(multiple pi/order). Its degree is half of Euler's function at twice the order, in lowest terms. */
static bool set_cosine(scanner_t *scanner, const char *at, number_t *x, slong multiple, slong order) {
    slong angle = FLINT_ABS(multiple) % (2 * order), work = field_work();
    angle = FLINT_MIN(angle, 2 * order - angle);
    bool negative = 2 * angle > order;
    angle = negative ? order - angle : angle;
    slong common = (slong)n_gcd((ulong)order, (ulong)angle);
    surd_t cosine = {0};
    bool fits = n_euler_phi((ulong)(2 * order / common)) <= 2 * LIMIT_ALGEBRAIC_DEGREE &&
                surd_init_cosine(&cosine, angle / common, order / common, LIMIT_ALGEBRAIC_DEGREE);
    if (negative)
        surd_negate(&cosine);
    scalar_set_surd(&x->value, &cosine);
    surd_clear(&cosine);
    return fits ? afford_result(scanner, at, &x->value, work) : refuse_large_field(scanner, at, false);
}

/* sin a = cos(pi/2 - a), and tan a = sin 2a/(1 + cos 2a), whose parts have no higher degree than itself. */
static bool set_circular(scanner_t *scanner, const char *at, number_t *x, number_function_t function,
                         slong multiple, slong order) {
    if (function == FUNCTION_COS)
        return set_cosine(scanner, at, x, multiple, order);
    if (function == FUNCTION_SIN)
        return set_cosine(scanner, at, x, order - 2 * multiple, 2 * order);
    if (order == 2)
        return scan_fail(scanner, at, "the tangent of this angle is infinite");
    number_t below;
    number_init(&below, 0);
    bool done = set_circular(scanner, at, x, FUNCTION_SIN, 2 * multiple, order) &&
                set_cosine(scanner, at, &below, 2 * multiple, order) &&
                scalar_add(&below.value, &below.value, SCALAR_OF((&(fmpq){1, 1}))) &&
                apply_arithmetic(scanner, at, x, '/', &below);
    number_clear(&below);
    return done;
}

/* By Lindemann's theorem, no other algebraic argument has an algebraic value. */
static bool set_exponential(scanner_t *scanner, const char *at, number_t *x, number_function_t function) {
    bool is_log = function == FUNCTION_LOG;
    if (!number_is_integer(x) || !fmpz_equal_si(fmpq_numref(x->rational), is_log))
        return scan_fail(
            scanner, at,
            "this is exact only at %d, since no other value is algebraic. Make the whole value a "
            "parameter; or round it, which may change ranks",
            is_log);
    scalar_set_si(&x->value, function == FUNCTION_EXP || function == FUNCTION_COSH);
    return true;
}

bool number_call(scanner_t *scanner, const char *at, number_t *x, number_function_t function) {
    enum { LARGEST_ORDER = 1000 }; /* far past those of the greatest degree */
    x->place = NO_PLACE;
    if (function == FUNCTION_SQRT)
        return take_radical(scanner, at, x, 2);
    if (function >= FUNCTION_EXP)
        return set_exponential(scanner, at, x, function);
    scalar_t turns;
    scalar_init(&turns);
    scalar_set_symbol(&turns, SYMBOL_PI);
    scalar_div(&turns, &x->value, &turns);
    const fmpz *order = fmpq_denref(turns.rational);
    bool done =
        (!turns.sum || scan_fail(scanner, at,
                                 "this is exact only for a rational multiple of pi, as in cos(pi/5). Make "
                                 "the whole value a parameter; or round it, which may change ranks")) &&
        (fmpz_cmp_si(order, LARGEST_ORDER) <= 0 || refuse_large_field(scanner, at, false)) &&
        set_circular(scanner, at, x, function,
                     (slong)fmpz_fdiv_ui(fmpq_numref(turns.rational), 2 * fmpz_get_ui(order)),
                     fmpz_get_si(order));
    scalar_clear(&turns);
    return done;
}
