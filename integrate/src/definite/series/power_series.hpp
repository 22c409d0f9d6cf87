#pragma once

#include "antideriv/context.hpp"
#include "expr/tree.hpp"

// Products of functions as hypergeometric series in monomials c u^p v^q, where 0 < u < 1 and v = 1 - u.
namespace antideriv {

struct BetaMonomial {
    Expr c;
    Expr p;
    Expr q;
};

struct PowerSeries {
    Exprs upper;
    Exprs lower;
    Expr z;

    /// The coefficient of z^k.
    Expr coefficient(const Expr& k) const;
};

struct SeriesProduct {
    Expr weight;
    std::vector<PowerSeries> factors;
};

struct UnitVariables {
    Expr u;
    Expr v;

    bool is_constant(const Expr& e) const { return free_of(e, u) && free_of(e, v); }
    /// `e` with its multiples of 1 - u written in v, and with the powers of monomials taken apart.
    Expr plain(const Expr& e) const;
    std::optional<BetaMonomial> monomial(const Expr& e) const;
    /// A plain product as a monomial weight times as few series as the classical identities allow.
    std::optional<SeriesProduct> as_series(const Expr& product, const Context& context) const;
};

}  // namespace antideriv
