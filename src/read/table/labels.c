/* Which cells are unmistakably no entries, so that they may be dropped as titles or labels. */
#include "read/table/cells.h"

#include <stdlib.h>
#include <string.h>
#include <unictype.h>
#include <unistr.h>

/* Alone or at the start of a formula, as in pi/2 and cos(t). "True values" is a name. */
static bool starts_constant(const char *at, const char *end) {
    static const char *const words[] = {"pi",  "π",   "oo",  "infty", "true", "false", "null", "none",
                                        "eps", "exp", "log", "sin",   "cos",  "tan",   "abs",  "sqrt"};
    for (slong k = 0; k < COUNT_OF(words); k++)
        if (is_word(at, words[k]))
            return at + strlen(words[k]) == end || !is_letter(*after_blanks(at + strlen(words[k])));
    return strncmp(at, "sqrt", 4) == 0;
}

static bool is_in_word(char c) {
    return is_letter(c) || c & 0x80;
}

/* Such as m^2, gamma/2 and a-b, but not mass/kg, E-field or a unit in brackets. */
static bool is_formula(const char *at, const char *end) {
    bool joined = false, arithmetic = false, wordy = false, spaced = false;
    for (; at < end && *at != '[' && !(at[0] == ' ' && at[1] == '('); at++) {
        joined = joined || strchr("+-*/^(", *at);
        arithmetic = arithmetic || strchr("+*^", *at) || (*at == '/' && is_digit(at[1]));
        wordy = wordy || (is_in_word(at[0]) && is_in_word(at[1]) && is_in_word(at[2]));
        spaced = spaced || *at == ' ';
    }
    return wordy ? arithmetic && !spaced : joined;
}

bool cell_is_name(const text_cell_t *cell) {
    const char *at = cell->start + strspn(cell->start, "([<$\\'\"*_");
    ucs4_t first = 0;
    if (at < cell->end)
        u8_mbtouc(&first, (const uint8_t *)at, (size_t)(cell->end - at));
    return uc_is_alpha(first) && !cell_looks_numeric(cell) && !starts_constant(at, cell->end) &&
           !is_formula(at, cell->end);
}

bool cell_names_summary(const text_cell_t *cell) {
    static const char *const words[] = {"total", "totals", "grand total", "sum", "mean", "average"};
    for (slong k = 0; k < COUNT_OF(words); k++)
        if (is_word(cell->start, words[k]) && cell->end <= cell->start + strlen(words[k]) + 1)
            return true;
    return false;
}

static int compare_cells(const void *a, const void *b) {
    const text_cell_t *x = a, *y = b;
    ptrdiff_t length = x->end - x->start, other = y->end - y->start;
    return length == other ? memcmp(x->start, y->start, (size_t)length) : length < other ? -1 : 1;
}

/* Euler's number and the imaginary unit are labels only among others, as in a, b, c, d, e. */
const text_cell_t *cells_find_non_label(cells_t *cells, bool numbers_allowed) {
    const text_cell_t *constant = NULL;
    bool others = false;
    qsort(cells->items, (size_t)cells->count, sizeof(text_cell_t), compare_cells);
    for (const text_cell_t *cell = cells->items; cell < cells->items + cells->count; cell++) {
        if (cell_is_empty(cell))
            continue;
        if (!(cell_is_name(cell) || (numbers_allowed && starts_signed_number(cell->start))) ||
            (cell > cells->items && compare_cells(cell - 1, cell) == 0))
            return cell;
        if (cell->end == cell->start + 1 && strchr("eEiI", *cell->start))
            constant = cell;
        else
            others = true;
    }
    return others ? NULL : constant;
}
