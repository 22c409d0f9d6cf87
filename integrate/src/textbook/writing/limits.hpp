#pragma once

#include "real_line/interval.hpp"
#include "steps/integral_call.hpp"
#include "textbook/writing/sheet.hpp"

// Carrying the limits of a definite integral through a derivation.
namespace antideriv::textbook {

using antideriv::integral_of;
inline Expr integral_of(const Definite& integral) {
    return call(Fn::integral, {integral.f, integral.x, integral.low, integral.high});
}

bool has_value_at(const Expr& e, const Expr& x, const Expr& point, const Context& context);

/// The new variables of the derivation, and the signs that it takes to be constant, as functions of its own variable.
Exprs auxiliaries_of(const Derived& derived);

/// Whether every integrand, substitution and antiderivative of the derivation has a value at the point.
bool is_regular_at(const Derived& derived, const Expr& point, const Context& context);

/// Writes the derivation between two such points, and gives the value. `name` is that of an antiderivative.
Expr write_between(Sheet& sheet, const Derived& derived, const Expr& low, const Expr& high, std::string_view name,
                   const Context& context, int depth);

}  // namespace antideriv::textbook
