#include "nonlinear/weierstrass_inversion.hpp"

#include "algebra/forms.hpp"
#include "algebra/probe.hpp"

namespace antideriv::odes {

/// Whittaker and Watson, 20.6. The quartic y'^2 is written about the start as q4 + 4 q3 h + 6 q2 h^2 + 4 q1 h^3 + q0
/// h^4.
MaybeExpr weierstrass_inversion(const Expr& f, const Expr& y, const Expr& t, const Expr& value, const Expr& speed) {
    const auto at_start = [&](int k) { return substitute(diff(f, y, k), y, value); };
    const Expr q4 = pow(speed, 2);
    const Expr q3 = at_start(0) / 2;
    const Expr q2 = at_start(1) / 6;
    const Expr q1 = at_start(2) / 12;
    const Expr q0 = at_start(3) / 12;
    const Expr g2 = neat(q0 * q4 - 4 * q1 * q3 + 3 * q2 * q2);
    const Expr g3 = neat(q0 * q2 * q4 + 2 * q1 * q2 * q3 - pow(q2, 3) - q0 * q3 * q3 - q1 * q1 * q4);
    if (seems_zero(pow(g2, 3) - 27 * g3 * g3)) return std::nullopt;
    const Expr w = call(Fn::weierstrass_p, {t, g2, g3}) - q2 / 2;
    if (q4.is_zero()) return value + q3 / w;
    const Expr slope = call(Fn::weierstrass_p_prime, {t, g2, g3});
    return value + (2 * q3 * w + q1 * q4 - speed * slope) / (2 * w * w - q0 * q4 / 2);
}

}  // namespace antideriv::odes
