#include "cells/walls.hpp"

#include <algorithm>

#include "cells/cells.hpp"
#include "context/budget.hpp"
#include "cre/kernels.hpp"
#include "cre/polynomial.hpp"
#include "expr/function_info.hpp"
#include "expr/node.hpp"
#include "logic/cases.hpp"

namespace antideriv::cells {
namespace {

constexpr long work_per_switch = 100'000;
constexpr long projection_work = 300'000;
constexpr long highest_degree = 64;

/// Whether `e` is a rational function of its symbols, with rational coefficients.
bool is_over_rationals(const Expr& e) {
    return e.is_symbol() || e.is_number() ||
           (is_rational_node(e) && std::ranges::all_of(e.operands(), is_over_rationals));
}

/// Whether a function over the rationals is a positive number plus squares of polynomials, as x^4 + 2*(x - 1)^2 + 1 is.
bool is_plainly_positive(const Expr& e) {
    const auto is_square = [](const Expr& factor) {
        return factor.is_number() ? factor.number() > 0 : (factor.exponent().number() / 2).is_integer();
    };
    return e.is_sum() && e[0].is_number() && !has_flag(e, node_flag::holds_negative_power) &&
           std::ranges::all_of(e.operands(),
                               [&](const Expr& term) { return std::ranges::all_of(factors_of(term), is_square); });
}

/// The largest parts of `e` that are neither symbols nor real constants nor rational operations.
void collect_irrational(const Expr& e, Exprs& found) {
    if (e.is_symbol() || e.is_number()) return;
    if (is_rational_node(e)) {
        for (const Expr& operand : e.operands()) collect_irrational(operand, found);
        return;
    }
    if (is_constant(e) && is_real(e, Context{})) return;
    const bool is_half_power = is_radical(e) && e.exponent().number().denominator() == 2;
    const Expr kernel = is_half_power ? sqrt(e.base()) : e;
    if (std::find(found.begin(), found.end(), kernel) == found.end()) found.push_back(kernel);
}

Exprs irrational_parts(const Expr& e) {
    Exprs found;
    collect_irrational(e, found);
    return found;
}

bool has_rational_square(const Expr& kernel) { return kernel == constants::i() || is_square_root(kernel); }

/// a + b*root.
struct Components {
    Expr a;
    Expr b;
    /// If not, the expression is that times a factor that is free of the root.
    bool is_whole;
};

Components components(const Expr& u, const Expr& root) {
    const Expr k = dummy_symbol({u});
    const Expr square = root * root;
    const Expr in_k = replace(u, [&](const Expr& e) -> MaybeExpr {
        if (e == root) return k;
        if (root.is_power() && is_radical(e) && e.base() == square) return pow(k, 2 * e.exponent());
        return is_rational_node(e) ? std::nullopt : MaybeExpr(e);
    });
    const auto in_powers_of_k = [&](const Expr& term) {
        return std::ranges::all_of(factors_of(term),
                                   [&](const Expr& factor) { return factor.base() == k || free_of(factor, k); });
    };
    const bool is_whole = std::ranges::all_of(terms_of(in_k), in_powers_of_k);
    Expr expanded = in_k;
    if (!is_whole) {
        const auto [above, below] = split_quotient(rational_form(in_k));
        expanded = multiply_out(above * substitute(below, k, -k), k);
    }
    Expr parts[2];
    for (const Expr& term : terms_of(expanded)) {
        const auto [coefficient, power] = split_factors(term, k);
        const auto degree = power.is_one() ? 0 : power.base() == k ? power.exponent().to_int() : std::nullopt;
        if (!degree) throw Error(Error::Cause::undefined, "no polynomial in a square root");
        const int parity = std::abs(*degree) % 2;
        parts[parity] += coefficient * pow(square, (*degree - parity) / 2);
    }
    return {parts[0], parts[1], is_whole};
}

}  // namespace

Walls::Walls(Operands symbols, const Context& context) : polynomials(symbols.size()), context_(context) {
    for (const Expr& symbol : symbols) ring.index_of(symbol);
}

void Walls::add(const Expr& u) {
    if (is_constant(u) || std::find(seen_.begin(), seen_.end(), u) != seen_.end()) return;
    seen_.push_back(u);
    const bool is_done = attempt(work_per_switch, [&] {
        decompose(u);
        return true;
    });
    if (!is_done) add_opaque(u);
}

void Walls::decompose(const Expr& u) {
    if (is_over_rationals(u)) {
        // With more symbols, its projections would still make cuts.
        if (polynomials.size() == 1 && is_plainly_positive(u)) return;
        for (const auto& [factor, multiplicity] : ring(u).factors()) add_factor(factor.expanded_numerator());
        return;
    }
    const Exprs kernels = irrational_parts(u);
    if (!kernels.empty() && add_by_cases(u)) return;
    const auto has_real_values = [&](const Expr& kernel) { return is_real(kernel, context_); };
    if (!std::all_of(kernels.begin(), kernels.end(), has_real_values)) return add_complex(u);
    Ring own{u};
    for (const auto& [factor, multiplicity] : own(u).factors()) add_irreducible(factor.to_expr());
}

/// With abs(v) in it, u switches where v does, and where either of its two formulas does.
bool Walls::add_by_cases(const Expr& u) {
    if (contains(u, node_flag::holds_other_call, [](const Expr& e) { return is_in(e, Family::binder); })) return false;
    const Exprs calls =
        collect(u, node_flag::holds_other_call, [](const Expr& e) { return is_in(e, Family::sign, Family::cases); });
    if (calls.empty()) return false;
    const Expr& first = calls[0];
    Exprs formulas;
    if (first.is(Fn::piecewise)) {
        for (const Case& item : cases_of(first)) formulas.push_back(item.value);
    } else if (is_real(first[0], context_)) {
        formulas = first.is(Fn::abs) ? Exprs{first[0], -first[0]} : Exprs{1, first.is(Fn::signum) ? -1 : 0};
    } else {
        return false;
    }
    for (const Expr& v : switches_of(first)) add(v);
    for (const Expr& formula : formulas)
        add(attempt([&] { return MaybeExpr(substitute(u, first, formula)); }).value_or(0));
    return true;
}

/// A complex value meets a cut where its imaginary part vanishes. With one square root, that is where its
/// coefficient does.
void Walls::add_complex(const Expr& u) {
    const Exprs kernels = irrational_parts(u);
    if (kernels.size() != 1 || !has_rational_square(kernels[0]) || !is_real(kernels[0] * kernels[0], context_)) {
        return add_opaque(u);
    }
    const Expr& root = kernels[0];
    const auto [a, b, is_whole] = components(u, root);
    const Expr square = root * root;
    for (const Expr& part : {a, b, square, a * a - b * b * square}) add(part);
    if (!is_whole) add(split_quotient(rational_form(u)).denominator);
}

void Walls::add_irreducible(const Expr& u) {
    if (is_constant(u)) return;
    const Exprs kernels = irrational_parts(u);
    if (kernels.empty()) return add_polynomial(ring(u).expanded_numerator());
    if (kernels.size() == 1 && add_by_inverting(u, kernels[0])) return;
    const auto root = std::find_if(kernels.begin(), kernels.end(), is_square_root);
    if (root == kernels.end()) return implies(sign_of(u, Context{}), Sign::nonzero) ? void() : add_opaque(u);
    // The zeros of a + b sqrt(r) are among those of a^2 - b^2 r.
    const auto [a, b, is_whole] = components(u, *root);
    const Expr norm = a * a - b * b * root->base();
    is_rationally_zero(norm) ? add(a) : add(norm);
    add(root->base());
}

/// u = 0 says f(v) = c, for a monotonic f and a constant c.
bool Walls::add_by_inverting(const Expr& u, const Expr& kernel) {
    const Expr k = dummy_symbol({u});
    const auto line = as_linear(substitute(u, kernel, k), k);
    if (!line || !is_constant(line->slope) || !is_constant(line->constant)) return false;
    const Expr c = -line->constant / line->slope;
    if (is_exp(kernel)) {
        if (!c.is_zero()) add(kernel.exponent() - log(abs(c)));
    } else if (kernel.is(Fn::log)) {
        add(kernel[0] - exp(c));
    } else if (is_radical(kernel)) {
        add(kernel.base() - (c.is_zero() ? c : pow(abs(c), 1 / kernel.exponent())));
    } else if (c.is_zero() && kernel.is_call() &&
               function_info(kernel.function()).traits.real_values == RealValues::sign_of_argument) {
        add(kernel[0]);
    } else {
        return false;
    }
    return true;
}

void Walls::add_opaque(const Expr& u) {
    is_complete = false;
    if (std::find(opaque.begin(), opaque.end(), u) == opaque.end()) opaque.push_back(u);
}

void Walls::add_polynomial(const MPoly& polynomial) {
    if (polynomial.is_constant()) return;
    for (const auto& [factor, multiplicity] : polynomial.factors()) add_factor(factor);
}

void Walls::add_factor(const MPoly& factor) {
    std::size_t level = 0;
    while (level < polynomials.size() && factor.degree(static_cast<int>(level)) == 0) ++level;
    if (level == polynomials.size()) return;
    std::vector<MPoly>& known = polynomials[level];
    if (factor.degree(static_cast<int>(level)) > highest_degree) {
        add_opaque(ring.to_expr(factor));
    } else if (std::find(known.begin(), known.end(), factor) == known.end()) {
        known.push_back(factor);
    }
}

void Walls::project() {
    const bool is_done = attempt(projection_work, [&] {
        for (int level = 0; level + 1 < std::ssize(polynomials); ++level) {
            const std::vector<MPoly>& own = polynomials[level];
            for (std::size_t i = 0; i < own.size(); ++i) {
                add_polynomial(own[i].coefficients(level).front().second);
                if (own[i].degree(level) > 1) add_polynomial(resultant(own[i], own[i].derivative(level), level));
                for (std::size_t j = 0; j < i; ++j) add_polynomial(resultant(own[i], own[j], level));
            }
        }
        return true;
    });
    is_complete = is_complete && is_done;
}

}  // namespace antideriv::cells
