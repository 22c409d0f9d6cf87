// The classical equations, recognised in their normal form: the confluent ones by a pattern, and Gauss's, after
// Riemann, by its three regular singular points.
#include <algorithm>

#include "algebra/forms.hpp"
#include "algebraic_numbers/points.hpp"
#include "algebraic_numbers/roots.hpp"
#include "expr/pfq.hpp"
#include "linear/second_order/normal_form.hpp"
#include "rewriting/table.hpp"
#include "support/required.hpp"

namespace antideriv::odes {
namespace {

std::optional<int> as_integer(const Fraction& f) { return f.is_number() ? f.number().to_int() : std::nullopt; }

Expr short_form(const Fraction& f) { return neat(f.to_expr()); }

/// The coefficients of z'' = r z, by the letters of its pattern in t = x - centre.
struct Confluent {
    NormalForm& form;
    Fraction t;
    const Bindings& match;

    Fraction operator[](std::string_view letter) const { return form.ring(match[letter]); }
    /// The difference of the exponents at t = 0, where r has the term c/t^2.
    Fraction gap() const { return form.root(1 + 4 * (*this)["c"]); }
};

/// z'' = (a t + b) z is solved by Ai and Bi of a^(1/3) (t + b/a).
Exprs airy_pair(const Confluent& r) {
    const Expr argument = any_root(r["a"], 3) * (r.t + r["b"] / r["a"]).to_expr();
    const Expr factor = r.form.unknown_from(0);
    r.form.solver.require_nonzero(r["a"].to_expr());
    return {factor * call(Fn::airy_ai, {argument}), factor * call(Fn::airy_bi, {argument})};
}

/// sqrt(t) times J and Y, or I and K, of the argument sqrt(-square) s. Each pair is independent for every order.
Exprs bessel_pair(const Confluent& r, const Fraction& order, const Fraction& square, const Expr& s) {
    Solver& solver = r.form.solver;
    const Expr factor = r.form.unknown_from(1 / (2 * r.t));
    solver.require_nonzero(square.to_expr());
    const bool modified = looks_positive(square);
    const Expr z = any_root(modified ? square : -square, 2) * s;
    const Expr nu = short_form(order);
    const Fn first = modified ? Fn::bessel_i : Fn::bessel_j;
    // The two series are the easier to fit to initial values at their centre.
    if (nu.is_number() && !nu.is_integer() && initial_values(solver.problem())) {
        return {factor * call(first, {nu, z}), factor * call(first, {-nu, z})};
    }
    return {factor * call(first, {nu, z}), factor * call(modified ? Fn::bessel_k : Fn::bessel_y, {nu, z})};
}

/// z'' = (a + b/t + c/t^2) z is solved by exp(-k t/2) t^((1+m)/2) M((1+m)/2 + b/k, 1+m, k t), with k^2 = 4a and
/// m^2 = 1 + 4c.
Exprs kummer_pair(const Confluent& r) {
    NormalForm& form = r.form;
    const Fraction& t = r.t;
    const Fraction b = r["b"];
    struct Choice {
        Fraction k;
        Fraction m;
        Expr rate;
    };
    std::optional<Choice> best;
    const Fraction root = 2 * form.root(r["a"]);
    const Fraction gap = r.gap();
    for (const Fraction& k : {root, -root}) {
        for (const Fraction& m : {gap, -gap}) {
            // M has no value if its second parameter is 0, -1, ..., and is a multiple of U if its first is.
            if (as_integer(m).value_or(0) < 0 || as_integer((1 + m) / 2 + b / k).value_or(1) <= 0) continue;
            const Expr rate = form.rate_of_unknown((1 + m) / (2 * t) - k / 2);
            if (!best || rate.size() < best->rate.size()) best = {k, m, rate};
        }
    }
    if (!best) return {};
    const Exprs arguments{short_form((1 + best->m) / 2 + b / best->k), short_form(1 + best->m),
                          (best->k * t).to_expr()};
    const Expr factor = form.solver.exp_quadrature(best->rate, form.equation.x);
    form.solver.require_nonzero(r["a"].to_expr());
    if (best->m.is_number() && !as_integer(best->m)) {
        // The second series is independent of the first for every value of the parameters, and has no branch in x^2.
        const Exprs other{neat(arguments[0] - best->m.number()), 2 - arguments[1], arguments[2]};
        const Expr power = pow(split_factors(t.to_expr(), form.equation.x).dependent, -best->m.number());
        return {factor * call(Fn::kummer_m, arguments), factor * power * call(Fn::kummer_m, other)};
    }
    form.solver.require_regular_gamma(arguments[0]);
    form.solver.require_regular_gamma(arguments[1]);
    return {factor * call(Fn::kummer_m, arguments), factor * call(Fn::kummer_u, arguments)};
}

/// A regular singular point, and the difference of the exponents there.
struct Singularity {
    Point point;
    Fraction gap;
};

Expr gauss_function(const Fraction& a, const Fraction& b, const Fraction& c, const Fraction& t) {
    return pfq({short_form(a), short_form(b)}, {short_form(c)}, short_form(t));
}

/// With gaps l, m and n at t = 0, 1 and infinity, z = t^((1-l)/2) (1-t)^((1-m)/2) F(a, b; 1-l; t) / sqrt(t'), where
/// a and b are (1 - l - m ± n)/2.
Exprs riemann_basis(NormalForm& form, std::vector<Singularity> points) {
    Solver& solver = form.solver;
    // The origin is best put at 0, and where the exponents do not differ by an integer.
    const auto rank = [](const Singularity& s) {
        return is_infinite(s.point) ? 3 : as_integer(s.gap) ? 2 : s.point[0].is_zero() ? 0 : 1;
    };
    std::stable_sort(points.begin(), points.end(), [&](auto& a, auto& b) { return rank(a) < rank(b); });
    if (rank(points[0]) == 2 && points[1].point[0].is_zero()) std::swap(points[0], points[1]);
    const Fraction t = CrossRatio{points[0].point, points[1].point, points[2].point}(form.x);
    const Fraction speed = t.derivative(0);

    struct Choice {
        Fraction l;
        Fraction m;
        Expr rate;
    };
    std::optional<Choice> best;
    for (const Fraction& l : {-points[0].gap, points[0].gap}) {
        for (const Fraction& m : {-points[1].gap, points[1].gap}) {
            if (as_integer(l) > 0 || (as_integer(l) && as_integer(m) > 0)) continue;
            const Expr rate =
                form.rate_of_unknown((speed * ((1 - l) / t + (1 - m) / (t - 1)) - speed.derivative(0) / speed) / 2);
            if (!best || rate.size() < best->rate.size()) best = {l, m, rate};
        }
    }
    if (!best) return {};
    const auto& [l, m, rate] = *best;
    const Expr factor = solver.exp_quadrature(rate, form.equation.x);
    const Fraction a = (1 - l - m + points[2].gap) / 2;
    const Fraction b = a - points[2].gap;
    if (l.is_zero() && m.is_zero()) {
        solver.name_step("Legendre");
        const Fraction turned = 1 - 2 * t;
        const Exprs arguments{short_form(looks_positive(b) && !looks_positive(a) ? -a : -b),
                              short_form(looks_positive(turned.derivative(0)) ? turned : -turned)};
        solver.require_regular_gamma(arguments[0] + 1);
        return {factor * call(Fn::legendre_p, arguments), factor * call(Fn::legendre_q, arguments)};
    }
    const Expr first = factor * gauss_function(a, b, 1 - l, t);
    if (as_integer(l)) {
        for (const Fraction& parameter : {a, b, 1 - m}) solver.require_regular_gamma(short_form(parameter));
        return {first, factor * gauss_function(a, b, 1 - m, 1 - t)};
    }
    solver.require_nonzero(sin(constants::pi() * short_form(l)));
    const Expr power = pow(split_factors(t.to_expr(), form.equation.x).dependent, short_form(l));
    return {first, factor * local_form(power, Exprs{form.equation.x}) * gauss_function(a + l, b + l, 1 + l, t)};
}

Exprs three_singularities(NormalForm& form, long max_degree) {
    std::vector<Singularity> points;
    if (form.decay < 2) return {};
    long count = form.decay < 4 ? 1 : 0;
    for (const auto& [base, exponent] : form.parts.denominator) {
        if (exponent > 2 || base.degree() > max_degree) return {};
        count += base.degree();
    }
    if (count != 3) return {};
    for (const PolynomialPower& pole : form.parts.denominator) {
        const Polynomial f = pole.base.monic();
        FractionRow places{-f[0]};
        if (f.degree() == 2) {
            const Fraction root = form.root(f[1] * f[1] / 4 - f[0]);
            places = {root - f[1] / 2, -root - f[1] / 2};
        }
        for (const Fraction& c : places)
            points.push_back({Polynomial({-c, 1}), form.root(1 + 4 * form.double_pole_coefficient(pole)(c))});
    }
    if (form.decay < 4) points.push_back({infinity_point(), form.root(1 + 4 * form.coefficient_at_infinity())});
    return riemann_basis(form, points);
}

}  // namespace

Exprs confluent(NormalForm& form) {
    struct Row {
        const char* name;
        Pattern shape;
        Exprs (*basis)(const Confluent& r);
    };
    const auto shape = [](std::string_view text, const char* leading) {
        return method_pattern(text, {{leading, when::nonzero}, {"a b c", when::free_of("t")}});
    };
    static const Row rows[] = {
        {"Airy", shape("a*t + b", "a"), airy_pair},
        {"Bessel", shape("a + c/t^2", "a"),
         [](const Confluent& r) { return bessel_pair(r, r.gap() / 2, r["a"], r.t.to_expr()); }},
        {"Bessel", shape("b/t + c/t^2", "b"),
         [](const Confluent& r) { return bessel_pair(r, r.gap(), 4 * r["b"], sqrt(r.t.to_expr())); }},
        {"Kummer", shape("a + b/t + c/t^2", "a"), kummer_pair},
    };
    // The centre is the one finite singular point, if there is one.
    const auto& poles = form.parts.denominator;
    if (poles.size() > 1 || (poles.size() == 1 && poles[0].base.degree() > 1)) return {};
    const Fraction centre = poles.empty() ? 0 : root_of(poles[0].base);
    const long order = poles.empty() ? 0 : poles[0].exponent;
    const Fraction distance = form.x - centre;
    const Polynomial numerator =
        required(Polynomial::from(form.r * distance.pow(order), 0)).compose(Polynomial({centre, 1}));
    const Expr t = form.solver.fresh("t");
    const Expr r = distribute(pow(t, -order), numerator.to_expr(t));
    for (const Row& row : rows) {
        const auto match = row.shape.match(r, {{"t", t}});
        if (!match) continue;
        form.solver.name_step(row.name);
        return row.basis({form, distance, *match});
    }
    return {};
}

Exprs gauss(NormalForm& form) { return three_singularities(form, 1); }
Exprs gauss_with_roots(NormalForm& form) { return three_singularities(form, 2); }

}  // namespace antideriv::odes
