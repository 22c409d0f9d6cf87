#include "real_line/breaks.hpp"

#include <algorithm>

#include "context/budget.hpp"
#include "cre/compact.hpp"
#include "cre/polynomial.hpp"
#include "cre/ring.hpp"
#include "expr/function_info.hpp"
#include "expr/node.hpp"
#include "logic/assumptions.hpp"
#include "method/allowances.hpp"
#include "numeric/program.hpp"
#include "series/constants.hpp"
#include "series/provisos.hpp"
#include "solve/solve.hpp"

namespace antideriv {
namespace {

/// Where the zeros are not evenly spaced, so many branches on either side are listed.
constexpr int listed_branches = 12;

/// Collects the expressions at whose zeros something may break.
class Watcher {
public:
    Watcher(const Expr& x, const Context& context) : x_(x), context_(context) {}

    Exprs watched;

    void visit(const Expr& e, bool inside_cut = false) {
        if (free_of(e, x_) || e.is(Fn::rootsum)) return;
        bool has_cut = false;
        if (is_exp(e) && inside_cut) {
            watch(sin(distribute(2, rectangular(e.exponent()).imaginary)));
        } else if (e.is_power() && !is_exp(e)) {
            has_cut = !e.exponent().is_integer();
            if (has_cut || e.exponent().number() < 0) watch(e.base());
        } else if (e.is_call()) {
            has_cut = function_info(e.function()).analyticity == Analyticity::branch_cut;
            visit_call(e);
        }
        for (const Expr& operand : e.operands()) visit(operand, inside_cut || has_cut);
    }

private:
    void watch(const Expr& u) {
        if (free_of(u, x_) || is_exp(u)) return;
        if (u.is_product()) {
            for (const Expr& factor : u.operands()) watch(factor);
        } else if (u.is_power() || u.is(Fn::abs)) {
            watch(u[0]);
        } else if (!is_among(seen_, u)) {
            seen_.push_back(u);
            watch_irreducible(u);
        }
    }

    void watch_irreducible(const Expr& u) {
        const Sign sign = sign_of(u, context_);
        if (implies(sign, Sign::nonzero)) return;
        const auto is_square = [&](const Expr& term) { return is_nonnegative(term, context_); };
        if (!u.is_sum() || sign != Sign::nonnegative || !std::ranges::all_of(u.operands(), is_square)) {
            return add_new(watched, looks_negative(u) ? negate_terms(u) : u);
        }
        // Such a sum vanishes only where each of its terms does.
        const Expr constant = split_terms(u, x_).free;
        if (apparent_sign(constant, context_) == 1) return;
        const Expr varying = u - constant;
        watch(std::ranges::min(terms_of(varying), {}, &Expr::size));
    }

    /// A small integer that |u| does not exceed.
    std::optional<int> bound_of(const Expr& u) const {
        constexpr int largest_bound = 6;
        for (int bound = 1; bound <= largest_bound; ++bound) {
            if (is_nonnegative(bound - u, context_) && is_nonnegative(bound + u, context_)) return bound;
        }
        return std::nullopt;
    }

    void visit_call(const Expr& e) {
        const auto is_wave = [](const Expr& part) { return is_in(part, Family::circular); };
        if (const auto bound = is_in(e, Family::rounding) && contains(e, is_wave) ? bound_of(e[0]) : std::nullopt) {
            for (int level = -*bound; level <= *bound; ++level) watch(e[0] - level);
            return;
        }
        const FunctionInfo& info = function_info(e.function());
        const bool is_regular = (is_in(e, Family::gamma) && is_positive(e.operands().back(), context_)) ||
                                ((e.is(Fn::atan) || e.is(Fn::asinh)) && is_real(e[0], context_));
        if (is_regular || info.traits.singularities == nullptr) return;
        for (const Expr& u : info.traits.singularities(e.operands())) watch(u);
    }

    const Expr& x_;
    const Context& context_;
    Exprs seen_;
};

bool is_beyond_one(const Expr& u, const Context& context) {
    return is_positive(rational_form(u * u - 1), context) || is_positive(u - 1, context) || is_negative(u + 1, context);
}

/// A root of what is not positive, as a root of -1 times a real one.
Expr turned_root(const Expr& e, const Context& context) {
    const bool is_turned = e.is_power() && !e.exponent().is_integer() && is_nonpositive(e.base(), context);
    return is_turned ? pow(-1, e.exponent()) * pow(abs(e.base()), e.exponent()) : e;
}

/// The point in real terms, if it is a real root that is written with complex ones, as that of x^3 = a is for a < 0.
Expr in_real_terms(const Expr& point, const Context& context) {
    if (is_constant(point) || is_real(point, context)) return point;
    const Expr turned = map_bottom_up(point, [&](const Expr& part) { return turned_root(part, context); });
    if (turned == point) return point;
    const auto [real, imaginary] = rectangular(turned);
    const bool is_on_axis = is_real(real, context) && is_real(imaginary, context) && seems_zero(imaginary, context);
    return is_on_axis ? refine(multiply_out(real), context) : point;
}

/// Whether it is a polynomial in symbols and real constants such as %pi.
bool is_plainly_real(const Expr& value) {
    using namespace node_flag;
    return !has_flag(value, holds_irrational | holds_negative_power | holds_complex_unit | holds_infinity);
}

/// Whether the value is a constant that Arb cannot enclose.
bool defies_evaluation(const Expr& value) {
    constexpr long precision = 1024;
    return is_constant(value) && !contains(value, Fn::user) && !evaluate(value).is_finite() &&
           !evaluate(value, {}, precision).is_finite();
}

/// Whether `e` is a power or an inverse function at a point where it is infinite, as atan is at a disguised %i.
bool is_at_pole(const Expr& e, const Context& context) {
    const auto vanishes = [&](const Expr& u) { return apparent_zero_test(u, context) == ZeroTest::zero; };
    if (e.is(Fn::atan) || e.is(Fn::acot)) return vanishes(e[0] * e[0] + 1);
    if (e.is(Fn::atanh) || e.is(Fn::acoth)) return vanishes(e[0] * e[0] - 1);
    const bool divides = e.is_power() && e.exponent().is_number() && e.exponent().number() < 0;
    return (divides || e.is(Fn::log)) && vanishes(e[0]);
}

/// Whether the value is not real, for generic parameters.
bool is_imaginary(const Expr& value, const Context& context) {
    if (is_constant(value)) return is_off_real_axis(value);
    const Expr spelled = map_bottom_up(value, [&](const Expr& part) {
        if (part.is(Fn::log)) return split_logarithm(part[0], context);
        if ((part.is(Fn::asin) || part.is(Fn::acos)) && is_beyond_one(part[0], context)) {
            return constants::i();
        }
        return turned_root(part, context);
    });
    const auto [real, imaginary] = rectangular(spelled);
    if (!is_real(real, context) || !is_real(imaginary, context)) return false;
    if (apparent_zero_test(imaginary, context) != ZeroTest::nonzero) return false;
    rely_on_nonzero(imaginary, context);
    return true;
}

/// Roots are found for generic parameters, and one that divides by zero stands for none. A divisor that changes with
/// the branch k cannot be a proviso, so the result is false if there is one.
bool rely_on_same_equation(const Expr& u, const Expr& x, const Expr& k, const Solutions& solutions,
                           const Context& context) {
    if (!collects_provisos(context) || symbols_of(u).size() == 1) return true;
    bool is_stated = true;
    for (const Root& root : solutions.roots) {
        const Split divisor = split_factors(split_factors(split_quotient(root.value).denominator, x).free, k);
        rely_on_nonzero(divisor.free, context);
        is_stated = is_stated && symbols_of(divisor.dependent).size() <= 1;
    }
    return is_stated;
}

void add_zeros(const Expr& u, const Expr& x, const Context& context, Breaks& breaks) {
    if (u == x) return add_new(breaks.points, 0);
    const Expr k = dummy_symbol({u, x});
    const auto solutions =
        attempt(work_per_equation, [&] { return std::optional(solve_in_general(u, x, k, context)); });
    const bool is_stated = rely_on_same_equation(u, x, k, solutions.value_or(Solutions{}), context);
    bool complete = is_stated && solutions && solutions->unsolved.empty() && !solutions->principal_only;
    // An infinite value is no root. Any other that cannot be evaluated may be a break, at an unknown place.
    const auto is_left_out = [&](const Expr& value) {
        if (is_plainly_real(value)) return false;
        if (!defies_evaluation(value)) return is_imaginary(value, context);
        complete = complete && contains(value, [&](const Expr& part) { return is_at_pole(part, context); });
        return true;
    };
    const auto add_point = [&](const Expr& point) {
        if (!is_left_out(point)) add_new(breaks.points, in_real_terms(point, context));
    };
    for (const Root& root : solutions.value_or(Solutions{}).roots) {
        if (free_of(root.value, k)) {
            add_point(root.value);
            continue;
        }
        const auto line = as_linear(root.value, k);
        if (line && !is_left_out(line->slope)) {
            if (is_left_out(line->constant)) continue;
            const bool falls = apparent_sign(line->slope, context) == -1;
            breaks.lattices.push_back({line->constant, falls ? -line->slope : line->slope});
            continue;
        }
        // An imaginary period, as of exp, leaves only a branch near the principal one on the real line.
        const bool is_real_wave = !line && contains(u, [](const Expr& part) {
            return is_in(part, Family::circular) || ((part.is_call() || is_exp(part)) && looks_complex(part));
        });
        complete = complete && !is_real_wave && (!line || rectangular(line->slope).real.is_zero());
        const int reach = is_real_wave ? listed_branches : 1;
        for (int branch = -reach; branch <= reach; ++branch) {
            if (const auto point = attempt([&] { return MaybeExpr(substitute(root.value, k, branch)); }))
                add_point(*point);
        }
    }
    if (!complete) breaks.unlocated.push_back(u);
}

/// The imaginary part of u, or its real part, up to a factor that does not vanish. The kernels of u are real.
Expr distance_from_axis(const Expr& u, bool is_upright) {
    const auto [above, below] = split_quotient(rational_form(demoivre(u)));
    const auto [p, q] = rectangular(above);
    const auto [r, s] = rectangular(below);
    return multiply_out(is_upright ? p * r + q * s : q * r - p * s);
}

/// Expressions that vanish where u meets the axis. A square root of either sign is taken as real, and as imaginary.
std::optional<Exprs> distances_from_axis(const Expr& u, bool is_upright, const Expr& x, const Context& context) {
    constexpr std::size_t most_roots = 4;
    Exprs radicands;
    for (const Expr& part : collect(u, [](const Expr& e) { return e.is_power() && (2 * e.exponent()).is_integer(); })) {
        if (part.exponent().is_integer() || is_exp(part) || is_nonnegative(part.base(), context)) continue;
        if (is_real(part.base(), context)) add_new(radicands, part.base());
    }
    if (radicands.size() > most_roots) return std::nullopt;
    Exprs distances;
    for (unsigned turned = 0; turned < 1U << radicands.size(); ++turned) {
        std::optional<Context> region = context;
        Expr form = u;
        for (std::size_t k = 0; k < radicands.size() && region; ++k) {
            const bool is_turned = (turned >> k & 1) != 0;
            region = assuming(*region, call(is_turned ? Fn::less : Fn::greater, {radicands[k], 0}));
            if (!is_turned) continue;
            form = map_bottom_up(form, [&](const Expr& part) {
                if (part.base() != radicands[k] || part.exponent().is_integer()) return part;
                return pow(-1, part.exponent()) * pow(negate_terms(part.base()), part.exponent());
            });
        }
        if (!region || !looks_complex(form)) continue;
        const Expr distance = distance_from_axis(form, is_upright);
        if (looks_complex(distance) || (looks_complex(u) && !is_real(distance, *region))) return std::nullopt;
        // The zeros of a radicand are breaks already.
        const Expr factored = with_common_factor(distance);
        for (const Expr& factor : factors_of(factored)) {
            if (!free_of(factor, x) && factor.exponent().is_integer()) add_new(distances, factor.base());
        }
    }
    return distances;
}

}  // namespace

bool has_branch_cut(const Expr& e) {
    if (e.is_power()) return !e.exponent().is_integer() && !is_exp(e);
    return e.is_call() && function_info(e.function()).analyticity == Analyticity::branch_cut;
}

Breaks find_breaks(const Expr& e, const Expr& x, const Context& context) {
    Watcher watcher(x, context);
    watcher.visit(e);
    Breaks breaks;
    for (const Expr& u : watcher.watched) add_zeros(u, x, context, breaks);
    return breaks;
}

void add_crossings(const Expr& e, const Expr& x, const Context& context, Breaks& breaks) {
    Exprs heights;
    for (const Expr& part : collect(e, has_branch_cut)) {
        const bool is_upright = part.is(Fn::atan) || part.is(Fn::acot) || part.is(Fn::asinh) || part.is(Fn::acsch);
        for (const Expr& u : part.is_power() ? part.operands().first(1) : part.operands()) {
            if (free_of(u, x) || u.is(Fn::list) || is_real(u, context)) continue;
            const auto found =
                attempt(work_per_equation, [&] { return distances_from_axis(u, is_upright, x, context); });
            if (!found) breaks.unlocated.push_back(u);
            for (const Expr& height : found.value_or(Exprs{})) add_new(heights, height);
        }
    }
    for (const Expr& height : heights) {
        if (!implies(sign_of(height, context), Sign::nonzero)) add_zeros(height, x, context, breaks);
    }
}

}  // namespace antideriv
