// Term by term, after expanding. If each term converges, so does the sum.
#include <functional>
#include <map>

#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "definite/method/allowances.hpp"
#include "definite/moves/domain.hpp"
#include "definite/moves/moves.hpp"
#include "expr/function_info.hpp"
#include "shapes/parts.hpp"

namespace antideriv {
namespace {

constexpr std::size_t most_terms = 8;

Evaluation term_by_term(const Expr& terms, const Definite& integral, const Context& context, DefiniteSolver& solver) {
    const auto& [f, x, low, high] = integral;
    std::map<Expr, Expr, ExprLess> coefficients;
    for (const Expr& term : terms_of(terms)) {
        const auto [constant, g] = split_factors(term, x);
        coefficients[g] += constant;
    }
    if (coefficients.size() > most_terms) return {};
    Exprs values;
    for (const auto& [g, constant] : coefficients) {
        const Evaluation found = solver.evaluate({g, x, low, high}, context);
        if (!found.is_solved()) return from_further(found);
        values.push_back(constant * found.value);
    }
    return solved(sum(values));
}

/// Multiplied out, but with the polynomials that stand as factors kept whole.
Expr over_transcendental_sums(const Expr& f, const Expr& x) {
    const auto [rational, rest] = split_rational_factors(f, x);
    return distribute(rational, multiply_out(rest, x));
}

}  // namespace

Evaluation by_linearity(const Definite& integral, const Context& context, DefiniteSolver& solver) {
    const Expr& f = integral.f;
    const Expr& x = integral.x;
    const auto [waves, rest] = split_factors_by(f, [](const Expr& u) { return is_in(u.base(), Family::circular); });
    const auto [rational, other] = split_rational_factors(f, x);
    const std::function<Expr()> expansions[] = {
        [&] { return over_transcendental_sums(f, x); },
        [&] { return multiply_out(f, x); },
        [&] {
            return contains(f, Fn::log)
                       ? over_transcendental_sums(Domain(integral, context).with_split_logarithms(f), x)
                       : f;
        },
        [&, &w = waves, &r = rest] { return distribute(r, multiply_out(trigreduce(w), x)); },
        [&, &r = rational, &o = other] { return o.is_one() ? f : distribute(o, partfrac(r, x)); },
    };
    Exprs tried;
    Evaluation outcome;
    for (const auto& expansion : expansions) {
        const MaybeExpr terms = attempt(work_per_integrand, [&] { return MaybeExpr(expansion()); });
        if (!terms || !terms->is_sum() || is_among(tried, *terms)) continue;
        tried.push_back(*terms);
        Evaluation found = term_by_term(*terms, integral, context, solver);
        if (found.is_solved()) return found;
        keep_request(outcome, found);
    }
    return outcome;
}

}  // namespace antideriv
