#include "read/scan/number.h"

#include "linalg/surd_field.h"
#include "model/parametric.h"
#include "read/scan/limits.h"

void number_init(number_t *x, slong value) {
    *x = (number_t){.place = NO_PLACE};
    fmpq_init(x->rational);
    fmpz_set_si(fmpq_numref(x->rational), value);
}

static void drop_algebraic(number_t *x) {
    if (x->algebraic)
        _qqbar_vec_clear(x->algebraic, 1);
    x->algebraic = NULL;
}

static void drop_function(number_t *x) {
    if (x->function) {
        fmpz_poly_q_clear(x->function);
        flint_free(x->function);
    }
    x->function = NULL;
}

static fmpz_poly_q_struct *make_function(number_t *x) {
    if (!x->function) {
        x->function = allocate(1, sizeof *x->function);
        fmpz_poly_q_init(x->function);
        function_set_fmpq(x->function, x->rational);
    }
    return x->function;
}

static inline void drop_other_forms(number_t *x) {
    if (x->surd.terms)
        surd_clear(&x->surd);
    drop_algebraic(x);
    drop_function(x);
}

void number_clear(number_t *x) {
    fmpq_clear(x->rational);
    drop_other_forms(x);
}

void number_swap(number_t *x, number_t *y) {
    number_t old_x = *x;
    *x = *y;
    *y = old_x;
}

void number_set(number_t *x, const number_t *y) {
    drop_other_forms(x);
    x->place = y->place;
    fmpq_set(x->rational, y->rational);
    if (y->surd.count > 0)
        surd_add(&x->surd, 1, &y->surd);
    if (y->algebraic)
        qqbar_set(x->algebraic = _qqbar_vec_init(1), y->algebraic);
    if (y->function)
        fmpz_poly_q_set(make_function(x), y->function);
}

void number_set_parameter(number_t *x) {
    number_clear(x);
    number_init(x, 0);
    fmpz_poly_set_coeff_si(make_function(x)->num, 1, 1);
}

void number_get_function(fmpz_poly_q_t out, const number_t *x) {
    if (x->function)
        fmpz_poly_q_set(out, x->function);
    else
        function_set_fmpq(out, x->rational);
}

/* For a number that is not held as a surd. */
static void get_qqbar(qqbar_t out, const number_t *x) {
    if (x->algebraic)
        qqbar_set(out, x->algebraic);
    else
        qqbar_set_fmpq(out, x->rational);
}

void number_negate(number_t *x) {
    if (x->function)
        fmpz_poly_q_neg(x->function, x->function);
    else if (x->surd.count > 0)
        surd_negate(&x->surd);
    else if (x->algebraic)
        qqbar_neg(x->algebraic, x->algebraic);
    else
        fmpq_neg(x->rational, x->rational);
}

static slong degree_of(const number_t *x) {
    return x->algebraic ? qqbar_degree(x->algebraic) : 1;
}

static slong bits_of(const number_t *x) {
    return x->algebraic ? qqbar_height_bits(x->algebraic) : (slong)fmpq_height_bits(x->rational);
}

bool refuse_roots_with_parameter(scanner_t *scanner, const char *at) {
    return scan_limit(scanner, at,
                      "square roots together with a parameter are past the limits, unless --set gives the "
                      "parameter a value");
}

bool refuse_many_roots(scanner_t *scanner, const char *at) {
    return scan_limit(scanner, at, "this is past the limit of %d independent square roots", LIMIT_ROOTS);
}

static bool refuse_long_roots(scanner_t *scanner, const char *at) {
    return scan_limit(scanner, at,
                      "the numbers in this expression with square roots are past the limit on their length");
}

static bool too_complicated(scanner_t *scanner, const char *at) {
    return scan_limit(scanner, at, "this expression with square roots is past the limit of degree %d",
                      LIMIT_DEGREE);
}

/* The conjugates of a root of a rational number are spread evenly round a circle. */
typedef enum { ROOTS_ON_A_CIRCLE, ROOTS_ANYWHERE } roots_t;

static roots_t roots_of(const number_t *x) {
    for (slong k = 1; k < degree_of(x); k++)
        if (!fmpz_is_zero(QQBAR_COEFFS(x->algebraic) + k))
            return ROOTS_ANYWHERE;
    return ROOTS_ON_A_CIRCLE;
}

/* Calcium factors a polynomial of this degree and size, and isolates a root of it. That takes minutes when
 * roots crowd together, as those of 10^5000 + sqrt(2) do; short coefficients keep them apart. */
static bool afford_polynomial(scanner_t *scanner, const char *at, slong degree, slong bits, roots_t roots) {
    bool radical = roots == ROOTS_ON_A_CIRCLE;
    if (degree > LIMIT_DEGREE * LIMIT_DEGREE)
        return too_complicated(scanner, at);
    if (bits > LIMIT_ROOT_BITS || (!radical && bits > LIMIT_SUM_BITS * degree))
        return refuse_long_roots(scanner, at);
    return scan_spend(scanner, at, degree * (degree * degree + bits * (radical ? degree : bits)) / 8);
}

static bool store(scanner_t *scanner, const char *at, number_t *x, qqbar_t value) {
    if (qqbar_is_rational(value)) {
        qqbar_get_fmpq(x->rational, value);
        drop_algebraic(x);
        return true;
    }
    if (!x->algebraic)
        x->algebraic = _qqbar_vec_init(1);
    qqbar_swap(x->algebraic, value);
    return degree_of(x) <= LIMIT_DEGREE || too_complicated(scanner, at);
}

static bool algebraic_sqrt(scanner_t *scanner, const char *at, number_t *x) {
    if (!afford_polynomial(scanner, at, 2 * degree_of(x), bits_of(x), roots_of(x)))
        return false;
    qqbar_t root;
    qqbar_init(root);
    get_qqbar(root, x);
    qqbar_sqrt(root, root);
    bool done = store(scanner, at, x, root);
    qqbar_clear(root);
    return done;
}

static bool apply_algebraic(scanner_t *scanner, const char *at, number_t *x, char operation,
                            const number_t *y) {
    slong bits = bits_of(x) * degree_of(y) + bits_of(y) * degree_of(x);
    bool product = operation == '*' || operation == '/';
    roots_t roots = product && roots_of(x) == ROOTS_ON_A_CIRCLE ? roots_of(y) : ROOTS_ANYWHERE;
    if (!afford_polynomial(scanner, at, degree_of(x) * degree_of(y), bits, roots))
        return false;
    qqbar_ptr terms = _qqbar_vec_init(3), a = terms + 1, b = terms + 2;
    get_qqbar(a, x);
    get_qqbar(b, y);
    if (operation == '+')
        qqbar_add(terms, a, b);
    else if (operation == '-')
        qqbar_sub(terms, a, b);
    else if (operation == '*')
        qqbar_mul(terms, a, b);
    else
        qqbar_div(terms, a, b);
    bool done = store(scanner, at, x, terms);
    _qqbar_vec_clear(terms, 3);
    return done;
}

/* Holds a surd as an algebraic number instead. */
static bool leave_surds(scanner_t *scanner, const char *at, number_t *x) {
    surd_t surd = x->surd;
    x->surd = (surd_t){0};
    if (surd.count > 0)
        fmpq_zero(x->rational);
    bool done = true;
    for (slong k = surd.count - 1; done && k >= 0; k--) { /* a long rational part is cheapest last */
        number_t term, coefficient;
        number_init(&term, 0);
        number_init(&coefficient, 0);
        fmpz_set(fmpq_numref(term.rational), surd.terms[k].radicand);
        fmpq_set(coefficient.rational, surd.terms[k].coefficient);
        done = algebraic_sqrt(scanner, at, &term) && apply_algebraic(scanner, at, &term, '*', &coefficient);
        if (k == surd.count - 1)
            number_swap(x, &term);
        else
            done = done && apply_algebraic(scanner, at, x, '+', &term);
        number_clear(&term);
        number_clear(&coefficient);
    }
    surd_clear(&surd);
    return done;
}

bool number_get_qqbar(scanner_t *scanner, const char *at, qqbar_t out, number_t *x) {
    bool done = leave_surds(scanner, at, x);
    get_qqbar(out, x);
    return done;
}

static bool apply_to_nested(scanner_t *scanner, const char *at, number_t *x, char operation,
                            const number_t *y) {
    number_t operand;
    number_init(&operand, 0);
    number_set(&operand, y);
    bool done = leave_surds(scanner, at, x) && leave_surds(scanner, at, &operand) &&
                apply_algebraic(scanner, at, x, operation, &operand);
    number_clear(&operand);
    return done;
}

/* Takes the value. */
static bool store_surd(scanner_t *scanner, const char *at, number_t *x, surd_t *value) {
    slong bits = surd_bits(value), count = value->count;
    surd_clear(&x->surd);
    if (surd_get_rational(x->rational, value))
        surd_clear(value);
    x->surd = *value;
    if (count > LIMIT_FIELD_DEGREE)
        return refuse_many_roots(scanner, at);
    return (bits <= LIMIT_ROOT_BITS || refuse_long_roots(scanner, at)) &&
           scan_spend(scanner, at, count * count * (count + bits) / 8);
}

void number_add_to_surd(surd_t *out, const number_t *x) {
    if (x->surd.count > 0)
        surd_add(out, 1, &x->surd);
    else
        surd_add_rational(out, x->rational);
}

static bool apply_to_surds(scanner_t *scanner, const char *at, number_t *x, char operation,
                           const number_t *y) {
    surd_t a = {0}, b = {0}, result = {0};
    number_add_to_surd(&a, x);
    number_add_to_surd(&b, y);
    bool done = true;
    if (operation == '/' && b.count > 1)
        done = (surd_bits(&b) * b.count <= LIMIT_ROOT_BITS || refuse_long_roots(scanner, at)) &&
               scan_spend(scanner, at, surd_bits(&b) << FLINT_MIN(2 * b.count, 12));
    if (done && operation == '/')
        done = surd_invert(&b, &b) || refuse_many_roots(scanner, at);
    if (done && (operation == '*' || operation == '/')) {
        surd_add_product(&result, &a, &b);
    } else if (done) {
        surd_add(&result, 1, &a);
        surd_add(&result, operation == '+' ? 1 : -1, &b);
    }
    surd_clear(&a);
    surd_clear(&b);
    return done && store_surd(scanner, at, x, &result);
}

bool number_sqrt(scanner_t *scanner, const char *at, number_t *x) {
    enum { SMALL_BITS = 16, FACTORING_COST = 4096 };
    x->place = NO_PLACE;
    if (x->function)
        return scan_fail(scanner, at,
                         "the parameter cannot stand under a square root, unless --set gives it a value");
    if (!leave_surds(scanner, at, x))
        return false;
    if ((x->algebraic ? qqbar_sgn_re(x->algebraic) : fmpq_sgn(x->rational)) < 0)
        return scan_fail(scanner, at, "the square root of a negative number is not real");
    if (x->algebraic)
        return algebraic_sqrt(scanner, at, x);
    if (bits_of(x) > LIMIT_ROOT_BITS)
        return refuse_long_roots(scanner, at);
    if (bits_of(x) > SMALL_BITS && !scan_spend(scanner, at, FACTORING_COST + bits_of(x)))
        return false;
    surd_t root = {0};
    surd_add_root(&root, x->rational);
    return store_surd(scanner, at, x, &root);
}

static bool apply_to_function(scanner_t *scanner, const char *at, number_t *x, char operation,
                              const number_t *y) {
    if (x->algebraic || y->algebraic || x->surd.count + y->surd.count > 0)
        return refuse_roots_with_parameter(scanner, at);
    fmpz_poly_q_t operand;
    fmpz_poly_q_init(operand);
    number_get_function(operand, y);
    fmpz_poly_q_struct *f = make_function(x);
    (operation == '+'   ? fmpz_poly_q_add
     : operation == '-' ? fmpz_poly_q_sub
     : operation == '*' ? fmpz_poly_q_mul
                        : fmpz_poly_q_div)(f, f, operand);
    fmpz_poly_q_clear(operand);
    slong degree = FLINT_MAX(fmpz_poly_degree(f->num), fmpz_poly_degree(f->den));
    slong bits = FLINT_MAX(FLINT_ABS(fmpz_poly_max_bits(f->num)), FLINT_ABS(fmpz_poly_max_bits(f->den)));
    if (degree == 0) {
        fmpz_poly_get_coeff_fmpz(fmpq_numref(x->rational), f->num, 0);
        fmpz_poly_get_coeff_fmpz(fmpq_denref(x->rational), f->den, 0);
        drop_function(x);
    }
    if (degree > LIMIT_FUNCTION_DEGREE || bits > LIMIT_ROOT_BITS)
        return scan_limit(
            scanner, at,
            "this function of the parameter is past the limit of degree %d, with coefficients of %d bits",
            LIMIT_FUNCTION_DEGREE, LIMIT_ROOT_BITS);
    return scan_spend(scanner, at, (degree + 1) * bits);
}

static bool apply_arithmetic(scanner_t *scanner, const char *at, number_t *x, char operation,
                             const number_t *y) {
    if (operation == '/' && number_is_zero(y))
        return scan_fail(scanner, at, "division by zero");
    if (x->function || y->function)
        return apply_to_function(scanner, at, x, operation, y);
    if (x->algebraic || y->algebraic)
        return apply_to_nested(scanner, at, x, operation, y);
    if (x->surd.count + y->surd.count > 0)
        return apply_to_surds(scanner, at, x, operation, y);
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
    if (bits_of(x) > LIMIT_NUMBER_BITS)
        return scan_limit(scanner, at, "this result is past the limit of %d bits", LIMIT_NUMBER_BITS);
    return scan_spend_on(scanner, at, x->rational);
}

/* By repeated squaring, so that the limits are met before a huge result is formed. */
static bool apply_power(scanner_t *scanner, const char *at, number_t *x, const number_t *y) {
    const fmpz *top = fmpq_numref(y->rational), *bottom = fmpq_denref(y->rational);
    if (!number_is_rational(y) || fmpz_cmp_ui(bottom, 2) > 0)
        return scan_fail(scanner, at, "an exponent must be an integer or half of one");
    if (fmpz_cmp_si(top, LIMIT_EXPONENT) > 0 || fmpz_cmp_si(top, -LIMIT_EXPONENT) < 0)
        return scan_limit(scanner, at, "this exponent is past the limit of %d", LIMIT_EXPONENT);
    bool done = fmpz_is_one(bottom) || number_sqrt(scanner, at, x);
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
