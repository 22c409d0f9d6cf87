"""python3 example.py"""

import antideriv

print(antideriv.integrate("2*x*cos(x^2)", timeout=60))

area = antideriv.try_integrate("exp(-a*x)", ("x", 0, "inf"), timeout=60)
print(area.answer, "provided that", " and ".join(map(str, area.conditions)))

for solution in antideriv.solve_ode("y'' + y = 0", {"y(0)": 0, "y'(0)": 1}, timeout=60):
    print(solution)

print(antideriv.check_integral("x^2/2", "abs(x)", timeout=60).verdict)
