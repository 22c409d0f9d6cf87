// Products of powers of linear factors, integrated by Euler's integrals for 2F1 and F1.
#include <algorithm>

#include "cre/expansion.hpp"
#include "stage2/power_products/algebraic_part.hpp"
#include "stage2/power_products/closing.hpp"
#include "stage2/power_products/points.hpp"
#include "tidy/common_factor.hpp"

namespace antideriv {
namespace {

/// Sums are tried term by term only up to this many.
constexpr long most_direct_terms = 6;

void keep_smaller(MaybeExpr& best, const MaybeExpr& candidate) {
    if (candidate && (!best || candidate->size() < best->size())) best = candidate;
}

class EulerIntegrals {
public:
    EulerIntegrals(const PowerProduct& h, std::vector<Radical> radicals, bool appell)
        : h_(h), radicals_(std::move(radicals)), most_arguments_(appell ? 2 : 1) {}

    /// The integral of c * the product of point^exponent * H.
    MaybeExpr of_term(const Fraction& c, const std::vector<PolynomialPower>& powers) const {
        if (c.is_zero()) return 0;
        std::vector<Radical> points = radicals_;
        Fraction m = c;
        for (const auto& [base, exponent] : powers) {
            if (exponent == 0) continue;
            m *= h_(base).factored().pow(exponent);
            const auto same = std::find_if(points.begin(), points.end(), [&, &p = base](const Radical& point) {
                return bracket(point.base, p).is_zero();
            });
            if (same == points.end()) {
                points.push_back({base, exponent});
            } else {
                same->exponent += exponent;
            }
        }
        Fraction growth;
        for (const Radical& point : points) growth += point.exponent;
        const bool regular_at_infinity = points.size() > 2 && (growth + 2).is_zero();
        if (!regular_at_infinity) points.push_back({1, 0});
        if (points.size() > most_arguments_ + 2) return std::nullopt;

        // Where x is a base, the series about zero is the one that people expect.
        const std::size_t origins = radicals_[0].base[0].is_zero() ? 1 : radicals_.size();
        MaybeExpr best;
        for (std::size_t origin = 0; origin < origins; ++origin) {
            for (std::size_t pole = regular_at_infinity ? 0 : points.size() - 1; pole < points.size(); ++pole) {
                if (pole != origin) keep_smaller(best, about(m, points, origin, pole));
            }
        }
        return best;
    }

    /// A polynomial times H, in powers of the first base.
    MaybeExpr of_polynomial(const Polynomial& p) const {
        const Polynomial& base = radicals_[0].base;
        const Series digits = expand_in(p, base, p.degree() + 1);
        Expr total = 0;
        for (long k = 0; k <= p.degree(); ++k) {
            const auto term = of_term(digits[k], {{base, k}});
            if (!term) return std::nullopt;
            total += *term;
        }
        return total;
    }

    MaybeExpr of_remainder(const PartialFractions& remainder) const {
        const auto poles = linear_poles(h_.ring(), remainder.poles);
        MaybeExpr total = poles ? of_polynomial(remainder.polynomial) : std::nullopt;
        for (std::size_t i = 0; total && i < poles->size(); ++i) {
            const auto term = of_term((*poles)[i].residue, {{(*poles)[i].point, -1}});
            total = term ? MaybeExpr(*total + *term) : std::nullopt;
        }
        return total;
    }

    /// Without reduction: R as one product, or else as a few partial fractions.
    MaybeExpr directly() const {
        std::vector<PolynomialPower> powers;
        Fraction constant = h_.rational;
        bool all_linear = true;
        for (const auto& [factor, exponent] : h_.rational.factors()) {
            if (!factor.depends_on(h_.kernel())) continue;
            powers.push_back({*Polynomial::from(factor, h_.kernel()), exponent});
            constant *= factor.pow(-exponent);
            all_linear = all_linear && powers.back().base.degree() == 1;
        }
        if (auto whole = all_linear ? of_term(constant, powers) : std::nullopt) return whole;

        const auto [polynomial, poles] = partial_fractions(RationalFunction::from(h_.rational, h_.kernel()));
        long terms = polynomial.degree() + 1;
        for (const PolarPart& pole : poles)
            terms += pole.base.degree() == 1 ? std::ssize(pole.numerators) : most_direct_terms + 1;
        MaybeExpr total = terms <= most_direct_terms ? of_polynomial(polynomial) : std::nullopt;
        for (const auto& [base, numerators] : poles) {
            for (long k = 0; total && k < std::ssize(numerators); ++k) {
                const auto term = of_term(numerators[k][0], {{base, -k - 1}});
                total = term ? MaybeExpr(*total + *term) : std::nullopt;
            }
        }
        return total;
    }

private:
    /// In z = origin/pole the integrand is z^(a-1) times the product of (1 - c z)^-b, up to a locally constant factor.
    Expr about(const Fraction& m, const std::vector<Radical>& points, std::size_t origin, std::size_t pole) const {
        const Polynomial& zero = points[origin].base;
        const Polynomial& infinite = points[pole].base;
        const Fraction a = points[origin].exponent + 1;
        Fraction scale = m * h_(zero).factored() * h_(infinite).factored() / (a * bracket(infinite, zero));
        Expr radicals = 1;
        Exprs b;
        Exprs z;
        for (std::size_t i = 0; i < points.size(); ++i) {
            if (i == origin || i == pole) continue;
            const Fraction argument = cross_ratio(h_, zero, points[i].base, infinite);
            b.push_back(h_.form(-points[i].exponent));
            if (b.back().is_product()) b.back() = smaller(b.back(), multiply_out(b.back()));
            z.push_back(argument.to_expr());
            if (is_integer(points[i].exponent)) {
                scale *= (1 - argument).pow(-*points[i].exponent.number().to_int());
            } else {
                radicals *= h_.power(1 - argument, b.back());
            }
        }
        const Expr first = a.to_expr();
        const Expr next = (a + 1).to_expr();
        const Expr function = b.empty() ? 1
                              : b.size() == 1
                                  ? call(Fn::hypergeometric, {list(Exprs{b[0], first}), list(Exprs{next}), z[0]})
                                  : call(Fn::appell_f1, {first, b[0], b[1], next, z[0], z[1]});
        return h_.times(scale) * radicals * function;
    }

    const PowerProduct& h_;
    std::vector<Radical> radicals_;
    std::size_t most_arguments_;
};

}  // namespace

MaybeExpr integrate_hypergeometric(const PowerProduct& h, const Reduction& reduction, const Polynomial& bases,
                                   bool appell) {
    const auto radicals = h.degree() <= 4 ? linear_radicals(h.ring(), h.radicals) : std::nullopt;
    if (!radicals) return std::nullopt;
    PowerProduct whole = h;
    for (std::size_t i = 0; i < h.radicals.size(); ++i) whole.shift(i, multiplicity(h.rational, h(h.radicals[i].base)));
    MaybeExpr best = EulerIntegrals(whole, *linear_radicals(h.ring(), whole.radicals), appell).directly();
    constexpr std::size_t one_term_size = 60;
    if (best && best->size() <= one_term_size) return best;
    if (const auto closed = EulerIntegrals(h, *radicals, appell).of_remainder(reduction.remainder)) {
        keep_smaller(best, *closed + algebraic_part(h, reduction.exact, bases));
    }
    return best;
}

}  // namespace antideriv
