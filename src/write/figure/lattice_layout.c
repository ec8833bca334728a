/* A tube is drawn without crossings as long as each slice keeps its order. Within that order each vertex is
 * pulled towards its neighbours, which keeps timelike edges short. */
#include "write/figure/lattice_layout.h"

#include <math.h>

enum { RELAXATIONS = 120, CUTS_TRIED = 48, MOST_PLACES_KEPT = 12 };
enum { COUPLED_STEPS = 1000 };

/* docs/papers.md gives these to users. The last two are for one step, and for each vertex across. */
enum { WIDEST_GRAPH = 48, MOST_EDGES = 6, MOST_CROSSINGS = 2 };
static const double SPACELIKE_PULL = 4, LEAST_GAP = 0.6; /* the gap is relative to even spacing */

typedef struct {
    const lattice_t *lattice;
    lattice_layout_t *layout;
    slong *places; /* [slice * q + k]: the place of the slice's active vertex k */
    bool *winds;   /* for each step: its triangles go round the tube, instead of meeting in an apex */
} tube_t;

static slong lower_end(const lattice_t *lattice, const lattice_edge_t *edge) {
    return edge->slice * lattice->q + edge->from;
}

static slong upper_end(const lattice_t *lattice, const lattice_edge_t *edge) {
    return (edge->slice + 1) * lattice->q + edge->to;
}

static double *position(const tube_t *tube, slong n, slong k) {
    slong row = n * tube->lattice->q;
    return tube->layout->x + row + tube->places[row + k];
}

static void find_windings(tube_t *tube) {
    const lattice_t *lattice = tube->lattice;
    const slong *active = tube->layout->active;
    slong *edges = allocate(lattice->t, sizeof(slong));
    for (slong e = 0; e < lattice->edge_count; e++)
        if (lattice->edges[e].timelike)
            edges[lattice->edges[e].slice]++;
    for (slong n = 0; n < lattice->t; n++)
        tube->winds[n] = edges[n] == active[n] + active[n + 1];
    for (slong n = 0; n <= lattice->t; n++)
        tube->layout->loops[n] = active[n] > 1 || tube->winds[n] || (n > 0 && tube->winds[n - 1]);
    flint_free(edges);
}

/* Walks round each strip. From one edge to the next one end moves on, and may come back to the start. */
static void count_turns(tube_t *tube) {
    const lattice_t *lattice = tube->lattice;
    const lattice_edge_t *last = NULL;
    slong turns = 0;
    for (slong e = 0; e < lattice->edge_count; e++) {
        const lattice_edge_t *edge = lattice->edges + e;
        if (!edge->timelike || !tube->winds[edge->slice])
            continue;
        if (!last || last->slice != edge->slice)
            turns = 0;
        else if (edge->from == last->from && edge->to == last->to)
            turns += tube->layout->active[edge->slice + 1] == 1 ? 1 : -1;
        else
            turns += (edge->to < last->to) - (edge->from < last->from);
        tube->layout->turns[e] = turns;
        last = edge;
    }
}

/* Adds to each vertex how far its timelike neighbours are to the right of it, and counts them. */
static void sum_pulls(double *pull, double *degree, const tube_t *tube) {
    const lattice_t *lattice = tube->lattice;
    for (slong v = 0; v < (lattice->t + 1) * lattice->q; v++)
        pull[v] = degree[v] = 0;
    for (slong e = 0; e < lattice->edge_count; e++) {
        const lattice_edge_t *edge = lattice->edges + e;
        if (!edge->timelike || !tube->winds[edge->slice])
            continue;
        slong from = lower_end(lattice, edge), to = upper_end(lattice, edge);
        double slant = tube->layout->x[to] + (double)tube->layout->turns[e] - tube->layout->x[from];
        pull[from] += slant;
        pull[to] -= slant;
        degree[from]++;
        degree[to]++;
    }
}

/* Spaces each slice evenly, and turns it so that the edges from below are upright on average. */
static void space_evenly(tube_t *tube) {
    const lattice_t *lattice = tube->lattice;
    lattice_layout_t *layout = tube->layout;
    for (slong n = 0; n <= lattice->t; n++)
        for (slong k = 0; k < layout->active[n]; k++)
            *position(tube, n, k) = ((double)k + 0.5) / (double)layout->active[n];
    double *slant = allocate(lattice->t, sizeof(double)), turn = 0;
    for (slong e = 0; e < lattice->edge_count; e++) {
        const lattice_edge_t *edge = lattice->edges + e;
        if (edge->timelike)
            slant[edge->slice] += layout->x[upper_end(lattice, edge)] + (double)layout->turns[e] -
                                  layout->x[lower_end(lattice, edge)];
    }
    for (slong n = 1; n <= lattice->t; n++) {
        turn = tube->winds[n - 1] ? turn - slant[n - 1] / (double)(layout->active[n - 1] + layout->active[n])
                                  : 0;
        for (slong k = 0; k < layout->active[n]; k++)
            *position(tube, n, k) += turn;
    }
    flint_free(slant);
}

static void relax_slice(tube_t *tube, slong n, const double *pull, const double *degree) {
    slong count = tube->layout->active[n];
    double gap = LEAST_GAP / (double)count;
    for (slong k = 0; count > 1 && k < count; k++) {
        double *x = position(tube, n, k);
        double left = k > 0 ? *position(tube, n, k - 1) : *position(tube, n, count - 1) - 1;
        double right = k + 1 < count ? *position(tube, n, k + 1) : *position(tube, n, 0) + 1;
        slong v = x - tube->layout->x;
        double move = (pull[v] + SPACELIKE_PULL * (left + right - 2 * *x)) / (degree[v] + 2 * SPACELIKE_PULL);
        *x = fmin(fmax(*x + move, left + gap), right - gap);
    }
}

static void relax(tube_t *tube) {
    slong vertices = (tube->lattice->t + 1) * tube->lattice->q;
    double *pull = allocate(vertices, sizeof(double)), *degree = allocate(vertices, sizeof(double));
    for (int round = 0; round < RELAXATIONS; round++) {
        sum_pulls(pull, degree, tube);
        for (slong n = 0; n <= tube->lattice->t; n++)
            relax_slice(tube, n, pull, degree);
    }
    flint_free(pull);
    flint_free(degree);
}

/* A cut is good if it passes no vertex closely, and then if the slices start with their first vertices. */
static double cut_merit(const tube_t *tube, slong first, slong last, double cut) {
    double clearance = 1, in_order = 0;
    for (slong n = first; n <= last; n++) {
        for (slong k = 0; k < tube->layout->active[n]; k++)
            clearance = fmin(clearance, fabs(remainder(*position(tube, n, k) - cut, 1)));
        in_order += floor(*position(tube, n, 0) - cut) ==
                    floor(*position(tube, n, tube->layout->active[n] - 1) - cut);
    }
    return clearance * (1 + 0.1 * in_order / (double)(last - first + 1));
}

/* Moves the cut to x = 0 for slices first to last, which hang together. */
static void cut_open(tube_t *tube, slong first, slong last) {
    double best = 0, best_merit = -1;
    for (int k = 0; k < CUTS_TRIED; k++) {
        double cut =
            *position(tube, first, 0) - (double)k / (double)(CUTS_TRIED * tube->layout->active[first]);
        double merit = cut_merit(tube, first, last, cut);
        if (merit > best_merit) {
            best = cut;
            best_merit = merit;
        }
    }
    for (slong n = first; n <= last; n++)
        for (slong k = 0; k < tube->layout->active[n]; k++)
            *position(tube, n, k) -= best;
}

static void reduce_to_one_turn(tube_t *tube) {
    const lattice_t *lattice = tube->lattice;
    double *x = tube->layout->x;
    for (slong e = 0; e < lattice->edge_count; e++) {
        const lattice_edge_t *edge = lattice->edges + e;
        if (edge->timelike && tube->winds[edge->slice])
            tube->layout->turns[e] +=
                (slong)(floor(x[upper_end(lattice, edge)]) - floor(x[lower_end(lattice, edge)]));
    }
    for (slong v = 0; v < (lattice->t + 1) * lattice->q; v++)
        x[v] = lattice->names[v] ? x[v] - floor(x[v]) : -1;
}

/* The middle of the active vertices on the loops next to slice n. */
static double middle_of_neighbours(const tube_t *tube, slong n) {
    double sum = 0, count = 0;
    for (slong m = n - 1; m <= n + 1; m += 2)
        for (slong k = 0;
             m >= 0 && m <= tube->lattice->t && tube->layout->loops[m] && k < tube->layout->active[m]; k++) {
            sum += *position(tube, m, k);
            count++;
        }
    return count > 0 ? sum / count : 0.5;
}

/* As in the paper, an apex stands over its neighbours and between its virtual vertices. */
static void surround_apex(tube_t *tube, slong n) {
    slong q = tube->lattice->q, apex = tube->places[n * q];
    slong left = (q - 1) / 2;
    double start = fmin(fmax(middle_of_neighbours(tube, n) * (double)q - (double)left, 0.25), 0.75);
    for (slong i = 0; i < q; i++)
        tube->layout->x[n * q + i] = ((double)((i - apex + left + q) % q) + start) / (double)q;
    tube->layout->widest = q;
}

static void lay_out_tube(lattice_layout_t *layout, const lattice_t *lattice) {
    slong q = lattice->q, t = lattice->t;
    tube_t tube = {lattice, layout, allocate((t + 1) * q, sizeof(slong)), allocate(t + 1, sizeof(bool))};
    for (slong n = 0; n <= t; n++) {
        for (slong i = 0, k = 0; i < q; i++)
            if (lattice->names[n * q + i])
                tube.places[n * q + k++] = i;
        layout->widest = FLINT_MAX(layout->widest, layout->active[n]);
    }
    find_windings(&tube);
    count_turns(&tube);
    space_evenly(&tube);
    relax(&tube);
    for (slong first = 0, n = 0; n <= t; n++)
        if (!tube.winds[n]) {
            cut_open(&tube, first, n);
            first = n + 1;
        }
    reduce_to_one_turn(&tube);
    for (slong n = 0; n <= t && q <= MOST_PLACES_KEPT; n++)
        if (!layout->loops[n])
            surround_apex(&tube, n);
    flint_free(tube.places);
    flint_free(tube.winds);
}

void layout_init(lattice_layout_t *layout, const lattice_t *lattice) {
    slong q = lattice->q, slices = lattice->t + 1;
    *layout =
        (lattice_layout_t){allocate(slices * q, sizeof(double)), allocate(lattice->edge_count, sizeof(slong)),
                           allocate(slices, sizeof(bool)), allocate(slices, sizeof(slong)), 0};
    for (slong v = 0; v < slices * q; v++) {
        layout->active[v / q] += lattice->names[v] != NULL;
        layout->x[v] = ((double)(v % q) + 0.5) / (double)q;
    }
    if (lattice->tube)
        lay_out_tube(layout, lattice);
    else
        layout->widest = q;
}

void layout_clear(lattice_layout_t *layout) {
    flint_free(layout->x);
    flint_free(layout->turns);
    flint_free(layout->loops);
    flint_free(layout->active);
}

/* Timelike edges are straight, and spacelike ones are arcs on one side of their slice. */
static bool edges_cross(const lattice_edge_t *e, const lattice_edge_t *f) {
    if (e->timelike != f->timelike)
        return false;
    if (e->timelike)
        return (e->from - f->from) * (e->to - f->to) < 0;
    return (f->from - e->from) * (f->from - e->to) * (f->to - e->from) * (f->to - e->to) < 0;
}

bool layout_is_readable(const lattice_t *lattice) {
    if (lattice->tube || lattice->q > WIDEST_GRAPH)
        return lattice->tube;
    const lattice_edge_t *edges = lattice->edges;
    for (slong e = 0, first = 0, crossings = 0; e < lattice->edge_count; e++) {
        if (edges[e].slice != edges[first].slice) {
            first = e;
            crossings = 0;
        }
        for (slong f = first; f < e; f++)
            crossings += edges_cross(edges + e, edges + f);
        if (e - first >= MOST_EDGES * lattice->q || crossings > MOST_CROSSINGS * lattice->q)
            return false;
    }
    return true;
}

static void add_couplings(lattice_t *lattice, const dlce_case *input, slong n) {
    const system_t *system = &input->system;
    const step_t *after = n < system->t ? system_step(system, n) : NULL;
    const step_t *before = n > 0 ? system_step(system, n - 1) : NULL;
    for (slong i = 0; i < system->q; i++) {
        if (!system_is_virtual(system, n, i))
            lattice->names[n * system->q + i] =
                input->variables ? string_printf("%s", input->variables[i]) : string_printf("%ld", i + 1);
        for (slong j = 0; j < system->q; j++) {
            const bool coupled[] = {i < j && ((after && qsparse_find(&after->L, i, j) >= 0) ||
                                              (before && qsparse_find(&before->Rbar, i, j) >= 0)),
                                    after && qsparse_find(&after->R, i, j) >= 0};
            for (int timelike = 0; timelike < 2; timelike++)
                if (coupled[timelike]) {
                    lattice->edges = grow(lattice->edges, lattice->edge_count, sizeof(lattice_edge_t));
                    lattice->edges[lattice->edge_count++] = (lattice_edge_t){n, i, j, timelike};
                }
        }
    }
}

lattice_t *layout_couplings(const dlce_case *input) {
    const system_t *system = &input->system;
    if (system->q == 1 || system->q > WIDEST_GRAPH || system->t > COUPLED_STEPS)
        return NULL;
    for (slong k = 0; k < system->distinct_count; k++)
        if (qsparse_count(&system->distinct[k].R) > MOST_EDGES * system->q)
            return NULL;
    lattice_t *lattice = allocate(1, sizeof(lattice_t));
    *lattice = (lattice_t){.q = system->q, .t = system->t};
    lattice->names = allocate((system->t + 1) * system->q, sizeof(char *));
    for (slong n = 0; n <= system->t; n++)
        add_couplings(lattice, input, n);
    return lattice;
}
