#include "support/histories.h"

#include <stdlib.h>
#include <unistd.h>

#include "linalg/qmat.h"

enum { MOST_Q = 5, MOST_KINDS = 4 };

const char *const random_family_names[RANDOM_FAMILIES] = {"lattices", "sparse matrices", "gauge theories",
                                                          "multiples of the prime"};

static char *lattice_text(uint64_t *seed) {
    char *text = NULL;
    long lower = random_between(seed, 2, 7);
    for (long steps = random_between(seed, 1, 8); steps > 0; steps--) {
        long upper = random_between(seed, 2, 7);
        string_append(&text, "strip ");
        for (long up = lower, down = upper; up + down > 0;) {
            bool is_up = random_between(seed, 1, up + down) <= up;
            string_append(&text, is_up ? "U" : "D");
            up -= is_up;
            down -= !is_up;
        }
        string_append(&text, "\n");
        lower = upper;
    }
    return text;
}

/* The Hessian of one step's action, on (x, x'). */
typedef long hessian_t[2 * MOST_Q][2 * MOST_Q];

static void add_squares(hessian_t h, long size, uint64_t *seed) {
    for (long squares = random_between(seed, 1, size / 2); squares > 0; squares--) {
        long form[2 * MOST_Q], sign = 2 * random_between(seed, 0, 1) - 1;
        for (long i = 0; i < size; i++)
            form[i] = random_between(seed, 0, 1) ? 0 : random_between(seed, -2, 2);
        for (long i = 0; i < size; i++)
            for (long j = 0; j < size; j++)
                h[i][j] += sign * form[i] * form[j];
    }
}

static void add_entries(hessian_t h, long size, long most, long unit, uint64_t *seed) {
    for (long entries = random_between(seed, 0, most); entries > 0; entries--) {
        long i = random_between(seed, 0, size - 1), j = random_between(seed, 0, size - 1);
        h[j][i] = h[i][j] += unit * random_between(seed, -2, 2);
    }
}

static char *step_text(random_family_t family, long q, uint64_t *seed) {
    const long prime = 2147483647;
    hessian_t h = {{0}};
    if (family == RANDOM_SPARSE)
        add_entries(h, 2 * q, q * q + 2, 1, seed);
    else
        add_squares(h, 2 * q, seed);
    if (family == RANDOM_UNLUCKY)
        add_entries(h, 2 * q, 2, prime, seed);
    long denominator = family == RANDOM_UNLUCKY && random_between(seed, 0, 9) == 0 ? prime : 2;
    static const char *const names[] = {"L", "R", "Rbar"};
    char *text = NULL;
    for (long block = 0; block < 3; block++) {
        string_append(&text, "  %s = %d/%ld * [", names[block], block < 2 ? -1 : 1, denominator);
        for (long i = 0; i < q; i++) {
            for (long j = 0; j < q; j++)
                string_append(&text, " %ld", h[i + (block == 2) * q][j + (block > 0) * q]);
            string_append(&text, i + 1 < q ? ";" : "]\n");
        }
    }
    return text;
}

/* A few kinds of step, in runs and in turns, so that the library's reuse of equal steps is tried too. */
char *random_case_text(random_family_t family, uint64_t *seed) {
    if (family == RANDOM_LATTICE)
        return lattice_text(seed);
    long q = random_between(seed, 1, MOST_Q), kinds = random_between(seed, 1, MOST_KINDS);
    char *steps[MOST_KINDS], *text = NULL;
    for (long k = 0; k < kinds; k++)
        steps[k] = step_text(family, q, seed);
    for (long runs = random_between(seed, 1, 6); runs > 0; runs--) {
        long repeat = random_between(seed, 0, 3) ? 1 : random_between(seed, 2, 5);
        string_append(&text, "step repeat %ld\n%s", repeat, steps[random_between(seed, 0, kinds - 1)]);
    }
    for (long k = 0; k < kinds; k++)
        flint_free(steps[k]);
    return text;
}

static void insist(bool condition, const dlce_error *error) {
    if (condition)
        return;
    printf("Bail out! %s\n", error->message);
    fflush(stdout);
    abort();
}

void history_fixture_init_file(dlce_result *result, const char *path) {
    dlce_case *input;
    dlce_error error;
    insist(dlce_case_read(&input, path, 0, &error) == DLCE_OK, &error);
    const system_t *system = &input->system;
    *result = (dlce_result){.input = input, .steps = allocate(system->distinct_count, sizeof(step_result_t))};
    for (slong kind = 0; kind < system->distinct_count; kind++) {
        step_result_t *step = result->steps + kind;
        step->step = system->distinct + kind;
        step->q = system->q;
        step->rank = qmat_rank(step_R(step->step));
    }
    insist(global_init_prove(&result->global, system, result->steps, &error) == DLCE_OK, &error);
}

void history_fixture_init(dlce_result *result, const char *text) {
    const char *folder = getenv("TMPDIR");
    char *path = string_printf("%s/dlce-history-XXXXXX", folder ? folder : "/tmp");
    int descriptor = mkstemp(path);
    insist(descriptor >= 0 && dprintf(descriptor, "%s", text) > 0 && close(descriptor) == 0,
           &(dlce_error){"cannot write a temporary file"});
    history_fixture_init_file(result, path);
    unlink(path);
    flint_free(path);
}

void history_fixture_clear(dlce_result *result) {
    global_clear(&result->global);
    for (slong kind = 0; kind < result->input->system.distinct_count; kind++)
        step_result_clear(result->steps + kind);
    flint_free(result->steps);
    dlce_case_free((dlce_case *)result->input);
}

void one_piece_init(fmpq_mat_t out, const system_t *system, slong from, slong to) {
    slong q = system->q, size = 2 * q * (to - from + 1);
    fmpq_mat_t equations, Rt;
    fmpq_mat_init(equations, size, size);
    for (slong n = from, at = 0; n < to; n++, at += 2 * q) {
        const step_t *step = system_step(system, n);
        qmat_init_transpose(Rt, step_R(step));
        qmat_place(equations, at, at, 1, step_L(step));
        qmat_place(equations, at, at + 2 * q, 1, step_R(step));
        qmat_place(equations, at + q, at, -1, Rt);
        qmat_place(equations, at + q, at + 2 * q, 1, step_Rbar(step));
        for (slong i = 0; i < q; i++) {
            fmpq_set_si(fmpq_mat_entry(equations, at + i, at + q + i), -1, 1);
            fmpq_set_si(fmpq_mat_entry(equations, at + q + i, at + 3 * q + i), -1, 1);
        }
        fmpq_mat_clear(Rt);
    }
    fmpz_mat_t integers, kernel;
    fmpz_mat_init(integers, size, size);
    fmpz_mat_init(kernel, size, size);
    fmpq_mat_get_fmpz_mat_rowwise(integers, NULL, equations);
    slong nullity = fmpz_mat_nullspace(kernel, integers);
    fmpq_mat_set_fmpz_mat(equations, kernel);
    qmat_init_block(out, equations, 0, 0, size, nullity);
    qmat_primitive_columns(out);
    fmpz_mat_clear(integers);
    fmpz_mat_clear(kernel);
    fmpq_mat_clear(equations);
}

slong rank_of_rows(const fmpq_mat_t a, slong first, slong count, slong second, slong more) {
    slong cols = fmpq_mat_ncols(a);
    if (cols == 0 || count + more == 0)
        return 0;
    fmpq_mat_t rows;
    fmpz_mat_t integers;
    fmpq_mat_init(rows, count + more, cols);
    fmpz_mat_init(integers, count + more, cols);
    for (slong i = 0; i < count + more; i++)
        for (slong j = 0; j < cols; j++)
            fmpq_set(fmpq_mat_entry(rows, i, j),
                     fmpq_mat_entry(a, i < count ? first + i : second + i - count, j));
    fmpq_mat_get_fmpz_mat_colwise(integers, NULL, rows);
    slong rank = fmpz_mat_rank(integers);
    fmpq_mat_clear(rows);
    fmpz_mat_clear(integers);
    return rank;
}

void omega_init(fmpq_mat_t out, const fmpq_mat_t a, const fmpq_mat_t b, slong first, slong q) {
    fmpq_mat_init(out, fmpq_mat_ncols(a), fmpq_mat_ncols(b));
    for (slong j = 0; j < fmpq_mat_ncols(a); j++)
        for (slong k = 0; k < fmpq_mat_ncols(b); k++)
            for (slong i = first; i < first + q; i++) {
                fmpq_addmul(fmpq_mat_entry(out, j, k), fmpq_mat_entry(a, i, j), fmpq_mat_entry(b, q + i, k));
                fmpq_submul(fmpq_mat_entry(out, j, k), fmpq_mat_entry(a, q + i, j), fmpq_mat_entry(b, i, k));
            }
}

bool columns_span(const fmpq_mat_t a, const fmpq_mat_t b) {
    slong rows = fmpq_mat_nrows(a);
    fmpq_mat_t both;
    fmpq_mat_init(both, rows, fmpq_mat_ncols(a) + fmpq_mat_ncols(b));
    qmat_place(both, 0, 0, 1, a);
    qmat_place(both, 0, fmpq_mat_ncols(a), 1, b);
    bool spans = rank_of_rows(both, 0, rows, 0, 0) == rank_of_rows(a, 0, rows, 0, 0);
    fmpq_mat_clear(both);
    return spans;
}
