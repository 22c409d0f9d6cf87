#include "real_line/breaks.hpp"

#include <algorithm>

#include "context/budget.hpp"
#include "cre/polynomial.hpp"
#include "cre/ring.hpp"
#include "expr/function_info.hpp"
#include "logic/assumptions.hpp"
#include "series/constants.hpp"
#include "solve/solve.hpp"

namespace antideriv {
namespace {

constexpr long work_per_equation = 400'000;
/// Where the zeros are not evenly spaced, so many branches on either side are listed.
constexpr int listed_branches = 12;

void add_new(Exprs& items, const Expr& item) {
    if (std::find(items.begin(), items.end(), item) == items.end()) items.push_back(item);
}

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
        } else if (u.is_sum() && is_sum_of_squares(u)) {
            watch(*std::min_element(u.operands().begin(), u.operands().end(),
                                    [](const Expr& a, const Expr& b) { return a.size() < b.size(); }));
        } else {
            add_new(watched, looks_negative(u) ? negate_terms(u) : u);
        }
    }

    /// Such a sum vanishes only where each of its terms does.
    bool is_sum_of_squares(const Expr& u) const {
        return sign_of(u, context_) == Sign::nonnegative &&
               std::all_of(u.operands().begin(), u.operands().end(),
                           [&](const Expr& term) { return is_nonnegative(term, context_); });
    }

    void watch_unit(const Expr& u) {
        watch(u - 1);
        watch(u + 1);
    }

    void visit_call(const Expr& e) {
        const Expr& u = e.operands().back();
        const Fn f = e.function();
        if (f == Fn::acot || f == Fn::asec || f == Fn::acsc || f == Fn::acoth || f == Fn::asech || f == Fn::acsch)
            watch(u);
        switch (f) {
            case Fn::tan:
            case Fn::sec: return watch(cos(u));
            case Fn::cot:
            case Fn::csc: return watch(sin(u));
            case Fn::tanh:
            case Fn::sech: return watch(cosh(u));
            case Fn::coth:
            case Fn::csch: return watch(sinh(u));
            case Fn::atan:
            case Fn::acot:
            case Fn::asinh:
            case Fn::acsch: return is_real(u, context_) ? void() : watch(1 + u * u);
            case Fn::atan2: return watch(e[0]);
            case Fn::floor:
            case Fn::ceiling:
            case Fn::gamma:
            case Fn::factorial:
            case Fn::log_gamma:
            case Fn::polygamma:
                return is_positive(u, context_) && f > Fn::ceiling ? void() : watch(sin(constants::pi() * u));
            case Fn::expintegral_li: watch(u); return watch(u - 1);
            case Fn::appell_f1: watch(e[4] - 1); return watch(u - 1);
            case Fn::zeta:
            case Fn::polylog:
            case Fn::hypergeometric:
            case Fn::elliptic_kc:
            case Fn::elliptic_ec: return watch(u - 1);
            case Fn::lambert_w: return watch(u + 1 / constants::e());
            case Fn::elliptic_pi: watch(1 - e[0] * pow(sin(e[1]), 2)); return watch(1 - u * pow(sin(e[1]), 2));
            case Fn::elliptic_f:
            case Fn::elliptic_e: return watch(1 - u * pow(sin(e[0]), 2));
            default: break;
        }
        if (is_inverse_circular(f) || is_inverse_hyperbolic(f)) return watch_unit(u);
        if (function_info(f).analyticity != Analyticity::meromorphic) watch(u);
    }

    const Expr& x_;
    const Context& context_;
};

/// Whether the value is not real, for generic parameters.
bool is_imaginary(const Expr& value, const Context& context) {
    if (is_constant(value)) return !apparent_sign(value, context);
    const Expr spelled = map_bottom_up(value, [&](const Expr& part) {
        if (part.is(Fn::log)) return split_logarithm(part[0], context);
        if ((part.is(Fn::asin) || part.is(Fn::acos)) && is_positive(rational_form(pow(part[0], 2) - 1), context)) {
            return constants::i();
        }
        const bool is_turned = part.is_power() && !part.exponent().is_integer() && is_nonpositive(part.base(), context);
        return is_turned ? pow(-1, part.exponent()) * pow(abs(part.base()), part.exponent()) : part;
    });
    const auto [real, imaginary] = rectangular(spelled);
    return is_real(real, context) && is_real(imaginary, context) && !seems_zero(imaginary, context);
}

void add_zeros(const Expr& u, const Expr& x, const Context& context, Breaks& breaks) {
    const auto add_point = [&](const Expr& point) {
        if (!is_imaginary(point, context)) add_new(breaks.points, point);
    };
    const Expr k = dummy_symbol({u, x});
    const auto solutions =
        attempt(work_per_equation, [&] { return std::optional(solve_in_general(u, x, k, context)); });
    bool complete = solutions && solutions->unsolved.empty() && !solutions->principal_only;
    for (const Root& root : solutions.value_or(Solutions{}).roots) {
        if (free_of(root.value, k)) {
            add_point(root.value);
            continue;
        }
        const auto line = as_linear(root.value, k);
        if (line && !is_imaginary(line->slope, context)) {
            if (is_imaginary(line->constant, context)) continue;
            const bool falls = apparent_sign(line->slope, context) == -1;
            breaks.lattices.push_back({line->constant, falls ? -line->slope : line->slope});
            continue;
        }
        // An imaginary period, as of exp, leaves only a branch near the principal one on the real line.
        const bool is_real_wave = !line && contains(u, [](const Expr& part) {
            return part.is_call() && (is_circular(part.function()) || looks_complex(part));
        });
        complete = complete && !is_real_wave;
        const int reach = is_real_wave ? listed_branches : 1;
        for (int branch = -reach; branch <= reach; ++branch) {
            if (const auto point = attempt([&] { return MaybeExpr(substitute(root.value, k, branch)); }))
                add_point(*point);
        }
    }
    if (!complete) breaks.unlocated.push_back(u);
}

}  // namespace

Breaks find_breaks(const Expr& e, const Expr& x, const Context& context) {
    Watcher watcher(x, context);
    watcher.visit(e);
    Breaks breaks;
    for (const Expr& u : watcher.watched) {
        if (!implies(sign_of(u, context), Sign::nonzero)) add_zeros(u, x, context, breaks);
    }
    return breaks;
}

void add_crossings(const Expr& e, const Expr& x, const Context& context, Breaks& breaks) {
    const auto has_cut = [](const Expr& part) {
        if (part.is_power()) return !part.exponent().is_integer();
        return part.is_call() && function_info(part.function()).analyticity == Analyticity::branch_cut;
    };
    Exprs heights;
    for (const Expr& part : collect(e, has_cut)) {
        const bool is_upright = part.is(Fn::atan) || part.is(Fn::acot) || part.is(Fn::asinh) || part.is(Fn::acsch);
        for (const Expr& u : part.is_power() ? part.operands().first(1) : part.operands()) {
            if (free_of(u, x) || !looks_complex(u)) continue;
            const auto [above, below] = split_quotient(rational_form(demoivre(u)));
            const auto [p, q] = rectangular(above);
            const auto [r, s] = rectangular(below);
            if (!is_real(p, context) || !is_real(q, context) || !is_real(r, context) || !is_real(s, context)) {
                breaks.unlocated.push_back(u);
            } else if (const Expr height = multiply_out(is_upright ? p * r + q * s : q * r - p * s);
                       !free_of(height, x)) {
                add_new(heights, height);
            }
        }
    }
    for (const Expr& height : heights) {
        if (!implies(sign_of(height, context), Sign::nonzero)) add_zeros(height, x, context, breaks);
    }
}

}  // namespace antideriv
