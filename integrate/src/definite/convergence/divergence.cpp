// The comparison test, which needs no antiderivative.
#include "definite/convergence/divergence.hpp"

#include "antideriv/io.hpp"
#include "definite/convergence/growth.hpp"
#include "definite/convergence/probes.hpp"
#include "definite/quadrature/regularity.hpp"
#include "real_line/approach.hpp"
#include "series/constants.hpp"
#include "series/provisos.hpp"
#include "series/stirling.hpp"
#include "support/format.hpp"

namespace antideriv {
namespace {

bool diverges_at(const Definite& integral, const Expr& point, Side side, const Context& context) {
    constexpr int stirling_terms = 2;
    const Expr weighted = (infinite_sign(point) != 0 ? integral.x : integral.x - point) * integral.f;
    if (may_plainly_vanish(weighted, integral.x, point, side, context)) return false;
    // What a test that fails has relied on does not matter.
    const Provisos provisos;
    const Context listening = provisos.listening(context);
    const bool needs_stirling =
        infinite_sign(point) != 0 && (contains(weighted, Fn::polygamma) || contains(weighted, Fn::log_gamma));
    const Expr tractable =
        needs_stirling ? with_regular_gammas(weighted, integral.x, point, side, stirling_terms, listening) : weighted;
    const Limit size = limit(tractable, integral.x, point, side, listening);
    const bool is_large = size.is_finite() ? apparent_zero_test(size.value, context) == ZeroTest::nonzero
                                           : size.outcome == Limit::Outcome::infinite;
    if (!is_large || (integral.is_numeric() && !confirms(size, weighted, integral.x, point, side))) return false;
    for (const Expr& u : provisos.nonzero()) rely_on_nonzero(u, context);
    rely_on_nonzero(size.value, context);
    return true;
}

}  // namespace

Evaluation divergence_at(const Expr& x, const Expr& point) {
    return {Status::divergent, 0, fmt::format("the integral diverges at {} = {}", to_string(x), to_string(point))};
}

Evaluation test_divergence(const Definite& integral, const Context& context) {
    constexpr int most_tested = 24;
    const auto& [f, x, low, high] = integral;
    if (contains(f, Fn::user) || compare_points(low, high, context) != -1) return {};
    if (integral.is_numeric() && is_plainly_analytic(integral)) return {};
    const Breaks breaks = find_breaks(f, x, without_provisos(context));
    const Placement placement = place_breaks(breaks, low, high, context, most_tested);
    const auto is_suspect = [&](const Expr& end, bool is_break) {
        return is_break || infinite_sign(end) != 0 || !breaks.unlocated.empty();
    };
    if (is_suspect(low, placement.at_low) && diverges_at(integral, low, Side::right, context))
        return divergence_at(x, low);
    for (const Expr& point : placement.inside) {
        for (const Side side : {Side::left, Side::right}) {
            if (diverges_at(integral, point, side, context)) return divergence_at(x, point);
        }
    }
    if (is_suspect(high, placement.at_high) && diverges_at(integral, high, Side::left, context))
        return divergence_at(x, high);
    for (const Expr& u : integral.is_numeric() ? breaks.unlocated : Exprs{}) {
        if (const auto pole = pole_at_zero_of(u, integral)) {
            return {Status::divergent, 0, fmt::format("the integral diverges near {} = {:.6g}", to_string(x), *pole)};
        }
    }
    return {};
}

}  // namespace antideriv
