#pragma once

#include "algebraic_numbers/points.hpp"
#include "engines/hermite/reduction.hpp"

namespace antideriv {

/// A root of a rational function, up to a constant: form^n = multiple * the function.
struct ScaledRoot {
    Expr form;
    Fraction multiple;
    /// How hard the form is to read, in leaves.
    std::size_t cost;
};

/// H, a locally constant multiple of a product of radicals in a variable T, with the way to write functions of T in x.
/// T is x itself for a PowerProduct, and a function such as sin(x) in a trigonometric chart. The closings serve both.
class RadicalPart {
public:
    virtual ~RadicalPart() = default;

    Ring& ring() const { return *ring_; }
    int kernel() const { return kernel_; }
    /// x.
    const Expr& variable() const { return variable_; }
    bool is_in_chart() const { return ring_->kernels()[kernel_] != variable_; }
    /// T, or a polynomial in it, as a Fraction.
    Fraction generator() const { return ring_->generator(kernel_); }
    Fraction operator()(const Polynomial& p) const { return p(generator()); }

    /// Their bases are irreducible. T itself, if it is one, comes first.
    std::vector<Radical> radicals;
    /// The i-th base, as a factored Fraction.
    const Fraction& base(std::size_t i) const { return bases_[i]; }
    /// Q.
    Polynomial product_of_bases() const;
    /// The degree of Q.
    long degree() const;
    /// H grows as T to this power.
    Fraction growth() const;
    /// Whether there are radicals, and every exponent is half an odd integer.
    bool has_square_roots_only() const;
    /// The reduction of r H.
    Reduction reduce(const Fraction& r) const;

    /// m * H, with what can cancel against the written powers taken out of m.
    virtual Expr times(const Fraction& m) const = 0;
    /// The same times a product of roots.
    virtual Expr times_roots(const Fraction& m, const Expr& roots) const { return times(m) * roots; }
    /// A rational function in few leaves.
    virtual Expr form(const Fraction& value) const = 0;
    /// Its principal power, in a written base where it is a positive multiple of one.
    Expr power(const Fraction& value, const Expr& exponent) const;
    /// The same; empty if there is no such base.
    MaybeExpr written_power(const Fraction& value, const Expr& exponent) const;
    /// One of its n-th roots, made of the written roots if it can be.
    virtual ScaledRoot root(const Fraction& value, long n) const = 0;
    /// The same with the constant in it.
    Expr square_root(const Fraction& value) const;

protected:
    RadicalPart(Ring& ring, int kernel, Expr x) : ring_(&ring), kernel_(kernel), variable_(std::move(x)) {}

    struct WrittenPower {
        Expr base;
        Expr exponent;
        std::optional<Fraction> value;  // Of the base, if it is rational in T.
    };
    std::vector<WrittenPower> written_;
    std::vector<Fraction> bases_;

private:
    Ring* ring_;
    int kernel_;
    Expr variable_;
};

/// Whether a kernel is a root or %i, so that an irreducible polynomial may still split.
bool has_roots(const Ring& ring);

/// The radicals with their bases split into points. Empty if a base has a degree above two.
std::optional<std::vector<Radical>> linear_radicals(Ring& ring, const std::vector<Radical>& radicals);

}  // namespace antideriv
