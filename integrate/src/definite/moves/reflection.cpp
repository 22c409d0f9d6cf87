// An involution of the interval leaves the integral alone. So if it converges, only the part of the integrand that is
// even under the involution counts.
#include "antideriv/algebra.hpp"
#include "cre/polynomial.hpp"
#include "cre/ring.hpp"
#include "definite/convergence/convergence.hpp"
#include "definite/moves/mirror.hpp"
#include "definite/moves/moves.hpp"
#include "expr/cost.hpp"
#include "expr/function_info.hpp"

namespace antideriv {
namespace {

Evaluation over_one_half(const Definite& integral, const Involution& map, const Context& context,
                         DefiniteSolver& solver) {
    const auto& [f, x, low, high] = integral;
    const Definite half = low.is_zero() ? Definite{f, x, low, map.centre} : Definite{f, x, map.centre, high};
    return from_further(solver.evaluate(half, context), 2, 0,
                        "the integrand is even under " + mapping_text(x, map.image));
}

Evaluation by_mean_with_image(const Definite& integral, const Expr& twice_mean, const Involution& map,
                              const Context& context, DefiniteSolver& solver) {
    const auto& [f, x, low, high] = integral;
    const auto [factor, g] = split_factors(twice_mean, x);
    const Evaluation further = factor.is_zero() ? solved(0) : solver.evaluate({g, x, low, high}, context);
    const std::string detail = (factor.is_zero() ? "the integrand is odd under " : "") + mapping_text(x, map.image);
    if (!further.is_solved()) return from_further(further);
    const Evaluation convergence = test_convergence(integral, context);
    return convergence.is_solved() ? from_further(further, factor / 2, 0, detail) : convergence;
}

/// exp(u) + exp(-u) is 2*cosh(u), and sin(u + v) + sin(u - v) is 2*sin(u)*cos(v).
Expr with_split_arguments(const Expr& e, const Expr& x) {
    return replace(e, [&](const Expr& u) -> MaybeExpr {
        if (is_exp(u) && !free_of(u, x)) {
            Exprs factors;
            for (const Expr& v : terms_of(u.exponent())) factors.push_back(cosh(v) + sinh(v));
            return product(factors);
        }
        if (u.is_call()) return is_in(u, Family::circular) && u[0].is_sum() ? trigexpand(u) : u;
        return std::nullopt;
    });
}

}  // namespace

Evaluation by_reflection(const Definite& integral, const Context& context, DefiniteSolver& solver) {
    const auto& [f, x, low, high] = integral;
    const Domain domain(integral, context);
    Evaluation outcome;
    for (const Involution& map : involutions_for(integral, context)) {
        const Expr image = mirrored(integral, map, domain);
        Evaluation found;
        if (domain.vanishes(f + image)) {
            found = by_mean_with_image(integral, 0, map, context, solver);
        } else if (domain.vanishes(f - image)) {
            if (is_polynomial_in(map.image, x)) found = over_one_half(integral, map, context, solver);
        } else if (difficulty_of(image, x).first <= difficulty_of(f, x).first + 2) {
            const Expr g = domain.plain(f + image);
            if (difficulty_of(g, x) < difficulty_of(f, x))
                found = by_mean_with_image(integral, g, map, context, solver);
        }
        if (found.is_solved()) return found;
        keep_request(outcome, found);
    }
    return outcome;
}

Evaluation by_even_part(const Definite& integral, const Context& context, DefiniteSolver& solver) {
    const auto& [f, x, low, high] = integral;
    if (!is_bounded(integral) && !is_whole_line(integral)) return {};
    const Expr centre = is_bounded(integral) ? (low + high) / 2 : 0;
    const Involution map{multiply_out(2 * centre) - x, centre};
    const Domain domain(integral, context);
    const Expr image = mirrored(integral, map, domain);
    if (domain.may_vanish(f - image) || domain.may_vanish(f + image)) return {};
    const Expr g = smaller(domain.plain(f + image), domain.plain(multiply_out(with_split_arguments(f + image, x))));
    const bool is_little_harder = difficulty_of(g, x).first <= difficulty_of(f, x).first + 1 && g.size() < 2 * f.size();
    return is_little_harder ? by_mean_with_image(integral, g, map, context, solver) : Evaluation{};
}

}  // namespace antideriv
