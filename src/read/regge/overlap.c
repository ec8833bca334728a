/* Whether two simplices of a mesh have an interior point in common. It is decided exactly. */
#include "read/regge/mesh.h"

#include <stdlib.h>

#include "base/meter.h"

enum { BOX_COST = 2, PAIR_COST = 3000 }; /* in operations of the meter */

/* A bounding box. Each coordinate is replaced by its rank among those of all points. */
typedef struct {
    slong key; /* its low end on the axis of the sweep */
    int low[MOST_AXES], high[MOST_AXES];
    const mesh_simplex_t *simplex;
} bounding_box_t;

typedef struct {
    flat_space_t *space;
    const number_t *value;
    slong point;
} coordinate_t;

static int compare_coordinates(const void *first, const void *second) {
    const coordinate_t *a = first, *b = second;
    arithmetic_apply(&a->space->work, &a->space->work.scratch, a->value, '-', b->value);
    return arithmetic_holds(&a->space->work) ? number_sign(&a->space->work.scratch) : 0;
}

/* Sets the boxes along one axis, and gives their mean length as a part of the whole. */
static double bound_along(bounding_box_t *boxes, mesh_t *mesh, int axis) {
    coordinate_t *sorted = allocate(mesh->point_count, sizeof *sorted);
    int *ranks = allocate(mesh->point_count, sizeof *ranks), rank = 0;
    for (slong k = 0; k < mesh->point_count; k++)
        sorted[k] = (coordinate_t){&mesh->space, mesh->points[k].coordinates + axis, k};
    qsort(sorted, (size_t)mesh->point_count, sizeof *sorted, compare_coordinates);
    for (slong k = 1; k < mesh->point_count; k++)
        ranks[sorted[k].point] = rank += compare_coordinates(sorted + k - 1, sorted + k) != 0;
    double length = 0;
    for (bounding_box_t *box = boxes; box < boxes + mesh->simplex_count; box++) {
        box->low[axis] = rank;
        for (int k = 0; k <= mesh->space.dimension; k++) {
            box->low[axis] = FLINT_MIN(box->low[axis], ranks[box->simplex->corners[k]]);
            box->high[axis] = FLINT_MAX(box->high[axis], ranks[box->simplex->corners[k]]);
        }
        length += box->high[axis] - box->low[axis];
    }
    flint_free(ranks);
    flint_free(sorted);
    return length / FLINT_MAX(rank, 1);
}

static int compare_boxes(const void *first, const void *second) {
    const bounding_box_t *a = first, *b = second;
    return (int)(a->key != b->key ? a->key - b->key : a->simplex - b->simplex);
}

/* Sorted along the axis on which they are shortest, which is returned. */
static int set_boxes(bounding_box_t *boxes, mesh_t *mesh) {
    for (slong k = 0; k < mesh->simplex_count; k++)
        boxes[k].simplex = mesh->simplices + k;
    int best = 0;
    double shortest = bound_along(boxes, mesh, 0);
    for (int axis = 1; axis < mesh->space.dimension; axis++) {
        double length = bound_along(boxes, mesh, axis);
        best = length < shortest ? axis : best;
        shortest = FLINT_MIN(shortest, length);
    }
    for (slong k = 0; k < mesh->simplex_count; k++)
        boxes[k].key = boxes[k].low[best];
    qsort(boxes, (size_t)mesh->simplex_count, sizeof *boxes, compare_boxes);
    return best;
}

static bool boxes_overlap(const bounding_box_t *a, const bounding_box_t *b, int dimension) {
    for (int axis = 0; axis < dimension; axis++)
        if (a->low[axis] >= b->high[axis] || b->low[axis] >= a->high[axis])
            return false;
    return true;
}

/* The barycentric coordinates of a point, kept for as long as the simplex is the same. */
typedef struct {
    const mesh_simplex_t *in;
    number_t weights[MOST_CORNERS];
    unsigned positive; /* a bit for each */
    bool is_corner;
} location_t;

/* Basic variable i is table[i][size] plus the sum over j of table[i][j] times free variable j. */
typedef struct {
    number_t table[MOST_CORNERS][MOST_CORNERS + 1];
    int basic[MOST_CORNERS], free[MOST_CORNERS], size;
} dictionary_t;

/* Lets free variable `col` take the place of basic variable `row`. */
static void exchange(dictionary_t *d, flat_space_t *space, int row, int col) {
    number_t pivot;
    number_init(&pivot, -1);
    number_swap(&pivot, &d->table[row][col]);
    number_negate(&pivot);
    for (int j = 0; j <= d->size; j++)
        arithmetic_apply(&space->work, &d->table[row][j], &d->table[row][j], '/', &pivot);
    for (int i = 0; i < d->size; i++) {
        for (int j = 0; i != row && j <= d->size; j++)
            if (j != col)
                arithmetic_add_product(&space->work, &d->table[i][j], '+', &d->table[i][col],
                                       &d->table[row][j]);
        if (i != row)
            arithmetic_apply(&space->work, &d->table[i][col], &d->table[i][col], '*', &d->table[row][col]);
    }
    int leaving = d->basic[row];
    d->basic[row] = d->free[col];
    d->free[col] = leaving;
    number_clear(&pivot);
}

/* Whether all variables can be at least 0. With Bland's rule, of the least number, the exchanges end. */
static bool is_feasible(dictionary_t *d, flat_space_t *space) {
    while (arithmetic_holds(&space->work)) {
        int row = -1, col = -1;
        for (int i = 0; i < d->size; i++) {
            if (number_sign(&d->table[i][d->size]) >= 0)
                continue;
            int raising = -1;
            for (int j = 0; j < d->size; j++)
                if (number_sign(&d->table[i][j]) > 0 && (raising < 0 || d->free[j] < d->free[raising]))
                    raising = j;
            if (raising < 0)
                return false;
            if (row < 0 || d->basic[i] < d->basic[row]) {
                row = i;
                col = raising;
            }
        }
        if (row < 0)
            return true;
        exchange(d, space, row, col);
    }
    return false;
}

/* Let column j of M locate corner j of another simplex in this one. They overlap if M m >= 1 for an m >= 0.
 * A common corner satisfies its row at no cost to the others, so both are left out. Most often a face of this
 * simplex parts the two, and its row has no positive entry. */
static bool overlaps(flat_space_t *space, const location_t *const *corners) {
    const number_t *columns[MOST_CORNERS];
    int size = 0;
    unsigned positive = 0, common = 0;

    for (int j = 0; j <= space->dimension; j++) {
        positive |= corners[j]->positive;
        if (corners[j]->is_corner)
            common |= corners[j]->positive;
        else
            columns[size++] = corners[j]->weights;
    }
    if (positive + 1 != 2U << space->dimension)
        return false;
    dictionary_t d = {.size = size};
    for (int i = 0, row = 0; i < size; i++, row++) {
        while (common >> row & 1)
            row++;
        d.basic[i] = i;
        d.free[i] = d.size + i;
        numbers_init(d.table[i], d.size);
        for (int j = 0; j < size; j++)
            number_set(&d.table[i][j], columns[j] + row);
        number_init(&d.table[i][d.size], -1);
    }
    bool feasible = is_feasible(&d, space);
    for (int i = 0; i < d.size; i++)
        numbers_clear(d.table[i], d.size + 1);
    return feasible;
}

static bool check_pair(mesh_t *mesh, location_t *locations, const simplex_t *frame, const mesh_simplex_t *a,
                       const mesh_simplex_t *b) {
    const location_t *corners[MOST_CORNERS];
    for (int j = 0; j <= mesh->space.dimension; j++) {
        location_t *location = locations + b->corners[j];
        corners[j] = location;
        if (location->in == a)
            continue;
        simplex_locate(location->weights, &mesh->space, frame, mesh->points[b->corners[j]].coordinates);
        location->in = a;
        location->positive = 0;
        location->is_corner = false;
        for (int i = 0; i <= mesh->space.dimension; i++) {
            location->positive |= (unsigned)(number_sign(location->weights + i) > 0) << i;
            location->is_corner |= a->corners[i] == b->corners[j];
        }
    }
    if (!overlaps(&mesh->space, corners))
        return arithmetic_holds(&mesh->space.work);
    const mesh_simplex_t *earlier = FLINT_MIN(a, b);
    scan_locate(mesh->space.work.scanner, earlier->at);
    char *fault = string_printf("overlaps the simplex");
    for (int k = 0; k <= mesh->space.dimension; k++)
        string_append(&fault, " %s", mesh->points[earlier->corners[k]].name);
    string_append(&fault, " of line %ld", mesh->space.work.scanner->line);
    mesh_refuse(mesh, FLINT_MAX(a, b), ALL_CORNERS, fault);
    flint_free(fault);
    return false;
}

bool mesh_check_overlaps(mesh_t *mesh) {
    bounding_box_t *boxes = allocate(mesh->simplex_count, sizeof *boxes), *end = boxes + mesh->simplex_count;
    location_t *locations = allocate(mesh->point_count, sizeof *locations);
    for (slong k = 0; k < mesh->point_count; k++)
        numbers_init(locations[k].weights, MOST_CORNERS);
    int axis = set_boxes(boxes, mesh);
    meter_t meter = meter_for_display();
    bool done = arithmetic_holds(&mesh->space.work);
    for (const bounding_box_t *a = boxes; done && a < end; a++) {
        simplex_t frame;
        double work = 0;
        done = mesh_init_simplex(&frame, mesh, a->simplex);
        for (const bounding_box_t *b = a + 1; done && b < end && b->key < a->high[axis]; b++) {
            bool near = boxes_overlap(a, b, mesh->space.dimension);
            work += near ? PAIR_COST : BOX_COST;
            done = !near || check_pair(mesh, locations, &frame, a->simplex, b->simplex);
        }
        simplex_clear(&frame);
        dlce_error error;
        if (done && !meter_work(&meter, work))
            done = scan_adopt(mesh->space.work.scanner, a->simplex->at,
                              meter_refuse(&meter, &error, "looking for simplices that overlap"), &error);
    }
    for (slong k = 0; k < mesh->point_count; k++)
        numbers_clear(locations[k].weights, MOST_CORNERS);
    flint_free(locations);
    flint_free(boxes);
    return done;
}
