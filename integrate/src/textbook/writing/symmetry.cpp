#include "textbook/writing/symmetry.hpp"

#include "antideriv/algebra.hpp"
#include "cre/ring.hpp"
#include "textbook/algebra/forms.hpp"

namespace antideriv::textbook {

std::optional<Symmetry> by_parity(const Definite& integral, const Context& context) {
    const auto& [f, x, low, high] = integral;
    if (low != -high) return std::nullopt;
    const Expr mirrored = substitute(f, x, -x);
    if (zero_test(f + mirrored, context) == ZeroTest::zero)
        return Symmetry{"the integrand is odd and the limits are opposite, so the two halves cancel", 0, integral};
    if (zero_test(f - mirrored, context) == ZeroTest::zero)
        return Symmetry{"the integrand is even and the limits are opposite, so double one half", 2, {f, x, 0, high}};
    return std::nullopt;
}

std::optional<Symmetry> by_reflection(const Definite& integral) {
    const auto& [f, x, low, high] = integral;
    const Expr mirrored = with_neat_arguments(substitute(f, x, low + high - x));
    const Expr both = rational_form(f + mirrored);
    if (both.size() > f.size() || is_rationally_zero(f - mirrored)) return std::nullopt;
    const auto [constant, g] = split_factors(both, x);
    return Symmetry{
        "reflecting the integrand in the middle of the interval keeps the integral, so take the mean of both",
        constant / 2,
        {g, x, low, high},
        {equation(f + mirrored, both)}};
}

}  // namespace antideriv::textbook
