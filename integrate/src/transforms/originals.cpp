// The rules that lead an image to partial fractions or to the table.
#include "transforms/originals.hpp"

#include <algorithm>

#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "cre/polynomial.hpp"
#include "definite/mellin/mellin.hpp"
#include "expr/function_info.hpp"
#include "logic/assumptions.hpp"
#include "method/allowances.hpp"
#include "series/constants.hpp"
#include "shapes/parts.hpp"
#include "text/printing/layout.hpp"
#include "transforms/names.hpp"
#include "transforms/terms.hpp"

namespace antideriv {
namespace {

constexpr int deepest_inversion = 6;
constexpr int most_supplied_signs = 4;

class Inverter {
public:
    Inverter(const Expr& s, const Expr& t, Derivation& derivation, int depth = 0)
        : s_(s), t_(t), derivation_(derivation), depth_(depth) {}

    MaybeOriginal of(const Expr& image) const {
        if (MaybeOriginal rational = original_of_rational(image, s_, t_)) return rational;
        if (depth_ > deepest_inversion) return std::nullopt;
        const auto [c, g] = split_factors(normalised(image), s_);
        const Inverter deeper(s_, t_, derivation_, depth_ + 1);
        for (const auto rule :
             {&Inverter::of_unknown, &Inverter::of_root_function, &Inverter::by_shift, &Inverter::by_table,
              &Inverter::by_terms, &Inverter::by_derivative, &Inverter::by_mellin, &Inverter::by_product}) {
            MaybeOriginal found;
            derivation_.tentatively([&, &rest = g] {
                found = (deeper.*rule)(rest);
                return found ? MaybeExpr(0) : std::nullopt;
            });
            if (found) return Original{c * found->function, c * found->polynomial};
        }
        return std::nullopt;
    }

private:
    const Context& context() const { return derivation_.context(); }

    /// For large s: a power of a rational function is a product of powers of monic polynomials. A quadratic stays
    /// whole.
    Expr monic_power(const Expr& base, const Expr& exponent) const {
        const Expr factored = polynomial_coefficients(base, s_, 2) ? base : factor(base);
        Expr leading = 1;
        Expr powers = 1;
        for (const Expr& part : factors_of(factored)) {
            const auto coefficients = polynomial_coefficients(part.base(), s_, 2);
            if (!coefficients) return pow(base, exponent);
            leading *= pow(coefficients->back(), part.exponent());
            if (!free_of(part, s_))
                powers *= pow(multiply_out(part.base() / coefficients->back()), part.exponent() * exponent);
        }
        return derivation_.require(call(Fn::greater, {leading, 0})) ? pow(leading, exponent) * powers
                                                                    : pow(base, exponent);
    }

    /// r - s = (r^2 - s^2)/(r + s), for r = sqrt(s^2 + q).
    MaybeExpr by_conjugate(const Expr& base, const Expr& exponent) const {
        for (const int sign : {1, -1}) {
            const Expr root = distribute(sign, base) + s_;
            const Expr q = is_square_root(root) ? root.base() - s_ * s_ : s_;
            if (free_of(q, s_)) return refine(pow(distribute(sign, q), exponent), context()) / pow(root + s_, exponent);
        }
        return std::nullopt;
    }

    Expr normalised(const Expr& image) const {
        return map_bottom_up(image, [&](const Expr& e) {
            if (free_of(e, s_) || !free_of(e.exponent(), s_) || e.base() == s_) return e;
            if (e.is_power() && !e.exponent().is_integer() && is_rational_in(e.base(), s_))
                return monic_power(e.base(), e.exponent());
            if (!e.is_product() && !(e == image && e.base().is_sum())) return e;
            const auto conjugated = [&](const Expr& u) { return by_conjugate(u.base(), u.exponent()).value_or(u); };
            return e.is_product() ? map_operands(e, conjugated) : conjugated(e);
        });
    }

    MaybeOriginal of_root_function(const Expr& image) const {
        return original_of_root_function(image, s_, t_, derivation_);
    }
    MaybeOriginal by_table(const Expr& image) const { return tabulated_original(image, s_, t_, derivation_); }

    /// G(b s + a) comes from exp(-a t/b) g(t/b)/b, and G' from -t g(t).
    MaybeOriginal of_unknown(const Expr& image) const {
        const std::optional<Unknown> g = as_unknown(image, s_);
        const auto line = g ? as_linear(g->argument(), s_) : std::nullopt;
        if (!g || !line || !derivation_.require(call(Fn::greater, {line->slope, 0}))) return std::nullopt;
        const Expr u = t_ / line->slope;
        const Expr plain = g->at(s_);
        const Expr original = is_unevaluated_transform(plain, Transform::laplace)
                                  ? substitute(plain[0], plain[1], u)
                                  : unevaluated_transform(Transform::inverse_laplace, plain, s_, u);
        return Original{pow(-u, g->order) * exp(-line->constant * u) * original / line->slope};
    }

    /// The one branch point or essential singularity, or the middle of the two of a quadratic; else 0.
    Expr centre_of(const Expr& image) const {
        Exprs points;
        const auto add = [&](const Expr& u) {
            const auto c = free_of(u, s_) ? std::nullopt : polynomial_coefficients(u, s_, 2);
            if (c) add_new(points, ratsimp(-(*c)[c->size() - 2] / c->back() / static_cast<long>(c->size() - 1)));
        };
        for (const Expr& e : collect(image, [](const Expr& u) { return is_exp(u) || has_branch_cut(u); }))
            add(is_exp(e)       ? split_quotient(e.exponent()).denominator
                : e.is_power()  ? e.base()
                : e.is(Fn::log) ? e[0]
                                : 0);
        return points.size() == 1 ? points[0] : 0;
    }

    /// (s + a)^n (s + b)^n
    bool has_twin_powers(const Expr& image) const {
        return image.is_product() && image.operands().size() == 2 && image[0].exponent() == image[1].exponent() &&
               as_linear(image[0].base(), s_) && as_linear(image[1].base(), s_);
    }

    /// G(s - a) comes from exp(a t) g(t).
    MaybeOriginal by_shift(const Expr& image) const {
        if (has_twin_powers(image))
            return of(pow(multiply_out(image[0].base() * image[1].base()), image[0].exponent()));
        const Expr a = holds_unknown(image, s_) ? 0 : centre_of(image);
        const MaybeOriginal found = a.is_zero() ? std::nullopt : of(shifted(image, s_, a));
        return found ? MaybeOriginal({exp(a * t_) * found->function, substitute(found->polynomial, s_, s_ - a)})
                     : found;
    }

    MaybeOriginal by_terms(const Expr& image) const {
        const Expr terms = multiply_out(image, s_);
        if (!terms.is_sum()) return std::nullopt;
        Original total;
        for (const Expr& term : terms.operands()) {
            const MaybeOriginal found = of(term);
            if (!found) return found;
            total = {total.function + found->function, total.polynomial + found->polynomial};
        }
        return total;
    }

    /// G' comes from -t g(t). The derivative has no logarithm, or a lower power of s.
    MaybeOriginal by_derivative(const Expr& image) const {
        const auto is_logarithm = [&](const Expr& e) {
            return !free_of(e, s_) && is_in(e, Family::logarithm, Family::inverse_circular, Family::inverse_hyperbolic);
        };
        const auto is_simplified = [&](const Expr& term) {
            const auto [polynomial, rest] =
                split_factors_by(term, [&](const Expr& e) { return is_polynomial_in(e, s_); });
            return is_logarithm(rest) || rest.is_one() ||
                   (image.is_sum() && rest.is_power() && is_polynomial_in(rest.base(), s_));
        };
        const Expr terms = multiply_out(image, s_);
        if (!std::ranges::all_of(terms_of(terms), is_simplified)) return std::nullopt;
        const Limit far = limit(image, s_, constants::infinity(), Side::left, context());
        const MaybeOriginal found = far.is_finite() ? of(diff(image, s_)) : std::nullopt;
        return found ? MaybeOriginal({-found->function / t_, far.value}) : found;
    }

    MaybeOriginal by_mellin(const Expr& image) const {
        const MaybeExpr found =
            holds_unknown(image, s_) ? std::nullopt : with_signs_supplied(image, most_supplied_signs);
        return found ? MaybeOriginal(Original{*found}) : std::nullopt;
    }

    /// A sign of the parameters that the engine asks for becomes a condition.
    MaybeExpr with_signs_supplied(const Expr& image, int most) const {
        const Evaluation found = attempt(mellin_inversion_work, [&] {
                                     return std::optional(inverse_laplace_by_mellin(image, s_, t_, context()));
                                 }).value_or(Evaluation{});
        if (found.is_solved()) return found.value;
        if (most == 0 || is_constant(found.undecided) || !free_of(found.undecided, t_)) return std::nullopt;
        for (const Fn sign : {Fn::greater, Fn::less}) {
            const MaybeExpr value = derivation_.tentatively([&] {
                return derivation_.require(call(sign, {found.undecided, 0})) ? with_signs_supplied(image, most - 1)
                                                                             : std::nullopt;
            });
            if (value) return value;
        }
        return std::nullopt;
    }

    /// An arbitrary function leaves the integral as it is.
    MaybeExpr convolution(const Expr& g, const Expr& h) const {
        if (g.is_zero() || h.is_zero()) return 0;
        const Expr others = list(Exprs{g, h, s_, t_, list(assumed_conditions(context()))});
        const Expr u = with_readable_names(list(Exprs{dummy_symbol({others}), others}))[0];
        const Expr f = substitute(g, t_, t_ - u) * substitute(h, t_, u);
        return holds_unknown(f, u) ? call(Fn::integral, {f, u, 0, t_}) : derivation_.integral({f, u, 0, t_});
    }

    /// A polynomial times the transform of g: s G comes from g' and an impulse of the weight g(0).
    MaybeOriginal times_polynomial(const Expr& polynomial, const Expr& g) const {
        constexpr long highest_degree = 20;
        const std::optional<Exprs> coefficients =
            polynomial.is_zero() ? Exprs{} : polynomial_coefficients(polynomial, s_, highest_degree);
        if (!coefficients) return std::nullopt;
        Original total;
        Original power{g};
        for (std::size_t k = 0; k < coefficients->size(); ++k) {
            if (k > 0) {
                const Limit start = holds_unknown(g, t_)
                                        ? Limit{Limit::Outcome::finite, substitute(power.function, t_, 0)}
                                        : limit(power.function, t_, 0, Side::right, context());
                if (!start.is_finite() || contains(g, Fn::unit_step)) return std::nullopt;
                power = {diff(power.function, t_), s_ * power.polynomial + start.value};
            }
            total = {total.function + (*coefficients)[k] * power.function,
                     total.polynomial + (*coefficients)[k] * power.polynomial};
        }
        return total;
    }

    /// A product comes from a convolution.
    MaybeOriginal by_product(const Expr& image) const {
        if (!image.is_product()) return std::nullopt;
        Expr first = split_rational_factors(image, s_).yes;
        for (const Expr& part : image.operands()) {
            const bool grows = is_polynomial_in(part.base(), s_) && is_positive(part.exponent(), context());
            if (first.is_one() && grows) first = part.base();
        }
        if (first.is_one()) first = image[0];
        const MaybeOriginal g = of(first);
        const MaybeOriginal h = g ? of(image / first) : g;
        if (!g || !h) return std::nullopt;
        const MaybeOriginal gh = times_polynomial(g->polynomial, h->function);
        const MaybeOriginal hg = times_polynomial(h->polynomial, g->function);
        const MaybeExpr both = gh && hg ? convolution(g->function, h->function) : std::nullopt;
        if (!gh || !hg || !both) return std::nullopt;
        return Original{*both + gh->function + hg->function,
                        g->polynomial * h->polynomial + gh->polynomial + hg->polynomial};
    }

    const Expr& s_;
    const Expr& t_;
    Derivation& derivation_;
    int depth_;
};

}  // namespace

MaybeOriginal original_of(const Expr& image, const Expr& s, const Expr& t, Derivation& derivation) {
    return Inverter(s, t, derivation).of(image);
}

}  // namespace antideriv
