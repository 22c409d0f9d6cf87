#include "expr/function_info.hpp"
#include "method/method.hpp"

namespace antideriv {
namespace {

Features feature_of_function(Fn f) {
    if (f == Fn::log) return feature::logarithm;
    if (is_circular(f)) return feature::circular;
    if (is_hyperbolic(f)) return feature::hyperbolic;
    if (is_inverse_circular(f) || f == Fn::atan2) return feature::inverse_circular;
    if (is_inverse_hyperbolic(f)) return feature::inverse_hyperbolic;
    if (f < Fn::log) return feature::arbitrary;
    return function_info(f).analyticity == Analyticity::piecewise ? feature::piecewise : feature::special;
}

}  // namespace

Features features_of(const Expr& e, const Expr& x) {
    if (e.is_atom() || free_of(e, x)) return 0;
    Features features = 0;
    if (e.is_call() && !e.is(Fn::list)) features = feature_of_function(e.function());
    if (e.is_power() && !e.exponent().is_integer()) {
        features = e.exponent().is_number()   ? feature::radical
                   : free_of(e.exponent(), x) ? feature::symbolic_power
                                              : feature::exponential;
    }
    for (const Expr& operand : e.operands()) features |= features_of(operand, x);
    return features;
}

}  // namespace antideriv
