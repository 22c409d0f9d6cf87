#include "algebra/root_sums.hpp"

#include <algorithm>
#include <map>

#include "algebra/forms.hpp"
#include "antideriv/algebra.hpp"
#include "cre/compact.hpp"
#include "cre/univariate.hpp"

namespace antideriv::odes {
namespace {

/// The sum of g over the roots of p is that of the residues of g p'/p.
Expr trace_over_roots(const Expr& polynomial, const Expr& root, const Expr& summand) {
    Ring ring{polynomial, summand};
    const int kernel = ring.index_of(root);
    const Polynomial p = polynomial_in(ring(polynomial), kernel);
    const Fraction g = ring(summand);
    const Polynomial residues =
        polynomial_in(g.numerator(), kernel) * unit_inverse(polynomial_in(g.denominator(), kernel), p) * p.derivative();
    return ((residues % p)[p.degree() - 1] / p.leading()).to_expr();
}

bool is_characteristic_sum(const Expr& e) { return e.is(Fn::rootsum) && e[1] == root_symbol(); }

Expr joined_terms(const Expr& e) {
    std::map<Expr, Exprs, ExprLess> summands;
    Exprs terms;
    for (const Expr& term : terms_of(e)) {
        const Operands factors = factors_of(term);
        const auto found = std::ranges::find_if(factors, is_characteristic_sum);
        if (found == factors.end() || contains(term / *found, is_characteristic_sum)) {
            terms.push_back(term);
        } else {
            summands[(*found)[0]].push_back(term / *found * (*found)[2]);
        }
    }
    for (const auto& [polynomial, parts] : summands)
        terms.push_back(call(Fn::rootsum, {polynomial, root_symbol(), with_common_factor(sum(parts))}));
    return sum(terms);
}

}  // namespace

Exprs short_roots(const Polynomial& p, const Context& context) {
    constexpr std::size_t longest_root = 24;
    Exprs roots;
    for (const Root& root : solve(p.to_expr(root_symbol()), root_symbol(), context).roots) roots.push_back(root.value);
    const bool are_short = std::ranges::all_of(roots, [](const Expr& root) { return root.size() <= longest_root; });
    return (are_short || p.degree() <= 2) && std::ssize(roots) == p.degree() ? roots : Exprs{};
}

const Expr& root_symbol() {
    static const Expr name = symbol("%r");
    return name;
}

Expr root_sum(const Polynomial& p, const Expr& summand) {
    const Expr polynomial = p.to_expr(root_symbol());
    const Expr whole = split_factors(rational_form(polynomial), root_symbol()).dependent;
    return call(Fn::rootsum, {smaller(polynomial, whole), root_symbol(), summand});
}

Expr with_root_sums_evaluated(const Expr& e) {
    return replace(e, [](const Expr& part) -> MaybeExpr {
        if (!part.is(Fn::rootsum) || !is_rational_in(part[2], part[1])) return std::nullopt;
        return trace_over_roots(part[0], part[1], part[2]);
    });
}

Expr with_root_sums_joined(const Expr& e, const Expr& x) {
    if (!contains(e, is_characteristic_sum)) return e;
    return with_root_sums_evaluated(smaller(smaller(joined_terms(e), joined_terms(multiply_out(e, x))), e));
}

}  // namespace antideriv::odes
