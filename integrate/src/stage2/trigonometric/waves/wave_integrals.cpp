#include "stage2/trigonometric/waves/wave_integrals.hpp"

#include <algorithm>

#include "algebraic_numbers/points.hpp"
#include "algebraic_numbers/roots.hpp"
#include "cre/compact.hpp"
#include "engines/hermite/reduction.hpp"
#include "shapes/shapes.hpp"
#include "stage2/trigonometric/angles/periodic_product.hpp"
#include "stage2/trigonometric/waves/waves.hpp"

namespace antideriv::trigonometric {
namespace {

/// Integrals of amplitude * (C cos(phase) + S sin(phase)), for constants C and S.
class WaveIntegral {
public:
    WaveIntegral(const Family& family, const Wave& wave, const Expr& x, Integrator& integrator)
        : family_(family), wave_(wave), x_(x), integrator_(integrator) {}

    MaybeExpr with(const Expr& amplitude) {
        const auto phase = as_phase(wave_.phase, x_);
        const bool is_linear = phase && phase->n.is_one();
        if (auto integral = is_linear ? with_damped_polynomial(amplitude, phase->b) : std::nullopt) return integral;
        const auto is_exponential = [&](const Expr& e) { return e.is_power() && !free_of(e.exponent(), x_); };
        if (contains(amplitude, is_exponential))
            return contains(wave_.phase, is_exponential) ? std::nullopt : in_exponentials(amplitude);
        if (!phase) return std::nullopt;
        if (!is_linear) return with_powers(amplitude, *phase);
        const auto line = as_linear(wave_.phase, x_);
        if (!line) return std::nullopt;
        for (const Expr& factor : factors_of(amplitude)) {
            if (is_polynomial_in(factor, x_)) continue;
            const Exprs lines = collect(factor, [&](const Expr& e) { return e.is_sum() && as_linear(e, x_); });
            const Expr& w = lines.empty() ? x_ : lines[0];
            const auto own = as_linear(w, x_);
            if (auto integral = own ? with_powers(amplitude, around(*line, w, *own)) : std::nullopt) return integral;
            break;
        }
        return with_rational(amplitude, *line);
    }

private:
    Expr value(const Expr& c, const Expr& s) const {
        const Expr phase = with_common_factor(wave_.phase);
        if (c.is_zero()) return s * family_.sine(phase);
        return s.is_zero() ? c * family_.cosine(phase) : c * family_.cosine(phase) + s * family_.sine(phase);
    }

    /// By parts, until the polynomial is used up.
    Expr with_polynomial(Expr polynomial, const Expr& rate) const {
        const Expr cosine = value(1, 0);
        const Expr sine = value(0, 1);
        const Expr step = 1 / rate;
        Expr c = wave_.cosine;
        Expr s = wave_.sine;
        Exprs terms;
        for (; !polynomial.is_zero(); polynomial = negate_terms(diff(polynomial, x_))) {
            std::tie(c, s) = std::pair(-family_.sign * s * step, c * step);
            terms.push_back(polynomial * (c * cosine + s * sine));
        }
        return sum(terms);
    }

    /// By parts. On (C, S), d/dx acts as growth + J, where J (C, S) = rate (S, -sign C) and J^2 = -sign rate^2.
    MaybeExpr with_damped_polynomial(const Expr& amplitude, const Expr& slope) {
        Expr polynomial = 1;
        Expr exponential = 1;
        Expr total_growth = 0;
        for (const Expr& factor : factors_of(amplitude)) {
            const MaybeExpr own = growth_of(factor, x_);
            if (!own && !is_polynomial_in(factor, x_)) return std::nullopt;
            (own ? exponential : polynomial) *= factor;
            total_growth += own.value_or(0);
        }
        if (exponential.is_one()) return with_polynomial(polynomial, slope);
        Ring ring;
        const Fraction growth = ring(total_growth);
        const Fraction rate = ring(slope);
        Fraction c = ring(wave_.cosine);
        Fraction s = ring(wave_.sine);
        const Fraction norm = growth * growth + family_.sign * rate * rate;
        Exprs terms;
        if (norm.is_zero()) {
            // Resonance: J is -growth on one part of the wave, which is then constant, and growth on the rest.
            const Fraction steady_c = (c - rate * s / growth) / 2;
            const Fraction steady_s = (s + family_.sign * rate * c / growth) / 2;
            const MaybeExpr integral = integrator_.integrate(polynomial, x_);
            if (!integral) return std::nullopt;
            terms.push_back(*integral * value(steady_c.to_expr(), steady_s.to_expr()));
            c -= steady_c;
            s -= steady_s;
        }
        const Fraction scale = (norm.is_zero() ? 2 * growth : norm).inverse();
        for (; !polynomial.is_zero(); polynomial = negate_terms(diff(polynomial, x_))) {
            if (!norm.is_zero())
                std::tie(c, s) = std::pair(growth * c - rate * s, growth * s + family_.sign * rate * c);
            c *= scale;
            s *= scale;
            terms.push_back(polynomial * value(c.to_expr(), s.to_expr()));
        }
        return exponential * sum(terms);
    }

    MaybeExpr in_exponentials(const Expr& amplitude) {
        Exprs terms;
        for (const int direction : {1, -1}) {
            const Expr unit = direction * family_.unit();
            const Expr coefficient = (wave_.cosine + wave_.sine / unit) / 2;
            if (coefficient.is_zero()) continue;
            const MaybeExpr integral = integrator_.integrate(amplitude * exp(distribute(unit, wave_.phase)), x_);
            if (!integral) return std::nullopt;
            terms.push_back(coefficient * *integral);
        }
        return sum(terms);
    }

    /// A linear phase as a + b w.
    static Phase around(const Linear& phase, const Expr& w, const Linear& line) {
        const Expr b = compact(phase.slope) / line.slope;
        return {compact(phase.constant - b * line.constant), b, w, 1};
    }

    MaybeExpr with_rational(const Expr& amplitude, const Linear& line) {
        Ring ring;
        const auto f = is_rational_in(amplitude, x_) ? RationalFunction::from(ring, amplitude, x_) : std::nullopt;
        if (!f) return std::nullopt;
        const auto splits = [](const PolynomialPower& pole) { return splits_in_radicals(pole.base); };
        if (!std::all_of(f->denominator.begin(), f->denominator.end(), splits)) return std::nullopt;
        const auto [polynomial, poles] = partial_fractions(*f);
        Exprs terms{with_polynomial(polynomial.to_expr(x_), line.slope)};

        // The wave is half the sum of (C + S/e) exp(e phase), for e = unit and -unit. So its reduction is the sum of
        // two.
        PartialFractions exact[2];
        PartialFractions simple[2];
        for (const int direction : {1, -1}) {
            const Fraction unit = ring(direction * family_.unit());
            const Reduction reduced = Reducer({}, Polynomial({0, unit * ring(line.slope)}))({{}, poles});
            const Fraction of_cosine = (ring(wave_.cosine) + family_.sign * -unit * ring(wave_.sine)) / 2;
            for (const int sines : {0, 1}) {
                add_multiple(exact[sines], reduced.exact, of_cosine * unit.pow(sines));
                add_multiple(simple[sines], reduced.remainder, of_cosine * unit.pow(sines));
            }
        }
        for (const int sines : {0, 1}) {
            const Expr cosines = 1 - sines;
            for (const auto& [base, numerators] : exact[sines].poles) {
                for (long k = 0; k < std::ssize(numerators); ++k) {
                    terms.push_back(numerators[k].to_expr(x_) * value(cosines, sines) / pow(base.to_expr(x_), k + 1));
                }
            }
            for (const PolarPart& part : simple[sines].poles) {
                const auto points = simple_poles(ring, {part}, Unity::whole);
                if (!points) return std::nullopt;
                for (const auto& [residue, point] : *points) {
                    const Point w = part.base.degree() == 1 ? point : point.monic();
                    const Expr c = (residue / point[1]).to_expr();
                    const Phase phase = around(line, w.to_expr(x_), {w[0].to_expr(), w[1].to_expr()});
                    terms.push_back(logarithmic(c * cosines, c * sines, phase));
                }
            }
        }
        return sum(terms);
    }

    MaybeExpr with_powers(const Expr& amplitude, const Phase& phase) {
        const auto powers = as_monomials(amplitude, phase.w, x_);
        if (!powers) return std::nullopt;
        Exprs terms;
        for (const auto& [power, exponent] : *powers) {
            const Expr order = rational_form((exponent + 1) / phase.n);
            terms.push_back(with_power(power * phase.w / (phase.n * diff(phase.w, x_)), order, phase));
        }
        return sum(terms);
    }

    /// The integral of P (C cos + S sin) dy/y, where y = w^n and P is a locally constant multiple of y^order.
    Expr with_power(Expr power, const Expr& given, const Phase& phase) const {
        if (!(2 * given).is_integer()) return incomplete_gamma(power, given, phase);
        const Expr y = pow(phase.w, phase.n);
        Number order = given.number();
        Expr c = wave_.cosine;
        Expr s = wave_.sine;
        Exprs terms;
        for (; order >= 1; order -= 1) {
            power /= phase.b * y;
            std::tie(c, s) = std::pair(-family_.sign * s, c);
            terms.push_back(power * value(c, s));
            if (order == 1) return sum(terms);
            power *= 1 - order;
        }
        for (; order < 0; order += 1) {
            terms.push_back(power * value(c, s) / order);
            power *= -phase.b * y / order;
            std::tie(c, s) = std::pair(s, -family_.sign * c);
        }
        return sum(terms) + power * (order.is_zero() ? logarithmic(c, s, phase) : fresnel(c, s, phase));
    }

    /// The coefficients of cos(b y) and sin(b y).
    std::pair<Expr, Expr> unshifted(const Expr& c, const Expr& s, const Expr& a) const {
        return {c * family_.cosine(a) + s * family_.sine(a),
                s * family_.cosine(a) - family_.sign * c * family_.sine(a)};
    }

    /// Of (C cos + S sin) dy/y.
    Expr logarithmic(const Expr& c, const Expr& s, const Phase& phase) const {
        const auto [even, odd] = unshifted(c, s, phase.a);
        const int direction = looks_negative(phase.b) ? -1 : 1;
        const Expr argument = direction * phase.b * pow(phase.w, phase.n);
        const bool circular = family_.is_circular();
        return even * call(circular ? Fn::expintegral_ci : Fn::expintegral_chi, {argument}) +
               direction * odd * call(circular ? Fn::expintegral_si : Fn::expintegral_shi, {argument});
    }

    /// Of (C cos + S sin) dy/z, where z^2 = y, divided by z.
    Expr fresnel(const Expr& c, const Expr& s, const Phase& phase) const {
        const Expr z = pow(phase.w, phase.n / 2);
        const int direction = looks_negative(phase.b) ? -1 : 1;
        const Expr root = any_root_of(direction * phase.b, 2);
        if (!family_.is_circular()) {
            const Expr rising = (c + direction * s) * exp(direction * phase.a) * call(Fn::erfi, {root * z});
            const Expr falling = (c - direction * s) * exp(-direction * phase.a) * call(Fn::erf, {root * z});
            return sqrt(constants::pi()) * (rising + falling) / (2 * root * z);
        }
        const auto [even, odd] = unshifted(c, s, phase.a);
        const Expr scale = root * sqrt(2 / constants::pi());
        return 2 * (even * call(Fn::fresnel_c, {scale * z}) + direction * odd * call(Fn::fresnel_s, {scale * z})) /
               (scale * z);
    }

    /// That of P exp(k y) dy/y is -P (-k y)^(-order) gamma_incomplete(order, -k y).
    Expr incomplete_gamma(const Expr& power, const Expr& order, const Phase& phase) const {
        Exprs terms;
        for (const int direction : {1, -1}) {
            const Expr unit = direction * family_.unit();
            const Expr argument = -unit * phase.b * pow(phase.w, phase.n);
            terms.push_back((wave_.cosine + wave_.sine / unit) * exp(unit * phase.a) * pow(argument, -order) *
                            call(Fn::gamma_incomplete, {order, argument}));
        }
        return -power * sum(terms) / 2;
    }

    Family family_;
    const Wave& wave_;
    const Expr& x_;
    Integrator& integrator_;
};

/// A wave whose coefficients may depend on x.
MaybeExpr integrate_wave(const Expr& amplitude, const Wave& wave, const Family& family, const Expr& x,
                         Integrator& integrator) {
    if (wave.phase.is_zero()) return integrator.integrate(compact(wave.cosine) * amplitude, x);
    if (free_of(wave.cosine, x) && free_of(wave.sine, x)) {
        const Wave compacted{wave.phase, compact(wave.cosine), compact(wave.sine)};
        return WaveIntegral(family, compacted, x, integrator).with(amplitude);
    }
    Exprs integrals;
    for (const int cosines : {1, 0}) {
        for (const Expr& term : terms_of(cosines == 1 ? wave.cosine : wave.sine)) {
            if (term.is_zero()) continue;
            const Wave unit{wave.phase, cosines, 1 - cosines};
            const auto [constant, varying] = split_factors(term * amplitude, x);
            const MaybeExpr integral = WaveIntegral(family, unit, x, integrator).with(varying);
            if (!integral) return std::nullopt;
            integrals.push_back(constant * *integral);
        }
    }
    return sum(integrals);
}

}  // namespace

MaybeExpr integrate_waves(const Expr& f, const Expr& x, Integrator& integrator) {
    const auto [amplitude, oscillation] = split_amplitude(f, x);
    const auto family = common_family(ratios_in(oscillation, x));
    const auto waves = family ? as_waves(oscillation, x, *family) : std::nullopt;
    if (!waves) return std::nullopt;
    Exprs terms;
    for (const Wave& wave : *waves) {
        const MaybeExpr integral = integrate_wave(amplitude, wave, *family, x, integrator);
        if (!integral) return std::nullopt;
        terms.push_back(*integral);
    }
    return sum(terms);
}

}  // namespace antideriv::trigonometric
