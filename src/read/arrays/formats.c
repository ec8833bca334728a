#include "read/arrays/formats.h"

#include <string.h>

#include "read/arrays/archive.h"
#include "read/arrays/json.h"
#include "read/arrays/npy.h"

/* In each list the first format that recognises the file is taken. */
static const format_t *const binary_formats[] = {&npy_format, &npz_format, &mat_format, NULL};
static const format_t *const marked_formats[] = {&market_format, &octave_format, &json_format,
                                                 &session_format, NULL};
static const format_t *const unmarked_formats[] = {&pasted_format, &table_format, NULL};

static const format_t *find_format(const format_t *const *formats, const source_t *source) {
    while (*formats && !(*formats)->recognise(source))
        formats++;
    return *formats;
}

/* What to do about a well-known format that is not read; else NULL. */
static const char *foreign_format(const source_t *source) {
    enum { TAR_MAGIC_AT = 257 };
    static const char *const formats[][2] = {
        {"Octave-1-", "a binary Octave file; use save -v7, or save -text"},
        {"\x89HDF", "an HDF5 file; save the matrix as .npy or CSV"},
        {"\xd0\xcf\x11\xe0", "a workbook or a document; save the matrix as CSV"},
        {"BZh91AY", "packed with bzip2; unpack it, or use gzip"},
        {"\3757zXZ", "packed with xz; unpack it, or use gzip"},
        {"(\xb5/\xfd", "packed with zstd; unpack it, or use gzip"},
        {"{\\rtf", "rich text; save it as plain text"},
        {"version https://git-lfs", "a Git LFS pointer; fetch the file with git lfs pull"}};
    for (slong k = 0; k < COUNT_OF(formats); k++)
        if (source_starts_with(source, formats[k][0]))
            return formats[k][1];
    if (source->size > TAR_MAGIC_AT + 5 && !source->data[TAR_MAGIC_AT - 1] &&
        memcmp(source->data + TAR_MAGIC_AT, "ustar", 5) == 0)
        return "a tar archive; unpack it first";
    return NULL;
}

/* Its third line starts with three letters for the type, and its fourth with a format of Fortran. */
static bool is_harwell_boeing(const source_t *text) {
    const char *third = next_line(next_line(text->data));
    return word_length(third) == 3 && strchr("RCPIQrcpiq", third[0]) && strchr("SUHZRsuhzr", third[1]) &&
           strchr("AEae", third[2]) && is_digit(*after_blanks(third + 3)) &&
           *after_blanks(next_line(third)) == '(';
}

bool is_binary_array(const source_t *source) {
    return find_format(binary_formats, source) || foreign_format(source);
}

bool is_marked_array(const source_t *text) {
    return find_format(marked_formats, text) || is_harwell_boeing(text);
}

static dlce_status open_text(archive_t *archive, const source_t *text, dlce_error *error) {
    if (is_harwell_boeing(text))
        return fail(error, DLCE_BAD_INPUT,
                    "%s: this is a Harwell-Boeing or Rutherford-Boeing file; use the Matrix Market form of "
                    "the matrix",
                    text->path);
    if (strstr(text->data, "\033["))
        return fail(error, DLCE_BAD_INPUT,
                    "%s: this text has a terminal's colour codes; print it without colours", text->path);
    const format_t *format = find_format(marked_formats, text);
    return archive_init(archive, text, format ? format : find_format(unmarked_formats, text), error);
}

dlce_status archive_open(archive_t *archive, source_t *source, dlce_error *error) {
    *archive = (archive_t){0};
    if (source->decoded)
        return open_text(archive, source, error);
    if (foreign_format(source))
        return fail(error, DLCE_BAD_INPUT, "%s: this is %s", source->path, foreign_format(source));
    const format_t *format = find_format(binary_formats, source);
    if (format)
        return archive_init(archive, source, format, error);
    dlce_status status = source_decode(source, error);
    return status == DLCE_OK ? open_text(archive, source, error) : status;
}
