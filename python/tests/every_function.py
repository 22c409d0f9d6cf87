"""A call of each built-in function that has values, and the shapes that other systems are apt to simplify."""
UNARY = """log sin cos tan cot sec csc sinh cosh tanh coth sech csch asin acos atan acot asec acsc asinh acosh atanh
acoth asech acsch abs signum unit_step floor ceiling erf erfc erfi fresnel_s fresnel_c expintegral_ei expintegral_li
expintegral_si expintegral_ci expintegral_shi expintegral_chi gamma log_gamma factorial zeta lambert_w elliptic_kc
elliptic_ec airy_ai airy_bi airy_dai airy_dbi sinc barnes_g""".split()
WITH_ORDER = """atan2 expintegral_e gamma_incomplete gamma_incomplete_lower bessel_j bessel_y bessel_i bessel_k hankel_1
hankel_2 struve_h struve_l legendre_p legendre_q beta binomial pochhammer parabolic_cylinder_d hermite laguerre
chebyshev_t chebyshev_u zeta polylog carlson_rc""".split()
WITH_TWO_ORDERS = """kummer_m kummer_u beta_incomplete whittaker_m whittaker_w gen_laguerre ultraspherical
assoc_legendre_p assoc_legendre_q carlson_rd carlson_rf carlson_rg""".split()
ELLIPTIC = ["elliptic_f", "elliptic_e", *("jacobi_" + pq for pq in "am sn cn dn ns nc nd sc sd cs cd ds dc".split())]

CALLS = [
    *(f"{f}(x)" for f in UNARY),
    *(f"{f}({order}, x)" for f in WITH_ORDER for order in ("a", "2/5")),
    *(f"{f}({orders}, x)" for f in WITH_TWO_ORDERS for orders in ("a, b", "n, 2/7")),
    *(f"{f}(x, b)" for f in ELLIPTIC),
    *(f"{f}(n, x)" for f in ("polylog", "zeta", "expintegral_e", "bessel_y", "bessel_k", "legendre_p",
                             "hermite", "laguerre", "chebyshev_t", "chebyshev_u")),
    *(f"weierstrass_{f}(x, a, b)" for f in ("p", "p_prime", "zeta", "sigma")),
    "polygamma(0, x)", "polygamma(1, abs(x))", "polygamma(2, x)", "polygamma(n, abs(x))", "legendre_q(n, x)",
    "polygamma(-2, abs(x))", "polygamma(-3, abs(x))", "polylog(2, x)", "zeta(3, x)",
    "legendre_q(2, x)", "assoc_legendre_p(n, 1, x)", "assoc_legendre_p(3, 1, x)", "assoc_legendre_q(2, 1, x)",
    "kummer_u(a, 2, x)", "kummer_u(-2, b, x)", "jacobi_p(n, a, b, x)", "jacobi_p(2/5, a, b, x)",
    "bernpoly(x, n)", "eulerpoly(x, n)", "lerch_phi(x/3, 2, a)", "elliptic_pi(a/3, x, b)", "carlson_rj(a, b, 2, x)",
    "hypergeometric([a, b], [5/2], x)", "hypergeometric([], [a], x)", "appell_f1(a, b, 1/2, 2, x/4, x/5)",
    "meijer_g([a], [], [b, 0], [], x)", "unit_step(n - 3)", "signum(n - 3)",
    "piecewise([x^2, x < 0 and a > 0], [3, integer(n) and x > 1], [x, true])", "piecewise([1, n = 3], [2, n != 3])",
    "rootsum(t^5 + a*t + 3, t, t*exp(x*t))",
]
BRANCHES = """x^(1/3) x^(-2/3) x^(1/6)*(x-3)^(1/6) (-x)^(1/3) (-x^3)^(1/3) (x^3)^(1/3) (x^2)^(1/3) (-1)^(1/3)*x
(-1)^(2/5) (-1)^(1/4)*x x^(n/9) (x^3)^a (1/x)^a sqrt(x^3) sqrt(1/x) sqrt(-1/x) sqrt(a/x) sqrt(-a/x) sqrt(x/(x-3))
sqrt(1/(x*(x-3))) sqrt(x^3*(x-3)^3) sqrt((x^2+1)/x) sqrt(-x^2) sqrt(log(x)^2) sqrt(-sqrt(x)) sqrt((x-3)*sqrt(x))
sqrt(exp(3*I*x)) (I*x)^(1/3) sqrt(I*x) (-I*x)^a log(x^2) log(x^3) log(1/x) log(x^n) log(-x^3) log(a*x^2) log(sqrt(x))
log(exp(3*I*x)) log(-1/x) exp(x)*x^(1/3) x^(a+1/3) abs(sqrt(x)) signum(sqrt(x)) abs(x+I) sqrt(1+sqrt(x))*sqrt(-1-x^2)
atan(I*x) asinh(I*x) acot(I*x) asin(1/x) log(-x) (x^a)^b sqrt(tan(x)^3) sqrt(sec(x)^2) sqrt(x^4)""".split()
POINTS = [{"x": x, "a": "11/16", "b": "5/16", "n": "3"} for x in ("3/7", "-3/7", "13/7", "-13/7")]
