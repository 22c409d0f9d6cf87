#!/usr/bin/python3
"""Reads lines of "integrand, variable[, low, high]", and prints the microseconds and SymPy's integral."""
import sys
import time

import sympy


def reply(request: str) -> str:
    if not request or request.startswith("@@"):
        return request
    integrand, *variable_and_limits = sympy.sympify(request)
    start = time.perf_counter()
    answer = sympy.integrate(integrand, variable_and_limits, conds="none")
    return f"@@answer {1e6 * (time.perf_counter() - start):.0f} {answer}"


for line in sys.stdin:
    try:
        print(reply(line.strip()), flush=True)
    except (Exception, KeyboardInterrupt) as error:
        print(repr(error), flush=True)
