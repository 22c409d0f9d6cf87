// Solving F(y) = value for y. What can be undone step by step is kept whole; the core's solver does the rest.
#include <algorithm>

#include "algebra/forms.hpp"
#include "context/budget.hpp"
#include "cre/compact.hpp"
#include "cre/polynomial.hpp"
#include "solutions/solutions.hpp"
#include "solve/polynomial_roots.hpp"
#include "solve/solver.hpp"

namespace antideriv::odes {
namespace {

constexpr long max_branches = 4;
/// A root that is this much larger than its equation came from Cardano's formula, or is as useless.
constexpr std::size_t max_root_growth = 8;

/// The largest proper part of f through which alone it depends on y.
Expr carrier_of(const Expr& f, const Expr& y) {
    const Expr u = dummy_symbol({f});
    for (const Expr* part = &f; *part != y;) {
        const Operands operands = part->operands();
        part = &*std::find_if(operands.begin(), operands.end(), [&](const Expr& e) { return !free_of(e, y); });
        if (!part->is(Fn::list) && free_of(substitute(f, *part, u), y)) return *part;
    }
    return y;
}

/// The values of u, real where they can be, for which u^k = value.
Exprs inverse_power(const Expr& k, const Expr& value) {
    const Expr root = pow(value, 1 / k);
    if (!k.is_integer() || k == -1 || value.is_zero()) return {root};
    if ((k / 2).is_integer()) return {-root, root};
    return {root, -pow(negate_terms(value), 1 / k)};
}

/// For f = (a y + b) / (c y + d), as it is written.
MaybeExpr inverse_linear_fraction(const Expr& f, const Expr& value, const Expr& y) {
    const auto [above, below] = split_quotient(f);
    if (!is_polynomial_in(above, y) || !is_polynomial_in(below, y)) return std::nullopt;
    const Expr a = diff(above, y);
    const Expr c = diff(below, y);
    if (!free_of(a, y) || !free_of(c, y)) return std::nullopt;
    const Expr b = substitute(above, y, 0);
    const Expr d = substitute(below, y, 0);
    return with_common_factor(value * d + negate_terms(b)) / with_common_factor(a - value * c);
}

/// Whether the roots would need Cardano's or Ferrari's formula, or be too many.
bool is_too_high_in_degree(const Fraction& lhs, int kernel) {
    const auto polynomial = Polynomial::from(lhs, kernel);
    if (!polynomial) return true;
    const Polynomial& p = *polynomial;
    Number step = 0;
    for (long k = 1; k <= p.degree(); ++k) step = p[k].is_zero() ? step : gcd(step, Number(k));
    return Number(p.degree()) > 2 * step || p.degree() > max_branches;
}

/// The same for an equation with several kernels in y. One square root is squared away.
bool is_too_high_in_degree(Ring& ring, Fraction lhs, const std::vector<int>& kernels, const Expr& y) {
    if (kernels.size() == 1) return is_too_high_in_degree(lhs, kernels[0]);
    const auto is_root = [&](int kernel) {
        return ring.kernels()[kernel].is_power() && !free_of(ring.kernels()[kernel].base(), y);
    };
    if (std::count_if(kernels.begin(), kernels.end(), is_root) > 1) return true;
    if (const auto root = std::find_if(kernels.begin(), kernels.end(), is_root); root != kernels.end()) {
        if (ring.kernels()[*root].exponent() != rational(1, 2)) return true;
        const auto p = Polynomial::from(lhs, *root);
        if (!p) return true;
        const Fraction r = ring.generator(*root);
        if (ring.kernels()[*root].base() == y) {
            const Expr u = dummy_symbol({lhs.to_expr()});
            const Expr in_u = substitute(lhs.to_expr(), {{sqrt(y), u}, {y, u * u}});
            const auto coefficients = polynomial_coefficients(local_form(in_u, Exprs{u}), u, 2);
            return !coefficients;
        }
        lhs = ring.reduced((*p)(r) * (*p)(-r)).numerator();
    }
    return std::any_of(kernels.begin(), kernels.end(), [&](int kernel) { return is_too_high_in_degree(lhs, kernel); });
}

/// The zeros of f - level. They are not checked, since every solution is.
Exprs zeros(const Expr& f, const Expr& level, const Expr& y, const Context& context, bool by_any_radicals) {
    const Expr lhs = f - level;
    if (!f.is_call() && !is_exp(f) && !by_any_radicals) {
        Ring ring{lhs};
        const Fraction numerator = ring.reduced(ring(lhs)).numerator();
        std::vector<int> kernels;
        for (int k = 0; k < std::ssize(ring.kernels()); ++k) {
            if (numerator.depends_on(k) && !free_of(ring.kernels()[k], y)) kernels.push_back(k);
        }
        if (is_too_high_in_degree(ring, numerator, kernels, y)) return {};
        // With a free level the polynomial is irreducible.
        if (level.is_symbol() && kernels.size() == 1 && ring.kernels()[kernels[0]] == y) {
            const auto p = Polynomial::from(numerator, kernels[0]);
            return p ? roots_in_radicals(ring, *p).value_or(Exprs{}) : Exprs{};
        }
    }
    // A sine or a cosine takes each value twice in a period.
    const bool is_wave = f.is(Fn::sin) || f.is(Fn::cos) || f.is(Fn::sec) || f.is(Fn::csc);
    const Expr turns = dummy_symbol({lhs});
    const Solutions solutions = antideriv::Solver(y, is_wave ? MaybeExpr(turns) : std::nullopt, context).zeros(lhs);
    Exprs values;
    if (!solutions.unsolved.empty()) return values;
    for (const Root& root : solutions.roots) add_new(values, substitute(root.value, turns, 0));
    return values;
}

}  // namespace

Exprs isolate(const Expr& f, const Expr& value, const Expr& y, const Context& context, bool by_any_radicals) {
    if (f == y) return {value};
    if (free_of(f, y)) return {};
    const auto from_each = [&](const Expr& inner, const Exprs& values) {
        Exprs found;
        for (const Expr& v : values) {
            const Exprs branches = isolate(inner, v, y, context, by_any_radicals);
            if (branches.empty()) return branches;
            for (const Expr& branch : branches) add_new(found, branch);
        }
        return found;
    };
    if (f.is_sum()) {
        const auto [free, dependent] = split_terms(f, y);
        if (!free.is_zero()) return from_each(dependent, {value + negate_terms(free)});
    } else if (f.is_product()) {
        const auto [free, dependent] = split_factors(f, y);
        if (!free.is_one()) return from_each(dependent, {value / free});
    } else if (f.is_power() && free_of(f.exponent(), y)) {
        return from_each(f.base(), inverse_power(f.exponent(), value));
    }
    if (contains(f, [&](const Expr& e) { return (e.is(Fn::integral) || e.is(Fn::rootsum)) && !free_of(e, y); }))
        return {};
    if (const Expr carrier = carrier_of(f, y); carrier != y) {
        const Expr u = dummy_symbol({f, value});
        return from_each(carrier, isolate(substitute(f, carrier, u), value, u, context, by_any_radicals));
    }
    return attempt(by_any_radicals ? radicals_work : solving_work, [&] {
        if (const MaybeExpr inverse = inverse_linear_fraction(f, value, y)) return Exprs{*inverse};
        const Expr level = is_constant(value) ? value : dummy_symbol({f, value});
        Exprs values = zeros(f, level, y, context, by_any_radicals);
        if (!by_any_radicals && !values.empty() && values[0].size() > max_root_growth * (f.size() + level.size()))
            return Exprs{};
        for (Expr& v : values) v = level == value ? v : substitute(v, level, value);
        return values;
    });
}

}  // namespace antideriv::odes
