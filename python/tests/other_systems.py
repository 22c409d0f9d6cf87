"""The values that Maxima, SymPy and a C compiler find in what is printed for them.

A case is a formula and a point, which maps names to fractions as text. A value is None where there is no number.
"""
import cmath
import re
import subprocess
import warnings

import sympy

import antideriv as ad


def printed(formula, format):
    """The text and its caveats."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        return ad.Formula(formula).to(format), [str(warning.message) for warning in caught]


def finite(value):
    return value if cmath.isfinite(value) else None


def our_value(formula, point):
    equations = ", ".join(f"{name} = {value}" for name, value in point.items())
    try:
        ours = ad._native.convert(formula, "maxima", False)[0]
        (text,) = ad.evaluate(f"float(subst([{equations}], {ours}))", syntax="maxima")
        return finite(complex(re.sub(r"\*?%i", "j", text.strip('"')).replace(" ", "")))
    except (ad.Error, ValueError):
        return None


# Numbers are made from the leaves up, after Maxima has simplified the exact formula in its usual way.
MAXIMA_START = """display2d: false$ linel: 10000$ ratprint: false$ errormsg: false$ orthopoly_returns_intervals: false$
roots_of(p, t) := map(rhs, allroots(expand(%i*p)))$
area(f, t, low, high) := quad_qags(f, t, float(low), float(high))[1]$
at_point(point_, e_) := ev(subst([rootsof = roots_of, nounify(integrate) = area], subst(point_, e_)), eval, lsum)$
inward(e) := block([inflag: true], if numberp(e) then e elseif e = %catalan then 0.915965594177219
  elseif atom(e) then float(e) elseif listp(e) then map(inward, e)
  elseif op(e) = "^" and inpart(e, 1) = %e then float(rectform(exp(inward(inpart(e, 2)))))
  elseif op(e) = "+" or op(e) = "*" then expand(apply(op(e), map(inward, args(e))))
  else block([v: apply(op(e), map(inward, args(e)))], if op(e) # "^" then v: apply(op(e), float(map(inward, args(e)))),
             expand(float(rectform(v)))))$
show(i, v) := if numberp(realpart(v)) and numberp(imagpart(v)) then
  print("value", i, string(float(realpart(v))), string(float(imagpart(v))))$
"""


def in_maxima(cases):
    script = MAXIMA_START
    for i, (formula, point) in enumerate(cases):
        text = printed(formula, "maxima")[0]
        equations = "[" + ",".join(f"{printed(chr(39) + n, 'maxima')[0]}={v}" for n, v in point.items()) + "]"
        script += f"errcatch(show({i}, inward(at_point({equations}, {text}))))$\n"
    output = subprocess.check_output(["maxima", "--very-quiet"], input=script, text=True, timeout=600)
    assert "incorrect syntax" not in output
    values = [None] * len(cases)
    for i, real, imaginary in re.findall(r"^value (\d+) (\S+) (\S+)", output, re.M):
        values[int(i)] = complex(float(real), float(imaginary))
    return values


def sympy_value(e, point):
    try:
        exact = e.subs({sympy.Symbol(name): sympy.Rational(value) for name, value in point.items()})
        exact = exact.replace(sympy.RootSum, lambda p, f, t: sum(map(f, sympy.Poly(p, t).nroots(30))))
        return finite(complex(exact.evalf(20)))
    except (TypeError, ValueError, ArithmeticError):
        return None


def in_sympy(cases):
    read = {formula: sympy.sympify(printed(formula, "sympy")[0]) for formula in dict(cases)}
    return [sympy_value(read[formula], point) for formula, point in cases]


def in_c(cases, folder):
    """A formula with a function that C lacks is passed over."""
    source = "#include <stdio.h>\n#include <tgmath.h>\n"
    source += 'void show(int i, double complex v) { printf("%d %.17g %.17g\\n", i, creal(v), cimag(v)); }\n'
    source += "int main(void) {\n"
    for i, (formula, point) in enumerate(cases):
        text, caveats = printed(formula, "c")
        if any("no equivalent" in caveat or "do not take" in caveat for caveat in caveats):
            continue
        names = "".join(f"double {printed(chr(39) + n, 'c')[0]} = 1.0*{v}; " for n, v in point.items())
        source += f"{{ {names}show({i}, {text}); }}\n"
    (folder / "values.c").write_text(source + "}\n")
    subprocess.run(["cc", "-std=c99", folder / "values.c", "-o", folder / "values", "-lm"], check=True)
    values = [None] * len(cases)
    for line in subprocess.check_output([folder / "values"], text=True).splitlines():
        i, real, imaginary = line.split()
        values[int(i)] = finite(complex(float(real), float(imaginary)))
    return values


def differences(cases, ours, theirs, tolerance=1e-6):
    return [(*case, our, their) for case, our, their in zip(cases, ours, theirs)
            if our is not None and their is not None and abs(our - their) > tolerance * max(1, abs(our))]
