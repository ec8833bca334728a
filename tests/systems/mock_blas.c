/* Stands in for a build of OpenBLAS. Its product counts the calls that ran at the same time as another. */
#include <stdatomic.h>
#include <stdlib.h>
#include <time.h>

int openblas_get_parallel(void);
const char *openblas_get_config(void);
void dgemm_(char *met);

static atomic_int running;

int openblas_get_parallel(void) {
    return getenv("MOCK_SERIAL") == NULL;
}

const char *openblas_get_config(void) {
    return getenv("MOCK_CONFIG");
}

/* Waits up to 0.2 s for company. */
void dgemm_(char *met) {
    running++;
    for (int k = 0; k < 200 && running < 2; k++)
        nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
    *met = (char)(running > 1);
    nanosleep(&(struct timespec){.tv_nsec = 10000000}, NULL);
    running--;
}
