#include "waves/torus.h"

#include "base/progress.h"

#include <stdlib.h>

static const double FACE_WORK = 2e9;

void torus_digits(slong digits[LIMIT_AXES], const sites_t *sites, slong number) {
    for (int axis = LIMIT_AXES - 1; axis >= 0; axis--) {
        slong side = axis < sites->axis_count ? sites->sides[axis] : 1;
        digits[axis] = number % side;
        number /= side;
    }
}

static slong least_common_multiple(slong a, slong b) {
    return a / (slong)n_gcd((ulong)a, (ulong)b) * b;
}

wave_vector_t torus_wave_vector(const sites_t *sites, slong number) {
    wave_vector_t wave = {.order = 1};
    torus_digits(wave.numerators, sites, number);
    for (int axis = 0; axis < sites->axis_count; axis++)
        wave.order = least_common_multiple(
            wave.order,
            sites->sides[axis] / (slong)n_gcd((ulong)sites->sides[axis], (ulong)wave.numerators[axis]));
    for (int axis = 0; axis < sites->axis_count; axis++)
        wave.numerators[axis] = wave.numerators[axis] * wave.order / sites->sides[axis];
    return wave;
}

slong torus_multiple(const sites_t *sites, slong number, slong factor) {
    slong digits[LIMIT_AXES], multiple = 0;
    torus_digits(digits, sites, number);
    for (int axis = 0; axis < sites->axis_count; axis++)
        multiple = multiple * sites->sides[axis] +
                   digits[axis] * (factor % sites->sides[axis] + sites->sides[axis]) % sites->sides[axis];
    return multiple;
}

/* An orbit is the multiples of a wave vector by the numbers that are coprime to its order. Gives its size. */
static slong list_orbit(slong *out, const sites_t *sites, slong number) {
    slong order = torus_wave_vector(sites, number).order, step[LIMIT_AXES], digits[LIMIT_AXES] = {0},
          count = 0;
    n_factor_t primes;
    n_factor_init(&primes);
    n_factor(&primes, (ulong)order, 1);
    torus_digits(step, sites, number);
    for (uint32_t factor = 1; factor <= order; factor++) {
        bool is_coprime = true;
        for (int k = 0; k < primes.num && is_coprime; k++)
            is_coprime = factor % (uint32_t)primes.p[k] != 0;
        slong multiple = 0;
        for (int axis = 0; axis < sites->axis_count; axis++) {
            digits[axis] +=
                step[axis] - (digits[axis] + step[axis] >= sites->sides[axis] ? sites->sides[axis] : 0);
            multiple = multiple * sites->sides[axis] + digits[axis];
        }
        if (is_coprime)
            out[count++] = multiple;
    }
    return count;
}

typedef struct {
    torus_t *torus;
    const sites_t *sites;
    const endless_t *generic;
    slong *least; /* room for a profile */
    meter_t *meter;
} survey_t;

/* Sets `least` to generic nullities, times the degree of the field. */
static void take_least(survey_t *survey, const endless_t *endless) {
    for (slong k = 0; k < profile_length(endless->run); k++)
        survey->least[k] = endless->profile[k] * field_degree(endless->probe.theory->field);
}

/* The smallest face that holds the wave vector, if its generic nullities can be proved; else the whole zone.
 */
static const endless_t *prove_face(survey_t *survey, wave_vector_t wave) {
    face_t face;
    int number = 0;
    for (int axis = 0; axis < LIMIT_AXES; axis++) {
        bool is_real = axis < survey->sites->axis_count && 2 * wave.numerators[axis] % wave.order == 0;
        face.signs[axis] = !is_real ? 0 : wave.numerators[axis] ? -1 : 1;
        number = 3 * number + (face.signs[axis] + 3) % 3;
    }
    face_proof_t **proof = survey->torus->faces + number;
    if (number > 0 && !*proof) {
        meter_t part = meter_part(survey->meter, FACE_WORK);
        *proof = allocate(1, sizeof **proof);
        theory_init(&(*proof)->theory, survey->sites->stencil, face);
        (*proof)->is_proved =
            endless_init_prove(&(*proof)->endless, &(*proof)->theory, survey->generic->run, BARS_CUT, &part);
        meter_join(survey->meter, &part);
    }
    return *proof && (*proof)->is_proved ? &(*proof)->endless : survey->generic;
}

static void add_to_class(survey_t *survey, const slong *profile, slong number, slong size, bool is_blurred) {
    torus_t *torus = survey->torus;
    run_t run = survey->generic->run;
    slong k = 0;
    while (k < torus->class_count && !profile_equal(torus->classes[k].profile, profile, run))
        k++;
    if (k == torus->class_count) {
        torus->classes = grow(torus->classes, torus->class_count++, sizeof(wave_class_t));
        torus->classes[k].profile = allocate(profile_length(run), sizeof(slong));
        memcpy(torus->classes[k].profile, profile, (size_t)profile_length(run) * sizeof(slong));
    }
    wave_class_t *found = torus->classes + k;
    found->orbits = grow(found->orbits, found->orbit_count, sizeof(slong));
    found->orbits[found->orbit_count++] = number;
    found->count += size;
    found->is_blurred |= is_blurred;
    torus->exceptional += size;
}

/* For an orbit whose probe gave a profile that is not the generic one. */
static bool settle_orbit(survey_t *survey, slong *profile, slong number, slong size) {
    const endless_t *generic = survey->generic;
    wave_vector_t wave = torus_wave_vector(survey->sites, number);
    take_least(survey, prove_face(survey, wave));
    bool settled = profile_equal(profile, survey->least, generic->run) ||
                   profile_settle(profile, survey->least, theory_rational(generic->probe.theory),
                                  generic->run, wave, survey->meter);
    bool is_blurred =
        generic->probe.theory->field && size > 2 && !profile_equal(profile, survey->least, generic->run);
    take_least(survey, generic);
    if (!profile_equal(profile, survey->least, generic->run))
        add_to_class(survey, profile, number, size, is_blurred);
    return settled;
}

static bool survey_orbits(survey_t *survey, probe_t *probe, slong order) {
    const sites_t *sites = survey->sites;
    run_t run = survey->generic->run;
    slong size = sites_volume(sites), largest = (slong)n_euler_phi((ulong)order);
    double work = probe_work(probe->theory, run);
    if (!meter_foresee(survey->meter, (work / (double)largest + 50) * (double)size) ||
        !meter_store(survey->meter, (double)largest + (double)size / FLINT_BITS))
        return false;
    unsigned char *seen = allocate(size / 8 + 1, 1);
    slong *orbit = allocate(largest, sizeof(slong)), *profile = allocate(profile_length(run), sizeof(slong));
    ulong root = probe_root(probe, (ulong)order);
    bool settled = true;
    for (slong number = 0, done = 0; number < size && settled; number++) {
        if (seen[number / 8] >> number % 8 & 1)
            continue;
        progress_stage("the wave vectors", done, size);
        slong count = list_orbit(orbit, sites, number), digits[LIMIT_AXES];
        for (slong k = 0; k < count; k++, done++)
            seen[orbit[k] / 8] |= (unsigned char)(1 << orbit[k] % 8);
        torus_digits(digits, sites, number);
        for (int axis = 0; axis < sites->axis_count; axis++)
            probe->point[SYMBOL_SHIFT + axis] =
                nmod_pow_ui(root, (ulong)(order / sites->sides[axis] * digits[axis]), probe->mod);
        probe_sweep(profile, NULL, probe, run);
        settled =
            meter_work(survey->meter, work + 50 * (double)count) &&
            (profile_equal(profile, survey->least, run) || settle_orbit(survey, profile, number, count));
    }
    flint_free(seen);
    flint_free(orbit);
    flint_free(profile);
    return settled;
}

static void add_up(survey_t *survey) {
    torus_t *torus = survey->torus;
    slong length = profile_length(survey->generic->run);
    torus->profile = allocate(length, sizeof(slong));
    for (slong k = 0; k < length; k++) {
        torus->profile[k] = survey->least[k] * (sites_volume(survey->sites) - torus->exceptional);
        for (slong c = 0; c < torus->class_count; c++)
            torus->profile[k] += torus->classes[c].profile[k] * torus->classes[c].count;
        torus->profile[k] /= field_degree(survey->sites->stencil->field);
    }
}

dlce_status torus_init_prove(torus_t *torus, const sites_t *sites, const endless_t *generic, meter_t *meter,
                             dlce_error *error) {
    *torus = (torus_t){0};
    slong order = 1;
    for (int axis = 0; axis < sites->axis_count; axis++)
        order = least_common_multiple(order, sites->sides[axis]);
    survey_t survey = {torus, sites, generic, allocate(profile_length(generic->run), sizeof(slong)), meter};
    take_least(&survey, generic);
    probe_t probe;
    bool settled =
        probe_init(&probe, theory_rational(generic->probe.theory), PROBE_PRIMES_BELOW, (ulong)order) &&
        survey_orbits(&survey, &probe, order);
    torus->prime = probe.mod.n;
    probe_clear(&probe);
    if (settled)
        add_up(&survey);
    flint_free(survey.least);
    return settled ? DLCE_OK
           : meter_holds(meter)
               ? fail(error, DLCE_UNDECIDED,
                      "too few primes below 2^31 are 1 modulo %ld, the least common multiple of the sides",
                      order)
               : meter_refuse(meter, error, "the counts at every wave vector of the torus");
}

void torus_clear(torus_t *torus) {
    for (slong k = 0; k < torus->class_count; k++) {
        flint_free(torus->classes[k].profile);
        flint_free(torus->classes[k].orbits);
    }
    for (int k = 0; k < FACE_COUNT; k++)
        if (torus->faces[k]) {
            endless_clear(&torus->faces[k]->endless);
            theory_clear(&torus->faces[k]->theory);
            flint_free(torus->faces[k]);
        }
    flint_free(torus->classes);
    flint_free(torus->profile);
    *torus = (torus_t){0};
}

slong *torus_list(const torus_t *torus, const wave_class_t *only, const sites_t *sites) {
    slong *numbers = allocate(only ? only->count : torus->exceptional, sizeof(slong)), count = 0;
    for (slong c = 0; c < torus->class_count; c++)
        for (slong k = 0; (!only || only == torus->classes + c) && k < torus->classes[c].orbit_count; k++)
            count += list_orbit(numbers + count, sites, torus->classes[c].orbits[k]);
    qsort(numbers, (size_t)count, sizeof(slong), by_first_member);
    return numbers;
}
