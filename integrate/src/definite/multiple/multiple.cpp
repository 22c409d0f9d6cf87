#include "definite/multiple/multiple.hpp"

#include "antideriv/io.hpp"
#include "context/budget.hpp"
#include "definite/multiple/rearrangements.hpp"
#include "definite/quadrature/digits.hpp"
#include "logic/cases.hpp"
#include "presentation/values.hpp"
#include "real_line/cases.hpp"

namespace antideriv {
namespace {

/// `e` without what its conditions say of single values of x.
Expr almost_everywhere(const Expr& e, const Expr& x) {
    return replace(e, [&](const Expr& part) -> MaybeExpr {
        const bool is_rare = part.is(Fn::equal) || part.is(Fn::integer);
        if (!is_rare && !part.is(Fn::not_equal) && !part.is(Fn::noninteger)) return std::nullopt;
        return free_of(part, x) || contains(part, is_defined_by_cases) ? part : truth(!is_rare);
    });
}

/// Finds the integrals in an integrand. Conditions on the outer variable stay with the value, as a piecewise call.
class InnerIntegrals {
public:
    /// `range` is a condition on x. An impulse in the outer integrand makes single values of x matter.
    InnerIntegrals(const Expr& x, Expr range, bool ignores_points, Derivation& derivation)
        : x_(x), range_(std::move(range)), ignores_points_(ignores_points), derivation_(derivation) {}

    /// Those that are not found stay.
    Expr in(const Expr& f) {
        return replace(
            f, [&](const Expr& e) { return e.is(Fn::integral) ? MaybeExpr(value_of(e).value_or(e)) : std::nullopt; });
    }

private:
    MaybeExpr value_of(const Expr& e) {
        const Context inside = assuming(derivation_.context(), range_).value_or(derivation_.context());
        const IntegrateOptions& options = derivation_.options();
        Result inner = binds_variable(e) ? integrate(e[0], e[1], e[2], e[3], inside, options)
                                         : integrate(e[0], e[1], inside, options);
        Exprs on_x;
        const Expr conditions = all_of(inner.conditions);
        inner.conditions.clear();
        for (const Expr& condition : conjuncts(ignores_points_ ? almost_everywhere(conditions, x_) : conditions)) {
            if (decide(condition, inside) != true)
                (free_of(condition, x_) ? inner.conditions : on_x).push_back(condition);
        }
        if (!inner.answer && !on_x.empty())
            return derivation_.fail("an inner integral diverges for some " + to_string(x_));
        if (is_only_numeric(inner)) return derivation_.fail("an inner integral has no closed form");
        if (inner.answer) {
            const Expr value = ignores_points_ ? almost_everywhere(*inner.answer, x_) : *inner.answer;
            inner.answer = piecewise(std::vector<Case>{{value, all_of(on_x)}});
        }
        return derivation_.take(inner);
    }

    const Expr& x_;
    Expr range_;
    bool ignores_points_;
    Derivation& derivation_;
};

bool has_outer_impulse(const Expr& f) {
    return contains(
        replace(f, [](const Expr& e) { return e.is(Fn::integral) ? MaybeExpr(symbol("x")) : std::nullopt; }),
        Fn::dirac_delta);
}

/// In the order in which it is written, if the outer integrand passes the test.
MaybeExpr iterated(
    const Definite& integral, Derivation& derivation, Predicate is_promising = [](const Expr&) { return true; }) {
    const auto& [f, x, low, high] = integral;
    const auto between = [](const Expr& t, const Expr& a, const Expr& b) {
        return all_of(Exprs{call(Fn::greater, {t, a}), call(Fn::less, {t, b})});
    };
    const std::optional<int> order = compare_points(low, high, derivation.context());
    if (order == 0) return 0;
    const bool ignores_points = !has_outer_impulse(f);
    const Expr range = !order || !ignores_points ? truth(true)
                       : order == -1             ? between(x, low, high)
                                                 : between(x, high, low);
    const Expr g = InnerIntegrals(x, range, ignores_points, derivation).in(f);
    if (contains(g, Fn::integral) || !is_promising(g)) return std::nullopt;
    const MaybeExpr value = derivation.integral({g, x, low, high});
    if (!value && derivation.failure().status == Status::error)
        return derivation.fail("an inner integral was not found for all " + to_string(x));
    return value;
}

/// The theorems of Tonelli and Fubini: the integrand keeps one sign, is bounded on a bounded domain, or has a majorant
/// with a finite integral.
bool converges_absolutely(const DoubleIntegral& part, Derivation& derivation) {
    const Expr& f = part.inner.f;
    const Expr bound = majorant(f, part.inside(derivation.context()));
    if (bound == f || bound == negate_terms(f)) return true;
    if (is_proper(part, derivation.context())) return true;
    DoubleIntegral greater = part;
    greater.inner.f = bound;
    // The digits of an earlier integral say nothing of this one.
    derivation.fail("no majorant was integrated");
    return derivation.tentatively([&] { return iterated(greater.nested(), derivation); }) ||
           (is_only_numeric(derivation.failure()) && derivation.failure().check == Check::numeric);
}

MaybeExpr rearranged(const std::vector<DoubleIntegral>& parts, std::string_view method, Derivation& derivation) {
    if (parts.empty()) return std::nullopt;
    derivation.credit(method);
    Expr total;
    for (const DoubleIntegral& part : parts) {
        const MaybeExpr value = iterated(part.nested(), derivation);
        if (!value || !converges_absolutely(part, derivation)) return derivation.fail("no closed form was found");
        total += *value;
    }
    return parts.size() == 1 ? total : simplest_value(total, derivation.context());
}

/// As it is written, or else in another order or in polar coordinates.
Result in_any_order(const Definite& integral, const DoubleIntegral& plane, Derivation& derivation) {
    const Context context = derivation.context();
    const auto polar = attempt([&] { return in_polar_coordinates(plane, context); });
    const auto in_polar_form = [&] {
        return polar ? rearranged({*polar}, "polar coordinates", derivation) : std::nullopt;
    };
    const auto in_other_order = [&] { return rearranged(exchanged(plane, context), "exchange of order", derivation); };
    // An inner integral in higher functions is seldom the short way.
    bool is_put_off = false;
    const auto is_plain = [&](const Expr& g) {
        is_put_off =
            contains(g, [](const Expr& e) { return is_in(e, Family::hypergeometric, Family::incomplete_elliptic); });
        return !is_put_off;
    };
    // Over a disc the limits have roots; over the plane, polar coordinates pay if they shorten the integrand.
    const bool prefers_polar =
        polar && (infinite_sign(polar->inner.high) == 0 || polar->inner.f.size() < plane.inner.f.size());

    MaybeExpr value = prefers_polar ? derivation.hastily(in_polar_form) : std::nullopt;
    if (!value) value = derivation.hastily([&] { return iterated(integral, derivation, is_plain); });
    Result written = derivation.result(value);
    if (value || (written.status == Status::divergent && !is_put_off)) return written;
    value = derivation.hastily(in_other_order);
    if (!value && !prefers_polar) value = derivation.hastily(in_polar_form);
    const auto as_written = [&] { return iterated(integral, derivation); };
    // With numeric data, time must be left for the digits.
    if (!value && !integral.is_numeric() && (is_put_off || written.status == Status::limit))
        return derivation.result(derivation.tentatively(as_written));
    if (!value && is_put_off) return derivation.result(derivation.hastily(as_written));
    return value ? derivation.result(value) : written;
}

}  // namespace

std::optional<Result> integrate_nested(const Definite& integral, const Context& context,
                                       const IntegrateOptions& options) {
    Derivation derivation(context, options);
    const Expr& f = integral.f;
    const bool is_ordinary = !contains(f, Fn::user) && !contains(f, Fn::dirac_delta) && !options.principal_value;
    const auto plane = is_ordinary ? attempt([&] { return as_double_integral(integral, context); }) : std::nullopt;
    const Result found =
        plane ? in_any_order(integral, *plane, derivation) : derivation.result(iterated(integral, derivation));
    if (found.answer || found.status == Status::divergent) return found;
    if (contains(f, Fn::user) && free_of(f, constants::infinity())) return std::nullopt;
    return is_ordinary && integral.is_numeric() ? numeric_result(integral, options.digits).value_or(found) : found;
}

std::optional<Result> integrate_nested(const Expr& f, const Expr& x, const Context& context,
                                       const IntegrateOptions& options) {
    Derivation derivation(context, options);
    const Expr g = InnerIntegrals(x, truth(true), !has_outer_impulse(f), derivation).in(f);
    const auto count_in = [](const Expr& e) {
        return collect(e, [](const Expr& u) { return u.is(Fn::integral); }).size();
    };
    if (count_in(g) >= count_in(f)) return std::nullopt;
    Result outer = integrate(g, x, derivation.context(), options);
    if (!outer.answer) return outer;
    Result result = derivation.result(derivation.take(outer));
    result.interval = outer.interval;
    result.decimal.clear();
    return result;
}

}  // namespace antideriv
