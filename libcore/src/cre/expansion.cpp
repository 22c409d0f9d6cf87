#include "cre/expansion.hpp"

#include <algorithm>

#include "context/budget.hpp"

namespace antideriv {

TruncatedSeries expand_in(const Polynomial& p, const Polynomial& linear, long count) {
    TruncatedSeries digits(count);
    const Fraction inverse_slope = linear[1].inverse();
    const Fraction root = -linear[0] * inverse_slope;
    std::vector<Fraction> rest = p.coefficients();
    for (long k = 0; k < count && k <= p.degree(); ++k) {
        checkpoint(1 + p.degree() / 4);
        for (long i = p.degree() - 1; i >= k && !root.is_zero(); --i) rest[i] += rest[i + 1] * root;
        digits[k] = rest[k] * inverse_slope.pow(k);
    }
    return digits;
}

TruncatedSeries truncated_product(const TruncatedSeries& a, const TruncatedSeries& b) {
    TruncatedSeries result(a.size());
    for (std::size_t i = 0; i < a.size(); ++i) {
        if (a[i].is_zero()) continue;
        checkpoint(1 + static_cast<long>(a.size()) / 4);
        for (std::size_t j = 0; i + j < a.size(); ++j) result[i + j] += a[i] * b[j];
    }
    return result;
}

TruncatedSeries series_power(const TruncatedSeries& base, long exponent) {
    // From b w' = n b' w, for w = b^n.
    const Fraction inverse = base[0].inverse();
    const long degree = Polynomial(base).degree();
    TruncatedSeries result(base.size());
    result[0] = inverse.pow(-exponent);
    for (long k = 1; k < std::ssize(base); ++k) {
        checkpoint(1 + degree / 4);
        Fraction total;
        for (long j = 1; j <= std::min(k, degree); ++j)
            total += base[j] * result[k - j] * (Number(exponent) * j - (k - j));
        result[k] = total * inverse * Number(1, k);
    }
    return result;
}

}  // namespace antideriv
