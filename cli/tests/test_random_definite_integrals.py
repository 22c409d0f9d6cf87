"""Seeded definite integrals over poles, branch points and several periods, against an independent quadrature.

ANTIDERIV_DEFINITE_COUNT sets how many; the full run is 1000.
"""
import cmath
import collections
import json
import math
import os
import random

from reference_quadrature import tanh_sinh

COUNT = int(os.environ.get("ANTIDERIV_DEFINITE_COUNT", "60"))
MOST_ENCLOSURES = {60: 1, 1000: 26}
REACH = 40
NAMES = {name: getattr(math, name) for name in ("sin", "cos", "tan", "atan", "exp", "floor", "pi", "inf")}
NAMES.update(sqrt=cmath.sqrt, log=cmath.log)


def lattice(offset, period):
    reach = int(REACH / period) + 2
    return [offset + k * period for k in range(-reach, reach)]


# Each family gives a formula, and every real point at which it is not analytic.
def polynomial(rng):
    return "+".join(f"({rng.choice([-3, -1, 1, 2, 5])})*x**{k}" for k in range(rng.randint(1, 3))), []


def pole(rng):
    r = rng.randint(-8, 8) / 2
    return f"1/(2*x-({int(2 * r)}))**{rng.randint(1, 2)}", [r]


def quadratic(rng):
    b, c = rng.randint(-3, 3), rng.randint(-3, 7)
    root = cmath.sqrt(b * b - 4 * c)
    power = rng.choice(["-1", "-1", "-2", "1/2", "-1/2", "-3/2"])
    return f"(x**2+({b})*x+({c}))**({power})", [(-b + sign * root.real) / 2 for sign in (1, -1)]


def branch(rng):
    r = rng.randint(-3, 3)
    u = rng.choice(["(x-({}))", "(({})-x)", "abs(x-({}))"]).format(r)
    power = rng.choice(["1/2", "-1/2", "1/3", "-1/3", "3/2", "-3/2", "1"])
    return rng.choice([f"{u}**({power})", f"{u}**({power})", f"log({u})"]), [r]


def jump(rng):
    r = rng.randint(-3, 3)
    return rng.choice([(f"atan(1/(x-({r})))", [r]), (f"sqrt((x-({r}))**2)", [r]), ("floor(x)", lattice(0, 1))])


def wave(rng):
    return f"{rng.choice(['sin', 'cos'])}({rng.randint(1, 3)}*x)**{rng.randint(1, 2)}", []


def over_wave(rng):
    a, b, c, k = rng.choice([1, 2, 3, 4, 5, -4]), rng.choice([-2, -1, 1, 2]), rng.randint(0, 2), rng.randint(1, 2)
    spread = math.acos(max(-1, min(1, -a / math.hypot(b, c))))
    points = [p for sign in (1, -1) for p in lattice((math.atan2(c, b) + sign * spread) / k, 2 * math.pi / k)]
    return f"1/({a}+({b})*cos({k}*x)+{c}*sin({k}*x))**{rng.choice([1, 1, 2])}", points


def quarter_turns(rng):
    a = rng.randint(1, 4)
    formula = rng.choice(["abs(sin(x))", "abs(cos(x))**3", "sqrt(1+sin(x))", "sqrt(1-cos(x))", "tan(x)",
                          "sqrt(cos(x)**2)", f"1/({a}+sin(x)**2)", f"1/({a}+tan(x)**2)", f"1/({a}*sin(x)**4+cos(x)**4)",
                          "atan(tan(x))"])
    return formula, lattice(0, math.pi / 2)


def decay(rng):
    a = rng.randint(1, 3)
    return rng.choice([f"exp(-{a}*abs(x))", f"exp(-x**2/{a})", f"exp(-(x-{a})**2)"]), [0]


ALGEBRAIC = [polynomial, pole, quadratic, quadratic, branch, branch, jump]


def problem(rng):
    """An integrand, its limits as text, and its singular points."""
    low = rng.randint(-8, 6)
    limits = [f"{low}/2", f"{low + rng.randint(1, 12)}/2"]
    kind = rng.random()
    if kind < 0.45:
        families = [rng.choice(ALGEBRAIC), rng.choice(ALGEBRAIC + [polynomial, polynomial, wave])]
    elif kind < 0.8:
        families = [rng.choice([over_wave, quarter_turns])] + rng.choice([[], [], [wave]])
        unit = rng.choice(["1", "pi/2"])
        limits = [f"{low}*{unit}", f"{low + rng.randint(1, 16)}*{unit}"]
    else:
        families = rng.choice([[decay, polynomial], [decay, wave], [decay, branch], [quadratic, quadratic],
                               [quadratic, pole], [quadratic, branch], [pole, branch]])
        limits = rng.choice([["-inf", "inf"], [limits[0], "inf"], ["-inf", limits[1]]])
    parts = [family(rng) for family in families]
    if rng.random() < 0.1:
        limits.reverse()
    return "*".join(f"({formula})" for formula, _ in parts), limits, [p for _, points in parts for p in points]


def diverges(f, end, side):
    """Whether f is as large as 1/distance, or as 1/x at infinity. No family comes within a power 1/6 of that."""
    def size(distance):
        return abs(f(-side / distance)) / distance if math.isinf(end) else abs(f(end + side * distance)) * distance
    near, far = (1e-40, 1e-20) if math.isinf(end) else (1e-6, 1e-4)
    return size(near) > 0.95 * size(far) > 0


def reference(formula, limits, singular):
    """The integral and the sum of the sizes of its pieces; None if it diverges."""
    f = eval("lambda x: " + formula, dict(NAMES))
    first, last = (eval(limit, dict(NAMES)) for limit in limits)
    low, high = sorted([first, last])
    points = [low]
    for point in sorted(singular) + [high]:
        if points[-1] + 1e-6 < point < high - 1e-6 or point == high > points[-1]:
            points.append(point)
    pieces = []
    for p, q in zip(points, points[1:]):
        if diverges(f, p, 1) or diverges(f, q, -1):
            return None
        # Short steps near the origin, where the waves are.
        cuts = [p] + [c for c in range(-24, 25) if p + 0.1 < c < q - 0.1] + [q]
        pieces += [tanh_sinh(f, a, b, step=1 / 32, reach=4.375, margin=1e-14) for a, b in zip(cuts, cuts[1:])]
    return sum(pieces) * (1 if first < last else -1), sum(map(abs, pieces))


def value_of(decimal):
    """Reads "1.5 - 2*%i", and the middle of an enclosure."""
    words = decimal.replace("*%i", "*1j").replace(")", " )").split()
    kept = [word for before, word in zip([""] + words, words) if "+/-" not in (before, word)]
    return eval(" ".join(kept))


def test_no_value_disagrees_with_quadrature(antideriv, tmp_path):
    problems = [problem(random.Random(seed)) for seed in range(COUNT)]
    suite = tmp_path / "definite.txt"
    suite.write_text("".join(f"integrate({formula}, x, {a}, {b})\n" for formula, (a, b), _ in problems))
    antideriv("batch", suite, "-o", tmp_path / "out.jsonl", "--jobs", "1", "--timeout", "60")
    records = [json.loads(line) for line in (tmp_path / "out.jsonl").read_text().splitlines()]
    assert len(records) == COUNT

    outcomes = collections.Counter()
    faults = []
    for (formula, limits, singular), record in zip(problems, records):
        status = "enclosure" if record.get("method") == "numeric quadrature" else record["status"]
        outcomes[status] += 1
        expected = reference(formula, limits, singular)
        if record["status"] == "solved":
            right = expected and abs(value_of(record["decimal"]) - expected[0]) <= 1e-5 * expected[1] + 1e-12
        else:
            right = expected is None if status == "divergent" else status == "unsolved"
        if not right:
            faults.append((formula, limits, status, record.get("decimal"), expected))
    print(dict(outcomes))
    assert faults == []
    assert outcomes["unsolved"] == 0
    assert outcomes["enclosure"] <= MOST_ENCLOSURES.get(COUNT, COUNT)
