#include "stage2/trigonometric/charts/chart.hpp"

namespace antideriv::trigonometric {
namespace {

// The bits of an index into Element::parts.
constexpr unsigned odd_in_t = 1;
constexpr unsigned odd_in_v = 2;

Element operator+(Element a, const Element& b) {
    for (unsigned i = 0; i < a.parts.size(); ++i) a.parts[i] += b.parts[i];
    return a;
}

Element operator*(const Fraction& factor, Element e) {
    for (Fraction& part : e.parts) part *= factor;
    return e;
}

long floor_half(long n) { return (n - (n & 1)) / 2; }

}  // namespace

std::vector<Monomial> Element::monomials() const {
    std::vector<Monomial> result;
    for (unsigned i = 0; i < parts.size(); ++i) {
        if (!parts[i].is_zero()) result.push_back({parts[i], (i & odd_in_t) != 0 ? 1 : 0, (i & odd_in_v) != 0 ? 1 : 0});
    }
    return result;
}

Chart::Chart(Ring& ring, const Expr& variable, const Angle& angle, const Choice& choice)
    : ring_(ring),
      angle_(choice.half_angle ? angle.halved() : angle),
      kind_(choice.kind),
      step_(choice.step),
      kernel_(ring.index_of(variable)),
      variable_(ring.generator(kernel_)),
      a_(kind_ == Kind::cosine ? 1 : choice.a),
      b_(kind_ == Kind::sine ? 1 : choice.b) {
    const int sign = angle_.family.sign;
    const Fraction t_square = variable_.pow(2 / step_);
    const Element t = element({1, 1, 0});
    const Element v = element({1, 0, 1});
    const auto one_minus_square = [&] {
        return step_ == 1 ? (1 - variable_).factored() * (1 + variable_).factored() : (1 - variable_).factored();
    };
    if (kind_ == Kind::cosine) {
        square_ = sign * one_minus_square();
        functions_ = {v, t};
        speed_ = {-sign, 0, 1};
    } else if (kind_ == Kind::sine) {
        square_ = sign > 0 ? one_minus_square() : (1 + t_square).factored();
        functions_ = {t, v};
        speed_ = {1, 0, 1};
    } else if (is_sinusoid()) {
        const Fraction norm = b_ * b_ + sign * a_ * a_;
        square_ = (norm - sign * t_square).factored();
        functions_ = {norm.inverse() * (b_ * t + -a_ * v), norm.inverse() * (sign * a_ * t + b_ * v)};
        speed_ = {1, 0, 1};
    } else if (is_tangent()) {
        const bool tangent = kind_ == Kind::tangent;
        square_ = (tangent ? 1 + sign * t_square : t_square + sign).factored();
        functions_ = {element({1, tangent ? 1 : 0, -1}), element({1, tangent ? 0 : 1, -1})};
        speed_ = {tangent ? square_ : -square_};
    } else {
        const Fraction unit = ring(angle_.family.unit());
        const Element reciprocal = element({1, -1, 0});
        functions_ = {-sign * unit / 2 * (t + -1 * reciprocal), Number(1, 2) * (t + reciprocal)};
        speed_ = {unit, 1, 0};
    }
    speed_ = speed_ * Monomial{step_ * ring(angle_.rate), step_ - 1, 0};
}

Element Chart::element(const Monomial& monomial) const {
    const long t = step_ == 1 ? 2 * monomial.t : monomial.t;
    Element result;
    result.parts[(t & 1) * odd_in_t + (monomial.v & 1) * odd_in_v] =
        monomial.rational * variable_.pow(floor_half(t)) * square_.pow(floor_half(monomial.v));
    return result;
}

Element Chart::multiply(const Element& a, const Element& b) const {
    Element result;
    for (unsigned i = 0; i < a.parts.size(); ++i) {
        for (unsigned j = 0; j < b.parts.size(); ++j) {
            if (a.parts[i].is_zero() || b.parts[j].is_zero()) continue;
            Fraction term = a.parts[i] * b.parts[j];
            if ((i & j & odd_in_t) != 0) term *= variable_;
            if ((i & j & odd_in_v) != 0) term *= square_;
            result.parts[i ^ j] += term;
        }
    }
    return result;
}

/// Multiplies by conjugates until a single part is left.
Element Chart::inverse(const Element& e) const {
    const auto monomials = e.monomials();
    if (monomials.empty()) throw Error(Error::Cause::undefined, "division by zero");
    if (monomials.size() == 1) return element(monomials[0].inverse());
    const unsigned bit = monomials.front().v != monomials.back().v ? odd_in_v : odd_in_t;
    Element conjugate = e;
    for (unsigned i = 0; i < e.parts.size(); ++i) {
        if ((i & bit) != 0) conjugate.parts[i] = -e.parts[i];
    }
    return multiply(conjugate, inverse(multiply(e, conjugate)));
}

Element Chart::power(const Element& base, long exponent) const {
    if (exponent == 1) return base;
    if (exponent == 0) return {{1}};
    if (exponent < 0) return power(inverse(base), -exponent);
    if (const auto monomials = base.monomials(); monomials.size() == 1) {
        const auto& [rational, t, v] = monomials[0];
        return element({rational.pow(exponent), t * exponent, v * exponent});
    }
    const Element half = power(base, exponent / 2);
    const Element even = multiply(half, half);
    return exponent % 2 == 0 ? even : multiply(even, base);
}

Chart::Pair Chart::added(const Pair& a, const Pair& b) const {
    return {multiply(a.sine, b.cosine) + multiply(a.cosine, b.sine),
            multiply(a.cosine, b.cosine) + -angle_.family.sign * multiply(a.sine, b.sine)};
}

Chart::Pair Chart::harmonic(const Harmonic& harmonic) const {
    Pair result = functions_;
    for (long k = 1; k < std::abs(harmonic.multiple); ++k) result = added(result, functions_);
    if (harmonic.multiple < 0) result.sine = -1 * result.sine;
    if (harmonic.shift.is_zero()) return result;
    const Family& family = angle_.family;
    return added(result, {{{ring_(family.sine(harmonic.shift))}}, {{ring_(family.cosine(harmonic.shift))}}});
}

std::optional<Element> Chart::convert(const Expr& e) const {
    if (free_of(e, angle_.x)) return Element{{ring_(e)}};
    if (const auto ratio = as_ratio(e)) {
        const Harmonic* argument = angle_.find(e[0]);
        const Harmonic own{e[0], 1, 0};
        if (argument == nullptr && e[0] != angle_.u) return std::nullopt;
        const auto [sine, cosine] = harmonic(argument != nullptr ? *argument : own);
        if (ratio->sines == 0) return power(cosine, ratio->cosines);
        if (ratio->cosines == 0) return power(sine, ratio->sines);
        return multiply(power(sine, ratio->sines), power(cosine, ratio->cosines));
    }
    if (e.is_power()) {
        const auto exponent = e.exponent().to_int();
        const auto base = exponent ? convert(e.base()) : std::nullopt;
        return base ? std::optional(power(*base, *exponent)) : std::nullopt;
    }
    if (!e.is_sum() && !e.is_product()) return std::nullopt;
    std::optional<Element> result;
    for (const Expr& operand : e.operands()) {
        const auto next = convert(operand);
        if (!next) return std::nullopt;
        result = !result ? *next : e.is_sum() ? *result + *next : multiply(*result, *next);
    }
    return result;
}

std::optional<Monomial> Chart::as_monomial(const Expr& e) const {
    const auto element = convert(e);
    const auto monomials = element ? element->monomials() : std::vector<Monomial>{};
    return monomials.size() == 1 ? std::optional(monomials[0]) : std::nullopt;
}

std::pair<long, long> Chart::ratio_exponents(long i, long j) const {
    switch (kind_) {
        case Kind::cosine: return {j, i};
        case Kind::tangent: return {i, -i - j};
        case Kind::cotangent: return {-i - j, i};
        default: return {i, j};
    }
}

Expr Chart::monomial(long i, long j) const {
    const auto& [family, x, u, rate, harmonics] = angle_;
    if (kind_ == Kind::exponential) return exp(i * family.unit() * u);
    if (kind_ != Kind::sinusoid) {
        const auto [sines, cosines] = ratio_exponents(i, j);
        return family.monomial(u, sines, cosines);
    }
    const Expr a = a_.to_expr();
    const Expr b = b_.to_expr();
    return pow(a * family.cosine(u) + b * family.sine(u), i) *
           pow(b * family.cosine(u) - family.sign * a * family.sine(u), j);
}

}  // namespace antideriv::trigonometric
