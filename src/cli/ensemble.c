/* Each case of an ensemble leaves its certificate and then its .row file in the folder. No file is shared
 * between cases, so any number of processes can fill one folder. A .row file has three lines: the stamp of
 * the input, how it was read with the hash of the certificate, and the line of the table. The paths of the
 * other files that the case reads follow, each with a zero byte. */
#include "cli/ensemble.h"

#include "base/sha256.h"
#include "cli/output_file.h"
#include "read/scan/source.h"
#include "result/result.h"
#include "text/escape.h"
#include "text/text.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

const char ENSEMBLE_HEADER[] = "file,status,sha256,digits,certificate,q,steps,least_rank,dim_solutions,"
                               "propagating,name,message,not_tested,notes\n";

char *ensemble_path(const settings_t *settings, const char *path, const char *ending) {
    const char *slash = strrchr(path, '/');
    return string_printf("%s/%s%s", settings->folder, slash ? slash + 1 : path, ending);
}

const char *ensemble_status(dlce_status status) {
    return status == DLCE_BAD_INPUT ? "error" : text_status(status);
}

/* A field, as valid UTF-8. */
static void append_text(char **line, const char *text, char end) {
    char *quoted = escape_csv(text);
    char *printable = printable_copy(quoted, strlen(quoted));
    string_append(line, "%s%c", printable, end);
    flint_free(quoted);
    flint_free(printable);
}

/* The columns that say what was done to which matrices. */
static char *row_start(const settings_t *settings, const char *path, dlce_status status, const char *digest) {
    char *line = NULL;
    append_text(&line, path, ',');
    string_append(&line, "%s,%s,%ld,", ensemble_status(status), digest, settings->digits);
    return line;
}

/* Empty if it is not known. */
static void append_count(char **line, slong count) {
    if (count >= 0)
        string_append(line, "%ld", count);
    string_append(line, ",");
}

char *ensemble_row(const settings_t *settings, const ensemble_row_t *row) {
    const dlce_result *result = row->result;
    char *line = row_start(settings, row->path, findings_status(row->findings), result ? result->digest : "");
    string_append(&line, "%s,", row->certificate ? row->certificate : "");
    if (result) {
        const system_t *system = &result->input->system;
        slong least = system->q;
        for (slong k = 0; k < system->distinct_count; k++)
            least = FLINT_MIN(least, dlce_result_count(result, "rank_at_least", system->distinct[k].first));
        append_count(&line, dlce_result_count(result, "q", 0));
        append_count(&line, system->t);
        append_count(&line, least);
        append_count(&line, dlce_result_count(result, "dim_solutions", 0));
        append_count(&line, dlce_result_count(result, "propagating", 0));
    } else {
        string_append(&line, ",,,,,");
    }
    append_text(&line, row->input ? row->input->name : "", ',');
    append_text(&line, row->message ? row->message : "", ',');
    string_append(&line, "%ld,", row->findings->untested_count);
    char *notes = text_joined(row->findings->notes, row->findings->note_count, "; ");
    append_text(&line, notes, '\n');
    flint_free(notes);
    return line;
}

/* NULL for a pipe, which would block or give other bytes. */
static FILE *open_regular(const char *path, struct stat *about) {
    return stat(path, about) == 0 && S_ISREG(about->st_mode) ? fopen(path, "rb") : NULL;
}

static bool hash_file(struct sha256_ctx *hash, const char *path) {
    struct stat about;
    FILE *stream = open_regular(path, &about);
    if (!stream)
        return false;
    uint8_t bytes[BUFSIZ];
    sha256_update(hash, sizeof about.st_size, (const uint8_t *)&about.st_size);
    for (size_t count; (count = fread(bytes, 1, sizeof bytes, stream)) > 0;)
        sha256_update(hash, count, bytes);
    bool whole = !ferror(stream);
    fclose(stream);
    return whole;
}

static char *hash_line(struct sha256_ctx *hash) {
    char text[SHA256_TEXT_SIZE];
    sha256_finish(text, hash);
    return string_printf("%s\n", text);
}

char *ensemble_stamp(const char *path, const dlce_case *input) {
    struct sha256_ctx hash;
    sha256_init(&hash);
    bool whole = hash_file(&hash, path);
    for (slong k = 0; k < input->file_count && whole; k++)
        whole = strcmp(input->files[k], path) == 0 || hash_file(&hash, input->files[k]);
    return whole ? hash_line(&hash) : NULL;
}

static bool has_changed_since(const char *path, time_t moment) {
    struct stat about;
    return stat(path, &about) != 0 || about.st_ctime >= moment;
}

bool ensemble_changed_since(const char *path, const dlce_case *input, time_t moment) {
    bool changed = has_changed_since(path, moment);
    for (slong k = 0; k < input->file_count && !changed; k++)
        changed = has_changed_since(input->files[k], moment);
    return changed;
}

bool ensemble_is_foreign(const char *certificate) {
    static const char start[] = "{\"format\": \"dlce-certificate\"";
    char bytes[sizeof start];
    struct stat about;
    FILE *stream = open_regular(certificate, &about);
    if (!stream)
        return false;
    size_t count = fread(bytes, 1, sizeof start - 1, stream);
    fclose(stream);
    return memcmp(bytes, start, count) != 0;
}

/* The second line of a .row file, or NULL if the certificate cannot be read. */
static char *reading_line(const settings_t *settings, const char *path) {
    struct sha256_ctx hash;
    sha256_init(&hash);
    char *certificate = ensemble_path(settings, path, CERTIFICATE_ENDING), *line = NULL;
    if (hash_file(&hash, certificate)) {
        for (const char **value = settings->values; value && *value; value++)
            sha256_update(&hash, strlen(*value) + 1, (const uint8_t *)*value);
        char *end = hash_line(&hash);
        line = string_printf("%s %d %d %s %s", DLCE_VERSION, settings->symmetrise, settings->rationalise,
                             DETAIL_NAMES[settings_detail(settings)], end);
        flint_free(end);
    }
    flint_free(certificate);
    return line;
}

dlce_status ensemble_store_row(const settings_t *settings, const ensemble_row_t *row, const char *stamp,
                               dlce_error *error) {
    char *marker = ensemble_path(settings, row->path, ROW_ENDING),
         *reading = reading_line(settings, row->path), *line = ensemble_row(settings, row);
    output_file_t file;
    dlce_status status =
        reading ? output_open(&file, marker, error)
                : fail(error, DLCE_BAD_INPUT, "%s: its certificate cannot be read back", row->path);
    if (reading && status == DLCE_OK) {
        fprintf(file.stream, "%s%s%s", stamp, reading, line);
        for (slong k = 0; k < row->input->file_count; k++)
            if (strcmp(row->input->files[k], row->path) != 0)
                fprintf(file.stream, "%s%c", row->input->files[k], '\0');
        status = output_close(&file, DLCE_OK, error);
    }
    flint_free(marker);
    flint_free(reading);
    flint_free(line);
    return status;
}

enum { STAMP_LINE, READING_LINE, TABLE_LINE, STORED_LINES };

typedef struct {
    FILE *stream; /* after the lines; NULL if there is no .row file */
    char *lines[STORED_LINES];
    bool whole;
} stored_row_t;

static void stored_init(stored_row_t *stored, const settings_t *settings, const char *path) {
    struct stat about;
    char *marker = ensemble_path(settings, path, ROW_ENDING);
    *stored = (stored_row_t){.stream = open_regular(marker, &about)};
    stored->whole = stored->stream != NULL;
    for (slong k = 0; k < STORED_LINES && stored->whole; k++) {
        size_t capacity = 0;
        stored->whole =
            getline(stored->lines + k, &capacity, stored->stream) > 0 && strchr(stored->lines[k], '\n');
    }
    flint_free(marker);
}

static void stored_clear(stored_row_t *stored) {
    for (slong k = 0; k < STORED_LINES; k++)
        free(stored->lines[k]);
    if (stored->stream)
        fclose(stored->stream);
}

/* This needs no reading of the case, which may fail or never end. */
static bool is_stale(const stored_row_t *stored, const char *path) {
    struct sha256_ctx hash;
    sha256_init(&hash);
    if (!stored->stream || !hash_file(&hash, path)) /* a mistyped path must not cost a certificate */
        return false;
    char *other = NULL;
    size_t capacity = 0;
    bool whole = stored->whole;
    while (whole && getdelim(&other, &capacity, '\0', stored->stream) > 0)
        whole = hash_file(&hash, other);
    free(other);
    char *stamp = hash_line(&hash);
    bool stale = !whole || strcmp(stamp, stored->lines[STAMP_LINE]) != 0;
    flint_free(stamp);
    return stale;
}

void ensemble_remove_stale(const settings_t *settings, const char *path) {
    static const char *const endings[] = {CERTIFICATE_ENDING, ROW_ENDING};
    stored_row_t stored;
    stored_init(&stored, settings, path);
    bool stale = is_stale(&stored, path);
    stored_clear(&stored);
    for (slong k = 0; k < COUNT_OF(endings) && stale; k++) {
        char *file = ensemble_path(settings, path, endings[k]);
        unlink(file);
        flint_free(file);
    }
}

char *ensemble_stored_row(const settings_t *settings, const char *path, const dlce_case *input,
                          const char *stamp) {
    char digest[SHA256_TEXT_SIZE], *reading = NULL, *line = NULL;
    case_digest(digest, input);
    char *start = row_start(settings, path, DLCE_OK, digest);
    stored_row_t stored;
    stored_init(&stored, settings, path);
    if (stored.whole && strcmp(stored.lines[STAMP_LINE], stamp) == 0 &&
        strncmp(stored.lines[TABLE_LINE], start, strlen(start)) == 0)
        reading = reading_line(settings, path);
    if (reading && strcmp(stored.lines[READING_LINE], reading) == 0)
        line = string_printf("%s", stored.lines[TABLE_LINE]);
    stored_clear(&stored);
    flint_free(reading);
    flint_free(start);
    return line;
}
