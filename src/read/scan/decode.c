/* Bytes to plain UTF-8 text. */
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <uniconv.h>
#include <unistr.h>

#include "read/scan/source.h"

enum { BYTE_ORDER_MARK = 0xfeff, DOS_END_OF_FILE = 0x1a };

/* The encoding that a byte-order mark names. Without one, it is UTF-8, or else Latin-1. */
static const char *encoding_of(const source_t *source) {
    if (source->size >= 4 &&
        (!memcmp(source->data, "\xff\xfe\0\0", 4) || !memcmp(source->data, "\0\0\xfe\xff", 4)))
        return "UTF-32";
    return source_starts_with(source, "\xff\xfe") || source_starts_with(source, "\xfe\xff")
               ? "UTF-16"
               : "autodetect_utf8";
}

static bool is_ascii(const char *bytes, size_t size) {
    char bits = 0;
    for (size_t k = 0; k < size; k++)
        bits |= bytes[k];
    return !(bits & 0x80);
}

/* False if the bytes are not of that encoding. */
static bool convert(source_t *source, const char *encoding) {
    if (is_ascii(source->data, source->size))
        return true;
    size_t size = 0;
    uint8_t *text =
        u8_conv_from_encoding(encoding, iconveh_error, source->data, source->size, NULL, NULL, &size);
    if (text) {
        source->data = memcpy(flint_realloc(source->data, size + 1), text, size);
        source->data[source->size = size] = '\0';
    }
    bool converted = text;
    free(text);
    return converted;
}

/* Thin spaces are left alone, and so refused later: they group the digits of one number. 0x96 is the dash of
 * Windows-1252. */
static ucs4_t plain_form(ucs4_t c) {
    if (c == 0xa0 || (c >= 0x2000 && c <= 0x2007) || c == 0x3000 || c == '\f' || c == '\v')
        return ' ';
    return c == 0x2212 || (c >= 0x2010 && c <= 0x2013) || c == 0xff0d || c == 0x96 ? '-' : c;
}

static bool is_quotation_mark(ucs4_t c) {
    return c == '"' || c == 0x201c || c == 0x201d || c == 0x93 || c == 0x94;
}

static bool ends_with_file_keyword(const char *text, size_t size) {
    while (size > 0 && (text[size - 1] == ' ' || text[size - 1] == '\t'))
        size--;
    return size >= 4 && strncasecmp(text + size - 4, "file", 4) == 0;
}

/* In place, since no plain form is longer than its character. */
static void make_plain(source_t *text) {
    uint8_t *data = (uint8_t *)text->data, *out = data, *end = data + text->size;
    bool in_path = false;
    for (const uint8_t *at = data; at < end;) {
        if (*at > '"' && *at < 0x80) {
            *out++ = *at++;
            continue;
        }
        ucs4_t c;
        int length = u8_mbtouc(&c, at, (size_t)(end - at));
        at += length;
        if (c == BYTE_ORDER_MARK || (c == '\r' && *at == '\n') || (c == DOS_END_OF_FILE && at == end))
            continue;
        ucs4_t plain = c == '\r' ? '\n' : in_path ? c : plain_form(c);
        if (is_quotation_mark(c) && (in_path || ends_with_file_keyword(text->data, (size_t)(out - data)))) {
            in_path = !in_path;
            plain = '"';
        }
        in_path = in_path && plain != '\n';
        out += u8_uctomb(out, plain != 0xfffd || length >= 3 ? plain : '?', length);
    }
    *out = '\0';
    text->size = (size_t)(out - data);
}

dlce_status source_decode(source_t *source, dlce_error *error) {
    if (!convert(source, encoding_of(source)) || strlen(source->data) < source->size)
        return fail(error, DLCE_BAD_INPUT,
                    "%s: this is neither text nor a binary format that dlce reads; save text as UTF-8",
                    source->path);
    make_plain(source);
    source->decoded = true;
    return DLCE_OK;
}

dlce_status source_read_text(source_t *source, const char *path, dlce_error *error) {
    dlce_status status = source_read(source, path, error);
    return status == DLCE_OK ? source_decode(source, error) : status;
}

char *printable_copy(const char *text, size_t size) {
    source_t copy = {.data = memcpy(allocate((slong)size + 1, 1), text, size), .size = size};
    convert(&copy, "autodetect_utf8");
    char *out = copy.data;
    for (const char *at = copy.data; at < copy.data + copy.size; at++) {
        bool high_control = at[0] == '\xc2' && (unsigned char)at[1] < 0xa0;
        at += high_control;
        *out++ = *at == '\t' ? ' ' : high_control || (unsigned char)*at < ' ' || *at == 0x7f ? '?' : *at;
    }
    *out = '\0';
    return copy.data;
}
