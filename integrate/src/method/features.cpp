#include "expr/function_info.hpp"
#include "method/method.hpp"

namespace antideriv {
namespace {

Features feature_of_function(Fn f) {
    switch (family_of(f)) {
        case Family::logarithm: return feature::logarithm;
        case Family::circular: return feature::circular;
        case Family::hyperbolic: return feature::hyperbolic;
        case Family::inverse_circular:
        case Family::angle: return feature::inverse_circular;
        case Family::inverse_hyperbolic: return feature::inverse_hyperbolic;
        case Family::sign:
        case Family::rounding:
        case Family::cases: return feature::piecewise;
        case Family::arbitrary:
        case Family::binder: return feature::arbitrary;
        case Family::list:
        case Family::relation:
        case Family::logic: return 0;
        default: return feature::special;
    }
}

}  // namespace

Features features_of(const Expr& e, const Expr& x) {
    if (e.is_atom() || free_of(e, x)) return 0;
    Features features = 0;
    if (e.is_call()) features = feature_of_function(e.function());
    if (e.is_power() && !e.exponent().is_integer()) {
        features = e.exponent().is_number()   ? feature::radical
                   : free_of(e.exponent(), x) ? feature::symbolic_power
                                              : feature::exponential;
    }
    for (const Expr& operand : e.operands()) features |= features_of(operand, x);
    return features;
}

}  // namespace antideriv
