#pragma once

#include "cre/univariate.hpp"

namespace antideriv {

/// base^exponent, for an exponent that is no integer.
struct Radical {
    Polynomial base;
    Fraction exponent;
};

/// Multiplies a product of powers by one more, which joins that of a proportional base if there is one.
void include(std::vector<Radical>& powers, const Radical& power);

/// R H = (exact * Q * H)' + remainder * H, where Q is the product of the radicals' bases.
struct Reduction {
    PartialFractions exact;
    /// Only simple poles, none at a radical's base, and a polynomial of degree below deg Q - 1.
    /// With an exponential the bound is deg Q + deg q - 1.
    PartialFractions remainder;
};

/// Hermite's reduction for H = exp(q) * the product of the radicals, whose bases are square-free and coprime.
/// See Bostan, Chen, Chyzak, Li and Xin, Hermite reduction and creative telescoping for hyperexponential functions.
class Reducer {
public:
    explicit Reducer(const std::vector<Radical>& radicals, const Polynomial& q = {});
    /// For any H with (Q H)'/H = rate, where Q is square-free.
    static Reducer with_rate(Polynomial bases, Polynomial rate);

    Reduction operator()(PartialFractions r) const;
    /// Q.
    const Polynomial& bases() const { return bases_; }

private:
    void reduce_pole(PolarPart pole, Polynomial& polynomial, Reduction& result) const;
    void reduce_polynomial(Polynomial polynomial, Reduction& result) const;

    Polynomial bases_ = 1;
    Polynomial rate_;  // (Q H)'/H.
};

bool is_zero(const PartialFractions& f);
/// f += c * g.
void add_multiple(PartialFractions& f, const PartialFractions& g, const Fraction& c);
/// The value of f at a point, or with the ring's generator, f as a Fraction.
Fraction value_at(const PartialFractions& f, const Fraction& x);

}  // namespace antideriv
