/* dlce: proved results about discrete linear canonical evolution. The manual is docs/api.md.
 *
 * No function prints, exits or aborts on bad input. Handles are independent, so different threads may use
 * different ones. Every `error` argument may be NULL. */
#ifndef DLCE_H
#define DLCE_H

#include <stdio.h>

#include <flint/flint.h>
#include <flint/fmpq_mat.h>
#if __FLINT_RELEASE >= 30000
#include <flint/arb_mat.h>
#else
#include <arb_mat.h>
#endif

#ifdef __cplusplus
extern "C" {
#endif

#define DLCE_VERSION "1.0.0"
#define DLCE_API __attribute__((visibility("default")))

/* The values are also the programs' exit statuses. */
typedef enum {
    DLCE_OK = 0,        /* done; for an analysis, everything is proved */
    DLCE_FALSE = 1,     /* a claim is refuted */
    DLCE_BAD_INPUT = 2, /* wrong arguments, or a file that cannot be read or written */
    DLCE_UNDECIDED = 3  /* a stated limit was reached */
} dlce_status;

typedef struct {
    char message[1024]; /* "file:line:column: what is wrong", where there is a place */
} dlce_error;

typedef struct dlce_case dlce_case;     /* time-steps, with their states and claims */
typedef struct dlce_result dlce_result; /* what is proved about a case */

/* Flags of dlce_case_read. Each changes the input, and the report says so. */
enum {
    DLCE_READ_SYMMETRISE = 1, /* replace L and Rbar by their symmetric parts, if they differ by rounding */
    DLCE_READ_RATIONALISE = 2 /* read 0.333333333333 as 1/3 */
};

/* Reads a case file, a matrix file or a CDT geometry; "-" is standard input. On failure *out is NULL. */
DLCE_API dlce_status dlce_case_read(dlce_case **out, const char *path, unsigned flags, dlce_error *error);

/* One step from copies of the matrices. R may be rectangular; a NULL L or Rbar is zero. */
DLCE_API dlce_status dlce_case_from_step(dlce_case **out, const fmpq_mat_t L, const fmpq_mat_t R,
                                         const fmpq_mat_t Rbar, dlce_error *error);

DLCE_API void dlce_case_free(dlce_case *input);

/* Called after each distinct step, from one thread at a time. */
typedef void dlce_progress(void *context, slong done, slong total);

/* Proves the case with radii of at most 10^-digits, on up to `jobs` threads; `progress` may be NULL.
 * *out is NULL when there is nothing to show. A refuted or undecided claim still gives a result, which says
 * which claim it was. The case must outlive the result. */
DLCE_API dlce_status dlce_analyse(dlce_result **out, const dlce_case *input, slong digits, int jobs,
                                  dlce_progress *progress, void *context, dlce_error *error);

DLCE_API void dlce_result_free(dlce_result *result);

/* "q", "steps", "dim_solutions", "propagating" (n is ignored), "rank" of step n, "dim" of D_n.
 * Gives -1 for any other key, or an n out of range. */
DLCE_API slong dlce_result_count(const dlce_result *result, const char *key, slong n);

/* An exact matrix of step n: "L", "R", "Rbar", "null_R", "null_Rt", "pinv", "C", "E", "Cbar", "Ebar",
 * "Wdot_rational" or "Wddot_rational". `out` must be initialised, to any shape, and is resized. */
DLCE_API dlce_status dlce_result_exact(fmpq_mat_t out, const dlce_result *result, const char *key, slong n,
                                       dlce_error *error);

/* Likewise for balls: "sigma" (q x 1), "U", "V", "F", "Fbar", "Wdot" or "Wddot". One exact SVD of R lies in
 * the first three, and the others hold the values that it gives. */
DLCE_API dlce_status dlce_result_balls(arb_mat_t out, const dlce_result *result, const char *key, slong n,
                                       dlce_error *error);

typedef enum {
    DLCE_REPORT = 0,
    DLCE_TAP = 1,
    DLCE_CERTIFICATE = 2,
    DLCE_COMPACT_CERTIFICATE = 3,
    DLCE_LATEX_FRAGMENT = 4,
    DLCE_LATEX_DOCUMENT = 5,
    DLCE_SVG = 6,
    DLCE_LEAN_CERTIFICATE = 7
} dlce_format;

/* Writes and flushes. A failed write is DLCE_BAD_INPUT. */
DLCE_API dlce_status dlce_result_write(FILE *stream, const dlce_result *result, dlce_format format,
                                       dlce_error *error);

#ifdef __cplusplus
}
#endif

#endif
