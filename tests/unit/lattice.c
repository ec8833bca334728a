/* Lattices: the paper's examples, the conventions, what is no triangulation, and real CDT geometries. */
#include <jansson.h>
#include <string.h>

#include "linalg/qmat.h"
#include "read/scan/source.h"
#include "support/reading.h"

#define RING "slice 1 2 3\nslice 4 5 6\n"
#define EXAMPLE_1                                                                                            \
    "-3 -1/2 -1/2; -1/2 -3 -1/2; -1/2 -1/2 -3", "2 0 2; 2 2 0; 0 2 2", "3 1/2 1/2; 1/2 3 1/2; 1/2 1/2 3"
#define EXAMPLE_4 "-3 -1; -1 -3", "2 2; 2 2", "3 1; 1 3"

/* A lattice, and L, R and Rbar of its first step: from the paper, then from the formulas in docs/lattices.md.
 */
static const char *const steps[][4] = {
    {RING "timelike 1 4, 2 4, 2 5, 3 5, 3 6, 1 6", EXAMPLE_1},
    {"timelike 6 1, 5 3,\ntimelike 2 4, 3 6, 1 4, 2 5\n" RING, EXAMPLE_1},
    {"strip UDUDUD", EXAMPLE_1},
    {"K = [-3 -1/2 -1/2 2 0 2; -1/2 -3 -1/2 2 2 0; -1/2 -1/2 -3 0 2 2\n"
     "2 2 0 -3 -1/2 -1/2; 0 2 2 -1/2 -3 -1/2; 2 0 2 -1/2 -1/2 -3]\nsizes 3 3",
     EXAMPLE_1},
    {"slice 1 2 3\nslice - 5 -\ntimelike 1 5, 2 5, 3 5", "-1 -1/2 -1/2; -1/2 -1 -1/2; -1/2 -1/2 -1",
     "0 2 0; 0 2 0; 0 2 0", "0 0 0; 0 6 0; 0 0 0"},
    {"slice - 2 -\nslice 4 5 6\ntimelike 2 4, 2 5, 2 6", "0 0 0; 0 -6 0; 0 0 0", "0 0 0; 2 2 2; 0 0 0",
     "1 1/2 1/2; 1/2 1 1/2; 1/2 1/2 1"},
    {"slice 1 2\nslice 3 4\ntimelike 1 3, 2 3, 2 4, 1 4", EXAMPLE_4},
    {"strip udud", EXAMPLE_4},
    {"strip UUDD", "-5 -1; -1 -1", "4 2; 2 0", "5 1; 1 1"},
    {"strip UDUD\nweight timelike = 1\nweight spacelike = 3", "5 -3; -3 5", "-1 -1; -1 -1", "-5 3; 3 -5"},
    {"mass = sqrt(6)\nslice a -\nslice b c\ntimelike a b, a c", "-1 0; 0 0", "2 2; 0 0", "-2 1; 1 -2"},
    {"vertices a b\nvertices c d\nvertices e\nedge a b = 3, c d = 4, a c = 5, b d, d e", "8 -3; -3 1",
     "-5 0; 0 2", "-7 2; 2 0"},
    {"K = [1 2 0; 2 10 3; 0 3 4]\nsizes 1 1 1", "1", "2", "-11/2"},
};

static const char *const refused[][2] = {
    {RING "timelike 1 4, 2 4, 2 5, 1 6", "in:1:1: the step from slice 0 to slice 1 is no triangulation of "
                                         "the tube: vertex 3 has no edge to slice 1"},
    {RING "timelike 1 4, 2 4, 2 5, 3 5, 3 6",
     "hole beside the edge 3 6, which the edge 1 6 or 3 4 would close"},
    {RING "timelike 1 4, 2 4, 2 5, 3 5, 3 6, 1 6, 1 5", "the edges 2 4 and 1 5 cross"},
    {RING "timelike 1 4, 2 4, 2 5, 3 5, 3 6, 1 6, 5 3", "3 5 is given 2 times"},
    {RING "slice 7\ntimelike 1 4, 7 2", "in:4:15: the edge from 2 on slice 0 to 7 on slice 2 skips a slice"},
    {RING "timelike 1 2", "is not timelike"},
    {RING "edge 1 1", "to itself"},
    {RING "timelike 1 9", "in:3:12: vertex 9 is on no slice"},
    {RING "timelike 1 4 2 4", "a comma between edges"},
    {RING "timelike 1 4 = 2", "write \"edge\""},
    {RING "edge 1 4 = 0,5", "decimal point"},
    {RING "slice 7 2", "in:3:9: vertex 2 is already on slice 0"},
    {"slice [1 2 3]", "no brackets"},
    {"slice 1 2", "two slices"},
    {"slice - -", "name of a vertex"},
    {"strip UDXD", "in:1:9: expected U or D"},
    {"strip UDUD\nstrip UUUD", "this strip has 3 U, but the strip before ends on a slice of size 2"},
    {"strip UUD repeat 2", "repeated strip"},
    {"strip UD\nmass = pi", "pi is irrational"},
    {"strip UD\nweight timelike = 1\nweight timelike = 2", "given twice"},
    {"K = [1 0 2; 0 1 0; 2 0 1]\nsizes 1 1 1", "K(1,3) is not zero"},
    {"K = [1 2; 2 1]\nsizes 1 2", "add up to 3"},
    {"K = [1 2; 3 1]\nsizes 1 1", "K(1,2) = 2 but K(2,1) = 3"},
};

static void check_first_step(const char *const row[4]) {
    dlce_case *input = case_of(row[0], 0);
    const step_t *step = input ? system_step(&input->system, 0) : NULL;
    ok(step && matrix_is(step_L(step), row[1]) && matrix_is(step_R(step), row[2]) &&
           matrix_is(step_Rbar(step), row[3]),
       "%.60s", row[0]);
    dlce_case_free(input);
}

static void check_long_lattice(void) {
    dlce_case *input = case_of(
        "strip UDUDUD repeat 100000\nstrip UDUDUD\nclaim rank = 3\nstrip UUU\nstate 100002 = [1 2]", 0);
    ok(input->system.t == 100002 && input->system.distinct_count == 2 && !input->lattice &&
           input->claims->step == 100000 && matrix_is(input->states->y, "1; 0; 0; 2; 0; 0"),
       "a long regular lattice stays small");
    dlce_case_free(input);
    input = case_of("strip UDUD repeat 2\nstrip UU", 0);
    const lattice_t *lattice = input->lattice;
    ok(lattice->tube && lattice->t == 3 && lattice->edge_count == 3 * 2 + 4 + 4 + 2 &&
           !strcmp(lattice->names[6], "7") && !lattice->names[7],
       "a short one keeps its vertices and edges");
    dlce_case_free(input);
}

/* Edge multiplicities up to 3 between loops of m and n vertices, as the digits of a number in base 4. */
static slong strip_code(unsigned word, slong length, slong m, slong n, slong start, slong direction) {
    slong code = 0, i = 0, j = start;
    for (slong k = 0; k < length; k++) {
        code += WORD(1) << 2 * (i % m * n + (j + length * n) % n);
        if (word >> k & 1)
            i++;
        else
            j += direction;
    }
    return FLINT_MAX(i, 1) == m && FLINT_MAX(length - i, 1) == n ? code : 0;
}

static bool is_accepted(slong code, slong m, slong n) {
    char *text = string_printf("slice %.*s\nslice %.*s\n", (int)(2 * m), "a b c ", (int)(2 * n), "x y z ");
    for (slong k = 0; k < m * n; k++)
        for (slong copies = code >> 2 * k & 3; copies > 0; copies--)
            string_append(&text, "timelike %c %c\n", "abc"[k / n], "xyz"[k % n]);
    bool accepted = is_case(text);
    flint_free(text);
    return accepted;
}

/* The triangulations are the strips, with the upper loop turned and mirrored in every way. */
static void check_all_small_tubes(slong m, slong n) {
    slong codes = WORD(1) << 2 * m * n, wrong = 0;
    bool *is_strip = allocate(codes, sizeof(bool));
    for (slong length = 1; length <= m + n; length++)
        for (unsigned word = 0; word < 1U << length; word++)
            for (slong turn = 0; turn < 2 * n; turn++)
                is_strip[strip_code(word, length, m, n, turn / 2, turn % 2 ? 1 : -1)] = true;
    for (slong code = 1; code < codes; code++) {
        slong edges = 0;
        for (slong rest = code; rest; rest /= 4)
            edges += rest % 4;
        wrong += edges <= m + n + 1 && is_accepted(code, m, n) != is_strip[code];
    }
    ok(wrong == 0, "between %ld and %ld vertices exactly the strips are accepted", m, n);
    flint_free(is_strip);
}

static bool matches(const dlce_case *input, const json_t *expected) {
    const json_t *widths = json_object_get(expected, "widths"), *ranks = json_object_get(expected, "ranks");
    const system_t *system = &input->system;
    bool equal = system->q == json_integer_value(json_object_get(expected, "q")) &&
                 system->t == (slong)json_array_size(ranks) && input->lattice->tube;
    for (slong n = 0; equal && n <= system->t; n++) {
        slong width = 0;
        for (slong i = 0; i < system->q; i++)
            width += !system_is_virtual(system, n, i);
        equal = width == json_integer_value(json_array_get(widths, n)) &&
                (n == system->t ||
                 qmat_rank(step_R(system_step(system, n))) == json_integer_value(json_array_get(ranks, n)));
    }
    return equal;
}

static void check_real_geometries(void) {
    char *path = test_data("cdt/expected.json");
    if (!path) {
        skip("the public data is absent");
        return;
    }
    json_t *all = json_load_file(path, 0, NULL), *expected;
    const char *name;
    ok(json_object_size(all) > 0, "there are geometries to compare");
    json_object_foreach(all, name, expected) {
        char *file = string_printf("%.*s%s", (int)(strlen(path) - strlen("expected.json")), path, name);
        dlce_case *input;
        ok(dlce_case_read(&input, file, 0, NULL) == DLCE_OK && matches(input, expected),
           "widths and ranks of %s", name);
        dlce_case_free(input);
        flint_free(file);
    }
    json_decref(all);
    flint_free(path);
}

/* Three steps of Example 6.4. From the count of triangles on, every single digit matters. */
static void check_small_geometry(void) {
    enum { TRIANGLES_AT = 16 };
    check_first_step((const char *[]){"cdt file \"tests/fuzz/input-table/geometry.dat\"", EXAMPLE_4});
    source_t file;
    source_read_text(&file, "tests/fuzz/input-table/geometry.dat", NULL);
    slong accepted = 0;
    for (char *at = file.data + TRIANGLES_AT; *at; at++) {
        char right = *at;
        *at = right == '0' ? '1' : '0';
        accepted += right != '\n' && is_case(file.data);
        *at = '\0';
        accepted += at > file.data + TRIANGLES_AT && at[1] && is_case(file.data);
        *at = right;
    }
    ok(is_case(file.data) && accepted == 0, "a geometry with a wrong digit, or cut short, is refused");
    source_clear(&file);
}

int main(void) {
    for (slong k = 0; k < COUNT_OF(steps); k++)
        check_first_step(steps[k]);
    for (slong k = 0; k < COUNT_OF(refused); k++)
        ok_refused(refused[k][0], 0, DLCE_BAD_INPUT, refused[k][1]);
    check_long_lattice();
    for (slong k = 0; k < 9; k++)
        check_all_small_tubes(k / 3 + 1, k % 3 + 1);
    check_small_geometry();
    check_real_geometries();
    return done_testing();
}
