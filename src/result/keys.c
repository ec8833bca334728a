#include "result/keys.h"

#include "families/repetition.h"
#include "ghosts/ghosts.h"
#include "history/equivalence.h"
#include "linalg/qmat.h"
#include "model/sources.h"
#include "result/history_keys.h"
#include "result/slice_keys.h"
#include "result/special_keys.h"
#include "result/stability_keys.h"
#include "result/wave_keys.h"
#include "waves/waves.h"

static void init_L(fmpq_mat_t out, const query_t *at) {
    step_init_padded(out, at->step->step, &at->step->step->L);
}

static void init_R(fmpq_mat_t out, const query_t *at) {
    step_init_padded(out, at->step->step, &at->step->step->R);
}

static void init_Rbar(fmpq_mat_t out, const query_t *at) {
    step_init_padded(out, at->step->step, &at->step->step->Rbar);
}

static void init_K(fmpq_mat_t out, const query_t *at) {
    formula_K(out, &at->result->input->system);
}

static void init_rank(fmpq_mat_t out, const query_t *at) {
    init_count(out, at->step->rank);
}

static void init_multiplicities(fmpq_mat_t out, const query_t *at) {
    fmpq_mat_init(out, at->step->svd.values, 1);
    for (slong j = 0; j < at->step->svd.values; j++)
        fmpq_set_si(fmpq_mat_entry(out, j, 0), at->step->svd.multiplicity[j], 1);
}

static void init_null_R(fmpq_mat_t out, const query_t *at) {
    fmpq_mat_init_set(out, step_null(at->step, SIDE_V));
}

static void init_null_Rt(fmpq_mat_t out, const query_t *at) {
    fmpq_mat_init_set(out, step_null(at->step, SIDE_U));
}

static void init_pinv(fmpq_mat_t out, const query_t *at) {
    fmpq_mat_init_set(out, step_pinv(at->step));
}

static void init_P(fmpq_mat_t out, const query_t *at) {
    formula_projector(out, at->step, SIDE_U);
}

static void init_Pbar(fmpq_mat_t out, const query_t *at) {
    formula_projector(out, at->step, SIDE_V);
}

static void init_C(fmpq_mat_t out, const query_t *at) {
    formula_constraint_matrix(out, at->step, SIDE_U);
}

static void init_Cbar(fmpq_mat_t out, const query_t *at) {
    formula_constraint_matrix(out, at->step, SIDE_V);
}

static void init_E(fmpq_mat_t out, const query_t *at) {
    formula_E(out, at->step);
}

static void init_Ebar(fmpq_mat_t out, const query_t *at) {
    formula_Ebar(out, at->step);
}

static void init_Wdot_rational(fmpq_mat_t out, const query_t *at) {
    formula_rational_adapted(out, at->step, SIDE_U);
}

static void init_Wddot_rational(fmpq_mat_t out, const query_t *at) {
    formula_rational_adapted(out, at->step, SIDE_V);
}

static void init_ynext(fmpq_mat_t out, const query_t *at) {
    pool_t pool = step_pool(at->step), *p = &pool;
    fmpq_mat_struct *E = pool_add(p), *before = pool_add(p), *after = pool_add(p);
    formula_E(E, at->step);
    sources_init_origin(before, &at->result->input->system, at->slice, SIDE_U);
    sources_init_origin(after, &at->result->input->system, at->slice, SIDE_V);
    pool_finish(out, p, term_sum(p, term_product(p, E, term_difference(p, at->state, before)), after));
}

static void init_omega(fmpq_mat_t out, const query_t *at) {
    formula_omega(out, at->result->input->system.field, at->other_state, at->state);
}

static void init_equivalent(fmpq_mat_t out, const query_t *at) {
    init_count(out, states_are_equivalent(&at->result->global, at->slice, at->other_state, at->state, NULL) ==
                        DLCE_OK);
}

static void init_dim_solutions(fmpq_mat_t out, const query_t *at) {
    init_count(out, at->result->global.dim_solutions);
}

static void init_propagating(fmpq_mat_t out, const query_t *at) {
    init_count(out, at->result->global.propagating);
}

static void init_growth_degree(fmpq_mat_t out, const query_t *at) {
    const stability_t *stability = at->result->repetition->stability;
    init_count(out, stability ? stability->growth_degree : at->result->waves->modes.growth_degree);
}

static void init_bulk_first_class(fmpq_mat_t out, const query_t *at) {
    init_count(out, bulk_count(&at->result->waves->bulk, LOCAL_FIRST_CLASS));
}

static void init_bulk_second_class(fmpq_mat_t out, const query_t *at) {
    init_count(out, bulk_count(&at->result->waves->bulk, LOCAL_SECOND_CLASS));
}

static void init_gauge_fields(fmpq_mat_t out, const query_t *at) {
    init_count(out, bulk_count(&at->result->waves->bulk, LOCAL_GAUGE));
}

static void init_ghosts(fmpq_mat_t out, const query_t *at) {
    init_count(out, at->result->ghosts->most);
}

static void init_periodic(fmpq_mat_t out, const query_t *at) {
    init_count(out, at->result->repetition->periodic->dim);
}

static dlce_status refuse_basis(const query_t *at, dlce_error *error) {
    (void)at;
    return fail(error, DLCE_UNDECIDED, "it is one basis of many, so it cannot be claimed; claim its count");
}

static dlce_status refuse_example(const query_t *at, dlce_error *error) {
    (void)at;
    return fail(error, DLCE_UNDECIDED, "it is one example of many, so it cannot be claimed");
}

const key_info_t keys[KEY_COUNT] = {
    [KEY_L] = {"L", "L", OF_STEP, KIND_EXACT, SIZE, SIZE, .init_exact = init_L,
               .definition = {"the coefficient of x in p = Lx + Rx′"}},
    [KEY_R] = {"R", "R", OF_STEP, KIND_EXACT, SIZE, SIZE, .init_exact = init_R,
               .definition = {"the coefficient of x′ in p = Lx + Rx′"}, .sides = {SIDE_U, SIDE_V}},
    [KEY_RBAR] = {"Rbar", "R̄", OF_STEP, KIND_EXACT, SIZE, SIZE, .init_exact = init_Rbar,
                  .definition = {"the coefficient of x′ in p′ = −Rᵀx + R̄x′"}, .sides = {SIDE_V, SIDE_V}},
    [KEY_K] =
        {"K", "K", OF_CASE, KIND_EXACT, VARIABLES, VARIABLES, .init_exact = init_K,
         .definition = {"the dynamical matrix, with Lₙ − R̄ₙ₋₁ on the diagonal and Rₙ and Rₙᵀ beside it"}},
    [KEY_RANK] = {"rank", "r", OF_STEP, KIND_COUNT, ONE, ONE, .init_exact = init_rank,
                  .definition = {"the rank r of R"}},
    [KEY_MULTIPLICITIES] = {"multiplicities", "m", OF_STEP, KIND_COUNT, VALUES, ONE,
                            .init_exact = init_multiplicities,
                            .definition = {"how often each distinct non-zero singular value occurs"}},
    [KEY_SINGULAR_VALUES] = {"singular_values", "σ", OF_STEP, KIND_SPECTRUM, VALUES, ONE,
                             .definition = {"the distinct non-zero singular values, descending"}},
    [KEY_SIGMA] = {"sigma", "σ", OF_STEP, KIND_SPECTRUM, SIZE, ONE,
                   .definition = {"all the singular values, descending"}},
    [KEY_SIGMA_MATRIX] = {"Sigma", "Σ", OF_STEP, KIND_SPECTRUM, SIZE, SIZE,
                          .definition = {"the diagonal matrix of them"}, .sides = {SIDE_U, SIDE_V}},
    [KEY_NULL_R] = {"null_R", "N", OF_STEP, KIND_BASIS, SIZE, NULLITY, .init_exact = init_null_R,
                    .definition = {"independent columns that span the null space of R"},
                    .sides = {SIDE_V, SIDE_V}},
    [KEY_NULL_RT] = {"null_Rt", "N′", OF_STEP, KIND_BASIS, SIZE, NULLITY, .init_exact = init_null_Rt,
                     .definition = {"independent columns that span the null space of Rᵀ"}},
    [KEY_PINV] = {"pinv", "R⁺", OF_STEP, KIND_EXACT, SIZE, SIZE, .init_exact = init_pinv,
                  .definition = {"R⁺ = V₁Σ₁⁻¹U₁ᵀ"}, .sides = {SIDE_V, SIDE_U}},
    [KEY_P] = {"P", "P", OF_STEP, KIND_EXACT, SIZE, SIZE, .init_exact = init_P,
               .definition = {"U₂U₂ᵀ = 1 − RR⁺"}},
    [KEY_PBAR] = {"Pbar", "P̄", OF_STEP, KIND_EXACT, SIZE, SIZE, .init_exact = init_Pbar,
                  .definition = {"V₂V₂ᵀ = 1 − R⁺R"}, .sides = {SIDE_V, SIDE_V}},
    [KEY_C] = {"C", "C", OF_STEP, KIND_EXACT, SIZE, PHASE, .init_exact = init_C,
               .definition = {"−U₂U₂ᵀL", "U₂U₂ᵀ"}},
    [KEY_E] = {"E", "E", OF_STEP, KIND_EXACT, PHASE, PHASE, .init_exact = init_E,
               .definition = {"−R⁺L", "R⁺", "−Rᵀ − R̄R⁺L", "R̄R⁺"}, .sides = {SIDE_V, SIDE_U}},
    [KEY_CBAR] = {"Cbar", "C̄", OF_STEP, KIND_EXACT, SIZE, PHASE, .init_exact = init_Cbar,
                  .definition = {"−V₂V₂ᵀR̄", "V₂V₂ᵀ"}, .sides = {SIDE_V, SIDE_V}},
    [KEY_EBAR] = {"Ebar", "Ē", OF_STEP, KIND_EXACT, PHASE, PHASE, .init_exact = init_Ebar,
                  .definition = {"R⁺ᵀR̄", "−R⁺ᵀ", "R + LR⁺ᵀR̄", "−LR⁺ᵀ"}, .sides = {SIDE_U, SIDE_V}},
    [KEY_U] = {"U", "U", OF_STEP, KIND_VECTORS, SIZE, SIZE, .formula = &FORMULA_U,
               .definition = {"the left singular vectors, as columns"}},
    [KEY_V] = {"V", "V", OF_STEP, KIND_VECTORS, SIZE, SIZE, .formula = &FORMULA_V,
               .definition = {"the right singular vectors, as columns"}},
    [KEY_VT] = {"Vt", "Vᵀ", OF_STEP, KIND_VECTORS, SIZE, SIZE, .formula = &FORMULA_VT,
                .definition = {"the right singular vectors, as rows"}},
    [KEY_U1] = {"U1", "U₁", OF_STEP, KIND_VECTORS, SIZE, RANK, .formula = &FORMULA_U1,
                .definition = {"the first r columns of U"}},
    [KEY_U2] = {"U2", "U₂", OF_STEP, KIND_VECTORS, SIZE, NULLITY, .formula = &FORMULA_U2,
                .definition = {"the last s columns of U"}},
    [KEY_V1] = {"V1", "V₁", OF_STEP, KIND_VECTORS, SIZE, RANK, .formula = &FORMULA_V1,
                .definition = {"the first r columns of V"}},
    [KEY_V2] = {"V2", "V₂", OF_STEP, KIND_VECTORS, SIZE, NULLITY, .formula = &FORMULA_V2,
                .definition = {"the last s columns of V"}},
    [KEY_F] = {"F", "F", OF_STEP, KIND_VECTORS, PHASE, NULLITY, .formula = &FORMULA_F,
               .definition = {"V₂", "R̄V₂"}},
    [KEY_FBAR] = {"Fbar", "F̄", OF_STEP, KIND_VECTORS, PHASE, NULLITY, .formula = &FORMULA_FBAR,
                  .definition = {"U₂", "LU₂"}, .has_own_choice = true},
    [KEY_WDOT] = {"Wdot", "Ẇ", OF_STEP, KIND_VECTORS, PHASE, PHASE, .formula = &FORMULA_WDOT,
                  .definition = {"−UᵀL", "Uᵀ", "−Uᵀ", "0"}},
    [KEY_WDDOT] = {"Wddot", "Ẅ", OF_STEP, KIND_VECTORS, PHASE, PHASE, .formula = &FORMULA_WDDOT,
                   .definition = {"Σ̄Vᵀ", "0", "−Σ̄⁻¹VᵀR̄", "Σ̄⁻¹Vᵀ"}},
    [KEY_WDOT_INVERSE] = {"Wdot_inverse", "Ẇ⁻¹", OF_STEP, KIND_VECTORS, PHASE, PHASE,
                          .formula = &FORMULA_WDOT_INVERSE, .definition = {"0", "−U", "U", "−LU"}},
    [KEY_WDDOT_INVERSE] = {"Wddot_inverse", "Ẅ⁻¹", OF_STEP, KIND_VECTORS, PHASE, PHASE,
                           .formula = &FORMULA_WDDOT_INVERSE, .definition = {"VΣ̄⁻¹", "0", "R̄VΣ̄⁻¹", "VΣ̄"}},
    [KEY_WDOT_RATIONAL] = {"Wdot_rational", "Ẇ", OF_STEP, KIND_ADAPTED, PHASE, PHASE,
                           .init_exact = init_Wdot_rational, .definition = {"−AᵀL", "Aᵀ", "−A⁻¹", "0"}},
    [KEY_WDDOT_RATIONAL] = {"Wddot_rational", "Ẅ", OF_STEP, KIND_ADAPTED, PHASE, PHASE,
                            .init_exact = init_Wddot_rational, .definition = {"B⁻¹", "0", "−BᵀR̄", "Bᵀ"},
                            .sides = {SIDE_V, SIDE_V}},
    [KEY_YDOT] = {"ydot", "ẏ", OF_STATE, KIND_VECTORS, PHASE, ONE, .formula = &FORMULA_WDOT,
                  .definition = {"Ẇy, in the basis of the step after it"}},
    [KEY_YNEXT] =
        {"ynext", "y′", OF_STATE, KIND_EXACT, PHASE, ONE, .init_exact = init_ynext,
         .definition = {"Ey, shifted by any sources: the next state, with the free parameters at zero"}},
    [KEY_YDDOT_NEXT] = {"yddot_next", "ÿ′", OF_STATE, KIND_VECTORS, PHASE, ONE, .formula = &FORMULA_WDDOT,
                        .definition = {"ẄEy, in the basis of the step after it"}},
    [KEY_YDDOT] = {"yddot", "ÿ", OF_STATE, KIND_VECTORS, PHASE, ONE, .formula = &FORMULA_WDDOT,
                   .definition = {"Ẅy, in the basis of the step before it; on slice 0, ẄEy"}},
    [KEY_OMEGA] = {"omega", "ω", OF_TWO_STATES, KIND_EXACT, ONE, ONE, .init_exact = init_omega,
                   .definition = {"ω(y, ỹ) = xᵀp̃ − pᵀx̃"}},
    [KEY_EQUIVALENT] =
        {"equivalent", "∼", OF_TWO_STATES, KIND_COUNT, ONE, ONE, .init_exact = init_equivalent,
         .definition = {"1 if both lie on Dₙ and are symplectically equivalent there, else 0"}},
    [KEY_SYMPLECTIC] = {"symplectic", "M", OF_CASE, KIND_PROPERTY, ONE, ONE,
                        .definition = {"any M with MᵀJM = J"}},
    [KEY_DIM_SOLUTIONS] = {"dim_solutions", "dim S", OF_CASE, KIND_COUNT, ONE, ONE,
                           .init_exact = init_dim_solutions,
                           .definition = {"the dimension of the solutions"}},
    [KEY_PROPAGATING] = {"propagating", "π", OF_CASE, KIND_COUNT, ONE, ONE, .init_exact = init_propagating,
                         .definition = {"half the rank of ω on the solutions"}},
    [KEY_DIMS] = {"dims", "dim D", OF_SLICE, KIND_COUNT, SLICES, ONE, .init_exact = init_dims,
                  .definition = {"dim Dₙ"}},
    [KEY_FIRST_CLASS] = {"first_class", "c₁", OF_SLICE, KIND_COUNT, SLICES, ONE,
                         .init_exact = init_first_class,
                         .definition = {"how many constraints of Dₙ are first class"}},
    [KEY_SECOND_CLASS] = {"second_class", "c₂", OF_SLICE, KIND_COUNT, SLICES, ONE,
                          .init_exact = init_second_class,
                          .definition = {"how many constraints of Dₙ are second class"}},
    [KEY_ACTIVE] = {"active", "a", OF_SLICE, KIND_COUNT, SLICES, ONE, .init_exact = init_active,
                    .is_for_claims = true, .definition = {"how many variables are not virtual"}},
    [KEY_PRE_CONSTRAINTS] = {"pre_constraints", "c", OF_SLICE, KIND_COUNT, SLICES, ONE,
                             .init_exact = init_pre_constraints, .is_for_claims = true,
                             .definition = {"how many constraints the step from there puts on them"}},
    [KEY_POST_CONSTRAINTS] = {"post_constraints", "c̄", OF_SLICE, KIND_COUNT, SLICES, ONE,
                              .init_exact = init_post_constraints, .is_for_claims = true,
                              .definition = {"likewise, the step to there"}},
    [KEY_FIXED] =
        {"fixed", "f", OF_SLICE, KIND_COUNT, SLICES, ONE, .init_exact = init_fixed, .is_for_claims = true,
         .definition = {"how many free parameters of the step from there are fixed by later constraints"}},
    [KEY_GAUGE] = {"gauge", "g", OF_SLICE, KIND_COUNT, SLICES, ONE, .init_exact = init_gauge,
                   .is_for_claims = true, .definition = {"how many of them are pure gauge"}},
    [KEY_OPEN] = {"open", "o", OF_SLICE, KIND_COUNT, SLICES, ONE, .init_exact = init_open,
                  .is_for_claims = true,
                  .definition = {"how many of them stay free, and are felt on the last slice"}},
    [KEY_DIRECTION_TYPES] =
        {"direction_types", "n", OF_CASE, KIND_COUNT, AS_FOUND, AS_FOUND, .init_exact = init_direction_types,
         .check = check_direction_types,
         .definition = {"a row for each inner slice, with the nine columns of the report's table"}},
    [KEY_DIRECTION_BASIS] = {"direction_basis", "X", OF_SLICE, KIND_EXACT, SIZE, SIZE,
                             .init_exact = init_direction_basis, .check = check_rational,
                             .check_query = check_inner_slice, .check_unique = refuse_basis,
                             .definition = {"columns of each type in the order of `direction_types`, then "
                                            "for the planes those null before, and those null after"}},
    [KEY_REPRESENTATIVES] =
        {"representatives", "Q", OF_CASE, KIND_EXACT, VARIABLES, AS_FOUND, .init_exact = init_representatives,
         .check = check_representatives, .check_unique = refuse_basis,
         .definition = {"two solutions for each that propagates, as columns of stacked x, on which ω is J"}},
    [KEY_LONGER] =
        {"longer_propagating", "π", OF_CASE, KIND_COUNT, AS_FOUND, ONE, .init_exact = init_longer,
         .check = check_longer, .check_unique = refuse_example,
         .definition = {"if more periods lower propagating: a number of steps, and its value over those"}},
    [KEY_GAUGE_TRANSFORMATIONS] =
        {"gauge_transformations", "G", OF_CASE, KIND_EXACT, VARIABLES, AS_FOUND,
         .init_exact = init_gauge_transformations, .check = check_gauge_transformations,
         .check_unique = refuse_basis,
         .definition = {"columns of stacked x that span the gauge solutions, but for virtual variables"}},
    [KEY_EFFECTIVE_L] = {"effective_L", "L", OF_CASE, KIND_EXACT, SIZE, SIZE, .init_exact = init_effective_L,
                         .check = check_effective, .check_unique = check_one_effective,
                         .definition = {"L of the effective action"}},
    [KEY_EFFECTIVE_R] = {"effective_R", "R", OF_CASE, KIND_EXACT, SIZE, SIZE, .init_exact = init_effective_R,
                         .check = check_effective, .check_unique = check_one_effective,
                         .definition = {"its R"}},
    [KEY_EFFECTIVE_RBAR] = {"effective_Rbar", "R̄", OF_CASE, KIND_EXACT, SIZE, SIZE,
                            .init_exact = init_effective_Rbar, .check = check_effective,
                            .check_unique = check_one_effective, .definition = {"its R̄"}},
    [KEY_EFFECTIVE_CONSTRAINTS] =
        {"effective_constraints", "B", OF_CASE, KIND_EXACT, AS_FOUND, PHASE,
         .init_exact = init_effective_constraints, .check = check_effective,
         .definition = {"its constraints on (x, x′), as rows in reduced echelon form"}},
    [KEY_EFFECTIVE_VALUES] = {"effective_values", "b", OF_CASE, KIND_EXACT, AS_FOUND, ONE,
                              .init_exact = init_effective_values, .check = check_effective,
                              .definition = {"what those rows must equal; zero without sources"}},
    [KEY_EFFECTIVE_SOURCES] = {"effective_sources", "J", OF_CASE, KIND_EXACT, AS_FOUND, ONE,
                               .init_exact = init_effective_sources, .check = check_effective,
                               .check_unique = check_one_effective,
                               .definition = {"(a, b, c) of its terms aᵀx + bᵀx′ + c"}},
    [KEY_BROKEN] = {"broken", "b", OF_EVOLUTION, KIND_COUNT, AS_FOUND, ONE, .init_exact = init_broken,
                    .check = check_history, .check_unique = refuse_example,
                    .definition = {"how many of the report's pre- and post-constraints it breaks"}},
    [KEY_STATE_CLASS] = {"state_class", "c", OF_EVOLUTION, KIND_COUNT, AS_FOUND, ONE,
                         .init_exact = init_state_class, .check = check_state_class,
                         .definition = {"on each of those two surfaces: 1 if it is ω-null, 2 if "
                                        "representative, 3 if neither; 0 off it, or without that step"}},
    [KEY_EXTENDS] = {"extends", "e", OF_EVOLUTION, KIND_COUNT, ONE, ONE, .init_exact = init_extends,
                     .check = check_history, .check_query = check_extends,
                     .definition = {"1 if the state lies on Dₙ, else 0"}},
    [KEY_REACH] = {"reach", "n", OF_EVOLUTION, KIND_COUNT, AS_FOUND, ONE, .init_exact = init_reach,
                   .check = check_history, .check_query = check_reach,
                   .definition = {"the first and the last slice that it gets to"}},
    [KEY_OBSTACLES] = {"obstacles", "C", OF_EVOLUTION, KIND_EXACT, AS_FOUND, AS_FOUND,
                       .init_exact = init_obstacles, .check = check_history, .check_query = check_reach,
                       .check_unique = refuse_example,
                       .definition = {"for each way in which it stops, forward first, a constraint on (x, p, "
                                      "1) that it breaks, as a row"}},
    [KEY_FREEDOM] = {"freedom", "f", OF_EVOLUTION, KIND_COUNT, ONE, ONE, .init_exact = init_freedom,
                     .check = check_history, .check_query = check_reach,
                     .definition = {"the free parameters on the way, without virtual variables"}},
    [KEY_TRAJECTORY] =
        {"trajectory", "y", OF_EVOLUTION, KIND_EXACT, AS_FOUND, PHASE, .init_exact = init_trajectory,
         .check = check_history, .check_query = check_trajectory, .check_unique = check_one_trajectory,
         .definition = {"a row (x, p) for each of those slices, with the free parameters at zero"}},
    [KEY_TRAJECTORY_MODES] =
        {"trajectory_modes", "X", OF_EVOLUTION, KIND_EXACT, AS_FOUND, AS_FOUND,
         .init_exact = init_trajectory_modes, .check = check_history, .check_query = check_trajectory_modes,
         .check_unique = refuse_basis,
         .definition = {"a column of stacked x for each free parameter, first those of the future"}},
    [KEY_ACTION] = {"action", "S", OF_EVOLUTION, KIND_EXACT, ONE, ONE, .init_exact = init_action,
                    .check = check_history, .check_query = check_action, .check_unique = check_one_trajectory,
                    .definition = {"the action on that trajectory, if it extends"}},
    [KEY_BOUNDARY_SOLVABLE] = {"boundary_solvable", "e", OF_BOUNDARY, KIND_COUNT, ONE, ONE,
                               .init_exact = init_boundary_solvable, .check = check_history,
                               .check_query = check_boundary,
                               .definition = {"1 if there is a solution, else 0"}},
    [KEY_BOUNDARY_OBSTACLES] =
        {"boundary_obstacles", "C", OF_BOUNDARY, KIND_EXACT, AS_FOUND, AS_FOUND,
         .init_exact = init_boundary_obstacles, .check = check_history, .check_query = check_boundary,
         .check_unique = refuse_example,
         .definition = {"if there is none, a row with a constraint on (x, x′, 1) that they break"}},
    [KEY_BOUNDARY_FREEDOM] = {"boundary_freedom", "f", OF_BOUNDARY, KIND_COUNT, ONE, ONE,
                              .init_exact = init_boundary_freedom, .check = check_history,
                              .check_query = check_boundary_freedom,
                              .definition = {"its free parameters, without virtual variables"}},
    [KEY_BOUNDARY_SOLUTION] = {"boundary_solution", "y", OF_BOUNDARY, KIND_EXACT, AS_FOUND, PHASE,
                               .init_exact = init_boundary_solution, .check = check_history,
                               .check_query = check_boundary_solution,
                               .check_unique = check_one_boundary_solution,
                               .definition = {"a row (x, p) for each slice, with those at zero"}},
    [KEY_BOUNDARY_MODES] = {"boundary_modes", "X", OF_BOUNDARY, KIND_EXACT, VARIABLES, AS_FOUND,
                            .init_exact = init_boundary_modes, .check = check_history,
                            .check_query = check_boundary_modes, .check_unique = refuse_basis,
                            .definition = {"a column of stacked x for each free parameter"}},
    [KEY_BOUNDARY_ACTION] = {"boundary_action", "S", OF_BOUNDARY, KIND_EXACT, ONE, ONE,
                             .init_exact = init_boundary_action, .check = check_history,
                             .check_query = check_boundary_solution,
                             .definition = {"the action on every solution"}},
    [KEY_D] = {"D", "D", OF_SLICE, KIND_BASIS, PHASE, SURFACE,
               .definition = {"independent columns that span Dₙ"}},
    [KEY_SPECIAL] = {"special", "m", OF_CASE, KIND_REAL, AS_FOUND, ONE, .init_reals = init_special,
                     .check = check_special,
                     .definition = {"the real values of the parameter, ascending, at which a rank, dim S, "
                                    "propagating or a dim Dₙ is not generic; with several, the irreducible "
                                    "polynomials on which one is not"}},
    [KEY_SPECIAL_DIM_SOLUTIONS] = {"special_dim_solutions", "dim S", OF_CASE, KIND_COUNT, AS_FOUND, ONE,
                                   .init_exact = init_special_dim_solutions, .check = check_special_counts,
                                   .check_unique = check_special_order,
                                   .definition = {"dim S at each of them"}},
    [KEY_SPECIAL_PROPAGATING] = {"special_propagating", "π", OF_CASE, KIND_COUNT, AS_FOUND, ONE,
                                 .init_exact = init_special_propagating, .check = check_special_counts,
                                 .check_unique = check_special_order,
                                 .definition = {"likewise, how many propagate"}},
    [KEY_SPECIAL_RANKS] = {"special_ranks", "r", OF_CASE, KIND_COUNT, AS_FOUND, AS_FOUND,
                           .init_exact = init_special_ranks, .check = check_special_counts,
                           .check_unique = check_special_order,
                           .definition = {"a row for each of them, with the rank of each step"}},
    [KEY_SPECIAL_DIMS] = {"special_dims", "dim D", OF_CASE, KIND_COUNT, AS_FOUND, AS_FOUND,
                          .init_exact = init_special_dims, .check = check_special_counts,
                          .check_unique = check_special_order, .definition = {"likewise, with each dim Dₙ"}},
    [KEY_POLES] = {"poles", "m", OF_CASE, KIND_REAL, AS_FOUND, ONE, .init_reals = init_poles,
                   .check = check_poles,
                   .definition = {"the values or polynomials at which an entry is not defined; they can be "
                                  "claimed with one parameter"}},
    [KEY_TRANSFER_POLYNOMIAL] =
        {"transfer_polynomial", "χ", OF_CASE, KIND_REAL, AS_FOUND, ONE,
         .init_reals = init_transfer_polynomial, .check = check_transfer_polynomial,
         .definition =
             {"the monic polynomial of all steps on the reduced phase space, highest coefficient first"}},
    [KEY_DIM_REDUCED] = {"dim_reduced", "2d", OF_CASE, KIND_COUNT, ONE, ONE, .init_exact = init_dim_reduced,
                         .check = check_growth, .definition = {"the dimension of that space"}},
    [KEY_TRANSFER_MAP] = {"transfer_map", "T", OF_CASE, KIND_EXACT, AS_FOUND, AS_FOUND,
                          .init_exact = init_transfer_map, .check = check_transfer_map,
                          .check_unique = check_one_map,
                          .definition = {"the map of all steps on it, in `transfer_basis`"}},
    [KEY_TRANSFER_BASIS] =
        {"transfer_basis", "B", OF_CASE, KIND_EXACT, PHASE, AS_FOUND, .init_exact = init_transfer_basis,
         .check = check_transfer_map, .check_unique = check_one_map,
         .definition = {"states on slice 0 that are a basis of it; the identity if it has dimension 2q"}},
    [KEY_FREQUENCIES] =
        {"frequencies", "ω", OF_CASE, KIND_REAL, AS_FOUND, ONE, .init_reals = init_frequencies,
         .check = check_growth,
         .definition =
             {"for each mode on the unit circle, its angle in the shortest period, ascending from 0 to π"}},
    [KEY_JORDAN_BLOCKS] = {"jordan_blocks", "k", OF_CASE, KIND_COUNT, AS_FOUND, ONE,
                           .init_exact = init_jordan_blocks, .check = check_jordan_blocks,
                           .definition = {"the size of the largest Jordan block at each of those"}},
    [KEY_GROWTH] = {"growth", "ρ", OF_CASE, KIND_REAL, ONE, ONE, .init_reals = init_growth,
                    .check = check_growth, .definition = {"the largest modulus of its roots"}},
    [KEY_GROWTH_DEGREE] = {"growth_degree", "k", OF_CASE, KIND_COUNT, ONE, ONE,
                           .init_exact = init_growth_degree, .check = check_growth_degree,
                           .definition = {"the size of the largest Jordan block at that modulus, less one"}},
    [KEY_STABLE] = {"stable", "I", OF_CASE, KIND_REAL, AS_FOUND, AS_FOUND, .init_reals = init_stable,
                    .check = check_stable, .check_region = check_stable_region, .chart = chart_of_stability,
                    .holds_on = is_stable_on,
                    .definition = {"a row (from, to) for each maximal open interval of the parameter on "
                                   "which the case is stable"}},
    [KEY_SPECTRALLY_STABLE] =
        {"spectrally_stable", "J", OF_CASE, KIND_REAL, AS_FOUND, AS_FOUND, .init_reals = init_spectral,
         .check = check_spectral, .check_region = check_spectral_region, .chart = chart_of_stability,
         .holds_on = is_spectral_on,
         .definition =
             {"1 if nothing grows exponentially, else 0; with a parameter, the intervals on which it is 1"}},
    [KEY_GROWING_WAVES] = {"growing_waves", "k", OF_CASE, KIND_REAL, AS_FOUND, AS_FOUND,
                           .init_reals = init_growing_waves, .check = check_growing_waves,
                           .has_own_choice = true,
                           .definition = {"on the endless lattice, a row for each end past which a wave "
                                          "grows: the end, and that wave's k/π"}},
    [KEY_GHOSTS] = {"ghosts", "g", OF_CASE, KIND_COUNT, ONE, ONE, .init_exact = init_ghosts,
                    .check = check_ghosts,
                    .definition = {"for a period of one step, the pairs of roots on the unit circle, other "
                                   "than ±1, with negative energy"}},
    [KEY_GHOST_FREE] =
        {"ghost_free", "G", OF_CASE, KIND_REAL, AS_FOUND, AS_FOUND, .init_reals = init_ghost_free,
         .check = check_ghost_free, .check_region = check_ghost_region, .chart = chart_of_ghosts,
         .holds_on = is_ghost_free_on,
         .definition = {"1 if there is no ghost, else 0; with a parameter, the intervals on which it is 1"}},
    [KEY_PERIODIC] =
        {"periodic", "dim P", OF_CASE, KIND_COUNT, ONE, ONE, .init_exact = init_periodic,
         .check = check_periodic,
         .definition =
             {"the dimension of the solutions whose last state is their first; −1 if sources allow none"}},
    [KEY_SOLVABLE] = {"solvable", "∃", OF_CASE, KIND_COUNT, ONE, ONE, .init_exact = init_solvable,
                      .check = check_solvable,
                      .definition = {"1 if the sources allow a solution over all steps, else 0"}},
    [KEY_IMBALANCE] =
        {"imbalance", "G", OF_CASE, KIND_EXACT, VARIABLES, AS_FOUND, .init_exact = init_imbalance,
         .check = check_imbalance, .check_unique = refuse_example,
         .definition =
             {"if not, a column of stacked x with a gauge solution on which they do not add up to zero"}},
    [KEY_DISPERSION] = {"dispersion", "χ", OF_CASE, KIND_REAL, AS_FOUND, AS_FOUND,
                        .init_reals = init_dispersion, .check = check_dispersion,
                        .definition = {"with sites, the transfer polynomial of the shortest period at a "
                                       "generic wave vector, up to a factor without ω"}},
    [KEY_BULK_FIRST_CLASS] =
        {"bulk_first_class", "c₁", OF_CASE, KIND_COUNT, ONE, ONE, .init_exact = init_bulk_first_class,
         .check = check_bulk,
         .definition = {"the first-class constraints in the bulk, for each site and period"}},
    [KEY_BULK_SECOND_CLASS] = {"bulk_second_class", "c₂", OF_CASE, KIND_COUNT, ONE, ONE,
                               .init_exact = init_bulk_second_class, .check = check_bulk,
                               .definition = {"likewise, the second-class constraints"}},
    [KEY_GAUGE_FIELDS] = {"gauge_fields", "g", OF_CASE, KIND_COUNT, ONE, ONE, .init_exact = init_gauge_fields,
                          .check = check_bulk, .definition = {"likewise, the gauge transformations"}},
    [KEY_GAUGE_STENCILS] = {"gauge_stencils", "G", OF_CASE, KIND_REAL, AS_FOUND, AS_FOUND,
                            .init_reals = init_gauge_stencils, .check = check_stencils,
                            .has_own_choice = true,
                            .definition = {"a row for each term of those transformations"}},
    [KEY_CONSTRAINT_STENCILS] = {"constraint_stencils", "C", OF_CASE, KIND_REAL, AS_FOUND, AS_FOUND,
                                 .init_reals = init_constraint_stencils, .check = check_stencils,
                                 .has_own_choice = true,
                                 .definition = {"a row for each term of those constraints"}},
    [KEY_EXCEPTIONAL] =
        {"exceptional", "n", OF_CASE, KIND_REAL, AS_FOUND, AS_FOUND, .init_reals = init_exceptional,
         .check = check_exceptional,
         .definition = {"on a torus, a row n for each wave vector k = 2πn/N whose counts are not generic"}},
    [KEY_MODES] = {"modes", "ω", OF_CASE, KIND_REAL, AS_FOUND, AS_FOUND, .init_reals = init_modes,
                   .check = check_modes, .has_own_choice = true,
                   .definition = {"on a torus, a row (n, frequency, number of modes) for each frequency"}},
};
