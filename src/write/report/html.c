#include "write/report/html.h"

#include <stdlib.h>
#include <string.h>

#include "text/escape.h"
#include "text/text.h"
#include "write/figure/figure.h"
#include "write/page/medium_html.h"
#include "write/sections/sections.h"

typedef void writer_t(FILE *out, const dlce_result *result);

/* What the writer writes, for free; NULL if memory runs out. */
static char *output_of(writer_t *write, const dlce_result *result) {
    char *text = NULL;
    size_t size;
    FILE *stream = open_memstream(&text, &size);
    if (!stream)
        return NULL;
    write(stream, result);
    bool failed = ferror(stream);
    if (fclose(stream) == 0 && !failed)
        return text;
    free(text);
    return NULL;
}

/* The first line goes between two tags, and the others beneath it. Splits the text. */
static void write_lines(FILE *out, const char *open, const char *close, char *text) {
    char *rest;
    for (char *line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        char *escaped = escape_xml(line);
        fprintf(out, "%s%s%s\n", open, escaped, close);
        flint_free(escaped);
        open = "<div style=\"white-space:pre-wrap;font-family:monospace\">";
        close = "</div>";
    }
}

static void write_ending(FILE *out, const dlce_result *result) {
    report_write_verdict(out, &result->findings);
    text_write_findings(out, &result->findings);
}

dlce_status html_write(FILE *out, const dlce_result *result, const write_options_t *options,
                       dlce_error *error) {
    char *title = output_of(report_write_title, result), *ending = output_of(write_ending, result);
    char *figure = output_of(figures_write_svg, result);
    bool complete = title && ending && figure;
    if (complete) {
        page_t page = page_start(out, &MEDIUM_HTML, result, options);
        /* These classes keep MathJax from reading a user's dollar signs. */
        fputs("<div class=\"dlce tex2jax_ignore mathjax_ignore\">\n", out);
        write_lines(out, "<h3>", "</h3>", title);
        section_summary(&page);
        page_flush(&page);
        fprintf(
            out,
            "<div style=\"background:white;display:inline-block;max-width:100%%;overflow:auto\">%s</div>\n",
            strstr(figure, "<svg"));
        report_write_sections(&page);
        page_flush(&page);
        fprintf(out, "<details%s>", findings_status(&result->findings) == DLCE_OK ? "" : " open=\"\"");
        write_lines(out, "<summary><b>", "</b></summary>", ending);
        report_write_uncertified(&page);
        page_finish(&page);
        fputs("</details></div>\n", out);
    }
    free(title);
    free(ending);
    free(figure);
    return complete ? DLCE_OK : fail(error, DLCE_UNDECIDED, "out of memory");
}
