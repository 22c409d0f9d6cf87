#include "analysis/answers.hpp"
#include "analysis/gosper.hpp"
#include "analysis/samples.hpp"
#include "antideriv/calculus.hpp"
#include "antideriv/io.hpp"
#include "complex_plane/open_sign.hpp"
#include "context/budget.hpp"
#include "definitions/gradients.hpp"
#include "logic/conditions.hpp"
#include "series/stirling.hpp"

namespace antideriv::analysis {
namespace {

/// Where an unbounded `e` goes: inf times its sign.
MaybeExpr signed_infinity(const Expr& e, const Expr& x, const Expr& point, Side side, const Context& context) {
    const auto [constant, varying] = split_factors(e, x);
    const MaybeExpr sign = finite_limit(call(Fn::signum, {varying}), x, point, side, context);
    if (!sign) return std::nullopt;
    const Expr direction = constant * *sign;
    if (looks_complex(direction)) return direction * constants::infinity();
    const int known = known_sign(
        replace(direction, [](const Expr& part) { return part.is(Fn::signum) ? MaybeExpr(part[0]) : std::nullopt; }),
        context);
    return known == 0 ? std::nullopt : MaybeExpr(known * constants::infinity());
}

Result one_sided_limit(const Expr& e, const Expr& x, const Expr& point, Side side, const Context& context) {
    constexpr int stirling_terms = 3;
    // binomial(-1, x) has no form in gamma functions.
    const Expr plain = attempt([&] { return MaybeExpr(in_gamma_functions(e, x)); }).value_or(e);
    const Expr regular = with_regular_gammas(plain, x, point, side, stirling_terms, context);
    const Limit found = limit(regular, x, point, side, context);
    if (found.outcome == Limit::Outcome::oscillating) return divergent("it oscillates");
    if (found.outcome == Limit::Outcome::unknown && !is_constant(found.value)) throw OpenSign{found.value};
    const MaybeExpr value = found.is_finite()  ? shortened(found.value)
                            : found.diverges() ? signed_infinity(regular, x, point, side, context)
                                               : std::nullopt;
    if (!value) return unsolved("no limit was found");
    const Expr t = dummy_symbol({e, point});
    const int far = infinite_sign(point);
    const Expr along = substitute(e, x, far != 0 ? far / t : point + static_cast<int>(side) * t);
    if (settles_off_zero(found.is_finite() ? along - *value : along, t, context)) return refuted();
    return solved(*value, "Gruntz");
}

Result two_sided_limit(const Expr& e, const Expr& x, const Expr& point, const Context& context) {
    const Result below = one_sided_limit(e, x, point, Side::left, context);
    if (below.status == Status::divergent) return below;
    const Result above = one_sided_limit(e, x, point, Side::right, context);
    if (!above.answer) return above;
    if (!below.answer || *below.answer == *above.answer) return below;
    const bool is_unbounded = is_infinite(*below.answer) || is_infinite(*above.answer);
    const Expr jump = is_unbounded ? 1 : *above.answer - *below.answer;
    const ZeroTest test = apparent_zero_test(jump, context);
    if (test == ZeroTest::zero) return above;
    const std::string sides =
        "it is " + to_string(*below.answer) + " from below and " + to_string(*above.answer) + " from above";
    if (test == ZeroTest::unknown) return unsolved(sides);
    Result result = divergent(sides);
    require_nonzero(result, jump, context);
    return result;
}

}  // namespace
}  // namespace antideriv::analysis

namespace antideriv {

Result limit(const Expr& e, const Expr& x, const Expr& point, Approach approach, const Context& context) {
    analysis::require_problem(e, x, {point});
    Result result = analysis::with_conditions(context, [&](const Context& known) {
        const Expr f = with_assumed_equations(e, known, {&x, 1});
        const Expr at = with_assumed_equations(point, known, {&x, 1});
        const Side side = approach == Approach::from_below ? Side::left : Side::right;
        Result found = approach == Approach::both_sides && !is_infinite(at)
                           ? analysis::two_sided_limit(f, x, at, known)
                           : analysis::one_sided_limit(f, x, at, side, known);
        analysis::exclude_moving_poles(found, f, x, at, known);
        return found;
    });
    if (!result.answer || !contains(e, Fn::user)) return result;
    result.answer = apply_gradients(*result.answer, context);
    result.notes.emplace_back("arbitrary functions are taken to be smooth");
    return result;
}

}  // namespace antideriv
