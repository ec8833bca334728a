/* Text in any of the encodings that editors and spreadsheets write, to plain UTF-8. */
#include <stdint.h>
#include <string.h>
#include <strings.h>

#include "read/scan/source.h"

enum { REPLACEMENT = 0xfffd, BYTE_ORDER_MARK = 0xfeff, DOS_END_OF_FILE = 0x1a, ESCAPE = 0x1b };

typedef struct {
    const unsigned char *at, *end;
    int width; /* of a code unit: 1, 2 or 4 bytes */
    bool big_endian;
} decoder_t;

/* The first character is a byte-order mark or ASCII, so its zero bytes tell the encoding. */
static decoder_t detect(const source_t *source) {
    const unsigned char *b = (const unsigned char *)source->data;
    decoder_t decoder = {b, b + source->size, 1, false};
    if (source->size >= 4 && ((!b[0] && !b[1]) || (!b[2] && !b[3])))
        decoder.width = 4;
    else if (source->size >= 2 && (!b[0] || !b[1] || (b[0] >= 0xfe && (b[0] ^ b[1]) == 1)))
        decoder.width = 2;
    decoder.big_endian = !b[0] || b[0] == 0xfe;
    return decoder;
}

/* A byte that is no part of a UTF-8 sequence is Latin-1, with the dash and quotes of Windows-1252. */
static uint32_t legacy_character(unsigned char byte) {
    if (byte >= 0xa0)
        return byte;
    return byte == 0x96 ? 0x2013 : byte == 0x93 ? 0x201c : byte == 0x94 ? 0x201d : REPLACEMENT;
}

static bool is_scalar_value(uint32_t c) {
    return c <= 0x10ffff && (c < 0xd800 || c > 0xdfff);
}

static uint32_t next_utf8(decoder_t *decoder) {
    static const uint32_t smallest[] = {0, 0x80, 0x800, 0x10000};
    unsigned char first = *decoder->at++;
    if (first < 0x80)
        return first;
    int more = first >= 0xf0 ? 3 : first >= 0xe0 ? 2 : 1;
    bool valid = first >= 0xc0 && first < 0xf8 && decoder->end - decoder->at >= more;
    uint32_t c = first & (0x3f >> more);
    for (int k = 0; valid && k < more; k++) {
        valid = (decoder->at[k] & 0xc0) == 0x80;
        c = c << 6 | (decoder->at[k] & 0x3f);
    }
    if (!valid || c < smallest[more] || !is_scalar_value(c))
        return legacy_character(first);
    decoder->at += more;
    return c;
}

/* Half a unit gives 0, which no text holds. */
static uint32_t next_unit(decoder_t *decoder) {
    uint32_t unit = 0;
    if (decoder->end - decoder->at < decoder->width)
        return 0;
    for (int k = 0; k < decoder->width; k++)
        unit = unit << 8 | decoder->at[decoder->big_endian ? k : decoder->width - 1 - k];
    decoder->at += decoder->width;
    return unit;
}

static uint32_t next_character(decoder_t *decoder) {
    if (decoder->width == 1)
        return next_utf8(decoder);
    uint32_t c = next_unit(decoder);
    if (decoder->width == 2 && c >= 0xd800 && c < 0xdc00) {
        uint32_t low = next_unit(decoder);
        return low >= 0xdc00 && low <= 0xdfff ? 0x10000 + ((c - 0xd800) << 10) + (low - 0xdc00) : 0;
    }
    return is_scalar_value(c) ? c : 0;
}

static size_t put_utf8(char *out, uint32_t c) {
    static const unsigned char lead[] = {0, 0xc0, 0xe0, 0xf0};
    int more = (c >= 0x80) + (c >= 0x800) + (c >= 0x10000);
    for (int k = more; k > 0; k--, c >>= 6)
        out[k] = (char)(0x80 | (c & 0x3f));
    out[0] = (char)(lead[more] | c);
    return (size_t)more + 1;
}

/* Thin spaces are left alone, and so refused later: they group the digits of one number. */
static uint32_t plain_form(uint32_t c) {
    if (c == 0xa0 || (c >= 0x2000 && c <= 0x2007) || c == 0x3000 || c == '\f' || c == '\v')
        return ' ';
    if (c == 0x2212 || (c >= 0x2010 && c <= 0x2013) || c == 0xff0d)
        return '-';
    return c;
}

static bool ends_with_file_keyword(const char *text, size_t size) {
    while (size > 0 && (text[size - 1] == ' ' || text[size - 1] == '\t'))
        size--;
    return size >= 4 && strncasecmp(text + size - 4, "file", 4) == 0;
}

/* After an escape character: takes the rest of a terminal's code for a colour, such as "[0;35m". */
static bool take_colour_code(decoder_t *decoder) {
    decoder_t ahead = *decoder;
    uint32_t c = ahead.at < ahead.end ? next_character(&ahead) : 0;
    if (c != '[')
        return false;
    do
        c = ahead.at < ahead.end ? next_character(&ahead) : 0;
    while (c == ';' || (c >= '0' && c <= '9'));
    if (c == 'm')
        *decoder = ahead;
    return c == 'm';
}

/* False at a character that no text holds. */
static bool transcode(source_t *text, decoder_t decoder) {
    size_t capacity = 0;
    bool in_path = false;
    for (uint32_t previous = 0, c; decoder.at < decoder.end; previous = c) {
        if (text->size + 4 >= capacity) {
            capacity = text->size + text->size / 8 + (size_t)(decoder.end - decoder.at) + 8;
            text->data = flint_realloc(text->data, capacity);
        }
        c = next_character(&decoder);
        if (c == 0)
            return false;
        if (c == BYTE_ORDER_MARK || (c == '\n' && previous == '\r') ||
            (c == DOS_END_OF_FILE && decoder.at == decoder.end) ||
            (c == ESCAPE && take_colour_code(&decoder)))
            continue;
        uint32_t plain = c == '\r' ? '\n' : in_path ? c : plain_form(c);
        if (c == '"' || c == 0x201c || c == 0x201d) {
            bool was_in_path = in_path;
            in_path = !in_path && ends_with_file_keyword(text->data, text->size);
            plain = in_path || was_in_path ? '"' : c;
        }
        in_path = in_path && plain != '\n';
        text->size += put_utf8(text->data + text->size, plain);
    }
    return true;
}

/* Most large files need no change. */
static bool is_plain_ascii(const source_t *source) {
    for (size_t k = 0; k < source->size; k++) {
        unsigned char c = (unsigned char)source->data[k];
        if (c >= 0x80 || (c < ' ' && c != '\n' && c != '\t'))
            return false;
    }
    return true;
}

/* Markdown's lines of three backticks round the whole text become blank. */
static void blank_fences(source_t *text) {
    static const char fence[] = "```", name_letters[] = "abcdefghijklmnopqrstuvwxyz";
    const size_t length = strlen(fence);
    char *first = text->data + strspn(text->data, " \n"), *end = text->data + text->size;
    if (strncmp(first, fence, length) != 0)
        return;
    char *first_end = first + length + strspn(first + length, name_letters);
    while (end > first_end && strchr(" \n", end[-1]))
        end--;
    if (*first_end != '\n' || end <= first_end + length || strncmp(end - length, fence, length) != 0)
        return;
    memset(first, ' ', (size_t)(first_end - first));
    memset(end - length, ' ', length);
}

static bool make_plain(source_t *source) {
    source_t text = {.path = source->path, .data = allocate(1, 1)};
    bool is_text = transcode(&text, detect(source));
    text.data[text.size] = '\0';
    source_clear(source);
    *source = text;
    return is_text;
}

dlce_status source_decode(source_t *source, dlce_error *error) {
    if (!is_plain_ascii(source) && !make_plain(source))
        return fail(error, DLCE_BAD_INPUT, "%s: this is neither text nor a binary format that dlce reads",
                    source->path);
    blank_fences(source);
    source->decoded = true;
    return DLCE_OK;
}

dlce_status source_read_text(source_t *source, const char *path, dlce_error *error) {
    dlce_status status = source_read(source, path, error);
    return status == DLCE_OK ? source_decode(source, error) : status;
}

char *printable_copy(const char *text, size_t size) {
    decoder_t decoder = {(const unsigned char *)text, (const unsigned char *)text + size, 1, false};
    char *copy = allocate(3 * (slong)size + 1, 1), *out = copy;
    while (decoder.at < decoder.end) {
        uint32_t c = next_utf8(&decoder);
        out += put_utf8(out, c == '\t' ? ' ' : c < ' ' || (c >= 0x7f && c < 0xa0) ? '?' : c);
    }
    return copy;
}
