#include "write/sections/special_values.h"

#include <string.h>

#include "eigen/real_roots.h"
#include "parameter/special.h"
#include "text/notation.h"
#include "text/text.h"
#include "write/page/named_polynomials.h"

/* docs/parameter.md gives these to users. */
enum {
    DECIMAL_DIGITS = 12,
    LEAST_PLACES = 6,
    MOST_IN_SUMMARY = 4,
    MOST_CHANGES = 3,
    MOST_LISTED = 5,
    WIDEST_POLYNOMIAL = 32,
    WIDEST_VALUE = 13
};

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

/* The nearest real conjugate in a direction of 1 or -1; else NULL. */
static qqbar_srcptr next_conjugate(const special_values_t *list, qqbar_srcptr x, int direction) {
    qqbar_srcptr nearest = NULL;
    for (qqbar_srcptr y = list->conjugates; y < list->conjugates + list->conjugate_count; y++)
        if (fmpz_poly_equal(QQBAR_POLY(x), QQBAR_POLY(y)) && direction * real_root_compare(y, x) > 0 &&
            (!nearest || direction * real_root_compare(y, nearest) < 0))
            nearest = y;
    return nearest;
}

/* An interval that holds x and no other root of its polynomial. */
static char *isolating_interval(const special_values_t *list, qqbar_srcptr x) {
    const qqbar_srcptr sides[] = {next_conjugate(list, x, -1), next_conjugate(list, x, 1)};
    fmpz_t low, other;
    fmpz_init(low);
    fmpz_init(other);
    slong places = LEAST_PLACES;
    for (bool shared = true; shared; places += shared ? places / 2 : 0) {
        floor_at_places(low, x, places);
        shared = false;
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

static char *value_markup(named_polynomials_t *names, const page_t *page, qqbar_srcptr x) {
    const special_values_t *list = &page->result->special->of_one;
    char *exact = notation_in_radicals(x), *text;
    if (exact) {
        char *decimal = notation_decimal(x, page->medium->for_paper ? LEAST_PLACES : DECIMAL_DIGITS);
        text = qqbar_is_rational(x) || (page->medium->for_paper && text_width(exact) <= WIDEST_VALUE)
                   ? markup("$%s$", exact)
                   : markup("$%s ≈ %s$", exact, decimal);
        flint_free(decimal);
        flint_free(exact);
        return text;
    }
    char *name = polynomial_name(names, QQBAR_POLY(x));
    char *interval = isolating_interval(list, x);
    text = markup("the root of $%s$ in $%s$", name, interval);
    flint_free(name);
    flint_free(interval);
    return text;
}

static bool has_several(const page_t *page) {
    return page->result->input->system.parameter_count > 1;
}

/* One that is too wide for a cell of the table, or for the summary, goes by the name f₁, f₂, … */
static bool is_short(const page_t *page, const scalar_t *polynomial) {
    char *formula = notation_terms(polynomial, &page->symbols);
    bool fits = text_width(formula) <= (page->medium->for_paper ? WIDEST_POLYNOMIAL / 2 : WIDEST_POLYNOMIAL);
    flint_free(formula);
    return fits;
}

/* "ab - 1 = 0". The formula is NULL to spell it out. */
static char *equation_markup(const page_t *page, const scalar_t *polynomial, char *formula) {
    formula = formula ? formula : notation_terms(polynomial, &page->symbols);
    char *text = markup("$%s = 0$", formula);
    flint_free(formula);
    return text;
}

/* A paper rounds a value that is long, to the digits that tell it from its neighbours. Else NULL. */
static char *rounded_value(const page_t *page, slong k) {
    const special_values_t *list = &page->result->special->of_one;
    char *text = notation_in_short_radicals(list->values[k].value, WIDEST_VALUE);
    bool rounds = !text && page->medium->for_paper;
    flint_free(text);
    if (!rounds)
        return NULL;
    return notation_decimal_apart(list->values[k].value, k > 0 ? list->values[k - 1].value : NULL,
                                  k + 1 < list->count ? list->values[k + 1].value : NULL, LEAST_PLACES);
}

static char *place_markup(named_polynomials_t *names, const page_t *page, slong k) {
    const special_t *special = page->result->special;
    if (has_several(page)) {
        const scalar_t *polynomial = &special->of_several.sheets[k].polynomial;
        return equation_markup(page, polynomial,
                               is_short(page, polynomial) ? NULL : text_subscripted("f", k + 1));
    }
    char *decimal = rounded_value(page, k);
    char *text =
        decimal ? markup("$≈ %s$", decimal) : value_markup(names, page, special->of_one.values[k].value);
    flint_free(decimal);
    return text;
}

static void write_rounded_values(page_t *page, named_polynomials_t *names) {
    const special_values_t *list = &page->result->special->of_one;
    for (slong k = 0, count = 0; k < list->count; k++) {
        char *decimal = rounded_value(page, k),
             *exact = decimal ? value_markup(names, page, list->values[k].value) : NULL;
        if (exact && count++ == 0)
            page_text(page, "The decimals stand for:");
        if (exact)
            page_display(page, "", strstr(exact, "≈") ? "%s" : "%s, about $%s$", exact, decimal);
        flint_free(decimal);
        flint_free(exact);
    }
}

static void write_long_polynomials(page_t *page) {
    const special_sheets_t *sheets = &page->result->special->of_several;
    for (slong k = 0; k < sheets->count; k++) {
        const scalar_t *polynomial = &sheets->sheets[k].polynomial;
        if (is_short(page, polynomial))
            continue;
        char *name = text_subscripted("f", k + 1), *formula = notation_terms(polynomial, &page->symbols);
        page_polynomial(page, name, formula, scalar_size(polynomial).degree);
    }
}

/* A count of each step, or of each slice. */
typedef struct {
    const slong *values, *generic;
    const slong *kinds; /* leads from a step to its count; NULL for slices */
    slong length;
} profile_t;

static slong count_at(const slong *values, const profile_t *profile, slong n) {
    return values[profile->kinds ? profile->kinds[n] : n];
}

/* -1 if it is generic. */
static slong changed_count(const profile_t *profile, slong n) {
    slong count = count_at(profile->values, profile, n);
    return count == count_at(profile->generic, profile, n) ? -1 : count;
}

static bool has_changes(const profile_t *profile) {
    bool has = false;
    for (slong n = 0; n < profile->length; n++)
        has = has || changed_count(profile, n) >= 0;
    return has;
}

/* Adds a cell: "2" if all agree, "3, 2, 3" if they are few, and else the changes, as "2 at 0-3, 1 at 5". True
 * if it is cut short. */
static bool add_profile(table_t *table, const profile_t *profile, slong most) {
    char *text = string_printf("%s", "");
    slong runs = 0, listed = 1;
    for (slong n = 1; n < profile->length; n++)
        if (count_at(profile->values, profile, n) != count_at(profile->values, profile, 0))
            listed = profile->length <= MOST_LISTED ? profile->length : 0;
    for (slong n = 0; n < listed; n++)
        string_append(&text, "%s%ld", n ? ", " : "", count_at(profile->values, profile, n));
    for (slong first = 0, end = 0; first < profile->length && listed == 0; first = end) {
        slong count = changed_count(profile, first);
        while (end < profile->length && changed_count(profile, end) == count)
            end++;
        if (count >= 0 && ++runs <= most)
            string_append(&text, end > first + 1 ? "%s%ld at %ld-%ld" : "%s%ld at %ld", runs > 1 ? ", " : "",
                          count, first, end - 1);
    }
    table_add(table, "%s%s", text, runs > most ? ", …" : "");
    flint_free(text);
    return runs > most;
}

static profile_t profile_of(const page_t *page, const counts_t *counts, bool of_ranks) {
    const system_t *system = &page->result->input->system;
    const counts_t *generic = &page->result->special->generic;
    return of_ranks ? (profile_t){counts->ranks, generic->ranks, system->kind, system->t}
                    : (profile_t){counts->dims, generic->dims, NULL, system->t + 1};
}

/* A paper leaves out the columns in which nothing changes. True if it is cut short. */
static bool init_table(table_t *table, named_polynomials_t *names, const page_t *page) {
    const special_t *special = page->result->special;
    bool for_paper = page->medium->for_paper, dim_tells = !for_paper, ranks_tell = !for_paper,
         dims_tell = !for_paper;
    for (slong k = 0; k < special_count(special); k++) {
        const counts_t *counts = special_counts(special, k);
        profile_t ranks = profile_of(page, counts, true), dims = profile_of(page, counts, false);
        dim_tells |= counts->dim_solutions != special->generic.dim_solutions;
        ranks_tell |= has_changes(&ranks);
        dims_tell |= has_changes(&dims);
    }
    const table_column_t columns[] = {{has_several(page) ? "where" : "value", NULL, FLUSH_LEFT},
                                      {dim_tells ? "$dim S$" : NULL, NULL, FLUSH_RIGHT},
                                      {for_paper ? "d.o.f." : "propagating", NULL, FLUSH_RIGHT},
                                      {ranks_tell ? "ranks" : NULL, "", FLUSH_LEFT},
                                      {dims_tell ? "$dim Dₙ$" : NULL, "", FLUSH_LEFT}};
    slong most = page->options.all_values ? WORD_MAX : MOST_CHANGES;
    bool cut = false;
    table_init(table, columns, COUNT_OF(columns));
    for (slong k = -1; k < special_count(special); k++) {
        const counts_t *counts = k < 0 ? &special->generic : special_counts(special, k);
        profile_t ranks = profile_of(page, counts, true), dims = profile_of(page, counts, false);
        char *value = k < 0 ? markup("generic") : place_markup(names, page, k);
        table_add(table, "%s", value);
        table_add(table, "%ld", counts->dim_solutions);
        table_add(table, "%ld", counts->propagating);
        cut |= add_profile(table, &ranks, most);
        cut |= add_profile(table, &dims, most);
        flint_free(value);
    }
    return cut;
}

bool special_values_init_table(table_t *table, const page_t *page) {
    named_polynomials_t names = {.letter = "f"};
    bool exists = page->result->special && special_is_complete(page->result->special);
    if (exists)
        init_table(table, &names, page);
    flint_free(names.items);
    return exists;
}

/* " within its range", if there is one. */
static const char *within_range(const page_t *page) {
    return !system_has_range(&page->result->input->system) ? ""
           : has_several(page)                             ? " within the ranges"
                                                           : " within its range";
}

static void write_table(page_t *page, named_polynomials_t *names) {
    if (has_several(page))
        page_text(page,
                  "At every real zero of these irreducible polynomials%s%s, a rank, $dim S$, the number that "
                  "propagate or a $dim Dₙ$ changes:",
                  within_range(page), special_pole_count(page->result->special) ? " that is no pole" : "");
    else
        page_text(page,
                  "These are all the real values%s at which a rank, $dim S$, the number that propagate or a "
                  "$dim Dₙ$ changes:",
                  within_range(page));
    table_t table;
    if (init_table(&table, names, page))
        page_omit(page, "Some of the counts at special values" ASIDE(": `--all-values` lists them") ".");
    bool has_places = false;
    for (slong k = 0; k < table.row_count * table.column_count; k++)
        has_places |=
            strstr(table.rows[k / table.column_count].cells[k % table.column_count], " at ") != NULL;
    page_table(page, &table);
    if (has_places)
        page_text(page, "A cell with “at” lists only the steps or slices where the count is not generic.");
}

static const char *left_open(const page_t *page) {
    return page->result->input->system.parameter_count == 2 ? "finitely many points"
                                                            : "a set of codimension two";
}

static void write_special_values(page_t *page) {
    const special_t *special = page->result->special;
    named_polynomials_t names = {.letter = "f"};
    if (special_count(special) > 0)
        write_table(page, &names);
    write_rounded_values(page, &names);
    write_long_polynomials(page);
    if (special_pole_count(special) > 0)
        page_text(page, "An entry has a pole, so that the system is not defined, at:");
    for (slong k = 0; k < special_pole_count(special); k++) {
        char *pole = has_several(page) ? equation_markup(page, special->of_several.poles + k, NULL)
                                       : value_markup(&names, page, special->of_one.poles + k);
        page_display(page, "", "%s", pole);
        flint_free(pole);
    }
    page_named_polynomials(page, &names,
                           "Each interval holds one root of its polynomial, which is irreducible:");
    if (has_several(page))
        page_text(
            page,
            "Left open: %s, such as where two polynomials vanish together. There a count may differ from "
            "those stated, or an entry have a pole.",
            left_open(page));
}

void section_special_values(page_t *page) {
    const special_t *special = page->result->special;
    const dlce_case *input = page->result->input;
    if (result_has_counts(page->result))
        page_shows(page, SUBJECT_GENERIC_COUNTS);
    if (special_is_complete(special))
        page_shows(page, SUBJECT_SPECIAL_VALUES);
    if (special_count(special) + special_pole_count(special) > 0) {
        page_heading(page, "Special values of $%s$", page->parameters);
        write_special_values(page);
    }
    page_omit(page, "Singular values%s: they need a value of $%s$" ASIDE(", which `--set` gives") ".",
              input->state_count + input->boundary_count + input->effective_to > 0
                  ? ", and the states, boundary values and effective action of the case"
                  : "",
              page->parameters);
}

/* The value in square roots, or the polynomial; NULL if it is not so short. */
static char *short_formula(const page_t *page, slong k) {
    const special_t *special = page->result->special;
    if (!has_several(page))
        return notation_in_radicals(special->of_one.values[k].value);
    const scalar_t *polynomial = &special->of_several.sheets[k].polynomial;
    return is_short(page, polynomial) ? notation_terms(polynomial, &page->symbols) : NULL;
}

/* "m = 1 and 5" or ": ab - 1", if they are few and short. */
static char *short_list(const page_t *page) {
    slong count = special_count(page->result->special);
    char *list = NULL;
    for (slong k = 0; k < count; k++) {
        char *exact = count <= MOST_IN_SUMMARY ? short_formula(page, k) : NULL;
        if (!exact) {
            flint_free(list);
            return markup("%s", "");
        }
        if (k == 0 && !has_several(page))
            list = markup("$%s = %s$", page->parameters, exact);
        else
            markup_append(&list, "%s$%s$", k ? text_separator(k, count) : ": ", exact);
        flint_free(exact);
    }
    return list;
}

void summarise_special_values(page_t *page) {
    if (!result_has_counts(page->result))
        return;
    const special_t *special = page->result->special;
    slong count = special_count(special), poles = special_pole_count(special);
    char *list = short_list(page);
    page_text(page, "The counts are for generic $%s$.", page->parameters);
    if (!special_is_complete(special))
        page_text(page, "The values at which they change are undecided.");
    else if (count == 0)
        page_text(
            page,
            "The ranks, $dim S$, what propagates and each $dim Dₙ$ are the same for every real $%s$%s%s%s%s.",
            page->parameters, within_range(page), poles ? " that is no pole" : "",
            has_several(page) ? ", but for " : "", has_several(page) ? left_open(page) : "");
    else if (*list && !has_several(page))
        page_text(page, "A rank, $dim S$, what propagates or a $dim Dₙ$ changes%s only at %s.",
                  within_range(page), list);
    else
        page_text(page, "A rank, $dim S$, what propagates or a $dim Dₙ$ changes %s %ld special %s%s%s%s.",
                  has_several(page) ? "on the zeros of" : "at", count,
                  has_several(page) ? "polynomial" : "value", text_plural(count), within_range(page), list);
    if (poles > 0 && has_several(page))
        page_text(page, "The entries have poles on the zeros of %ld polynomial%s.", poles,
                  text_plural(poles));
    else if (poles > 0)
        page_text(page, "The entries have %ld real pole%s%s.", poles, text_plural(poles), within_range(page));
    flint_free(list);
}
