/* What is true of every case whose R are within the radii of the given ones. */
#ifndef DLCE_UNCERTAIN_H
#define DLCE_UNCERTAIN_H

#include "result/result.h"

/* Once the steps are proved: sets result->within, and adds the findings. */
dlce_status uncertain_prove(dlce_result *result, dlce_error *error);

#endif
