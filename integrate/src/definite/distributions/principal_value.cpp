#include "definite/distributions/principal_value.hpp"

#include <algorithm>

#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "cre/polynomial.hpp"
#include "cre/ring.hpp"
#include "definite/check/confirm.hpp"
#include "definite/convergence/divergence.hpp"
#include "definite/method/derivation.hpp"
#include "expr/cost.hpp"
#include "presentation/values.hpp"
#include "series/constants.hpp"
#include "series/provisos.hpp"

namespace antideriv {
namespace {

constexpr int highest_pole_order = 9;
constexpr int highest_moved_power = 4;

bool is_whole_line(const Definite& integral) {
    return infinite_sign(integral.low) != 0 && infinite_sign(integral.high) != 0;
}

/// The integral of f(p + x) + f(p - x) from 0 to `reach`.
Definite folded(const Definite& integral, const Expr& p, const Expr& reach) {
    const Expr& x = integral.x;
    const Expr both = substitute(integral.f, x, p + x) + substitute(integral.f, x, p - x);
    return {smaller(both, rational_form(both)), x, 0, reach};
}

/// The principal value is `known` plus the ordinary integral `rest`.
struct Regularised {
    Definite rest;
    Expr known;
    Exprs poles;
    /// Singular points that are neither poles nor shown to be integrable.
    Exprs others;
    /// Unless this is solved, the rest says nothing.
    Evaluation outcome = solved(0);
};

class PoleRemover {
public:
    PoleRemover(const Definite& integral, const Context& context)
        : integral_(integral),
          x_(integral.x),
          context_(context),
          generic_(ignored_.listening(context)),
          found_{integral} {}

    Regularised run() {
        const Breaks breaks = find_breaks(integral_.f, x_, context_);
        const Placement placement = place_breaks(breaks, integral_.low, integral_.high, context_);
        if (!breaks.unlocated.empty() || !placement.is_complete()) {
            found_.outcome = unsure("the poles could not be listed",
                                    placement.doubtful.empty() ? placement.undecided : placement.doubtful[0].undecided);
        }
        for (const Expr& p : placement.inside) {
            if (found_.outcome.is_solved() && !remove_pole(p)) found_.others.push_back(p);
        }
        return found_;
    }

private:
    MaybeExpr two_sided_limit(const Expr& e, const Expr& p) const {
        const Limit left = limit(e, x_, p, Side::left, generic_);
        const Limit right = left.is_finite() ? limit(e, x_, p, Side::right, generic_) : left;
        return right.is_finite() && seems_zero(left.value - right.value, generic_) ? MaybeExpr(right.value)
                                                                                   : std::nullopt;
    }

    bool is_integrable(const Expr& f, const Expr& p) const {
        const Expr almost_one = rational(63, 64);
        return limit(pow(x_ - p, almost_one) * f, x_, p, Side::right, generic_).is_finite() &&
               limit(pow(p - x_, almost_one) * f, x_, p, Side::left, generic_).is_finite();
    }

    /// Takes off the terms c/(x - p)^k, the highest first.
    bool remove_pole(const Expr& p) {
        Expr f = integral_.f;
        if (is_integrable(f, p)) return true;
        int order = 1;
        while (order <= highest_pole_order && !two_sided_limit(pow(x_ - p, order) * f, p)) ++order;
        if (order > highest_pole_order) return false;
        for (int k = order; k > 0; --k) {
            const MaybeExpr c = two_sided_limit(pow(x_ - p, k) * f, p);
            if (!c) return false;
            if (seems_zero(*c, context_)) continue;
            if (k % 2 == 0) {
                if (apparent_zero_test(*c, context_) != ZeroTest::nonzero) return false;
                rely_on_nonzero(*c, context_);
                found_.outcome = divergence_at(x_, p);
                return true;
            }
            f -= *c / pow(x_ - p, k);
            subtract(*c, p, k);
        }
        found_.poles.push_back(p);
        return is_integrable(f, p);
    }

    void subtract(const Expr& c, const Expr& p, int k) {
        const auto& [f, x, low, high] = integral_;
        const Expr u = x - p;
        Expr polar = pow(u, -k);
        if (k > 1) {
            const auto primitive = [&](const Expr& end) {
                return infinite_sign(end) != 0 ? 0 : pow(end - p, 1 - k) / (1 - k);
            };
            found_.known += c * (primitive(high) - primitive(low));
        } else if (is_whole_line(integral_)) {
            polar -= u / (u * u + 1);
        } else if (infinite_sign(low) != 0 || infinite_sign(high) != 0) {
            // With its mirror image in the finite end, the pole decays and has the principal value 0.
            polar -= 1 / (x + p - 2 * (infinite_sign(low) != 0 ? high : low));
        } else {
            found_.known += c * (log(high - p) - log(p - low));
        }
        found_.rest.f -= c * polar;
    }

    const Definite& integral_;
    const Expr& x_;
    const Context& context_;
    /// Where a coefficient fails for special parameters, the integral of the rest shows it.
    Provisos ignored_;
    Context generic_;
    Regularised found_;
};

/// The mean of `e` at z = c exp(%i %pi) and at z = c exp(-%i %pi). Only powers and logarithms of z may have cuts.
MaybeExpr mean_across_cut(const Expr& e, const Expr& z, const Expr& c) {
    Expr total;
    bool is_known = true;
    for (const int side : {1, -1}) {
        const Expr turn = side * constants::i() * constants::pi();
        total += replace(e, [&](const Expr& part) -> MaybeExpr {
            if (part.base() == z && free_of(part.exponent(), z))
                return pow(c, part.exponent()) * exp(turn * part.exponent());
            if (part.is(Fn::log) && part[0] == z) return log(c) + turn;
            is_known = is_known && (free_of(part, z) || !has_branch_cut(part));
            return std::nullopt;
        });
    }
    return is_known ? MaybeExpr(expand(demoivre(expand(total))) / 2) : std::nullopt;
}

/// The formulas of Sokhotski and Plemelj: with x^k + z for x^k - p^k the integral is ordinary, and the principal value
/// is the mean of its values on the two sides of z = -p^k.
Evaluation by_continuation(const Definite& integral, const Expr& p, const Context& context, Engine ordinary) {
    const auto& [f, x, low, high] = integral;
    int k = 0;
    Expr g;
    for (int power = 1; power <= highest_moved_power; ++power) {
        const Expr cofactor = rational_form(f * (pow(x, power) - pow(p, power)));
        if (k != 0 && cofactor.size() >= g.size()) continue;
        k = power;
        g = cofactor;
    }
    const Expr z = dummy_symbol({f, x, low, high, list(assumed_conditions(context))});
    const std::optional<Context> off_the_path = assuming(context, call(Fn::greater, {z, 0}));
    if (!off_the_path) return {};
    const Provisos provisos;
    const Evaluation moved = ordinary({g / (pow(x, k) + z), x, low, high}, provisos.listening(*off_the_path));
    if (!moved.is_solved()) return unsure(moved.message, free_of(moved.undecided, z) ? moved.undecided : 0);
    const MaybeExpr mean = mean_across_cut(simplest_value(moved.value, without_provisos(*off_the_path)), z, pow(p, k));
    if (!mean) return {};
    for (const Expr& u : provisos.nonzero()) rely_on_nonzero(substitute(u, z, -pow(p, k)), context);
    return solved(*mean);
}

Evaluation increased(Evaluation found, const Expr& known) {
    if (found.is_solved()) found.value += known;
    return found;
}

/// The definition, for one singular point: the widest symmetric stretch is folded, and the rest is ordinary.
Evaluation by_folding(const Definite& integral, const Expr& p, const Context& context, Engine ordinary) {
    const auto& [f, x, low, high] = integral;
    if (is_whole_line(integral)) return p.is_zero() ? ordinary(folded(integral, p, high), context) : Evaluation{};
    const bool is_bounded = infinite_sign(low) == 0 && infinite_sign(high) == 0;
    const std::optional<int> longer_side =
        is_bounded ? compare_points(high - p, p - low, context) : infinite_sign(low) + infinite_sign(high);
    if (!longer_side) return unsure("the nearer limit is unknown", high + low - 2 * p);
    const Expr reach = longer_side == 1 ? p - low : high - p;
    const Evaluation outer =
        ordinary(longer_side == 1 ? Definite{f, x, p + reach, high} : Definite{f, x, low, p - reach}, context);
    if (!outer.is_solved()) return outer.status == Status::divergent ? Evaluation{} : outer;
    return increased(ordinary(folded(integral, p, reach), context), outer.value);
}

/// If neither way decides, the first sign that is asked for is passed on.
Evaluation first_decided(FunctionRef<Evaluation()> first, FunctionRef<Evaluation()> second) {
    Evaluation one = first();
    if (one.status != Status::unsolved) return one;
    Evaluation other = second();
    return other.status != Status::unsolved || is_constant(one.undecided) ? other : one;
}

Evaluation between_rising_limits(const Definite& integral, const Context& context, Engine ordinary) {
    const Regularised parts = PoleRemover(integral, context).run();
    const auto& [rest, known, poles, others, outcome] = parts;
    if (outcome.status == Status::divergent || !is_constant(outcome.undecided)) return outcome;
    if (!outcome.is_solved()) {
        const Evaluation found = ordinary(integral, context);
        return found.status == Status::divergent ? outcome : found;
    }
    if (!others.empty()) {
        const bool is_alone = others.size() == 1 && (poles.empty() || poles == others);
        return is_alone ? by_folding(integral, others[0], context, ordinary)
                        : unsure("there are several singular points that are not poles");
    }
    const auto continued = [&] {
        if (parts.poles.size() != 1 || !is_nonnegative(integral.low, context)) return Evaluation{};
        const Evaluation found = attempt([&] {
                                     return std::optional(by_continuation(integral, parts.poles[0], context, ordinary));
                                 }).value_or(Evaluation{});
        if (!found.is_solved()) return found;
        const Confirmation check = confirm_value(parts.rest, found.value - parts.known, without_provisos(context));
        return check.verdict == Confirmation::Verdict::confirmed ? found : Evaluation{};
    };
    const auto subtracted = [&] { return increased(ordinary(parts.rest, context), parts.known); };
    if (!is_whole_line(integral)) {
        // The subtracted terms would hide a product from the engines for the half-line.
        const bool is_half_line = infinite_sign(integral.high) != 0 && !is_rational_in(integral.f, integral.x);
        return is_half_line ? first_decided(continued, subtracted) : first_decided(subtracted, continued);
    }
    // Each pole has been shown to have a principal value, so none hides another when the line is folded.
    const auto halved = [&] { return between_rising_limits(folded(integral, 0, integral.high), context, ordinary); };
    const auto converging = [&] {
        const Evaluation found = subtracted();
        return found.status == Status::divergent ? Evaluation{} : found;
    };
    return poles.empty() ? first_decided(converging, halved) : first_decided(halved, converging);
}

Definite with_rising_limits(const Definite& integral, int order) {
    return order > 0 ? Definite{-integral.f, integral.x, integral.high, integral.low} : integral;
}

}  // namespace

Evaluation principal_value(const Definite& integral, const Context& context, Engine ordinary) {
    const std::optional<int> order = compare_points(integral.low, integral.high, context);
    if (!order) return unsure("the order of the limits is unknown", integral.high - integral.low);
    if (order == 0 || integral.f.is_zero()) return solved(0);
    Evaluation found = between_rising_limits(with_rising_limits(integral, *order), context, ordinary);
    if (found.status == Status::unsolved && found.message.empty()) found.message = "no method applies";
    return found;
}

Definite without_poles(const Definite& integral, const Context& context) {
    const Definite rising =
        with_rising_limits(integral, compare_points(integral.low, integral.high, context).value_or(0));
    const Regularised found = PoleRemover(rising, context).run();
    if (!found.outcome.is_solved() || !found.others.empty()) return integral;
    const Definite whole = increased_by(found.rest, found.known);
    return is_whole_line(whole) ? folded(whole, 0, whole.high) : whole;
}

}  // namespace antideriv
