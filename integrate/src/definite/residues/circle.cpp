// With z = exp(%i w x), the mean over a period is the constant term of a Laurent series on the unit circle.
#include <algorithm>

#include "algebraic_numbers/roots.hpp"
#include "antideriv/algebra.hpp"
#include "complex_plane/cartesian.hpp"
#include "complex_plane/open_sign.hpp"
#include "context/budget.hpp"
#include "cre/ring.hpp"
#include "definite/exponentials/terms.hpp"
#include "definite/residues/paths.hpp"
#include "definite/residues/residues.hpp"
#include "expr/function_info.hpp"
#include "logic/assumptions.hpp"
#include "shapes/parts.hpp"

namespace antideriv {
namespace {

using constants::i;
using constants::pi;

/// Means over |z| = 1 of z^m r(z) h(z), for a rational r and an integer m, which may be symbolic.
class UnitCircle {
public:
    UnitCircle(Expr z, const Context& context) : z_(std::move(z)), context_(context) {}

    /// The angles of the poles of the terms that lie on the circle.
    const Exprs& crossed() const { return crossed_; }

    MaybeExpr mean(const Expr& m, const Expr& amplitude) {
        const auto parts = split_by_calls(amplitude, z_);
        MaybeExpr total = parts ? with_analytic(m, parts->rational, 1) : std::nullopt;
        for (std::size_t j = 0; total && j < parts->cofactors.size(); ++j) {
            const auto& [kernel, r] = parts->cofactors[j];
            const MaybeExpr value = is_exp(kernel)       ? with_exponential(m, r, kernel)
                                    : kernel.is(Fn::log) ? with_logarithm(m, r, kernel[0])
                                                         : std::nullopt;
            total = value ? MaybeExpr(*total + *value) : std::nullopt;
        }
        return total;
    }

private:
    Expr inverted(const Expr& e) const { return substitute(e, z_, 1 / z_); }

    /// The sign of |root| - 1. Of two roots that mirror each other, it is easier to tell which is the larger.
    int side_of(const ComplexRoot& root, const std::vector<ComplexPole>& all) const {
        const auto square = [&](const ComplexRoot& w) { return pow(w.real, 2) + pow(w.imaginary, 2); };
        if (root.modulus.is_one()) return 0;
        if (const auto sign = apparent_sign(root.modulus - 1, context_)) return *sign;
        for (const ComplexPole& other : all) {
            if (!is_rationally_zero(square(root) * square(other.root) - 1)) continue;
            return known_sign(factor(refine(expand(square(root) - square(other.root)), context_)), context_);
        }
        return known_sign(factor(square(root) - 1), context_);
    }

    /// The coefficient of z^n in the Taylor series of h.
    MaybeExpr taylor_coefficient(const Expr& h, const Expr& n) const {
        constexpr int highest_order = 40;
        const int sign = known_sign(n, context_);
        if (sign <= 0 || h.is_one()) return sign == 0 ? substitute(h, z_, 0) : 0;
        if (const auto line = h.is(Fn::log) ? as_linear(h[0], z_) : std::nullopt) {
            return -pow(expand(-line->slope / line->constant), n) / n;
        }
        if (const auto line = is_exp(h) ? as_linear(h.exponent(), z_) : std::nullopt) {
            return exp(line->constant) * pow(line->slope, n) / call(Fn::gamma, {n + 1});
        }
        const auto order = n.to_int();
        if (!order || *order > highest_order) return std::nullopt;
        return substitute(diff(h, z_, *order), z_, 0) / call(Fn::factorial, {n});
    }

    /// For an h that is analytic in the disc.
    MaybeExpr with_analytic(const Expr& m, const Expr& rational, const Expr& h) {
        const bool is_absorbed = m.is_integer() && !h.is_one();
        const Expr n = is_absorbed ? 1 : m;
        const auto r = pole_expansion(is_absorbed ? pow(z_, m - 1) * rational : rational, z_, context_);
        if (!r) return std::nullopt;
        Exprs terms;
        for (long j = 0; j < std::ssize(r->laurent); ++j) {
            if (r->laurent[j].is_zero()) continue;
            const MaybeExpr coefficient = taylor_coefficient(h, expand(-n - r->lowest - j));
            if (!coefficient) return std::nullopt;
            terms.push_back(r->laurent[j] * *coefficient);
        }
        if (r->poles.empty()) return sum(terms);
        // Unless n > 0 there is a pole at zero, and then the poles outside are the ones to count.
        const int counted = known_sign(n, context_) > 0 ? -1 : 1;
        if (counted > 0 && !h.is_one()) return std::nullopt;
        for (const ComplexPole& pole : r->poles) {
            const int side = side_of(pole.root, r->poles);
            if (side == 0) add_new(crossed_, pole.root.angle(context_));
            if (side == -counted) continue;
            terms.push_back(-counted * residue_at(pole, n - 1, h) / (side == 0 ? 2 : 1));
        }
        return sum(terms);
    }

    /// With z^n h(z). A symbolic power of the root is taken in polar form.
    Expr residue_at(const ComplexPole& pole, const Expr& n, const Expr& h) const {
        const ComplexRoot& root = pole.root;
        if (n.is_integer()) return residue_with(pole, pow(z_, n) * h, z_);
        Exprs terms;
        Expr cofactor = h / z_;
        for (long j = 0; j < std::ssize(pole.coefficients); ++j) {
            if (j > 0) cofactor = (diff(cofactor, z_) + (n + 1) * cofactor / z_) / j;
            terms.push_back(pole.coefficients[j] * substitute(cofactor, z_, root.value()));
        }
        const Expr m = expand(n + 1);
        if (root.imaginary.is_zero()) {
            return sum(terms) *
                   (looks_negative(m) ? pow(rationalize(1 / root.real), negate_terms(m)) : pow(root.real, m));
        }
        return sum(terms) * pow(root.modulus, m) * exp(i() * m * root.angle(context_));
    }

    MaybeExpr with_exponential(const Expr& m, const Expr& rational, const Expr& h) {
        if (is_entire(h, {&z_, 1})) return with_analytic(m, rational, h);
        if (is_entire(inverted(h), {&z_, 1})) return with_analytic(negate_terms(m), inverted(rational), inverted(h));
        const auto r = pole_expansion(rational, z_, context_);
        const auto phase = pole_expansion(h.exponent(), z_, context_);
        if (!r || !phase || !r->poles.empty() || !phase->poles.empty() || phase->degree != -phase->lowest) {
            return std::nullopt;
        }
        const long step = phase->degree;
        const Exprs& c = phase->laurent;
        for (long j = 1; j < step; ++j) {
            if (!c[j].is_zero() || !c[step + j].is_zero()) return std::nullopt;
        }
        Exprs terms;
        for (long j = 0; j < std::ssize(r->laurent); ++j) {
            const Expr order = expand((m + r->lowest + j) / step);
            if (order.is_number() && !order.is_integer()) continue;
            if (!is_integer_valued(order, context_)) return std::nullopt;
            terms.push_back(r->laurent[j] * bessel_mean(order, c.back(), c.front()));
        }
        return exp(c[step]) * sum(terms);
    }

    /// The mean of z^n exp(a z + b/z), from the generating functions of I and J (DLMF 10.12.1, 10.35.1).
    static Expr bessel_mean(const Expr& n, const Expr& a, const Expr& b) {
        if (looks_negative(n)) return bessel_mean(negate_terms(n), b, a);
        const Expr product = factor(expand(a * b));
        const bool oscillates = looks_negative(is_constant(product) ? product : expand(product));
        const Expr root = any_root_of(oscillates ? -product : product, 2, Radicands::together);
        const Expr scale = n.is_zero() ? 1 : pow(rational_form(b / root), n);
        return scale * call(oscillates ? Fn::bessel_j : Fn::bessel_i, {n, 2 * root});
    }

    /// For u > 0 on the circle, by Jensen's formula: log|z - a| is the real part of log(1 - a/z) if |a| <= 1.
    MaybeExpr with_logarithm(const Expr& m, const Expr& rational, const Expr& u) {
        const auto divisor = divisor_of(u, z_, context_);
        if (!divisor) return std::nullopt;
        Expr outer = leading_coefficient(u, z_);
        Exprs terms;
        for (const auto& [root, coefficients] : divisor->poles) {
            const Expr order = rational_form(expand(coefficients[0]));
            const int side = side_of(root, divisor->poles);
            if (side == 0 && !(order / 2).is_integer()) return std::nullopt;
            if (side > 0) outer *= pow(root.value(), order);
            const Expr scale = side > 0 ? 1 / (pow(root.real, 2) + pow(root.imaginary, 2)) : 1;
            for (const int direction : {1, -1}) {
                const Expr a = rationalize(scale * root.real) - direction * i() * rationalize(scale * root.imaginary);
                const MaybeExpr value = with_analytic(distribute(direction, m),
                                                      direction > 0 ? rational : inverted(rational), log(1 - a * z_));
                if (!value) return std::nullopt;
                terms.push_back(order * *value / 2);
            }
        }
        const MaybeExpr constant = is_positive_on_circle(u) ? with_analytic(m, rational, 1) : std::nullopt;
        const auto [re, im] = cartesian(rational_form(outer), context_);
        const Expr size =
            refine(re.is_zero() || im.is_zero() ? abs(re + im) : sqrt(factor(re * re + im * im)), context_);
        return constant ? MaybeExpr(sum(terms) + *constant * log(size)) : std::nullopt;
    }

    /// For a u that has no zero or pole of odd order there.
    bool is_positive_on_circle(const Expr& u) const {
        const Expr mirrored = substitute(u, {{z_, 1 / z_}, {i(), -i()}});
        if (contains(u, is_root_of_unity) || !is_rationally_zero(mirrored - u)) return false;
        for (const Expr& point : {Expr(1), Expr(-1), i(), (3 + 4 * i()) / 5}) {
            const auto value = attempt([&] { return MaybeExpr(cartesian(substitute(u, z_, point), context_).real); });
            if (const int sign = value ? known_sign(factor(*value), context_) : 0; sign != 0) return sign > 0;
        }
        return false;
    }

    Expr z_;
    const Context& context_;
    Exprs crossed_;
};

/// The w for which each mode is a function of exp(%i w x).
MaybeExpr base_frequency(const std::vector<Mode>& modes, const Expr& x, const Context& context) {
    Exprs frequencies;
    const auto add = [&](const Expr& rate) {
        const Expr expanded = expand(-i() * rate);
        for (const Expr& term : terms_of(expanded)) {
            const auto is_counter = [&](const Expr& e) { return !e.is_number() && is_integer_valued(e, context); };
            if (!term.is_zero()) add_new(frequencies, split_factors_by(term, is_counter).no);
        }
    };
    for (const auto& [rate, amplitude] : modes) {
        add(rate);
        for (const Expr& slope : exponential_slopes(amplitude, x)) add(slope);
    }
    const MaybeExpr unit = common_unit(frequencies);
    if (!unit || looks_complex(*unit)) return std::nullopt;
    return looks_negative(*unit) ? -*unit : *unit;
}

/// Whether the mean between the limits is that over a period.
bool has_mean_of_period(const Definite& integral, const Expr& frequency, const Context& context) {
    const auto& [f, x, low, high] = integral;
    const Expr length = high - low;
    const Expr turns = rational_form(length * frequency / (2 * pi()));
    if (is_integer_valued(turns, context)) return true;
    if (!turns.is_number()) return false;
    return is_invariant(f, x, x + length, context) ||
           (is_invariant(f, x, 2 * low - x, context) &&
            ((2 * turns).is_integer() || is_invariant(f, x, 2 * high - x, context)));
}

}  // namespace

MaybeExpr integrate_around_circle(const Definite& integral, const Context& context) {
    const auto& [f, x, low, high] = integral;
    const auto is_wave = [](const Expr& e) { return is_in(e, Family::circular) || (is_exp(e) && looks_complex(e)); };
    if (infinite_sign(low) != 0 || infinite_sign(high) != 0 || !contains(f, is_wave)) return std::nullopt;
    const std::vector<Mode> modes = modes_of(f, x);
    const MaybeExpr frequency = base_frequency(modes, x, context);
    if (!frequency || !has_mean_of_period(integral, *frequency, context)) return std::nullopt;

    const Expr z = dummy_symbol({f});
    UnitCircle circle(z, context);
    Exprs means;
    for (const auto& [rate, amplitude] : modes) {
        const Expr g = in_exponential(amplitude, x, i() * *frequency, z);
        const MaybeExpr mean = free_of(g, x) ? circle.mean(expand(rate / (i() * *frequency)), g) : std::nullopt;
        if (!mean) return std::nullopt;
        means.push_back(*mean);
    }
    Exprs points;
    for (const Expr& angle : circle.crossed()) points.push_back(angle / *frequency);
    if (!has_no_pole_at(f, x, points, context)) return std::nullopt;
    return tidy_residues((high - low) * sum(means), context);
}

}  // namespace antideriv
