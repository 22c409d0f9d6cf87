#include "antideriv/io.hpp"
#include "transforms/names.hpp"
#include "transforms/terms.hpp"
#include "transforms/transforms.hpp"

namespace antideriv {
namespace {

/// x^a g(b x^m) goes to b^-z G(z)/|m| with z = (s + a)/m, and g' to (1 - z) G(z - 1).
MaybeExpr mellin_of_unknown(const Modulated& term, const Expr& x, const Expr& s, Derivation& derivation) {
    const std::optional<Unknown> g = as_unknown(term.rest, x);
    const auto [b, monomial] = split_factors(g ? g->argument() : 1, x);
    const Expr& m = monomial.exponent();
    if (!g || !term.rate.is_zero() || monomial.base() != x || !free_of(m, x) ||
        !derivation.require(call(Fn::greater, {b, 0})))
        return derivation.fail("no rule applies to " + to_string(term.whole(x)));
    const Expr z = multiply_out((s + term.power) / m);
    Expr image = unevaluated_transform(Transform::mellin, g->at(x), x, z - g->order);
    for (int k = 1; k <= g->order; ++k) image *= k - z;
    derivation.credit("operational rules");
    derivation.rely_on_rules();
    return term.coefficient * pow(b, -z) * image / abs(m);
}

}  // namespace

MaybeExpr mellin_transform(const Expr& f, const Expr& x, const Expr& s, Derivation& derivation) {
    Expr known = f;
    Expr total;
    if (holds_unknown(f, x)) {
        const Expr expanded = multiply_out(f, x);
        known = 0;
        for (const Expr& summand : terms_of(expanded)) {
            if (!holds_unknown(summand, x) || contains(summand, Fn::dirac_delta)) {
                known += summand;
                continue;
            }
            for (const Modulated& term : modulated_terms(summand, x)) {
                const MaybeExpr image = mellin_of_unknown(term, x, s, derivation);
                if (!image) return image;
                total += *image;
            }
        }
    }
    const MaybeExpr image = derivation.integral({known * pow(x, s - 1), x, 0, constants::infinity()});
    return image ? MaybeExpr(total + *image) : image;
}

}  // namespace antideriv
