#include "write/figure/figure_roots.h"

#include <math.h>

#include "families/repetition.h"
#include "text/markup.h"
#include "text/text.h"
#include "write/figure/plot_style.h"

enum { FEW_ROOTS = 24, LABEL_DIGITS = 3 };
static const double RADIUS = 78, LARGEST_LINEAR_MODULUS = 3, LOGARITHMIC_SPREAD = 0.7, LINE_HEIGHT = 12;

typedef struct {
    drawing_t *drawing;
    const stability_t *stability;
    double unit;   /* the radius of the unit circle */
    double spread; /* on a logarithmic scale, the logarithm of the largest modulus; else 0 */
} plane_t;

static double approx_log_modulus(const acb_t z, slong precision) {
    arb_t x;
    arb_init(x);
    acb_abs(x, z, precision);
    arb_log(x, x, FLINT_BITS);
    double logarithm = arf_get_d(arb_midref(x), ARF_RND_NEAR);
    arb_clear(x);
    return logarithm;
}

static double radius_of(const plane_t *plane, double log_modulus) {
    return plane->unit *
           (plane->spread > 0 ? 1 + LOGARITHMIC_SPREAD * log_modulus / plane->spread : exp(log_modulus));
}

static point_t place_of(const plane_t *plane, const eigenvalue_t *root) {
    arb_t argument;
    arb_init(argument);
    acb_arg(argument, root->value, FLINT_BITS);
    double angle = arf_get_d(arb_midref(argument), ARF_RND_NEAR);
    double radius = radius_of(plane, approx_log_modulus(root->value, FLINT_BITS));
    arb_clear(argument);
    return (point_t){radius * cos(angle), radius * sin(angle)};
}

static void choose_scale(plane_t *plane) {
    const eigenvalues_t *roots = &plane->stability->roots;
    double largest = 0;
    for (slong k = 0; k < roots->count; k++)
        largest = fmax(largest, approx_log_modulus(roots->items[k].value, FLINT_BITS));
    plane->spread = largest > log(LARGEST_LINEAR_MODULUS) ? largest : 0;
    plane->unit = RADIUS / (plane->spread > 0 ? 1 + LOGARITHMIC_SPREAD : fmax(exp(largest), 1.2));
}

/* A ring is filled, so the larger ones come first. */
static void draw_frame(const plane_t *plane) {
    drawing_t *drawing = plane->drawing;
    double reach = RADIUS + 8;
    if (plane->spread > 0)
        drawing_mark(drawing, SHAPE_RING, (point_t){0, 0}, RADIUS, GRID);
    drawing_mark(drawing, SHAPE_RING, (point_t){0, 0}, plane->unit, DARK);
    if (plane->spread > 0)
        drawing_mark(drawing, SHAPE_RING, (point_t){0, 0}, radius_of(plane, -plane->spread), GRID);
    drawing_line(drawing, (point_t){-reach, 0}, (point_t){reach, 0}, (pen_t){0.3, DARK, 0});
    drawing_line(drawing, (point_t){0, -reach}, (point_t){0, reach}, (pen_t){0.3, DARK, 0});
    drawing_formula(drawing, (point_t){reach + 3, 0}, ALIGN_LEFT, FONT, "Re *z*");
    drawing_formula(drawing, (point_t){0, reach + 6}, ALIGN_CENTRE, FONT, "Im *z*");
}

static shape_t shape_of(const eigenvalue_t *root) {
    return root->block > 1 ? SHAPE_DIAMOND : SHAPE_DISC;
}

static void draw_roots(const plane_t *plane) {
    const eigenvalues_t *roots = &plane->stability->roots;
    double size = roots->count <= FEW_ROOTS ? 2.2 : roots->count <= 5 * FEW_ROOTS ? 1.5 : 0.9;
    for (const eigenvalue_t *root = roots->items; root < roots->items + roots->count; root++) {
        point_t at = place_of(plane, root);
        drawing_mark(plane->drawing, shape_of(root), at, root->block > 1 ? 2.6 : size,
                     root->on_circle ? BLUE : RED);
        if (root->multiplicity > 1 && roots->count <= FEW_ROOTS)
            drawing_text(plane->drawing, (point_t){at.x + (at.x < 0 ? -3 : 3), at.y + (at.y < -1 ? -6 : 6)},
                         at.x < 0 ? ALIGN_RIGHT : ALIGN_LEFT, SMALL_FONT, "×%ld", (long)root->multiplicity);
    }
}

static void draw_key_line(drawing_t *drawing, point_t *at, shape_t shape, unsigned colour, char *text) {
    drawing_mark(drawing, shape, (point_t){at->x + 2, at->y}, 2.2, colour);
    drawing_text(drawing, (point_t){at->x + 8, at->y}, ALIGN_LEFT, FONT, "%s", text);
    at->y -= LINE_HEIGHT;
    flint_free(text);
}

static void draw_key(const plane_t *plane) {
    const stability_t *stability = plane->stability;
    drawing_t *drawing = plane->drawing;
    slong off = stability->dimension - stability->on_circle;
    point_t at = {RADIUS + 22, RADIUS};
    char *verdict = verdict_text(stability->verdict, stability->growth_degree);
    drawing_text(drawing, at, ALIGN_LEFT, FONT, "Roots for %ld step%s: it %s", (long)stability->period,
                 text_plural(stability->period), verdict);
    flint_free(verdict);
    at.y -= LINE_HEIGHT;
    if (stability->on_circle > 0)
        draw_key_line(drawing, &at, SHAPE_DISC, BLUE,
                      string_printf("%ld on the unit circle", stability->on_circle));
    if (off > 0)
        draw_key_line(drawing, &at, SHAPE_DISC, RED, string_printf("%ld off it", off));
    bool jordan = false;
    for (slong k = 0; k < stability->roots.count; k++)
        jordan = jordan || stability->roots.items[k].block > 1;
    if (jordan)
        draw_key_line(drawing, &at, SHAPE_DIAMOND, DARK, string_printf("with a Jordan block"));
    if (plane->spread == 0)
        return;
    arb_t largest;
    arb_init(largest);
    eigenvalues_largest_modulus(largest, &stability->roots, stability->precision);
    char *modulus = text_ball(largest, LABEL_DIGITS);
    drawing_text(drawing, (point_t){at.x, LINE_HEIGHT - RADIUS}, ALIGN_LEFT, FONT,
                 "The radius is logarithmic;");
    drawing_text(drawing, (point_t){at.x, -RADIUS}, ALIGN_LEFT, FONT, "the outer circle is at %s", modulus);
    flint_free(modulus);
    arb_clear(largest);
}

void figure_roots(drawing_t *drawing, const dlce_result *result) {
    plane_t plane = {.drawing = drawing, .stability = result->repetition->stability};
    if (!plane.stability || plane.stability->dimension == 0)
        return;
    choose_scale(&plane);
    draw_frame(&plane);
    draw_roots(&plane);
    draw_key(&plane);
}

char *figure_roots_caption(const dlce_result *result) {
    return markup(
        "The roots of the map of the shortest period of %s, about the unit circle. Whether a root lies "
        "on the circle is decided exactly.",
        result->input->name);
}
