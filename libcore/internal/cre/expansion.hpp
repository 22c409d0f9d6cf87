#pragma once

#include "cre/polynomial.hpp"

namespace antideriv {

/// The first coefficients of a power series, lowest first. The Series of limits cannot serve here: its exponents are
/// real, and its coefficients are expressions with no exact test for zero.
using TruncatedSeries = std::vector<Fraction>;

/// The first `count` coefficients of p in powers of a linear polynomial.
TruncatedSeries expand_in(const Polynomial& p, const Polynomial& linear, long count);
/// The product of two series of one length.
TruncatedSeries truncated_product(const TruncatedSeries& a, const TruncatedSeries& b);
/// An integer power of a series whose first coefficient is not zero.
TruncatedSeries series_power(const TruncatedSeries& base, long exponent);

}  // namespace antideriv
