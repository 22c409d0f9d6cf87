// The inverse Laplace transform: delays, single or repeated without end, and the check of each original.
#include <algorithm>
#include <cmath>
#include <map>

#include "antideriv/algebra.hpp"
#include "antideriv/io.hpp"
#include "context/budget.hpp"
#include "cre/compact.hpp"
#include "cre/polynomial.hpp"
#include "definite/check/confirm.hpp"
#include "expr/function_info.hpp"
#include "logic/conditions.hpp"
#include "numeric/nearest_integer.hpp"
#include "presentation/presentation.hpp"
#include "presentation/values.hpp"
#include "real_line/approach.hpp"
#include "rewriting/table.hpp"
#include "series/constants.hpp"
#include "shapes/parts.hpp"
#include "text/printing/layout.hpp"
#include "transforms/exponential_polynomials.hpp"
#include "transforms/originals.hpp"
#include "transforms/terms.hpp"
#include "transforms/transforms.hpp"

namespace antideriv {
namespace {

constexpr const char* not_confirmed = "an original was found, but not confirmed";

/// The sum over k from 0 to n of (t - k period)^power w^k.
MaybeExpr weighted_geometric_sum(int power, const Expr& w, const Expr& n, const Expr& period, const Expr& t) {
    if (w.is_one()) {
        const Expr mean = t - n * period / 2;
        const Exprs moments{1, mean, mean * mean + n * (n + 2) * period * period / 12};
        return power < static_cast<int>(moments.size()) ? MaybeExpr((n + 1) * moments[power]) : std::nullopt;
    }
    const Expr z = dummy_symbol({w, n, period, t});
    Expr total = (1 - pow(z, n + 1)) / (1 - z);
    for (int k = 0; k < power; ++k) total = t * total - period * z * diff(total, z);
    return substitute(total, z, w);
}

class InverseLaplace {
public:
    InverseLaplace(const Expr& s, const Expr& t, Derivation& derivation) : s_(s), t_(t), derivation_(derivation) {}

    MaybeExpr of(const Expr& image) {
        const Expr f = replace(image, [&](const Expr& e) {
            return is_in(e, Family::hyperbolic) && as_linear(e[0], s_) ? MaybeExpr(exponentialize(e)) : std::nullopt;
        });
        if (!contains(f, [&](const Expr& e) { return delay_of(e).has_value(); })) return delayed(image, 0);
        const auto is_repeating = [&](const Expr& e) {
            return e.base().is_sum() && e.exponent().to_int().value_or(0) < 0 &&
                   contains(e, [&](const Expr& u) { return delay_of(u).has_value(); });
        };
        return contains(f, is_repeating) ? repeated(f) : by_delays(f);
    }

private:
    const Context& context() const { return derivation_.context(); }

    /// The d of exp(-d s + ...), where the rest is of lower order.
    MaybeExpr delay_of(const Expr& e) const {
        if (!is_exp(e)) return std::nullopt;
        const Expr exponent = multiply_out(e.exponent());
        Expr delay;
        for (const Expr& term : terms_of(exponent)) {
            if (free_of(term / s_, s_)) delay -= term / s_;
        }
        return delay.is_zero() ? std::nullopt : MaybeExpr(delay);
    }

    /// exp(-d s) G(s) comes from unit_step(t - d) g(t - d). An advance stays in G, where the table may know it.
    MaybeExpr by_delays(const Expr& image) {
        std::map<Expr, Expr, ExprLess> by_delay;
        const Expr expanded = multiply_out(image, s_);
        for (const Expr& term : terms_of(expanded)) {
            const auto [wave, rest] = split_factors_by(term, is_exp);
            const Expr delay = delay_of(wave).value_or(0);
            const bool is_advance =
                !is_positive(delay, context()) &&
                (is_negative(delay, context()) || (looks_negative(delay) && !is_rational_in(rest, s_)));
            if (delay.is_zero() || is_advance) {
                by_delay[0] += term;
                continue;
            }
            if (!is_real(delay, context()) || !derivation_.require(call(Fn::greater_equal, {delay, 0})))
                return derivation_.fail("a delay must not be negative");
            by_delay[delay] += rest * exp(multiply_out(wave.exponent() + delay * s_));
        }
        Expr total;
        for (const auto& [delay, g] : by_delay) {
            const MaybeExpr part = delayed(g, delay);
            if (!part) return part;
            total += *part;
        }
        return total;
    }

    MaybeExpr delayed(const Expr& image, const Expr& delay) {
        constexpr long highest_impulse = 100;
        const MaybeOriginal found = checked_original(image);
        if (!found) return std::nullopt;
        const auto weights = polynomial_coefficients(multiply_out(found->polynomial), s_, highest_impulse);
        if (!weights) return derivation_.fail("the impulses have too high an order");
        const Expr elapsed = t_ + negate_terms(delay);
        Expr total = delay.is_zero()
                         ? found->function
                         : call(Fn::unit_step, {elapsed}) * smaller(substitute(found->function, t_, elapsed),
                                                                    shifted(found->function, t_, negate_terms(delay)));
        for (std::size_t k = 0; k < weights->size(); ++k)
            total += (*weights)[k] * call(Fn::dirac_delta, {elapsed, static_cast<long>(k)});
        return total;
    }

    /// With z = exp(-T s), G/(1 - c z) comes from the sum of c^k g(t - k T) over the k up to t/T.
    MaybeExpr repeated(const Expr& image) {
        const auto decline = [&] { return derivation_.fail("the series of delays was not summed"); };
        Expr period;
        for (const Expr& wave : collect(image, [&](const Expr& e) { return delay_of(e).has_value(); })) {
            const Expr delay = delay_of(wave).value_or(0);
            if (period.is_zero()) period = looks_negative(delay) ? -delay : delay;
            if (!(delay / period).is_number()) return decline();
            period = period / (delay / period).number().denominator();
        }
        const Expr z = dummy_symbol({image, s_, t_});
        const Expr in_z = replace(image, [&](const Expr& e) -> MaybeExpr {
            const MaybeExpr delay = delay_of(e);
            return delay ? MaybeExpr(pow(z, *delay / period) * exp(multiply_out(e.exponent() + *delay * s_))) : delay;
        });
        if (!is_rational_in(in_z, z) || !derivation_.require(call(Fn::greater, {period, 0}))) return decline();
        // Only even powers may remain, as they do in tanh(T s).
        if (const Expr halved = substitute(ratsimp(in_z), z, sqrt(z)); is_rational_in(halved, z))
            return over_powers(halved, z, 2 * period);
        return over_powers(in_z, z, period);
    }

    MaybeExpr over_powers(const Expr& image, const Expr& z, const Expr& period) {
        static const Pattern echoing =
            method_pattern("g*z^j/(a + b*z^m)", {{"a b g j m", when::free_of("z")}, {"a b", when::nonzero}});
        const Expr terms = multiply_out(partfrac(image, z), z);
        const MaybeExpr total = termwise(terms, [&](const Expr& term) -> MaybeExpr {
            if (is_polynomial_in(term, z)) return by_delays(substitute(term, z, exp(-period * s_)));
            const auto match = echoing.match(term, {{"z", z}});
            if (!match) return std::nullopt;
            const auto [a, b, g, j, m] = match->get("a", "b", "g", "j", "m");
            if (!is_natural(j + 1) || !is_natural(m - j)) return std::nullopt;
            // Before its delay, the sum has no terms.
            const MaybeExpr echoes = sum_of_echoes(g / a, ratsimp(-b / a), m * period);
            return echoes ? MaybeExpr(shifted(*echoes, t_, -j * period)) : echoes;
        });
        if (!total) return derivation_.fail("the series of delays was not summed");
        const Expr found = simplest_value(*total, context());
        if (is_image_of(found, substitute(image, z, exp(-period * s_)))) return found;
        return derivation_.fail(not_confirmed);
    }

    MaybeExpr sum_of_echoes(const Expr& image, const Expr& ratio, const Expr& period) {
        const MaybeOriginal first = free_of(ratio, s_) ? checked_original(image) : std::nullopt;
        if (!first || !first->polynomial.is_zero()) return std::nullopt;
        const Expr count = call(Fn::floor, {t_ / period});
        Expr total;
        for (const Modulated& term : modulated_terms(first->function, t_)) {
            const std::optional<int> power = term.natural_power();
            const Expr w = ratio * exp(-term.rate * period);
            const MaybeExpr echoes =
                power && term.rest.is_one()
                    ? weighted_geometric_sum(*power, seems_zero(w - 1, context()) ? 1 : w, count, period, t_)
                    : std::nullopt;
            if (!echoes) return echoes;
            total += term.coefficient * exp(term.rate * t_) * *echoes;
        }
        return expand(demoivre(expand(total)));
    }

    MaybeOriginal checked_original(const Expr& image) {
        MaybeOriginal found = original_of(image, s_, t_, derivation_);
        if (!found) return derivation_.fail("no original is known for " + to_string(image));
        const bool is_rational = is_rational_in(image, s_);
        derivation_.credit(is_rational ? "partial fractions" : "table of transforms");
        if (holds_unknown(image, s_)) {
            derivation_.rely_on_rules();
            return Original{multiply_out(found->function), found->polynomial};
        }
        if (!is_rational) found->function = simplest_value(found->function, context());
        derivation_.require(all_of(excluded_values(found->function, image, t_, context())));
        if (is_image_of(found->function, image - found->polynomial)) return found;
        return derivation_.fail(not_confirmed);
    }

    bool is_image_of(const Expr& f, const Expr& image) {
        if (transforms_exactly(f, image)) return true;
        derivation_.rely_on_numbers();
        const Confirmation::Verdict verdict = by_quadrature(f, image);
        return verdict == Confirmation::Verdict::unknown ? transforms_back(f, image)
                                                         : verdict == Confirmation::Verdict::confirmed;
    }

    /// The transform of a sum over roots is the sum of the transforms.
    MaybeExpr quick_image(const Expr& f) const {
        return termwise(multiply_out(f, t_), [&](const Expr& summand) -> MaybeExpr {
            const auto [c, term] = split_factors(summand, t_);
            const auto image =
                laplace_of_exponential_polynomial(term.is(Fn::rootsum) ? term[2] : term, t_, s_, context());
            if (!image) return std::nullopt;
            return c * (term.is(Fn::rootsum) ? call(Fn::rootsum, {term[0], term[1], image->value}) : image->value);
        });
    }

    bool transforms_exactly(const Expr& f, const Expr& image) {
        const MaybeExpr forward = quick_image(f);
        if (!forward) return false;
        if (is_rationally_zero(*forward - image)) return true;
        derivation_.rely_on_numbers();
        return seems_zero(*forward - image, context());
    }

    /// A real s beyond the growth of f, which has no other symbol than t.
    Expr beyond_growth(const Expr& f) const {
        constexpr long precision = 256;
        constexpr double margin = 1.25;
        double rate = 0;
        for (const int far : {29, 41}) {
            const Ball size = evaluate(log(1 + abs(substitute(f, t_, far))), {}, precision);
            if (size.is_finite()) rate = std::max(rate, size.real() / far);
        }
        return nearest_integer(std::min(margin * rate, 1e15)) + rational(10, 7);
    }

    Confirmation::Verdict by_quadrature(const Expr& f, const Expr& image) const {
        using enum Confirmation::Verdict;
        Confirmation::Verdict found = unknown;
        for (const Replacements& sample : parameter_samples(list(Exprs{f, substitute(image, s_, t_)}), t_, context())) {
            const auto [verdict, note] =
                attempt([&] {
                    const Expr g = substitute(f, sample);
                    const Expr s = beyond_growth(g);
                    return std::optional(confirm_value({g * exp(-s * t_), t_, 0, constants::infinity()},
                                                       substitute(substitute(image, sample), s_, s), {}));
                }).value_or(Confirmation{});
            if (!note.empty()) derivation_.note(note);
            if (verdict == refuted) return refuted;
            if (verdict == confirmed) found = confirmed;
        }
        return found;
    }

    bool transforms_back(const Expr& f, const Expr& image) const {
        const Expr t = dummy_symbol({f, image, list(assumed_conditions(context()))});
        Derivation forward(context(), {});
        forward.require(call(Fn::greater, {s_, 0}));
        const MaybeExpr found = laplace_transform(substitute(f, t_, t), t, s_, forward);
        return found && seems_zero(*found - image, forward.context());
    }

    const Expr& s_;
    const Expr& t_;
    Derivation& derivation_;
};

}  // namespace

MaybeExpr inverse_laplace_transform(const Expr& f, const Expr& s, const Expr& t, Derivation& derivation) {
    derivation.take_for_granted(call(Fn::greater, {t, 0}));
    const MaybeExpr found = InverseLaplace(s, t, derivation).of(f);
    return found && contains(*found, Fn::rootsum) ? with_readable_names(*found) : found;
}

}  // namespace antideriv
