/* The obligations of the steps and their solutions. docs/certificate.md states them, and proofs/soundness.md
 * proves that they suffice. */
#ifndef CHECK_STEPS_H
#define CHECK_STEPS_H

#include "../exact/field.h"

enum { DIGEST_SIZE = 65 };

/* How much a certificate holds. Version 1 does not say, and may mix compact and full parts. */
typedef enum { LEAN, COMPACT, FULL, UNSTATED } detail_t;

/* R is rows x cols, and stands for itself padded with zeros to q x q. Only a lean step is not q x q. The
 * exact matrices are in block form. */
typedef struct {
    Node node;
    const field_t *K;
    detail_t detail;
    long version, q, rows, cols, rank;
    long first;      /* its place among the steps */
    bool null_of_Rt; /* the side whose null space a lean step gives: the shorter, or either if R is square */
    long parts; /* 2 for a complex matrix, and else 1. R and the counts are then those of its real form */
    Matrix L, R, Rt, Rbar;
    Matrix hessian; /* of the action, 2q x 2q: (x, x') times it is (-p, p'). Only in a trace system that
                       needs it */
    char digest[DIGEST_SIZE];
} step_t;

typedef struct {
    Node root, global;
    detail_t detail;
    const field_t *K;
    long version, q, t, digits;
    Number tolerance;       /* 10^-digits */
    const step_t **step;    /* t of them; equal steps share one */
    const step_t **written; /* those that are written out */
    long written_count;
    uint64_t prime;
    long parts;
    Matrix radii;    /* NULL, or the `radius` of every entry, or the `radii` of each */
    Matrix *sources; /* NULL, or for each step its column (a, b, c) */
} system_t;

typedef struct {
    Matrix mid;
    Number rad;
} ball_t;

/* A distinct singular value, which owns columns first .. first + multiplicity - 1. */
typedef struct {
    Node node;
    Number mid, rad, low, high;
    long first, multiplicity;
} value_t;

/* The midpoints are transposed: a singular vector is a row. */
typedef struct {
    long count;
    value_t *values;
    ball_t Ut, Vt;
} svd_t;

/* On [0, n] or on [n, t], for each n: the dimensions z and k of docs/certificate.md. */
typedef struct {
    long *z, *k;
} sweep_t;

typedef struct {
    sweep_t past, future;
    long dim_solutions, propagating;
} counts_t;

/* Each file below uses only the files above it. */

/* system.c */
struct sha256_ctx;
void hash_text(struct sha256_ctx *hash, const char *text);
void hash_item(struct sha256_ctx *hash, const char *text);
void hash_integer(struct sha256_ctx *hash, const char *before, mpz_srcptr n);
void hash_coefficients(struct sha256_ctx *hash, Laurent f);
void hash_field(struct sha256_ctx *hash, const field_t *K);
void hash_finish(char *digest, struct sha256_ctx *hash);
long rank_modulo_largest(Matrix M);
long read_version(Node root);
system_t read_system(Node root);
Matrix padded(Matrix M, long q);
Matrix action_hessian(const step_t *step, long q);
system_t trace_system(const system_t *system);
bool are_equal(const system_t *system, long m, long n); /* two steps, once they are padded */
bool has_witness(const system_t *system);
bool has_bases(const system_t *system);
void case_digest(char *digest, const system_t *system);

/* svd.c */
ball_t read_ball(Node node, long rows, long cols, Number tolerance);
ball_t read_transposed_ball(Node node, long rows, long cols, long parts, Number tolerance);
Number epsilon(const svd_t *svd);
Matrix sum_of_blocks(const svd_t *svd, long width);
svd_t read_svd(const step_t *step, Number tolerance);
void check_singular_vectors(const step_t *step, const svd_t *svd);
void check_multiplicities(const step_t *step, const svd_t *svd);

/* radii.c */
void check_within_radii(const system_t *system, const step_t *step, const svd_t *svd);
bool counts_hold_within_radii(const system_t *system);

/* step.c */
void check_null_spaces(const step_t *step);
Matrix checked_pseudoinverse(const step_t *step);
Matrix formula_of(const step_t *step, Matrix X, const char *key);
void check_evolution(const step_t *step, Matrix X);
void check_rational_bases(const step_t *step, Matrix X);
void check_derived_balls(const step_t *step, const svd_t *svd, Number tolerance);

/* closed_form.c */
void check_closed_form(const step_t *step, const svd_t *svd);
void check_states(const system_t *system, Node states);

/* modular.c */
void require_prime(uint64_t number, Node place);
uint64_t checked_prime(const system_t *system, Node node);
long rank_modulo(Matrix M, uint64_t prime);
long nullity_modulo(const system_t *system, Matrix A, Matrix B, uint64_t prime);
sweep_t new_sweep(long t);
sweep_t sweep_past(const system_t *system);
sweep_t sweep_future(const system_t *system);

/* counts.c */
void check_slice_counts(Node slice, const counts_t *counts, long n, long q, long rank_or_negative, long d);
counts_t checked_counts(system_t *system);
long slice_count(const system_t *system, long n, const char *key);
Matrix active_part(const system_t *system, long n);
long virtual_variables(const system_t *system, long n);
Matrix padded_history(Matrix x);
Matrix gradient(const system_t *system, long from, long to, Matrix histories);

/* solutions.c */
Matrix omega(Matrix Y, Matrix Z);
Matrix states_on_slice(const system_t *system, Matrix X, long n);
void require_kernel(Node node, Matrix M, uint64_t prime);
void check_directions(const system_t *system, Node node, long n, const char *more_keys);
Matrix checked_bases(const system_t *system, const counts_t *counts); /* gives the solutions */
void check_effective(const system_t *system, Node effective);

/* paths.c. Solutions are columns of x on all slices of a trace system. Its action has the further terms
 * forcing^T x and a constant. */
system_t steps_between(const system_t *system, long from, long to);
Matrix forcing(const system_t *system);
Matrix checked_solution(const system_t *system, Node node); /* with the sources, as are the next two */
Matrix end_state(const system_t *system, Matrix x, long n);
Number action_of(const system_t *system, Matrix x);

/* From a state in block form to one of the trace system. The second gives the former, for the case's own
 * system and a solution with the sources that starts on slice `from`. */
Matrix traced_state(const field_t *K, Matrix y);
Matrix exact_state(const system_t *system, Matrix x, long from, long n);

/* So many exact solutions that vanish before slice `from`, and with their momenta from slice `end` on. */
Matrix checked_gauge_solutions(const system_t *system, Node node, long from, long end, long count);

#endif
