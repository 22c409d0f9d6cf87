#pragma once

#include <string>

#include "antideriv/context.hpp"
#include "expr/tree.hpp"

// Declared properties of symbols and of arbitrary functions, after Fateman's "MACSYMA's General Simplifier".
namespace antideriv {

enum class Property : unsigned {
    integer,
    even,
    odd,
    constant,
    additive,        ///< f(a + b) = f(a) + f(b)
    multiplicative,  ///< f(a*b) = f(a)*f(b)
    outative,        ///< f(c*a) = c*f(a), for c constant, or free of the second argument if there is one.
    linear,          ///< Additive and outative.
    commutative,     ///< The arguments are sorted.
    antisymmetric,   ///< Exchanging two arguments changes the sign.
    associative,     ///< Nested calls are grouped to the left.
    lassociative,    ///< The same.
    rassociative,    ///< Nested calls are grouped to the right.
    nary,            ///< Nested calls are merged.
    evenfun,
    oddfun,
};

/// The names of the properties, in the order above.
std::span<const std::string_view> property_names();

/// Throws an input Error if the property contradicts an earlier one.
void declare(Context& context, std::string_view name, Property property);
/// Withdraws all that was declared of the name.
void undeclare(Context& context, std::string_view name);
bool has_property(const Context& context, std::string_view name, Property property);
bool has_any_property(const Context& context, std::string_view name);
bool has_declarations(const Context& context);

/// A call of an arbitrary function, simplified by what was declared of it. Its arguments are not looked into.
Expr apply_properties(const Expr& e, const Context& context);

}  // namespace antideriv
