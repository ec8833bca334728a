/* Arrays in JSON. A number is the double that it denotes; a longer one, or a string, is read exactly. */
#ifndef DLCE_JSON_ARRAYS_H
#define DLCE_JSON_ARRAYS_H

#include <jansson.h>

#include "read/arrays/archive.h"

extern const format_t json_format; /* an object of named arrays */

/* Also takes NaN and Infinity, as Python writes them. */
dlce_status json_parse_text(json_t **root, const source_t *text, dlce_error *error);

/* A number, a list (taken as a column) or a list of rows. The limit on work is that of a scanner. Errors name
 * no file. */
dlce_status json_read_array(array_t *array, const json_t *value, slong *work_left, dlce_error *error);

#endif
