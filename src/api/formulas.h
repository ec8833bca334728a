/* The results that are text and no numbers: names, and formulas in the parameters. */
#ifndef DLCE_API_FORMULAS_H
#define DLCE_API_FORMULAS_H

#include "api/request.h"

bool is_list_of_names(const char *name);
dlce_status names_fill(dlce_array *array, const dlce_case *input, const char *name, slong n,
                       dlce_error *error);

bool is_formula(const request_t *request, const dlce_result *result);
dlce_status formula_fill(dlce_array *array, const request_t *request, const dlce_result *result,
                         dlce_error *error);

#endif
