#include "verdict.h"

#include <stdarg.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

current_t current;

/* Writes the path from `node` down to `place`, as .steps[0].U, if there is one. */
static bool find_path(char *path, size_t room, Node node, Node place) {
    const char *key;
    Node child;
    size_t index;
    *path = '\0';
    if (node == place || room < 64)
        return node == place;
    json_object_foreach (node, key, child) {
        size_t used = (size_t)snprintf(path, room, ".%.32s", key);
        if (find_path(path + used, room - used, child, place))
            return true;
    }
    json_array_foreach (node, index, child) {
        size_t used = (size_t)snprintf(path, room, "[%zu]", index);
        if (find_path(path + used, room - used, child, place))
            return true;
    }
    return false;
}

void stop(status_t status, Node place, const char *format, ...) {
    char path[256];
    size_t used = 0;
    if (place && place != current.root && find_path(path, sizeof path, current.root, place))
        used = (size_t)snprintf(current.reason, sizeof current.reason, "%s: ", path + 1);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(current.reason + used, sizeof current.reason - used, format, arguments);
    va_end(arguments);
    current.status = status;
    longjmp(current.end, 1);
}
