#include "write/sections/trajectories.h"

#include "linalg/terms.h"
#include "text/notation.h"
#include "text/text.h"

enum { LONGEST_NUMBER_BITS = 100, ROUNDED_DIGITS = 6, MOST_PARAMETERS = 8, LARGEST_Q_FOR_PARAMETERS = 12 };
enum { MOST_SLICES = 12, SLICES_AT_EACH_END = 3, LONGEST_PAIR = 76 };

static const system_t *system_of(const vector_writer_t *writer) {
    return &writer->page->result->input->system;
}

static char *number_text(vector_writer_t *writer, const surd_t *x, char *(*spell)(const surd_t *)) {
    slong bits = 0;
    for (const fmpq *c = x->coordinates; c && c < x->coordinates + field_degree(x->field); c++)
        bits += fmpq_is_zero(c) ? 0 : (slong)(fmpz_bits(fmpq_numref(c)) + fmpz_bits(fmpq_denref(c)));
    if (bits <= LONGEST_NUMBER_BITS)
        return spell(x);
    writer->abbreviated = true;
    arb_t ball;
    arb_init(ball);
    surd_get_arb(ball, x, LONGEST_NUMBER_BITS);
    char *digits = text_ball(ball, ROUNDED_DIGITS), *text = string_printf("≈%s", digits);
    flint_free(digits);
    arb_clear(ball);
    return text;
}

static char *entry_text(vector_writer_t *writer, const fmpq_mat_t a, slong i, slong j,
                        char *(*spell)(const surd_t *)) {
    surd_t entry;
    surd_mat_init_entry(&entry, system_of(writer)->field, a, i, j);
    char *text = number_text(writer, &entry, spell);
    surd_clear(&entry);
    return text;
}

char *vector_writer_number(vector_writer_t *writer, const surd_t *x) {
    return number_text(writer, x, notation_surd);
}

char *vector_writer_entry(vector_writer_t *writer, const fmpq_mat_t a, slong i, slong j) {
    return entry_text(writer, a, i, j, notation_surd);
}

/* Appends entry i of q to "(a, b, c)", and frees it. */
static void append_entry(char **text, char *entry, slong i, slong q) {
    string_append(text, "%s%s%s", i == 0 ? "(" : ", ", entry, i + 1 == q ? ")" : "");
    flint_free(entry);
}

char *vector_writer_vector(vector_writer_t *writer, const fmpq_mat_t a, slong column, slong first) {
    char *text = NULL;
    for (slong i = 0, q = system_of(writer)->q; i < q; i++)
        append_entry(&text, vector_writer_entry(writer, a, first + i, column), i, q);
    return text;
}

static bool vectors_fit(const vector_writer_t *writer) {
    return writer->page->options.all_values || system_of(writer)->q <= LONGEST_VECTOR;
}

void vector_writer_given(vector_writer_t *writer, const char *name, const fmpq_mat_t a, slong first) {
    if (!vectors_fit(writer))
        return;
    char *text = vector_writer_vector(&(vector_writer_t){.page = writer->page}, a, 0, first);
    page_display(writer->page, "", "$%s = %s$", name, text);
    flint_free(text);
}

/* Frees x and p, which may be NULL. */
static void write_pair(page_t *page, const char *label, char *x, char *p) {
    if (p && text_width(x) + text_width(p) <= LONGEST_PAIR) {
        page_display(page, label, "$x = %s$, $p = %s$", x, p);
    } else {
        page_display(page, label, "$x = %s$%s", x, p && !*label ? "," : "");
        if (p)
            page_display(page, "", "$p = %s$", p);
    }
    flint_free(x);
    flint_free(p);
}

/* In a reduced basis the x and the p of a virtual variable stand alone. */
static bool is_virtual_column(const system_t *system, slong slice, const fmpq_mat_t a, slong column) {
    for (slong i = 0; i < surd_mat_rows(system->field, a); i++)
        if (!surd_mat_entry_is_zero(system->field, a, i, column) &&
            !system_is_virtual(system, slice, i % system->q))
            return false;
    return true;
}

void vector_writer_columns(vector_writer_t *writer, const char *label, const fmpq_mat_t a, slong slice) {
    const surd_field_t *field = system_of(writer)->field;
    slong q = system_of(writer)->q;
    for (slong j = 0; j < surd_mat_cols(field, a); j++) {
        if (is_virtual_column(system_of(writer), slice, a, j))
            continue;
        write_pair(writer->page, label, vector_writer_vector(writer, a, j, 0),
                   surd_mat_rows(field, a) > q ? vector_writer_vector(writer, a, j, q) : NULL);
        label = "";
    }
}

/* The first of the states is the solution's y, and the others are the modes'. */
static char *affine_entry(vector_writer_t *writer, const fmpq_mat_struct *states, slong modes, slong i,
                          const char *symbol) {
    const surd_field_t *field = system_of(writer)->field;
    char *text =
        surd_mat_entry_is_zero(field, states, i, 0) ? NULL : vector_writer_entry(writer, states, i, 0);
    for (slong k = 1; k <= modes; k++) {
        if (surd_mat_entry_is_zero(field, states + k, i, 0))
            continue;
        char *name = text_subscripted(symbol, k);
        notation_append_term(&text, entry_text(writer, states + k, i, 0, notation_coefficient), name);
        flint_free(name);
    }
    return text ? text : string_printf("0");
}

static void write_slice(vector_writer_t *writer, const solution_set_t *set, slong modes, slong slice,
                        const char *symbol) {
    const system_t *system = system_of(writer);
    slong q = system->q;
    fmpq_mat_struct *states = allocate(modes + 1, sizeof *states);
    for (slong k = 0; k <= modes; k++)
        trajectory_init_state(states + k, system, k == 0 ? &set->solution : set->modes + k - 1, slice,
                              momentum_after(set->first, slice), k == 0 ? set->sourcing : WITHOUT_SOURCES);
    char *x = NULL, *p = NULL, *label = string_printf("slice %ld", slice);
    for (slong i = 0; i < q; i++) {
        bool star = system_is_virtual(system, slice, i);
        writer->starred = writer->starred || star;
        append_entry(&x, star ? string_printf("*") : affine_entry(writer, states, modes, i, symbol), i, q);
        append_entry(&p, affine_entry(writer, states, modes, q + i, symbol), i, q);
    }
    write_pair(writer->page, label, x, p);
    flint_free(label);
    for (slong k = 0; k <= modes; k++)
        fmpq_mat_clear(states + k);
    flint_free(states);
}

void vector_writer_solutions(vector_writer_t *writer, const solution_set_t *set, slong from, slong to,
                             const char *symbol) {
    writer->too_large = writer->too_large || (!set->modes && (set->freedom > 0 || !set->solved));
    if (!set->solved || !vectors_fit(writer)) {
        page_display(writer->page, "", "%s",
                     set->solved ? "too large to show here" : "The exact numbers are too long to hold.");
        writer->abbreviated = true;
        return;
    }
    bool few =
        set->modes && set->freedom <= MOST_PARAMETERS && system_of(writer)->q <= LARGEST_Q_FOR_PARAMETERS;
    slong modes = few ? set->freedom : 0;
    if (modes < set->freedom) {
        page_text(writer->page, "Here they are all set to zero.");
        writer->abbreviated = true;
    }
    slong count = FLINT_ABS(to - from) + 1, sign = to < from ? -1 : 1;
    for (slong k = 0; k < count; k++) {
        if (count > MOST_SLICES && k == SLICES_AT_EACH_END) {
            page_display(writer->page, "", "$⋮$");
            writer->abbreviated = true;
            k = count - SLICES_AT_EACH_END;
        }
        write_slice(writer, set, modes, from + sign * k, symbol);
    }
}

void vector_writer_breach(vector_writer_t *writer, const breach_t *breach, const variables_t *variables) {
    slong size = 2 * system_rational(system_of(writer))->q;
    if (breach->form.place[0] >= size) {
        page_display(writer->page, "", "the sources must be conserved on the way, and are not");
        return;
    }
    fmpq_mat_t row;
    breach_init_row(row, breach, system_of(writer));
    page_breach(writer->page, linear_form(row, variables, &writer->page->options),
                vector_writer_number(&(vector_writer_t){.page = writer->page}, &breach->value));
    fmpq_mat_clear(row);
}

void vector_writer_legend(const vector_writer_t *writer) {
    if (writer->starred)
        page_text(writer->page, "A $*$ is a virtual variable, which may take any value.");
}

void vector_writer_finish(const vector_writer_t *writer) {
    vector_writer_legend(writer);
    if (writer->abbreviated && !writer->too_large)
        page_text(writer->page,
                  "This is shortened" ASIDE("; `--solutions FILE` writes the solutions in full") ".");
}

char *freedom_text(slong count) {
    return count ? string_printf("%ld free parameter%s", count, text_plural(count))
                 : string_printf("no free parameter");
}
