#include "proof/field.hpp"

#include <algorithm>

#include "antideriv/io.hpp"
#include "cre/univariate.hpp"
#include "expr/function_info.hpp"
#include "proof/identities.hpp"
#include "proof/regularity.hpp"

namespace antideriv::proof {

std::string quoted(const Expr& e) {
    constexpr std::size_t largest_quoted = 30;
    return e.size() <= largest_quoted ? to_string(e) : "a long part of the formula";
}

Field::Field(std::vector<Number> divisors, const Exprs& positive) : divisors_(std::move(divisors)), angles_{pi_} {
    for (const Expr& e : positive) assumed_positive_.push_back((*this)(e));
}

Fraction Field::operator()(const Expr& e) {
    if (e.is_number()) return e.number();
    if (const Fraction* known = converted_.find(e)) return *known;
    Fraction value = convert(e);
    return converted_.insert(e, std::move(value));
}

void Field::require_regular(const Expr& e) {
    if (is_among(regular_, e)) return;
    if (!is_regular((*this)(e))) throw Obstacle{quoted(e) + " is not shown to be nonzero on every branch"};
    regular_.push_back(e);
}

Fraction Field::expanded(const Fraction& f) {
    return f.is_number() ? f : ring_.reduced(Fraction(ring_, f.expanded_numerator())) / f.denominator();
}

Fraction Field::convert(const Expr& e) {
    if (is_infinite(e)) throw Obstacle{"a formula holds inf"};
    if (e.is_sum()) return sum_of(e.operands());
    if (e.is_power()) return power(e.base(), e.exponent());
    if (e.is_product()) {
        Fraction result = 1;
        for (const Expr& factor : e.operands()) result = times(result, (*this)(factor));
        return result;
    }
    if (const MaybeExpr meaning = definition_of(e)) return (*this)(*meaning);
    return e.is_call() ? function_value(e) : ring_(e);
}

Fraction Field::sum_of(Operands terms) {
    if (terms.size() == 1) return (*this)(terms[0]);
    const Fraction first_half = sum_of(terms.first(terms.size() / 2));
    return first_half + sum_of(terms.subspan(terms.size() / 2));
}

/// b^e = exp(e log b).
Fraction Field::power(const Expr& base, const Expr& exponent) {
    if (base == constants::e()) return exponential((*this)(exponent));
    const Fraction b = (*this)(base);
    if (exponent.is_integer()) return raised(b, exponent.number());
    // Where the base vanishes the power may have a value, but it has no logarithm and obeys no chain rule.
    require_regular(base);
    const Fraction e = (*this)(exponent);
    const Fraction w = times(e, logarithm(b));
    Fraction value = exponential(w);
    // The argument of such a root is between -pi and pi.
    if (e.is_number() && e.number().abs() < 1 && !is_constant(base)) known_logarithms_.emplace_back(value, w);
    return value;
}

Fraction Field::function_value(const Expr& e) {
    if (e.is(Fn::rootsum) && is_rational_in(e[2], e[1])) return over_roots(e);
    if (e.is(Fn::log)) return logarithm((*this)(e[0]));
    if (is_in(e, Family::circular, Family::hyperbolic)) {
        const Ratio ratio = ratio_of(e.function());
        const Fraction unit = is_circular(e.function()) ? i_ : 1;
        // tan(u) = sin(2u)/(1 + cos(2u)) needs no finer angle than 2u.
        const bool is_doubled = ratio == Ratio::tangent || ratio == Ratio::cotangent;
        const Fraction w = times(unit, (*this)(e[0]) * (is_doubled ? 2 : 1));
        const Fraction forward = exponential(w);
        const Fraction back = exponential(-w);
        const Fraction cosine = (forward + back) / 2 + (is_doubled ? 1 : 0);
        const Fraction sine = times(forward - back, inverse(unit)) / 2;
        const bool is_over_sine = ratio == Ratio::cotangent || ratio == Ratio::cosecant;
        if (ratio == Ratio::sine || ratio == Ratio::cosine) return ratio == Ratio::sine ? sine : cosine;
        return times(is_doubled ? (is_over_sine ? cosine : sine) : 1, inverse(is_over_sine ? sine : cosine));
    }
    if (e.is(Fn::asinh) || e.is(Fn::asin) || e.is(Fn::acosh)) {
        const Expr u = e.is(Fn::asin) ? constants::i() * e[0] : e[0];
        const Fraction root = (*this)(e.is(Fn::acosh) ? sqrt(u - 1) * sqrt(u + 1) : sqrt(1 + u * u));
        const Fraction v = (*this)(u);
        const Fraction value = area_logarithm(v + root, e.is(Fn::acosh) ? v - root : root - v);
        return e.is(Fn::asin) ? times(-i_, value) : value;
    }
    return opaque(e);
}

/// Calls of one function with equal arguments are one kernel.
Fraction Field::opaque(const Expr& e) {
    if (is_in(e, Family::binder, Family::relation, Family::logic)) return ring_.generator(new_kernel(Range::complex));
    std::vector<Fraction> arguments;
    for (const Expr& argument : e.operands()) arguments.push_back((*this)(argument));
    const auto are_equal = [&](const Fraction& a, const Fraction& b) { return is_zero(a - b); };
    for (const Call& known : calls_) {
        const bool is_same = known.form.function() == e.function() && known.form.name() == e.name();
        if (is_same && std::ranges::equal(known.arguments, arguments, are_equal)) return known.value;
    }
    const int kernel = new_kernel(Range::complex);
    Fraction value = ring_.generator(kernel);
    // W = log(z/W), as the imaginary part of W is below pi.
    if (e.is(Fn::lambert_w) && arguments.size() == 1) {
        require_regular(e[0]);
        logarithms_.push_back({arguments[0] / value, kernel});
        known_logarithms_.emplace_back(arguments[0] / value, value);
    }
    calls_.push_back({e, std::move(arguments), value});
    return value;
}

/// Over the roots of p, the sum of g is the residue at infinity of g p'/p.
Fraction Field::over_roots(const Expr& e) {
    const int t = new_kernel(Range::complex);
    const auto in_t = [&](const Expr& u) { return (*this)(substitute(u, e[1], ring_.kernels()[t])); };
    const Polynomial p = polynomial_in(in_t(e[0]), t);
    const Fraction g = in_t(e[2]);
    const Polynomial below = polynomial_in(g.denominator(), t);
    const Polynomial reciprocal = unit_inverse(below, p);
    for (const Fraction& coefficient : reciprocal.coefficients()) {
        if (!is_regular(coefficient.denominator())) throw Obstacle{"a sum over roots may divide by zero"};
    }
    const Polynomial rest = polynomial_in(g.numerator(), t) * reciprocal % p * p.derivative() % p;
    return times(rest[p.degree() - 1], inverse(p.leading()));
}

int Field::new_kernel(Range range) {
    const Expr name = symbol("%proof " + std::to_string(ring_.kernels().size()));
    ranges_.insert(name, range);
    return ring_.index_of(name);
}

Fraction Field::raised(const Fraction& f, const Number& integer) {
    const long n = to_long(integer);
    return ring_.reduced(n < 0 ? inverse(f).pow(-n) : f.pow(n));
}

/// A divisor whose two parts are real is freed of %i, so that equal ones are written alike.
Fraction Field::inverse(const Fraction& f) {
    const Fraction whole = ring_.reduced(f).factored();
    if (!whole.depends_on(i_kernel)) return ring_.reduced(whole.inverse());
    Fraction result = 1 / whole.number();
    for (const auto& [p, multiplicity] : whole.factors()) {
        Fraction factor = p.pow(-multiplicity);
        if (multiplicity > 0 && p.depends_on(i_kernel)) {
            const auto [re, im] = parts(p);
            if (is_real(re) && is_real(im)) factor = times(re - i_ * im, inverse(re * re + im * im)).pow(multiplicity);
        }
        result = times(result, factor);
    }
    return result;
}

std::pair<Fraction, Fraction> Field::parts(const Fraction& f) {
    if (!f.depends_on(i_kernel)) return {f, 0};
    const Fraction below = f.denominator();
    const Fraction g = below.depends_on(i_kernel) ? times(f.numerator(), inverse(below)) : f;
    const auto in_i = Polynomial::from(g, i_kernel);
    if (!in_i) return {f, 0};
    Fraction sums[2];
    for (long k = 0; k <= in_i->degree(); ++k) sums[k % 2] += k % 4 < 2 ? (*in_i)[k] : -(*in_i)[k];
    return {sums[0], sums[1]};
}

}  // namespace antideriv::proof
