/* BLAS and LAPACK. The library is loaded when it is first needed, because OpenBLAS takes large buffers as it
 * starts and as it works, and waits for ever when a limit on memory denies it one. */
#ifndef DLCE_BLAS_H
#define DLCE_BLAS_H

#include "base/base.h"

/* The routines in use, with the arguments of Fortran: the trailing ones are the lengths of the strings. Each
 * has a row in find_routines. */
typedef struct {
    void (*dgemm)(const char *transpose_a, const char *transpose_b, const int *m, const int *n, const int *k,
                  const double *alpha, const double *a, const int *lda, const double *b, const int *ldb,
                  const double *beta, double *c, const int *ldc, size_t, size_t);
    void (*dsyevd)(const char *job, const char *triangle, const int *n, double *a, const int *lda,
                   double *values, double *work, const int *work_size, int *integer_work,
                   const int *integer_work_size, int *info, size_t, size_t);
    void (*zheevd)(const char *job, const char *triangle, const int *n, double *a, const int *lda,
                   double *values, double *work, const int *work_size, double *real_work,
                   const int *real_work_size, int *integer_work, const int *integer_work_size, int *info,
                   size_t, size_t);
} blas_t;

/* Undecided if the library is absent or takes 64-bit integers, or there is no room for it. Any thread may
 * call it, and often. */
dlce_status blas_load(dlce_error *error);

/* Calls a routine, once blas_load has succeeded. When memory is short or the library is serial, the calls
 * take turns. */
#define BLAS_CALL(routine, ...) (blas_enter()->routine(__VA_ARGS__), blas_leave())
const blas_t *blas_enter(void);
void blas_leave(void);

/* For a program that owns the process, before blas_load: OpenBLAS is to start no threads of its own. */
void blas_forbid_threads(void);

/* The name and version of the library. */
const char *blas_description(void);

#endif
