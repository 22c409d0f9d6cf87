#pragma once

#include "definite/quadrature/discs/disc_function.hpp"
#include "definite/quadrature/estimate/estimate.hpp"
#include "numeric/program.hpp"

namespace antideriv::estimation {

using Real = Estimate::Real;
using Complex = std::complex<Real>;

/// Whether `e` is an unevaluated definite integral.
inline bool is_inner_integral(const Expr& e) { return e.is(Fn::integral) && binds_variable(e); }

/// An expression in a positive t alone, evaluated at whatever precision its cancellations need.
class Curve {
public:
    Curve(const Expr& e, const Expr& t);

    /// Empty where there is no value, or none at a bearable cost.
    std::optional<Complex> operator()(Real t);
    /// A point between a and b at which a step or a corner lies, if the cases that apply at a and at b differ.
    std::optional<Real> switch_between(Real a, Real b);
    /// The relative error to which it is worth integrating.
    Real tolerance() const;

private:
    std::optional<Complex> with_inner_integrals(Real t) const;
    std::optional<Complex> by_discs(Real t);
    double case_at(Real t);

    Expr e_;
    Expr t_;
    bool is_nested_;
    bool is_special_;
    /// A number that tells the cases of abs, floor and the like apart; zero if there are none.
    Expr cases_;
    Program program_;
    Program cases_program_;
    Program::Slot slot_;
    Program::Slot cases_slot_;
    /// For special functions, which Arb is slow to evaluate.
    std::optional<discs::DiscFunction> on_discs_;
    double last_point_ = 0;
    double amplitude_ = 0;
};

}  // namespace antideriv::estimation
