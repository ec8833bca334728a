/* Findings as report lines and as TAP. */
#include "text/text.h"

#include <string.h>

const char *text_status(dlce_status status) {
    static const char *const words[] = {[DLCE_OK] = "proved",
                                        [DLCE_FALSE] = "refuted",
                                        [DLCE_BAD_INPUT] = "unreadable",
                                        [DLCE_UNDECIDED] = "undecided"};
    return words[status];
}

static void write_lines(FILE *out, const char *prefix, const char *lines) {
    while (lines && *lines) {
        size_t length = strcspn(lines, "\r\n");
        fprintf(out, "%s%.*s\n", prefix, (int)length, lines);
        lines += length + (lines[length] != '\0');
    }
}

void text_write_findings(FILE *out, const findings_t *findings) {
    static const char *const marks[] = {[DLCE_OK] = "proved   ",
                                        [DLCE_FALSE] = "REFUTED  ",
                                        [DLCE_BAD_INPUT] = "ERROR    ",
                                        [DLCE_UNDECIDED] = "UNDECIDED"};
    for (slong k = 0; k < findings->count; k++) {
        fprintf(out, "  %s %s\n", marks[findings->items[k].status], findings->items[k].statement);
        write_lines(out, "              ", findings->items[k].detail);
    }
    for (slong k = 0; k < findings->untested_count; k++)
        fprintf(out, "  UNTESTED  %s\n", findings->untested[k]);
}

/* An unescaped "#" could start a directive, and a line break another test point. */
static void tap_write_escaped(FILE *out, const char *text) {
    for (; *text; text++) {
        if (*text == '#' || *text == '\\')
            fputc('\\', out);
        fputc((unsigned char)*text < ' ' ? ' ' : *text, out);
    }
}

void tap_begin(FILE *out) {
    fputs("TAP version 13\n", out);
}

/* The caller ends the line. */
static void tap_write_text(FILE *out, const char *subject, const char *label, const char *text) {
    if (subject) {
        tap_write_escaped(out, subject);
        fputs(": ", out);
    }
    fputs(label, out);
    tap_write_escaped(out, text);
}

void tap_write_findings(FILE *out, slong *count, const char *subject, const findings_t *findings) {
    for (slong k = 0; k < findings->note_count; k++) {
        fputs("# ", out);
        tap_write_text(out, subject, "note: ", findings->notes[k]);
        fputc('\n', out);
    }
    for (slong k = 0; k < findings->count; k++) {
        const finding_t *finding = findings->items + k;
        fprintf(out, "%s %ld - ", finding->status == DLCE_OK ? "ok" : "not ok", ++*count);
        tap_write_text(out, subject, finding->status == DLCE_UNDECIDED ? "undecided: " : "",
                       finding->statement);
        fputc('\n', out);
        write_lines(out, "#   ", finding->detail);
    }
    for (slong k = 0; k < findings->untested_count; k++) {
        fprintf(out, "ok %ld - ", ++*count);
        tap_write_text(out, subject, "", findings->untested[k]);
        fputs(" # SKIP not tested\n", out);
    }
}

void tap_end(FILE *out, slong count) {
    fprintf(out, "1..%ld\n", count);
}
