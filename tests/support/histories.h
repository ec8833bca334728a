/* Random histories, and all their equations of motion solved in one piece by FLINT's dense routines. */
#ifndef DLCE_TESTS_HISTORIES_H
#define DLCE_TESTS_HISTORIES_H

#include "result/result.h"
#include "support/tap.h"

typedef enum {
    RANDOM_LATTICE,      /* strips of triangles */
    RANDOM_SPARSE,       /* matrices with few entries */
    RANDOM_GAUGE_THEORY, /* signed sums of a few squares */
    RANDOM_UNLUCKY,      /* with multiples and fractions of the first prime that the library tries */
    RANDOM_FAMILIES
} random_family_t;

extern const char *const random_family_names[RANDOM_FAMILIES];

/* The text of a case, for flint_free. */
char *random_case_text(random_family_t family, uint64_t *seed);

/* A case with its exact step results and global counts, but no SVD. Anything but success aborts. */
void history_fixture_init(dlce_result *result, const char *text);
void history_fixture_init_file(dlce_result *result, const char *path);
void history_fixture_clear(dlce_result *result);

/* A basis of the solutions on [from, to], as stacked y = (x, p). */
void one_piece_init(fmpq_mat_t out, const system_t *system, slong from, slong to);

/* The rank of `count` rows from `first` on, together with `more` rows from `second` on. */
slong rank_of_rows(const fmpq_mat_t a, slong first, slong count, slong second, slong more);

/* The matrix of omega between columns, on the 2q rows from `first` on. */
void omega_init(fmpq_mat_t out, const fmpq_mat_t a, const fmpq_mat_t b, slong first, slong q);

/* Whether every column of b is a combination of those of a. */
bool columns_span(const fmpq_mat_t a, const fmpq_mat_t b);

#endif
