/* The statements `signature`, `point` and `simplex`. */
#include "read/statements/parts.h"

#include <stdlib.h>
#include <string.h>

#include "read/regge/mesh.h"

/* A point by its name. The corners wait for the end of the file, so they may come before their points. */
typedef struct {
    char *name;
    const char *at;
    slong point;
} mention_t;

struct named_mesh {
    mesh_t mesh;
    mention_t *corners;
    slong corner_count;
    const char *signature_at, *dimension_at;
};

/* NULL after failing. */
static struct named_mesh *use_mesh(reader_t *reader) {
    if (!reader_use_form(reader, FORM_SIMPLICES))
        return NULL;
    if (!reader->mesh) {
        reader->mesh = allocate(1, sizeof *reader->mesh);
        mesh_init(&reader->mesh->mesh, &reader->scanner);
    }
    return reader->mesh;
}

/* The first statement fixes the dimension, and the others must agree. This one has `count` things, and needs
 * the dimension plus `more`. */
static bool use_dimension(reader_t *reader, slong count, int more, const char *things) {
    struct named_mesh *named = reader->mesh;
    int *dimension = &named->mesh.space.dimension;
    if (*dimension && count != *dimension + more) {
        scan_locate(&reader->scanner, named->dimension_at);
        return scan_fail(&reader->scanner, reader->statement,
                         "line %ld has %d dimensions, so this needs %d %s, not %ld", reader->scanner.line,
                         *dimension, *dimension + more, things, count);
    }
    if (count < 2 + more || count > MOST_AXES + more)
        return scan_fail(&reader->scanner, reader->statement,
                         "simplices have 2 to %d dimensions, so this needs %d to %d %s, not %ld", MOST_AXES,
                         2 + more, MOST_AXES + more, things, count);
    if (!*dimension)
        named->dimension_at = reader->statement;
    *dimension = (int)count - more;
    return true;
}

bool read_signature(reader_t *reader) {
    scanner_t *scanner = &reader->scanner;
    struct named_mesh *named = use_mesh(reader);
    if (!named || !reader_once(reader, &named->signature_at, "the signature"))
        return false;
    slong count = 0;
    for (scan_skip(scanner); *scanner->at == '+' || *scanner->at == '-'; scan_skip(scanner), count++) {
        if (count < MOST_AXES)
            named->mesh.space.signs[count] = *scanner->at == '+' ? 1 : -1;
        scanner->at++;
        scan_take(scanner, ",");
    }
    return count > 0 ? use_dimension(reader, count, 0, "signs")
                     : scan_expected(scanner, "a sign for each axis, as in: signature + + -");
}

/* A name, and any indices in brackets. The text is for flint_free, also after failing. */
static bool read_point_name(reader_t *reader, char **text) {
    scanner_t *scanner = &reader->scanner;
    const char *name;
    if (!reader_name(reader, &name))
        return false;
    *text = string_printf("%.*s", name_length(name), name);
    if (*scanner->at != '[')
        return true;
    do {
        char mark = *scanner->at++;
        slong index;
        if (!read_integer(scanner, WITHIN_LINE, &index, "an index"))
            return false;
        string_append(text, "%c%ld", mark, index);
        scanner->at = after_blanks(scanner->at);
    } while (*scanner->at == ',');
    string_append(text, "]");
    return scan_take(scanner, "]") || scan_expected(scanner, "\",\" or \"]\"");
}

static bool read_coordinates(reader_t *reader, mesh_point_t *point) {
    scanner_t *scanner = &reader->scanner;
    value_t value;
    bool done = reader_value(reader, &value, "a point") &&
                (FLINT_MIN(value.rows, value.cols) == 1 ||
                 scan_fail(scanner, value.at, "write the coordinates of a point as one row")) &&
                use_dimension(reader, value.rows * value.cols, 0, "coordinates");
    for (slong k = 0; done && k < value.rows * value.cols; k++) {
        number_t *coordinate = point->coordinates + k;
        done = value_take_entry(scanner, coordinate, &value, k / value.cols, k % value.cols) &&
               (!scalar_symbols(&coordinate->value) ||
                scan_fail(scanner, value.at,
                          "whether simplices are flat or overlap depends on their points, so a parameter "
                          "there needs a value; give one with --set"));
        reader_undo_rounding(reader, coordinate, point->name);
    }
    value_clear(&value);
    return done;
}

static bool check_count(reader_t *reader, slong count, const char *things) {
    return count < LIMIT_SIMPLICES ||
           scan_limit(&reader->scanner, reader->statement, "this makes more %s than the limit of %d", things,
                      LIMIT_SIMPLICES);
}

bool read_point(reader_t *reader) {
    scanner_t *scanner = &reader->scanner;
    if (!use_mesh(reader) || !check_count(reader, reader->mesh->mesh.point_count, "points"))
        return false;
    mesh_t *mesh = &reader->mesh->mesh;
    mesh->points = grow(mesh->points, mesh->point_count, sizeof *mesh->points);
    mesh_point_t *point = mesh->points + mesh->point_count++;
    *point = (mesh_point_t){.at = reader->statement, .slice = FIXED};
    numbers_init(point->coordinates, MOST_AXES);
    if (!read_point_name(reader, &point->name) || !reader_equals(reader) || !read_coordinates(reader, point))
        return false;
    scan_skip(scanner);
    return !scan_take_word(scanner, "on") ||
           (read_integer(scanner, WITHIN_LINE, &point->slice, "a slice") &&
            (point->slice >= 0 || scan_fail(scanner, reader->statement, "slices count from 0")) &&
            reader_add_steps(reader, FLINT_MAX(point->slice - reader->step_count, 0)));
}

bool read_simplex(reader_t *reader) {
    scanner_t *scanner = &reader->scanner;
    struct named_mesh *named = use_mesh(reader);
    if (!named || !check_count(reader, named->mesh.simplex_count, "simplices"))
        return false;
    mesh_t *mesh = &named->mesh;
    mesh->simplices = grow(mesh->simplices, mesh->simplex_count, sizeof *mesh->simplices);
    mesh->simplices[mesh->simplex_count++].at = reader->statement;
    slong before = named->corner_count;
    do {
        named->corners = grow(named->corners, named->corner_count, sizeof *named->corners);
        mention_t *corner = named->corners + named->corner_count++;
        corner->at = after_blanks(scanner->at);
        if (!read_point_name(reader, &corner->name))
            return false;
        scan_skip(scanner);
    } while (scan_take(scanner, ",") || name_length(scanner->at) > 0);
    return use_dimension(reader, named->corner_count - before, 1, "points");
}

static int compare_mentions(const void *first, const void *second) {
    return strcmp(((const mention_t *)first)->name, ((const mention_t *)second)->name);
}

static bool find_corners(scanner_t *scanner, struct named_mesh *named) {
    mesh_t *mesh = &named->mesh;
    mention_t *sorted = allocate(mesh->point_count, sizeof *sorted);
    for (slong k = 0; k < mesh->point_count; k++)
        sorted[k] = (mention_t){mesh->points[k].name, mesh->points[k].at, k};
    qsort(sorted, (size_t)mesh->point_count, sizeof *sorted, compare_mentions);
    bool done = true;
    for (slong k = 1; done && k < mesh->point_count; k++)
        done = compare_mentions(sorted + k - 1, sorted + k) != 0 ||
               scan_fail(scanner, FLINT_MAX(sorted[k - 1].at, sorted[k].at), "the point %s is given twice",
                         sorted[k].name);
    for (slong k = 0, each = mesh->space.dimension + 1; done && k < named->corner_count; k++) {
        const mention_t *corner = named->corners + k;
        const mention_t *found =
            bsearch(corner, sorted, (size_t)mesh->point_count, sizeof *sorted, compare_mentions);
        if (found)
            mesh->simplices[k / each].corners[k % each] = found->point;
        else
            done = scan_fail(scanner, corner->at,
                             "there is no point %s; the indices of points do not wrap round", corner->name);
    }
    flint_free(sorted);
    return done;
}

bool finish_simplices(reader_t *reader) {
    scanner_t *scanner = &reader->scanner;
    if (reader->mesh->mesh.simplex_count == 0)
        return scan_fail(scanner, reader->form_at, "there is no simplex in this file");
    if (reader->step_count == 0)
        return scan_fail(scanner, reader->form_at,
                         "a step needs points on two slices, as in: point v = [0 0 1] on 1");
    reader->sizes = allocate(reader->step_count + 1, sizeof(slong));
    return find_corners(scanner, reader->mesh) &&
           mesh_to_steps(&reader->assembly, reader->sizes, &reader->mesh->mesh, reader->step_count);
}

void clear_simplices(reader_t *reader) {
    struct named_mesh *named = reader->mesh;
    if (!named)
        return;
    for (slong k = 0; k < named->corner_count; k++)
        flint_free(named->corners[k].name);
    flint_free(named->corners);
    mesh_clear(&named->mesh);
    flint_free(named);
}
