#include "linalg/solver.h"

#include "base/random.h"

#include <math.h>
#include <string.h>

/* Operations for a pivot of an elimination, and for a call to FLINT, beside their arithmetic. */
enum { PIVOT_COST = 16, CALL_COST = 40 };

/* A fraction is believed when it is shorter than its modulus by so many bits. */
enum { SPARE_BITS = 20 };

/* Removes the last digit from x, and gives it. Digits are at most half the base in size. */
static slong take_digit(fmpz_t x, ulong base) {
    slong digit = (slong)fmpz_fdiv_ui(x, base);
    digit -= 2 * (ulong)digit > base ? (slong)base : 0;
    fmpz_sub_si(x, x, digit);
    fmpz_divexact_ui(x, x, base);
    return digit;
}

/* A residual adds one product of two digits for each digit in an equation. With a base below 2^bits, that
 * stays within 2^62 for 2^(64 - 2 bits) digits. */
static ulong choose_prime(const solver_t *solver) {
    slong *length = allocate(solver->height, sizeof(slong)), longest = 0, bits = 30;
    for (const svec_t *column = solver->columns; column < solver->columns + solver->width; column++)
        for (slong k = 0; k < column->count; k++) {
            length[column->place[k]] += (slong)fmpz_bits(column->value + k) + 2 * bits;
            longest = FLINT_MAX(longest, length[column->place[k]]);
        }
    flint_free(length);
    while (longest / (bits - 1) > WORD(1) << (64 - 2 * bits))
        bits--;
    uint64_t seed = (uint64_t)solver->attempt;
    ulong eighth = UWORD(1) << (bits - 3);
    return n_nextprime(6 * eighth + random_next(&seed) % eighth, 1);
}

/* Two digits are taken from the long numbers at once. Every column gets at least one. */
static void split_column(solver_t *solver, const svec_t *column, ulong prime) {
    svec_t rest;
    svec_init_shifted(&rest, column, 0);
    fmpz *pairs = allocate(rest.count, sizeof(fmpz));
    slong first = solver->digits.count, left = 0;
    do {
        bool low = (solver->digits.count - first) % 2 == 0;
        meter_work(solver->meter, (double)(CALL_COST * rest.count + svec_words(&rest)));
        for (slong k = left = 0; k < rest.count; k++) {
            if (low)
                pairs[k] = take_digit(rest.value + k, prime * prime);
            packed_push(&solver->digits, rest.place[k], low ? take_digit(pairs + k, prime) : pairs[k]);
            if (fmpz_is_zero(rest.value + k) && (!low || pairs[k] == 0))
                continue;
            rest.place[left] = rest.place[k];
            pairs[left] = pairs[k];
            fmpz_swap(rest.value + left++, rest.value + k);
        }
        rest.count = left;
        packed_finish_row(&solver->digits);
    } while (left > 0 && meter_holds(solver->meter));
    solver->most_digits = FLINT_MAX(solver->most_digits, solver->digits.count - first);
    svec_clear(&rest);
    flint_free(pairs);
}

static double stored_words(const solver_t *solver) {
    slong packs = solver->digits.used + solver->upper.rows.used + solver->lower.rows.used;
    return (double)packs * sizeof(pack_t) / sizeof(ulong);
}

/* Pays for what the eliminations have done since the last payment. */
static bool pay(solver_t *solver) {
    double work = CALL_COST + solver->upper.sum.work + solver->lower.sum.work + solver->residual.work +
                  PIVOT_COST * (double)(solver->upper.used_count + solver->lower.used_count);
    solver->upper.sum.work = solver->lower.sum.work = solver->residual.work = 0;
    return meter_work(solver->meter, work);
}

/* Makes the multiples that `upper` has just used the candidate of `lower`. */
static void pass_multiples(solver_t *solver) {
    for (slong k = 0; k < solver->upper.used_count; k++) {
        slong place = solver->lower.width - 1 - solver->upper.used[k];
        solver->lower.sum.entry[place] = (slong)solver->upper.multiple[k];
        accumulator_touch(&solver->lower.sum, place / PACK);
    }
}

static void eliminate_column(solver_t *solver, slong j) {
    slong prime = (slong)solver->upper.mod.n;
    accumulator_subtract(&solver->upper.sum, &solver->digits, solver->first_digit[j], -1, prime);
    solver->is_free[j] = modular_basis_add(&solver->upper) < 0;
    if (solver->is_free[j])
        return;
    slong place = solver->lower.width - 1 - solver->rank;
    solver->column_of[solver->rank++] = j;
    pass_multiples(solver);
    solver->lower.sum.entry[place] = 1;
    accumulator_touch(&solver->lower.sum, place / PACK);
    modular_basis_add_unreduced(&solver->lower);
}

static void clear_elimination(solver_t *solver) {
    packed_clear(&solver->digits);
    modular_basis_clear(&solver->upper);
    modular_basis_clear(&solver->lower);
    accumulator_clear(&solver->residual);
    solver->residual = (accumulator_t){0};
    solver->rank = solver->most_digits = 0;
}

bool solver_use_prime(solver_t *solver, slong attempt) {
    if (attempt == solver->attempt || !meter_store(solver->meter, -stored_words(solver)))
        return meter_holds(solver->meter);
    clear_elimination(solver);
    solver->attempt = attempt;
    ulong prime = choose_prime(solver);
    slong most = FLINT_MIN(solver->height, solver->width);
    modular_basis_init(&solver->upper, most, solver->height, prime);
    modular_basis_init(&solver->lower, most, most, prime);
    for (slong j = 0; j < solver->width && meter_holds(solver->meter); j++) {
        split_column(solver, solver->columns + j, prime);
        solver->first_digit[j + 1] = solver->digits.count;
    }
    double paid = 0;
    for (slong j = solver->width - 1; j >= solver->given && pay(solver); j--) {
        eliminate_column(solver, j);
        meter_store(solver->meter, stored_words(solver) - paid);
        paid = stored_words(solver);
    }
    if (meter_store(solver->meter, (double)(solver->most_digits + 1) * (double)solver->height))
        accumulator_init(&solver->residual, solver->height, solver->most_digits + 1);
    return meter_holds(solver->meter);
}

bool solver_init(solver_t *solver, svec_list_t *equations, slong width, slong given, meter_t *meter) {
    *solver = (solver_t){.height = equations->count,
                         .width = width,
                         .given = given,
                         .meter = meter,
                         .attempt = -1,
                         .is_free = allocate(width, sizeof(bool)),
                         .first_digit = allocate(width + 1, sizeof(slong)),
                         .column_of = allocate(width, sizeof(slong)),
                         .slot_of = allocate(width, sizeof(slong)),
                         .denominator = 1};
    solver->columns = svec_list_take_columns(equations, width);
    return solver_use_prime(solver, 0);
}

void solver_clear(solver_t *solver) {
    svec_list_clear(&(svec_list_t){solver->columns, solver->width});
    clear_elimination(solver);
    flint_free(solver->is_free);
    flint_free(solver->first_digit);
    flint_free(solver->column_of);
    flint_free(solver->slot_of);
    fmpz_clear(&solver->denominator);
    *solver = (solver_t){0};
}

/* A solution in the base of the prime, as far as it is known. The residual is minus the equations' value on
 * it, with the digits that are known to be zero taken off. */
typedef struct {
    solver_t *solver;
    svec_t rest;          /* of the given values, what has not yet become digits */
    slong *column, slots; /* the columns that have had a digit */
    int32_t *digit;       /* digit k of slot s is at start[k] + s, if that is before start[k + 1] */
    slong *start, length, room;
    slong pending; /* from this digit on, the residual holds nothing but the carry */
} lift_t;

static slong layer_of(const solver_t *solver, slong digit) {
    return digit % (solver->most_digits + 1);
}

static slong *layer_entries(const solver_t *solver, slong layer) {
    return solver->residual.entry + layer * solver->residual.stride;
}

/* `here` is the layer of the digit that is being found. */
static void apply_digit(lift_t *lift, slong here, slong column, slong digit) {
    solver_t *solver = lift->solver;
    slong first = solver->first_digit[column], count = solver->first_digit[column + 1] - first;
    slong straight = FLINT_MIN(count, solver->most_digits + 1 - here);
    solver->residual.subtract(&solver->residual, here, &solver->digits, first, straight, digit, 0);
    if (straight < count)
        solver->residual.subtract(&solver->residual, 0, &solver->digits, first + straight, count - straight,
                                  digit, 0);
    lift->pending = FLINT_MAX(lift->pending, lift->length + count);
}

/* Solves for the lowest digit of the residual. False if that is not possible. */
static bool solve_digit(solver_t *solver, slong here) {
    const slong *residual = layer_entries(solver, here);
    slong wrap = WORD_MAX - WORD_MAX % (slong)solver->upper.mod.n;
    for (slong pack = 0; (pack = accumulator_next(&solver->residual, pack)) >= 0; pack++) {
        for (slong i = pack * PACK; i < (pack + 1) * PACK; i++)
            solver->upper.sum.entry[i] = residual[i] + (residual[i] < 0 ? wrap : 0);
        accumulator_touch(&solver->upper.sum, pack);
        solver->upper.sum.work += PACK;
    }
    if (modular_basis_add(&solver->upper) >= 0) {
        modular_basis_truncate(&solver->upper, solver->rank);
        return false;
    }
    pass_multiples(solver);
    modular_basis_add(&solver->lower);
    return true;
}

static void record_digits(lift_t *lift, slong here) {
    solver_t *solver = lift->solver;
    const modular_basis_t *lower = &solver->lower;
    slong start = lift->start[lift->length], most = lift->slots + lower->used_count,
          prime = (slong)lower->mod.n;
    if (start + most >= lift->room) {
        lift->room = (start + most) * 3 / 2 + 1;
        lift->digit = flint_realloc(lift->digit, (size_t)lift->room * sizeof(int32_t));
    }
    memset(lift->digit + start, 0, (size_t)most * sizeof(int32_t));
    for (slong k = 0; k < lower->used_count; k++) {
        slong column = solver->column_of[lower->used[k]], *slot = solver->slot_of + column;
        slong digit = (slong)lower->multiple[k] - (2 * (slong)lower->multiple[k] > prime ? prime : 0);
        if (*slot >= lift->slots || lift->column[*slot] != column) {
            lift->column = grow(lift->column, lift->slots, sizeof(slong));
            lift->column[ *slot = lift->slots++] = column;
        }
        lift->digit[start + *slot] = (int32_t)digit;
        apply_digit(lift, here, column, digit);
    }
    lift->start = grow(lift->start, ++lift->length, sizeof(slong));
    lift->start[lift->length] = start + lift->slots;
    meter_store(solver->meter, (double)lift->slots / 2);
}

typedef enum { LIFT_GOES_ON, LIFT_EXACT, LIFT_FAILS, LIFT_NEEDS_DENOMINATOR } lift_state_t;

/* The exact product, for one digit: the residual there must be a multiple of the prime, and the quotient is
 * carried. Multiplying by the inverse modulo 2^64 gives it, and gives a larger number if there is none. */
static lift_state_t carry(lift_t *lift, slong here) {
    solver_t *solver = lift->solver;
    slong *low = layer_entries(solver, here), *high = layer_entries(solver, layer_of(solver, lift->length));
    ulong prime = solver->upper.mod.n, inverse = prime, largest = (ulong)WORD_MAX / prime, carried = 0;
    bool divides = true;
    for (int bits = 3; bits < FLINT_BITS; bits *= 2)
        inverse *= 2 - prime * inverse;
    for (slong pack = 0; (pack = accumulator_next(&solver->residual, pack)) >= 0; pack++)
        for (slong i = pack * PACK; i < (pack + 1) * PACK; i++) {
            ulong quotient = (ulong)low[i] * inverse;
            divides &= quotient + largest <= 2 * largest;
            carried |= quotient;
            high[i] = (slong)((ulong)high[i] + quotient);
            low[i] = 0;
        }
    bool exact = carried == 0 && lift->length >= lift->pending &&
                 _fmpz_vec_is_zero(lift->rest.value, lift->rest.count);
    return !divides ? LIFT_FAILS : exact ? LIFT_EXACT : LIFT_GOES_ON;
}

static lift_state_t lift_digit(lift_t *lift) {
    solver_t *solver = lift->solver;
    slong here = layer_of(solver, lift->length);
    for (slong k = 0; k < lift->rest.count; k++)
        if (!fmpz_is_zero(lift->rest.value + k))
            apply_digit(lift, here, lift->rest.place[k],
                        take_digit(lift->rest.value + k, solver->upper.mod.n));
    meter_work(solver->meter, (double)svec_words(&lift->rest));
    if (!solve_digit(solver, here))
        return LIFT_FAILS;
    record_digits(lift, here);
    return pay(solver) ? carry(lift, here) : LIFT_FAILS;
}

/* Operations for a product or a change of base, with numbers of so many digits. */
static double long_cost(slong digits) {
    return CALL_COST * (double)digits / 2 + pow((double)digits, 1.5);
}

/* A random combination of the solution's entries, modulo a power of the prime. */
static void approx_combination(fmpz_t out, lift_t *lift, const fmpz_t modulus) {
    enum { WEIGHTS = 256 };
    slong *weight = allocate(lift->slots, sizeof(slong));
    fmpz *sums = _fmpz_vec_init(lift->length);
    for (slong s = 0; s < lift->slots; s++)
        weight[s] = random_between(&lift->solver->seed, 1, WEIGHTS);
    for (slong k = 0; k < lift->length; k++) {
        slong sum = 0;
        for (slong s = 0; s < lift->start[k + 1] - lift->start[k]; s++)
            sum += weight[s] * lift->digit[lift->start[k] + s];
        fmpz_set_si(sums + k, sum);
    }
    _fmpz_poly_evaluate_fmpz(out, sums, lift->length, &(fmpz){(fmpz)lift->solver->upper.mod.n});
    fmpz_mod(out, out, modulus);
    meter_work(lift->solver->meter, (double)lift->start[lift->length] / 2 + 10 * long_cost(lift->length));
    _fmpz_vec_clear(sums, lift->length);
    flint_free(weight);
}

/* Multiplies `scale` by the solution's denominator, if the digits so far show one. A combination misses a
 * prime of it with a chance of at most a half, so several must agree. */
static bool approx_denominator(fmpz_t scale, lift_t *lift) {
    enum { AGREEING = 6 };
    fmpz *numbers = _fmpz_vec_init(4), *modulus = numbers, *bound = numbers + 1, *residue = numbers + 2,
         *found = numbers + 3;
    fmpq_t fraction;
    fmpq_init(fraction);
    fmpz_set_ui(modulus, lift->solver->upper.mod.n);
    fmpz_pow_ui(modulus, modulus, (ulong)lift->length);
    fmpz_one_2exp(bound, (fmpz_bits(modulus) - SPARE_BITS) / 2);
    fmpz_one(found);
    for (int agreeing = 0; agreeing < AGREEING && fmpz_cmp(found, bound) <= 0; agreeing++) {
        approx_combination(residue, lift, modulus);
        fmpz_mul(residue, residue, found);
        fmpz_mod(residue, residue, modulus);
        if (!fmpq_reconstruct_fmpz_2(fraction, residue, modulus, bound, bound))
            break;
        fmpz_mul(found, found, fmpq_denref(fraction));
        agreeing = fmpz_is_one(fmpq_denref(fraction)) ? agreeing : -1;
    }
    bool shown = !fmpz_is_one(found);
    fmpz_mul(scale, scale, found);
    fmpq_clear(fraction);
    _fmpz_vec_clear(numbers, 4);
    return shown;
}

/* Appends the entries that the digits stand for. Two digits fit into a word. */
static void push_entries(svec_t *out, const lift_t *lift) {
    slong prime = (slong)lift->solver->upper.mod.n, words = (lift->length + 1) / 2;
    fmpz *pairs = allocate(words, sizeof(fmpz));
    for (slong s = 0; s < lift->slots && meter_work(lift->solver->meter, long_cost(lift->length)); s++) {
        slong used = 0;
        for (slong k = 0; k < lift->length; k++) {
            slong digit = lift->start[k] + s < lift->start[k + 1] ? lift->digit[lift->start[k] + s] : 0;
            pairs[k / 2] = k % 2 ? pairs[k / 2] + digit * prime : digit;
            used = digit != 0 ? k / 2 + 1 : used;
        }
        _fmpz_poly_evaluate_fmpz(out->value + out->count, pairs, used, &(fmpz){prime * prime});
        out->place[out->count++] = lift->column[s];
    }
    flint_free(pairs);
}

static void lift_clear(lift_t *lift) {
    solver_t *solver = lift->solver;
    for (slong k = lift->length; k <= FLINT_MAX(lift->pending, lift->length); k++)
        for (slong pack = 0; (pack = accumulator_next(&solver->residual, pack)) >= 0; pack++)
            memset(layer_entries(solver, layer_of(solver, k)) + pack * PACK, 0, PACK * sizeof(slong));
    accumulator_forget(&solver->residual);
    svec_clear(&lift->rest);
    flint_free(lift->column);
    flint_free(lift->digit);
    flint_free(lift->start);
}

/* Seeks the solution with these values times the solver's denominator. If its entries are integers, their
 * digits come to an end. If not, twice as many digits show what the denominator lacks. */
static lift_state_t lift_solution(svec_t *out, solver_t *solver, const svec_t *values) {
    lift_t lift = {.solver = solver, .start = grow(NULL, 0, sizeof(slong))};
    meter_t before = *solver->meter;
    svec_init_shifted(&lift.rest, values, 0);
    _fmpz_vec_scalar_mul_fmpz(lift.rest.value, lift.rest.value, lift.rest.count, &solver->denominator);
    slong trial = 4 * _fmpz_vec_max_limbs(lift.rest.value, lift.rest.count) - 1; /* a word has two digits */
    lift_state_t state = LIFT_GOES_ON;
    while ((state = lift_digit(&lift)) == LIFT_GOES_ON) {
        if (lift.length < trial || solver->lower.used_count == 0)
            continue;
        trial = lift.length + 1 + lift.length / 8;
        if (approx_denominator(&solver->denominator, &lift)) {
            state = LIFT_NEEDS_DENOMINATOR;
            break;
        }
    }
    if (state == LIFT_EXACT && !meter_foresee(solver->meter, (double)lift.slots * long_cost(lift.length)))
        state = LIFT_FAILS;
    if (state == LIFT_EXACT) {
        svec_init(out, values->count + lift.slots);
        for (; out->count < values->count; out->count++) {
            out->place[out->count] = values->place[out->count];
            fmpz_mul(out->value + out->count, values->value + out->count, &solver->denominator);
        }
        push_entries(out, &lift);
        svec_sort(out);
        state = meter_holds(solver->meter) ? state : LIFT_FAILS;
    }
    lift_clear(&lift);
    meter_release(solver->meter, &before);
    return state;
}

bool solver_init_solution(svec_t *out, fmpz_t scale, solver_t *solver, const svec_t *values) {
    *out = (svec_t){0};
    fmpz_one(scale);
    if (values->count == 0 || (values->count == 1 && solver->columns[values->place[0]].count == 0)) {
        svec_init_shifted(out, values, 0);
        return meter_work(solver->meter, CALL_COST);
    }
    lift_state_t state = meter_holds(solver->meter) ? LIFT_NEEDS_DENOMINATOR : LIFT_FAILS;
    while (state == LIFT_NEEDS_DENOMINATOR)
        state = lift_solution(out, solver, values);
    if (state != LIFT_EXACT) {
        svec_clear(out);
        *out = (svec_t){0};
        return false;
    }
    fmpz_t content;
    fmpz_init_set(content, &solver->denominator);
    for (slong k = out->count - 1; k >= 0 && !fmpz_is_one(content); k--)
        fmpz_gcd(content, content, out->value + k);
    _fmpz_vec_scalar_divexact_fmpz(out->value, out->value, out->count, content);
    fmpz_divexact(scale, &solver->denominator, content);
    /* A few spare bits cost less than finding them again. */
    if (fmpz_bits(content) > SPARE_BITS + fmpz_bits(scale) / 8)
        fmpz_set(&solver->denominator, scale);
    fmpz_clear(content);
    return meter_store(solver->meter, (double)svec_words(out));
}

/* False if the prime is unlucky or the meter fails. `out` always needs clearing. */
static bool init_null_vector(svec_t *out, solver_t *solver, slong column) {
    fmpz_t scale;
    fmpz_init(scale);
    bool found = solver_init_solution(out, scale, solver, &(svec_t){1, &column, &(fmpz){1}});
    fmpz_clear(scale);
    return found && out->place[0] == column;
}

bool solver_init_kernel(svec_list_t *out, solver_t *solver, column_test_t *wanted, const void *context) {
    *out = (svec_list_t){0};
    for (slong j = solver->width - 1; j >= solver->given && meter_holds(solver->meter); j--) {
        if (!solver->is_free[j] || (wanted && !wanted(context, j)) ||
            init_null_vector(svec_list_add(out), solver, j))
            continue;
        svec_list_clear(out);
        solver_use_prime(solver, solver->attempt + 1);
        j = solver->width;
    }
    return meter_holds(solver->meter);
}
