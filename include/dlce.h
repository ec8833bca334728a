/* dlce: proved results about discrete linear canonical evolution. The manual is docs/api.md.
 *
 * No function prints, exits or aborts on bad input. Handles are independent, so different threads may use
 * different ones. Every `error` argument may be NULL. Any other NULL that is not allowed below is bad input,
 * and gives -1 or NULL where there is no status. */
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

#define DLCE_VERSION "1.2.0"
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

/* Likewise, with values for the case's constants and parameter: `settings` is NULL, or a list such as
 * {"h=1/20", NULL}. Unless `data` is NULL, its `size` bytes stand for the content of the file. */
DLCE_API dlce_status dlce_case_load(dlce_case **out, const char *path, const void *data, size_t size,
                                    unsigned flags, const char *const *settings, dlce_error *error);

/* One step from copies of the matrices. R may be rectangular; a NULL L or Rbar is zero. Entries need not be
 * in lowest terms. */
DLCE_API dlce_status dlce_case_from_step(dlce_case **out, const fmpq_mat_t L, const fmpq_mat_t R,
                                         const fmpq_mat_t Rbar, dlce_error *error);

typedef struct {
    const fmpq_mat_struct *L, *R, *Rbar;
} dlce_step;

/* Likewise for several. Each R has as many rows as the one before has columns. */
DLCE_API dlce_status dlce_case_from_steps(dlce_case **out, const dlce_step *steps, slong count,
                                          dlce_error *error);

/* A complex matrix, from copies of its two parts. It is no step: it has only its rank and its SVD. */
DLCE_API dlce_status dlce_case_from_complex(dlce_case **out, const fmpq_mat_t real,
                                            const fmpq_mat_t imaginary, dlce_error *error);

/* Gives radii to the entries of each R, before any analysis. `radii` is a case that is one real matrix, and
 * is copied: 1 x 1 for one radius of all entries, or else of the shape of R. Counts and balls are then true
 * of every R within the radii, or undecided. Doubles stay those of the given R. */
DLCE_API dlce_status dlce_case_set_radii(dlce_case *input, const dlce_case *radii, dlce_error *error);

/* Note k on what reading changed or left out, which the user should see; NULL past the last. */
DLCE_API const char *dlce_case_note(const dlce_case *input, slong k);

DLCE_API void dlce_case_free(dlce_case *input);

/* Called after each distinct step, from one thread at a time. */
typedef void dlce_progress(void *context, slong done, slong total);

/* Proves the case with radii of at most 10^-digits, on up to `jobs` threads; `progress` may be NULL.
 * *out is NULL when there is nothing to show. A refuted or undecided claim, or an undecided SVD, still gives
 * a result, which says which it was. The case must outlive the result. */
DLCE_API dlce_status dlce_analyse(dlce_result **out, const dlce_case *input, slong digits, int jobs,
                                  dlce_progress *progress, void *context, dlce_error *error);

/* Asked now and then, by any thread of the work. Anything but 0 means stop. */
typedef int dlce_cancel(void *context);

/* As dlce_analyse. If it is cancelled, it is DLCE_UNDECIDED and *out is NULL. */
DLCE_API dlce_status dlce_analyse_until(dlce_result **out, const dlce_case *input, slong digits, int jobs,
                                        dlce_cancel *cancel, void *context, dlce_error *error);

DLCE_API void dlce_result_free(dlce_result *result);

/* The SHA-256 of the case, in hexadecimal. This string and the next last as long as the result. */
DLCE_API const char *dlce_result_digest(const dlce_result *result);

/* Statement k, or NULL past the last. *verdict is DLCE_OK if it is proved, and *detail explains a failure or
 * is NULL. Either place may be NULL. */
DLCE_API const char *dlce_result_statement(const dlce_result *result, slong k, dlce_status *verdict,
                                           const char **detail);

/* Note k, or NULL past the last: those of the case, and a warning if the counts rest on rounding. A claim
 * that is not tested is no statement, and has a note. */
DLCE_API const char *dlce_result_note(const dlce_result *result, slong k);

/* What the n that goes with a key counts, from 0. For a key of the case it is ignored. The last two are the
 * lines `state` and `boundary` of the case, in their order. */
typedef enum {
    DLCE_OF_CASE = 0,
    DLCE_OF_STEP = 1,
    DLCE_OF_SLICE = 2,
    DLCE_OF_STATE = 3,
    DLCE_OF_BOUNDARY = 4
} dlce_scope;

/* Key number k, or NULL past the last; `scope` may be NULL. Later releases may have more, in another order.
 * A step's matrices are padded to the size q. Three keys that are not listed give the SVD of an m x n matrix
 * R without padding, with k = min(m, n): "svd_U" (m x k), "svd_s" (k x 1) and "svd_Vt" (k x n). Two
 * more are the counts "rank_at_least" and "rank_at_most", which differ only with radii. */
DLCE_API const char *dlce_key(slong k, dlce_scope *scope);

/* A key that is one count, such as "propagating" or "rank"; "q"; "steps", "states" and "boundaries"; the
 * "rows" and "cols" of R in step n; the "dim" of D_n. Gives -1 for any other key, an n out of range, or a
 * count that is undecided; and for "periodic" where sources allow no such solution. */
DLCE_API slong dlce_result_count(const dlce_result *result, const char *key, slong n);

/* An exact matrix of step n: "L", "R", "Rbar", "null_R", "null_Rt", "pinv", "C", "E", "Cbar", "Ebar",
 * "Wdot_rational" or "Wddot_rational". `out` must be initialised, to any shape, and is resized. It is
 * undecided for a case with square roots. */
DLCE_API dlce_status dlce_result_exact(fmpq_mat_t out, const dlce_result *result, const char *key, slong n,
                                       dlce_error *error);

/* Likewise for balls: "sigma" (q x 1), "U", "V", "F", "Fbar", "Wdot" or "Wddot". One exact SVD of R lies in
 * the first three, and the others hold the values that it gives. For a complex matrix, an entry of "svd_U"
 * or "svd_Vt" takes two columns: its real and its imaginary part. */
DLCE_API dlce_status dlce_result_balls(arb_mat_t out, const dlce_result *result, const char *key, slong n,
                                       dlce_error *error);

typedef enum {
    /* The double nearest to each entry, except where its ball is too wide to tell: there 0 if the ball holds
     * 0, and else the double nearest to its midpoint. A rational basis has each column scaled to a largest
     * entry of 1. */
    DLCE_DOUBLES = 0,
    DLCE_NEAREST_DOUBLES = 1, /* with no exception; it may prove the case again, to more digits */
    /* "-3/2", "3*sqrt(2)/4" or a formula such as "(2 - h**2)/2", as SymPy reads it; undecided if there is no
     * such form. It is the only form of a result that holds a parameter. */
    DLCE_EXACT_TEXT = 2,
    DLCE_BALL_TEXT = 3 /* "1.4142 +/- 2e-5", which holds the entry */
} dlce_form;

/* Row by row. Later releases may add members at the end. */
typedef struct {
    int dimensions; /* 0 for a number, 1 for a vector (one column), or 2 */
    int counts;     /* whether the entries are counts */
    slong rows, cols;
    double *doubles; /* or NULL */
    char *text;      /* or NULL; a line for each entry */
    int is_complex;  /* then each entry has two doubles or lines: its real and its imaginary part */
} dlce_array;

/* Any key, in plain C types. For a count of slices, an n of -1 gives them all. As DLCE_EXACT_TEXT there are
 * also the names of the "parameters", and of the "variables" on slice n, or on slice 0 for -1. On failure
 * *out is NULL. */
DLCE_API dlce_status dlce_result_array(dlce_array **out, const dlce_result *result, const char *key, slong n,
                                       dlce_form form, dlce_error *error);

DLCE_API void dlce_array_free(dlce_array *array);

typedef enum {
    DLCE_REPORT = 0,
    DLCE_TAP = 1,
    DLCE_CERTIFICATE = 2,
    DLCE_COMPACT_CERTIFICATE = 3,
    DLCE_LATEX_FRAGMENT = 4,
    DLCE_LATEX_DOCUMENT = 5,
    DLCE_SVG = 6,
    DLCE_LEAN_CERTIFICATE = 7,
    DLCE_HTML = 8 /* the report with the figures, as one element */
} dlce_format;

/* Writes and flushes. A failed write is DLCE_BAD_INPUT. */
DLCE_API dlce_status dlce_result_write(FILE *stream, const dlce_result *result, dlce_format format,
                                       dlce_error *error);

enum { DLCE_COMPARE_EACH_VALUE = 1 }; /* measure each singular value against itself */

/* Judges another program's results, as dlce-compare does, and writes what that prints. They are `size` bytes
 * of JSON or of an .npz. DLCE_FALSE means that one is wrong; an unknown name is bad input. `report`,
 * `tolerance` ("1e-9") and `required` (as in "rank,E") may be NULL. */
DLCE_API dlce_status dlce_compare(FILE *report, const dlce_case *input, const void *results, size_t size,
                                  const char *tolerance, const char *required, unsigned flags,
                                  dlce_error *error);

/* Writes the text of case k of the conformance suite, unless `stream` is NULL. Gives its name, or NULL past
 * the last or if the write fails. */
DLCE_API const char *dlce_suite_write(FILE *stream, slong k);

#ifdef __cplusplus
}
#endif

#endif
