#include "engines/hermite/reduction.hpp"

#include <algorithm>

namespace antideriv {
namespace {

/// The item whose base is a constant multiple of p.
template <class Items>
auto find_base(Items& items, const Polynomial& p) {
    return std::find_if(items.begin(), items.end(), [&](const auto& item) {
        return item.base.degree() == p.degree() && (item.base % p).is_zero();
    });
}

}  // namespace

void include(std::vector<Radical>& powers, const Radical& power) {
    const auto same = find_base(powers, power.base);
    if (same == powers.end()) return powers.push_back(power);
    same->exponent += power.exponent;
}

Reducer::Reducer(const std::vector<Radical>& radicals, const Polynomial& q) : rate_(q.derivative()) {
    for (const auto& [base, exponent] : radicals) {
        rate_ = rate_ * base + bases_ * base.derivative() * Polynomial(exponent + 1);
        bases_ *= base;
    }
}

Reducer Reducer::with_rate(Polynomial bases, Polynomial rate) {
    Reducer reducer(std::vector<Radical>{});
    reducer.bases_ = std::move(bases);
    reducer.rate_ = std::move(rate);
    return reducer;
}

Reduction Reducer::operator()(PartialFractions r) const {
    Reduction result;
    for (PolarPart& pole : r.poles) reduce_pole(std::move(pole), r.polynomial, result);
    reduce_polynomial(std::move(r.polynomial), result);
    return result;
}

// (A Q H / p^j)' = H (p (A' Q + A rate) - j A p' Q) / p^(j+1), and p cancels once if it divides Q.
void Reducer::reduce_pole(PolarPart pole, Polynomial& polynomial, Reduction& result) const {
    const Polynomial& p = pole.base;
    const auto [cofactor, at_pole] = divide(bases_, p);
    const bool is_branch = at_pole.is_zero();
    if (!is_branch && pole.numerators.size() == 1) {
        if (!pole.numerators[0].is_zero()) result.remainder.poles.push_back(std::move(pole));
        return;
    }
    const Polynomial slope_term = p.derivative() * (is_branch ? cofactor : bases_);
    const Polynomial with_value = is_branch ? rate_ : rate_ * p;
    const Polynomial with_slope = is_branch ? bases_ : bases_ * p;

    auto& numerators = pole.numerators;
    PolarPart exact{p, std::vector<Polynomial>(numerators.size() - (is_branch ? 0 : 1))};
    // Away from the branch points the factor below is -j slope_term modulo p, so one inverse serves for all j.
    const Polynomial inverse = is_branch || exact.numerators.empty() ? 0 : unit_inverse(slope_term, p);
    for (long j = std::ssize(exact.numerators); j >= 1; --j) {
        const Polynomial leading = std::move(numerators.back());
        numerators.pop_back();
        if (leading.is_zero()) continue;
        const Polynomial factor = with_value - slope_term * Polynomial(Fraction(j));
        const Polynomial a = leading * (is_branch ? unit_inverse(factor, p) : inverse * Fraction(Number(-1, j))) % p;
        Polynomial excess = (leading - a * factor - a.derivative() * with_slope) / p;
        for (auto lower = numerators.rbegin(); lower != numerators.rend() && !excess.is_zero(); ++lower) {
            auto [quotient, digit] = divide(excess, p);
            *lower += digit;
            excess = std::move(quotient);
        }
        polynomial += excess;
        exact.numerators[j - 1] = a;
    }
    if (!exact.numerators.empty()) result.exact.poles.push_back(std::move(exact));
    if (!numerators.empty() && !numerators[0].is_zero()) result.remainder.poles.push_back(std::move(pole));
}

// (x^j Q H)' = H (j x^(j-1) Q + x^j rate). For one j the leading terms may cancel, as with exp(atan(x)).
void Reducer::reduce_polynomial(Polynomial polynomial, Reduction& result) const {
    if (polynomial.is_zero()) return;
    const long rise = std::max(bases_.degree() - 1, rate_.degree());
    std::vector<Fraction> rest = polynomial.coefficients();
    std::vector<Fraction> exact(rest.size() + 1);
    for (long j = std::ssize(rest); j >= 0; --j) {
        const auto image = [&](long i) { return bases_[i + 1] * j + rate_[i]; };
        const long lowest = j == 0 ? 0 : -1;
        long top = rise;
        while (top >= lowest && image(top).is_zero()) --top;
        if (top < lowest || j + top >= std::ssize(rest) || rest[j + top].is_zero()) continue;
        exact[j] = std::exchange(rest[j + top], 0) / image(top);
        for (long i = lowest; i < top; ++i) rest[j + i] -= exact[j] * image(i);
    }
    result.exact.polynomial = Polynomial(std::move(exact));
    result.remainder.polynomial = Polynomial(std::move(rest));
}

bool is_zero(const PartialFractions& f) { return f.polynomial.is_zero() && f.poles.empty(); }

void add_multiple(PartialFractions& f, const PartialFractions& g, const Fraction& c) {
    f.polynomial += g.polynomial * c;
    for (const auto& [base, numerators] : g.poles) {
        auto own = find_base(f.poles, base);
        if (own == f.poles.end()) own = f.poles.insert(own, {base, {}});
        own->numerators.resize(std::max(own->numerators.size(), numerators.size()));
        const Fraction ratio = own->base.leading() / base.leading();
        for (long k = 0; k < std::ssize(numerators); ++k) own->numerators[k] += numerators[k] * (c * ratio.pow(k + 1));
    }
}

Fraction value_at(const PartialFractions& f, const Fraction& x) {
    Fraction total = f.polynomial(x);
    for (const auto& [base, numerators] : f.poles) {
        const Fraction inverse = base(x).inverse();
        Fraction part;
        for (auto numerator = numerators.rbegin(); numerator != numerators.rend(); ++numerator) {
            part = (part + (*numerator)(x)) * inverse;
        }
        total += part;
    }
    return total;
}

}  // namespace antideriv
