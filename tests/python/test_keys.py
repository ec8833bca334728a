"""What the report states, read by key, claimed, and as formulas. Expected values come from the equations of
motion, or from SymPy."""

import builtins
import keyword
import math
import pickle
import re
from fractions import Fraction

import dlce
import numpy as np
import pytest

sympy = pytest.importorskip("sympy")
x, X, y, Y, h = sympy.symbols("x X y Y h")
OSCILLATOR = (X - x)**2/2 - x**2/2
MAXWELL = """variables A[2], phi
let d(f, a) = shift(f, a) - f
step repeat 4
action sum(a = 0..1, (A[a]' - A[a] - d(phi, a))^2)/2 - (d(A[1], 0) - d(A[0], 1))^2/8
"""


def verdicts(result):
    return [statement.verdict for statement in result.statements if statement.text.startswith("claim")]


def is_zero(value):
    return not any(sympy.simplify(sympy.Matrix([value])))


def test_an_oscillator_from_its_action():
    r = dlce.analyse(action=OSCILLATOR, variables={x: X}, lines="stability")
    assert r.variables == ["x"] and r.parameters == [] and r.dim_reduced == 2
    assert r.frequencies.tolist() == pytest.approx([math.pi / 3]) and r.sympy("frequencies")[0] == sympy.pi/3
    assert r.transfer_map.tolist() == [[0, 1], [-1, 1]]  # p' = p - x, x' = x + p'
    assert r.transfer_basis.tolist() == [[1, 0], [0, 1]] and r.jordan_blocks == [1]
    assert pickle.loads(pickle.dumps(r)).sympy("transfer_map")**6 == sympy.eye(2)


@pytest.mark.parametrize("stiffness", [sympy.Rational(1, 3), sympy.sqrt(2), h])
def test_the_map_is_that_of_all_steps_in_their_order(stiffness):
    springs = [stiffness, 1, 3] * 2
    r = dlce.analyse(action=[(X - x)**2/2 - k*x**2/2 for k in springs], variables={x: X}, lines="stability")
    kicks = [sympy.Matrix([[1 - k, 1], [-k, 1]]) for k in reversed(springs)]
    assert is_zero(r.sympy("transfer_map") - sympy.prod(kicks))


@pytest.mark.parametrize("stiffness", [sympy.Rational(1, 3), sympy.sqrt(2)])
def test_a_map_with_constraints_is_in_its_basis(stiffness):
    r = dlce.analyse(action=(X - x)**2/2 - stiffness*x**2/2 + (y - x)**2, variables={x: X, y: Y}, repeat=3,
                     lines="stability\nclaim transfer_map = [1 0; 0 1]")
    rows = r.sympy("transfer_basis").extract([0, 2], [0, 1])
    step = sympy.Matrix([[1 - stiffness, 1], [-stiffness, 1]])
    assert is_zero(step**3 * rows - rows * r.sympy("transfer_map")) and rows.det() != 0
    assert verdicts(r) == ["undecided"] and "cannot be claimed" in r.statements[-1].detail


@pytest.mark.parametrize("side", [6, 3000])
def test_the_frequencies_of_a_ring(side):
    r = dlce.analyse(text=f"sites i = {side}\nvariables u\nstep\naction (u' - u)^2/2 - (u[i+1] - u)^2/8\n"
                     "stability")
    expected = sorted(2 * math.asin(abs(math.sin(math.pi * n / side)) / 2) for n in range(side))
    assert r.frequencies.tolist() == pytest.approx(expected) and r.dim_reduced == 2 * side


def test_claims_of_the_map_and_its_modes():
    claims = ["transfer_map = [0 1; -1 1]", "transfer_map = [0 -1; 1 1]", "rounded frequencies = [1.047]",
              "rounded frequencies = [1.048]", "dim_reduced = 2", "jordan_blocks = [2]"]
    r = dlce.analyse(action=OSCILLATOR, variables={x: X}, lines="\n".join("claim " + c for c in claims))
    assert verdicts(r) == ["proved", "refuted"] * 3


@pytest.mark.parametrize("name", ["E", "I", "S", "N", "gamma", "lambda", "omega", "pi", "λ", "m2"])
def test_a_name_stays_a_symbol(name):
    r = dlce.analyse(text=f"parameter {name}\nstep\nL = [{name} - 1]\nR = [sqrt(2)/{name}^2]")
    k = sympy.Symbol(name)
    assert r.parameters == [name]
    assert sympy.sympify(r.steps[0].L[0, 0]) == k - 1
    assert is_zero(sympy.sympify(r.steps[0].exact("E")[0, 0]) + (k - 1) * k**2 / sympy.sqrt(2))


def test_sympy_has_no_use_for_a_plain_name():
    names = [*dir(sympy), *dir(builtins), *keyword.kwlist]
    assert not [name for name in names if re.fullmatch("[a-z][0-9]*", name)]


def test_symbols_keep_their_assumptions_and_spelling():
    phi, later, mass = sympy.Symbol(r"\phi_{1}"), sympy.Symbol("phi'"), sympy.Symbol(r"\mu", positive=True)
    r = dlce.analyse(action=(later - phi)**2/2 - mass**2*phi**2/2, variables={phi: later}, lines="stability")
    assert (r.variables, r.parameters, r.stable.tolist()) == (["phi_1"], ["mu"], [[0, 2]])
    assert r.sympy("transfer_map").trace() == 2 - mass**2


def test_an_end_of_degree_three():
    r = dlce.analyse(action=(X - x)**2/2 - (h**3 - 3*h + 1)*x**2/2, variables={x: X}, lines="stability")
    ends = sorted(sympy.real_roots(h**3 - 3*h + 1) + sympy.real_roots(h**3 - 3*h - 3), key=float)
    assert [float(end) for end in r.sympy("stable")] == pytest.approx([float(end) for end in ends])


def test_a_background_and_other_lines_find_their_places():
    K = sympy.Symbol("K")
    r = dlce.analyse(action=(X - x)**2/2 + K*sympy.cos(x), variables={x: X},
                     lines="stability; background x = pi\nparameter K < 0\nclaim stable = [-4 0]")
    assert r.verdict == "proved" and verdicts(r) == ["proved"]
    case = dlce.Case(action=(X - x)**2/2 + K*sympy.cos(x), variables={x: X}, set={"K": 3}, repeat=5,
                     lines="background x = 0")
    assert len(case.steps) == 5 and [M.item() for M in case.steps[-1]] == [2, 1, 1]


@pytest.mark.parametrize("arguments, words", [
    (dict(action=x**3 + x*X), "^action: "),
    (dict(action=sympy.I*x*X), "I is no variable"),
    (dict(action=sympy.Function("cos")(x)), "is no variable"),
    (dict(action="x*X"), "one SymPy expression"),
    (dict(action=x*X*sympy.Symbol("x", real=True)), "have the name x"),
    (dict(action=x*X*sympy.cos(sympy.pi) * sympy.Symbol("pi") * sympy.pi), "have the name pi"),
    (dict(action=x*X, variables={x: x}), "stands twice"),
    (dict(action=x*X, variables=[x, X]), "must be a dict"),
    (dict(action=x*X, lines="stabilty"), "^lines: "),
    (dict(R=1), "go with action=")])
def test_a_bad_action_is_refused(arguments, words):
    with pytest.raises(dlce.Error, match=words):
        dlce.analyse(**{"variables": {x: X}, **arguments})


def test_every_case_has_steps():
    assert [step.R.shape for step in dlce.Case("cases/ex6.txt").steps] == [(3, 3)] * 3
    assert dlce.Case(R=[[1, 2]]).steps[0].R.tolist() == [[1, 2], [0, 0]]
    assert dlce.Case(R=sympy.Matrix([[1/h]])).steps[0].R.tolist() == [["1/h"]]


@pytest.mark.parametrize("unit", ["1", "sqrt(2)"])
def test_the_histories_of_a_free_particle(unit):
    r = dlce.analyse(action=sympy.sympify(unit)*(X - x)**2/2, variables={x: X}, repeat=4, lines=f"""
        state 1 = [5 2*{unit}]
        claim trajectory = [3 2*{unit}; 5 2*{unit}; 7 2*{unit}; 9 2*{unit}; 11 2*{unit}]
        claim action = 8*{unit}
        claim reach = [0 4]
        boundary [1] [2]
        claim boundary_action = {unit}/8
        effective 0 4
        claim effective_R = {unit}/4
        claim effective_constraints = []
        claim boundary_action = 1/9
        claim extends = 0""")
    mass, state, boundary = sympy.sympify(unit), r.states[0], r.boundaries[0]
    assert verdicts(r) == ["proved"] * 6 + ["refuted"] * 2
    assert state.sympy("trajectory") == sympy.Matrix([[3 + 2*n, 2*mass] for n in range(5)])
    assert (state.extends, state.freedom, state.sympy("ynext")) == (1, 0, sympy.Matrix([7, 2*mass]))
    assert boundary.solution[:, 0].tolist() == [1, 1.25, 1.5, 1.75, 2] and boundary.modes.shape == (5, 0)
    assert r.sympy("effective_L")[0] == -mass/4 == -r.sympy("effective_Rbar")[0]


@pytest.mark.parametrize("mass", [1, sympy.sqrt(3)])
def test_histories_with_gauge_freedom(mass):
    r = dlce.analyse(action=mass*(X - x - y)**2/2, variables={x: X, y: Y}, repeat=3, lines="""
        state 1 = [1 0 0 0]
        claim trajectory = [0 0 0 0]
        state 0 = [0 0 0 1]
        boundary [0 1] [7 0]
        claim boundary_solution = [0 0]""")
    K, state, boundary = r.K[2:-2], r.states[0], r.boundaries[0]
    assert verdicts(r) == ["undecided"] * 2 and r.states[1].reach == [0, 0] and r.states[1].extends == 0
    assert np.linalg.matrix_rank(state.trajectory_modes) == state.freedom > 0
    assert np.linalg.matrix_rank(boundary.modes) == boundary.freedom == 1  # x on slice 2
    for stacked in state.trajectory[:, :2].ravel(), state.trajectory_modes, boundary.modes:
        assert np.allclose(K @ stacked, 0)
    assert np.allclose(K @ boundary.solution[:, :2].ravel(), 0) and boundary.solution[-1, 0] == 7
    with pytest.raises(dlce.Undecided, match="no global solution"):
        r.states[1].action


def test_gauge_counts_and_transformations():
    r = dlce.analyse(text="sites i, j = 2\n" + MAXWELL + "claim gauge 1 = 4\nclaim fixed 1 = 1")
    assert verdicts(r) == ["proved", "refuted"] and r.variables[0] == "A[0,0,0]"
    assert [sum(counts) for counts in zip(r.fixed, r.gauge, r.open)] == [4] * 4 + [0]
    G = r.gauge_transformations
    virtual = sum(r.q - active for active in r.active[1:-1])
    assert np.linalg.matrix_rank(G) == G.shape[1] == sum(r.gauge) - virtual and not (r.K @ G).any()
    assert [sum(row) + row[-1] for row in r.direction_types] == [r.q] * 3


def test_the_dispersion_relation_is_a_formula():
    r = dlce.analyse(text="sites i, j\n" + MAXWELL)
    omega, i, j = sympy.symbols("omega k_i k_j")
    known = 4 * sympy.sin(omega/2)**2 - sympy.sin(i/2)**2 - sympy.sin(j/2)**2
    ratio = sympy.sympify(r.dispersion) / known
    values = [complex(ratio.subs({omega: value, i: 0.3, j: 1.1})) for value in (0.2, 1, 2.5)]
    assert values == pytest.approx([values[0].real] * 3) and values[0] != 0
    assert r.gauge_fields == 1 and len(r.gauge_stencils) == 6 and r.variables == ["A[0]", "A[1]", "phi"]
    assert [sum(counts) for counts in zip(r.fixed, r.gauge, r.open)] == [1] * 4 + [0]


def test_a_wave_that_drifts_has_its_direction():
    r = dlce.analyse(text="parameter omega\nsites i\nvariables u\nstep\n"
                     "action (u[i+1]' - u)^2/2 - omega*u^2/2")
    frequency, k, stiffness = sympy.symbols("omega_ k_i omega")
    assert r.sympy("dispersion").subs({frequency: 0.9, k: 0.4, stiffness: 4 * math.sin(0.25)**2}) == (
        pytest.approx(0, abs=1e-12))


def test_two_parameters():
    a, b = sympy.Symbol("a", positive=True), sympy.Symbol("gamma")
    r = dlce.analyse(action=(b - 1)*(X - x)**2/2 - x**2/(2*a - 2), variables={x: X}, lines="stability")
    assert r.sympy("special")[0] in (b - 1, 1 - b) and r.sympy("poles")[0] in (a - 1, 1 - a)
    region = r.sympy("stable")
    for at in ({a: sympy.Rational(2*i + 1, 7), b: sympy.Rational(2*j + 1, 6)}
               for i in (0, 2, 4, 9) for j in range(-5, 9)):
        assert bool(region.subs(at)) == bool(0 < 1/((at[a] - 1)*(at[b] - 1)) < 4), at
    assert sympy.sympify(r.stable).subs({"a": -1, sympy.Symbol("gamma"): -1}) == sympy.false


def test_claims_in_a_parameter():
    r = dlce.analyse(action=(X - x)**2/(2*h) - h*x**2/2, variables={x: X}, lines="""
        claim transfer_map = [1 - h^2, h; -h, 1]
        claim transfer_map = [1, h; -h, 1 - h^2]
        claim poles = [0]
        claim poles = []""")
    assert verdicts(r) == ["proved", "refuted"] * 2


def test_exact_values_stay_fractions():
    r = dlce.analyse(action=OSCILLATOR / 3, variables={x: X}, lines="effective 0 2", repeat=2)
    assert r.exact("effective_R")[0, 0] == Fraction(1, 3)


def test_a_falling_body():
    with pytest.warns(UserWarning, match="sources"):
        r = dlce.analyse(action=(X - x)**2/2 - 2*x, variables={x: X}, repeat=3,
                         lines="state 1 = [0 0]; boundary [0] [0]")
    assert r.solvable == 1 and r.states[0].trajectory.tolist() == [[0, 2], [0, 0], [-2, -2], [-6, -4]]
    assert r.boundaries[0].solution[:, 0].tolist() == [0, 2, 2, 0] and r.boundaries[0].action == -4


def test_the_counts_at_special_values():
    """With R = diag(m - 1, m - 2) and L = R̄ = 0, one variable drops out at each root."""
    r = dlce.analyse(text="parameter m\nstep\nR = [m - 1, 0; 0, (m - 1)*(m - 2)]\n"
                     "claim special_ranks = [0; 1]\nclaim special_propagating = [0 2]")
    assert r.special.tolist() == [1, 2] and r.special_propagating == [0, 1]
    assert r.special_dim_solutions == [4, 4] and np.array_equal(r.special_dims, [[2, 2], [3, 3]])
    assert verdicts(r) == ["proved", "refuted"]


def test_what_stops_a_state_or_boundary_values():
    """y is tied to x on every slice but the last, so p_y = y - x there."""
    r = dlce.analyse(action=(X - x)**2/2 - (y - x)**2/2, variables={x: X, y: Y}, repeat=2,
                     lines="state 0 = [0 1 0 1]; state 0 = [0 0 0 3]; state 0 = [0 1 -1 1]\n"
                           "claim obstacles = [1 -1 0 1 0]")
    assert (r.pre_constraints, r.post_constraints) == ([1, 1, 0], [0, 1, 0])
    assert [state.broken for state in r.states] == [[0, 0], [1, 0], [0, 0]]
    assert [state.state_class for state in r.states] == [[3, 0], [0, 0], [1, 0]]
    assert r.states[0].obstacles.shape == (0, 5)
    row = r.states[1].obstacles[0]
    assert (row / row[0]).tolist() == [1, -1, 0, 1, 0] and verdicts(r) == ["undecided"]
    half_turn = dlce.analyse(steps=[{"R": 1, "repeat": 2}], lines="boundary [1] [1]; boundary [1] [-1]")
    row = half_turn.boundaries[0].obstacles[0]
    assert (row / row[0]).tolist() == [1, 1, 0] and len(half_turn.boundaries[1].obstacles) == 0


@pytest.mark.filterwarnings("ignore:the action has sources")
def test_the_sources_of_an_effective_action():
    """The inner x is (x0 + x2 - g)/2."""
    g = sympy.sqrt(2)
    r = dlce.analyse(action=(X - x)**2/2 + g*x, variables={x: X}, repeat=2, lines="effective 0 2")
    assert list(r.sympy("effective_sources")) == [3*g/2, g/2, -g**2/4] and r.imbalance.shape == (3, 0)
    tied = dlce.analyse(action=x*X + 5*x, variables={x: X}, repeat=2, lines="effective 0 2")
    assert tied.effective_constraints.tolist() == [[1, 1]] and tied.effective_values.tolist() == [-5]


@pytest.mark.filterwarnings("ignore:the action has sources")
def test_the_gauge_solution_that_sources_break():
    r = dlce.analyse(action=(X - x - y)**2/2 + x, variables={x: X, y: Y}, repeat=3)
    gauge = r.imbalance[:, 0]
    assert r.solvable == 0 and gauge[0:6:2].sum() != 0 and not (r.K @ gauge).any()


def test_the_bases_of_directions_and_of_solutions():
    r = dlce.analyse("cases/ex6.txt")
    q, before, after = r.q, r.steps[0], r.steps[1]
    basis, counts = r.slices[1].direction_basis, list(r.direction_types[0])
    kinds = [(), (0,), (1,), (2,), (0, 1), (0, 2), (1, 2), (0, 1, 2), (0,), (1,)]
    tests = before.R, after.R.T, before.Rbar - after.L
    assert np.linalg.matrix_rank(basis) == q
    assert [tuple(k for k in range(3) if not (tests[k] @ column).any()) for column in basis.T] == [
        kind for kind, count in zip(kinds, counts + counts[-1:]) for _ in range(int(count))]
    solutions = r.sympy("representatives")
    assert not any((r.sympy("K") * solutions)[q:-q, :])
    form = solutions[:q, :].T * before.sympy("R") * solutions[q:2 * q, :]
    assert form - form.T == sympy.Matrix([[0, 1], [-1, 0]])


def test_more_steps_lower_what_propagates():
    """The equation of an inner x sets the next y to zero."""
    step = {"R": [[0, 1], [0, 0]], "Rbar": [[0, 0], [0, 1]]}
    r = dlce.analyse(steps=[step])
    steps, count = r.longer_propagating
    assert r.propagating == 1 and count == 0
    assert dlce.analyse(steps=[{**step, "repeat": steps}]).propagating == 0
    with pytest.raises(dlce.Undecided):
        dlce.analyse(R=1).longer_propagating


def test_stencils_and_growing_waves_with_a_parameter():
    yee = MAXWELL.replace("(A[a]' - A[a] - d(phi, a))^2)/2", "(A[a]' - A[a] - h*d(phi, a))^2)/(8*h^2)")
    r = dlce.analyse(text="sites i, j\nparameter h > 0\n" + yee + "stability")
    assert r.sympy("growing_waves").tolist() == [[sympy.sqrt(2)/2, 1, 1]]
    rows = r.sympy("gauge_stencils").tolist()
    sizes = {variable: {abs(sympy.simplify(row[-1].subs(h, 3))) for row in rows if row[2] == variable}
             for variable in (0, 2)}
    assert len(sizes[0]) == len(sizes[2]) == 1 and sizes[0].pop() == 3 * sizes[2].pop()


def test_ghosts():
    r = dlce.analyse(action=OSCILLATOR + h*OSCILLATOR.subs({x: y, X: Y}), variables={x: X, y: Y},
                     lines="stability")
    assert r.ghost_free.tolist() == [[0, math.inf]]
    ghost = dlce.analyse(action=-OSCILLATOR, variables={x: X}, lines="stability")
    assert ghost.ghosts == 1 and ghost.ghost_free.tolist() == [[0]]


def test_a_matrix_with_a_cosine():
    c = sympy.cos(sympy.pi/7)
    assert dlce.svd([[1, 8*c**3 - 4*c**2], [1, 4*c - 1]]).rank == 1
    with pytest.raises(dlce.Error, match="the name pi"):
        dlce.analyse(R=[[c, sympy.Symbol("pi")]])
    with pytest.raises(dlce.Error, match=r"R\[0, 0\]"):
        dlce.svd([[sympy.pi]])
