/* Each case of an ensemble leaves its certificate and then its row in the folder. No file is shared between
 * cases, so any number of processes can fill one folder, and a row marks a case as done. */
#include "cli/verify.h"

#include "text/text.h"

#include <nettle/sha2.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

const char ENSEMBLE_HEADER[] =
    "file,status,sha256,digits,certificate,q,steps,least_rank,dim_solutions,propagating,name,message\n";

char *ensemble_path(const settings_t *settings, const char *path, const char *ending) {
    const char *slash = strrchr(path, '/');
    return string_printf("%s/%s%s", settings->folder, slash ? slash + 1 : path, ending);
}

/* Quoted, on one line, and with an apostrophe before what a spreadsheet would take for a formula. */
static void append_text(char **row, const char *text, char end) {
    const char *start = text + strspn(text, " \t\r\n");
    string_append(row, "\"%s", *start && strchr("=+-@", *start) ? "'" : "");
    for (; *text; text++)
        string_append(row, "%s%c", *text == '"' ? "\"" : "", (unsigned char)*text < ' ' ? ' ' : *text);
    string_append(row, "\"%c", end);
}

/* The columns that say what was done to which matrices. */
static char *row_start(const settings_t *settings, const char *path, dlce_status status, const char *digest) {
    char *row = NULL;
    append_text(&row, path, ',');
    string_append(&row, "%s,%s,%ld,%s,", status == DLCE_BAD_INPUT ? "error" : text_status(status), digest,
                  settings->digits,
                  !settings->folder || !*digest ? ""
                  : settings->lean              ? "lean"
                  : settings->compact           ? "compact"
                                                : "full");
    return row;
}

char *ensemble_row(const settings_t *settings, const char *path, const dlce_result *result,
                   dlce_status status, const char *message) {
    char *row = row_start(settings, path, status, result ? result->digest : "");
    if (result) {
        const system_t *system = &result->input->system;
        slong least = system->q;
        for (slong k = 0; k < system->distinct_count; k++)
            least = FLINT_MIN(least, result->steps[k].rank);
        string_append(&row, "%ld,%ld,%ld,%ld,%ld,", system->q, system->t, least,
                      dlce_result_count(result, "dim_solutions", 0),
                      dlce_result_count(result, "propagating", 0));
    } else {
        string_append(&row, ",,,,,");
    }
    append_text(&row, result ? result->input->name : "", ',');
    append_text(&row, message ? message : "", '\n');
    return row;
}

static bool hash_file(struct sha256_ctx *hash, const char *path) {
    struct stat about;
    FILE *stream = stat(path, &about) == 0 && S_ISREG(about.st_mode) ? fopen(path, "rb") : NULL;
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

char *ensemble_stamp(const settings_t *settings, const dlce_case *input) {
    struct sha256_ctx hash;
    uint8_t bytes[SHA256_DIGEST_SIZE];
    sha256_init(&hash);
    for (slong k = 0; k < input->file_count; k++)
        if (!hash_file(&hash, input->files[k]))
            return NULL;
    sha256_digest(&hash, sizeof bytes, bytes);
    char *stamp = string_printf("%s %d %d ", DLCE_VERSION, settings->symmetrise, settings->rationalise);
    for (size_t k = 0; k < sizeof bytes; k++)
        string_append(&stamp, "%02x", bytes[k]);
    string_append(&stamp, "\n");
    return stamp;
}

static bool next_line_starts(char **line, size_t *capacity, FILE *stream, const char *start) {
    return getline(line, capacity, stream) > 0 && strncmp(*line, start, strlen(start)) == 0 &&
           strchr(*line, '\n');
}

char *ensemble_stored_row(const settings_t *settings, const char *path, const dlce_case *input,
                          const char *stamp) {
    char digest[DIGEST_TEXT_SIZE], *line = NULL, *row = NULL;
    system_digest(digest, &input->system);
    char *certificate = ensemble_path(settings, path, ".json"),
         *marker = ensemble_path(settings, path, ".row");
    char *start = row_start(settings, path, DLCE_OK, digest);
    FILE *stream = access(certificate, R_OK) == 0 ? fopen(marker, "r") : NULL;
    size_t capacity = 0;
    if (stream && next_line_starts(&line, &capacity, stream, stamp) &&
        next_line_starts(&line, &capacity, stream, start))
        row = string_printf("%s", line);
    if (stream)
        fclose(stream);
    free(line);
    flint_free(certificate);
    flint_free(marker);
    flint_free(start);
    return row;
}
