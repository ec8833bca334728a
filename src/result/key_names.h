/* From a name that a user wrote to its key. */
#ifndef DLCE_KEY_NAMES_H
#define DLCE_KEY_NAMES_H

#include "result/keys.h"

/* Finds "E", or "E_3" with its index; *index is -1 if there is none. */
bool key_find(key_id_t *key, slong *index, const char *name);

/* The name that a misspelt one probably means, or NULL. */
const char *key_suggestion(const char *name);

#endif
