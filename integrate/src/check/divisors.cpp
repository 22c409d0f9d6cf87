#include "check/divisors.hpp"

#include <algorithm>

#include "antideriv/algebra.hpp"
#include "cells/vanishing.hpp"
#include "expr/function_info.hpp"
#include "expr/node.hpp"

namespace antideriv {

bool has_nonzero_divisors(const Expr& antiderivative, const Expr& f, const Expr& x, const Context& context) {
    const auto divides = [](const Expr& e) {
        return e.exponent().is_number() && e.exponent().number() < 0 && !e.base().is_atom() && !contains(e, Fn::user);
    };
    return std::ranges::all_of(
        collect(antiderivative, node_flag::holds_negative_power, divides), [&](const Expr& power) {
            const Expr& divisor = power.base();
            const auto is_alike = [&](const Expr& other) { return other.base() == divisor && divides(other); };
            if (contains(f, node_flag::holds_negative_power, is_alike)) return true;
            // Where the parameters make a divisor vanish, or a step of x does, the conditions say so.
            const bool has_steps =
                contains(divisor, [](const Expr& e) { return is_in(e, Family::rounding, Family::sign); });
            if (free_of(divisor, x) || has_steps) return zero_test(divisor, context) == ZeroTest::nonzero;
            return vanishes_on_a_cell(divisor, context) != true;
        });
}

}  // namespace antideriv
