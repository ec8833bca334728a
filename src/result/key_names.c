#include "result/key_names.h"

#include "text/text.h"

#include <stdlib.h>
#include <string.h>

bool key_find(key_id_t *key, slong *index, const char *name) {
    for (key_id_t k = 0; k < KEY_COUNT; k++) {
        size_t length = strlen(keys[k].name);
        if (strncmp(name, keys[k].name, length) != 0)
            continue;
        const char *rest = name + length;
        size_t digits = *rest == '_' ? strspn(rest + 1, "0123456789") : 0;
        if (*rest == '\0' || (digits > 0 && digits < 10 && rest[1 + digits] == '\0')) {
            *key = k;
            *index = digits ? strtol(rest + 1, NULL, 10) : -1;
            return true;
        }
    }
    return false;
}

enum { LONGEST_NAME = 24 };

const char *key_suggestion(const char *name) {
    static const struct {
        const char *name;
        key_id_t key;
    } habits[] = {{"r", KEY_RANK}, {"s", KEY_SIGMA},    {"S", KEY_SIGMA},
                  {"Vh", KEY_VT},  {"Rplus", KEY_PINV}, {"Rpinv", KEY_PINV}};
    for (slong k = 0; k < COUNT_OF(habits); k++)
        if (strcmp(name, habits[k].name) == 0)
            return keys[habits[k].key].name;
    const char *best = NULL;
    size_t least = (strlen(name) + 2) / 3 + (strlen(name) > 1);
    for (key_id_t k = 0; k < KEY_COUNT && strlen(name) <= LONGEST_NAME; k++) {
        size_t distance = text_edit_distance(name, strlen(name), keys[k].name);
        if (distance < least) {
            least = distance;
            best = keys[k].name;
        }
    }
    return best;
}
