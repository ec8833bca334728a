/* The names of the variables, and the action in them, for a reader to hold against a paper. */
#include "subjects.h"

#include <string.h>

enum { MOST_STEPS = 6, MOST_TERMS = 60 };

/* In UTF-8, the letters from Α to ω. Near them are signs that look like a prime or a product. */
static bool is_greek(const char *at) {
    return (*at == '\xCE' && (unsigned char)at[1] >= 0x91) || (*at == '\xCF' && (unsigned char)at[1] <= 0x89);
}

/* So that no name can pass for a formula: letters, digits and _, and then perhaps indices such as [0,1]. */
static bool is_name(const char *text) {
    static const char letters[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789";
    const char *end = text + strspn(text, letters);
    while (is_greek(end))
        end += 2 + strspn(end + 2, letters);
    if (end == text || strspn(text, "0123456789") > 0)
        return false;
    return *end == '\0' || (*end == '[' && strcmp(end + 1 + strspn(end + 1, "0123456789,"), "]") == 0);
}

void require_names(Node node, long count) {
    require_length(node, count);
    for (long i = 0; i < length(node); i++) {
        const char *name = json_is_string(item(node, i)) ? json_string_value(item(node, i)) : "";
        require(is_name(name), item(node, i), "is not a name");
        spend(i * (long)strlen(name));
        for (long j = 0; j < i; j++)
            require(!is_text(item(node, j), name), item(node, i), "is the name of variable %ld", j);
    }
}

void check_variables(known_t *known, Node node) {
    require_names(node, known->system->q);
}

static const char *variable(const system_t *system, long i, bool is_next) {
    const char *prime = is_next ? "'" : "";
    if (has(system->root, "variables"))
        return text_of("%s%s", json_string_value(item(field(system->root, "variables"), i)), prime);
    return text_of("x[%ld]%s", i, prime);
}

/* Whether one of the names, apart from indices, is p_ and this one. */
static bool has_p_name(Node names, const char *name) {
    size_t stem = strcspn(name, "[");
    for (long i = 0; names && i < length(names); i++) {
        const char *other = json_string_value(item(names, i));
        spend(1 + (long)stem);
        if (strncmp(other, "p_", 2) == 0 && strncmp(other + 2, name, stem) == 0 &&
            strchr("[", other[stem + 2]))
            return true;
    }
    return false;
}

const char *momentum_of(Node root, const char *name) {
    bool is_taken = has_p_name(json_object_get(root, "variables"), name) ||
                    has_p_name(json_object_get(root, "parameters"), name);
    return text_of(is_taken ? "p(%s)" : "p_%s", name);
}

/* The terms of x^T M x' for each entry; or, on one slice, for those on and above the diagonal. */
static void note_terms(sum_t *sum, const system_t *system, Matrix M, bool row_is_next, bool col_is_next) {
    long d = system->K->degree;
    bool is_symmetric = row_is_next == col_is_next;
    for (long i = 0; i < M->rows / d; i++)
        EACH_IN_ROW (e, M, i * d) {
            long j = e->col / d;
            if ((is_symmetric && j < i) || (e > M->entries + M->span[i * d].first && e[-1].col / d == j))
                continue;
            Number c = block(M, i * d, j * d, d, d);
            const char *row = variable(system, i, row_is_next);
            if (is_symmetric && i == j)
                note_term(sum, scale(fraction(1, 2), c), text_of("%s^2", row));
            else
                note_term(sum, c, text_of("%s*%s", row, variable(system, j, col_is_next)));
        }
}

static void note_linear_terms(sum_t *sum, const system_t *system, Matrix column, second_half_t half) {
    long d = system->K->degree, q = system->q, i = 0;
    for (; i <= 2 * q && sum->terms <= 2 * MOST_TERMS; i++)
        if (column->span[i * d].end > 0)
            note_term(sum, rows_of(column, i * d, d),
                      i == 2 * q                  ? ""
                      : i >= q && half == MOMENTA ? momentum_of(system->root, variable(system, i - q, false))
                                                  : variable(system, i % q, i >= q));
    note(i <= 2 * q ? " + ... as given" : "");
}

void note_linear_form(const system_t *system, Matrix column, second_half_t half) {
    note_linear_terms(&(sum_t){.K = system->K}, system, column, half);
    note(is_zero(column) ? "0" : "");
}

void note_changes(const system_t *system, Matrix x, long first_slice) {
    long d = system->K->degree, q = system->q, count = 0;
    for (long i = 0; i < x->rows / d && count <= MOST_TERMS; i++) {
        if (x->span[i * d].end == 0)
            continue;
        note("%s%s on slice %ld by ", count++ > 0 ? ", " : "", variable(system, i % q, false),
             first_slice + i / q);
        note_number(system->K, rows_of(x, i * d, d));
    }
    note(count > MOST_TERMS ? ", and the rest as given" : "");
}

static Matrix sources_of(const system_t *system, long n) {
    return system->sources ? system->sources[n] : NULL;
}

static long term_count(const system_t *system, long n) {
    const step_t *step = system->step[n];
    long linear = system->sources ? system->sources[n]->count : 0;
    return ((step->L->count + step->Rbar->count) / 2 + step->R->count + linear) / system->K->degree;
}

static void note_action(const system_t *system, long n, long others) {
    const step_t *step = system->step[n];
    note("The action of step %ld", n);
    note(others == 0   ? " is\n    "
         : others == 1 ? ", and of 1 equal step, is\n    "
                       : ", and of %ld equal steps, is\n    ",
         others);
    sum_t sum = {.K = system->K};
    note_terms(&sum, system, step->Rbar, true, true);
    note_terms(&sum, system, neg(step->R), false, true);
    note_terms(&sum, system, neg(step->L), false, false);
    if (system->sources)
        note_linear_terms(&sum, system, system->sources[n], LATER_X);
    note(sum.terms == 0 ? "0\n" : "\n");
}

void note_basis(const algebraic_t *K) {
    enum { PLACES = 24 };
    Matrix basis = rounded_basis(K, PLACES);
    note("The basis of the field is 1");
    for (long s = 1; s < K->degree; s++)
        note(", b(%ld) = %s", s,
             text_between(cols_of(basis, s, 1), add(cols_of(basis, s, 1), power_of_ten(-PLACES))));
    note(".\n");
}

/* A lone R has no action to speak of. */
void note_actions(const system_t *system) {
    const step_t *step = system->step[0];
    long first[MOST_STEPS], others[MOST_STEPS] = {0}, count = 0;
    if (system->t == 1 && is_zero(step->L) && is_zero(step->Rbar) && !has(system->root, "variables"))
        return;
    for (long n = 0; n < system->t; n++) {
        long k = 0;
        while (k < count && (system->step[first[k]] != system->step[n] ||
                             sources_of(system, first[k]) != sources_of(system, n)))
            k++;
        if (k == MOST_STEPS || term_count(system, n) > MOST_TERMS)
            return;
        if (k == count)
            first[count++] = n;
        else
            others[k]++;
    }
    for (long k = 0; k < count; k++)
        note_action(system, first[k], others[k]);
}
