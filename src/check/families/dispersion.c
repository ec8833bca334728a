/* A period that repeats for ever, and the polynomial of its map (lemma:branches). */
#include "families.h"

/* z H(z). Its row n q + i says that the two momenta of variable i on slice n agree. */
Laurent period_hessian(const theory_t *theory, long period) {
    long q = theory->q, size = period * q;
    Mark start = mark();
    Laurent H = no_terms(size, size);
    for (long n = 0; n < period; n++) {
        rule_t rule = theory->rules[theory->run.kind[n]];
        long here = n * q, next = (n + 1) % period * q, wraps = n + 1 == period;
        H = plus(H, placed(multiple(symbol_to(SYMBOL_Z, 1), rule.L), here, here, size, size));
        H = plus(H, placed(multiple(symbol_to(SYMBOL_Z, 1 + wraps), rule.R), here, next, size, size));
        H = plus(H, placed(multiple(symbol_to(SYMBOL_Z, 1 - wraps), rule.S), next, here, size, size));
        H = minus(H, placed(multiple(symbol_to(SYMBOL_Z, 1), rule.Rbar), next, next, size, size));
        release(start, H);
    }
    return H;
}

static bool has_period(run_t run, long period) {
    bool repeats = run.t % period == 0;
    for (long n = period; n < run.t && repeats; n++)
        repeats = run.kind[n] == run.kind[n - period];
    return repeats;
}

bulk_t checked_bulk(const theory_t *theory, const walls_t *walls, Node node) {
    require_keys(node, "period settling sweeps probe ", "");
    long t = theory->run.t, period = read_count(field(node, "period"), 1, least(t, LIMIT_SIDE / theory->q));
    require(has_period(theory->run, period), field(node, "period"), "is not a period of the steps");
    for (long shorter = 1; shorter < period; shorter++)
        require(!has_period(theory->run, shorter), field(node, "period"), "is not the shortest");
    long first = period * read_count(field(node, "settling"), 1, 2 * theory->q), last = first + period;
    bulk_t bulk = {generic_locus(theory, walls), period, first,
                   .run = {first + last, allocate(first + last, sizeof(long))}};
    for (long n = 0; n < bulk.run.t; n++)
        bulk.run.kind[n] = theory->run.kind[n % period];
    require_unit(&bulk.locus, theory->denominator, node);
    bulk.profile = checked_profile(&bulk.locus, bulk.run, field(node, "sweeps"));
    const long *z = bulk.profile.past.z, *k = bulk.profile.past.k;
    require(z[first] - k[first] == z[last] - k[last], field(node, "settling"), "is too few periods");
    bulk.gauge = k[last] - k[first];
    bulk.probe = read_probe(field(node, "probe"), 1U << SYMBOL_Z | theory->symbols);
    bulk.hessian = period_hessian(theory, period);
    return bulk;
}

/* Whether the columns of V are independent at every root of f, for generic values of the other symbols. They
 * are if V a = f b has no solution with a of lower degree than f. That is a linear system in their
 * coefficients. */
static bool is_injective_at(Laurent V, Laurent f, const probe_t *probe) {
    Mark start = mark();
    long d = degree_in(f, SYMBOL_Z), e = greatest(degree_in(V, SYMBOL_Z), 0),
         rows = V->rows * family_basis.degree, cols = V->cols * family_basis.degree;
    Matrix system = zeros(d * cols + e * rows, (d + e) * rows);
    Matrix of_V = zeros(cols, 0), of_f = zeros(rows, 0);
    for (long k = 0; k <= e; k++)
        of_V = beside(of_V, transpose(residues(part_of(V, SYMBOL_Z, k), probe)));
    for (long k = 0; k <= d; k++)
        of_f =
            beside(of_f, kronecker(identity(V->rows), transpose(residues(part_of(f, SYMBOL_Z, k), probe))));
    Mark parts = mark();
    for (long k = 0; k < d + e; k++) {
        system = add(system, k < d ? block(of_V, -k * cols, -k * rows, system->rows, system->cols)
                                   : block(of_f, -d * cols - (k - d) * rows, (d - k) * rows, system->rows,
                                           system->cols));
        release(parts, system);
    }
    bool is_injective = rank_modulo(system, probe->prime) == system->rows;
    release(start, NULL);
    return is_injective;
}

/* Gives the power of f in the polynomial. */
static long checked_branch(bulk_t *bulk, Laurent f, Node node) {
    Mark start = mark();
    Node blocks = field(node, "blocks"), vectors = field(node, "vectors");
    long size = bulk->hessian->rows, count = bulk->gauge + length(blocks), multiplicity = 0;
    require(length(blocks) > 0, blocks, "is empty");
    Laurent V = read_laurent(vectors, size, count, 1U << SYMBOL_Z | bulk->locus.symbols),
            image = times(bulk->hessian, V);
    require(placed(image, 0, 0, size, bulk->gauge)->count == 0, vectors,
            "the first %ld are not solutions for every z", bulk->gauge);
    for (long k = 0; k < length(blocks); k++) {
        long block = read_count(item(blocks, k), 1, 2 * size);
        Laurent column = placed(image, 0, -bulk->gauge - k, size, 1);
        for (long power = 0; power < block; power++)
            require(remainder_by(column, f, SYMBOL_Z, &column)->count == 0, item(blocks, k),
                    "that power of the polynomial does not divide H v");
        bulk->has_jordan_block |= block > 1;
        multiplicity += block;
    }
    require(is_injective_at(V, f, &bulk->probe), vectors, "may be dependent at a root");
    require_count(node, "multiplicity", multiplicity);
    release(start, NULL);
    return multiplicity;
}

void check_dispersion(bulk_t *bulk, Node list) {
    const theory_t *theory = bulk->locus.theory;
    long degree = 0, dimension = 2 * propagating_of(&bulk->profile, theory->q);
    bulk->branches = allocate(length(list), sizeof(Laurent));
    bulk->multiplicities = allocate(length(list), sizeof(long));
    const char *z = own_name(theory, "z");
    note(
        "Repeated for ever, each period of %ld step%s has a map of dimension %ld. Up to a factor without %s, "
        "its polynomial is\n   ",
        bulk->period, bulk->period == 1 ? "" : "s", dimension, z);
    for (long k = 0; k < length(list); k++) {
        Node node = item(list, k), polynomial = field(node, "polynomial");
        require_keys(node, "polynomial multiplicity blocks vectors ", "");
        Laurent f = bulk->branches[bulk->branch_count++] =
            read_terms(polynomial, 1U << SYMBOL_Z | theory->symbols);
        require(degree_in(f, SYMBOL_Z) > 0, polynomial, "does not hold z");
        require_unit(&bulk->locus,
                     times(part_of(f, SYMBOL_Z, 0), part_of(f, SYMBOL_Z, degree_in(f, SYMBOL_Z))),
                     polynomial);
        for (long j = 0; j < k; j++)
            require(is_injective_at(bulk->branches[j], f, &bulk->probe), polynomial,
                    "may share a root with factor %ld", j);
        long multiplicity = bulk->multiplicities[k] = checked_branch(bulk, f, node);
        degree += multiplicity * degree_in(f, SYMBOL_Z);
        note(" (");
        note_laurent(theory, f);
        note(multiplicity > 1 ? ")^%ld" : ")", multiplicity);
    }
    require(degree == dimension, list, "has degree %ld, but the map has dimension %ld", degree, dimension);
    note(degree == 0 ? " 1\n" : "\n");
    if (theory->axes > 0)
        note("That is the dispersion relation at a generic wave vector, with %s = exp(-i omega) and w = "
             "exp(i k).\n",
             z);
}
