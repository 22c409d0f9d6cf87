// Meijer's G-function.
#include <algorithm>
#include <cmath>

#include "context/budget.hpp"
#include "functions/enclosure.hpp"

#include ANTIDERIV_ARB_HEADER(acb_hypgeom.h)
#include ANTIDERIV_ARB_HEADER(acb_poly.h)

namespace antideriv::functions {
namespace {

MaybeExpr meijer_value(Operands a) {
    if (!std::all_of(a.begin(), a.end() - 1, [](const Expr& group) { return group.is(Fn::list); })) {
        throw Error(Error::Cause::input, "meijer_g takes four lists of parameters and an argument");
    }
    return std::nullopt;
}

/// z G' = b1 G - G(b1 + 1) = (a1 - 1) G + G(a1 - 1)
MaybeExpr meijer_partial(Operands a, std::size_t index) {
    const std::size_t group = a[2].operands().empty() ? 0 : 2;
    if (index != 4 || a[group].operands().empty()) return std::nullopt;
    const int step = group == 2 ? 1 : -1;
    Exprs parameters(a[group].operands().begin(), a[group].operands().end());
    parameters[0] += step;
    Exprs shifted(a.begin(), a.end());
    shifted[group] = list(parameters);
    return ((group == 2 ? a[2][0] : parameters[0]) * call(Fn::meijer_g, a) - step * call(Fn::meijer_g, shifted)) / a[4];
}

/// A truncated power series in a small shift of the parameters.
class Jet {
public:
    Jet(const Enclosure& value, const Enclosure& slope = 0) {
        acb_poly_init(&series_);
        acb_poly_set_coeff_acb(&series_, 0, raw(value.ball));
        acb_poly_set_coeff_acb(&series_, 1, raw(slope.ball));
    }
    Jet(Jet&& other) noexcept : Jet(0) { acb_poly_swap(&series_, &other.series_); }
    Jet(const Jet&) = delete;
    Jet& operator=(const Jet&) = delete;
    Jet& operator=(Jet&&) = delete;
    ~Jet() { acb_poly_clear(&series_); }
    acb_poly_struct* get() { return &series_; }

private:
    acb_poly_struct series_{};
};

// The series of a sine has only 53 bits in FLINT 3.1. So it is written out here, and Arb gets no series of gamma so far
// to the left that it would reflect it.

/// sin(pi (x + slope epsilon))
Jet sine_of_pi(const Enclosure& x, double slope, long length) {
    Jet sine(0);
    Enclosure weight(Ball(1.0), x.precision);
    for (long k = 0; k < length; ++k) {
        acb_poly_set_coeff_acb(sine.get(), k,
                               raw((weight * in_arb<acb_sin_pi>(x + 0.5 * static_cast<double>(k))).ball));
        weight = weight * Enclosure::pi(x.precision) * slope / static_cast<double>(k + 1);
    }
    return sine;
}

long steps_past_reflection(const acb_poly_struct* x, long length) {
    constexpr double leftmost = -4;
    Ball start;
    acb_poly_get_coeff_acb(raw(start), x, 0);
    return length > 1 && start.real() < leftmost ? std::lround(-start.real()) : 0;
}

/// 1/gamma(x) = (x)_n/gamma(x + n)
void rgamma_series(acb_poly_struct* result, const acb_poly_struct* x, long length, long precision) {
    const long steps = steps_past_reflection(x, length);
    checkpoint(steps);
    Jet rising(1);
    acb_poly_rising_ui_series(rising.get(), x, steps, length, precision);
    acb_poly_add_si(result, x, steps, precision);
    acb_poly_rgamma_series(result, result, length, precision);
    acb_poly_mullow(result, result, rising.get(), length, precision);
}

void gamma_series(acb_poly_struct* result, const acb_poly_struct* x, long length, long precision) {
    if (steps_past_reflection(x, length) == 0) return acb_poly_gamma_series(result, x, length, precision);
    rgamma_series(result, x, length, precision);
    acb_poly_inv_series(result, result, length, precision);
}

/// The sum over k of z^k times the product of the (upper)_k over the product of the gamma(lower + k).
Jet regularised_sum(std::vector<Jet> upper, std::vector<Jet> lower, Jet z, long length, long precision) {
    const auto multiply = [&](Jet& a, Jet& b) { acb_poly_mullow(a.get(), a.get(), b.get(), length, precision); };
    Jet total(0), weight(1);
    while (std::ranges::any_of(lower, [&](Jet& b) { return steps_past_reflection(b.get(), length) > 0; })) {
        Jet term(1), factor(0);
        multiply(term, weight);
        for (Jet& b : lower) {
            rgamma_series(factor.get(), b.get(), length, precision);
            multiply(term, factor);
            acb_poly_add_si(b.get(), b.get(), 1, precision);
        }
        acb_poly_add(total.get(), total.get(), term.get(), precision);
        multiply(weight, z);
        for (Jet& a : upper) {
            multiply(weight, a);
            acb_poly_add_si(a.get(), a.get(), 1, precision);
        }
    }
    Jet rest(0);
    acb_hypgeom_pfq_series_direct(rest.get(), upper.empty() ? nullptr : upper[0].get(), std::ssize(upper),
                                  lower[0].get(), std::ssize(lower), z.get(), 1, -1, length, precision);
    multiply(rest, weight);
    acb_poly_add(total.get(), total.get(), rest.get(), precision);
    return total;
}

/// Slater's sum over the poles of gamma(b_h - s), h < m, for p <= q (DLMF 16.17.2). Where two of these b differ by an
/// integer, b_h is shifted by h*epsilon, and the sum's constant term is taken.
struct SlaterSum {
    std::vector<Enclosure> a, b;
    std::size_t n, m;
    Operands exact_b;
    Enclosure z, log_z;

    bool collide(std::size_t j, std::size_t h) const {
        return j != h && ((b[j] - b[h]).is_integer() || multiply_out(exact_b[j] - exact_b[h]).is_integer());
    }

    Enclosure term(std::size_t h) const {
        const long precision = z.precision;
        long length = 1;
        for (std::size_t j = 0; j < m; ++j) length += collide(j, h) ? 1 : 0;
        const auto shift = [&](std::size_t j) { return j < m ? static_cast<double>(j) : 0; };
        Jet total(1);
        const auto multiply = [&](auto function, Jet factor) {
            function(factor.get(), factor.get(), length, precision);
            acb_poly_mullow(total.get(), total.get(), factor.get(), length, precision);
        };
        multiply(acb_poly_exp_series, {b[h] * log_z, shift(h) * log_z});
        std::vector<Jet> upper, lower;
        for (std::size_t j = 0; j < a.size(); ++j) {
            upper.emplace_back(1 + b[h] - a[j], shift(h));
            j < n ? multiply(gamma_series, {1 + b[h] - a[j], shift(h)})
                  : multiply(rgamma_series, {a[j] - b[h], -shift(h)});
        }
        for (std::size_t j = 0; j < b.size(); ++j) {
            Enclosure gap = b[j] - b[h];
            if (j == h || (j < m && collide(j, h))) gap.ball = Ball(std::round(gap.ball.real()));
            lower.emplace_back(1 - gap, shift(h) - shift(j));
            if (j >= m || j == h) continue;
            Jet sine = sine_of_pi(gap, shift(j) - shift(h), length + 1);
            if (collide(j, h)) acb_poly_shift_right(sine.get(), sine.get(), 1);
            acb_poly_scalar_div(sine.get(), sine.get(), raw(Enclosure::pi(precision).ball), precision);
            multiply(acb_poly_inv_series, std::move(sine));
        }
        const Enclosure argument = (a.size() + m + n) % 2 == 0 ? z : -z;
        Jet series = regularised_sum(std::move(upper), std::move(lower), argument, length, precision);
        acb_poly_mullow(total.get(), total.get(), series.get(), length, precision);
        Enclosure value = z;
        acb_poly_get_coeff_acb(raw(value.ball), total.get(), length - 1);
        return value;
    }
};

/// G(z; a; b) = G(1/z; 1 - b; 1 - a) serves for p > q, and for p = q outside the unit circle.
void meijer_ball(Ball& value, Balls balls, const Expr& call, long precision) {
    constexpr double farthest = 500;
    const auto count = [&](std::size_t group) { return call[group].operands().size(); };
    const std::size_t p = count(0) + count(1), q = count(2) + count(3);
    const bool inverts = p > q || (p == q && balls.back().magnitude() > 1);
    Enclosure z(balls.back(), precision);
    const double size = (inverts ? 1 / z : z).ball.magnitude();
    const double excess = std::abs(static_cast<double>(p) - static_cast<double>(q));
    const double growth = p == q ? 0 : excess * std::pow(size, 1 / excess);  // The logarithm of the largest term.
    if (z.crosses_cut() || !(growth < farthest) || (p == q && size >= 1)) return acb_indeterminate(raw(value));
    z = z.with_more_bits(static_cast<long>(3 * growth));
    const Enclosure log_z = in_arb<acb_log>(z);
    SlaterSum slater{{},
                     {},
                     count(inverts ? 2 : 0),
                     count(inverts ? 0 : 2),
                     call[inverts ? 0 : 2].operands(),
                     inverts ? 1 / z : z,
                     inverts ? -log_z : log_z};
    for (std::size_t i = 0; i < p + q; ++i) {
        const Enclosure parameter(balls[i], z.precision);
        if (parameter.ball.magnitude() > largest_evaluated_degree) return acb_indeterminate(raw(value));
        ((i < p) != inverts ? slater.a : slater.b).push_back(inverts ? 1 - parameter : parameter);
    }
    Enclosure total;
    for (std::size_t h = 0; h < slater.m; ++h) total = total + slater.term(h);
    value = total.ball;
}

Exprs meijer_singularities(Operands a) {
    const bool is_balanced =
        a[0].operands().size() + a[1].operands().size() == a[2].operands().size() + a[3].operands().size();
    return is_balanced ? Exprs{a[4], a[4] - 1, a[4] + 1} : Exprs{a[4]};
}

}  // namespace

Entries meijer() {
    constexpr auto hyper = FunctionClass::hypergeometric;
    using enum Analyticity;
    using enum Symmetry;
    // clang-format off
    return {
        {Fn::meijer_g, "meijer_g", "", "", "meijerg", "G", "", 5, 5, hyper, none, branch_cut, meijer_value,
         meijer_partial, meijer_ball,
         {.family = Family::meijer, .singularities = meijer_singularities}},
    };
    // clang-format on
}

}  // namespace antideriv::functions
