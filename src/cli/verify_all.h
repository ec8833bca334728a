/* Every case of a run of dlce-verify, with their output in the order of the command line. */
#ifndef DLCE_VERIFY_ALL_H
#define DLCE_VERIFY_ALL_H

#include "cli/settings.h"

dlce_status verify_all(const settings_t *settings);

#endif
