#include "read/scan/source.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

#define ZLIB_CONST
#include <zlib.h>

#include "read/scan/limits.h"

enum { FIRST_CAPACITY = 1 << 12, PAST_THE_LIMIT = LIMIT_FILE_BYTES + 1 };

static dlce_status too_large(const source_t *source, dlce_error *error) {
    return fail(error, DLCE_UNDECIDED, "%s: the file holds more than the limit of %d MiB", source->path,
                LIMIT_FILE_BYTES >> 20);
}

static dlce_status unreadable(const source_t *source, dlce_error *error) {
    char reason[128] = "";
    strerror_r(errno, reason, sizeof reason);
    return fail(error, DLCE_BAD_INPUT, "%s: cannot read it: %s", source->path, reason);
}

/* The free bytes after the data, which are 0 only past the limit. */
static size_t make_room(source_t *source, size_t *capacity) {
    if (source->size == *capacity) {
        *capacity = FLINT_MIN(FLINT_MAX(2 * *capacity, FIRST_CAPACITY), PAST_THE_LIMIT);
        source->data = flint_realloc(source->data, *capacity + 1);
    }
    return *capacity - source->size;
}

static dlce_status read_stream(source_t *source, FILE *stream, dlce_error *error) {
    struct stat facts;
    if (fstat(fileno(stream), &facts) == 0 && S_ISREG(facts.st_mode) && facts.st_size > LIMIT_FILE_BYTES)
        return too_large(source, error);
    size_t capacity = 0, room, got;
    do {
        room = make_room(source, &capacity);
        got = fread(source->data + source->size, 1, room, stream);
        source->size += got;
    } while (room > 0 && got == room);
    source->data[source->size] = '\0';
    if (ferror(stream))
        return unreadable(source, error);
    return room > 0 ? DLCE_OK : too_large(source, error);
}

int source_inflate(source_t *source, const char *bytes, size_t size) {
    enum { EITHER_HEADER = 32 };
    z_stream stream = {.next_in = (const Bytef *)bytes, .avail_in = (uInt)size};
    int outcome = inflateInit2(&stream, MAX_WBITS + EITHER_HEADER);
    size_t capacity = 0, room = make_room(source, &capacity);
    while (outcome == Z_OK && room > 0) {
        stream.next_out = (Bytef *)source->data + source->size;
        stream.avail_out = (uInt)room;
        outcome = inflate(&stream, Z_NO_FLUSH);
        source->size += room - stream.avail_out;
        /* Streams may be padded with zeros, and joined end to end. */
        for (; outcome == Z_STREAM_END && stream.avail_in > 0 && !*stream.next_in; stream.avail_in--)
            stream.next_in++;
        if (outcome == Z_STREAM_END && stream.avail_in > 0)
            outcome = inflateReset(&stream);
        room = make_room(source, &capacity);
    }
    inflateEnd(&stream);
    source->data[source->size] = '\0';
    return room == 0 ? Z_OK : outcome;
}

static dlce_status gunzip(source_t *source, dlce_error *error) {
    source_t packed = *source;
    *source = (source_t){.path = packed.path};
    int outcome = source_inflate(source, packed.data, packed.size);
    source_clear(&packed);
    if (outcome == Z_OK)
        return too_large(source, error);
    if (outcome != Z_STREAM_END)
        return fail(error, DLCE_BAD_INPUT, "%s: the gzip data is damaged or cut short", source->path);
    return DLCE_OK;
}

static dlce_status unpack(source_t *source, dlce_error *error) {
    return source_starts_with(source, "\x1f\x8b") ? gunzip(source, error) : DLCE_OK;
}

dlce_status source_read(source_t *source, const char *path, dlce_error *error) {
    bool standard = strcmp(path, "-") == 0;
    *source = (source_t){.path = path};
    FILE *stream = standard ? stdin : fopen(path, "rb");
    if (!stream)
        return unreadable(source, error);
    dlce_status status = read_stream(source, stream, error);
    if (!standard)
        fclose(stream);
    return status == DLCE_OK ? unpack(source, error) : status;
}

dlce_status source_copy(source_t *source, const char *path, const void *data, size_t size,
                        dlce_error *error) {
    *source = (source_t){.path = path};
    if (size > LIMIT_FILE_BYTES)
        return too_large(source, error);
    source->data = memcpy(allocate((slong)size + 1, 1), data, size);
    source->size = size;
    return unpack(source, error);
}

void source_clear(source_t *source) {
    flint_free(source->data);
    source->data = NULL;
    source->size = 0;
}

bool source_starts_with(const source_t *source, const char *magic) {
    return source->size >= strlen(magic) && memcmp(source->data, magic, strlen(magic)) == 0;
}
