// Abel's equation with a varying invariant. Cheb-Terrab and Roche's classes AIL, AIR and AIA are those that a Möbius
// change of y takes to y' = q(y)/(s(x) y + r(x)), with a cubic q, so that x(y) obeys a linear equation, Riccati's or
// Abel's again. The roots of q are particular solutions, and they tell the change.
#include "algebra/forms.hpp"
#include "algebra/probe.hpp"
#include "algebraic_numbers/roots.hpp"
#include "context/budget.hpp"
#include "cre/compact.hpp"
#include "cre/polynomial.hpp"
#include "first_order/first_degree/first_degree.hpp"
#include "solutions/solutions.hpp"

namespace antideriv::odes {
namespace {

/// w w' = a w^2 + b w + c, for w = meaning(x, y). Infinity is one of its solutions.
struct SecondKind {
    Expr meaning;
    Expr a;
    Expr b;
    Expr c;
};

/// For y' = cubic/line, with a line that may be constant: the line, made monic.
MaybeExpr abel_denominator(const Slope& slope) {
    static const Pattern line = method_pattern("p*y + q", {{"p q", when::free_of("y")}});
    const Expr& y = slope.y;
    if (!is_rational_in(slope.f, y)) return std::nullopt;
    const auto [above, below] = split_quotient(rational_form(slope.f));
    const auto match = line.match(below, {{"y", y}});
    if (!match || !polynomial_coefficients(above, y, 3)) return std::nullopt;
    const auto [p, q] = match->get("p", "q");
    return p.is_zero() ? 1 : y + rational_form(q / p);
}

std::optional<SecondKind> as_second_kind(const Slope& slope, const Expr& meaning, const Expr& w, Solver& solver) {
    static const Pattern shape =
        method_pattern("a*w^2 + b*w + c", {{"c", when::nonzero}, {"a b c", when::free_of("w")}});
    const Exprs values = isolate(meaning, w, slope.y, solver.context());
    if (values.size() != 1) return std::nullopt;
    const Expr rate = substitute(slope.along(meaning), slope.y, values[0]);
    const auto match = shape.match(rational_form(w * rate), {{"w", w}});
    if (!match) return std::nullopt;
    const auto [a, b, c] = match->get("a", "b", "c");
    return SecondKind{meaning, rational_form(a), rational_form(b), rational_form(c)};
}

/// dx/dz = (s(x) z + r(x))/q(z) is Riccati's equation in some function of x if s d/dx and r d/dx generate sl(2). With
/// D = s d/dx and h = r/s, that is D^3 h = k^2 D h, and the function is exp(k ∫dx/s), or ∫dx/s for k = 0.
MaybeExpr riccati_in_disguise(const Slope& inverse, Solver& solver) {
    const Expr& z = inverse.x;
    const Expr& x = inverse.y;
    const auto [of_z, mixed] = split_factors(inverse.f, x);
    const auto line = as_linear(mixed, z);
    if (!line) return std::nullopt;
    const Expr& s = line->slope;
    Exprs h{rational_form(line->constant / s)};
    while (h.size() < 4) h.push_back(rational_form(s * diff(h.back(), x)));
    const MaybeExpr square = h[1].is_zero() ? std::nullopt : constant_value(h[3] / h[1], Exprs{x});
    if (!square) return std::nullopt;
    const bool is_flat = square->is_zero();
    const Expr k = any_root_of(*square, 2);
    const Expr meaning = is_flat ? solver.quadrature(1 / s, x) : solver.exp_quadrature(k / s, x);
    const Expr u = solver.fresh("u");
    // h = c0 + c1 u + c2 u^2, or h = (c0 + c1 u + c2 u^2)/u.
    const Exprs parts =
        is_flat ? Exprs{h[0] - meaning * h[1] + meaning * meaning * h[2] / 2, h[1] - meaning * h[2], h[2] / 2}
                : Exprs{(h[2] - k * h[1]) * meaning / (2 * *square), h[0] - h[2] / *square,
                        (h[2] + k * h[1]) / (2 * *square * meaning)};
    Expr rate = is_flat ? z : z * u;
    for (int j = 0; j < 3; ++j) {
        const MaybeExpr c = constant_value(parts[j], Exprs{x});
        if (!c) return std::nullopt;
        rate += *c * pow(u, j);
    }
    const MaybeExpr found = first_integral(Slope(of_z * (is_flat ? 1 : k) * rate, z, u), Effort::classical, solver);
    if (found) solver.note(u, meaning);
    return found ? MaybeExpr(put(*found, u, meaning, Exprs{x})) : found;
}

/// z = scale * (w - centre).
struct Straightening {
    Expr scale;
    Expr centre;
};

/// Infinity is a triple root of q, or a double one beside a particular solution, or a simple one beside two.
std::vector<Straightening> straightenings(const SecondKind& form, const Slope& slope, const Expr& w, Solver& solver) {
    const Expr& x = slope.x;
    std::vector<Straightening> found;
    const Expr e = solver.exp_quadrature(-form.a, x);
    if (const MaybeExpr shift = solver.closed_quadrature(compact(e * form.b), x)) found.push_back({e, *shift / e});
    // A solution may be a sum of powers in w, in y, or after scaling.
    Exprs curves = laurent_solutions(Slope((form.a * w * w + form.b * w + form.c) / w, x, w), solver.context());
    if (curves.empty() && form.meaning != slope.y) {
        for (const Expr& y : laurent_solutions(slope, solver.context())) {
            const auto value = attempt([&] { return MaybeExpr(rational_form(substitute(form.meaning, slope.y, y))); });
            if (value) curves.push_back(*value);
        }
    }
    if (curves.empty() && !e.is_one()) {
        for (const Expr& z : laurent_solutions(Slope(e * form.b + e * e * form.c / w, x, w), solver.context()))
            curves.push_back(z / e);
    }
    for (std::size_t i = 0; i < curves.size(); ++i) {
        if (free_of(curves[i], constants::i())) found.push_back({e, curves[i]});
        for (std::size_t j = 0; j < i; ++j) {
            const Expr gap = split_factors(rational_form(curves[i] - curves[j]), x).dependent;
            found.push_back({1 / gap, rational_form((curves[i] + curves[j]) / 2)});
        }
    }
    return found;
}

MaybeExpr abel_inverted(const Slope& slope, int repeats, Solver& solver);

MaybeExpr second_kind_inverted(const Slope& slope, const Expr& w_of_y, int repeats, Solver& solver) {
    const Expr& x = slope.x;
    const Expr z = solver.fresh("z");
    const auto form = as_second_kind(slope, w_of_y, z, solver);
    if (!form) return std::nullopt;
    std::vector<std::pair<Slope, Expr>> inverses;
    for (const auto& [scale, centre] : straightenings(*form, slope, z, solver)) {
        const Expr w = z / scale + centre;
        const Expr rate = diff(scale, x) * z / scale + scale * (form->a * w + form->b + form->c / w - diff(centre, x));
        inverses.emplace_back(Slope(rational_form(1 / rate), z, x), scale * form->meaning - compact(scale * centre));
    }
    const auto by_any = [&](FunctionRef<MaybeExpr(const Slope&)> method) -> MaybeExpr {
        for (const auto& inverse : inverses) {
            const MaybeExpr found = attempt([&] { return method(inverse.first); });
            if (!found) continue;
            solver.note(z, inverse.second);
            return put(*found, z, inverse.second, slope.variables());
        }
        return std::nullopt;
    };
    MaybeExpr found = by_any([&](const Slope& s) { return first_integral(s, Effort::classical, solver); });
    if (!found) found = by_any([&](const Slope& s) { return riccati_in_disguise(s, solver); });
    if (!found) found = by_any([&](const Slope& s) { return first_integral(s, Effort::substitution, solver); });
    if (!found && repeats > 0) found = by_any([&](const Slope& s) { return abel_inverted(s, repeats - 1, solver); });
    return found;
}

/// A Möbius change sends the zero of the line to zero, and a solution to infinity.
MaybeExpr abel_inverted(const Slope& slope, int repeats, Solver& solver) {
    const Expr& y = slope.y;
    const MaybeExpr line = abel_denominator(slope);
    if (!line) return std::nullopt;
    const Expr numerator = rational_form(slope.f * *line);
    const bool is_cubic = !seems_zero(diff(numerator, y, 3));
    if (!is_cubic) return line->is_one() ? std::nullopt : second_kind_inverted(slope, *line, repeats, solver);
    const bool rests_at_zero = rational_form(substitute(numerator, y, 0)).is_zero();
    for (const Expr& curve : rests_at_zero ? Exprs{0} : laurent_solutions(slope, solver.context())) {
        if (MaybeExpr found = second_kind_inverted(slope, *line / (y - curve), repeats, solver)) return found;
    }
    return std::nullopt;
}

}  // namespace

MaybeExpr abel(const Slope& slope, Solver& solver) { return abel_inverted(slope, 1, solver); }

/// The reciprocal of the line obeys an equation of the first kind, in which a constant invariant shows.
MaybeExpr abel_of_first_kind(const Slope& slope, Solver& solver) {
    const MaybeExpr line = abel_denominator(slope);
    return line && !line->is_one() ? by_substitution(slope, 1 / *line, Effort::classical, solver) : std::nullopt;
}

}  // namespace antideriv::odes
