#include "write/figure/drawing.h"

/* TikZ pays for each path, and within a path for the square of its length. */
enum { PATH_ELEMENTS = 24, LINE_ELEMENTS = 3 };

static void write_length(FILE *out, const char *before, double x, const char *after) {
    fputs(before, out);
    drawing_write_number(out, x);
    fputs(after, out);
}

static void write_point(FILE *out, const char *before, point_t p) {
    fputs(before, out);
    write_length(out, "(", p.x, ",");
    write_length(out, "", p.y, ")");
}

static void write_label(FILE *out, const element_t *e) {
    static const char *const sides[] = {",left", "", ",right"};
    write_length(out, "\\pgftext[x=", e->at.x, "pt,");
    write_length(out, "y=", e->at.y - DRAWING_BASELINE * e->size, "pt,base");
    fprintf(out, "%s]{", sides[e->align]);
    write_length(out, "\\fontsize{", e->size, "}{0}\\selectfont");
    fprintf(out, " %s}\n", e->latex);
}

static void open_path(FILE *out, const element_t *e) {
    unsigned colour = e->pen.colour;
    fprintf(out, "\\definecolor{dlce}{RGB}{%u,%u,%u}", colour >> 16, colour >> 8 & 255, colour & 255);
    if (e->shape != SHAPE_LINE && e->shape != SHAPE_RING) {
        fputs("\\path[fill=dlce]", out);
        return;
    }
    write_length(out, "\\path[draw=dlce,line width=", e->pen.width, "pt");
    if (e->pen.dash > 0) {
        write_length(out, ",dash pattern=on ", e->pen.dash, "pt");
        write_length(out, " off ", e->pen.dash * DRAWING_DASH_GAP, "pt");
    }
    fputs(e->shape == SHAPE_RING ? ",fill=white]" : "]", out);
}

static void write_subpath(FILE *out, const element_t *e) {
    if (e->shape == SHAPE_LINE) {
        write_point(out, "", e->at);
        write_point(out, "--", e->to);
    } else if (e->shape == SHAPE_DISC || e->shape == SHAPE_RING) {
        write_point(out, "", e->at);
        write_length(out, "circle(", e->size, "pt)");
    } else {
        point_t corners[4];
        element_corners(corners, e);
        for (int k = 0; k < 4; k++)
            write_point(out, k ? "--" : "", corners[k]);
    }
}

void drawing_write_tikz(FILE *out, const drawing_t *drawing) {
    fputs("\\begin{tikzpicture}[x=1pt,y=1pt]\\normalfont\n", out);
    for (slong k = 0, length = 0; k < drawing->count; k++) {
        const element_t *e = drawing->elements + k;
        if (e->shape == SHAPE_LABEL) {
            write_label(out, e);
            continue;
        }
        if (length == 0)
            open_path(out, e);
        fputc(length++ % LINE_ELEMENTS ? ' ' : '\n', out);
        write_subpath(out, e);
        if (length == PATH_ELEMENTS || k + 1 == drawing->count || !element_same_style(e, e + 1)) {
            fputs(";\n", out);
            length = 0;
        }
    }
    fputs("\\end{tikzpicture}", out);
}
