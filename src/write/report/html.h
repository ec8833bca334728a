/* The report and the figures as one element of HTML. */
#ifndef DLCE_HTML_H
#define DLCE_HTML_H

#include "write/report/report.h"

dlce_status html_write(FILE *out, const dlce_result *result, const write_options_t *options,
                       dlce_error *error);

#endif
