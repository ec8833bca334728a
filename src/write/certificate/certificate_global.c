#include "write/certificate/certificate_global.h"

#include "global/bases.h"
#include "global/directions.h"
#include "history/history.h"
#include "stability/longer.h"
#include "text/json.h"
#include "write/generic/generic.h"
#include "write/shared/shown.h"
#include "write/subjects/certificate_histories.h"
#include "write/subjects/members.h"

/* The trajectories as the columns of a sparse matrix, whose row 0 is the place `first`. */
static void write_trajectories(FILE *out, const trajectory_t *trajectories, slong count, slong first,
                               slong rows) {
    const char *separator = "";
    fprintf(out, "{\"rows\": %ld, \"cols\": %ld, \"entries\": [", rows, count);
    for (slong j = 0; j < count; j++) {
        fmpq *entries = svec_get_rationals(&trajectories[j].x, &trajectories[j].denominator);
        for (slong k = 0; k < trajectories[j].x.count; k++, separator = ",") {
            fprintf(out, "%s[%ld,%ld,", separator, trajectories[j].x.place[k] - first, j);
            json_write_rational(out, entries + k);
            fputc(']', out);
        }
        _fmpq_vec_clear(entries, trajectories[j].x.count);
    }
    fputs("]}", out);
}

/* The places of x count from the slice `from`. */
static void write_gauge_solution(FILE *out, const svec_t *x, slong from, slong q) {
    fprintf(out, "{\"from\":%ld,\"x\":{\"rows\":%ld,\"cols\":%ld,\"entries\":[", from, q,
            svec_last(x) / q + 1);
    for (slong k = 0; k < x->count; k++) {
        fprintf(out, "%s[%ld,%ld,\"", k > 0 ? "," : "", x->place[k] % q, x->place[k] / q);
        fmpz_fprint(out, x->value + k);
        fputs("\"]", out);
    }
    fputs("]}}", out);
}

static void write_witness(FILE *out, const global_witness_t *witness, const system_t *system) {
    slong q = system->q;
    const char *separator = "\n    ";
    fprintf(out, ",\n  \"witness\": {\"prime\": \"%lu\",\n   \"gauge\": [", witness->prime);
    for (slong n = 1; n < system->t; n++) {
        const gauge_group_t *group = witness_gauge_group(witness, n);
        for (slong k = 0; k < group->count; k++, separator = ",\n    ") {
            fputs(separator, out);
            write_gauge_solution(out, group->solutions + k, n, q);
        }
    }
    fputs("],\n   \"windows\": [", out);
    for (slong w = 0; w < witness->window_count; w++) {
        const window_t *window = witness->windows + w;
        fprintf(out, "%s\n    {\"from\": %ld, \"to\": %ld, \"x\": ", w > 0 ? "," : "", window->from,
                window->to);
        write_trajectories(out, window->solutions, window->count, (window->from + 1) * q,
                           (window->to - window->from) * q);
        fputc('}', out);
    }
    fputs("]}", out);
}

static void write_directions(FILE *out, const null_directions_t *directions) {
    static const char *const keys[] = {NULL,      "before",         "after",         "before_after",
                                       "hessian", "before_hessian", "after_hessian", "all"};
    for (int set = 1; set <= NULL_ALL; set++) {
        fprintf(out, "%s\"%s\": ", set == 1 ? ",\n    \"directions\": {" : ",\n     ", keys[set]);
        json_write_matrix(out, directions->basis + set);
    }
    fputc('}', out);
}

static void write_slices(FILE *out, const global_t *global, const bases_t *bases,
                         const directions_t *directions) {
    slong t = global->system->t;
    fputs(",\n  \"slices\": [", out);
    for (slong n = 0; n <= t; n++) {
        fprintf(out, "%s\n   {\"real\": %ld, ", n > 0 ? "," : "", global->slices[n].active);
        certificate_slice_counts(out, global, n);
        if (bases) {
            write_exact(out, ",\n    \"basis\": ", NULL, bases->surface + n);
            write_exact(out, ",\n    \"null\": ", NULL, bases->null + n);
        }
        if (bases && n > 0 && n < t)
            write_directions(out, directions_at(directions, n));
        fputc('}', out);
    }
    fputc(']', out);
}

static void write_effective(FILE *out, const effective_t *effective, const surd_field_t *field) {
    fprintf(out, ",\n  \"effective\": {\"from\": %ld, \"to\": %ld", effective->from, effective->to);
    write_exact(out, ",\n   \"L\": ", field, effective->L);
    write_exact(out, ",\n   \"R\": ", field, effective->R);
    write_exact(out, ",\n   \"Rbar\": ", field, effective->Rbar);
    write_exact(out, ",\n   \"constraints\": ", field, effective->constraints);
    write_exact(out, ",\n   \"witness\": {\"interior\": ", NULL, effective->interior);
    write_exact(out, ",\n    \"null\": ", NULL, effective->null);
    write_exact(out, ",\n    \"multipliers\": ", NULL, effective->multipliers);
    fputs("}}", out);
}

static void write_global(FILE *out, const global_t *global, detail_t detail, const bases_t *bases,
                         const directions_t *directions) {
    const system_t *system = global->system;
    fprintf(out, "{\"dim_solutions\": %ld, \"propagating\": %ld", global->dim_solutions, global->propagating);
    write_slices(out, global, bases, directions);
    if (bases) {
        fputs(",\n  \"solutions\": ", out);
        write_trajectories(out, bases->solutions, global->dim_solutions, 0, (system->t + 1) * system->q);
    }
    if (detail != DETAIL_LEAN || system->t > 1)
        write_witness(out, global_rational(global)->witness, system_rational(system));
}

/* The solutions have distinct first or last places, or are told apart by omega. So they stay independent
 * modulo a prime that divides none of their denominators and none of those entries. */
static bool prime_suits_bases(const bases_t *bases, const directions_t *directions, ulong prime) {
    for (slong k = 0; k < bases->global->dim_solutions; k++) {
        const trajectory_t *trajectory = bases->solutions + k;
        if (fmpz_fdiv_ui(&trajectory->denominator, prime) == 0 ||
            fmpz_fdiv_ui(trajectory->x.value, prime) == 0 ||
            fmpz_fdiv_ui(trajectory->x.value + trajectory->x.count - 1, prime) == 0)
            return false;
    }
    return directions_agree_modulo(directions, prime);
}

static bool prime_suits(const global_t *global, detail_t detail, const bases_t *bases,
                        const directions_t *directions) {
    return detail == DETAIL_LEAN ||
           (global_prime_keeps_ranks(global) &&
            (!bases || prime_suits_bases(bases, directions, global->witness->prime)));
}

/* The prime that proved the counts may be unlucky for the rest. Then the counts are proved again. */
static dlce_status write_with_prime(FILE *out, const dlce_result *result, detail_t detail,
                                    const bases_t *bases, const directions_t *directions, dlce_error *error) {
    const global_t *global = &result->global;
    global_t again = {0};
    dlce_status status = DLCE_OK;
    while (status == DLCE_OK && !prime_suits(global, detail, bases, directions)) {
        slong attempt = global->witness->attempt + 1;
        global_clear(&again);
        status = global_init_prove_with(&again, result->global.system, result->global.steps,
                                        (global_effort_t){.attempt = attempt}, error);
        global = &again;
    }
    if (status == DLCE_OK)
        write_global(out, global, detail, bases, directions);
    global_clear(&again);
    return status;
}

dlce_status certificate_global(draft_t *draft, dlce_error *error) {
    FILE *out = draft->out;
    const dlce_result *result = draft->result;
    const bases_t *bases = draft->bases;
    const surd_field_t *field = result->input->system.field; /* then only the counts have a witness */
    directions_t directions;
    if (bases)
        directions_init_with_bases(&directions, &result->global);
    dlce_status status = write_with_prime(out, result,
                                          field   ? DETAIL_LEAN
                                          : bases ? DETAIL_FULL
                                                  : draft->detail,
                                          bases, bases ? &directions : NULL, error);
    if (bases)
        directions_clear(&directions);
    draft->has_solutions = bases;
    if (status == DLCE_OK && !draft_is_minimal(draft) && has_effective(result)) {
        write_effective(out, result->history->effective, field);
        draft->written |= subject_bit(SUBJECT_EFFECTIVE);
    }
    fputs(status == DLCE_OK ? "}" : "", out);
    return status;
}

dlce_status certificate_longer(draft_t *draft, dlce_error *error) {
    slong period = draft->result->input->matrix_rows ? 0 : sequel_period(draft->result->input);
    if (period == 0)
        return DLCE_OK;
    longer_t longer;
    longer_init(&longer, &draft->result->global, period);
    double q = (double)longer.trace.q; /* of the checker's two sweeps */
    dlce_status status = longer.proved ? check_work(8 * q * q * q * (double)longer.trace.t, error) : DLCE_OK;
    if (longer.proved && status == DLCE_OK) {
        fputs(",\n\"longer\": ", draft->out);
        write_global(draft->out, &longer.global, DETAIL_LEAN, NULL, NULL);
        fputc('}', draft->out);
    }
    longer_clear(&longer);
    return status;
}
