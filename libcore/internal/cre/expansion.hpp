#pragma once

#include "cre/polynomial.hpp"

namespace antideriv {

/// The first coefficients of a power series, lowest first.
using Series = std::vector<Fraction>;

/// The first `count` coefficients of p in powers of a linear polynomial.
Series expand_in(const Polynomial& p, const Polynomial& linear, long count);
/// The product of two series of one length.
Series truncated_product(const Series& a, const Series& b);
/// An integer power of a series whose first coefficient is not zero.
Series series_power(const Series& base, long exponent);

}  // namespace antideriv
