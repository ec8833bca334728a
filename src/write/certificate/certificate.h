/* docs/certificate.md is the format. */
#ifndef DLCE_CERTIFICATE_H
#define DLCE_CERTIFICATE_H

#include "write/certificate/subjects.h"

/* It holds what a report with these options shows. */
dlce_status certificate_write(FILE *out, const dlce_result *result, detail_t detail,
                              const write_options_t *options, dlce_error *error);

/* Likewise, but past a limit it lowers *detail, as far as `least`, and says which limit that was. The gaps
 * must be zeroed. */
dlce_status certificate_write_within(FILE *out, const dlce_result *result, detail_t least, detail_t *detail,
                                     const write_options_t *options, dlce_error *limit, gaps_t *gaps,
                                     dlce_error *error);

#endif
