#include "write/sections/special_values.h"

#include <string.h>

#include "parameter/special.h"
#include "text/text.h"
#include "write/page/named_polynomials.h"
#include "write/shared/algebraic.h"

/* docs/parameter.md gives these to users. */
enum { DECIMAL_DIGITS = 12, LEAST_PLACES = 6, MOST_IN_SUMMARY = 4, MOST_CHANGES = 3 };

static void floor_at_places(fmpz_t out, const qqbar_t x, slong places) {
    arb_t scaled, power;
    arb_init(scaled);
    arb_init(power);
    slong precision = 4 * places + FLINT_BITS;
    do {
        qqbar_get_arb(scaled, x, precision);
        arb_ui_pow_ui(power, 10, (ulong)places, precision);
        arb_mul(scaled, scaled, power, precision);
        arb_floor(scaled, scaled, precision);
        precision *= 2;
    } while (!arb_get_unique_fmpz(out, scaled)); /* x is irrational, so this ends */
    arb_clear(scaled);
    arb_clear(power);
}

static char *decimal_with_places(const fmpz_t scaled, slong places) {
    char *text = fmpz_get_str(NULL, 10, scaled), *digits = NULL;
    const char *size = text + (*text == '-');
    for (slong k = (slong)strlen(size); k <= places; k++)
        string_append(&digits, "0");
    string_append(&digits, "%s", size);
    int whole = (int)((slong)strlen(digits) - places);
    char *decimal = string_printf("%s%.*s.%s", *text == '-' ? "-" : "", whole, digits, digits + whole);
    flint_free(text);
    flint_free(digits);
    return decimal;
}

/* A number between its nearest real conjugates. */
typedef struct {
    qqbar_srcptr before, value, after; /* NULL where there is none */
} neighbours_t;

/* An interval that holds this number and neither neighbour, so no other root of its polynomial. */
static char *isolating_interval(neighbours_t numbers) {
    fmpz_t low, other;
    fmpz_init(low);
    fmpz_init(other);
    slong places = LEAST_PLACES;
    for (bool shared = true; shared; places += shared ? places / 2 : 0) {
        floor_at_places(low, numbers.value, places);
        shared = false;
        const qqbar_srcptr sides[] = {numbers.before, numbers.after};
        for (slong k = 0; k < COUNT_OF(sides); k++)
            if (sides[k]) {
                floor_at_places(other, sides[k], places);
                shared = shared || fmpz_equal(low, other);
            }
    }
    fmpz_add_ui(other, low, 1);
    char *from = decimal_with_places(low, places), *to = decimal_with_places(other, places);
    char *text = string_printf("(%s, %s)", from, to);
    flint_free(from);
    flint_free(to);
    fmpz_clear(low);
    fmpz_clear(other);
    return text;
}

/* A list of ascending numbers that has all real conjugates of each. */
typedef struct {
    const special_t *special;
    slong count;
    qqbar_srcptr (*get)(const special_t *special, slong k);
} value_list_t;

static qqbar_srcptr get_special(const special_t *special, slong k) {
    return special->values[k].value;
}

static qqbar_srcptr get_pole(const special_t *special, slong k) {
    return special->poles + k;
}

/* The nearest conjugate of number k in a direction of 1 or -1; else NULL. */
static qqbar_srcptr next_conjugate(const value_list_t *list, slong k, slong direction) {
    for (slong j = k + direction; j >= 0 && j < list->count; j += direction)
        if (fmpz_poly_equal(QQBAR_POLY(list->get(list->special, j)), QQBAR_POLY(list->get(list->special, k))))
            return list->get(list->special, j);
    return NULL;
}

static char *value_markup(named_polynomials_t *names, const page_t *page, const value_list_t *list, slong k) {
    qqbar_srcptr x = list->get(list->special, k);
    char *exact = algebraic_in_roots(x), *text;
    if (exact) {
        char *decimal = algebraic_decimal(x, page->medium->for_paper ? LEAST_PLACES : DECIMAL_DIGITS);
        text = qqbar_is_rational(x) ? markup("$%s$", exact) : markup("$%s ≈ %s$", exact, decimal);
        flint_free(decimal);
        flint_free(exact);
        return text;
    }
    char *name = polynomial_name(names, QQBAR_POLY(x));
    char *interval =
        isolating_interval((neighbours_t){next_conjugate(list, k, -1), x, next_conjugate(list, k, 1)});
    text = markup("the root of $%s$ in $%s$", name, interval);
    flint_free(name);
    flint_free(interval);
    return text;
}

/* A count of each step, or of each slice. */
typedef struct {
    const slong *values, *generic;
    const slong *kinds; /* leads from a step to its count; NULL for slices */
    slong length;
} profile_t;

/* -1 if it is generic. */
static slong changed_count(const profile_t *profile, slong n) {
    slong k = profile->kinds ? profile->kinds[n] : n;
    return profile->values[k] == profile->generic[k] ? -1 : profile->values[k];
}

/* Adds a cell such as "0-3: 2, 5: 1". True if it is cut short. */
static bool add_changes(table_t *table, const profile_t *profile, slong most) {
    char *text = string_printf("%s", "");
    slong runs = 0;
    for (slong first = 0, end = 0; first < profile->length; first = end) {
        slong count = changed_count(profile, first);
        while (end < profile->length && changed_count(profile, end) == count)
            end++;
        if (count < 0 || ++runs > most)
            continue;
        string_append(&text, "%s%ld", runs > 1 ? ", " : "", first);
        if (end > first + 1)
            string_append(&text, "-%ld", end - 1);
        string_append(&text, ": %ld", count);
    }
    table_add(table, "%s%s", text, runs > most ? ", …" : "");
    flint_free(text);
    return runs > most;
}

/* True if it is cut short. */
static bool init_table(table_t *table, named_polynomials_t *names, const page_t *page) {
    const special_t *special = page->result->special;
    bool dim_tells = !page->medium->for_paper;
    for (slong k = 0; k < special->count; k++)
        dim_tells = dim_tells || special->values[k].counts->dim_solutions != special->generic.dim_solutions;
    const table_column_t columns[] = {
        {"value", NULL, FLUSH_LEFT},
        {dim_tells ? "$dim S$" : NULL, NULL, FLUSH_RIGHT},
        {"propagating", NULL, FLUSH_RIGHT},
        {"step: rank", page->medium->for_paper ? NULL : "where they are not generic", FLUSH_LEFT},
        {"slice: $dim Dₙ$", NULL, FLUSH_LEFT}};
    const system_t *system = &page->result->input->system;
    slong most = page->options.all_values ? WORD_MAX : MOST_CHANGES;
    bool cut = false;
    table_init(table, columns, COUNT_OF(columns));
    for (slong k = -1; k < special->count; k++) {
        const counts_t *generic = &special->generic, *counts = k < 0 ? generic : special->values[k].counts;
        char *value =
            k < 0 ? markup("generic")
                  : value_markup(names, page, &(value_list_t){special, special->count, get_special}, k);
        table_add(table, "%s", value);
        table_add(table, "%ld", counts->dim_solutions);
        table_add(table, "%ld", counts->propagating);
        cut |= add_changes(table, &(profile_t){counts->ranks, generic->ranks, system->kind, system->t}, most);
        cut |= add_changes(table, &(profile_t){counts->dims, generic->dims, NULL, system->t + 1}, most);
        flint_free(value);
    }
    return cut;
}

bool special_values_init_table(table_t *table, const page_t *page) {
    named_polynomials_t names = {.letter = "f"};
    if (page->result->special)
        init_table(table, &names, page);
    flint_free(names.items);
    return page->result->special != NULL;
}

void section_special_values(page_t *page) {
    const special_t *special = page->result->special;
    const dlce_case *input = page->result->input;
    named_polynomials_t names = {.letter = "f"};
    char *parameter = parameter_symbol(input);
    page_heading(page, "Special values of $%s$", parameter);
    page_text(page, special->count ? "These are all the real values at which a rank, $dim S$, the number "
                                     "that propagate or a $dim Dₙ$ changes:"
                                   : "There is none: no real value changes a rank, $dim S$, the number that "
                                     "propagate or a $dim Dₙ$.");
    if (special->count > 0) {
        table_t table;
        if (init_table(&table, &names, page))
            page_omit(page, "Some of the counts at special values" ASIDE(": `--all-values` lists them") ".");
        page_table(page, &table);
    }
    if (special->pole_count > 0)
        page_text(page, "An entry has a pole, so that the system is not defined, at:");
    for (slong k = 0; k < special->pole_count; k++) {
        char *pole = value_markup(&names, page, &(value_list_t){special, special->pole_count, get_pole}, k);
        page_display(page, "", "%s", pole);
        flint_free(pole);
    }
    page_named_polynomials(page, &names,
                           "Each interval holds one root of its polynomial, which is irreducible:");
    page_shows(page, SUBJECT_GENERIC_COUNTS);
    page_shows(page, SUBJECT_SPECIAL_VALUES);
    page_omit(
        page,
        "Singular values%s and a certificate: they need a value of $%s$" ASIDE(", which `--set` gives") ".",
        input->state_count + input->boundary_count + input->effective_to > 0
            ? ", the states, boundary values and effective action of the case,"
            : "",
        parameter);
    flint_free(parameter);
}

/* ": 1 and 5", if they are few and square roots give them. */
static char *short_list(const special_t *special) {
    char *list = NULL;
    for (slong k = 0; k < special->count; k++) {
        char *exact = special->count <= MOST_IN_SUMMARY ? algebraic_in_roots(special->values[k].value) : NULL;
        if (!exact) {
            flint_free(list);
            return markup("%s", "");
        }
        markup_append(&list, "%s$%s$", k ? text_separator(k, special->count) : ": ", exact);
        flint_free(exact);
    }
    return list;
}

void summarise_special_values(page_t *page) {
    const special_t *special = page->result->special;
    char *parameter = parameter_symbol(page->result->input), *list = short_list(special);
    page_text(page, "The counts below are for generic $%s$.", parameter);
    if (special->count == 0)
        page_text(page,
                  "The ranks, $dim S$, what propagates and each $dim Dₙ$ are the same for every real $%s$%s.",
                  parameter, special->pole_count ? " that is no pole" : "");
    else
        page_text(page, "A rank, $dim S$, what propagates or a $dim Dₙ$ changes at %ld special value%s%s.",
                  special->count, text_plural(special->count), list);
    if (special->pole_count > 0)
        page_text(page, "The entries have %ld real pole%s.", special->pole_count,
                  text_plural(special->pole_count));
    flint_free(parameter);
    flint_free(list);
}
