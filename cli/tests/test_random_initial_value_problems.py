"""Seeded initial-value problems with steps, corners, branches and poles, against stepping of this file's own.

A problem is drawn in the variables s and u, where all is of moderate size, and stepped there. The command gets it
shifted and scaled by 10^-3 to 10^3, in x and y, and sometimes with symbols for its numbers.
ANTIDERIV_IVP_COUNT sets how many, and ANTIDERIV_IVP_FIRST the first seed; the full run is 3000.
"""
import ast
import collections
import json
import math
import operator
import os
import random
import re
from dataclasses import dataclass
from fractions import Fraction

from mpmath import mp

COUNT = int(os.environ.get("ANTIDERIV_IVP_COUNT", "60"))
FIRST = int(os.environ.get("ANTIDERIV_IVP_FIRST", "0"))
DISTANCES = (0.11, 0.73, 1.57, 2.9, 4.63, 7.1)

# u' or u'' = ... The letters a and b are numbers, p and q thresholds, and F, G and H come from the lists below.
EQUATIONS = [
    (1, "F - a*u"), (1, "F - a*u"), (1, "G*u"), (1, "b - G*u"), (1, "G*u**2"), (1, "G*(1 + u**2)"), (1, "G/u"),
    (1, "H"), (1, "H"), (1, "H"), (1, "a*H*s"), (1, "u*(1 - u) - unit_step(s - p)/5"), (1, "a*u + b*u**3"),
    (1, "1 - s**3*u"), (1, "s**2 + u**2"), (1, "1/(2 + cos(s)) - u"), (1, "(u + s)**2"), (1, "u/(s - p) + b"),
    (1, "sqrt((s - p)**2*u**2)"), (1, "cos(s)/u**2"), (1, "exp(-u)*(s - p)"), (1, "u*tan(s) + 1"),
    (2, "F - a**2*u"), (2, "F - 2*v - 2*u"), (2, "F + u/4"), (2, "F"), (2, "-G*v"), (2, "-unit_step(s - p)*u"),
    (2, "-u - unit_step(s - p)*v"), (2, "-(2 + signum(s - p))*u"), (2, "-s**2*u"), (2, "a*s*u"), (2, "-signum(u)"),
    (2, "-max(u, 0)"), (2, "2*u*v"), (2, "v**2/u"), (2, "-abs(v)*v - 1"), (2, "a*v**2"), (2, "2*u/(s - p)**2"),
]
PARTS = {
    "F": ["b*unit_step(s - p)", "unit_step(s - p) - unit_step(s - q)", "(s - p)*unit_step(s - p)", "abs(s - p)",
          "sin(s)*unit_step(p - s)", "signum(sin(s))", "floor(s)", "abs(sin(s))", "min(s, p)", "max(s - p, q - s)",
          "s - floor(s)", "unit_step(cos(2*s))", "exp(-s)*signum(s - p)", "b*cos(2*s)", "unit_step(1 - s**2)"],
    "G": ["unit_step(s - p)", "signum(s - p)", "abs(s - p)/4", "floor(s)/4", "signum(cos(s))", "min(s, p)/4", "cos(s)",
          "abs(sin(s))/4", "1/(2 + sin(s))", "a", "1/(1 + s**2)", "s/4", "1/(s - p)"],
    "H": ["min(u, p)", "max(u, p)", "abs(u - p)", "1 + abs(u)", "1 + unit_step(u - p)", "a*sin(u)", "1 + cos(u)**2",
          "a*(u - p)**3", "u*(p - u)", "sqrt(abs(u) + 1)", "1/cos(u)", "2 + sin(u)", "-sqrt(u)", "sqrt(9 - u**2)",
          "a*u**2 + b", "1/(u - p)", "exp(u)", "floor(u)/4 + 1/8", "cos(u)**2", "tan(u)", "u*log(u)/4"],
}
ELEMENTARY = "sin cos tan exp log sqrt floor".split()
CASES = {"unit_step": lambda z: 1 if z > 0 else 0, "signum": lambda z: (z > 0) - (z < 0), "abs": abs}
IN_DOUBLES = {name: getattr(math, name) for name in ELEMENTARY} | CASES


@dataclass
class Problem:
    text: str
    parameters: dict
    # Pairs of x and the true y.
    truth: list
    scale: float


def stepped(slope, s, state, targets):
    """The values at the targets, by Runge and Kutta's rule with step doubling, up to where it gets into trouble."""
    def rates(t, y):
        return (*y[1:], slope(t, *y))

    def advanced(t, y, h, k1):
        k2 = rates(t + h / 2, [a + h / 2 * k for a, k in zip(y, k1)])
        k3 = rates(t + h / 2, [a + h / 2 * k for a, k in zip(y, k2)])
        k4 = rates(t + h, [a + h * k for a, k in zip(y, k3)])
        return [a + h / 6 * (p + 2 * q + 2 * r + w) for a, p, q, r, w in zip(y, k1, k2, k3, k4)]

    size, tries = 0.01, 0
    for target in targets:
        while s != target:
            h = math.copysign(min(size, abs(target - s)), target - s)
            try:
                first = rates(s, state)
                half = advanced(s, state, h / 2, first)
                fine = advanced(s + h / 2, half, h / 2, rates(s + h / 2, half))
                error = max(abs(a - b) / (1e-3 + abs(a)) for a, b in zip(fine, advanced(s, state, h, first)))
            except (ArithmeticError, ValueError):
                return
            tries += 1
            if tries > 3000 or size < 1e-13 or abs(first[-1]) > 300 * (1 + abs(state[0])) or abs(state[0]) > 1e6:
                return
            if error < 1e-9:
                s, state = target if abs(h) == abs(target - s) else s + h, fine
            size = min(0.1, abs(h) * min(3, max(0.2, 0.8 * (1e-9 / (error + 1e-30)) ** 0.2)))
        yield target, state[0]


def with_values(text, values):
    return re.sub(r"\b[A-Za-z]\b", lambda m: f"({values[m[0]]})" if m[0] in values else m[0], text)


def draw(seed):
    rng = random.Random(seed)
    order, slope = rng.choice(EQUATIONS)
    slope = with_values(slope, {name: rng.choice(choices) for name, choices in PARTS.items()})
    numbers = {"a": Fraction(rng.choice([-2, -1, 1, 2, 3]), 2), "b": Fraction(rng.choice([-3, -1, 1, 2])),
               "p": Fraction(rng.choice([-9, -5, -1, 3, 7, 11]), 3), "c": Fraction(rng.choice([-9, -3, 1, 2, 5, 9]), 2)}
    numbers["q"] = numbers["p"] + rng.randint(1, 3)
    start = rng.choice([0, 0, 0, 0, 1, Fraction(-1, 2)]) + (Fraction(1, 4) if "/(s" in slope else 0)
    state = [numbers["c"], rng.choice([-1, 0, 1, 2])][:order]
    in_doubles = with_values(slope, {name: float(value) for name, value in numbers.items()})
    function = eval(f"lambda s, u, v=0: {in_doubles}", dict(IN_DOUBLES))

    def power_of_ten():
        return Fraction(10) ** rng.randint(-3, 3) if rng.random() < 0.6 else 1

    length, height = power_of_ten(), power_of_ten()
    shift = rng.choice([0, 0, -1, 1]) * length * rng.choice([1, 5, 500])

    def targets(side):
        """Steps may not notice a mild singular point of the equation, so they end before it."""
        points = [start + side * distance for distance in DISTANCES]
        return [s for s in points if "/(s - p)" not in slope or (s - numbers["p"]) * (start - numbers["p"]) > 0]

    truth = [(mp.mpf(float(shift)) + float(length) * s, float(height) * u) for side in (1, -1)
             for s, u in stepped(function, float(start), [float(w) for w in state], targets(side))]

    # A symbol stands for a number times a scale of its own.
    parameters = {}
    for name in rng.sample("abcp", rng.choice([0, 0, 0, 1, 1, 2])):
        scale = power_of_ten()
        parameters[name], numbers[name] = float(numbers[name] * scale), f"{name}/({scale})"
    scaled = {"s": f"(x - ({shift}))/({length})", "u": f"y/({height})", "v": f"y'*({length / height})"}
    x0 = shift + length * start
    lines = ["y" + "'" * order + f" = ({Fraction(height) / length ** order})*({with_values(slope, numbers | scaled)})",
             f"y({x0}) = ({height})*({numbers['c']})"]
    lines += [f"y'({x0}) = {Fraction(height) / length * w}" for w in state[1:]]
    return Problem("; ".join(lines).replace("**", "^"), parameters, truth, float(height))


SAME_NAMES = [*ELEMENTARY, *"cot sec csc sinh cosh tanh coth sech asin acos atan asinh acosh atanh".split(),
              "erf", "erfc", "erfi", "gamma"]
FUNCTIONS = {name: getattr(mp, name) for name in SAME_NAMES} | CASES | {
    "ceiling": mp.ceil, "lambert_w": mp.lambertw, "gamma_incomplete": mp.gammainc,
    # mpmath fails on complex parameters that differ by an integer.
    "hypergeometric": lambda a, b, z: mp.hyper([p + k * mp.mpf("1e-25") for k, p in enumerate(a)], b, z),
    "bessel_j": mp.besselj, "bessel_y": mp.bessely, "bessel_i": mp.besseli, "bessel_k": mp.besselk,
    "airy_ai": mp.airyai, "airy_bi": mp.airybi, "airy_dai": lambda z: mp.airyai(z, 1),
    "airy_dbi": lambda z: mp.airybi(z, 1), "expintegral_ei": mp.ei, "kummer_m": mp.hyp1f1, "kummer_u": mp.hyperu}
OPERATORS = {ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Div: operator.truediv,
             ast.Pow: operator.pow, ast.USub: operator.neg, ast.Not: operator.not_, ast.Lt: operator.lt,
             ast.LtE: operator.le, ast.Gt: operator.gt, ast.GtE: operator.ge, ast.Eq: operator.eq,
             ast.NotEq: operator.ne}
CONSTANTS = {"_pi": mp.pi, "_e": mp.e, "_i": mp.j, "inf": mp.inf, "true": True}


def parsed(text):
    text = re.sub(r"(?<![<>!])=", "==", text.replace("^", "**").replace("%", "_").replace("'", ""))
    return ast.parse(text, mode="eval").body


def value_of(node, values):
    def of(part):
        result = value_of(part, values)
        return result.real if isinstance(result, mp.mpc) and abs(result.imag) < 1e-20 * abs(result) else result

    match node:
        case ast.Constant(number):
            return mp.mpf(number)
        case ast.Name(name):
            return (values | CONSTANTS)[name]
        case ast.List(items):
            return [of(item) for item in items]
        case ast.BinOp(left, op, right) | ast.Compare(left, [ast.Eq() | ast.NotEq() as op], [right]):
            return OPERATORS[type(op)](of(left), of(right))
        case ast.Compare(left, [op], [right]):
            # An inequality presupposes real sides.
            sides = of(left), of(right)
            return not any(side.imag for side in sides) and OPERATORS[type(op)](*(side.real for side in sides))
        case ast.UnaryOp(op, operand):
            return OPERATORS[type(op)](of(operand))
        case ast.BoolOp(op, parts):
            return (all if isinstance(op, ast.And) else any)(map(of, parts))
        case ast.Call(ast.Name("piecewise"), cases):
            for value, condition in (case.elts for case in cases):
                if of(condition):
                    return of(value)
            raise ArithmeticError("no case applies")
        case ast.Call(ast.Name("integrate"), [f, ast.Name(t), low, high]):
            has_corners = re.search("floor|abs|unit_step|signum", ast.dump(f))
            rule = {"method": "gauss-legendre", "maxdegree": 2} if has_corners else {"maxdegree": 4}
            with mp.workdps(15):
                points = mp.linspace(of(low), of(high), 61 if has_corners else 5)
                return mp.quad(lambda z: value_of(f, values | {t: z}), points, **rule)
        case ast.Call(ast.Name(name), arguments):
            return FUNCTIONS[name](*map(of, arguments))
    raise KeyError(ast.dump(node))


def lies_on(solution, values, y, tolerance):
    left, right = solution.left, solution.comparators[0]
    if isinstance(left, ast.Name) and left.id == "y" and "id='y'" not in ast.dump(right):
        return abs(value_of(right, values) - y) < tolerance

    def gap(width):
        at = values | {"y": mp.mpf(y) + width}
        return value_of(left, at) - value_of(right, at)

    # The wider bracket may hold two branches.
    return any(abs(gap(w) + gap(-w)) <= abs(gap(w) - gap(-w)) for w in (tolerance, min(tolerance, abs(y) / 2)))


def verdict(problem, record):
    """Wrong if a true point inside the conditions and the interval is on no solution."""
    if record["status"] != "solved":
        return "wrong" if problem.truth and "cannot be met" in record.get("message", "") else "declined"
    values = {name: mp.mpf(value) for name, value in problem.parameters.items()}
    try:
        if not all(value_of(parsed(condition), values) for condition in record["conditions"]):
            return "declined"
        low, high = (value_of(parsed(end), values) for end in record.get("interval", ("-inf", "inf")))
        inside = [(x, y) for x, y in problem.truth if low < x < high]
        solutions = parsed(record["answer"]).elts
        for x, y in inside:
            tolerance = 2e-4 * (abs(y) + problem.scale)
            if not any(lies_on(solution, values | {"x": x}, y, tolerance) for solution in solutions):
                return "wrong"
    except (KeyError, mp.NoConvergence):
        return "unchecked"
    except (ArithmeticError, TypeError, ValueError):
        return "wrong"
    return "right" if len(inside) == len(problem.truth) else "right on less"


def test_no_solution_leaves_the_true_curve(antideriv, tmp_path):
    problems = [draw(seed) for seed in range(FIRST, FIRST + COUNT)]
    (tmp_path / "problems.txt").write_text("".join(problem.text + "\n" for problem in problems))
    antideriv("batch", "problems.txt", "-o", "results.jsonl", "--timeout", 120, "--jobs", 1)
    records = [json.loads(line) for line in (tmp_path / "results.jsonl").read_text().splitlines()]
    with mp.workdps(40):
        verdicts = [verdict(problem, record) for problem, record in zip(problems, records, strict=True)]
    counts = collections.Counter(verdicts)
    print(dict(counts))
    wrong = [(p.text, p.parameters, r.get("answer")) for p, r, v in zip(problems, records, verdicts) if v == "wrong"]
    assert wrong == []
    assert counts["right"] >= 0.8 * COUNT, counts
