/* What the files of this folder offer one another. A read_ function of a statement is called after its
 * keyword. The finish_ functions run at the end of the file, and the clear_ functions also after a failure.
 */
#ifndef DLCE_STATEMENT_PARTS_H
#define DLCE_STATEMENT_PARTS_H

#include "read/case/reader.h"

typedef bool statement_reader(reader_t *reader);

/* read_steps.c */
statement_reader read_step, read_L, read_R, read_Rbar, read_action, read_map;
bool finish_steps(reader_t *reader);
bool unroll_steps(reader_t *reader); /* assembles the steps once more, on the whole torus */
void clear_steps(reader_t *reader);

/* read_map.c. Sets the matrices of one zeroed step or of two, and gives their number. It is 0 after failing,
 * and the steps always need clearing. A map that is not symplectic fails with DLCE_FALSE. */
int read_map_steps(reader_t *reader, number_step_t steps[2]);

/* read_names.c */
statement_reader read_let, read_parameter, read_variables, read_tex;
bool finish_variables(reader_t *reader); /* hands their names to the case, whose q is known */
void clear_names(reader_t *reader);

/* Narrows the ranges of the open parameters, so that one that --set gives by them keeps its own. */
bool finish_ranges(reader_t *reader);

/* read_loops.c */
statement_reader read_for, read_end;
bool finish_loops(reader_t *reader);

/* read_background.c */
statement_reader read_background;
bool has_background(const char *text); /* then even the formulas above it are read as Taylor series */
void background_add_variable(reader_t *reader);
void background_begin_step(reader_t *reader);
void clear_background(reader_t *reader);

/* At the first action of a step. Fails if the step does not start where the one before it ends. */
bool background_settle(reader_t *reader, slong repeat);

/* read_sites.c. finish_sites finds the system assembled as the stencil. It assembles a torus within the
 * limits once more, whole. */
statement_reader read_sites;
bool finish_sites(reader_t *reader);

/* read_graph.c */
statement_reader read_slice, read_vertices, read_timelike, read_edge;
bool finish_named_graph(reader_t *reader);
void clear_named_graph(named_graph_t *named);

/* read_lattice.c */
statement_reader read_strip, read_cdt, read_K, read_sizes, read_weight, read_mass;
bool finish_lattice(reader_t *reader);

/* read_simplices.c */
statement_reader read_signature, read_point, read_simplex;
bool finish_simplices(reader_t *reader);
void clear_simplices(reader_t *reader);

/* read_questions.c */
statement_reader read_state, read_boundary, read_effective, read_stability, read_periodic, read_claim;
bool finish_questions(reader_t *reader);
void clear_questions(reader_t *reader);

/* read_condition.c */
bool starts_condition(const char *at); /* whether the rest of the statement compares anything */
bool read_condition(scanner_t *scanner, claim_t *claim);

/* read_dispersion.c. The claim gets two functions P and Q, and the formula is P + iQ up to a factor that is
 * not zero. In them SYMBOL_SPARE is exp(i omega/2), and the shift of an axis is exp(i k/2). */
bool read_dispersion(reader_t *reader, claim_t *claim);

#endif
