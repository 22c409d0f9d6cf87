// Which values are real or positive, by their form alone.
#include <algorithm>

#include "cre/univariate.hpp"
#include "proof/field.hpp"
#include "proof/rational_bounds.hpp"

namespace antideriv::proof {

Field::Range Field::range_of(const Fraction& f) {
    int sign = f.number().sign();
    for (const auto& [p, n] : f.factors()) {
        const Range range = range_of_polynomial(p);
        if (range == Range::complex) return range;
        if (range == Range::real && n % 2 != 0) sign = range_of_polynomial(-p) == Range::positive ? -sign : 0;
    }
    return sign > 0 ? Range::positive : Range::real;
}

Field::Range Field::range_of_polynomial(const Fraction& p) {
    if (p.is_number()) return p.number() > 0 ? Range::positive : Range::real;
    if (!p.denominator().is_number()) return range_of(p);
    const MPoly polynomial = p.expanded_numerator();
    const Degrees degrees = polynomial.degrees();
    std::vector<int> signed_kernels;
    for (int k = 0; k < std::ssize(degrees); ++k) {
        const Range range = degrees[k] > 0 ? range_of_kernel(k) : Range::positive;
        if (range == Range::complex) return range;
        if (range == Range::real) signed_kernels.push_back(k);
    }
    bool has_positive_terms = true;
    for (long term = 0; term < polynomial.length() && has_positive_terms; ++term) {
        const Degrees exponents = polynomial.exponents(term);
        has_positive_terms = polynomial.coefficient(term) > 0 &&
                             std::ranges::all_of(signed_kernels, [&](int k) { return exponents[k] % 2 == 0; });
    }
    const auto is_multiple = [&](const Fraction& assumed) {
        return p * assumed.number().abs() == assumed * p.number().abs();
    };
    if (has_positive_terms || std::ranges::any_of(assumed_positive_, is_multiple)) return Range::positive;
    if (signed_kernels.empty()) return is_positive_number(ring_.to_expr(polynomial)) ? Range::positive : Range::real;
    // a v^2 + b v + c, with a > 0 and 4 a c - b^2 > 0.
    const auto in_last = Polynomial::from(p, signed_kernels.back());
    const bool is_definite = in_last && in_last->degree() == 2 &&
                             range_of_polynomial(in_last->leading()) == Range::positive &&
                             range_of_polynomial(-discriminant(*in_last)) == Range::positive;
    return is_definite ? Range::positive : Range::real;
}

Field::Range Field::range_of_kernel(int index) {
    const Expr kernel = ring_.kernels()[index];
    if (const Range* known = ranges_.find(kernel)) return *known;
    if (kernel == constants::e() || kernel == constants::pi()) return Range::positive;
    if (kernel.is_symbol()) {
        const Fraction value = ring_.generator(index);
        return std::ranges::count(assumed_positive_, value) > 0 ? Range::positive : Range::real;
    }
    if (!kernel.is_power()) return Range::complex;
    const bool is_positive = range_of(ring_(kernel.base())) == Range::positive && is_real(ring_(kernel.exponent()));
    return ranges_.insert(kernel, is_positive ? Range::positive : Range::complex);
}

std::optional<int> Field::as_kernel(const Fraction& p) const {
    if (p.is_number() || !p.number().is_one() || !p.denominator().is_number()) return std::nullopt;
    const MPoly polynomial = p.expanded_numerator();
    const Degrees degrees = polynomial.degrees();
    const int first = static_cast<int>(std::ranges::find(degrees, 1) - degrees.begin());
    return first < std::ssize(degrees) && polynomial == MPoly::variable(first) ? std::optional(first) : std::nullopt;
}

}  // namespace antideriv::proof
