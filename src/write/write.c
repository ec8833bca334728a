#include "write/write.h"

#include "text/text.h"
#include "write/certificate/certificate.h"
#include "write/figure/figure.h"
#include "write/latex/latex.h"
#include "write/report/html.h"

static dlce_status write_format(FILE *stream, const dlce_result *result, dlce_format format,
                                const write_options_t *options, dlce_error *error) {
    slong points = 0;
    switch (format) {
    case DLCE_REPORT:
        report_write(stream, result, options);
        return DLCE_OK;
    case DLCE_TAP:
        tap_begin(stream);
        tap_write_findings(stream, &points, result->input->name, &result->findings);
        tap_end(stream, points);
        return DLCE_OK;
    case DLCE_CERTIFICATE:
        return certificate_write(stream, result, DETAIL_FULL, options, error);
    case DLCE_COMPACT_CERTIFICATE:
        return certificate_write(stream, result, DETAIL_COMPACT, options, error);
    case DLCE_LEAN_CERTIFICATE:
        return certificate_write(stream, result, DETAIL_LEAN, options, error);
    case DLCE_LATEX_FRAGMENT:
        latex_write_fragment(stream, result, options);
        return DLCE_OK;
    case DLCE_LATEX_DOCUMENT:
        latex_write_document(stream, result, options);
        return DLCE_OK;
    case DLCE_HTML:
        return html_write(stream, result, options, error);
    case DLCE_SVG:
        figures_write_svg(stream, result);
        return DLCE_OK;
    }
    return fail(error, DLCE_BAD_INPUT, "there is no format %d", (int)format);
}

dlce_status result_write(FILE *stream, const dlce_result *result, dlce_format format,
                         const write_options_t *options, dlce_error *error) {
    dlce_status status = write_format(stream, result, format, options, error);
    if (status == DLCE_OK)
        status = result_check(result, error);
    return status == DLCE_OK ? flush_stream(stream, error) : status;
}
