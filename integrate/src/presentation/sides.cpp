#include "presentation/sides.hpp"

#include <algorithm>
#include <cmath>

#include "context/budget.hpp"
#include "expr/function_info.hpp"
#include "expr/node.hpp"
#include "numeric/arb.hpp"

namespace antideriv {
namespace {

/// The sides are 2^-closeness from the point. The dearest functions are first tried further off, and with fewer bits.
constexpr long full_closeness = 48;
constexpr long full_precision = 256;
constexpr long quick_closeness = 34;
constexpr long quick_spare_bits = 56;
/// A smaller change, relative to the integrand, is no jump.
constexpr double jump_noise = 1e-9;

bool is_higher_call(const Expr& e) {
    return e.is_call() && !e.is(Fn::rootsum) && function_info(e.function()).function_class > FunctionClass::elementary;
}

/// Appell's function is a quadrature, and Arb sums a polylogarithm as two zeta functions.
long price_of(const Expr& call) {
    constexpr long price_of_quadrature = 30;
    if (call.is(Fn::appell_f1)) return price_of_quadrature;
    return call.is(Fn::elliptic_pi) || (call.is(Fn::polylog) && call[0] != 2) ? 1 : 0;
}

}  // namespace

Sides::Sides(const Expr& antiderivative, const Expr& f, const Expr& x)
    : curve_(antiderivative, x),
      slope_(f, x),
      has_appell_(contains(antiderivative, Fn::appell_f1)),
      has_gauss_(contains(antiderivative, Fn::hypergeometric)) {
    Exprs margins;
    for (const Expr& call : collect(antiderivative, node_flag::holds_other_call, is_higher_call)) {
        if (free_of(call, x)) continue;
        price_ += price_of(call);
        const auto singularities = function_info(call.function()).traits.singularities;
        for (const Expr& u : singularities != nullptr ? singularities(call.operands()) : Exprs{}) {
            if (!free_of(u, x)) add_new(margins, u);
        }
    }
    for (const Expr& u : margins) margins_.emplace_back(u, x);
}

long Sides::bits_lost(const Expr& place) {
    const Ball near = beside(place, Side::right, quick_closeness, full_precision);
    double bits = 0;
    for (RealFunction& margin : margins_)
        bits = std::max(bits, std::abs(std::log2(margin(near, full_precision).magnitude())));
    return std::lround(std::min<double>(bits, full_precision));
}

bool Sides::is_out_of_reach(const Expr& place) { return has_appell_ && bits_lost(place) > quick_closeness / 2; }

Sides::Step Sides::step_across(const Ball& left, const Ball& right, long precision) {
    checkpoint(price_ * precision * precision / 2);
    const Ball value = curve_(left, precision);
    return {difference(curve_(right, precision), value, precision), value.magnitude()};
}

std::optional<bool> Sides::jumps_roughly(const Expr& place) {
    constexpr double rounding = 1e-13;
    // Arb turns to quadrature for a 2F1 that has lost half of its bits.
    const long lost = std::max(quick_closeness, bits_lost(place)) * (has_gauss_ ? 2 : 1);
    const Ball left = beside(place, Side::left, quick_closeness, full_precision);
    const Ball right = beside(place, Side::right, quick_closeness, full_precision);
    const auto [jump, value] = step_across(left, right, quick_spare_bits + lost);
    if (!jump.is_finite()) return std::nullopt;
    const double slope = slope_(left, full_precision).magnitude() + slope_(right, full_precision).magnitude();
    if (jump.magnitude() <= jump_noise * slope) return false;
    if (jump.contains_zero() && jump.magnitude() <= rounding * value) return false;
    return !jump.contains_zero() && jump.magnitude() > jump_noise * value ? std::optional(true) : std::nullopt;
}

Sides::Seen Sides::look_at(const Expr& place) {
    constexpr double most_growth = 1.2;
    const auto is_complex = [](const Ball& value) { return arb_contains_zero(acb_imagref(raw(value))) == 0; };
    const Ball left = beside(place, Side::left, full_closeness, full_precision);
    const Ball right = beside(place, Side::right, full_closeness, full_precision);
    const Ball slopes[] = {slope_(left, full_precision), slope_(right, full_precision)};
    if (is_complex(slopes[0]) && is_complex(slopes[1])) return Seen::complex_integrand;
    const auto is_irregular = [&](const Ball& near) { return !near.is_finite() || is_complex(near); };
    if (std::ranges::any_of(slopes, is_irregular)) return Seen::irregular_integrand;
    for (const Side side : {Side::left, Side::right}) {
        const Ball& near = slopes[side == Side::left ? 0 : 1];
        if (near.contains_zero()) continue;
        const Ball further = slope_(beside(place, side, full_closeness / 2, full_precision), full_precision);
        if (near.magnitude() > most_growth * further.magnitude()) return Seen::irregular_integrand;
    }
    if (const auto jumps = price_ > 0 ? jumps_roughly(place) : std::nullopt) return *jumps ? Seen::jump : Seen::no_jump;
    const Ball jump = step_across(left, right, full_precision).jump;
    const double noise = jump_noise * (slopes[0].magnitude() + slopes[1].magnitude());
    return jump.is_finite() && !jump.contains_zero() && jump.magnitude() > noise ? Seen::jump : Seen::no_jump;
}

}  // namespace antideriv
