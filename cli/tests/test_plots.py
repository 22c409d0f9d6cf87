"""--plot. The pictures are read back through their own axes, and compared with functions written here."""
import json
import math
import re
from pathlib import Path
from xml.etree import ElementTree

import pytest

ROOT = Path(__file__).resolve().parents[2]
SVG = "{http://www.w3.org/2000/svg}"


def tick_value(label):
    above, _, below = label.replace("−", "-").partition("/")
    if above.endswith("π"):
        return float(above[:-1] + "1" if above[:-1] in ("", "-") else above[:-1]) * math.pi / float(below or 1)
    return float(above)


class Axis:
    def __init__(self, ticks, coordinate):
        places = [(float(tick.get(coordinate)), tick_value(tick.text)) for tick in ticks]
        (self.origin, self.first), (end, last) = places[0], places[-1]
        self.unit = (last - self.first) / (end - self.origin)
        assert len(places) >= 2 and all(abs(self(pixel) - value) < abs(self.unit) / 4 for pixel, value in places)

    def __call__(self, pixel):
        return self.first + (float(pixel) - self.origin) * self.unit


class Picture:
    """Coordinates are those of the first panel."""

    def __init__(self, path):
        self.root = ElementTree.parse(path).getroot()
        self.x, self.y = Axis(self.groups("x-ticks")[0], "x"), Axis(self.groups("y-ticks")[0], "y")
        self.frames = self.root.findall(f"{SVG}rect[@class='frame']")
        left, top, width, height = (float(self.frames[0].get(name)) for name in ("x", "y", "width", "height"))
        self.x_range, self.y_range = (self.x(left), self.x(left + width)), (self.y(top + height), self.y(top))
        self.layers = {group[0].text: group for group in self.groups("layer")}

    def groups(self, name):
        return self.root.findall(f"{SVG}g[@class='{name}']")

    def text(self, name):
        return " ".join(text.text for group in self.groups(name) for text in group.iter(SVG + "text"))

    def layer(self, start):
        (group,) = [group for label, group in self.layers.items() if (label or "").startswith(start)]
        return group

    def strokes(self, start):
        return [[(self.x(x), self.y(y)) for x, y in map(str.split, part.split("L"))]
                for part in self.layer(start)[1].get("d").split("M")[1:]]

    def dots(self, start):
        return sorted((self.x(dot.get("cx")), self.y(dot.get("cy"))) for dot in self.layer(start)[1:])

    def area(self, start):
        return sum(abs(sum(a[0] * b[1] - a[1] * b[0] for a, b in zip(outline, outline[1:] + outline[:1]))) / 2
                   for outline in self.strokes(start))

    def shows(self, start, f):
        """Whether the corners of the curve and the middles of its lines are all within a pixel of the graph of f."""
        def is_near(x, y):
            values = []
            for k in range(-20, 21):
                try:
                    values.append(f(x + self.x.unit * k / 20))
                except (ValueError, ZeroDivisionError):
                    pass
            return values and min(values) - abs(self.y.unit) <= y <= max(values) + abs(self.y.unit)

        return all(is_near(*a) and is_near((a[0] + b[0]) / 2, (a[1] + b[1]) / 2) and is_near(*b)
                   for stroke in self.strokes(start) for a, b in zip(stroke, stroke[1:]))


@pytest.fixture
def draw(antideriv):
    def run(*arguments, status=0):
        antideriv(*arguments, "--plot", "p.svg", "--timeout", 200, status=status)
        return Picture("p.svg")

    return run


def test_an_integrand_with_its_antiderivative(draw):
    picture = draw("integrate", "t*cos(t)")
    assert picture.shows("integrand", lambda t: t * math.cos(t))
    assert picture.shows("antiderivative", lambda t: t * math.sin(t) + math.cos(t))
    assert not picture.shows("antiderivative", lambda t: t * math.sin(t) + math.cos(t) + 0.2)
    assert picture.text("title") == "∫ t*cos(t) dt" and picture.text("x-label") == "t"
    assert "−π/2 0 π/2 π 3π/2" in picture.text("x-ticks")
    assert picture.text("legend").startswith("integrand t*cos(t) antiderivative ")


@pytest.mark.parametrize("integrand, f, pieces", [
    ("tan(x)", math.tan, 3),
    ("1/(x^2 - 1)^2", lambda x: 1 / (x * x - 1) ** 2, 3),
    ("1/(x - cos(x))", lambda x: 1 / (x - math.cos(x)), 2),
    ("floor(x)", math.floor, 6),
    ("signum(x^3 + x - cos(x))", lambda x: math.copysign(1, x**3 + x - math.cos(x)), 2),
    ("sqrt(x^2 - 1)", lambda x: math.sqrt(x * x - 1), 2),
    ("sin(x)/x", lambda x: math.sin(x) / x, 1),
    ("(1 - cos(x/10^9))*10^18/x^2", lambda x: 0.5, 1),
])
def test_gaps_are_at_poles_and_jumps_and_where_values_are_not_real(draw, integrand, f, pieces):
    picture = draw("integrate", integrand, "--plot-x", "-3,3", "--plot-y", "-4,4",
                   status=1 if integrand == "1/(x - cos(x))" else 0)
    assert picture.x_range + picture.y_range == pytest.approx((-3, 3, -4, 4), abs=0.01)
    assert len(picture.strokes("integrand")) == pieces and picture.shows("integrand", f)


@pytest.mark.parametrize("integrand, inner, outer, peak", [
    ("exp(-(x - 50)^2)", (48, 52), (45, 55), 1),
    ("1/(x^2 + 10000)", (-200, 200), (-500, 500), 1e-4),
    ("sin(100*x)", (-0.06, 0.06), (-0.2, 0.2), 1),
    ("x*exp(-x/20)", (0, 80), (-50, 200), 20 / math.e),
    ("sqrt(9 - x^2)", (-3, 3), (-4, 4), 3),
])
def test_the_range_comes_from_the_problem(draw, integrand, inner, outer, peak):
    picture = draw("integrate", integrand)
    assert outer[0] < picture.x_range[0] <= inner[0] and inner[1] <= picture.x_range[1] < outer[1]
    assert max(y for stroke in picture.strokes("integrand") for _, y in stroke) == pytest.approx(peak, rel=0.02)


def test_curves_of_very_different_sizes_get_a_panel_each(draw):
    assert draw("integrate", "cos(100*x)").text("y-label") == "integrand antiderivative"


def test_a_complex_antiderivative_is_drawn_by_its_real_part(draw):
    picture = draw("integrate", "1/x")
    assert picture.shows("real part of the antiderivative", lambda x: math.log(abs(x)))
    assert len(picture.strokes("real part of the antiderivative")) == 2


def test_without_a_formula_the_integral_is_numeric(draw):
    picture = draw("integrate", "sin(sin(x))", status=1)

    def simpson(x):
        return x / 120 * sum(w * math.sin(math.sin(x * (k + s) / 20))
                             for k in range(20) for w, s in ((1, 0), (4, 0.5), (1, 1)))

    assert picture.shows("integral from 0, by numerical steps", simpson)


@pytest.mark.parametrize("integrand, low, high, positive, negative", [
    ("sin(x)", "0", "3*pi/2", 2, 1),
    ("sin(x)", "3*pi/2", "0", 1, 2),
    ("x*exp(-x^2)", "-inf", "inf", 0.5, 0.5),
    ("(x - 1)*exp(-x)", "0", "inf", 1 / math.e, 1 / math.e),
    ("floor(x)", "-1", "3", 3, 1),
])
def test_the_shaded_areas_are_those_of_the_integral(draw, integrand, low, high, positive, negative):
    picture = draw("integrate", integrand, "--from", low, "--to", high)
    assert picture.area("area that counts as positive") == pytest.approx(positive, rel=0.06)
    assert picture.area("area that counts as negative") == pytest.approx(negative, rel=0.06)
    assert ("∞" in picture.text("limits")) == (high == "inf")


def test_a_pole_is_cut_off_and_a_narrow_peak_is_not(draw):
    picture = draw("integrate", "1/sqrt(x)", "--from", 0, "--to", 1)
    top = picture.y_range[1]
    assert 2 < top < 10 and picture.area("area that counts as positive") == pytest.approx(2 - 1 / top, rel=0.01)
    assert draw("integrate", "exp(-10^8*(x - 1/3)^2)", "--from", 0, "--to", 1).y_range[1] > 1


def test_values_beyond_the_doubles_leave_the_frame(draw):
    picture = draw("integrate", "exp(x)", "--from", 0, "--to", 1000)
    assert max(x for stroke in picture.strokes("exp(x)") for x, _ in stroke) < 700


@pytest.mark.parametrize("assumption, holds", [
    ("a < 0", lambda a: a < 0), ("100 < a < 101", lambda a: 100 < a < 101), ("a = 7", lambda a: a == 7),
    ("noninteger(a)", lambda a: a % 1 != 0),
])
def test_sample_values_meet_the_assumptions(draw, assumption, holds):
    picture = draw("integrate", "a*x", "x", "--assume", assumption, "--plot-y", "-9,9")
    above, below = re.fullmatch(r"Drawn for a = (-?\d+)/?(\d?)\.", picture.text("note")).groups()
    a = int(above) / int(below or 1)
    assert holds(a) and picture.shows("integrand", lambda x: a * x)


def test_sample_values_meet_the_conditions_of_the_answer(draw):
    picture = draw("integrate", "exp(a*x)", "x", "--from", 0, "--to", "inf")
    assert picture.text("note") == "Drawn for a = -1. The value is then about 1."
    assert picture.text("subtitle") == "= -1/a, provided that a < 0"


def test_sample_values_do_not_make_the_integrand_vanish(draw):
    assert draw("integrate", "a*exp(I*x)", "x").shows("real part of the integrand", lambda x: 2 * math.cos(x))


def test_a_direction_field_with_the_particular_solution(draw):
    picture = draw("ode", "y' = x - y", "y(0) = 1")
    assert picture.shows("y = ", lambda x: x - 1 + 2 * math.exp(-x))
    assert picture.dots("initial point")[0] == pytest.approx((0, 1), abs=0.01)
    dashes = [dash for dash in picture.strokes("direction field") if len(dash) == 2]
    assert len(dashes) > 300
    scale = abs(picture.x.unit / picture.y.unit)
    for (x0, y0), (x1, y1) in dashes:
        slope = (x0 + x1 - y0 - y1) / 2
        assert math.atan2((y1 - y0) * scale, x1 - x0) == pytest.approx(math.atan(slope * scale), abs=0.03)
    others = picture.strokes("other solutions")
    assert len(others) >= 6
    for stroke in others:
        (x0, y0), (x1, y1) = stroke[0], stroke[-1]
        assert y1 == pytest.approx(x1 - 1 + (y0 - x0 + 1) * math.exp(x0 - x1), abs=0.1)


def test_a_solution_ends_with_its_interval(draw):
    picture = draw("ode", "y' = 1 + y^2", "y(0) = 0", "--plot-x", "-5,5")
    (stroke,) = picture.strokes("y = tan(x)")
    assert all(abs(x) < math.pi / 2 for x, _ in stroke) and picture.shows("y = tan(x)", math.tan)


def test_numerical_curves_stay_on_their_branch(draw):
    for stroke in draw("ode", "y' = sqrt(y)").strokes("other solutions"):
        assert all(a[1] <= b[1] for a, b in zip(stroke, stroke[1:]))


def test_a_numerical_solution_stays_at_its_equilibrium(draw):
    picture = draw("ode", "y'' = cos(y) - y - 2*y'", "y(0) = 0", "y'(0) = 0", "--plot-x", "0,2000", status=1)
    (stroke,) = picture.strokes("y by numerical steps")
    assert stroke[-1][0] > 1999 and all(y == pytest.approx(0.739, abs=0.005) for x, y in stroke if x > 20)


def test_a_series_is_drawn_beside_the_solution(draw):
    picture = draw("ode", "y' = y", "y(0) = 1", "--series", 2)
    assert picture.shows("series", lambda x: 1 + x + x * x / 2) and picture.shows("y by numerical steps", math.exp)


def test_curves_of_higher_order(draw):
    picture = draw("ode", "y'' + y = 0")
    assert picture.shows("C1 = 1, C2 = 0", math.cos) and picture.shows("C1 = 0, C2 = 1", math.sin)
    picture = draw("ode", "y'' = dirac_delta(x - 1)", "y(0) = 0", "y(2) = 0")
    assert picture.shows("y = ", lambda x: (abs(x - 1) - 1) / 2)
    assert sum(picture.dots("boundary points"), ()) == pytest.approx((0, 0, 2, 0), abs=0.01)


def test_a_phase_portrait(draw):
    picture = draw("ode", "u' = u*(1 - v); v' = v*(u - 1); u(0) = 2; v(0) = 1", status=1)
    assert (picture.text("x-label"), picture.text("y-label")) == ("u", "v")
    assert sum(picture.dots("equilibria"), ()) == pytest.approx((0, 0, 1, 1), abs=0.01)
    (orbit,) = picture.strokes("the solution")
    assert all(u - math.log(u) + v - math.log(v) == pytest.approx(3 - math.log(2), abs=0.01) for u, v in orbit)
    assert orbit[0] == pytest.approx((2, 1), abs=0.01) and orbit[1][1] > 1 and min(v for _, v in orbit) < 0.5
    assert all(min(abs(u), abs(v)) < 0.01 for stroke in picture.strokes("separatrices") for u, v in stroke)


def test_an_epidemic_has_a_line_of_equilibria(draw):
    picture = draw("ode", "s' = -s*u/2000; u' = s*u/2000 - u/10; s(0) = 999; u(0) = 1", status=1)
    assert "equilibria" not in picture.layers and "separatrices" not in picture.layers
    line = sum(picture.strokes("curves of equilibria"), [])
    assert all(abs(u) < 1 for _, u in line) and min(line)[0] < 0 and max(line)[0] > 1000
    (orbit,) = picture.strokes("the solution")
    assert max(u for _, u in orbit) == pytest.approx(800 + 200 * math.log(200 / 999), abs=2)


def test_orbits_stay_at_rest_on_a_curve_of_equilibria(draw):
    picture = draw("ode", "x' = 1 - x^2 - y^2; y' = x*(1 - x^2 - y^2)/3", status=1)
    assert all(math.hypot(*point) == pytest.approx(1, abs=0.01) for point in sum(picture.strokes("curves of"), []))
    for orbit in picture.strokes("orbits"):
        levels = [y - x * x / 6 for x, y in orbit]
        assert max(levels) - min(levels) < 0.02


def test_a_beat_is_shown_whole(draw):
    assert draw("ode", "y'' + y = cos(11*t/10)", "y(0) = 0", "y'(0) = 0").x_range[1] > 20 * math.pi


def test_other_systems_are_drawn_against_time(draw):
    picture = draw("ode", "x' = y; y' = t; x(0) = 0; y(0) = 1")
    assert picture.shows("x = ", lambda t: t + t**3 / 6) and picture.shows("y = ", lambda t: 1 + t * t / 2)


def test_text_stays_text_and_within_the_picture(draw):
    picture = draw("integrate", "piecewise([1, x < 0], [x, x > 0])")
    assert "x < 0" in picture.text("title") and "x > 0" in picture.text("legend")
    picture = draw("integrate", " + ".join(f"sin({k}*x)" for k in range(1, 40)))
    assert picture.text("title").endswith("…") and all(len(text.text) < 100 for text in picture.root.iter(SVG + "text"))


@pytest.mark.parametrize("problem, answer, reason", [
    (["integrate", "f(x)*f'(x)"], "f(x)^2/2", "the arbitrary function f(x) has no values"),
    (["integrate", "x", "--from", 1, "--to", 1], "0", "the limits are too close together"),
    (["ode", "y'' + y = 0", "y(0) = I", "y'(0) = 0"], "y = I*cos(x)", "no explicit real formula"),
])
def test_a_picture_that_cannot_be_drawn_loses_nothing(antideriv, problem, answer, reason):
    Path("p.svg").write_text("old")
    done = antideriv(*problem, "--plot", "p.svg", status=1)
    assert done.stdout == answer + "\n" and "no picture: " in done.stderr and reason in done.stderr
    assert Path("p.svg").read_text() == "old"


def test_a_file_that_cannot_be_written_leaves_one_json_object(antideriv):
    done = antideriv("integrate", "x", "--format", "json", "--plot", "missing/p.svg", status=2)
    assert json.loads(done.stdout)["answer"] == "x^2/2" and "missing/p.svg" in done.stderr


@pytest.mark.parametrize("options, message", [
    (["--plot", "p.png"], "the name of an SVG file"),
    (["--plot-x", "0,1"], "--plot-x needs --plot"),
    (["--plot", "p.svg", "--plot-y", "1"], "--plot-y takes two ends"),
    (["--plot", "p.svg", "--plot-x", "1,0"], "in --plot-x: the range from 1 to 0 must rise"),
    (["--plot", "p.svg", "--plot-x", "0,a"], "needs real numbers"),
    (["--plot", "p.svg", "--plot-x", "0,inf"], "needs real numbers"),
    (["--plot", "./rules", "--rules", "rules"], "a rule file"),
])
def test_bad_options_are_refused_before_solving(antideriv, options, message):
    Path("rules").write_text("a: 1$\n")
    done = antideriv("integrate", "x", *options, status=2)
    assert message in done.stderr and not done.stdout
    assert [path.name for path in Path().iterdir()] == ["rules"] and Path("rules").read_text() == "a: 1$\n"


def test_the_picture_in_the_readme_is_current(draw):
    problem = re.search(r'\$ antideriv ode "(.*)" "(.*)" --plot plot.svg', (ROOT / "README.md").read_text()).groups()
    fresh, stored = draw("ode", *problem), Picture(ROOT / "docs/plot.svg")
    assert list(fresh.root.itertext()) == list(stored.root.itertext())
    assert fresh.x_range + fresh.y_range == pytest.approx(stored.x_range + stored.y_range, abs=0.01)
