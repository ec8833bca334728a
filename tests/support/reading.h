/* Cases from text in memory, for the tests of the readers. */
#ifndef DLCE_TESTS_READING_H
#define DLCE_TESTS_READING_H

#include "model/case.h"
#include "support/tap.h"

/* NULL, with the message as a TAP comment, if the text is refused. Its path is "in". */
dlce_case *case_of(const char *text, unsigned flags);

bool is_case(const char *text);

/* Whether the matrix is the one written as for test_init_matrix. */
bool matrix_is(const fmpq_mat_t matrix, const char *expected);

/* Test points: the bytes are a case whose only step has this R, before padding, and no note; or they are
 * refused so. */
void ok_reads(const char *bytes, size_t size, const char *R);
void ok_refused(const char *text, unsigned flags, dlce_status status, const char *message);

#endif
