#include <algorithm>

#include "cre/kernels.hpp"
#include "cre/polynomial.hpp"
#include "simplify/rational/rational.hpp"
#include "support/required.hpp"

// Section 3.3 of Fateman's thesis.
namespace antideriv {
namespace {

/// The coefficient of kernel^power in the numerator, over the denominator. A power of the kernel that divides the
/// denominator counts as a negative degree.
Fraction power_coefficient(Ring& ring, const Fraction& f, int kernel, long power) {
    const Fraction denominator = f.denominator();
    const long shift = denominator.expanded_numerator().coefficients(kernel).back().first;
    for (auto& [degree, coefficient] : f.expanded_numerator().coefficients(kernel)) {
        if (degree - shift != power) continue;
        return Fraction(ring, std::move(coefficient)) * ring.generator(kernel).pow(shift) / denominator;
    }
    return 0;
}

Division divide_numerator(const Fraction& f, const Fraction& divisor, int kernel) {
    return divide(required(Polynomial::from(f.numerator(), kernel)), required(Polynomial::from(divisor, kernel)));
}

/// A part that is a single term in its main variable is a product; any other is a sum, and is divided out.
Fraction coefficient_of(Ring& ring, const Fraction& f, const Fraction& part, const std::vector<int>& order) {
    const auto kernel = main_kernel(part, order);
    if (!kernel || f.is_zero()) return f / part;
    const auto terms = part.expanded_numerator().coefficients(*kernel);
    if (terms.size() > 1) return divide_numerator(f, part, *kernel).quotient(ring.generator(*kernel)) / f.denominator();
    const auto& [degree, cofactor] = terms.front();
    return coefficient_of(ring, power_coefficient(ring, f, *kernel, degree), Fraction(ring, cofactor), order);
}

}  // namespace

Expr ratcoef(const Expr& e, const Expr& part, int power, Operands ratvars) {
    if (has_items(e)) return map_operands(e, [&](const Expr& item) { return ratcoef(item, part, power, ratvars); });
    Ring ring{e, part};
    Fraction f = ring(e);
    const Fraction base = ring(part);
    if (base.is_number()) throw Error(Error::Cause::input, "ratcoef needs a part that is not a number");
    const std::vector<int> order = kernels_by_priority(ring, ratvars);
    const int main = required(main_kernel(base, order));
    const auto factors = base.factors();

    if (f.is_zero()) return 0;
    if (factors.size() == 1 && factors[0].first == ring.generator(main)) {
        f = power_coefficient(ring, f, main, factors[0].second * power) / Fraction(base.number()).pow(power);
    } else if (power == 0) {
        f = divide_numerator(f, base.numerator(), main).remainder(ring.generator(main)) / f.denominator();
    } else {
        const Expr wanted = pow(part, power);
        Exprs written(factors_of(wanted).begin(), factors_of(wanted).end());
        std::stable_partition(written.begin(), written.end(), [](const Expr& u) { return !u.base().is_sum(); });
        for (const Expr& factor : written) f *= ring(factor).denominator();
        for (const Expr& factor : written) f = coefficient_of(ring, f, ring(factor).numerator(), order);
    }
    const auto shared = [&](int kernel) { return base.depends_on(kernel) && f.depends_on(kernel); };
    return std::any_of(order.begin(), order.end(), shared) ? Expr(0) : expanded_quotient(ring, f);
}

Expr ratcoef(const Expr& e, const Expr& part, int power) { return ratcoef(e, part, power, {}); }

}  // namespace antideriv
