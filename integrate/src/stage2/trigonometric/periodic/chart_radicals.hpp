#pragma once

#include "stage2/power_products/radical_part.hpp"
#include "stage2/trigonometric/charts/differential.hpp"

namespace antideriv::trigonometric {

/// A Differential's W * weight, as the closings of power products need it.
class ChartRadicals : public RadicalPart {
public:
    ChartRadicals(Pullback& pullback, const Differential& differential);

    const Chart& chart() const { return pullback_.chart(); }
    /// W * weight * monomial.
    Term term(const Monomial& monomial) const { return pullback_.write(differential_, monomial); }

    Expr times(const Fraction& m) const override { return term({m}).expr(); }
    Expr times_roots(const Fraction& m, const Expr& roots) const override;
    Expr form(const Fraction& value) const override { return pullback_.writer().plain({value}).expr(); }
    ScaledRoot root(const Fraction& value, long n) const override;

private:
    Pullback& pullback_;
    const Differential& differential_;
};

}  // namespace antideriv::trigonometric
