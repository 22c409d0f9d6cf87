#pragma once

#include <initializer_list>
#include <memory>

#include "cre/fraction.hpp"

namespace antideriv {

/// The kernels that Fractions are rational in, and the irreducible factors met so far. It grows as it converts.
///
/// A kernel is a symbol, a constant, a call, or a power b^(t/q). Powers are split by rules that hold on principal
/// branches: x^(2*n+1) is x*(x^n)^2, exp(x+1) is %e*exp(x), and u^(3/2) is u*sqrt(u), with sqrt(u)^2 = u known.
/// No other relation is known: not sin^2+cos^2 = 1, nor sqrt(a)*sqrt(b) = sqrt(a*b). Arguments are not looked into.
class Ring {
public:
    Ring();
    /// Looks ahead at what will be converted, so that exp(x) becomes the square of exp(x/2) if both occur.
    explicit Ring(std::initializer_list<Expr> coming);
    ~Ring();
    Ring(const Ring&) = delete;
    Ring& operator=(const Ring&) = delete;

    void look_ahead(const Expr& e);
    Fraction operator()(const Expr& e);

    /// The index of a kernel, which is added as it stands if new. Earlier kernels are the main variables.
    int index_of(const Expr& kernel);
    const Exprs& kernels() const { return kernels_; }
    Fraction generator(int kernel);

    Expr to_expr(const MPoly& polynomial) const;
    /// The same value with the relations of roots applied to the numerator and the denominator.
    Fraction reduced(const Fraction& f);

private:
    friend class Fraction;
    friend class Polynomial;
    struct Factor {
        MPoly polynomial;  // Zero for a kernel.
        Degrees degrees;
        int kernel;  // If the factor is just a kernel; else -1.
        MaybeExpr form;
        FactorPowers first_power;

        bool holds(int variable) const { return variable < std::ssize(degrees) && degrees[variable] > 0; }
    };
    /// The powers base^(unit * rational) are written in the kernel base^(unit/denominator).
    struct PowerFamily {
        Expr base;
        Expr unit;
        Number denominator;
        int kernel;  // -1 until used.
    };
    /// kernel^degree = value.
    struct Relation {
        int kernel;
        long degree;
        Fraction value;
    };

    Fraction convert_sum(Operands terms);
    Fraction convert_power(const Expr& base, const Expr& exponent);
    Fraction family_power(const Expr& base, const Expr& unit, const Number& multiple);
    std::size_t family_of(const Expr& base, const Expr& unit);
    int factor_index(const MPoly& irreducible);
    const Factor& entry(int factor) const { return *factors_[factor]; }
    const Expr& factor_form(int factor);
    FactorPowers factorise(const MPoly& primitive);
    /// integer * cofactor * the powers, of which those with negative exponents are passed over.
    MPoly multiplied_out(const Number& integer, const Cofactor& cofactor, std::span<const FactorPower> powers) const;
    std::optional<Fraction> apply_relations(const MPoly& polynomial);

    Exprs kernels_;
    SmallVector<int, 16> kernel_factors_;
    std::vector<std::unique_ptr<Factor>> factors_;
    std::vector<PowerFamily> families_;
    std::vector<Relation> relations_;
};

/// `e` over one denominator, with common factors cancelled, in factored form. Branch-safe.
Expr rational_form(const Expr& e);
/// Whether `e` is zero as a rational function of its kernels. False proves nothing if kernels are related.
bool is_rationally_zero(const Expr& e);

}  // namespace antideriv
