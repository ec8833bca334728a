/* Certificates whose entries are functions of parameters or of the shifts of a lattice.
 * docs/certificate-families.md states their obligations. Each file below uses only the files above it, and
 * notes in words what it establishes. */
#ifndef CHECK_FAMILIES_H
#define CHECK_FAMILIES_H

#include "../subjects/subjects.h"

/* A kind of step: p = L x + R x' and p' = Rbar x' - S x, where S is the adjoint of R. */
typedef struct {
    Laurent L, R, S, Rbar;
} rule_t;

/* An entry that is not zero. `which` is 0, 1 or 2 for L, R or Rbar. */
typedef struct {
    long kind, which, row, col;
    Laurent numerator, denominator;
    bool cancels; /* on the torus, where different shifts lead to one site */
} given_t;

/* The kinds of some steps in a row. */
typedef struct {
    long t, *kind;
} run_t;

/* A real value of the parameter: infinite, or `low` itself, or the only root of f from `low` to `high`, where
 * f changes sign. */
typedef struct {
    int infinite; /* its sign, or 0 */
    Laurent f;
    Number low, high;
} place_t;

typedef struct {
    Node root;
    const field_t *K;
    place_t range[2]; /* of the one parameter */
    long q, kinds, axes, sides[LIMIT_AXES], given_count;
    unsigned parameters, basis, symbols; /* as bits. The last has the other two, and the shifts */
    given_t *given;
    Laurent denominator; /* a common one, without shifts */
    rule_t *rules;       /* of each kind, times that. So p is multiplied by it too */
    run_t run;
    bool sources_may_have_poles;
    char digest[DIGEST_SIZE];
} theory_t;

/* Polynomials in the one parameter, with all their real roots in ascending order. */
typedef struct {
    long count, root_count;
    Laurent *polynomials;
    place_t *roots;
    long *of;   /* the wall of each root */
    long *uses; /* how often each wall has divided a unit */
} walls_t;

/* Some places in ascending order, or the two ends of each of some open intervals. */
typedef struct {
    bool is_complete; /* within the range there is no other */
    long count;
    place_t *places;
} places_t;

/* The points at which ranks are taken: the roots of a modulus, or all but the roots of some walls, or with
 * neither a generic point. A unit is a polynomial that is zero at none of them. */
typedef struct {
    const theory_t *theory;
    const rule_t *rules;
    unsigned symbols;
    Laurent modulus;
    int variable; /* of the modulus */
    const walls_t *walls;
} locus_t;

/* All that the counts of a run follow from. */
typedef struct {
    long *ranks; /* of each kind */
    sweep_t past, future;
    Laurent
        *reached[2]; /* on each slice, columns that span the states from y_0 = 0; and from y_t = 0, with -p */
} profile_t;

/* The shortest period, repeated until the slices from `first` to `first + period` feel neither end. */
typedef struct {
    locus_t locus;
    long period, first, gauge;
    run_t run;
    profile_t profile;
    probe_t probe;
    Laurent hessian;
    long branch_count; /* these four are the dispersion relation's */
    Laurent *branches;
    long *multiplicities;
    bool has_jordan_block;
} bulk_t;

/* A matrix of rational functions. */
typedef struct {
    Laurent above, below;
} ratio_t;

typedef struct {
    ratio_t pinv, C, E;
} formulas_t;

/* Checks a certificate without a parameter. */
typedef known_t case_checker_t(Node root);

/* What has been established, for the claims. A count is -1, and a pointer NULL, until it is known. */
typedef struct {
    const theory_t *theory;
    case_checker_t *checked_case; /* NULL for the stencil of a torus that is written out */
    profile_t profile;            /* the generic one, or that of the torus */
    long volume;                  /* 1 without a torus */
    const bool *exceptional;      /* for each wave vector */
    places_t special, poles, stable, spectral, ghost_free;
    profile_t *at_special;
    const formulas_t *formulas; /* of each kind */
    const bulk_t *bulk;
    long periodic, is_solvable;
} facts_t;

/* walls.c. `order` is the sign of a - b. */
place_t place_at(Number x);
place_t read_place(Node node);
int order(place_t a, place_t b);
walls_t read_walls(Node node, unsigned basis);
bool is_pole(const theory_t *theory, Laurent wall);

/* theory.c. Without a field it reads its own. */
theory_t read_theory(Node root, const field_t *K);
bool has_name(Node root, const char *key, const char *name);
ratio_t read_ratio(Node node, long first, unsigned symbols); /* from two items */
long active_variables(const theory_t *theory, run_t run, long n, bool on_torus);
probe_t read_probe(Node node, unsigned symbols);
system_t system_at_probe(const theory_t *theory, const probe_t *probe, long *ranks_or_null);

/* spelling.c */
void note_laurent(const theory_t *theory, Laurent f);
void note_ratio(const theory_t *theory, ratio_t x);
void note_form(const theory_t *theory, Laurent row);
void note_transformation(const theory_t *theory, Laurent column);
void note_place(const theory_t *theory, place_t x);
void note_end(const theory_t *theory, place_t x); /* without a long polynomial */
void note_theory(const theory_t *theory);
const char *within_range(const theory_t *theory); /* those words, if it has one */
const char *parameter_name(const theory_t *theory, long k);
const char *own_name(const theory_t *theory, const char *name); /* changed if the user has it */

/* passages.c */
locus_t generic_locus(const theory_t *theory, const walls_t *walls);
void require_unit(const locus_t *locus, Laurent f, Node place);
long checked_rank(const locus_t *locus, Laurent A, Node witness, Laurent *inverse, Laurent *unit);
profile_t new_profile(const theory_t *theory, run_t run);
profile_t checked_profile(const locus_t *locus, run_t run, Node sweeps);
long propagating_of(const profile_t *profile, long q);
long dim_of(const profile_t *profile, long q, long n);
void check_profile_counts(const theory_t *theory, const profile_t *profile, long q, Node counts,
                          bool has_classes);
void note_counts(const theory_t *theory, const profile_t *profile, long q);

/* values.c: the certificate of the first `steps` steps, at a root or else at a rational value. */
known_t checked_value(const facts_t *facts, place_t value, long steps, Node node);

/* special.c */
void check_special(facts_t *facts, const walls_t *walls, Node node);

/* torus.c */
void check_torus(facts_t *facts, Node node);

/* dispersion.c */
Laurent period_hessian(const theory_t *theory, long period);
bulk_t checked_bulk(const theory_t *theory, const walls_t *walls, Node node);
void check_dispersion(bulk_t *bulk, Node node);

/* stencils.c */
void check_stencils(const bulk_t *bulk, Node node);
void check_generic_surfaces(const facts_t *facts, Node node);
void check_generic_gauge(const facts_t *facts, Node node);

/* intervals.c */
void check_intervals(facts_t *facts, Node node);

/* formulas.c. The list has each entry of the matrix in turn. */
bool has_entries(const theory_t *theory, ratio_t M, Node list);
void check_formulas(facts_t *facts, Node node);
void check_loop(facts_t *facts, Node node);

/* family_claims.c */
void check_family_claims(const facts_t *facts, Node node);

/* family.c. Each returns only if all obligations hold. The second is for the key `stencil` of a plain case.
 */
theory_t checked_family(Node root, case_checker_t *checked_case);
void check_stencil(const system_t *system, Node node);

#endif
