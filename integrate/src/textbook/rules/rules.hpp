#pragma once

#include "textbook/rules/move.hpp"

namespace antideriv::textbook {

/// All rules, in the order in which a teacher thinks of them.
std::span<Rule* const> rules_in_order();

// table.cpp
Rule by_table, by_rare_table_entry, by_linear_argument, derive_table_entry;
/// An antiderivative that needs no steps, such as the v of integration by parts.
MaybeExpr at_sight(const Expr& f, const Goal& goal, Exprs& conditions);

// algebra.cpp
Rule by_linearity, expand_polynomial, expand_product, split_any_numerator, simplify_integrand, by_conjugate_root,
    in_exponentials;

// absolute_values.cpp
Rule by_root_of_square, by_constant_sign;

// substitution.cpp
Rule substitute_suggestion, substitute_into_table, substitute_scale, substitute_base, substitute_inner_function,
    substitute_power, substitute_inverse;
/// The substitutions that leave no x, the one with the shortest integrand first.
const std::vector<Substitution>& substitutions_for(const Goal& goal);
/// The table's move for the new integral, if it has one.
Moves table_after(const Substitution& substitution, const Goal& goal);

// rational.cpp
Rule by_division, by_partial_fractions;

// quadratics.cpp
Rule split_linear_numerator, complete_square, reduce_quadratic_power, substitute_angle;

// root_over_linear.cpp
Rule by_root_over_linear;

// roots.cpp
Rule rationalize_root, substitute_root, clear_radicand;

// trigonometric_powers.cpp
Rule in_customary_functions, by_trigonometric_powers, lower_powers_beside_factor;

// trigonometric.cpp
Rule by_pythagoras, products_to_sums, in_one_angle, by_half_angle_square, by_trigonometric_quotient,
    prepare_trigonometric_substitution, substitute_half_angle;

// parts.cpp
Rule by_product_rule, parts_for_logarithm, parts_for_polynomial, parts_for_cycle, parts_for_denominator;

}  // namespace antideriv::textbook
