#include "stage2/exp_log/inverse_functions.hpp"

#include "rewriting/table.hpp"

namespace antideriv::transcendental {

std::optional<InverseAngle> inverse_angle(const Expr& g) {
    static const RuleSet angles = rule_table({{"v", when::anything}}, {
                                                                          {"asin(v)", "[v, 1, cos(u)]"},
                                                                          {"acos(v)", "[v, 1, sin(u)]"},
                                                                          {"atan(v)", "[v, %i, cos(u)]"},
                                                                          {"acot(v)", "[1/v, %i, sin(u)]"},
                                                                          {"asec(v)", "[1/v, 1, sin(u)]"},
                                                                          {"acsc(v)", "[1/v, 1, cos(u)]"},
                                                                          {"asinh(v)", "[v, %i, cosh(u)]"},
                                                                          {"acosh(v)", "[v, 1, sinh(u)]"},
                                                                          {"atanh(v)", "[v, 1, cosh(u)]"},
                                                                          {"acoth(v)", "[1/v, 1, sinh(u)]"},
                                                                          {"asech(v)", "[1/v, 1, sinh(u)]"},
                                                                          {"acsch(v)", "[1/v, %i, cosh(u)]"},
                                                                      });
    const MaybeExpr row = apply_first(angles, g, {});
    if (!row) return std::nullopt;
    return InverseAngle{(*row)[0], (*row)[1], (*row)[2].function()};
}

}  // namespace antideriv::transcendental
