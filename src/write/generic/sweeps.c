#include "write/generic/sweeps.h"

/* lemma:passage. Gives the next states. */
static term_mat_t write_passage(slong *dimension, const witness_locus_t *locus, const rule_t *rule,
                                term_mat_t Y, bool is_backward) {
    scalar_pool_t *pool = locus->pool;
    term_mat_t parts[PART_COUNT];
    for (int k = 0; k < PART_COUNT; k++)
        parts[k] = !is_backward                 ? rule->parts[k]
                   : k == PART_R || k == PART_S ? rule->parts[PART_RBAR - k]
                                                : scalar_mat_minus(pool, rule->parts[PART_RBAR - k]);
    slong q = Y->rows / 2, conditions;
    term_mat_t x = locus_block(locus, Y, 0, 0, q, 2 * q), p = locus_block(locus, Y, q, 0, q, 2 * q);
    term_mat_t A =
        scalar_mat_beside(pool, scalar_mat_difference(pool, p, locus_product(locus, parts[PART_L], x)),
                          scalar_mat_minus(pool, parts[PART_R]));
    term_mat_t X = locus_inner_inverse(&conditions, locus, A), unit = locus_denominator(locus, X);
    fputs("\n   {\"conditions\": ", locus->out);
    locus_write_rank(locus, conditions, X, unit->entries);

    /* The checker's B is this one times the unit. */
    term_mat_t onward = scalar_mat_above(
        pool, locus_block(locus, scalar_mat_identity(pool, q), 0, -2 * q, q, 3 * q),
        scalar_mat_beside(pool, scalar_mat_minus(pool, locus_product(locus, parts[PART_S], x)),
                          parts[PART_RBAR]));
    term_mat_t B =
        scalar_mat_difference(pool, onward, locus_product(locus, onward, locus_product(locus, X, A)));
    X = locus_inner_inverse(dimension, locus, B);
    term_mat_t projector = locus_product(locus, B, X), scale = locus_denominator(locus, projector);
    scalar_t *ratio = scalar_mat_zero(pool, 1, 1)->entries;
    scalar_div(ratio, &SCALAR_ONE, unit->entries);
    X = locus_reduce(locus, locus_multiple(locus, ratio, X));
    term_mat_t rest = locus_denominator(locus, locus_multiple(locus, scale->entries, X));
    scalar_mul(ratio, scale->entries, rest->entries);
    fputs(",\n    \"image\": ", locus->out);
    locus_write_rank(locus, *dimension, X, ratio);
    fputs(",\n    \"unit\": ", locus->out);
    locus_write_polynomial(locus, rest->entries);
    fputs(", \"states\": ", locus->out);
    term_mat_t next = locus_multiple(locus, scale->entries, projector);
    locus_write_matrix(locus, next);
    return next;
}

static void write_sweep(reached_t *reached, const witness_locus_t *whole, const rule_t *rules, run_t run,
                        bool is_backward) {
    slong q = rules->parts[PART_R]->rows, direction = is_backward ? -1 : 1, n = is_backward ? run.t : 0;
    scalar_mat_t Y = {2 * q, 2 * q, scalar_vec_init(4 * q * q)}, next;
    for (slong done = 0; done < run.t && meter_holds(&whole->pool->meter);) {
        scalar_pool_t pool = {.meter = whole->pool->meter};
        witness_locus_t locus = *whole;
        locus.pool = &pool;
        slong kind = run.kind[n - is_backward], steps = 0, dimension;
        fputs(done > 0 ? "," : "", locus.out);
        bool holds = scalar_pool_finish(&next, &pool,
                                        write_passage(&dimension, &locus, rules + kind, &Y, is_backward));
        bool repeats = holds && scalar_mat_identical(&next, &Y);
        whole->pool->meter = pool.meter;
        do {
            slong place = reached ? n + direction - reached->first : -1;
            if (place >= 0 && place <= reached->count && holds) {
                reached->states[is_backward][place] = locus_block(whole, &next, 0, 0, 2 * q, 2 * q);
                if (!is_backward)
                    reached->dimensions[place > 0] = dimension;
            }
            n += direction;
            steps++;
        } while (++done < run.t && repeats && run.kind[n - is_backward] == kind);
        fprintf(locus.out, ", \"steps\": %ld}", steps);
        scalar_mat_clear(&Y);
        Y = next;
    }
    scalar_mat_clear(&Y);
}

void sweeps_write(reached_t *reached, const witness_locus_t *whole, const rule_t *rules, slong kinds,
                  run_t run) {
    fputs("\"sweeps\": {\"ranks\": [", whole->out);
    for (slong kind = 0; kind < kinds && meter_holds(&whole->pool->meter); kind++) {
        scalar_pool_t pool = {.meter = whole->pool->meter};
        witness_locus_t locus = *whole;
        locus.pool = &pool;
        fputs(kind > 0 ? ",\n   " : "\n   ", locus.out);
        locus_prove_rank(&locus, rules[kind].parts[PART_R]);
        scalar_pool_finish(&(scalar_mat_t){0}, &pool, NULL);
        whole->pool->meter = pool.meter;
    }
    fputs("],\n  \"past\": [", whole->out);
    write_sweep(reached, whole, rules, run, false);
    fputs("],\n  \"future\": [", whole->out);
    write_sweep(reached, whole, rules, run, true);
    fputs("]}", whole->out);
}

term_mat_t stencil_column(const witness_locus_t *locus, const stencil_t *a, slong first, slong rows) {
    scalar_mat_t *column = scalar_mat_zero(locus->pool, rows, 1),
                 *values = scalar_mat_zero(locus->pool, a->count, 1);
    scalar_t *shift = scalar_mat_zero(locus->pool, 1, 1)->entries;
    for (slong k = 0; k < a->count; k++)
        scalar_set(values->entries + k, &a->terms[k].value);
    values = locus_cleared(locus, values);
    for (slong k = 0; k < a->count; k++) {
        scalar_t *value = values->entries + k, *entry = column->entries + first + a->terms[k].at.row;
        for (int axis = 0; axis < LIMIT_AXES; axis++) {
            scalar_set_symbol(shift, SYMBOL_SHIFT + axis);
            for (slong power = a->terms[k].at.shift[axis]; power != 0; power -= power > 0 ? 1 : -1)
                (power > 0 ? scalar_mul : scalar_div)(value, value, shift);
        }
        scalar_add(entry, entry, value);
    }
    return column;
}
