"""Seeded definite integrals with parameters and breaks, against an independent quadrature.

A problem is drawn in a variable U and parameters A and B of moderate size, where quadrature is easy. The command
gets it with each of them shifted and scaled by 10^-3 to 10^3. Its answer is judged at values of the parameters on
both sides of the thresholds and on them. ANTIDERIV_SCALED_COUNT sets how many problems; the manual reports 700.
"""
import ast
import cmath
import collections
import json
import math
import operator
import os
import random
import re
import sys
from fractions import Fraction

from mpmath import mp
from reference_quadrature import tanh_sinh

COUNT = int(os.environ.get("ANTIDERIV_SCALED_COUNT", "60"))
MOST_UNANSWERED = {60: 5, 700: 20}
POINTS_PER_PROBLEM = 4
DIVERGENT = "divergent"
IN_FLOATS = {name: getattr(math, name) for name in ("sin", "cos", "tan", "atan", "exp", "floor", "pi", "inf")}
IN_FLOATS.update(sqrt=cmath.sqrt, log=cmath.log, signum=lambda u: (u > 0) - (u < 0), unit_step=lambda u: int(u > 0))

# `breaks` are formulas for the points where the integrand is not analytic; `value` replaces quadrature if it is given.
Problem = collections.namedtuple("Problem", "integrand low high breaks value", defaults=[None])


def place(rng):
    return rng.choice(["A", "A", "B", "(-A)", "(A+1)", "(A+B)", "(2*B)", f"({rng.randint(-4, 4)}/2)"])


def rate(rng):
    return rng.choice(["A", "A", "B", "(A-1)", "(A+B)", "(A**2)", "abs(A)", "1", "2"])


def corner(rng):
    p, q = place(rng), place(rng)
    return rng.choice([(f"abs(U-{p})", [p]), (f"unit_step(U-{p})", [p]), (f"unit_step({p}-U)", [p]),
                       (f"signum(U-{p})", [p]), (f"max(U,{p})", [p]), (f"min(U-{p},0)", [p]),
                       (f"unit_step(1-abs(U-{p}))", [f"{p}-1", p, f"{p}+1"]), (f"exp(-abs(U-{p}))", [p]),
                       (f"abs((U-{p})*(U-{q}))", [p, q]), (f"abs(U**2-{p})", [f"sqrt({p})", f"-sqrt({p})"]),
                       (f"atan(1/(U-{p}))", [p]), (f"sqrt((U-{p})**2)", [p]),
                       ("floor(U)", [str(k) for k in range(-12, 13)])])


def singularity(rng):
    p = place(rng)
    return rng.choice([(f"1/(U-{p})", [p]), (f"1/(U-{p})**2", [p]), (f"log(abs(U-{p}))", [p]),
                       (f"1/sqrt(abs(U-{p}))", [p]), (f"sqrt(U-{p})", [p]), (f"log(U-{p})", [p]),
                       (f"1/(U**2+{p})", [f"sqrt(-{p})", f"-sqrt(-{p})"]), (f"{p}/(U**2+{p}**2)", ["0"]),
                       (f"1/sqrt(U**2+{p}**2)", ["0"]), (f"1/(1+(U-{p})**2)", [])])


def smooth(rng):
    k = rate(rng)
    return rng.choice(["1", "1", "U", "U", "U**2", f"(U+{place(rng)})", f"exp({k}*U/2)", f"sin({k}*U)", "cos(U)",
                       "max(A-1,0)", "unit_step(B)"]), []


def decay(rng):
    k = rate(rng)
    return rng.choice([f"exp(-{k}*U)", f"exp(-{k}*abs(U))", f"exp(-{k}*U**2)", f"{k}*exp(-{k}*U)",
                       f"1/(U**2+{k}**2)"]), ["0"]


def product_over(low, high, *factors):
    return Problem("*".join(f"({f})" for f, _ in factors), low, high, [p for _, points in factors for p in points])


def finite(rng):
    low = rng.randint(-4, 2)
    numeric = [f"{low}/2", f"{low + rng.randint(1, 6)}/2"]
    ends = rng.choice([numeric] * 3 + [["0", place(rng)], [place(rng), place(rng)]])
    families = rng.choice([[corner, smooth], [corner, smooth], [corner, corner], [singularity, smooth],
                           [singularity, corner], [singularity]])
    return product_over(*ends, *(family(rng) for family in families))


def infinite(rng):
    ends = rng.choice([["0", "inf"], ["0", "inf"], ["-inf", "inf"], [place(rng), "inf"], ["-inf", place(rng)]])
    return product_over(*ends, decay(rng), rng.choice([smooth, corner])(rng))


def powers(rng):
    k = rng.choice(["A", "(A-1)", "(-A)", "(A+B)"])
    f, low, high = rng.choice([(f"U**{k}", "0", "1"), (f"U**{k}", "1", "inf"), (f"U**{k}*log(U)", "0", "1"),
                               (f"U**{k}*exp(-{rate(rng)}*U)", "0", "inf"), (f"U**{k}/(1+U)", "0", "inf"),
                               (f"(U**{k}-B*U)/U**2", "0", "1"), ("(exp(-U)-A*exp(-2*U))/U", "0", "inf"),
                               (f"(exp(-{rate(rng)}*U)-exp(-{rate(rng)}*U))/U", "0", "inf")])
    return Problem(f, low, high, [])


def periodic(rng):
    p = place(rng)
    turns = [f"{k}*pi/2" for k in range(-12, 13)]
    poles = [f"{side}acos(-{p})+{k}*pi" for side in "+-" for k in (-4, -2, 0, 2, 4)]
    f, breaks = rng.choice([(f"1/({p}+cos(U))", poles), (f"abs(cos(U)+{p})", poles), ("abs(sin(U))", turns),
                            ("tan(U)", turns), ("1/(2+cos(U))", []), ("sqrt(1+sin(U))", turns),
                            (f"1/(1+{p}**2*sin(U)**2)", []), ("U*signum(sin(U))", turns)])
    ends = rng.choice([["0", "pi"], ["0", "2*pi"], ["0", f"2*{place(rng)}"], ["-pi/2", place(rng)]])
    return Problem(f, *ends, breaks)


def waves(rng):
    """Tails that decay too slowly for quadrature. The values are Dirichlet's, Laplace's and Frullani's."""
    j, k = rate(rng), rate(rng)
    f, value = rng.choice([
        (f"cos({j}*U)*sin({k}*U)/U", f"pi/4*(signum({k}+{j})+signum({k}-{j}))"),
        (f"sin({j}*U)*sin({k}*U)/U**2", f"pi/4*(abs({j}+{k})-abs({j}-{k}))"),
        (f"cos({j}*U)/(1+U**2)", f"pi/2*exp(-abs({j}))"),
        (f"U*sin({j}*U)/(1+U**2)", f"pi/2*signum({j})*exp(-abs({j}))"),
        (f"(cos({j}*U)-cos({k}*U))/U", f"0 if abs({j})==abs({k}) else log(abs({k}/{j})) if {j}*{k} else '{DIVERGENT}'"),
        (f"sin({j}*U)-sin({k}*U)", f"0 if {j}=={k} else '{DIVERGENT}'")])
    return Problem(f, "0", "inf", [], value)


def converges_at(f, end, side, has_waves):
    """True, False or None, from the power of the distance that the integrand's size follows."""
    def size(distance):
        steps = [1 + k / 7 for k in range(8)]
        if math.isinf(end):
            return max(abs(f(-side * k / distance)) for k in steps) / distance
        return max(abs(f(end + side * k * distance)) for k in steps) * distance
    try:
        far, near = size(1e-3), size(1e-6)
    except OverflowError:
        return None if size_is_doubtful(f, side) else False
    if near <= 0.14 * far:
        return True
    return False if near > (300 if has_waves and math.isinf(end) else 0.95) * far else None


def size_is_doubtful(f, side):
    """One factor has overflowed, but another may make up for it."""
    try:
        return not abs(f(-side * 18.3)) + abs(f(-side * 17.1)) > 1
    except OverflowError:
        return True


def reference(problem, values):
    """DIVERGENT, or the integral and the sum of the sizes of its pieces, or None if quadrature cannot tell."""
    names = dict(IN_FLOATS, acos=cmath.acos, **{name: float(value) for name, value in values.items()})
    if problem.value:
        value = eval(problem.value, names)
        return value if value == DIVERGENT else (value, 1)
    f = eval("lambda U: " + problem.integrand, names)
    first, last = eval(problem.low, names), eval(problem.high, names)
    low, high = sorted([first, last])
    points = [low]
    for point in sorted(complex(eval(text, names)).real for text in problem.breaks) + [high]:
        if points[-1] + 1e-9 < point < high - 1e-9 or point == high > points[-1]:
            points.append(point)
    ends = [(end, side) for p, q in zip(points, points[1:]) for end, side in ((p, 1), (q, -1))]
    try:
        verdicts = [converges_at(f, *end, re.search("sin|cos", problem.integrand)) for end in ends]
    except (ZeroDivisionError, ValueError):  # The integrand is defined nowhere.
        return None
    if False in verdicts or None in verdicts:
        return DIVERGENT if False in verdicts else None
    sums = []
    for shift in (0, 0.37):
        cuts = sorted(points + [c + shift for c in range(-32, 33, 2) if low < c + shift < high
                                and min(abs(c + shift - p) for p in points) > 0.1])
        pieces = [tanh_sinh(f, p, q) for p, q in zip(cuts, cuts[1:])]
        sums.append(sum(pieces))
    size = sum(map(abs, pieces))
    return (sums[0] * (1 if first < last else -1), size) if abs(sums[0] - sums[1]) <= 1e-7 * size else None


class Disguise:
    """The change from a moderate quantity to the symbol that the command sees: symbol = shift + scale * quantity."""

    def __init__(self, rng, symbol):
        self.symbol = symbol
        self.scale = rng.choice([1, 1, 2, 3, 5]) * Fraction(10) ** rng.choice([-3, -2, -1, 0, 0, 0, 1, 2])
        self.scale = rng.choice([self.scale] * 9 + [Fraction(1000)])
        self.shift = rng.choice([0, 0, 0, 1, -7, 20, 500, -1000]) * rng.choice([min(self.scale, 1), 1])

    def quantity(self):
        return f"(({self.symbol}-({self.shift}))/({self.scale}))"

    def limit(self, text):
        return text if "inf" in text else f"({self.shift})+({self.scale})*({text})"


class Trial:
    """One problem as the command sees it, and the values of the parameters at which it is judged."""

    def __init__(self, seed):
        rng = random.Random(seed)
        self.problem = rng.choice([finite] * 5 + [infinite] * 2 + [powers, periodic, waves])(rng)
        self.disguises = {"U": Disguise(rng, "x"), "A": Disguise(rng, "a"), "B": Disguise(rng, "b")}
        self.points = [{name: Fraction(rng.randint(-5, 6), 2) + rng.choice([0, Fraction(1, 4)]) for name in "AB"}
                       for _ in range(POINTS_PER_PROBLEM)]

    def line(self):
        f, low, high = self.problem[:3]
        text = f"integrate({f}, x, {self.disguises['U'].limit(low)}, {self.disguises['U'].limit(high)})"
        return re.sub(r"\b[UAB]\b", lambda name: self.disguises[name[0]].quantity(), text)

    def verdicts(self, record):
        """For each point: right, wrong, left out by the conditions, or unchecked."""
        for point in self.points:
            with mp.workdps(60):
                values = {d.symbol: mp.mpmathify(d.shift + d.scale * point[name])
                          for name, d in self.disguises.items() if name != "U"}
                verdict = self.verdict(record, point, values)
            if verdict == "wrong":
                with mp.workdps(3000):  # The terms of a value may be as large as exp(1000).
                    values = {d.symbol: mp.mpmathify(d.shift + d.scale * point[name])
                              for name, d in self.disguises.items() if name != "U"}
                    verdict = self.verdict(record, point, values)
            yield verdict

    def verdict(self, record, point, values):
        try:
            if not all(evaluate(condition, values) for condition in record.get("conditions", ())):
                return "left out"
        except (ArithmeticError, TypeError):
            return "left out"
        expected = reference(self.problem, point)
        if expected is None:
            return "unchecked"
        if DIVERGENT in (record["status"], expected):
            return "right" if record["status"] == expected else "wrong"
        is_enclosure = record.get("method") == "numeric quadrature"
        answer = re.sub(r"\+/- [-+.\de]+", "", record["decimal"]) if is_enclosure else record["answer"]
        try:
            value = evaluate(answer, values)
        except ArithmeticError:
            return "wrong"
        except KeyError:
            return "unchecked"
        error = abs(value / mp.mpmathify(self.disguises["U"].scale) - expected[0])
        return "right" if error <= 1e-4 * expected[1] + 1e-10 else "wrong"


def real_if_nearly(z):
    if abs(z) < mp.eps ** 0.8:
        return mp.zero
    return z.real if abs(z.imag) < mp.eps ** 0.8 * abs(z) else z


EXACT = {name: getattr(mp, name) for stem in "sin cos tan cot sec csc".split()
         for name in (stem, stem + "h", "a" + stem, "a" + stem + "h")}
EXACT.update(log=mp.log, sqrt=mp.sqrt, exp=mp.exp, abs=abs, signum=mp.sign, floor=mp.floor, ceiling=mp.ceil,
             unit_step=lambda u: mp.mpf(u > 0), atan2=mp.atan2, erf=mp.erf, erfc=mp.erfc, erfi=mp.erfi, gamma=mp.gamma,
             gamma_incomplete=mp.gammainc, expintegral_ei=mp.ei, expintegral_e=mp.expint, expintegral_si=mp.si,
             expintegral_ci=mp.ci, expintegral_shi=mp.shi, expintegral_chi=mp.chi, fresnel_s=mp.fresnels,
             fresnel_c=mp.fresnelc, polylog=mp.polylog, hypergeometric=mp.hyper, integer=mp.isint,
             noninteger=lambda u: not mp.isint(u))
OPERATORS = {ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Div: operator.truediv,
             ast.Pow: operator.pow, ast.Lt: operator.lt, ast.LtE: operator.le, ast.Gt: operator.gt,
             ast.GtE: operator.ge, ast.Eq: operator.eq, ast.NotEq: operator.ne}


def evaluate(text, values):
    """The value of a formula or a condition of a result. Only the case that applies is evaluated."""
    names = dict(values, _e=mp.e, _pi=mp.pi, _i=mp.j, _gamma=mp.euler, true=True)

    def value(node):
        if isinstance(node, ast.Constant):
            return mp.mpf(node.value)
        if isinstance(node, ast.Name):
            return names[node.id]
        if isinstance(node, ast.List):
            return [value(item) for item in node.elts]
        if isinstance(node, ast.UnaryOp):
            return not value(node.operand) if isinstance(node.op, ast.Not) else -value(node.operand)
        if isinstance(node, ast.BoolOp):
            return (all if isinstance(node.op, ast.And) else any)(value(item) for item in node.values)
        if isinstance(node, ast.Compare):
            return OPERATORS[type(node.ops[0])](real_if_nearly(value(node.left) - value(node.comparators[0])), 0)
        if isinstance(node, ast.BinOp):
            left, right = value(node.left), value(node.right)
            result = OPERATORS[type(node.op)](left, right)
            cancels = isinstance(node.op, (ast.Add, ast.Sub)) and abs(result) < mp.eps ** 0.8 * abs(left)
            return mp.zero if cancels else result
        if node.func.id == "piecewise":
            for case in node.args:
                if value(case.elts[1]):
                    return value(case.elts[0])
            raise ArithmeticError("no case applies")
        result = EXACT[node.func.id](*[value(argument) for argument in node.args])
        if not mp.isfinite(result):
            raise ArithmeticError("not finite")
        return result

    python = re.sub(r"(?<![<>!])=", "==", text.replace("%", "_").replace("^", "**")).replace("#", "!=")
    return value(ast.parse(python.strip(), mode="eval").body)


def judge(trials, records):
    """How many problems and how many points had each outcome, and the faults."""
    problems, points, faults = collections.Counter(), collections.Counter(), []
    for trial, record in zip(trials, records, strict=True):
        is_answer = record["status"] in ("solved", DIVERGENT)
        verdicts = list(trial.verdicts(record)) if is_answer else []
        points.update(verdicts)
        problems["wrong" if "wrong" in verdicts else "right" if is_answer else record["status"]] += 1
        if "wrong" in verdicts:
            faults.append((trial.line(), trial.points[verdicts.index("wrong")], record))
    return problems, points, faults


def test_no_value_is_wrong_inside_its_conditions(antideriv, tmp_path):
    # A shifted exponent may give a factor of 100,000 digits.
    sys.set_int_max_str_digits(0)
    trials = [Trial(seed) for seed in range(COUNT)]
    suite = tmp_path / "definite.txt"
    suite.write_text("".join(trial.line() + "\n" for trial in trials))
    antideriv("batch", suite, "-o", tmp_path / "out.jsonl", "--jobs", "1", "--timeout", "120")
    problems, points, faults = judge(trials, map(json.loads, (tmp_path / "out.jsonl").read_text().splitlines()))
    print(dict(problems), dict(points))
    assert faults == []
    assert COUNT - problems["right"] <= MOST_UNANSWERED.get(COUNT, COUNT)
