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

Monomial part_of(const Element& e, unsigned i) {
    return {e.parts[i], (i & odd_in_t) != 0 ? 1 : 0, (i & odd_in_v) != 0 ? 1 : 0};
}

long floor_half(long n) { return (n - (n & 1)) / 2; }

}  // namespace

std::vector<Monomial> Element::monomials() const {
    std::vector<Monomial> result;
    for (unsigned i = 0; i < parts.size(); ++i) {
        if (!parts[i].is_zero()) result.push_back(part_of(*this, i));
    }
    return result;
}

std::optional<Monomial> Element::as_monomial() const {
    std::optional<Monomial> result;
    for (unsigned i = 0; i < parts.size(); ++i) {
        if (parts[i].is_zero()) continue;
        if (result) return std::nullopt;
        result = part_of(*this, i);
    }
    return result;
}

Chart::Chart(Ring& ring, const Expr& variable, const Angle& angle, const Choice& choice)
    : ring_(ring),
      angle_(choice.half_angle ? angle.halved() : angle),
      ratios_(angle_.family, angle_.u),
      kind_(choice.kind),
      step_(choice.step),
      kernel_(ring.index_of(variable)),
      variable_(ring.generator(kernel_)),
      a_(kind_ == Kind::cosine ? 1 : choice.a),
      b_(kind_ == Kind::sine ? 1 : choice.b) {
    const int sign = angle_.family.sign;
    const Fraction t_square = variable_.pow(2 / step_);
    const auto one_minus_square = [&] {
        return step_ == 1 ? (1 - variable_).factored() * (1 + variable_).factored() : (1 - variable_).factored();
    };
    if (kind_ == Kind::cosine) {
        square_ = sign * one_minus_square();
        speed_ = {-sign, 0, 1};
    } else if (kind_ == Kind::sine) {
        square_ = sign > 0 ? one_minus_square() : (1 + t_square).factored();
        speed_ = {1, 0, 1};
    } else if (is_sinusoid()) {
        const Element t = element({1, 1, 0});
        const Element v = element({1, 0, 1});
        const Fraction norm = b_ * b_ + sign * a_ * a_;
        square_ = (norm - sign * t_square).factored();
        functions_ = {norm.inverse() * (b_ * t + -a_ * v), norm.inverse() * (sign * a_ * t + b_ * v)};
        speed_ = {1, 0, 1};
    } else if (is_tangent()) {
        const bool tangent = kind_ == Kind::tangent;
        square_ = (tangent ? 1 + sign * t_square : t_square + sign).factored();
        speed_ = {tangent ? square_ : -square_};
    } else {
        const Fraction unit = ring(angle_.family.unit());
        const Element t = element({1, 1, 0});
        const Element reciprocal = element({1, -1, 0});
        functions_ = {-sign * unit / 2 * (t + -1 * reciprocal), Number(1, 2) * (t + reciprocal)};
        speed_ = {unit, 1, 0};
    }
    speed_ = speed_ * Monomial{step_ * ring(angle_.rate), step_ - 1, 0};
}

Element Chart::element(const Monomial& monomial) const {
    const long t = step_ == 1 ? 2 * monomial.t : monomial.t;
    Element result;
    Fraction& part = result.parts[(t & 1) * odd_in_t + (monomial.v & 1) * odd_in_v] = monomial.rational;
    if (floor_half(t) != 0) part *= variable_.pow(floor_half(t));
    if (floor_half(monomial.v) != 0) part *= square_.pow(floor_half(monomial.v));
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
    if (const auto monomial = e.as_monomial()) return element(monomial->inverse());
    const auto monomials = e.monomials();
    if (monomials.empty()) throw Error(Error::Cause::undefined, "division by zero");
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
    if (const auto monomial = base.as_monomial())
        return element({monomial->rational.pow(exponent), monomial->t * exponent, monomial->v * exponent});
    if (exponent < 0) return power(inverse(base), -exponent);
    const Element half = power(base, exponent / 2);
    const Element even = multiply(half, half);
    return exponent % 2 == 0 ? even : multiply(even, base);
}

Element Chart::of_ratios(long i, long j) const {
    if (functions_) return multiply(power(functions_->sine, i), power(functions_->cosine, j));
    const bool is_of_sine = kind_ == Kind::sine || kind_ == Kind::tangent;
    return element({1, is_of_sine ? i : j, is_tangent() ? -i - j : is_of_sine ? j : i});
}

Chart::Pair Chart::added(const Pair& a, const Pair& b) const {
    return {multiply(a.sine, b.cosine) + multiply(a.cosine, b.sine),
            multiply(a.cosine, b.cosine) + -angle_.family.sign * multiply(a.sine, b.sine)};
}

Chart::Pair Chart::harmonic(const Harmonic& harmonic) const {
    const Pair first{of_ratios(1, 0), of_ratios(0, 1)};
    Pair result = first;
    for (long k = 1; k < std::abs(harmonic.multiple); ++k) result = added(result, first);
    if (harmonic.multiple < 0) result.sine = -1 * result.sine;
    if (harmonic.shift.is_zero()) return result;
    const Family& family = angle_.family;
    return added(result, {{{ring_(family.sine(harmonic.shift))}}, {{ring_(family.cosine(harmonic.shift))}}});
}

std::optional<Element> Chart::convert(const Expr& e) const {
    if (free_of(e, angle_.x)) return Element{{ring_(e)}};
    if (const auto ratio = as_ratio(e)) {
        if (e[0] == angle_.u) return of_ratios(ratio->sines, ratio->cosines);
        const Harmonic* argument = angle_.find(e[0]);
        if (argument == nullptr) return std::nullopt;
        const auto [sine, cosine] = harmonic(*argument);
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
        auto next = convert(operand);
        if (!next) return std::nullopt;
        result = !result ? *std::move(next) : e.is_sum() ? *std::move(result) + *next : multiply(*result, *next);
    }
    return result;
}

std::optional<Monomial> Chart::as_monomial(const Expr& e) const {
    const auto element = convert(e);
    return element ? element->as_monomial() : std::nullopt;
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
        return ratios_.monomial(sines, cosines);
    }
    const Expr sine = ratios_.monomial(1, 0);
    const Expr cosine = ratios_.monomial(0, 1);
    const Expr a = a_.to_expr();
    const Expr b = b_.to_expr();
    return pow(a * cosine + b * sine, i) * pow(b * cosine - family.sign * a * sine, j);
}

}  // namespace antideriv::trigonometric
