#include "stage1/table/fingerprint.hpp"

#include <cmath>
#include <numbers>

#include "calculus/partial.hpp"
#include "context/budget.hpp"
#include "definitions/gradients.hpp"
#include "expr/function_info.hpp"
#include "support/hash.hpp"

namespace antideriv::table {
namespace {

using Complex = std::complex<double>;

/// Far above rounding errors, and far below the change of a function that is not constant.
constexpr double tolerance = 1e-7;

Complex inverse(Complex z) { return std::conj(z) / (z.real() * z.real() + z.imag() * z.imag()); }

/// Quicker than std::log, which takes pains near |z| = 1. Adding zero puts a negative real above the cut.
Complex principal_log(Complex z) {
    return {std::log(z.real() * z.real() + z.imag() * z.imag()) / 2, std::atan2(z.imag() + 0.0, z.real())};
}

template <class F>
Fingerprint each(const Fingerprint& z, F f) {
    const Complex first = f(z.at[0]);
    return {first, z.at[0] == z.at[1] ? first : f(z.at[1])};
}

Fingerprint exp_of(const Fingerprint& z) {
    return each(z, [](Complex w) { return std::exp(w); });
}

/// Quicker than std::sqrt, and on the same side of the cut as principal_log().
Complex principal_sqrt(Complex z) {
    const double larger = std::sqrt((std::sqrt(z.real() * z.real() + z.imag() * z.imag()) + std::abs(z.real())) / 2);
    const double smaller = std::abs(z.imag()) / (2 * larger);
    const double sign = z.imag() < 0 ? -1 : 1;
    return z.real() >= 0 ? Complex(larger, sign * smaller) : Complex(smaller, sign * larger);
}

/// Near 0.8 + 0.2i, where powers and exponentials stay moderate.
Complex generic_value(std::uint64_t hash) {
    const auto fraction = [&](std::uint64_t salt) { return static_cast<double>(mix(hash, salt) >> 11) * 0x1p-53; };
    return {0.5 + 0.6 * fraction(1), 0.1 + 0.2 * fraction(2)};
}

/// Circular and hyperbolic functions as quotients of s and c, where s' = c and c' = sign * s.
Jet trigonometric(Fn function, const Jet& u) {
    const bool circular = is_circular(function);
    const Complex unit = circular ? Complex(0, 1) : Complex(1);
    const Fingerprint growing = exp_of(u.value * unit);
    const Fingerprint shrinking = each(growing, inverse);
    const Fingerprint s = (growing + shrinking * Fingerprint(-1.0)) * inverse(2.0 * unit);
    const Fingerprint c = (growing + shrinking) * Fingerprint(0.5);
    const Fingerprint minus(-1.0);
    const Fingerprint sign(circular ? -1.0 : 1.0);
    const auto chain = [&](const Fingerprint& value, const Fingerprint& slope) { return Jet{value, slope * u.slope}; };
    switch (function) {
        case Fn::sin:
        case Fn::sinh: return chain(s, c);
        case Fn::cos:
        case Fn::cosh: return chain(c, sign * s);
        case Fn::tan:
        case Fn::tanh: return chain(s / c, c.pow(-2));
        case Fn::cot:
        case Fn::coth: return chain(c / s, minus / (s * s));
        case Fn::sec:
        case Fn::sech: return chain(c.pow(-1), minus * sign * s / (c * c));
        default: return chain(s.pow(-1), minus * c / (s * s));
    }
}

class Sampler {
public:
    /// Without `with_slopes`, the slopes are meaningless.
    Sampler(const Expr& x, const Context& context, bool with_slopes)
        : x_(x), context_(context), with_slopes_(with_slopes) {}

    Jet operator()(const Expr& e) const {
        checkpoint();
        switch (e.kind()) {
            case Kind::number: return {Complex(e.number().to_double())};
            case Kind::constant:
                if (e == constants::i()) return {Complex(0, 1)};
                return {e == constants::e() ? Complex(std::numbers::e) : generic_value(e.hash())};
            case Kind::symbol:
                if (e == x_) return {{Complex(0.61, 0.23), Complex(0.93, 0.17)}, Complex(1)};
                return {generic_value(e.hash())};
            case Kind::power: return is_exp(e) ? exponential((*this)(e[1])) : power((*this)(e[0]), e[1]);
            case Kind::call: return call(e);
            default: return fold(e);
        }
    }

    Jet power(const Jet& base, const Expr& exponent) const {
        if (const auto n = exponent.to_int()) {
            const Fingerprint lower = base.value.pow(*n < 0 ? *n : *n - 1);
            if (*n < 0) return {lower, lower / base.value * base.slope * Complex(*n)};
            return {lower * base.value, lower * base.slope * Complex(*n)};
        }
        if (const auto halves = exponent.is_number() ? (2 * exponent.number()).to_int() : std::nullopt) {
            const Fingerprint value = each(base.value, principal_sqrt).pow(*halves);
            return {value, value / base.value * base.slope * Complex(*halves / 2.0)};
        }
        const Jet v = (*this)(exponent);
        const Fingerprint logarithm = each(base.value, principal_log);
        return exponential({v.value * logarithm, v.slope * logarithm + v.value * base.slope / base.value});
    }

private:
    static Jet exponential(const Jet& u) {
        const Fingerprint value = exp_of(u.value);
        return {value, value * u.slope};
    }

    Jet fold(const Expr& e) const {
        Jet total = (*this)(e[0]);
        for (const Expr& operand : e.operands().subspan(1)) {
            const Jet part = (*this)(operand);
            total = e.is_sum() ? Jet{total.value + part.value, total.slope + part.slope}
                               : Jet{total.value * part.value, total.slope * part.value + total.value * part.slope};
        }
        return total;
    }

    Jet call(const Expr& e) const {
        if (is_in(e, Family::circular, Family::hyperbolic)) return trigonometric(e.function(), (*this)(e[0]));
        if (e.is(Fn::log)) {
            const Jet u = (*this)(e[0]);
            return {each(u.value, principal_log), u.slope / u.value};
        }
        if (free_of(e, x_)) return {generic_value(e.hash())};
        const Fingerprint value(generic_value(e.hash()), generic_value(~e.hash()));
        if (!with_slopes_) return {value};

        const Sampler values(x_, context_, false);
        const auto value_of = [&](const Expr& form) { return values(apply_gradients(form, context_)).value; };
        if (!obeys_chain_rule(e, x_)) return {value, value_of(diff(e, x_))};
        Fingerprint slope;
        for (std::size_t i = 0; i < e.operands().size(); ++i) {
            if (!free_of(e[i], x_)) slope = slope + value_of(partial_derivative(e, i)) * (*this)(e[i]).slope;
        }
        return {value, slope};
    }

    const Expr& x_;
    const Context& context_;
    bool with_slopes_;
};

}  // namespace

Fingerprint operator/(const Fingerprint& a, const Fingerprint& b) { return a * each(b, inverse); }

Fingerprint Fingerprint::pow(int n) const {
    if (n < 0) return each(pow(-n), inverse);
    if (n < 2) return n == 0 ? Fingerprint(1.0) : *this;
    const Fingerprint even = (*this * *this).pow(n / 2);
    return n % 2 == 0 ? even : even * *this;
}

bool Fingerprint::may_be_multiple_of(const Fingerprint& other) const {
    const auto [first, second] = (*this / other).at;
    return !(std::norm(first - second) > tolerance * tolerance * std::norm(first));
}

Jet sample(const Expr& e, const Expr& x, const Context& context) { return Sampler(x, context, true)(e); }

Jet raise(const Jet& base, const Expr& exponent, const Expr& x, const Context& context) {
    return Sampler(x, context, true).power(base, exponent);
}

}  // namespace antideriv::table
