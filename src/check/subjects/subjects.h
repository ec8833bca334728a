/* The optional keys at the top of a certificate. Each has a file, which checks it and then notes in words
 * what it has established. */
#ifndef CHECK_SUBJECTS_H
#define CHECK_SUBJECTS_H

#include "../exact/words.h"
#include "../steps/steps.h"

/* The map of the first `steps` steps on the reduced phase space. */
typedef struct {
    long steps, size, summand_count;
    Matrix polynomial, *summands; /* NULL until they are checked */
    Matrix map, omega;            /* on the modes, as the trace system has them */
} transfer_t;

/* A real number from `low` to `high`. If there is a polynomial, it is also z^power for a root z. */
typedef struct {
    Number low, high;
    Matrix polynomial;
    long power;
} real_t;

enum { TYPE_COUNT = 9 };

/* A count is -1, and a pointer NULL, until it is known. */
typedef struct {
    const system_t *system, *trace;
    counts_t counts; /* of the trace system */
    const step_t *
        *padded;      /* with `inverses`: for each step that is written out, at its place, a compact one */
    Matrix **minimal; /* for each step that is written out, a polynomial for each singular value */
    transfer_t whole, period;
    real_t growth;
    long growth_degree, is_spectrally_stable, periodic, is_solvable, ghosts;
    long pairs, at_ends,
        block; /* roots of the period: pairs on the circle, those at 1 and -1, and their largest block */
    bool has_no_loop;              /* for the sources */
    long mode_count, *mode_blocks; /* on the circle, by their frequencies; the blocks may be unknown */
    real_t *frequencies;
    long **types; /* for each slice between two steps, TYPE_COUNT counts */
    long state_count, boundary_count, *boundary_freedom;
    struct state {
        Node node;
        long slice, freedom, class[2]; /* forward and backward */
        Matrix y;
        bool extends;
    } * states;
    Matrix solutions; /* a basis of those of the trace system */
} known_t;

/* Each may rely on those before it. */
void require_names(Node node, long count);
void check_variables(known_t *known, Node node);
void check_sources(known_t *known, Node node);
void check_inverses(known_t *known, Node node);
void check_spectra(known_t *known, Node node);
void check_longer(known_t *known, Node node);
void check_stability(known_t *known, Node node);
void check_period(known_t *known, Node node);
void check_factors(known_t *known, Node node);
void check_roots(known_t *known, Node node);
void check_ghosts(known_t *known, Node node);
void check_periodic(known_t *known, Node node);
void check_types(known_t *known, Node node);
void check_surfaces(known_t *known, Node node);
void check_transformations(known_t *known, Node node);
void check_courses(known_t *known, Node node);
void check_boundaries(known_t *known, Node node);
void check_claims(known_t *known, Node node);

/* spectra.c: step n with its null spaces and its pseudoinverse, or NULL. */
const step_t *compact_step(const known_t *known, long n);

/* action.c: notes the action of each step, if the case is small. */
void note_actions(const system_t *system);
void note_basis(const algebraic_t *K);
const char *momentum_of(Node root, const char *name); /* p_x, or p(x) if that is a name */

/* A column of coefficients: those of x, those of the momenta or of x' on another slice, and a constant. */
typedef enum { MOMENTA, LATER_X } second_half_t;
void note_linear_form(const system_t *system, Matrix column, second_half_t half);
void note_changes(const system_t *system, Matrix x, long first_slice);

/* irreducible.c: checks the key `irreducible` of an object, if it is there. Tells whether f is then known to
 * be irreducible over Q. */
bool checked_irreducible(Matrix f, Node factor);

/* verdict.c. The disc has `re`, `im` and `rad`; the centre is the row of the first two. */
typedef struct {
    Matrix centre;
    Number rad;
} disc_t;
disc_t checked_disc(const field_t *K, Matrix f, Node node, const char *more_keys);
bool is_outside_circle(disc_t disc);
void check_verdict(known_t *known, const transfer_t *transfer, Node node);

/* family.c. Solutions are columns of x on the slices from..to of a trace system. */
typedef struct {
    long from, to;
    Matrix A, B; /* those with A y_from + B y_to = 0 */
} family_t;
void require_solutions(const system_t *system, Matrix X, Node place);
void require_members(const system_t *system, family_t family, Matrix X, Node place);
void require_basis(const system_t *system, family_t family, Matrix X, uint64_t prime, Node place);
Matrix checked_all_solutions(const known_t *known, Node node, uint64_t prime);

/* histories.c: of two states on one slice. The second needs `solutions`. */
Number omega_of_states(const known_t *known, long first, long second);
bool states_are_equivalent(const known_t *known, long first, long second);

/* truths.c: the result that a claim names, row by row. It has exact entries in one row, or else `count`
 * reals, or neither if it is not known. */
typedef struct {
    Matrix exact;
    const real_t *reals;
    long count;
} truth_t;

typedef struct {
    const known_t *known;
    Node node, key;
    const char *place; /* the key that says which step, slice, state or boundary it is about; or NULL */
} claim_t;

truth_t true_value(claim_t *claim);

#endif
