#include "write/figure/figure_slices.h"

#include <math.h>
#include <string.h>

#include "text/markup.h"
#include "write/figure/lattice_layout.h"
#include "write/shared/slice_counts.h"
#include "write/shared/variables.h"
#include "write/figure/plot_style.h"

/* A longer history shows its first and last slices, and a wider lattice its left part. */
enum { MOST_ROWS = 66, FIRST_ROWS = 14, LAST_ROWS = 4, MOST_ACROSS = 140, PART_ACROSS = 24 };
enum { LONGEST_NAME = 3, RINGS_IN_MARGIN = 3, ARC_SEGMENTS = 12 };
enum { GREY = 0x8a8a8a, LIGHT = 0xdcdcdc };
static const double LARGEST_WIDTH = 280, BARE_WIDTH = 180, LARGEST_HEIGHT = 540, COLUMN = 24;

typedef struct {
    drawing_t *drawing;
    const dlce_result *result;
    const lattice_t *lattice;
    lattice_layout_t layout;
    slong t;
    bool named, numbered; /* vertices carry their names; the names are the paper's numbers */
    double width, turn;   /* of the picture, and of a whole slice, which may be more */
    double height;        /* of a step */
    double radius;
    pen_t spacelike, timelike;
    bool any_virtual, is_bare; /* a bare one has no counts, and fits one column of two */
} scene_t;

static const struct {
    slice_count_t count;
    const char *title;
} columns[] = {{SLICE_ACTIVE, "active"},   {SLICE_PRE, "pre"},          {SLICE_POST, "post"},
               {SLICE_FIRST_CLASS, "1st"}, {SLICE_SECOND_CLASS, "2nd"}, {SLICE_RANK, "rank"}};

static bool is_shown(const scene_t *scene, slong n) {
    return scene->t < MOST_ROWS || n < FIRST_ROWS || n > scene->t - LAST_ROWS;
}

static double level(const scene_t *scene, slong n) {
    bool after_gap = scene->t >= MOST_ROWS && n >= FIRST_ROWS;
    return scene->height * (double)(after_gap ? n - scene->t + FIRST_ROWS + LAST_ROWS : n);
}

static void read_names(scene_t *scene) {
    const lattice_t *lattice = scene->lattice;
    scene->named = lattice_is_small(lattice);
    scene->numbered = true;
    for (slong v = 0; scene->named && v < (scene->t + 1) * lattice->q; v++) {
        if (!lattice->names[v])
            continue;
        char *number = string_printf("%ld", (long)v + 1);
        scene->numbered = scene->numbered && strcmp(lattice->names[v], number) == 0;
        scene->named = strlen(lattice->names[v]) <= LONGEST_NAME;
        flint_free(number);
    }
}

static void choose_sizes(scene_t *scene) {
    slong widest = scene->layout.widest, across = widest > MOST_ACROSS ? PART_ACROSS : widest;
    slong rows = scene->t < MOST_ROWS ? scene->t + 1 : FIRST_ROWS + LAST_ROWS + 1;
    double spacing =
        fmin(scene->named ? 36 : 20, (scene->is_bare ? BARE_WIDTH : LARGEST_WIDTH) / (double)across);
    scene->width = spacing * (double)across;
    scene->turn = spacing * (double)widest;
    scene->height = fmin(fmax(0.866 * spacing, 14), LARGEST_HEIGHT / (double)rows);
    scene->radius = scene->named ? 6.5 : fmin(fmax(spacing / 5.5, 0.55), 2.2);
    double line = scene->named ? 0.8 : fmin(fmax(spacing / 16, 0.25), 0.6);
    scene->spacelike = (pen_t){line, DARK, 0};
    scene->timelike = (pen_t){0.85 * line, BLUE, fmax(3.5 * line, 1.1)};
}

/* The part of the line that lies in the picture. */
static void clipped_line(const scene_t *scene, point_t a, point_t b, pen_t pen) {
    point_t left = a.x <= b.x ? a : b, right = a.x <= b.x ? b : a;
    if (right.x <= 0 || left.x >= scene->width)
        return;
    double slope = right.x > left.x ? (right.y - left.y) / (right.x - left.x) : 0;
    if (left.x < 0)
        left = (point_t){0, left.y - slope * left.x};
    if (right.x > scene->width)
        right = (point_t){scene->width, right.y - slope * (right.x - scene->width)};
    drawing_line(scene->drawing, left, right, pen);
}

static point_t vertex(const scene_t *scene, slong n, slong place) {
    return (point_t){scene->turn * scene->layout.x[n * scene->lattice->q + place], level(scene, n)};
}

static void draw_timelike(const scene_t *scene) {
    for (slong e = 0; e < scene->lattice->edge_count; e++) {
        const lattice_edge_t *edge = scene->lattice->edges + e;
        if (!edge->timelike || !is_shown(scene, edge->slice) || !is_shown(scene, edge->slice + 1))
            continue;
        point_t from = vertex(scene, edge->slice, edge->from), to = vertex(scene, edge->slice + 1, edge->to);
        /* An edge that leaves on one side comes back on the other. */
        slong turns = scene->layout.turns[e];
        for (slong k = FLINT_MIN(turns, 0); k <= FLINT_MAX(turns, 0); k++)
            clipped_line(scene, (point_t){from.x - (double)k * scene->turn, from.y},
                         (point_t){to.x + (double)(turns - k) * scene->turn, to.y}, scene->timelike);
    }
}

/* An edge that would pass through other vertices bends below them. */
static void draw_arc(const scene_t *scene, point_t from, point_t to) {
    double depth = scene->radius + 0.25 * scene->height * fabs(to.x - from.x) / scene->turn;
    point_t last = from;
    for (int k = 1; k <= ARC_SEGMENTS; k++) {
        double angle = M_PI * k / ARC_SEGMENTS;
        point_t next = {from.x + (to.x - from.x) * k / ARC_SEGMENTS, from.y - depth * pow(sin(angle), 0.8)};
        clipped_line(scene, last, k < ARC_SEGMENTS ? next : to, scene->spacelike);
        last = next;
    }
}

static void draw_spacelike(const scene_t *scene) {
    const lattice_t *lattice = scene->lattice;
    for (slong n = 0; n <= scene->t; n++)
        if (scene->layout.loops[n] && scene->layout.active[n] > 1 && is_shown(scene, n))
            drawing_line(scene->drawing, (point_t){0, level(scene, n)},
                         (point_t){scene->width, level(scene, n)}, scene->spacelike);
    for (slong e = 0; !lattice->tube && e < lattice->edge_count; e++) {
        const lattice_edge_t *edge = lattice->edges + e;
        if (edge->timelike || !is_shown(scene, edge->slice))
            continue;
        point_t from = vertex(scene, edge->slice, edge->from), to = vertex(scene, edge->slice, edge->to);
        if (edge->from == edge->to + 1 || edge->to == edge->from + 1)
            clipped_line(scene, from, to, scene->spacelike);
        else
            draw_arc(scene, from, to);
    }
}

static void draw_vertex(scene_t *scene, point_t at, slong v) {
    const dlce_case *input = scene->result->input;
    const char *name = scene->lattice->names[v];
    scene->any_virtual = scene->any_virtual || !name;
    unsigned colour = !name ? GREY : scene->named ? LIGHT : DARK;
    drawing_mark(scene->drawing, name ? SHAPE_DISC : SHAPE_RING, at, scene->radius, colour);
    double size = v < 99 && (!name || strlen(name) < 3) ? FONT : 6;
    if (scene->named && name)
        drawing_text(scene->drawing, at, ALIGN_CENTRE, size, "%s", name);
    else if (scene->named && input->lattice && scene->numbered)
        drawing_text(scene->drawing, at, ALIGN_CENTRE, size, "%ld", (long)v + 1);
    else if (scene->named && !input->lattice && !input->variables)
        drawing_text(scene->drawing, at, ALIGN_CENTRE, size, "%ld", (long)(v % input->system.q) + 1);
}

static void draw_vertices(scene_t *scene, slong n) {
    for (slong place = 0; place < scene->lattice->q; place++) {
        point_t at = vertex(scene, n, place);
        if (at.x >= 0 && at.x <= scene->width)
            draw_vertex(scene, at, n * scene->lattice->q + place);
    }
}

/* The virtual vertices of a loop stand beside the tube: one by one, or as one ring with their number. */
static void draw_margin(scene_t *scene, slong n) {
    slong q = scene->lattice->q, count = q - scene->layout.active[n];
    point_t at = {scene->width + scene->radius + 5, level(scene, n)};
    bool singly = scene->named && count <= (scene->is_bare ? 1 : RINGS_IN_MARGIN);
    for (slong v = n * q; v < (n + 1) * q; v++) {
        if (scene->layout.x[v] >= 0)
            continue;
        if (!singly) {
            double radius = fmax(scene->radius, 1.8);
            drawing_mark(scene->drawing, SHAPE_RING, at, radius, GREY);
            at.x += radius + 1;
            if (count > 1)
                drawing_text(scene->drawing, at, ALIGN_LEFT, FONT - 1, "×%ld", (long)count);
            scene->any_virtual = true;
            return;
        }
        draw_vertex(scene, at, v);
        at.x += 2 * scene->radius + 3;
    }
}

static double count_font(const scene_t *scene) {
    return floor(fmin(FONT, 0.9 * scene->height));
}

static void draw_lattice(scene_t *scene) {
    read_names(scene);
    choose_sizes(scene);
    draw_timelike(scene);
    draw_spacelike(scene);
    for (slong n = 0; n <= scene->t; n++)
        if (is_shown(scene, n)) {
            draw_vertices(scene, n);
            draw_margin(scene, n);
            drawing_text(scene->drawing, (point_t){-10, level(scene, n)}, ALIGN_RIGHT, count_font(scene),
                         "%ld", (long)n);
        }
}

static void draw_heading(const scene_t *scene, double left, double top, double column) {
    drawing_t *drawing = scene->drawing;
    const pen_t rule = {0.4, DARK, 0};
    drawing_line(drawing, (point_t){left, top}, (point_t){left + COUNT_OF(columns) * column, top}, rule);
    drawing_line(drawing, (point_t){left + column + 2, top + 12}, (point_t){left + 5 * column - 2, top + 12},
                 rule);
    drawing_formula(drawing, (point_t){-10, top + 6}, ALIGN_RIGHT, FONT, "*n*");
    drawing_text(drawing, (point_t){left + 3 * column, top + 18}, ALIGN_CENTRE, FONT, "constraints");
    for (int k = 0; k < COUNT_OF(columns); k++)
        drawing_text(drawing, (point_t){left + (k + 0.5) * column, top + 6}, ALIGN_CENTRE, FONT, "%s",
                     columns[k].title);
}

static void draw_counts(const scene_t *scene) {
    drawing_t *drawing = scene->drawing;
    double left = fmax(drawing->high.x, scene->width) + 6, size = count_font(scene);
    double column = scene->result->input->system.q < 1000 ? COLUMN : COLUMN + 3;
    draw_heading(scene, left, level(scene, scene->t) + fmax(scene->radius + 2, 7), column);
    for (slong n = 0; n <= scene->t; n++) {
        if (!is_shown(scene, n))
            continue;
        slong counts[SLICE_COUNTS];
        slice_counts(counts, &scene->result->global, n);
        for (int k = 0; k < COUNT_OF(columns); k++) {
            /* A rank belongs to the step, so it stands between two slices. */
            point_t at = {left + (k + 0.5) * column,
                          level(scene, n) + (columns[k].count == SLICE_RANK) * scene->height / 2};
            if (counts[columns[k].count] >= 0)
                drawing_text(drawing, at, ALIGN_CENTRE, size, "%ld", (long)counts[columns[k].count]);
        }
    }
    const double gaps[] = {-12, left + 3 * column, scene->width / 2};
    for (int k = 0; scene->t >= MOST_ROWS && k < COUNT_OF(gaps); k++)
        for (int dot = -1; dot <= 1; dot++)
            drawing_mark(drawing, SHAPE_DISC, (point_t){gaps[k], FIRST_ROWS * scene->height + 3 * dot}, 0.6,
                         DARK);
}

static void draw_key(drawing_t *key, const scene_t *scene) {
    bool given = scene->lattice == scene->result->input->lattice;
    const pen_t pens[] = {{0.7, DARK, 0}, {0.7, BLUE, 2.5}};
    const char *const meanings[] = {given ? "spacelike" : "coupled in a slice",
                                    given ? "timelike" : "coupled across a step"};
    double x = 0;
    for (int k = 0; k < 2; k++) {
        drawing_line(key, (point_t){x, 0}, (point_t){x + 15, 0}, pens[k]);
        x += 25 + drawing_text(key, (point_t){x + 19, 0}, ALIGN_LEFT, FONT, "%s", meanings[k]);
    }
    double y = scene->is_bare && (!given || scene->turn > scene->width) ? -11 : 0;
    x = y < 0 ? 0 : x;
    if (scene->any_virtual) {
        drawing_mark(key, SHAPE_RING, (point_t){x + 3, y}, 2.5, GREY);
        x += 15 + drawing_text(key, (point_t){x + 9, y}, ALIGN_LEFT, FONT, "virtual, not counted");
    }
    if (scene->turn > scene->width)
        drawing_text(key, (point_t){x, y}, ALIGN_LEFT, FONT, "(the left part of each slice)");
}

static void draw_scene(scene_t *scene) {
    draw_lattice(scene);
    if (!scene->is_bare)
        draw_counts(scene);
    drawing_t line = {0};
    draw_key(&line, scene);
    drawing_stack(scene->drawing, &line, 7);
    if (scene->is_bare)
        return;
    slong propagating = scene->result->global.propagating;
    drawing_text(&line, (point_t){0, 0}, ALIGN_CENTRE, FONT, "%ld %s from slice 0 to slice %ld%s",
                 (long)propagating,
                 propagating == 1 ? "degree of freedom propagates" : "degrees of freedom propagate",
                 (long)scene->t, scene->result->special ? " (generic counts)" : "");
    drawing_stack(scene->drawing, &line, 1);
}

/* NULL unless the case has vertices and edges to draw. */
static const lattice_t *given_lattice(const dlce_case *input) {
    return input->lattice && !input->lattice->of_simplices ? input->lattice : NULL;
}

static void draw_slices(drawing_t *drawing, const dlce_result *result, bool with_counts) {
    const dlce_case *input = result->input;
    lattice_t *couplings =
        given_lattice(input) || input->matrix_rows || case_is_stencil(input) ? NULL : layout_couplings(input);
    scene_t scene = {.drawing = drawing, .result = result, .t = input->system.t, .is_bare = !with_counts};
    scene.lattice = couplings ? couplings : given_lattice(input);
    if (scene.lattice && layout_is_readable(scene.lattice)) {
        layout_init(&scene.layout, scene.lattice);
        draw_scene(&scene);
        layout_clear(&scene.layout);
    }
    lattice_free(couplings);
}

void figure_slices(drawing_t *drawing, const dlce_result *result) {
    draw_slices(drawing, result, result_has_counts(result));
}

void figure_bare_slices(drawing_t *drawing, const dlce_result *result) {
    draw_slices(drawing, result, false);
}

char *figure_slices_caption(const dlce_result *result) {
    const lattice_t *lattice = given_lattice(result->input);
    return markup("The %s of %s, with time running upwards.%s", lattice ? "lattice" : "coupled variables",
                  result->input->name,
                  lattice && lattice->tube
                      ? " The tube is cut open: an edge that leaves on the right comes back on the left."
                      : "");
}
