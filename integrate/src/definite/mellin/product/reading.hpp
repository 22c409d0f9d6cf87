#pragma once

#include "definite/mellin/algebra/needs.hpp"
#include "definite/mellin/algebra/quotient.hpp"
#include "definite/mellin/product/standard_form.hpp"

namespace antideriv::mellin {

/// The function of scale * x^degree that has this Mellin transform.
struct Factor {
    GammaQuotient transform;
    Expr scale;
    Number degree;
    /// If it is a polynomial: its transform is then only a way of writing its series.
    bool terminates = false;

    /// Whether it vanishes on one side of its singular point.
    bool is_cut_off() const { return !terminates && transform.excess() == 0 && transform.aperture() == 0; }
    /// The transform by x.
    GammaQuotient in_x() const;
};

/// An integrand as constant * x^(exponent - 1) times up to two factors. On the unit range, one is cut off at x = 1.
struct Reading {
    Expr constant = 1;
    Expr exponent = 1;
    std::vector<Factor> factors;
    /// log(v)^k is read as v^epsilon, whose k-th derivative at 0 is to be taken.
    std::vector<std::pair<Expr, int>> derivatives;
    Needs needs;
};

/// The ways of reading a product in standard form, by the table. Those with fewer factors come first.
/// `inside` is the context of the needs, within the domain.
std::vector<Reading> readings_of(const Expr& term, const Domain& domain, const Needs& needs, const Context& inside);

}  // namespace antideriv::mellin
