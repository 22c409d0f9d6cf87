#pragma once

#include "stage1/table/fingerprint.hpp"

namespace antideriv::table {

/// Tests whether an integrand is a constant multiple of kernel * u'. Fingerprints rule out nearly every candidate,
/// so exact arithmetic is seldom spent on a failure. Each is taken when it is first needed.
class DerivativeDivides {
public:
    /// A factor of the integrand that depends on x.
    class Factor {
    public:
        explicit Factor(const Expr& factor) : form(factor) {}
        const Expr& form;

    private:
        friend class DerivativeDivides;
        mutable std::optional<Jet> base_;
        mutable std::optional<Jet> whole_;
    };

    /// All three must outlive this.
    DerivativeDivides(const Expr& f, const Expr& x, const Context& context);

    const Expr& integrand() const { return f_; }
    const Expr& x() const { return x_; }
    const Context& context() const { return context_; }
    const std::vector<Factor>& factors() const { return factors_; }
    Jet sample(const Expr& e) const { return table::sample(e, x_, context_); }
    const Jet& sample(const Factor& k) const;
    const Jet& sample_base(const Factor& k) const;
    Expr derivative(const Expr& u) const;

    /// The c for which f = c * k * divisor(), if it is free of x. The divisor is built only if its samples, which may
    /// be those of a constant multiple, allow one.
    MaybeExpr multiple_of(const Factor& k, const Fingerprint& samples, FunctionRef<Expr()> divisor) const;

private:
    const Expr& f_;
    const Expr& x_;
    const Context& context_;
    std::vector<Factor> factors_;
};

}  // namespace antideriv::table
