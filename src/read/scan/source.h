/* A file in memory. All input is read, unpacked and decoded here. */
#ifndef DLCE_SOURCE_H
#define DLCE_SOURCE_H

#include "base/base.h"

typedef struct {
    const char *path; /* for messages; borrowed */
    char *data;       /* followed by a zero byte */
    size_t size;
    bool decoded; /* by source_decode */
} source_t;

/* The bytes of a file, unpacked if it is gzipped; "-" is standard input. Always needs clearing. */
dlce_status source_read(source_t *source, const char *path, dlce_error *error);

/* The same for bytes that are in memory already. */
dlce_status source_copy(source_t *source, const char *path, const void *data, size_t size, dlce_error *error);

/* Turns the bytes into UTF-8 text with no byte-order mark, no zero byte and "\n" between lines. No-break
 * spaces and minus signs become their ASCII forms, except in the path of `file "..."`. */
dlce_status source_decode(source_t *source, dlce_error *error);

/* Unpacks a stream of gzip or zlib into a source with only a path, and gives zlib's last outcome:
 * Z_STREAM_END if the stream is whole, and Z_OK if it unpacks to more than the limit. */
int source_inflate(source_t *source, const char *bytes, size_t size);

/* source_read, then source_decode. */
dlce_status source_read_text(source_t *source, const char *path, dlce_error *error);

void source_clear(source_t *source);

bool source_starts_with(const source_t *source, const char *magic);

/* A copy of the bytes as valid UTF-8 with no control characters, for flint_free. */
char *printable_copy(const char *text, size_t size);

#endif
