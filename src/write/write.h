/* A result in any of its formats. */
#ifndef DLCE_WRITE_H
#define DLCE_WRITE_H

#include "result/result.h"
#include "write/shared/options.h"

/* As dlce_result_write, which passes the default options. */
dlce_status result_write(FILE *stream, const dlce_result *result, dlce_format format,
                         const write_options_t *options, dlce_error *error);

#endif
