// Inverse Laplace transforms by partial fractions, in s or in sqrt(s).
#include "algebraic_numbers/real_factors.hpp"
#include "algebraic_numbers/root_kernels.hpp"
#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "cre/compact.hpp"
#include "cre/partial_fractions.hpp"
#include "logic/assumptions.hpp"
#include "method/allowances.hpp"
#include "shapes/parts.hpp"
#include "text/printing/layout.hpp"
#include "transforms/originals.hpp"

namespace antideriv {
namespace {

Polynomial quotient_modulo(const Polynomial& a, const Polynomial& b, const Polynomial& modulus) {
    const std::optional<Polynomial> inverse = inverse_modulo(b % modulus, modulus);
    if (!inverse) throw Error(Error::Cause::undefined, "two factors of the denominator share a root");
    return a * *inverse % modulus;
}

/// The original of weight * n/p, for a monic p of degree 1 or 2, with the coefficients of like functions added.
class SimplePoles {
public:
    SimplePoles(Ring& ring, const Polynomial& p, const Expr& t) : ring_(ring), p_(p), t_(t) {}

    void add(const Polynomial& n, const Expr& weight) {
        if (p_.degree() == 1) {
            even_ += weight * n[0].to_expr();
            return;
        }
        even_ += weight * n[1].to_expr();
        odd_ += weight * (n[0] - n[1] * p_[1] / 2).to_expr();
    }

    Expr total() const {
        const Fraction centre = -p_[p_.degree() - 1] / p_.degree();
        const Expr growth = exp(centre.to_expr() * t_);
        if (p_.degree() == 1) return growth * compact(even_);
        const Fraction square = ring_.reduced(p_[0] - centre * centre);
        const bool is_wave = looks_positive(square);
        const Expr b = any_root(is_wave ? square : -square, 2, Radicands::together);
        const Expr angle = b * t_;
        return growth * with_common_factor(compact(even_) * (is_wave ? cos(angle) : cosh(angle)) +
                                           compact(odd_ / b) * (is_wave ? sin(angle) : sinh(angle)));
    }

private:
    Ring& ring_;
    const Polynomial& p_;
    const Expr& t_;
    Expr even_;
    Expr odd_;
};

/// The n(j) for which the original of the polar part is the sum of t^j times that of n(j)/base. By Hermite's reduction
/// a/p^k = (b/p^(k-1))' + c/p^(k-1), and a derivative is the image of -t times the original.
std::vector<Polynomial> simple_numerators(const PolarPart& pole) {
    const Polynomial& p = pole.base;
    const Polynomial slope = p.derivative();
    std::vector<Polynomial> by_power_of_t;
    for (std::vector<Polynomial> numerators = pole.numerators; !numerators.empty();) {
        std::vector<Polynomial> under_derivative(numerators.size() - 1);
        for (std::size_t k = numerators.size() - 1; k > 0; --k) {
            const Fraction order = static_cast<long>(k);
            const Polynomial b = quotient_modulo(numerators[k], slope, p) * (-1 / order);
            numerators[k - 1] += (numerators[k] + b * slope * order) / p - b.derivative();
            under_derivative[k - 1] = -b;
        }
        by_power_of_t.push_back(numerators[0]);
        numerators = std::move(under_derivative);
    }
    return by_power_of_t;
}

Expr original_of_pole(Ring& ring, const PolarPart& pole, const Expr& t, const Expr& root) {
    const Polynomial& p = pole.base;
    const std::vector<Polynomial> numerators = simple_numerators(pole);
    const auto power_of_t = [&](std::size_t j) { return pow(t, static_cast<long>(j)); };
    const MaybeExpr in_radicals =
        attempt(p.degree() > 2 ? radical_work : huge_power_work * p.degree(), [&]() -> MaybeExpr {
            const auto factors = p.degree() > 2 ? real_factors(ring, p) : std::vector{p.monic()};
            if (!factors) return std::nullopt;
            Expr total;
            for (const Polynomial& q : *factors) {
                SimplePoles poles(ring, q, t);
                for (std::size_t j = 0; j < numerators.size(); ++j) {
                    const Polynomial n = quotient_modulo(numerators[j], p / q, q);
                    poles.add(factors->size() > 1 ? rationalized(n) : n, power_of_t(j));
                }
                total += poles.total();
            }
            return total;
        });
    if (in_radicals) return *in_radicals;
    Expr residue;
    for (std::size_t j = 0; j < numerators.size(); ++j) residue += power_of_t(j) * numerators[j].to_expr(root);
    return call(Fn::rootsum, {p.to_expr(root), root, residue * exp(root * t) / p.derivative().to_expr(root)});
}

/// The original of exp(-a sqrt(s))/(sqrt(s) + b).
Expr heat_flow(const Expr& a, const Expr& b, const Expr& t) {
    return exp(-a * a / (4 * t)) / (sqrt(constants::pi()) * sqrt(t)) -
           b * exp(a * b + b * b * t) * call(Fn::erfc, {b * sqrt(t) + a / (2 * sqrt(t))});
}

/// `e` with q for sqrt(s).
Expr in_square_root(const Expr& e, const Expr& s, const Expr& q) {
    return replace(
        e, [&](const Expr& part) { return part.base() == s ? MaybeExpr(pow(q, 2 * part.exponent())) : std::nullopt; });
}

}  // namespace

MaybeOriginal original_of_rational(const Expr& image, const Expr& s, const Expr& t) {
    if (!is_rational_in(image, s)) return std::nullopt;
    Ring ring{image};
    const std::optional<RationalFunction> f = RationalFunction::from(ring, image, s);
    if (!f) return std::nullopt;
    const PartialFractions parts = partial_fractions(*f);
    const Expr root = dummy_symbol({image, s, t});
    Expr total;
    for (const PolarPart& pole : parts.poles) total += original_of_pole(ring, pole, t, root);
    return Original{with_common_factor(total), parts.polynomial.to_expr(s)};
}

// A power of sqrt(s) is a derivative by a, and a multiple pole one by b.
MaybeOriginal original_of_root_function(const Expr& image, const Expr& s, const Expr& t, Derivation& derivation) {
    const Expr q = dummy_symbol({image, s, t});
    const Expr a = dummy_symbol({image, s, t, q});
    const Expr b = dummy_symbol({image, s, t, q, a});
    const auto [wave, rest] =
        split_factors_by(in_square_root(image, s, q), [&](const Expr& e) { return is_exp(e) && !free_of(e, q); });
    const auto line = wave.is_one() ? Linear{} : as_linear(wave.exponent(), q);
    if (!line || !is_rational_in(rest, q)) return std::nullopt;
    const Expr depth = -line->slope;
    if (!depth.is_zero() && !derivation.require(call(Fn::greater, {depth, 0}))) return std::nullopt;

    Ring ring{rest};
    std::optional<RationalFunction> f = RationalFunction::from(ring, rest, q);
    if (!f) return std::nullopt;
    std::vector<PolynomialPower> linear;
    for (const auto& [base, exponent] : f->denominator) {
        const std::vector<Fraction> roots = quadratic_roots(ring, base.monic());
        if (roots.empty()) return std::nullopt;
        f->numerator *= base.leading().pow(-exponent);
        for (const Fraction& root : roots) linear.push_back({Polynomial({-root, Fraction(1)}), exponent});
    }
    const PartialFractions parts = partial_fractions({f->numerator, linear});
    Original found;
    for (const PolarPart& pole : parts.poles) {
        Expr power = heat_flow(a, b, t);
        for (std::size_t k = 0; k < pole.numerators.size(); ++k) {
            found.function += rationalized(pole.numerators[k][0]).to_expr() *
                              substitute(power, {{a, depth}, {b, pole.base[0].to_expr()}});
            power = multiply_out(-diff(power, b) / static_cast<long>(k + 1));
        }
    }
    Expr power = heat_flow(a, 0, t);
    for (long k = 0; k <= parts.polynomial.degree(); ++k) {
        power = multiply_out(-diff(power, a));
        const Expr c = parts.polynomial[k].to_expr();
        if (depth.is_zero() && k % 2 == 1 && !c.is_zero()) return std::nullopt;
        depth.is_zero() ? found.polynomial += c * pow(s, k / 2) : found.function += c * substitute(power, a, depth);
    }
    const Expr with_erf = replace(found.function, [](const Expr& e) {
        return e.is(Fn::erfc) ? MaybeExpr(1 - call(Fn::erf, {e[0]})) : std::nullopt;
    });
    const Expr scale = exp(line->constant);
    return Original{scale * simpler(multiply_out(found.function), multiply_out(with_erf)), scale * found.polynomial};
}

}  // namespace antideriv
