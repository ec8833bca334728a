/* How many directions of each type there are on the slices between two steps (lemma:types). */
#include "subjects.h"

#include <string.h>

enum { MOST_SHOWN = 6 };

static long dim(const system_t *system, Node node, const char *key) {
    return width(field(node, key)) / system->K->degree;
}

static long *type_counts(const system_t *system, Node node) {
    long B = dim(system, node, "before"), A = dim(system, node, "after"), H = dim(system, node, "hessian");
    long BA = dim(system, node, "before_after"), BH = dim(system, node, "before_hessian");
    long AH = dim(system, node, "after_hessian"), all = dim(system, node, "all"),
         none = dim(system, node, "none");
    long planes = B + A + H - BA - BH - AH + all - (system->q / system->K->degree - none);
    const long counts[TYPE_COUNT] = {none,
                                     B - BA - BH + all - planes,
                                     A - BA - AH + all - planes,
                                     H - BH - AH + all - planes,
                                     BA - all,
                                     BH - all,
                                     AH - all,
                                     all,
                                     planes};
    return memcpy(allocate(TYPE_COUNT, sizeof(long)), counts, sizeof counts);
}

/* The report does not count the virtual variables, which are null for all three. */
static void note_types(const system_t *system, const long *counts, long n) {
    static const char *const names[TYPE_COUNT] = {"none",          "before",       "after",
                                                  "Hessian",       "before+after", "before+Hessian",
                                                  "after+Hessian", "all",          "planes"};
    const char *separator = ": ";
    note("    slice %ld", n);
    for (long k = 0; k < TYPE_COUNT; k++) {
        long count = counts[k] - (strcmp(names[k], "all") == 0 ? virtual_variables(system, n) : 0);
        if (count > 0) {
            note("%s%s %ld", separator, names[k], count);
            separator = ", ";
        }
    }
    note("\n");
}

static void check_slice(const system_t *system, Node node, long n) {
    Mark start = mark();
    check_directions(system, node, n, "none basis ");
    Matrix sum = zeros(system->q, 0);
    static const char *const keys[] = {"before", "after", "hessian"};
    for (size_t k = 0; k < sizeof keys / sizeof *keys; k++)
        sum = beside(sum, read_matrix(field(node, keys[k]), system->q, width(field(node, keys[k]))));
    require_kernel(field(node, "none"), transpose(sum), system->prime);
    release(start, NULL);
}

/* The columns have the types in the order of their counts. The planes have those null before, and then those
 * null after. With these numbers the columns that are null for a matrix span its null space. */
static void check_basis(const system_t *system, Node node, const long *counts, long n) {
    static const char *const null_for[TYPE_COUNT] = {"", "B", "A", "H", "BA", "BH", "AH", "BAH", "B"};
    Mark start = mark();
    long q = system->q, d = system->K->degree, first = 0, planes = counts[TYPE_COUNT - 1] * d;
    Matrix X = read_exact(system->K, node, q / d, q / d);
    require(rank_modulo(X, system->prime) == q, node, "the columns are dependent modulo the prime");
    Matrix before = mul(padded(system->step[n - 1]->R, q), X), after = mul(padded(system->step[n]->Rt, q), X);
    Matrix hessian = mul(sub(padded(system->step[n - 1]->Rbar, q), padded(system->step[n]->L, q)), X);
    for (long k = 0; k < TYPE_COUNT; first += counts[k++] * d)
        for (const char *c = null_for[k]; *c; c++)
            require(is_zero(cols_of(*c == 'B'   ? before
                                    : *c == 'A' ? after
                                                : hessian,
                                    first, counts[k] * d)),
                    node, "a column has not its type");
    require(is_zero(cols_of(after, first, planes)) &&
                is_zero(add(cols_of(hessian, first - planes, planes), cols_of(hessian, first, planes))),
            node, "two columns are not a plane");
    release(start, NULL);
}

/* There is an item for each slice whose two steps are around no earlier one. */
void check_types(known_t *known, Node node) {
    system_t system = *known->trace;
    require_keys(node, "prime slices ", "");
    system.prime = checked_prime(&system, field(node, "prime"));
    Node slices = field(node, "slices");
    long count = 0, *first = allocate(system.t, sizeof(long)), *pair = allocate(system.t, sizeof(long));
    note("- The directions of x have these types, and the same between the same steps:\n");
    for (long n = 1; n < system.t; n++) {
        long k = 0;
        spend(count);
        while (k < count &&
               (system.step[first[k] - 1] != system.step[n - 1] || system.step[first[k]] != system.step[n]))
            k++;
        if (k == count)
            first[count++] = n;
        pair[n] = k;
    }
    require_length(slices, count);
    known->types = allocate(system.t, sizeof(long *));
    for (long k = 0; k < count; k++) {
        check_slice(&system, item(slices, k), first[k]);
        known->types[first[k]] = type_counts(&system, item(slices, k));
        if (has(item(slices, k), "basis"))
            check_basis(&system, field(item(slices, k), "basis"), known->types[first[k]], first[k]);
        if (k < MOST_SHOWN)
            note_types(&system, known->types[first[k]], first[k]);
    }
    for (long n = 1; n < system.t; n++)
        known->types[n] = known->types[first[pair[n]]];
    if (count > MOST_SHOWN)
        note("    and %ld more slices, as given\n", count - MOST_SHOWN);
}
