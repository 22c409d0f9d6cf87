#include "textbook/rules/rules.hpp"

namespace antideriv::textbook {

std::span<Rule* const> rules_in_order() {
    static constexpr Rule* rules[] = {
        // What can be seen at once.
        substitute_suggestion,
        by_table,
        by_product_rule,
        by_linearity,
        by_linear_argument,
        derive_table_entry,
        substitute_scale,
        expand_polynomial,
        substitute_into_table,
        // Algebra and identities.
        by_root_of_square,
        simplify_integrand,
        by_constant_sign,
        substitute_base,
        expand_product,
        in_customary_functions,
        by_pythagoras,
        by_half_angle_square,
        parts_for_cycle,
        by_trigonometric_powers,
        products_to_sums,
        lower_powers_beside_factor,
        by_division,
        by_partial_fractions,
        // The methods for each kind of integrand.
        rationalize_root,
        substitute_inner_function,
        parts_for_logarithm,
        in_one_angle,
        by_trigonometric_quotient,
        prepare_trigonometric_substitution,
        substitute_half_angle,
        by_conjugate_root,
        by_root_over_linear,
        split_linear_numerator,
        complete_square,
        reduce_quadratic_power,
        substitute_angle,
        by_rare_table_entry,
        parts_for_polynomial,
        // Last resorts.
        substitute_power,
        substitute_root,
        substitute_inverse,
        in_exponentials,
        parts_for_denominator,
        clear_radicand,
        split_any_numerator,
    };
    return rules;
}

}  // namespace antideriv::textbook
