#pragma once

#include "antideriv/context.hpp"
#include "expr/tree.hpp"

// The declared properties that the core does not know. It takes every symbol as real, so a complex one never reaches
// it as it is.
namespace antideriv::script {

std::span<const std::string_view> feature_names();
/// Throws an input Error if it contradicts what is known of the name.
void declare_feature(Context& context, const Expr& name, std::string_view feature);
/// Throws likewise if the name, now that it is an integer, contradicts its features.
void require_consistent_features(const Context& context, const Expr& name);
void forget_features(Context& context, const Expr& name);
/// Whether the feature was declared of `e`, or is proved of it.
bool has_feature(const Context& context, const Expr& e, std::string_view feature);

/// The names that are declared complex or imaginary.
Exprs complex_symbols(const Context& context);
/// Those of them that occur in `e`.
Exprs complex_symbols_in(const Expr& e, const Context& context);
/// `e` with each of those written in new real symbols, as u + %i*v or %i*v.
Expr in_real_symbols(const Expr& e, const Context& context);
/// Throws an input Error if the function might take a complex symbol among its arguments as real.
void require_real_symbols(std::string_view function, Operands arguments, const Context& context);
/// Likewise for the argument of abs or signum, which take exp(%i*z) for a point of the unit circle.
void require_plain_modulus(const Expr& argument, const Context& context);

/// For f(a) < f(b) with f declared increasing, a < b; and likewise. Any other condition stays.
Expr without_monotone_functions(const Expr& condition, const Context& context);
/// The product of the factors of `e` that are declared scalar.
Expr scalar_factor(const Expr& e, const Context& context);

}  // namespace antideriv::script
