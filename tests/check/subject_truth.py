"""What a rational certificate says about solutions, held against the test's own arithmetic."""
from exact import Mat, above, beside, identity, zeros
from reference import History, Step


class Forced(History):
    """With sources. A path has a last row 1, and a difference of two has 0 there, so that all is linear."""

    def __init__(self, steps, terms):
        super().__init__(steps)
        self.terms = terms

    def form(self, i, j):
        """Twice the action."""
        size = (j - i + 1) * self.q
        H = self.hessian(i, j).padded(size + 1)
        for n, terms in enumerate(self.terms[i:j]):
            for k, _, v in terms.entries():
                place = n * self.q + k if k < 2 * self.q else size
                H.a[place][size] += v
                H.a[size][place] += v
        return H

    def paths(self, i, j):
        return self.form(i, j)[self.q:-self.q - 1, :].kernel()

    def state(self, X, n, i, j):
        """(x, p, 1) on slice n."""
        q, k = self.q, min(n, j - 1)
        slope = self.form(k, k + 1) @ above(X[(k - i) * q:(k - i + 2) * q, :], X[-1:, :])
        return above(X[(n - i) * q:(n - i + 1) * q, :], -slope[:q, :] if k == n else slope[q:2 * q, :],
                     X[-1:, :])

    def ends(self, X):
        return above(X[:self.q, :], X[-self.q - 1:, :])

    def action(self, x, i, j):
        assert (self.form(i, j) @ x)[self.q:-self.q - 1, :].is_zero()
        return (x.T @ self.form(i, j) @ x).a[0][0] / 2


def with_one(column):
    return above(Mat.read(column), identity(1))


def assert_barred(node, images, given):
    constraint = Mat.read(node["constraint"]).T
    assert (constraint @ images).is_zero() and not (constraint @ given).is_zero()


def assert_state(history, state):
    n, y, total = state["slice"], with_one(state["y"]), 0
    for course, sign, end in (state["forward"], 1, history.t), (state["backward"], -1, 0):
        if course["reach"] != n:
            i, j = sorted([n, course["reach"]])
            assert history.state(with_one(course["x"]), n, i, j) == y
            total += history.action(with_one(course["x"]), i, j)
        if course["reach"] != end:
            i, j = sorted([n, course["reach"] + sign])
            assert_barred(course, history.state(history.paths(i, j), n, i, j), y)
    assert "action" not in state or Mat.read(state["action"]) == total * identity(1)


def assert_boundary(history, problem):
    given = above(Mat.read(problem["first"]), with_one(problem["last"]))
    if "x" in problem:
        assert history.ends(with_one(problem["x"])) == given
        action = history.action(with_one(problem["x"]), 0, history.t)
        assert Mat.read(problem["action"]) == action * identity(1)
    else:
        assert_barred(problem, history.ends(history.paths(0, history.t)), given)


def assert_surface(history, surface):
    n, rows = surface["slice"], Mat.read(surface["equations"], 2 * history.q + 1)
    states = history.state(history.paths(0, history.t), n, 0, history.t)
    assert (rows @ states).is_zero() and rows.rank() == rows.m == states.m - states.rank()
    null, given = history.counts(history.solutions(0, history.t), n)[2], Mat.read(surface["null"])
    assert null.n == given.n == given.rank() == beside(null, given).rank()


def gauge_path(history, node):
    x, before = Mat.read(node["x"]), node["from"] * history.q
    X = above(zeros(before, x.n), x, zeros((history.t + 1) * history.q - before - x.m, x.n))
    assert (history.hessian(0, history.t) @ X).is_zero()
    assert X[:history.q, :].is_zero() and X[-history.q:, :].is_zero()
    return X


def assert_sources(history, sources, effective):
    assert sources["solvable"] != history.paths(0, history.t)[-1:, :].is_zero()
    for node in sources.get("imbalance", {}), sources.get("effective", {}):
        if "value" in node:
            assert history.form(0, history.t)[-1:, :-1] @ gauge_path(history, node) == Mat.read(node["value"])
    if "terms" in sources.get("effective", {}):
        i, j, node = effective["from"], effective["to"], sources["effective"]
        X, one = history.paths(i, j), Forced([read_step(effective)], [Mat.read(node["terms"])])
        assert X.T @ history.form(i, j) @ X == history.ends(X).T @ one.form(0, 1) @ history.ends(X)
        rows = beside(Mat.read(effective["constraints"], 2 * history.q), -Mat.read(node["values"], 1))
        assert (rows @ history.ends(X)).is_zero()


def read_step(node):
    return Step(*(Mat.read(node[key]) for key in ("L", "R", "Rbar")))


def assert_histories(certificate):
    steps = []
    for node in certificate["steps"]:
        steps.append(steps[node["same_as"]] if "same_as" in node else read_step(node))
    for step, given in zip(steps, certificate.get("inverses", [])):
        assert Mat.read(given["pinv"]) == step.R.pinv() and (step.R @ Mat.read(given["null_R"])).is_zero()
    runs = certificate.get("sources", {"runs": []})["runs"]
    history = Forced(steps, [Mat.read(run["terms"]) for run in runs for _ in range(run["repeat"])])
    if runs:
        assert_sources(history, certificate["sources"], certificate["global"].get("effective"))
    for key, part, check in [("courses", "states", assert_state), ("boundaries", "problems", assert_boundary),
                             ("surfaces", "slices", assert_surface),
                             ("transformations", "slices", gauge_path)]:
        for node in certificate.get(key, {part: []})[part]:
            check(history, node)
