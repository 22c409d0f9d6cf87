// Kovacic's algorithm for z'' = r z. Its cases are a solution whose logarithmic derivative is rational, two solutions
// whose product has a rational one, and likewise a product of 4, 6 or 12. Parameters are generic.
// See Kovacic, "An algorithm for solving second order linear homogeneous differential equations" (1986).
#include <algorithm>

#include "algebra/field.hpp"
#include "algebra/forms.hpp"
#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "cre/compact.hpp"
#include "cre/expansion.hpp"
#include "linear/operators/exponential_solutions.hpp"
#include "linear/second_order/normal_form.hpp"

namespace antideriv::odes {
namespace {

class FirstCase {
public:
    explicit FirstCase(NormalForm& form) : form_(form) {}

    /// Up to two independent solutions. With `real`, only those without %i.
    Exprs solutions(bool real) {
        std::vector<Choices> points{at_infinity()};
        for (const PolynomialPower& pole : form_.parts.denominator) points.push_back(at_pole(pole));
        Exprs found;
        FractionRow rates;
        for (const auto& [w, degree] : admissible_sums(points)) {
            if (real && !free_of(w.to_expr(), constants::i())) continue;
            for (const Fraction& p :
                 polynomial_solutions({w.derivative(0) + w * w - form_.r, 2 * w, 1}, degree, form_.ring)) {
                const Fraction rate = w + p.derivative(0) / p;
                if (std::find(rates.begin(), rates.end(), rate) != rates.end()) continue;
                rates.push_back(rate);
                found.push_back(split_factors(p.to_expr(), form_.equation.x).dependent * form_.unknown_from(w));
                if (found.size() == 2) return found;
            }
        }
        return found;
    }

private:
    /// The first terms of the square root of a series, and what their square leaves in the next place.
    std::pair<TruncatedSeries, Fraction> square_root(const TruncatedSeries& series) {
        TruncatedSeries root{form_.root(series[0])};
        const Fraction inverse = (2 * root[0]).inverse();
        for (std::size_t k = 1; k < series.size(); ++k) {
            Fraction rest = series[k];
            for (std::size_t i = 1; i < k; ++i) rest -= root[i] * root[k - i];
            root.push_back(form_.ring.reduced(rest * inverse));
        }
        const Fraction next = root.back();
        root.pop_back();
        return {root, next};
    }

    Choices at_infinity() {
        if (form_.decay >= 2) {
            const Fraction gap = form_.root(1 + 4 * form_.coefficient_at_infinity());
            if (gap.is_zero()) return {{0, Number(1, 2)}};
            return {{0, (1 + gap) / 2}, {0, (1 - gap) / 2}};
        }
        if (form_.decay % 2 != 0) return {};
        // sqrt(r) = x^v (s0 + s1/x + ...).
        const long v = -form_.decay / 2;
        const auto reversed = [&](const Polynomial& p) {
            TruncatedSeries series;
            for (long k = 0; k <= v + 1; ++k) series.push_back(p[p.degree() - k]);
            return series;
        };
        TruncatedSeries series = reversed(form_.parts.numerator);
        for (const auto& [base, exponent] : form_.parts.denominator) {
            series = truncated_product(series, series_power(reversed(base), -exponent));
        }
        const auto [root, residue] = square_root(series);
        const Fraction part = Polynomial(TruncatedSeries(root.rbegin(), root.rend()))(form_.x);
        const Fraction half = Number(v, 2);
        return {{part, residue - half}, {-part, -residue - half}};
    }

    Choices at_pole(const PolynomialPower& pole) {
        const Polynomial& f = pole.base;
        if (pole.exponent > 2) return f.degree() == 1 && pole.exponent % 2 == 0 ? at_high_pole(pole) : Choices{};
        std::vector<Polynomial> exponents{1};
        if (pole.exponent == 2) {
            exponents.clear();
            for (const Polynomial& gap : roots_modulo(1 + 4 * form_.double_pole_coefficient(pole), f)) {
                exponents.push_back((1 + gap) * Polynomial(Fraction(Number(1, 2))));
                if (!gap.is_zero()) exponents.push_back(1 - exponents.back());
            }
        }
        Choices choices;
        for (const Polynomial& exponent : exponents) {
            const Polynomial numerator = exponent * f.derivative() % f;
            choices.push_back({numerator(form_.x) / f(form_.x), -numerator[f.degree() - 1] / f.leading()});
        }
        return choices;
    }

    /// Square roots modulo f, up to sign. For a quadratic, (s + t f')^2 = s^2 + t^2 disc + 2 s t f'.
    std::vector<Polynomial> roots_modulo(const Polynomial& square, const Polynomial& f) {
        std::vector<Polynomial> roots;
        if (square.degree() <= 0) roots.emplace_back(form_.root(square[0]));
        if (f.degree() != 2 || square.is_zero()) return roots;
        const Polynomial slope = f.derivative();
        const Fraction discriminant = (slope * slope % f)[0];
        const Fraction v = square[1] / slope[1];
        const Fraction u = square[0] - v * slope[0];
        if (v.is_zero()) {
            if (const auto t = (u / discriminant).root(2)) roots.push_back(slope * *t);
        } else if (const auto norm = (u * u - v * v * discriminant).root(2)) {
            for (const Fraction& n : {*norm, -*norm}) {
                if (const auto s = ((u + n) / 2).root(2)) roots.push_back(Polynomial(*s) + slope * (v / (2 * *s)));
            }
        }
        return roots;
    }

    /// In the base l of the pole, sqrt(r) = l^-v (s0 + s1 l + ...).
    Choices at_high_pole(const PolynomialPower& pole) {
        const long v = pole.exponent / 2;
        TruncatedSeries series = expand_in(form_.parts.numerator, pole.base, v);
        for (const PolynomialPower& other : form_.parts.denominator) {
            if (&other == &pole) continue;
            series = truncated_product(series, series_power(expand_in(other.base, pole.base, v), -other.exponent));
        }
        const auto [root, next] = square_root(series);
        const Fraction l = pole.base(form_.x);
        const Fraction part = Polynomial(root)(l) / l.pow(v);
        Choices choices;
        for (const int sign : {1, -1}) {
            const Fraction exponent = sign * next / pole.base[1] + Fraction(Number(v, 2));
            choices.push_back({sign * part + exponent * pole.base[1] / l, -exponent});
        }
        return choices;
    }

    NormalForm& form_;
};

/// The exponents that a product of two solutions can have at a regular singular point, if twice each is an integer.
FractionRow product_exponents(const Polynomial& b) {
    FractionRow exponents{1};
    const auto gap = b.degree() <= 0 && b[0].is_number() ? (1 + 4 * b[0]).number() : Number(0);
    if (const auto root = gap.sign() > 0 ? gap.root(2) : std::nullopt; root && (2 * *root).is_integer()) {
        exponents.insert(exponents.end(), {1 + *root, 1 - *root});
    }
    return exponents;
}

/// If the product of two solutions has the logarithmic derivative s, theirs are s/2 ± sqrt(r - s'/2 - s^2/4).
Exprs from_product(const Fraction& s, NormalForm& form) {
    const Expr& x = form.equation.x;
    const Fraction square = form.r - s.derivative(0) / 2 - s * s / 4;
    if (square.is_zero()) return reduce_order(form.equation.as_operator(), form.unknown_from(s / 2), form.solver);
    const auto [constant, varying] = split_factors(square.factored().to_expr(), x);
    const Expr t = form.solver.quadrature(local_form(sqrt(varying), Exprs{x}), x);
    Exprs basis = conjugate_pair(form.unknown_from(s / 2), constant, t, form.solver);
    for (Expr& y : basis) {
        if (contains(y, Fn::atan)) y = smaller(y, simplified(y, Exprs{x}));
    }
    return basis;
}

Exprs second_case(NormalForm& form) {
    const Fraction& r = form.r;
    std::vector<Choices> points(1);
    if (form.decay < 2) {
        points[0] = {{0, Number(form.decay, 2)}};
    } else {
        for (const Fraction& e : product_exponents(form.coefficient_at_infinity())) points[0].push_back({0, e});
    }
    for (const PolynomialPower& pole : form.parts.denominator) {
        const Fraction f = pole.base(form.x);
        const FractionRow exponents = pole.exponent == 2
                                          ? product_exponents(form.double_pole_coefficient(pole))
                                          : FractionRow{pole.exponent == 1 ? Number(2) : Number(pole.exponent, 2)};
        Choices& choices = points.emplace_back();
        for (const Fraction& e : exponents) choices.push_back({e * f.derivative(0) / f, -e * pole.base.degree()});
    }
    for (const auto& [w, degree] : admissible_sums(points)) {
        const Fraction w1 = w.derivative(0);
        const FractionRow symmetric_square{w1.derivative(0) + 3 * w * w1 + w * w * w - 4 * r * w - 2 * r.derivative(0),
                                           3 * w * w + 3 * w1 - 4 * r, 3 * w, 1};
        const FractionRow found = polynomial_solutions(symmetric_square, degree, form.ring);
        if (!found.empty()) return from_product(w + found[0].derivative(0) / found[0], form);
    }
    return {};
}

/// The exponents of a product of n solutions, whose power 12/n is rational: the lowest of each class modulo 1.
FractionRow invariant_exponents(const Number& gap, int n) {
    FractionRow exponents;
    for (int k = -n / 2; k <= n / 2; ++k) {
        const Number e = n / 2 + k * gap;
        const auto is_lower = [&](const Fraction& other) { return (e - other.number()).is_integer(); };
        if ((12 / n * e).is_integer() && std::ranges::none_of(exponents, is_lower)) exponents.emplace_back(e);
    }
    return exponents;
}

/// The difference of the exponents where r has the term b/t^2, if a group of a regular solid allows it.
std::optional<Number> platonic_gap(const Polynomial& b) {
    constexpr int highest_rotation = 5;
    const Number square = b.degree() <= 0 && b[0].is_number() ? (1 + 4 * b[0]).number() : Number(0);
    const auto gap = square.sign() > 0 ? square.root(2) : std::nullopt;
    return gap && gap->denominator() <= highest_rotation ? gap : std::nullopt;
}

/// The behaviours of a product of n solutions; none unless all singular points suit a finite group.
std::vector<Choices> invariant_behaviours(NormalForm& form, int n) {
    const auto far_gap = form.decay < 2 ? std::nullopt : platonic_gap(form.coefficient_at_infinity());
    if (!far_gap) return {};
    std::vector<Choices> points(1);
    for (const Fraction& e : invariant_exponents(*far_gap, n)) points[0].push_back({0, n - e});
    for (const PolynomialPower& pole : form.parts.denominator) {
        const auto gap = pole.exponent == 2 ? platonic_gap(form.double_pole_coefficient(pole)) : std::nullopt;
        if (!gap) return {};
        const Fraction f = pole.base(form.x);
        Choices& choices = points.emplace_back();
        for (const Fraction& e : invariant_exponents(*gap, n))
            choices.push_back({e * f.derivative(0) / f, -e * pole.base.degree()});
    }
    return points;
}

/// A product that exists for generic parameters exists for any, and with numbers it is sought far more quickly.
bool has_product_at_sample(const NormalForm& form, const Choices& sums, int n) {
    const Expr& x = form.equation.x;
    Replacements sample;
    for (const Expr& name : symbols_of(form.r.to_expr())) {
        if (name != x) sample.emplace_back(name, pow(std::ssize(sample) + 2, 2) + 1);
    }
    return sample.empty() || !attempt([&] {
               const Expr invariant = substitute(form.r.to_expr(), sample);
               FunctionField field({{invariant}, x});
               const DifferentialOperator power = symmetric_power(field, field(invariant), n);
               return std::ranges::all_of(sums, [&](const Behaviour& behaviour) {
                   const Fraction w = field(substitute(behaviour.rate.to_expr(), sample));
                   return polynomial_solutions(power.gauged(w).coefficients(), behaviour.degree, field.ring()).empty();
               });
           });
}

Exprs completed(const Exprs& found, NormalForm& form) {
    return found.size() == 1 ? reduce_order(form.equation.as_operator(), found[0], form.solver) : found;
}

}  // namespace

Exprs kovacic(NormalForm& form) {
    // A complex pair of the first case comes out of the second in real form.
    if (const Exprs found = FirstCase(form).solutions(true); !found.empty()) return completed(found, form);
    if (Exprs basis = second_case(form); !basis.empty()) return basis;
    return completed(FirstCase(form).solutions(false), form);
}

/// A product I of n solutions with the rate s has the Hessian I^2 (n^2 r - n s' - s^2). The cube of that, over the
/// power of I of the same degree, is an absolute invariant of the group.
MaybeExpr klein_pullback(NormalForm& form) {
    const Expr& x = form.equation.x;
    for (const int n : {4, 6, 12}) {
        const Choices sums = admissible_sums(invariant_behaviours(form, n));
        if (sums.empty() || !has_product_at_sample(form, sums, n)) continue;
        const Expr invariant = form.r.to_expr();
        FunctionField field({{invariant}, x});
        const Fraction r = field(invariant);
        const DifferentialOperator power = symmetric_power(field, r, n);
        for (const Behaviour& behaviour : sums) {
            const Fraction w = field(behaviour.rate.to_expr());
            const FractionRow found =
                polynomial_solutions(power.gauged(w).coefficients(), behaviour.degree, field.ring());
            if (found.empty()) continue;
            const Fraction s = w + field.rate(found[0]);
            const Fraction hessian = n * n * r - n * field.slope(s) - s * s;
            const Expr rational_power = form.solver.exp_quadrature(field.formula(12 / n * s), x);
            return split_factors(rational_form(pow(field.formula(hessian), 3) * rational_power), x).dependent;
        }
    }
    return {};
}

}  // namespace antideriv::odes
