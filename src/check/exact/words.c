#include <stdarg.h> /* before gmp.h, which only then declares gmp_vsnprintf */

#include "words.h"

static char *text;
static size_t used, room;

void note(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    size_t size = (size_t)gmp_vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    spend(8 * (long)size);
    if (used + size >= room) {
        text = resize(text, room, 2 * (used + size + 1));
        room = 2 * (used + size + 1);
    }
    va_start(arguments, format);
    used += (size_t)gmp_vsnprintf(text + used, room - used, format, arguments);
    va_end(arguments);
}

const char *notes(void) {
    return text ? text : "";
}

void forget_notes(void) {
    text = resize(text, room, 0);
    used = room = 0;
}
