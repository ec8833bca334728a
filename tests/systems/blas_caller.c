/* Loads BLAS, and calls it from two threads. */
#include "base/blas.h"

#include <pthread.h>

static void *multiply(void *met) {
    BLAS_CALL(dgemm, met, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, 0, 0);
    return NULL;
}

dlce_status fail(dlce_error *error, dlce_status status, const char *format, ...) {
    (void)error;
    puts(format);
    return status;
}

int main(void) {
    char met[2] = {0};
    pthread_t other;
    dlce_status status = blas_load(NULL);
    if (status != DLCE_OK || pthread_create(&other, NULL, multiply, met) != 0)
        return (int)status;
    multiply(met + 1);
    pthread_join(other, NULL);
    puts(met[0] || met[1] ? "side by side" : "in turns");
    return 0;
}
