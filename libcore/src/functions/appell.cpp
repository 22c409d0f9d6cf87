#include "functions/appell.hpp"

#include <algorithm>
#include <cmath>
#include <complex>

#include "context/budget.hpp"
#include "numeric/arb.hpp"

#include ANTIDERIV_ARB_HEADER(acb_calc.h)
#include ANTIDERIV_ARB_HEADER(acb_poly.h)

namespace antideriv::functions {
namespace {

struct Arguments {
    acb_srcptr a, b1, b2, c, x, y;
};

constexpr double largest_series_radius = 0.95;
constexpr double largest_parameter = 200;
constexpr long guard_bits = 32;

class Series {
public:
    Series() { acb_poly_init(poly_); }
    ~Series() { acb_poly_clear(poly_); }
    Series(const Series&) = delete;
    Series& operator=(const Series&) = delete;
    acb_poly_struct* get() { return poly_; }

private:
    acb_poly_t poly_;
};

/// (1 - x t)^-b, to the given number of terms in t.
void binomial_series(Series& series, acb_srcptr b, acb_srcptr x, long terms, long precision) {
    Ball term(1.0), factor;
    for (long n = 0; n < terms; ++n) {
        acb_poly_set_coeff_acb(series.get(), n, raw(term));
        acb_add_ui(raw(factor), b, n, precision);
        acb_mul(raw(factor), raw(factor), x, precision);
        acb_mul(raw(term), raw(term), raw(factor), precision);
        acb_div_ui(raw(term), raw(term), n + 1, precision);
    }
}

double magnitude(acb_srcptr z) { return reinterpret_cast<const Ball*>(z)->magnitude(); }

/// The sum of (a)_n/(c)_n g_n, where g_n is the coefficient of t^n in (1 - x t)^-b1 (1 - y t)^-b2.
/// With r = max(|x|, |y|) and B = |b1| + |b2|, |g_n| is at most (B)_n r^n/n!, which bounds the tail.
void sum_series(Ball& value, const Arguments& p, long precision) {
    const double r = std::max({magnitude(p.x), magnitude(p.y), 1e-3});
    const double a = magnitude(p.a), c = magnitude(p.c), b = magnitude(p.b1) + magnitude(p.b2) + 1;
    const auto ratio_bound = [&](double n) { return r * (n + a) / (n - c) * (n + b) / (n + 1); };
    const double largest_ratio = (1 + r) / 2;
    long terms = 0;
    double log_majorant = 0;  // Of (B)_n r^n/n!, in bits.
    for (double n = 0; n <= c || ratio_bound(n) > largest_ratio || log_majorant > -static_cast<double>(precision);
         n = static_cast<double>(++terms)) {
        log_majorant += std::log2(r * (n + b) / (n + 1));
    }
    checkpoint(terms * 50);

    Series g, other;
    binomial_series(g, p.b1, p.x, terms, precision);
    binomial_series(other, p.b2, p.y, terms, precision);
    acb_poly_mullow(g.get(), g.get(), other.get(), terms, precision);
    Ball weight(1.0), factor;
    acb_zero(raw(value));
    for (long n = 0; n < terms; ++n) {
        acb_poly_get_coeff_acb(raw(factor), g.get(), n);
        acb_addmul(raw(value), raw(weight), raw(factor), precision);
        acb_add_ui(raw(factor), p.a, n, precision);
        acb_mul(raw(weight), raw(weight), raw(factor), precision);
        acb_add_ui(raw(factor), p.c, n, precision);
        acb_div(raw(weight), raw(weight), raw(factor), precision);
    }
    const bool real = value.is_real();
    acb_mul_2exp_si(raw(weight), raw(weight), std::lround(log_majorant - std::log2(1 - largest_ratio)) + 2);
    acb_abs(acb_realref(raw(factor)), raw(weight), precision);
    arb_add_error(acb_realref(raw(value)), acb_realref(raw(factor)));
    if (!real) arb_add_error(acb_imagref(raw(value)), acb_realref(raw(factor)));
}

/// t^(a-1) (1 - x t)^-b1 (1 - y t)^-b2, in the form that Arb's quadrature calls.
/// The path may end on the cut of a power; that factor is then taken from above, as exp(-%pi*%i*b) (x t - 1)^-b.
struct EulerIntegrand {
    Arguments p;

    static bool is_on_cut(acb_srcptr z) { return acb_is_real(z) != 0 && arf_cmp_si(arb_midref(acb_realref(z)), 1) > 0; }

    /// For z on the cut, 1 - z t is in the upper half-plane on the path: turn it by -%i, away from the cut of log.
    static void add_logarithm(Ball& total, acb_srcptr b, acb_srcptr z, acb_srcptr t, int analytic, long precision) {
        Ball base(1.0);
        acb_submul(raw(base), z, t, precision);
        if (is_on_cut(z)) acb_div_onei(raw(base), raw(base));
        acb_log_analytic(raw(base), raw(base), analytic, precision);
        if (is_on_cut(z)) {
            Ball quarter_turn;
            arb_const_pi(acb_imagref(raw(quarter_turn)), precision);
            acb_mul_2exp_si(raw(quarter_turn), raw(quarter_turn), -1);
            acb_add(raw(base), raw(base), raw(quarter_turn), precision);
        }
        acb_submul(raw(total), b, raw(base), precision);
    }

    static int at(acb_ptr value, acb_srcptr t, void* self, slong order, slong precision) {
        const Arguments& p = static_cast<const EulerIntegrand*>(self)->p;
        const int analytic = order != 0 ? 1 : 0;
        Ball total;
        acb_log_analytic(value, t, analytic, precision);
        acb_sub_ui(raw(total), p.a, 1, precision);
        acb_mul(raw(total), raw(total), value, precision);
        add_logarithm(total, p.b1, p.x, t, analytic, precision);
        add_logarithm(total, p.b2, p.y, t, analytic, precision);
        acb_exp(value, raw(total), precision);
        return 0;
    }
};

/// How far below the real axis the path may dip at t = 1/2 without sweeping over a singularity 1/z.
double depth_of_detour(const Arguments& p) {
    if (!EulerIntegrand::is_on_cut(p.x) && !EulerIntegrand::is_on_cut(p.y)) return 0;
    double depth = 0.25;
    for (acb_srcptr z : {p.x, p.y}) {
        const Ball& ball = *reinterpret_cast<const Ball*>(z);
        const std::complex<double> singularity = 1.0 / std::complex<double>(ball.real(), ball.imaginary());
        if (ball.imaginary() > 0 && singularity.real() > 0) depth = std::min(depth, -singularity.imag() / 4);
    }
    return depth;
}

/// a * the integral of Euler's integrand from 0 to 1: by the series up to `start`, and then by quadrature.
void euler_integral(Ball& value, const Arguments& p, long precision) {
    const Ball start(std::exp2(-std::ceil(std::log2(std::max(magnitude(p.x), magnitude(p.y)))) - 3));
    Ball x, y, part;
    acb_mul(raw(x), p.x, raw(start), precision);
    acb_mul(raw(y), p.y, raw(start), precision);
    sum_series(value, {p.a, p.b1, p.b2, p.c, raw(x), raw(y)}, precision);
    acb_pow(raw(part), raw(start), p.a, precision);
    acb_mul(raw(value), raw(value), raw(part), precision);

    EulerIntegrand integrand{p};
    const Ball path[] = {start, Ball(0.5, -depth_of_detour(p)), Ball(1.0)};
    acb_calc_integrate_opt_t options;
    acb_calc_integrate_opt_init(options);
    options->eval_limit = 100 * precision;
    const mag_t no_absolute_tolerance = {};
    for (const int leg : {0, 1}) {
        checkpoint(200 * precision);
        acb_calc_integrate(raw(part), EulerIntegrand::at, &integrand, raw(path[leg]), raw(path[leg + 1]),
                           precision - 3 * guard_bits / 2, no_absolute_tolerance, options, precision);
        acb_addmul(raw(value), p.a, raw(part), precision);
    }
}

}  // namespace

void evaluate_appell_f1(Ball& value, std::span<const Ball> a, bool c_is_a_plus_one, long precision) {
    const Arguments p{raw(a[0]), raw(a[1]), raw(a[2]), raw(a[3]), raw(a[4]), raw(a[5])};
    const double radius = std::max(a[4].magnitude(), a[5].magnitude());
    const bool moderate =
        std::all_of(a.begin(), a.end(), [](const Ball& b) { return b.is_finite(); }) &&
        std::all_of(a.begin(), a.begin() + 4, [](const Ball& b) { return b.magnitude() < largest_parameter; }) &&
        std::isfinite(radius);
    if (moderate && radius < (c_is_a_plus_one ? 0.7 : largest_series_radius)) {
        sum_series(value, p, precision + guard_bits);
    } else if (moderate && c_is_a_plus_one) {
        euler_integral(value, p, precision + guard_bits);
    } else {
        acb_indeterminate(raw(value));
    }
}

}  // namespace antideriv::functions
