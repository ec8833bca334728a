#include "write/report/report_global.h"

#include "global/bases.h"
#include "global/directions.h"
#include "linalg/qmat.h"
#include "write/report/report_paths.h"
#include "write/report/slice_table.h"
#include "text/text.h"

/* Up to these sizes the report shows vectors, not only their number. */
enum { SMALL_Q = 6, SMALL_T = 6, SMALL_PAIRS_OF_STEPS = 6 };

static slong virtual_count(const global_t *global, slong slice) {
    return global->system->q - global->slices[slice].real;
}

static slong total_virtual(const global_t *global) {
    slong count = 0;
    for (slong n = 0; n <= global->system->t; n++)
        count += virtual_count(global, n);
    return count;
}

static void write_summary(FILE *out, const global_t *global) {
    slong q = global->system->q, t = global->system->t, pairs = global->propagating;
    slong virtual = total_virtual(global), at_ends = virtual_count(global, 0) + virtual_count(global, t);
    const struct {
        slong count;
        const char *name;
    } parts[] = {{2 * pairs, "propagating"},
                 {2 * (q - pairs) - at_ends, t > 1 ? "ω-null but felt at an end" : "ω-null"},
                 {global->dim_solutions - 2 * q - (virtual - at_ends), "gauge"},
                 {virtual, "virtual"}};
    fprintf(out, "\nGlobal solutions\n  %ld %s from slice 0 to slice %ld.\n", pairs,
            pairs == 1 ? "degree of freedom propagates" : "degrees of freedom propagate", t);
    fprintf(out, "  dim S = %ld", global->dim_solutions);
    const char *separator = ": ";
    for (slong k = 0; k < COUNT_OF(parts); k++)
        if (parts[k].count > 0) {
            fprintf(out, "%s%ld %s", separator, parts[k].count, parts[k].name);
            separator = ", ";
        }
    fputs(".\n", out);
}

enum { REAL, VIRTUAL, DIM, REAL_DIM, PRE, POST, FIRST, SECOND, RANK, FIXED, GAUGE, OPEN, COUNT_COLUMNS };

static void fill_counts(slong *row, const void *source, slong n) {
    const global_t *global = source;
    const slice_result_t *slice = global->slices + n;
    slong t = global->system->t, virtual = virtual_count(global, n);
    for (slong c = 0; c < COUNT_COLUMNS; c++)
        row[c] = SLICE_TABLE_BLANK;
    row[REAL] = slice->real;
    row[VIRTUAL] = virtual;
    row[DIM] = slice->dim;
    row[REAL_DIM] = slice->dim - virtual;
    row[FIRST] = slice->first_class - virtual;
    row[SECOND] = slice->second_class;
    if (n > 0)
        row[POST] = slice->real - global_step(global, n - 1)->rank;
    if (n == t)
        return;
    row[RANK] = global_step(global, n)->rank;
    row[PRE] = slice->real - row[RANK];
    row[FIXED] = slice->fixed;
    row[GAUGE] = slice->gauge;
    row[OPEN] = slice->open;
    row[n + 1 < t ? GAUGE : OPEN] -= virtual_count(global, n + 1);
}

static void write_counts(FILE *out, const global_t *global) {
    bool virtual = total_virtual(global) > 0;
    const slice_column_t columns[COUNT_COLUMNS] = {
        [REAL] = {virtual ? "real" : "variables", virtual ? "variables" : ""},
        [VIRTUAL] = {virtual ? "virtual" : NULL, NULL},
        [DIM] = {virtual ? "all" : "dim D", virtual ? "dim D" : ""},
        [REAL_DIM] = {virtual ? "real" : NULL, NULL},
        [PRE] = {"pre", "constraints"},
        [POST] = {"post", NULL},
        [FIRST] = {"1st", "class"},
        [SECOND] = {"2nd", NULL},
        [RANK] = {"rank", "step"},
        [FIXED] = {"fixed", "its parameters"},
        [GAUGE] = {"gauge", NULL},
        [OPEN] = {"open", NULL}};
    fputc('\n', out);
    slice_table_write(out,
                      &(slice_table_t){columns, COUNT_COLUMNS, 0, global->system->t, fill_counts, global});
    fputs("  The class is that of the constraints of D. A free parameter of the step from a slice is\n"
          "  fixed by later constraints, or is gauge, or stays open and is felt on the last slice.\n",
          out);
    if (virtual)
        fputs("  Constraints and parameters leave out the virtual variables: each has any x, and p = 0.\n",
              out);
}

/* Whether a column is the x or the p of a virtual variable. In a reduced basis these stand alone. */
static bool is_virtual_column(const system_t *system, slong slice, const fmpq_mat_t a, slong column) {
    for (slong i = 0; i < fmpq_mat_nrows(a); i++)
        if (!fmpq_is_zero(fmpq_mat_entry(a, i, column)) && !system_is_virtual(system, slice, i % system->q))
            return false;
    return true;
}

/* One line for each column but the virtual ones, the first after the label. Gives their number. */
static slong write_vectors(path_writer_t *writer, const char *label, const fmpq_mat_t a, slong slice) {
    slong q = writer->system->q, count = 0;
    for (slong j = 0; j < fmpq_mat_ncols(a); j++) {
        if (is_virtual_column(writer->system, slice, a, j))
            continue;
        char *x = path_writer_vector(writer, a, j, 0, q);
        fprintf(writer->out, "    %-18s x = %s", count++ == 0 ? label : "", x);
        flint_free(x);
        if (fmpq_mat_nrows(a) > q) {
            char *p = path_writer_vector(writer, a, j, q, q);
            fprintf(writer->out, ", p = %s", p);
            flint_free(p);
        }
        fputc('\n', writer->out);
    }
    return count;
}

static const int DIRECTION_SETS[] = {NULL_BEFORE,
                                     NULL_AFTER,
                                     NULL_HESSIAN,
                                     NULL_BEFORE | NULL_AFTER,
                                     NULL_BEFORE | NULL_HESSIAN,
                                     NULL_AFTER | NULL_HESSIAN,
                                     NULL_ALL};
static const slice_column_t DIRECTION_COLUMNS[] = {
    {"before", ""},           {"after", NULL},         {"Hessian", NULL}, {"before+after", ""},
    {"before+Hessian", NULL}, {"after+Hessian", NULL}, {"all", NULL}};

static void fill_directions(slong *row, const void *source, slong n) {
    const directions_t *directions = source;
    for (slong c = 0; c < COUNT_OF(DIRECTION_SETS); c++)
        row[c] = directions_at(directions, n)->dim[DIRECTION_SETS[c]] - virtual_count(directions->global, n);
}

static bool has_real_directions(const global_t *global, const null_directions_t *item) {
    slong most = FLINT_MAX(item->dim[NULL_HESSIAN], FLINT_MAX(item->dim[NULL_BEFORE], item->dim[NULL_AFTER]));
    return most > virtual_count(global, item->slice);
}

static void write_direction_vectors(FILE *out, const directions_t *directions) {
    const global_t *global = directions->global;
    path_writer_t writer = {.out = out, .system = global->system};
    for (slong k = 0; k < directions->count; k++) {
        const null_directions_t *item = directions->items + k;
        if (!has_real_directions(global, item))
            continue;
        slong others = 0;
        for (slong n = item->slice + 1; n < global->system->t; n++)
            others += directions->item_of[n] == k;
        fprintf(out, "  On slice %ld", item->slice);
        if (others > 0)
            fprintf(out, ", and on %ld more between the same steps", others);
        fputs(":\n", out);
        for (slong c = 0; c < COUNT_OF(DIRECTION_SETS); c++)
            write_vectors(&writer, DIRECTION_COLUMNS[c].name, item->basis + DIRECTION_SETS[c], item->slice);
    }
}

static void write_directions(FILE *out, const global_t *global) {
    bool small = global->system->q <= SMALL_Q && global->system->distinct_count <= SMALL_T, any = false;
    directions_t directions;
    directions_init(&directions, global, small);
    for (slong k = 0; k < directions.count; k++)
        any = any || has_real_directions(global, directions.items + k);
    fprintf(out,
            "\nNull directions%s\n  %s null for the step before a slice, the step after it%s the Hessian R̄ - "
            "L%s\n",
            total_virtual(global) > 0 ? " of the real variables" : "", any ? "How many are" : "None is",
            any ? "," : " or", any ? ", or several:" : ".");
    if (any)
        slice_table_write(out, &(slice_table_t){DIRECTION_COLUMNS, COUNT_OF(DIRECTION_COLUMNS), 1,
                                                global->system->t - 1, fill_directions, &directions});
    if (any && small && directions.count <= SMALL_PAIRS_OF_STEPS)
        write_direction_vectors(out, &directions);
    directions_clear(&directions);
}

static void make_first_entry_positive(fmpq_mat_t a, slong row) {
    int sign = 0;
    for (slong j = 0; j < fmpq_mat_ncols(a); j++) {
        fmpq *entry = fmpq_mat_entry(a, row, j);
        sign = sign != 0 ? sign : fmpq_sgn(entry);
        if (sign < 0)
            fmpq_neg(entry, entry);
    }
}

/* The constraints are the forms that vanish on the basis. */
static slong write_constraints(FILE *out, const system_t *system, const fmpq_mat_t basis, slong slice) {
    fmpq_mat_t rows, forms, form_rows;
    qmat_init_transpose(rows, basis);
    qmat_init_kernel(forms, rows);
    qmat_init_transpose(form_rows, forms);
    slong count = 0;
    for (slong k = 0; k < fmpq_mat_ncols(forms); k++) {
        if (is_virtual_column(system, slice, forms, k))
            continue;
        make_first_entry_positive(form_rows, k);
        char *form = text_linear_form(form_rows, k, system->q, "x", "p", 2 * system->q);
        fprintf(out, "    %-18s %s = 0\n", count++ == 0 ? "constraints" : "", form);
        flint_free(form);
    }
    fmpq_mat_clear(rows);
    fmpq_mat_clear(forms);
    fmpq_mat_clear(form_rows);
    return count;
}

static void write_surfaces(path_writer_t *writer, const bases_t *bases) {
    const global_t *global = bases->global;
    bool titled = false;
    for (slong n = 0; n <= global->system->t; n++) {
        if (global->slices[n].dim + virtual_count(global, n) == 2 * global->system->q)
            continue;
        if (!titled)
            fputs("\nThe surfaces D on which global solutions lie\n", writer->out);
        titled = true;
        fprintf(writer->out, "  On slice %ld:\n", n);
        write_constraints(writer->out, global->system, bases->surface + n, n);
        write_vectors(writer, "null directions", bases->null + n, n);
    }
}

static void write_representatives(path_writer_t *writer, const bases_t *bases) {
    slong pairs = bases->global->propagating, t = writer->system->t;
    if (pairs == 0)
        return;
    fputs("\nRepresentative solutions\n"
          "  On every slice ω(Qᵢ, Pⱼ) = δᵢⱼ and ω(Qᵢ, Qⱼ) = ω(Pᵢ, Pⱼ) = 0. Every solution is a combination\n"
          "  of them plus an ω-null one, so they identify the reduced spaces of all slices.\n",
          writer->out);
    for (slong k = 0; k < 2 * pairs; k++) {
        char *name = text_subscripted(k % 2 ? "P" : "Q", k / 2 + 1);
        fprintf(writer->out, "  %s\n", name);
        flint_free(name);
        family_t family = {.solved = true, .last = t, .solution = bases->solutions[k / 2 + k % 2 * pairs]};
        path_writer_family(writer, &family, 0, t, "");
    }
    path_writer_legend(writer);
}

static void write_bases(FILE *out, const global_t *global) {
    enum { MOST_LINES = 40 };
    const system_t *system = global->system;
    path_writer_t writer = {.out = out, .system = system};
    bases_t bases = {0};
    bool surfaces =
        system->q <= SMALL_Q && system->t <= SMALL_T && bases_init(&bases, global, NULL) == DLCE_OK;
    bool solutions = surfaces && 2 * global->propagating * (system->t + 2) <= MOST_LINES;
    if (surfaces)
        write_surfaces(&writer, &bases);
    if (solutions)
        write_representatives(&writer, &bases);
    if ((!solutions || writer.abbreviated) && bases_check_size(global, NULL) == DLCE_OK)
        fputs(
            "\nA full certificate has exact bases of the solutions, of each D and of the null directions.\n",
            out);
    bases_clear(&bases);
}

void report_global(FILE *out, const dlce_result *result) {
    const global_t *global = &result->global;
    write_summary(out, global);
    if (global->system->t == 1) {
        slong count = global->slices[0].first_class;
        fprintf(out, "  dim D₀ = dim D₁ = %ld%s.\n", global->slices[0].dim,
                count > 0 ? ": they are the constraint surfaces, and all constraints are first class" : "");
    } else {
        write_counts(out, global);
        write_directions(out, global);
        write_bases(out, global);
    }
    report_history(out, result);
}
