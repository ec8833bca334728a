#include "write/figure/drawing.h"

#include <math.h>
#include <string.h>

#include "text/escape.h"
#include "text/markup_latex.h"

void drawing_clear(drawing_t *drawing) {
    for (slong k = 0; k < drawing->count; k++) {
        flint_free(drawing->elements[k].svg);
        flint_free(drawing->elements[k].latex);
    }
    flint_free(drawing->elements);
    *drawing = (drawing_t){0};
}

static void cover(drawing_t *drawing, point_t centre, double half_width, double half_height) {
    if (drawing->count == 0)
        drawing->low = drawing->high = centre;
    drawing->low.x = fmin(drawing->low.x, centre.x - half_width);
    drawing->low.y = fmin(drawing->low.y, centre.y - half_height);
    drawing->high.x = fmax(drawing->high.x, centre.x + half_width);
    drawing->high.y = fmax(drawing->high.y, centre.y + half_height);
}

static void add(drawing_t *drawing, element_t element) {
    drawing->elements = grow(drawing->elements, drawing->count, sizeof element);
    drawing->elements[drawing->count++] = element;
}

void drawing_line(drawing_t *drawing, point_t from, point_t to, pen_t pen) {
    point_t middle = {(from.x + to.x) / 2, (from.y + to.y) / 2};
    cover(drawing, middle, fabs(to.x - middle.x), fabs(to.y - middle.y));
    add(drawing, (element_t){.shape = SHAPE_LINE, .at = from, .to = to, .pen = pen});
}

void drawing_mark(drawing_t *drawing, shape_t shape, point_t at, double radius, unsigned colour) {
    cover(drawing, at, radius, radius);
    pen_t pen = {fmin(0.7, radius / 3), colour, 0};
    add(drawing, (element_t){.shape = shape, .at = at, .pen = pen, .size = radius});
}

/* A little more than Computer Modern and Times need, on average. */
static double label_width(const char *text, double size) {
    double ems = 0;
    for (; *text; text++)
        if ((*text & 0xC0) != 0x80 && !strchr("*_^", *text))
            ems += strchr(" .,:;()fijlt", *text) ? 0.36 : 0.58;
    return ems * size;
}

static double add_label(drawing_t *drawing, element_t label, const char *text) {
    double width = label_width(text, label.size);
    double shift = label.align == ALIGN_LEFT ? 0.5 : label.align == ALIGN_RIGHT ? -0.5 : 0;
    cover(drawing, (point_t){label.at.x + shift * width, label.at.y}, width / 2, 0.7 * label.size);
    label.shape = SHAPE_LABEL;
    add(drawing, label);
    return width;
}

double drawing_text(drawing_t *drawing, point_t at, align_t align, double size, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = string_vprintf(format, arguments);
    va_end(arguments);
    element_t label = {.at = at, .size = size, .align = align};
    label.svg = escape_xml(text);
    label.latex = escape_latex(text);
    double width = add_label(drawing, label, text);
    flint_free(text);
    return width;
}

void drawing_markup(drawing_t *drawing, point_t at, align_t align, double size, const char *text) {
    char *plain = markup_to_plain(text);
    element_t label = {
        .at = at, .size = size, .align = align, .svg = escape_xml(plain), .latex = markup_to_latex(text)};
    add_label(drawing, label, plain);
    flint_free(plain);
}

/* `style` is the character that opened the run, or 0. */
static void append_run(element_t *label, const char *run, char style) {
    char *svg = escape_xml(run), *latex = escape_latex(run);
    if (style == '*') {
        string_append(&label->svg, "<tspan font-style=\"italic\">%s</tspan>", svg);
        string_append(&label->latex, latex[0] == '$' ? "%s" : "$%s$", latex);
    } else if (style == '^') {
        bool negative = svg[0] == '-';
        string_append(&label->svg, "<tspan dy=\"-0.5em\" font-size=\"72%%\">%s%s</tspan>",
                      negative ? "−" : "", svg + negative);
        string_append(&label->latex, "$^{%s}$", run);
    } else {
        string_append(&label->svg, "%s", svg);
        string_append(&label->latex, "%s", latex);
    }
    flint_free(svg);
    flint_free(latex);
}

double drawing_formula(drawing_t *drawing, point_t at, align_t align, double size, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = string_vprintf(format, arguments);
    va_end(arguments);
    element_t label = {.at = at, .size = size, .align = align};
    char style = 0;
    for (const char *rest = text; *rest;) {
        int length = (int)strcspn(rest, "*^");
        char *run = string_printf("%.*s", length, rest);
        append_run(&label, run, style);
        flint_free(run);
        rest += length;
        style = style ? 0 : *rest;
        rest += *rest != 0;
    }
    double width = add_label(drawing, label, text);
    flint_free(text);
    return width;
}

void drawing_stack(drawing_t *drawing, drawing_t *part, double gap) {
    if (part->count == 0)
        return;
    point_t half = {(part->high.x - part->low.x) / 2, (part->high.y - part->low.y) / 2};
    point_t centre = {(drawing->low.x + drawing->high.x) / 2, drawing->low.y - gap - half.y};
    point_t shift = {centre.x - half.x - part->low.x, centre.y - half.y - part->low.y};
    cover(drawing, centre, half.x, half.y);
    for (slong k = 0; k < part->count; k++) {
        element_t element = part->elements[k];
        element.at = (point_t){element.at.x + shift.x, element.at.y + shift.y};
        element.to = (point_t){element.to.x + shift.x, element.to.y + shift.y};
        add(drawing, element);
    }
    flint_free(part->elements);
    *part = (drawing_t){0};
}

void element_corners(point_t corners[4], const element_t *mark) {
    /* Both have about the area of the disc. */
    point_t arm = mark->shape == SHAPE_SQUARE ? (point_t){0.9 * mark->size, 0.9 * mark->size}
                                              : (point_t){1.3 * mark->size, 0};
    for (int k = 0; k < 4; k++) {
        corners[k] = (point_t){mark->at.x + arm.x, mark->at.y + arm.y};
        arm = (point_t){-arm.y, arm.x};
    }
}

bool element_same_style(const element_t *a, const element_t *b) {
    return a->shape == b->shape && a->size == b->size && a->align == b->align &&
           a->pen.width == b->pen.width && a->pen.colour == b->pen.colour && a->pen.dash == b->pen.dash;
}

void drawing_write_number(FILE *out, double x) {
    long hundredths = lround(fabs(x) * 100);
    fprintf(out, "%s%ld", x < 0 && hundredths ? "-" : "", hundredths / 100);
    if (hundredths % 10)
        fprintf(out, ".%02ld", hundredths % 100);
    else if (hundredths % 100)
        fprintf(out, ".%ld", hundredths % 100 / 10);
}
