#include "write/figure/drawing.h"

#include "text/escape.h"

enum { MARGIN = 6 };

static void write_attribute(FILE *out, const char *name, double value) {
    fprintf(out, " %s=\"", name);
    drawing_write_number(out, value);
    fputc('"', out);
}

static void write_point(FILE *out, char command, point_t p) {
    fputc(command, out);
    drawing_write_number(out, p.x);
    fputc(' ', out);
    drawing_write_number(out, -p.y);
}

static void open_group(FILE *out, const element_t *e) {
    static const char *const anchors[] = {"start", "middle", "end"};
    fputs("<g", out);
    if (e->shape == SHAPE_LABEL) {
        write_attribute(out, "font-size", e->size);
        fprintf(out, " text-anchor=\"%s\"", anchors[e->align]);
    } else if (e->shape == SHAPE_LINE || e->shape == SHAPE_RING) {
        fprintf(out, " fill=\"%s\" stroke=\"#%06x\"", e->shape == SHAPE_RING ? "#fff" : "none",
                e->pen.colour);
        write_attribute(out, "stroke-width", e->pen.width);
    } else {
        fprintf(out, " fill=\"#%06x\"", e->pen.colour);
    }
    if (e->pen.dash > 0) {
        fputs(" stroke-dasharray=\"", out);
        drawing_write_number(out, e->pen.dash);
        fputc(' ', out);
        drawing_write_number(out, e->pen.dash * DRAWING_DASH_GAP);
        fputc('"', out);
    }
    fputs(">\n", out);
}

static void write_element(FILE *out, const element_t *e) {
    if (e->shape == SHAPE_LABEL) {
        fputs("<text", out);
        write_attribute(out, "x", e->at.x);
        write_attribute(out, "y", DRAWING_BASELINE * e->size - e->at.y);
        fprintf(out, ">%s</text>\n", e->svg);
    } else if (e->shape == SHAPE_DISC || e->shape == SHAPE_RING) {
        fputs("<circle", out);
        write_attribute(out, "cx", e->at.x);
        write_attribute(out, "cy", -e->at.y);
        write_attribute(out, "r", e->size);
        fputs("/>\n", out);
    } else {
        point_t points[4] = {e->at, e->to};
        if (e->shape != SHAPE_LINE)
            element_corners(points, e);
        fputs("<path d=\"", out);
        for (int k = 0; k < (e->shape == SHAPE_LINE ? 2 : 4); k++)
            write_point(out, k ? 'L' : 'M', points[k]);
        fputs("\"/>\n", out);
    }
}

static void write_escaped(FILE *out, const char *tag, const char *text) {
    char *escaped = escape_xml(text);
    fprintf(out, "<%s>%s</%s>\n", tag, escaped, tag);
    flint_free(escaped);
}

static void write_head(FILE *out, const drawing_t *drawing, const char *title, const char *description) {
    static const char *const names[] = {"x", "y", "width", "height"};
    const double box[] = {drawing->low.x - MARGIN, -drawing->high.y - MARGIN,
                          drawing->high.x - drawing->low.x + 2 * MARGIN,
                          drawing->high.y - drawing->low.y + 2 * MARGIN};
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\"", out);
    for (int k = 2; k < 4; k++) {
        fprintf(out, " %s=\"", names[k]);
        drawing_write_number(out, box[k]);
        fputs("pt\"", out);
    }
    for (int k = 0; k < 4; k++) {
        fputs(k ? " " : " viewBox=\"", out);
        drawing_write_number(out, box[k]);
    }
    fputs("\" font-family=\"'Latin Modern Roman', 'Times New Roman', Times, serif\">\n", out);
    write_escaped(out, "title", title);
    write_escaped(out, "desc", description);
    fputs("<rect fill=\"#fff\"", out); /* so that it can be read on a dark page */
    for (int k = 0; k < 4; k++)
        write_attribute(out, names[k], box[k]);
    fputs("/>\n", out);
}

void drawing_write_svg(FILE *out, const drawing_t *drawing, const char *title, const char *description) {
    write_head(out, drawing, title, description);
    for (slong k = 0; k < drawing->count; k++) {
        const element_t *e = drawing->elements + k;
        if (k == 0 || !element_same_style(e - 1, e))
            open_group(out, e);
        write_element(out, e);
        if (k + 1 == drawing->count || !element_same_style(e, e + 1))
            fputs("</g>\n", out);
    }
    fputs("</svg>\n", out);
}
