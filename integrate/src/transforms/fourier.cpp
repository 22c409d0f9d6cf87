// The Fourier transform, as an integral where that converges, and else as a distribution: Lighthill, Introduction to
// Fourier Analysis and Generalised Functions.
#include <algorithm>
#include <map>

#include "antideriv/algebra.hpp"
#include "antideriv/io.hpp"
#include "context/budget.hpp"
#include "cre/compact.hpp"
#include "cre/polynomial.hpp"
#include "definite/distributions/impulses.hpp"
#include "definite/regions/pieces.hpp"
#include "logic/assumptions.hpp"
#include "presentation/values.hpp"
#include "real_line/cases.hpp"
#include "rewriting/table.hpp"
#include "series/constants.hpp"
#include "transforms/names.hpp"
#include "transforms/terms.hpp"
#include "transforms/transforms.hpp"

namespace antideriv {
namespace {

/// Transforms that exist only as distributions. Each result is [value, condition].
const RuleSet& singular_functions() {
    static const RuleSet rules =
        rule_table({{"a b n", when::free_of("t")}},
                   {
                       {"(b*t + a)^n",
                        {{"n", when::integer_in(-100, -1)}},
                        "[-%i*%pi*b^n*(-%i*w)^(-n - 1)*signum(w)*%e^(%i*w*a/b)/(-n - 1)!, a/b]"},
                       {"abs(t)^n", "[-2*gamma(n + 1)*sin(%pi*n/2)/abs(w)^(n + 1), n + 1 > 0 and noninteger(n)]"},
                       {"signum(t)*abs(t)^n",
                        "[-2*%i*gamma(n + 1)*cos(%pi*n/2)*signum(w)/abs(w)^(n + 1), n + 2 > 0 and noninteger(n)]"},
                   });
    return rules;
}

/// Each function gives the transform at p, which is w plus a real constant.
class Fourier {
public:
    /// The transform of an arbitrary function is named by `kind`.
    Fourier(const Expr& t, const Expr& w, Transform kind, Derivation& derivation)
        : t_(t), w_(w), kind_(kind), derivation_(derivation) {}

    MaybeExpr of(const Expr& f, const Expr& p) {
        if (f.is_zero()) return 0;
        const std::optional<Impulsive> parts = split_impulses(f, t_);
        if (!parts) return derivation_.fail("a power or a function of an impulse has no transform");
        if (!parts->impulses.is_zero()) {
            const MaybeExpr weight = derivation_.take(sift(integral_of(parts->impulses, p), AtEnds::whole, context()));
            const MaybeExpr rest = weight ? of(parts->ordinary, p) : weight;
            return weight && rest ? MaybeExpr(*weight + *rest) : std::nullopt;
        }
        if (holds_unknown(f, t_)) return with_unknowns(f, p);
        if (MaybeExpr value = derivation_.tentatively([&] { return with_undamped_terms(f, p); })) return value;
        if (MaybeExpr value = derivation_.hastily([&] { return derivation_.integral(integral_of(f, p)); }))
            return value;
        const Result failure = derivation_.failure();
        for (const auto rule : {&Fourier::singular, &Fourier::by_frequencies, &Fourier::by_partial_fractions,
                                &Fourier::by_derivative, &Fourier::by_terms}) {
            if (MaybeExpr value = derivation_.tentatively([&] { return (this->*rule)(f, p); })) return value;
        }
        if (failure.status == Status::limit) return derivation_.integral(integral_of(f, p));
        if (failure.status != Status::divergent) return derivation_.take(failure);
        return derivation_.fail("the integral diverges, and no distribution was found for it");
    }

private:
    const Context& context() const { return derivation_.context(); }
    static Expr imaginary(const Expr& u) { return distribute(constants::i(), u); }
    Definite integral_of(const Expr& f, const Expr& p) const {
        return {f * exp(-constants::i() * p * t_), t_, -constants::infinity(), constants::infinity()};
    }
    /// The real a of exp(%i a t).
    MaybeExpr frequency_of(const Modulated& term) const {
        const auto [growth, frequency] = rectangular(term.rate);
        return growth.is_zero() && is_real(frequency, context()) ? MaybeExpr(frequency) : std::nullopt;
    }
    /// t^n g(t) goes to (%i d/dw)^n G(w).
    Expr times_power(const Expr& image, int n) const { return distribute(pow(constants::i(), n), diff(image, w_, n)); }
    void credit_rule(std::string_view name) {
        derivation_.credit(name);
        derivation_.rely_on_rules();
    }
    void note_poles() { derivation_.note("a pole on the real axis is meant as a principal value, or its derivative"); }

    /// Beyond t = d, the constant 1 goes to %pi dirac_delta(p) + exp(-%i p d)/(%i p).
    Expr of_indicator(const Definite& piece, const Expr& p) const {
        const auto from = [&](const Expr& d) {
            return infinite_sign(d) != 0 ? -infinite_sign(d) * constants::pi() * call(Fn::dirac_delta, {p})
                                         : -constants::i() * exp(-imaginary(p * d)) / p;
        };
        return from(piece.low) - from(piece.high);
    }

    /// Waves and polynomials that reach to infinity.
    MaybeExpr with_undamped_terms(const Expr& f, const Expr& p) {
        auto [pieces, undecided] = pieces_of({f, t_, -constants::infinity(), constants::infinity()}, context());
        if (!is_constant(undecided)) return std::nullopt;
        Expr total;
        bool has_any = false;
        for (Definite& piece : pieces) {
            if (infinite_sign(piece.low) == 0 && infinite_sign(piece.high) == 0) continue;
            const Expr expanded = multiply_out(piece.f, t_);
            for (const Expr& summand : terms_of(expanded)) {
                const std::vector<Modulated> terms = modulated_terms(summand, t_);
                const auto is_undamped = [&](const Modulated& term) {
                    return term.rest.is_one() && term.natural_power() && frequency_of(term);
                };
                if (!std::ranges::all_of(terms, is_undamped)) continue;
                for (const Modulated& term : terms) {
                    const Expr q = p + negate_terms(frequency_of(term).value_or(0));
                    total += distribute(term.coefficient,
                                        times_power(of_indicator(piece, q), term.natural_power().value_or(0)));
                }
                piece.f = multiply_out(piece.f - summand, t_);
                has_any = true;
            }
        }
        if (!has_any) return std::nullopt;
        credit_rule("distributions");
        if (pieces.size() > 1 || pieces[0].low != -pieces[0].high) note_poles();
        for (const Definite& piece : pieces) {
            const bool is_whole = infinite_sign(piece.low) != 0 && infinite_sign(piece.high) != 0;
            const MaybeExpr rest = is_whole
                                       ? of(piece.f, p)
                                       : derivation_.integral({integral_of(piece.f, p).f, t_, piece.low, piece.high});
            if (!rest) return rest;
            total += *rest;
        }
        return total;
    }

    MaybeExpr singular(const Expr& f, const Expr& p) {
        const auto [c, g] = split_factors(f, t_);
        const MaybeExpr row = apply_first(singular_functions(), g, {{"t", t_}, {"w", p}}, context());
        if (!row || !(is_condition((*row)[1]) ? derivation_.require((*row)[1]) : is_real((*row)[1], context())))
            return std::nullopt;
        credit_rule("distributions");
        note_poles();
        return c * with_absolute_values((*row)[0]);
    }

    /// exp(%i a t) g(t) goes to G(p - a).
    MaybeExpr by_frequencies(const Expr& f, const Expr& p) {
        std::map<Expr, Expr, ExprLess> amplitudes;
        for (Modulated term : modulated_terms(f, t_)) {
            const Expr frequency = rectangular(term.rate).imaginary;
            if (!is_real(frequency, context())) return std::nullopt;
            term.rate = multiply_out(term.rate - imaginary(frequency));
            amplitudes[frequency] += term.whole(t_);
        }
        if (amplitudes.empty() || (amplitudes.size() == 1 && amplitudes.begin()->first.is_zero())) return std::nullopt;
        Expr total;
        for (const auto& [frequency, g] : amplitudes) {
            const MaybeExpr image = of(g, p + negate_terms(frequency));
            if (!image) return image;
            total += *image;
        }
        return total;
    }

    MaybeExpr by_partial_fractions(const Expr& f, const Expr& p) {
        const Expr parts = is_rational_in(f, t_) ? partfrac(f, t_) : f;
        return parts.is_sum() && parts != f ? termwise(parts, [&](const Expr& g) { return of(g, p); }) : std::nullopt;
    }

    /// A smooth f with limits at both ends goes to F[f']/(%i p) + %pi (f(-inf) + f(inf)) dirac_delta(p).
    MaybeExpr by_derivative(const Expr& f, const Expr& p) {
        if (is_rational_in(f, t_) || find_breaks(f, t_, context()).size() > 0) return std::nullopt;
        const Limit left = limit(f, t_, -constants::infinity(), Side::right, context());
        const Limit right = limit(f, t_, constants::infinity(), Side::left, context());
        if (!left.is_finite() || !right.is_finite() || (left.value.is_zero() && right.value.is_zero()))
            return std::nullopt;
        credit_rule("distributions");
        const MaybeExpr slope = derivation_.integral(integral_of(diff(f, t_), p));
        if (!slope) return slope;
        if (left.value != right.value) note_poles();
        return *slope / imaginary(p) + constants::pi() * (left.value + right.value) * call(Fn::dirac_delta, {p});
    }

    MaybeExpr by_terms(const Expr& f, const Expr& p) {
        const Expr terms = multiply_out(f, t_);
        return terms.is_sum() && !is_rational_in(f, t_) ? termwise(terms, [&](const Expr& g) { return of(g, p); })
                                                        : std::nullopt;
    }

    MaybeExpr with_unknowns(const Expr& f, const Expr& p) {
        credit_rule("operational rules");
        const Expr expanded = multiply_out(f, t_);
        Expr known;
        Expr total;
        for (const Expr& summand : terms_of(expanded)) {
            if (!holds_unknown(summand, t_)) {
                known += summand;
                continue;
            }
            for (const Modulated& term : modulated_terms(summand, t_)) {
                const std::optional<int> n = term.natural_power();
                const MaybeExpr frequency = frequency_of(term);
                const Expr q = p + negate_terms(frequency.value_or(0));
                const MaybeExpr image =
                    term.rest.is(Fn::integral) ? of_convolution(term.rest, q) : of_unknown(term.rest, q);
                if (!n || !frequency || !image) return derivation_.fail("no rule applies to " + to_string(summand));
                total += distribute(term.coefficient, times_power(*image, *n));
            }
        }
        const MaybeExpr rest = of(known, p);
        return rest ? MaybeExpr(total + *rest) : rest;
    }

    /// g(b t + a) goes to exp(%i a p/b) G(p/b)/|b|, and g' to %i p G(p).
    MaybeExpr of_unknown(const Expr& f, const Expr& p) {
        const std::optional<Unknown> g = as_unknown(f, t_);
        const auto line = g ? as_linear(g->argument(), t_) : std::nullopt;
        if (!g || !line || looks_complex(g->argument())) return std::nullopt;
        const Expr q = multiply_out(p / line->slope);
        const Expr plain = g->at(t_);
        const Expr turn = 2 * constants::pi();
        const Expr image =
            is_unevaluated_transform(plain, Transform::fourier) ? turn * substitute(plain[0], plain[1], negate_terms(q))
            : is_unevaluated_transform(plain, Transform::inverse_fourier) ? substitute(plain[0], plain[1], q)
            : kind_ == Transform::fourier                                 ? unevaluated_transform(kind_, plain, t_, q)
                                          : turn * unevaluated_transform(kind_, plain, t_, negate_terms(q));
        return exp(imaginary(line->constant * q)) * pow(constants::i() * q, g->order) * image /
               refine(abs(line->slope), context());
    }

    /// A convolution goes to the product of the transforms.
    MaybeExpr of_convolution(const Expr& f, const Expr& p) {
        const bool is_over_line = binds_variable(f) && infinite_sign(f[2]) == -1 && infinite_sign(f[3]) == 1;
        const bool is_running = binds_variable(f) && infinite_sign(f[2]) == -1 && f[3] == t_;
        const auto pairs = is_over_line || is_running ? convolved_pairs(f, t_) : std::nullopt;
        if (!pairs) return std::nullopt;
        Expr total;
        for (const auto& [g, h] : *pairs) {
            const MaybeExpr first = of(g, p);
            const MaybeExpr second = first ? of(is_running ? h * call(Fn::unit_step, {t_}) : h, p) : first;
            // Two distributions have no product.
            if (!first || !second || (contains(*first, Fn::dirac_delta) && contains(*second, Fn::dirac_delta)))
                return std::nullopt;
            total += *first * *second;
        }
        return total;
    }

    const Expr& t_;
    const Expr& w_;
    Transform kind_;
    Derivation& derivation_;
};

MaybeExpr shortened(const MaybeExpr& image, const Context& context) {
    return image && !image->is(Fn::piecewise) ? simplest_value(*image, context) : image;
}

}  // namespace

MaybeExpr fourier_transform(const Expr& f, const Expr& t, const Expr& w, Derivation& derivation) {
    const MaybeExpr image = Fourier(t, w, Transform::fourier, derivation).of(f, w);
    return shortened(image, derivation.context());
}

MaybeExpr inverse_fourier_transform(const Expr& f, const Expr& w, const Expr& t, Derivation& derivation) {
    const Expr mirrored = substitute(f, w, -w) / (2 * constants::pi());
    const MaybeExpr image = Fourier(w, t, Transform::inverse_fourier, derivation).of(mirrored, t);
    return shortened(image, derivation.context());
}

}  // namespace antideriv
