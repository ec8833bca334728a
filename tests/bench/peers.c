/* Times one computation on the R of a case, without the reading, and prints the seconds:
 *     peers dgesdd|zgesdd|arb-eig|fmpz-inv|svd CASE
 * Without arguments it names the kernels of OpenBLAS and of dlce. */
#include "cli/cli.h"
#include "dense/kernel.h"
#include "linalg/qmat.h"
#include "linalg/zmat.h"
#include "model/case.h"
#include "step/step.h"

#include <string.h>
#include <time.h>

void dgesdd_(const char *job, const int *m, const int *n, double *a, const int *lda, double *s, double *u,
             const int *ldu, double *vt, const int *ldvt, double *work, const int *work_size,
             int *integer_work, int *info, size_t);

void zgesdd_(const char *job, const int *m, const int *n, double *a, const int *lda, double *s, double *u,
             const int *ldu, double *vt, const int *ldvt, double *work, const int *work_size,
             double *real_work, int *integer_work, int *info, size_t);
const char *openblas_get_corename(void);

enum { ARB_BITS = 128 };

static double started, stopped;

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

/* With two parts, R is a real form, and its even columns are the complex matrix. */
static bool time_gesdd(const fmpq_mat_t R, slong parts) {
    slong q = fmpq_mat_nrows(R), size = q * q / parts;
    int n = (int)(q / parts), info = 0, work_size = 5 * n * n + 128 * n,
        *integer_work = allocate(8 * q, sizeof(int));
    double *a = allocate(3 * size + q + (2 * parts - 1) * work_size, sizeof(double)), *u = a + size,
           *vt = u + size, *s = vt + size, *work = s + q;
    for (slong k = 0; k < size; k++)
        a[k] = fmpq_get_d(fmpq_mat_entry(R, k % q, k / q * parts));
    started = now();
    if (parts == 1)
        dgesdd_("A", &n, &n, a, &n, s, u, &n, vt, &n, work, &work_size, integer_work, &info, 1);
    else
        zgesdd_("A", &n, &n, a, &n, s, u, &n, vt, &n, work + work_size, &work_size, work, integer_work, &info,
                1);
    stopped = now();
    flint_free(a);
    flint_free(integer_work);
    return info == 0;
}

/* The verified eigenvalues and vectors of R^T R. */
static bool time_arb(const fmpz_mat_t a) {
    slong q = fmpz_mat_nrows(a);
    fmpz_mat_t transpose, gram;
    acb_mat_t matrix, guess, vectors;
    acb_ptr guessed = _acb_vec_init(q), values = _acb_vec_init(q);
    zmat_init_transpose(transpose, a);
    zmat_init_product(gram, transpose, a);
    acb_mat_init(matrix, q, q);
    acb_mat_init(guess, q, q);
    acb_mat_init(vectors, q, q);
    acb_mat_set_fmpz_mat(matrix, gram);
    started = now();
    acb_mat_approx_eig_qr(guessed, NULL, guess, matrix, NULL, 0, ARB_BITS);
    bool proved = acb_mat_eig_simple(values, NULL, vectors, matrix, guessed, guess, ARB_BITS);
    stopped = now();
    return proved;
}

static bool time_inverse(const fmpz_mat_t a) {
    fmpz_mat_t inverse;
    fmpz_t denominator;
    fmpz_init(denominator);
    fmpz_mat_init(inverse, fmpz_mat_nrows(a), fmpz_mat_nrows(a));
    started = now();
    bool regular = fmpz_mat_inv(inverse, denominator, a);
    stopped = now();
    return regular;
}

/* With the exact rank, which the proof needs. */
static bool time_svd(const step_t *step) {
    step_result_t result;
    started = now();
    bool proved = step_result_init_prove(&result, step, DEFAULT_DIGITS, SVD_THIN, NULL) == DLCE_OK;
    stopped = now();
    return proved;
}

int main(int argc, char **argv) {
    dlce_case *input = NULL;
    cli_guard_process("peers");
    if (argc == 1) {
        printf("OpenBLAS ran its `%s` kernel, and dlce its `%s` kernel", openblas_get_corename(),
               kernel_in_use()->name);
        return DLCE_OK;
    }
    if (argc != 3 || dlce_case_read(&input, argv[2], 0, NULL) != DLCE_OK)
        return DLCE_BAD_INPUT;
    const fmpq_mat_struct *R = step_R(input->system.distinct);
    fmpz_mat_t a;
    fmpz_t denominator;
    fmpz_init(denominator);
    zmat_init_numerators(a, denominator, R);
    bool done = (strcmp(argv[1], "dgesdd") == 0 && time_gesdd(R, 1)) ||
                (strcmp(argv[1], "zgesdd") == 0 && time_gesdd(R, 2)) ||
                (strcmp(argv[1], "arb-eig") == 0 && time_arb(a)) ||
                (strcmp(argv[1], "fmpz-inv") == 0 && time_inverse(a)) ||
                (strcmp(argv[1], "svd") == 0 && time_svd(input->system.distinct));
    printf("%.4f\n", stopped - started);
    return !done;
}
