#pragma once

#include <unordered_map>

#include "cre/expansion.hpp"

namespace antideriv::odes {

/// What SeriesProgram is to balls: the Taylor coefficients of expressions about a point, exactly and one at a time.
/// It throws an undefined-value Error where there is no such series.
class ExactSeries {
public:
    ExactSeries(Ring& ring, const Expr& x, const Expr& point);

    /// Gives a symbol that varies its next coefficient.
    void append(const Expr& input, const Fraction& coefficient);
    /// It needs the inputs' coefficients up to the same index.
    Fraction coefficient(const Expr& e, long index);

private:
    Fraction next_coefficient(const Expr& e, long k);
    Fraction of_product(const Expr& a, const Expr& b, long k);
    Fraction of_primitive(const Expr& rate, const Expr& inner, long k);

    Ring& ring_;
    Exprs inputs_;
    Replacements centre_;
    std::unordered_map<Expr, TruncatedSeries> known_;
};

}  // namespace antideriv::odes
