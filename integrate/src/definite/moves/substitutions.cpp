// Substitutions that carry the limits. The new variable keeps the name of the old, so that the search knows an integral
// that it has met.
#include <algorithm>

#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "cre/polynomial.hpp"
#include "cre/ring.hpp"
#include "definite/convergence/convergence.hpp"
#include "definite/method/allowances.hpp"
#include "definite/method/short_values.hpp"
#include "definite/moves/domain.hpp"
#include "definite/moves/moves.hpp"
#include "expr/cost.hpp"
#include "expr/function_info.hpp"
#include "logic/assumptions.hpp"
#include "presentation/values.hpp"
#include "rewriting/table.hpp"
#include "series/constants.hpp"
#include "series/provisos.hpp"

namespace antideriv {
namespace {

constexpr std::size_t largest_inner_function = 20;
constexpr std::size_t most_inner_functions = 14;
constexpr std::size_t most_tried = 4;

/// Maps of the interval onto (0, 1) or (0, inf).
void add_standard_maps(const Definite& integral, Exprs& found) {
    const auto& [f, x, low, high] = integral;
    if (infinite_sign(low) == 0 && !low.is_zero()) found.push_back(x - low);
    if (infinite_sign(high) == 0) found.push_back(high - x);
    if (is_bounded(integral)) found.push_back((x - low) / (high - x));
    if (infinite_sign(low) == 0 && !is_bounded(integral)) found.push_back(low.is_zero() ? 1 / x : low / x);
}

/// The functions of the common angle of all waves, or of all exponentials.
void add_charts(const Definite& integral, Exprs& found) {
    const Expr& x = integral.x;
    Exprs angles;
    Exprs exponents;
    for (const Expr& e : collect(integral.f, [&](const Expr& u) { return !u.is_atom() && !free_of(u, x); })) {
        if (!as_linear(e.operands().back(), x)) continue;
        if (is_in(e, Family::circular)) angles.push_back(e[0]);
        if (is_in(e, Family::hyperbolic) || is_exp(e)) exponents.push_back(e.operands().back());
    }
    if (const MaybeExpr k = common_slope(angles, x); k && is_bounded(integral)) {
        const Expr angle = *k * x;
        found.insert(found.end(), {sin(angle), cos(angle), tan(angle), tan(angle / 2)});
    }
    if (const MaybeExpr k = common_slope(exponents, x)) {
        const Expr angle = (looks_negative(*k) ? -*k : *k) * x;
        found.insert(found.end(), {exp(-angle), sinh(angle), tanh(angle)});
        if (infinite_sign(integral.low) != 0) found.push_back(exp(angle));
    }
}

/// The angles whose sine or tangent makes a square of a quadratic.
void add_angles(const Definite& integral, const Context& context, Exprs& found) {
    static const Pattern quadratic = method_pattern("a + b*x^2", {{"a b", when::nonzero && when::free_of("x")}});
    const Expr& x = integral.x;
    for (const Expr& u : collect(integral.f, [&](const Expr& e) { return e.is_sum() && is_polynomial_in(e, x); })) {
        const auto match = free_of(u, x) ? std::nullopt : quadratic.match(u, {{"x", x}}, context);
        if (!match) continue;
        const Expr ratio = (*match)["b"] / (*match)["a"];
        const Expr scaled = refine(sqrt(abs(ratio)), context) * x;
        if (is_positive(ratio, context)) found.insert(found.end(), {atan(scaled), asinh(scaled)});
        if (is_negative(ratio, context)) found.push_back(is_bounded(integral) ? asin(scaled) : acosh(scaled));
    }
}

Exprs inner_functions(const Definite& integral, const Context& context) {
    const Expr& x = integral.x;
    Exprs found;
    add_charts(integral, found);
    const auto is_kernel = [&](const Expr& e) { return (e.is_call() || e.is_power()) && !free_of(e, x); };
    for (const Expr& e : collect(integral.f, is_kernel)) {
        if (e.is_call() && !has_items(e)) found.push_back(split_factors(e.operands().back(), x).dependent);
        if (is_exp(e)) found.push_back(split_factors(split_terms(e.exponent(), x).dependent, x).dependent);
        const bool is_root = e.is_power() && !is_exp(e) && !e.exponent().is_integer() && free_of(e.exponent(), x);
        if (is_root) found.push_back(e.base());
        if (is_root && e.exponent().is_number())
            found.push_back(pow(e.base(), 1 / e.exponent().number().denominator()));
        if (is_in(e, Family::logarithm, Family::inverse_circular, Family::inverse_hyperbolic)) found.push_back(e);
    }
    add_standard_maps(integral, found);
    add_angles(integral, context, found);
    Exprs distinct;
    for (const Expr& u : found) {
        if (u != x && u.size() <= largest_inner_function && distinct.size() < most_inner_functions)
            add_new(distinct, u);
    }
    return distinct;
}

/// The engines want few kernels, and limits such as 0, 1 and inf.
std::size_t weight_of(const Definite& integral) {
    constexpr std::size_t leaves_per_kernel = 6;
    const auto [kernels, size] = difficulty_of(integral.f, integral.x);
    return leaves_per_kernel * kernels + size + integral.low.size() + integral.high.size();
}

struct Substituted {
    Definite integral;
    /// What was put for x.
    Expr inverse;
};

class Substituter {
public:
    Substituter(const Definite& integral, const Context& context)
        : integral_(integral), x_(integral.x), context_(context), domain_(integral, context) {}

    std::optional<Substituted> operator()(const Expr& u) const {
        const Expr slope = diff(u, x_);
        const Sign direction = sign_of(slope, domain_.inside());
        if (direction != Sign::positive && direction != Sign::negative) return std::nullopt;
        const int sign = direction == Sign::positive ? 1 : -1;
        const MaybeExpr inverse = is_real(u, domain_.inside()) ? inverse_of(u) : std::nullopt;
        if (!inverse || !is_smooth_inside(u, integral_, context_)) return std::nullopt;
        MaybeExpr low = end_value(u, integral_.low, Side::right, -sign);
        MaybeExpr high = end_value(u, integral_.high, Side::left, sign);
        if (!low || !high) return std::nullopt;
        if (sign < 0) std::swap(low, high);

        const Expr t = dummy_symbol({integral_.f, x_});
        const Expr g = substitute(substitute(sign * integral_.f / slope, u, t), {{x_, *inverse}, {t, x_}});
        Substituted found{{g, x_, *low, *high}, *inverse};
        if (infinite_sign(*high) == 0 && is_nonpositive(*high, context_))
            found = {{substitute(g, x_, -x_), x_, -*high, -*low}, substitute(*inverse, x_, -x_)};
        found.integral.f = Domain(found.integral, context_).plain(found.integral.f);
        return found;
    }

private:
    /// The branch that undoes u at the two points. It is analytic on all values of u if u has no turning point.
    MaybeExpr inverse_of(const Expr& u) const {
        const Expr t = dummy_symbol({integral_.f, x_});
        for (const Root& root : solve(u - t, x_, without_provisos(context_)).roots) {
            if (looks_complex(root.value) || contains(root.value, Fn::lambert_w)) continue;
            if (domain_.vanishes(substitute(root.value, t, u) - x_)) return substitute(root.value, t, x_);
        }
        return std::nullopt;
    }

    MaybeExpr end_value(const Expr& u, const Expr& end, Side side, int sign) const {
        const Limit found = limit(u, x_, end, side, context_);
        if (found.outcome == Limit::Outcome::infinite) return sign * constants::infinity();
        return found.is_finite() ? MaybeExpr(simplest_value(found.value, context_)) : std::nullopt;
    }

    const Definite& integral_;
    const Expr& x_;
    const Context& context_;
    Domain domain_;
};

}  // namespace

Evaluation by_substitution(const Definite& integral, const Context& context, DefiniteSolver& solver) {
    // The further the search has gone, the less a step may cost.
    const std::size_t allowed = weight_of(integral) + (solver.depth() == 1 ? 12 : 4);
    const Expr& x = integral.x;
    const Substituter substituter(integral, context);
    std::vector<Substituted> candidates;
    for (const Expr& u : inner_functions(integral, context)) {
        auto found = attempt(work_per_substitution, [&] { return substituter(u); });
        if (!found || weight_of(found->integral) > allowed) continue;
        const auto is_same = [&](const Substituted& other) { return other.integral.f == found->integral.f; };
        if (std::ranges::none_of(candidates, is_same)) candidates.push_back(*std::move(found));
    }
    std::ranges::stable_sort(candidates, {}, [](const Substituted& s) { return weight_of(s.integral); });
    Evaluation outcome;
    for (std::size_t k = 0; k < std::min(candidates.size(), most_tried); ++k) {
        const Evaluation found = solver.evaluate(candidates[k].integral, context);
        keep_request(outcome, found);
        if (!found.is_solved() || (outcome.is_solved() && simpler(outcome.value, found.value) == outcome.value))
            continue;
        outcome = from_further(found, 1, 0, mapping_text(x, candidates[k].inverse));
        if (is_short(found.value, integral)) break;
    }
    return outcome;
}

}  // namespace antideriv
