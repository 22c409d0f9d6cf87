#pragma once

#include "stage1/table/fingerprint.hpp"

namespace antideriv::table {

/// Tests whether an integrand is a constant multiple of kernel * u'. Fingerprints rule out nearly every candidate,
/// so exact arithmetic is seldom spent on a failure.
class DerivativeDivides {
public:
    /// A factor of the integrand, with its samples and those of its base.
    struct Factor {
        const Expr& form;
        Jet base;
        Jet whole;
    };

    /// All three must outlive this.
    DerivativeDivides(const Expr& f, const Expr& x, const Context& context);

    const Expr& integrand() const { return f_; }
    const Expr& x() const { return x_; }
    const Context& context() const { return context_; }
    const std::vector<Factor>& factors() const { return factors_; }
    Jet sample(const Expr& e) const { return table::sample(e, x_, context_); }
    Expr derivative(const Expr& u) const;

    /// The c for which f = c * divisor(), if it is free of x. The divisor is built only if its samples allow one.
    MaybeExpr multiple_of(const Fingerprint& samples, FunctionRef<Expr()> divisor) const;

private:
    const Expr& f_;
    const Expr& x_;
    const Context& context_;
    std::vector<Factor> factors_;
    Fingerprint value_{1.0};
};

}  // namespace antideriv::table
