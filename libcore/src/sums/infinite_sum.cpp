#include "sums/infinite_sum.hpp"

#include <algorithm>

#include "antideriv/algebra.hpp"
#include "complex_plane/cartesian.hpp"
#include "complex_plane/open_sign.hpp"
#include "complex_plane/poles.hpp"
#include "cre/ring.hpp"
#include "sums/lerch.hpp"
#include "sums/term_kinds.hpp"

namespace antideriv {

bool has_sum_at(const Expr& z, const Expr& growth, const Context& context, Summation summation) {
    const auto [re, im] = cartesian(z, context);
    const bool is_continued = summation == Summation::continued && im.is_zero();
    const int room = known_sign(factor(is_continued ? 1 - re : 1 - re * re - im * im), context);
    if (room != 0) return room > 0;
    return known_sign(expand(growth + (z.is_one() ? 1 : 0)), context) < 0;
}

MaybeExpr rational_sum(const Expr& r, const Expr& z, const Expr& k, const Context& context, Summation summation) {
    const auto parts = pole_expansion(r, k, context);
    if (!parts || parts->lowest < 0) return std::nullopt;
    if (parts->is_zero()) return 0;
    if (!has_sum_at(z, parts->degree, context, summation)) return std::nullopt;
    Exprs terms;
    for (long n = 0; n < std::ssize(parts->laurent); ++n) {
        terms.push_back(parts->laurent[n] * ((n == 0 ? 1 : 0) + z * lerch_sum(z, -n, 1, context)));
    }
    for (const auto& [root, coefficients] : parts->poles) {
        if (root.imaginary.is_zero() && root.real.is_integer() && root.real.number() > 0) return std::nullopt;
        for (long j = 0; j < std::ssize(coefficients); ++j) {
            if (coefficients[j].is_zero()) continue;
            terms.push_back(coefficients[j] * lerch_sum(z, j + 1, expand(-root.value()), context));
        }
    }
    return with_related_polygammas(sum(terms), context);
}

namespace {

/// An alternating series whose terms tend to zero may be summed in pairs.
MaybeExpr sum_in_pairs(const Expr& term, const Expr& k, const Context& context) {
    const auto at_parity = [&](int parity) {
        return replace(substitute(term, k, 2 * k + parity), [&](const Expr& e) {
            const auto line = e.is_power() && e.base() == -1 ? as_linear(e.exponent(), k) : std::nullopt;
            return line && (line->slope / 2).is_integer() ? MaybeExpr(pow(-1, line->constant)) : std::nullopt;
        });
    };
    const MaybeExpr total = asymptotic_sum(at_parity(0) + at_parity(1), k, context);
    return total && finite_limit(at_parity(0), k, constants::infinity(), Side::left, context) == 0 ? total
                                                                                                   : std::nullopt;
}

}  // namespace

MaybeExpr infinite_sum(const Expr& term, const Expr& k, const Expr& first, const Context& context,
                       Summation summation) {
    const auto grows_quickly = [&](const Expr& e) {
        return (e.is_power() && !free_of(e.exponent(), k)) ||
               ((e.is(Fn::gamma) || e.is(Fn::factorial)) && !free_of(e, k));
    };
    const Expr shifted = substitute(term, k, k + first);
    if (!contains(shifted, grows_quickly)) return asymptotic_sum(shifted, k, context);
    if (const MaybeExpr whole = hypergeometric_sum(shifted, k, context, summation)) return whole;

    Exprs slow;
    Exprs quick;
    const Expr expanded = multiply_out(shifted, k);
    for (const Expr& part : terms_of(expanded)) (contains(part, grows_quickly) ? quick : slow).push_back(part);
    const MaybeExpr value = hypergeometric_sum(sum(quick), k, context, summation);
    if (!value) return sum_in_pairs(shifted, k, context);
    const MaybeExpr rest = asymptotic_sum(sum(slow), k, context);
    return rest ? MaybeExpr(*value + *rest) : std::nullopt;
}

}  // namespace antideriv
