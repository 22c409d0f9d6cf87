// Slater, "Generalized Hypergeometric Functions" (1966), section 4.7.
#include "definite/mellin/hypergeometric/slater.hpp"

#include <algorithm>

#include "definite/mellin/algebra/gammas.hpp"
#include "expr/pfq.hpp"

namespace antideriv::mellin {
namespace {

/// How many of the poles at -b, -b - 1 and so on are cancelled by gammas under the right.
MaybeExpr cancelled_poles(const Parameters& g, const Expr& b, Needs& needs) {
    Expr count = 0;
    for (const Expr& d : g[under_right]) {
        const Expr lower = d + b + count;
        if (!is_integer_valued(lower, needs.context())) continue;
        if (is_nonpositive(lower - 1, needs.context())) {
            count += 1 + negate_terms(lower);
        } else if (!needs.positive(lower)) {
            return std::nullopt;
        }
    }
    return count;
}

MaybeExpr series_of_residues(const Parameters& g, std::size_t index, Needs& needs) {
    const Expr& b = g[left][index];

    const MaybeExpr skipped = cancelled_poles(g, b, needs);
    if (!skipped) return std::nullopt;
    const Expr start = b + *skipped;
    const Expr s = negate_terms(start);
    Exprs above;
    Exprs below{1 + *skipped};
    Exprs upper{1};
    Exprs lower{1 + *skipped};
    for (std::size_t j = 0; j < g[left].size(); ++j) {
        if (j == index) continue;
        if (is_integer_valued(g[left][j] + s, needs.context())) return std::nullopt;
        above.push_back(g[left][j] + s);
        lower.push_back(1 + negate_terms(above.back()));
    }
    for (const Expr& a : g[right]) upper.push_back(above.emplace_back(a + start));
    for (const Expr& c : g[under_left]) upper.push_back(1 + negate_terms(below.emplace_back(c + s)));
    for (const Expr& d : g[under_right]) lower.push_back(below.emplace_back(d + start));
    const auto may_be_pole = [&](const Expr& u) { return is_often_integer(u, needs.context()) && !needs.positive(u); };
    if (std::ranges::any_of(lower, may_be_pole)) return std::nullopt;
    const Expr coefficient = pow(-1, *skipped) * gamma_ratio(above, below);
    if (coefficient.is_zero()) return 0;
    const int sign = (g[left].size() + g[under_left].size()) % 2 == 0 ? 1 : -1;
    const Expr& r = root_variable();
    return coefficient * pow(r, distribute(2, start)) * pfq(upper, lower, sign * r * r);
}

/// gamma(c + n + s)/gamma(c + s) has no poles if n is whole. It moves to the right, by reflection, with this sign.
Expr move_polynomials(Parameters& g, const Context& context) {
    Expr sign = 1;
    std::erase_if(g[under_left], [&](const Expr& c) {
        const auto b =
            std::ranges::find_if(g[left], [&](const Expr& u) { return is_whole(u + negate_terms(c), context); });
        if (b == g[left].end()) return false;
        sign *= pow(-1, *b + negate_terms(c));
        g[right].push_back(1 + negate_terms(c));
        g[under_right].push_back(1 + negate_terms(*b));
        g[left].erase(b);
        return true;
    });
    return sign;
}

}  // namespace

MaybeExpr by_slater(Parameters g, Needs& needs) {
    const Expr sign = move_polynomials(g, needs.context());
    Exprs terms;
    for (std::size_t i = 0; i < g[left].size(); ++i) {
        const MaybeExpr term = series_of_residues(g, i, needs);
        if (!term) return std::nullopt;
        terms.push_back(sign * *term);
    }
    return sum(terms);
}

}  // namespace antideriv::mellin
