#include "definite/moves/domain.hpp"

#include <algorithm>
#include <limits>
#include <map>

#include "antideriv/algebra.hpp"
#include "antideriv/io.hpp"
#include "context/budget.hpp"
#include "cre/kernels.hpp"
#include "cre/polynomial.hpp"
#include "cre/ring.hpp"
#include "definite/convergence/convergence.hpp"
#include "definite/method/allowances.hpp"
#include "expr/cost.hpp"
#include "expr/function_info.hpp"
#include "logic/assumptions.hpp"
#include "numeric/program.hpp"
#include "presentation/short_forms/short_forms.hpp"
#include "radicals/radicals.hpp"
#include "real_line/approach.hpp"
#include "series/constants.hpp"
#include "series/provisos.hpp"
#include "simplify/trigonometric/trig.hpp"

namespace antideriv {
namespace {

constexpr long guessing_precision = 96;

Exprs points_inside(const Definite& integral) {
    const auto& [f, x, low, high] = integral;
    const Expr near = rational(9, 31);
    const Expr far = rational(13, 19);
    if (is_bounded(integral)) return {low + near * (high - low), low + far * (high - low)};
    if (is_whole_line(integral)) return {-far, 1 + near};
    return infinite_sign(high) != 0 ? Exprs{low + far, low + 1 + near} : Exprs{high - far, high - 1 - near};
}

bool is_inverse_call(const Expr& e) { return is_in(e, Family::inverse_circular, Family::inverse_hyperbolic); }

constexpr std::string_view shield = "high power";

/// High powers of calls as calls of their own, so that nothing factors sin(x)^2000 + cos(x)^2000.
Expr shielded(const Expr& e) {
    constexpr int highest_open_power = 12;
    return replace(e, [](const Expr& u) -> MaybeExpr {
        const int n = u.base().is_call() ? u.exponent().to_int().value_or(0) : 0;
        if (std::abs(n) <= highest_open_power) return std::nullopt;
        return pow(user_call(shield, Exprs{u.base(), std::abs(n)}), n > 0 ? 1 : -1);
    });
}

Expr unshielded(const Expr& e) {
    return map_bottom_up(e, [](const Expr& u) { return u.is(Fn::user) && u.name() == shield ? pow(u[0], u[1]) : u; });
}

}  // namespace

Domain::Domain(const Definite& integral, const Context& context)
    : integral_(integral),
      x_(integral.x),
      context_(context),
      inside_(inside_of(integral, context)),
      samples_(parameter_samples(list(Exprs{integral.f, integral.low, integral.high}), x_, context)),
      points_(points_inside(integral)) {}

std::vector<Ball> Domain::values(Operands formulas, const Expr& point) const {
    if (samples_.empty()) return {formulas.size(), Ball(std::numeric_limits<double>::quiet_NaN())};
    Exprs symbols{x_};
    std::vector<Ball> inputs{evaluate(substitute(point, samples_.back()), {}, guessing_precision)};
    for (const auto& [symbol, value] : samples_.back()) {
        symbols.push_back(symbol);
        inputs.push_back(evaluate(value, {}, guessing_precision));
    }
    Program program(symbols, {.snap_to_real_axis = true});
    std::vector<Program::Slot> slots;
    for (const Expr& e : formulas) slots.push_back(program.add(e));
    program.run(inputs, guessing_precision);
    std::vector<Ball> found;
    found.reserve(slots.size());
    for (const Program::Slot slot : slots) found.push_back(program[slot]);
    return found;
}

bool Domain::may_vanish(const Expr& e) const {
    return std::ranges::all_of(points_, [&](const Expr& point) {
        const Ball value = values({&e, 1}, point)[0];
        return value.is_finite() && value.contains_zero();
    });
}

bool Domain::vanishes(const Expr& e) const {
    if (e.is_zero()) return true;
    if (!may_vanish(e)) return false;
    const Context quiet = without_provisos(inside_);
    if (attempt(work_per_identity, [&] { return zero_test(shielded(e), quiet) == ZeroTest::zero; })) return true;
    // Digits cannot tell tan(x)^2000 from zero.
    constexpr long longest_number = 6;
    if (contains(e, [](const Expr& u) { return u.is_power() && numeric_factor(u.exponent()).bits() > longest_number; }))
        return false;
    // Where it is analytic, the whole interval is one cell.
    const auto is_zero_at = [&](const Expr& point) { return seems_zero(substitute(e, x_, point), context_); };
    const auto is_analytic_zero = [&] {
        return is_smooth_inside(e, integral_, context_) && std::ranges::all_of(points_, is_zero_at);
    };
    return attempt(work_per_identity, is_analytic_zero) ||
           attempt(work_per_identity, [&] { return seems_zero(e, quiet); });
}

Expr Domain::regrouped(const Expr& e) const {
    Expr rest = 1;
    std::map<Expr, Exprs, ExprLess> by_exponent;
    for (const Expr& factor : factors_of(e)) {
        Expr base = factor.base();
        const Expr& exponent = factor.exponent();
        const bool is_polynomial = base.is_sum() && !free_of(base, x_) && free_of(exponent, x_);
        if (is_polynomial && exponent.is_integer() && is_negative(base, inside_)) {
            base = negate_terms(base);
            rest *= pow(-1, exponent) * pow(base, exponent);
        } else {
            rest *= factor;
        }
    }
    const Expr signed_form = std::exchange(rest, 1);
    for (const Expr& factor : factors_of(signed_form)) {
        const Expr& base = factor.base();
        if (base.is_sum() && !free_of(base, x_) && (factor.exponent().is_integer() || is_positive(base, inside_))) {
            by_exponent[factor.exponent()].push_back(base);
        } else {
            rest *= factor;
        }
    }
    for (const auto& [exponent, bases] : by_exponent) {
        const Expr joined = multiply_out(product(bases));
        if (joined.size() < product(bases).size()) {
            rest *= pow(joined, exponent);
        } else {
            for (const Expr& base : bases) rest *= pow(base, exponent);
        }
    }
    return rest;
}

Expr Domain::with_plain_operands(const Expr& e) const {
    if (e.is_atom() || is_rational_node(e) || free_of(e, x_)) return e;
    const bool is_wave = trig_family_of(e) != nullptr;
    const Expr node = map_operands(e, [&](const Expr& u) {
        if (u.is_atom() || has_items(u) || free_of(u, x_)) return u;
        const Expr expanded = multiply_out(u);
        if (is_wave || is_exp(e)) return is_polynomial_in(u, x_) ? expanded : smaller(expanded, rational_form(u));
        const Expr best = smaller(smaller(expanded, u), regrouped(rational_form(u)));
        return contains(best, [](const Expr& v) { return trig_family_of(v) != nullptr; }) ? trigsimp(best) : best;
    });
    if (trig_family_of(node) != nullptr) {
        if (is_inverse_call(without_numeric_factor(node[0]))) return trigexpand(node);
        if (is_in(node, Family::hyperbolic) && without_numeric_factor(node[0]).is(Fn::log)) return exponentialize(node);
    }
    if (is_exp(node) && !node.exponent().is_sum()) {
        // exp(a*log(u)) is u^a.
        for (const Expr& factor : factors_of(node.exponent())) {
            if (factor.is(Fn::log) && free_of(node.exponent() / factor, x_))
                return pow(factor[0], node.exponent() / factor);
        }
    }
    const Expr refined = node.is_call() || node.is_power() ? refine(node, inside_) : node;
    return refined.is(Fn::log) ? smaller(refined, split_kernels(refined, inside_)) : refined;
}

Expr Domain::with_split_logarithms(const Expr& e) const {
    return replace(e, [&](const Expr& u) -> MaybeExpr {
        if (is_rational_node(u)) return std::nullopt;
        return u.is(Fn::log) && !free_of(u, x_) ? split_kernels(u, inside_) : u;
    });
}

Expr Domain::plain(const Expr& e) const {
    const auto with_plain_kernels = [&] {
        return MaybeExpr(map_bottom_up(shielded(e), [&](const Expr& u) { return with_plain_operands(u); }));
    };
    const Expr light = attempt(work_per_integrand, with_plain_kernels).value_or(e);
    Simplest forms(light, work_per_integrand, smaller);
    forms.consider([&] { return regrouped(rational_form(light)); });
    const auto split_root = [&](const Expr& u) -> MaybeExpr {
        if (is_rational_node(u)) return std::nullopt;
        return u.is_power() && free_of(u.exponent(), x_) && !free_of(u, x_) ? split_kernels(u, inside_) : u;
    };
    forms.consider([&] { return regrouped(rational_form(replace(light, split_root))); });
    if (contains(light, Fn::log)) {
        forms.consider([&] { return regrouped(rational_form(with_split_logarithms(light))); });
    }
    if (contains(light, Fn::gamma)) {
        forms.consider([&] { return rational_form(split_kernels(with_reduced_gammas(light, true), inside_)); });
    }
    if (contains(forms.best(), [](const Expr& u) { return trig_family_of(u) != nullptr; }))
        forms.consider([&] { return trigsimp(forms.best()); });
    return unshielded(forms.best());
}

std::pair<std::size_t, std::size_t> difficulty_of(const Expr& f, const Expr& x) {
    const auto is_kernel = [&](const Expr& u) { return !u.is_atom() && !is_rational_node(u) && !free_of(u, x); };
    std::size_t kernels = 0;
    for (const Expr& u : collect(f, is_kernel))
        kernels += u.is_call() && function_info(u.function()).function_class > FunctionClass::elementary ? 2 : 1;
    return {kernels, split_factors(f, x).dependent.size()};
}

MaybeExpr common_slope(Operands arguments, const Expr& x) {
    MaybeExpr unit;
    Number common;
    for (const Expr& argument : arguments) {
        const auto line = as_linear(argument, x);
        if (!line) return std::nullopt;
        if (!unit) unit = line->slope;
        const Expr ratio = rational_form(line->slope / *unit);
        if (!ratio.is_number()) return std::nullopt;
        common = gcd(common, ratio.number());
    }
    return unit ? MaybeExpr(common * *unit) : std::nullopt;
}

Evaluation from_further(const Evaluation& further, const Expr& factor, const Expr& offset, std::string detail) {
    if (!further.is_solved()) return unsure("", further.undecided);
    return {Status::solved, offset + factor * further.value, std::move(detail)};
}

std::string mapping_text(const Expr& x, const Expr& image) { return to_string(x) + " -> " + to_string(image); }

}  // namespace antideriv
