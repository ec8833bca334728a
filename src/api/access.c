/* Reading and writing a result through the public API. */
#include "result/result.h"

#include "write/certificate/certificate.h"
#include "write/latex/latex.h"
#include "write/report/report.h"
#include "write/figure/svg.h"
#include "text/text.h"

#include <errno.h>
#include <string.h>

static bool has_step(const dlce_result *result, slong n) {
    return n >= 0 && n < result->input->system.t;
}

slong dlce_result_count(const dlce_result *result, const char *key, slong n) {
    const system_t *system = &result->input->system;
    if (strcmp(key, "q") == 0)
        return system->q;
    if (strcmp(key, "steps") == 0)
        return system->t;
    if (strcmp(key, "dim_solutions") == 0)
        return result->global.dim_solutions;
    if (strcmp(key, "propagating") == 0)
        return result->global.propagating;
    if (strcmp(key, "rank") == 0 && has_step(result, n))
        return result_step(result, n)->rank;
    if (strcmp(key, "dim") == 0 && n >= 0 && n <= system->t)
        return result->global.slices[n].dim;
    return -1;
}

dlce_status dlce_result_exact(fmpq_mat_t out, const dlce_result *result, const char *key, slong n,
                              dlce_error *error) {
    fmpq_mat_t matrix;
    if (!has_step(result, n) || !step_init_exact(matrix, result_step(result, n), key))
        return fail(error, DLCE_BAD_INPUT, "there is no exact matrix \"%s\" of a step %ld", key, n);
    fmpq_mat_swap(out, matrix);
    fmpq_mat_clear(matrix);
    return DLCE_OK;
}

dlce_status dlce_result_balls(arb_mat_t out, const dlce_result *result, const char *key, slong n,
                              dlce_error *error) {
    arb_mat_t matrix;
    if (!has_step(result, n) || !step_init_balls(matrix, result_step(result, n), key))
        return fail(error, DLCE_BAD_INPUT, "there is no matrix of balls \"%s\" of a step %ld", key, n);
    arb_mat_swap(out, matrix);
    arb_mat_clear(matrix);
    return DLCE_OK;
}

static dlce_status write_format(FILE *stream, const dlce_result *result, dlce_format format,
                                dlce_error *error) {
    slong points = 0;
    switch (format) {
    case DLCE_REPORT:
        report_write(stream, result);
        return DLCE_OK;
    case DLCE_TAP:
        tap_begin(stream);
        tap_write_findings(stream, &points, result->input->name, &result->findings);
        tap_end(stream, points);
        return DLCE_OK;
    case DLCE_CERTIFICATE:
    case DLCE_COMPACT_CERTIFICATE:
        return certificate_write(stream, result, format == DLCE_CERTIFICATE, error);
    case DLCE_LATEX_FRAGMENT:
    case DLCE_LATEX_DOCUMENT:
        return latex_write(stream, result, format == DLCE_LATEX_DOCUMENT, error);
    case DLCE_SVG:
        return svg_write(stream, result, error);
    }
    return fail(error, DLCE_BAD_INPUT, "there is no format %d", (int)format);
}

dlce_status dlce_result_write(FILE *stream, const dlce_result *result, dlce_format format,
                              dlce_error *error) {
    dlce_status status = write_format(stream, result, format, error);
    if (status == DLCE_OK && (fflush(stream) != 0 || ferror(stream)))
        return fail(error, DLCE_BAD_INPUT, "cannot write: %s", strerror(errno));
    return status;
}
