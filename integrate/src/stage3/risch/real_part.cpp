#include "stage3/risch/real_part.hpp"

#include <algorithm>

#include "algebraic_numbers/root_kernels.hpp"
#include "simplify/trigonometric/trig.hpp"

namespace antideriv {
namespace {

struct Parts {
    Expr real;
    Expr imaginary;
};

class RealForm {
public:
    explicit RealForm(Tower& tower) : ring_(tower.ring()), unit_(ring_.index_of(constants::i())) {
        for (const auto& [name, meaning] : tower.meanings()) {
            if (!is_exp(meaning) || free_of(meaning, constants::i())) continue;
            angles_.emplace_back(ring_.index_of(name), multiply_out(meaning.exponent() / constants::i()));
        }
    }

    /// The denominator is made real, up to a power of the exponentials, by the conjugates of its factors.
    Parts parts(const Fraction& given) {
        const Fraction f = rationalized(given);
        Fraction numerator = f.numerator();
        Expr denominator = f.number().denominator();
        std::vector<Number> shift(angles_.size());
        const Fraction whole = f.denominator();
        for (const auto& [factor, exponent] : whole.factors()) {
            Fraction balanced = factor;
            const Fraction mirror = reflected(factor);
            if (!(mirror / factor).is_number() && !mirror.is_number()) {
                balanced *= mirror;
                numerator *= mirror.pow(exponent);
            }
            const std::vector<Number> middle = centre(balanced);
            const Parts value = centred_parts(balanced, middle);
            if (value.real.is_zero()) numerator *= (-ring_.generator(unit_)).pow(exponent);
            denominator *= pow(value.real + value.imaginary, exponent);
            for (std::size_t k = 0; k < shift.size(); ++k) shift[k] += middle[k] * exponent;
        }
        const Parts top = centred_parts(numerator, shift);
        return {top.real / denominator, top.imaginary / denominator};
    }

    /// The real part of c log(p), for a polynomial p.
    Expr logarithm(const Parts& c, const Fraction& p) {
        const std::vector<Number> middle = centre(p);
        const auto [a, b] = centred_parts(p, middle);
        Expr phase = angle(middle);
        if (a.is_zero() || b.is_zero()) return c.real * log(a + b) - c.imaginary * phase;
        const Expr tangent = rational_form(b / a);
        const Expr square = parts(p * conjugate(p)).real;
        return c.real * log(square) / 2 - c.imaginary * (phase + atan(tangent));
    }

private:
    Fraction conjugate(const Fraction& f) {
        Replacements mirror{{constants::i(), -constants::i()}};
        for (const auto& [kernel, theta] : angles_) {
            mirror.emplace_back(ring_.kernels()[kernel], 1 / ring_.kernels()[kernel]);
        }
        return ring_(substitute(f.to_expr(), mirror));
    }
    Fraction reflected(const Fraction& p) { return conjugate(p).numerator(); }

    /// The mean of the least and the greatest degree in each exponential.
    std::vector<Number> centre(const Fraction& p) const {
        std::vector<Number> middle;
        const MPoly expanded = p.expanded_numerator();
        for (const auto& [kernel, theta] : angles_) {
            const auto terms = expanded.coefficients(kernel);
            middle.emplace_back(terms.front().first + terms.back().first, 2);
        }
        return middle;
    }

    Expr angle(const std::vector<Number>& multiples) const {
        Expr total = 0;
        for (std::size_t k = 0; k < angles_.size(); ++k) total += distribute(multiples[k], angles_[k].second);
        return total;
    }

    /// The parts of a polynomial divided by the given powers of the exponentials.
    Parts centred_parts(const Fraction& p, const std::vector<Number>& shift) {
        const MPoly expanded = p.expanded_numerator();
        Exprs real;
        Exprs imaginary;
        for (long term = 0; term < expanded.length(); ++term) {
            Degrees exponents = expanded.exponents(term);
            exponents.resize(std::max(exponents.size(), ring_.kernels().size()));
            std::vector<Number> multiples;
            for (std::size_t k = 0; k < angles_.size(); ++k) {
                multiples.push_back(std::exchange(exponents[angles_[k].first], 0) - shift[k]);
            }
            const long quarter_turns = std::exchange(exponents[unit_], 0);
            exponents.resize(ring_.kernels().size());
            const Number sign = quarter_turns % 4 < 2 ? 1 : -1;
            const Expr size = ring_.to_expr(MPoly::monomial(sign * expanded.coefficient(term), exponents));
            const Expr theta = angle(multiples);
            real.push_back(quarter_turns % 2 == 0 ? size * cos(theta) : -size * sin(theta));
            imaginary.push_back(size * (quarter_turns % 2 == 0 ? sin(theta) : cos(theta)));
        }
        return {sum(real), sum(imaginary)};
    }

    Ring& ring_;
    int unit_;
    std::vector<std::pair<int, Expr>> angles_;
};

}  // namespace

Expr real_part(Tower& tower, const Fraction& rational, const Expr& logarithms) {
    Ring& ring = tower.ring();
    RealForm form(tower);
    Expr total = rational.is_zero() ? Expr(0) : form.parts(rational).real;
    // A constant arctangent stays whole, since its complex logarithms would count as real.
    const Expr expanded = multiply_out(replace(logarithms, [&](const Expr& e) -> MaybeExpr {
        const bool varies = (e.is(Fn::atan) || e.is(Fn::atanh)) && !tower.is_constant(ring(e[0]));
        return varies ? MaybeExpr(substitute(logarithmize(call(e.function(), {tower.x()})), tower.x(), e[0]))
                      : std::nullopt;
    }));
    for (const Expr& term : terms_of(expanded)) {
        for (const Expr& factor : factors_of(term)) {
            if (!factor.is(Fn::log) || tower.is_constant(ring(factor[0]))) continue;
            const Fraction coefficient = ring(term / factor);
            for (const auto& [p, exponent] : ring(factor[0]).factors()) {
                if (!tower.is_constant(p)) total += form.logarithm(form.parts(coefficient * exponent), p);
            }
        }
    }
    return total;
}

}  // namespace antideriv
