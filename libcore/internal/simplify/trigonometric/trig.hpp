#pragma once

#include "antideriv/algebra.hpp"
#include "expr/function_info.hpp"

namespace antideriv {

/// The circular or the hyperbolic functions: cosine^2 - sign * sine^2 = 1.
struct TrigFamily {
    Fn sine;
    Fn cosine;
    Fn tangent;
    Fn cotangent;
    Fn secant;
    Fn cosecant;
    int sign;

    bool holds(const Expr& e) const { return is_in(e, family_of(sine)); }
    /// The family's function f, given the sine and the cosine of its argument.
    Expr in_terms_of(Fn f, const Expr& s, const Expr& c) const {
        if (f == sine || f == cosine) return f == sine ? s : c;
        if (f == tangent || f == cotangent) return f == tangent ? s / c : c / s;
        return 1 / (f == secant ? c : s);
    }
};

inline constexpr TrigFamily circular_family{Fn::sin, Fn::cos, Fn::tan, Fn::cot, Fn::sec, Fn::csc, -1};
inline constexpr TrigFamily hyperbolic_family{Fn::sinh, Fn::cosh, Fn::tanh, Fn::coth, Fn::sech, Fn::csch, 1};

/// Null unless `e` is a circular or hyperbolic call.
inline const TrigFamily* trig_family_of(const Expr& e) {
    return circular_family.holds(e) ? &circular_family : hyperbolic_family.holds(e) ? &hyperbolic_family : nullptr;
}

/// Writes tangents, secants and their reciprocals in sines and cosines.
Expr to_sines_and_cosines(const Expr& e);
/// Writes the inverse circular and hyperbolic functions as logarithms, on the same branches.
Expr logarithmize(const Expr& e);

}  // namespace antideriv
