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

/* One that is not zero. `which` is 0, 1 or 2 for L, R or Rbar. */
typedef struct {
    long kind, which, row, col;
    Laurent numerator, denominator;
} given_t;

/* The kinds of some steps in a row. */
typedef struct {
    long t, *kind;
} run_t;

typedef struct {
    Node root;
    long q, kinds, axes, sides[LIMIT_AXES], given_count;
    unsigned parameters, symbols; /* as bits. The second has the shifts too */
    given_t *given;
    Laurent denominator; /* a common one, without shifts */
    rule_t *rules;       /* of each kind, times that. So p is multiplied by it too */
    run_t run;
    char digest[DIGEST_SIZE];
} theory_t;

/* Polynomials in the one parameter, with all their real roots in ascending order. */
typedef struct {
    long count, root_count;
    Laurent *polynomials;
    struct {
        long of;
        Number low, high;
    } * roots;
} walls_t;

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
    long branch_count; /* these three are the dispersion relation's */
    Laurent *branches;
    bool has_jordan_block;
} bulk_t;

/* theory.c */
theory_t read_theory(Node root);
probe_t read_probe(Node node, unsigned symbols);

/* spelling.c */
void note_laurent(const theory_t *theory, Laurent f);
void note_form(const theory_t *theory, Laurent row);
void note_transformation(const theory_t *theory, Laurent column);
void note_theory(const theory_t *theory);
const char *parameter_name(const theory_t *theory, long k);

/* walls.c */
walls_t read_walls(Node node);
void note_root(const theory_t *theory, const walls_t *walls, long k);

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

/* special.c */
void check_special(const theory_t *theory, const walls_t *walls, const profile_t *generic, Node node);

/* torus.c */
void check_torus(const theory_t *theory, const profile_t *generic, Node node);

/* dispersion.c */
bulk_t checked_bulk(const theory_t *theory, const walls_t *walls, Node node);
void check_dispersion(bulk_t *bulk, Node node);

/* stencils.c */
void check_stencils(const bulk_t *bulk, Node node);

/* intervals.c */
void check_intervals(const bulk_t *bulk, Node node);

/* family.c: all obligations. It returns only if they hold. */
theory_t checked_family(Node root);

#endif
