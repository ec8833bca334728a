/* Functions of a library that was loaded at run time. */
#ifndef DLCE_LOADED_H
#define DLCE_LOADED_H

#include <dlfcn.h>
#include <stdbool.h>
#include <string.h>

/* Sets the function pointer that `function` points to. The library may be NULL. C has no cast from dlsym's
 * pointer to that of a function, so it is copied. */
static inline bool find_function(void *library, const char *name, void *function) {
    void *address = library ? dlsym(library, name) : NULL;
    memcpy(function, (void *)&address, sizeof address);
    return address != NULL;
}

#endif
