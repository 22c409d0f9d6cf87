#pragma once

#include <map>
#include <memory>

#include "stage2/trigonometric/charts/writer.hpp"

namespace antideriv::trigonometric {

/// A polynomial of the basis whose exponent is no integer.
struct Branch {
    int base;
    Expr exponent;
};

/// W * weight * rational dT. Up to a locally constant factor, W * weight is the product of the branches' powers,
/// whose numeric parts lie in (-1, 0] unless that would make infinity a double pole.
struct Differential {
    Monomial weight;
    std::vector<Branch> branches;
    Factors rational;

    bool branches_at(int base) const;
};

/// What the integral of a Differential needs, from the most welcome to the least.
enum class Closing {
    logarithms,  ///< No branch point.
    root,        ///< Two branch points, which a root of a linear fraction removes.
    conic,       ///< The square root of a quadratic.
    elliptic,
    gauss,
    appell,
    complex_hypergeometric,  ///< Either of them, at the complex roots of a real polynomial.
    other,
};

/// An integrand as a sum of Differentials in one chart.
class Pullback {
public:
    /// Null if a radicand is no monomial of the chart, or if a denominator is none and `conjugates` is false.
    static std::unique_ptr<Pullback> make(Chart chart, const PeriodicProduct& product, bool conjugates);
    Pullback(Chart chart, const PeriodicProduct& product, const std::vector<Fraction>& seeds);

    const Chart& chart() const { return chart_; }
    Ring& ring() const { return chart_.ring(); }
    Basis& basis() { return basis_; }
    Writer& writer();
    const std::vector<Differential>& differentials() const { return differentials_; }
    const std::vector<Radicand>& radicands() const { return radicands_; }
    /// v^2.
    const Factors& square() const { return square_; }
    /// W.
    Expr radical_part() const { return product(product_.powers); }

    /// The differential's W * weight * monomial.
    Term write(const Differential& differential, const Monomial& monomial) {
        return writer().weighted(differential.weight * monomial);
    }
    /// The differential divided by dx.
    Expr integrand(const Differential& differential);

    /// The product of the branches' powers in functions of the angle, with v for the factors of v^2 where it can.
    Expr principal_weight(const Differential& differential);

    /// The exponent of the branches' product in 1/T, at infinity, with that of dT.
    Expr exponent_at_infinity(const Differential& differential) const;
    /// Whether the branches are those of 1/v alone.
    bool branches_like_cofunction(const Differential& differential);
    bool divides_square(int base) const { return square_.exponent(base) != 0; }
    /// Whether that polynomial is linear or v^2, whose roots are the only ones worth writing in a closing.
    bool is_plain(int base) const { return basis_.degree(base) == 1 || divides_square(base); }
    Closing closing(const Differential& differential);
    /// The same with another rational part, which has these poles and this degree.
    Closing closing(const Differential& differential, const std::vector<int>& poles, long degree);
    /// Whether a closing in this chart would split a real polynomial at complex roots.
    bool has_complex_points(const Differential& differential);

private:
    /// Those of the basis in W, up to a locally constant factor.
    std::map<int, Expr> exponents_of_radical_part();
    void add(const Monomial& part, std::map<int, Expr> exponents);
    bool is_lemniscatic(const Differential& differential) const;

    Chart chart_;
    Basis basis_;
    const PeriodicProduct& product_;
    std::optional<Writer> writer_;  // Most charts are never written from.
    Factors square_;
    std::vector<Radicand> radicands_;
    std::vector<Differential> differentials_;
};

}  // namespace antideriv::trigonometric
