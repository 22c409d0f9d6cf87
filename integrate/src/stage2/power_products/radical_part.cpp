#include "stage2/power_products/radical_part.hpp"

#include <algorithm>

#include "algebraic_numbers/root_kernels.hpp"
#include "algebraic_numbers/roots.hpp"
#include "numeric/program.hpp"

namespace antideriv {

Polynomial RadicalPart::product_of_bases() const {
    Polynomial total = 1;
    for (const Radical& radical : radicals) total *= radical.base;
    return total;
}

long RadicalPart::degree() const {
    long total = 0;
    for (const Radical& radical : radicals) total += radical.base.degree();
    return total;
}

Fraction RadicalPart::growth() const {
    Fraction total;
    for (const auto& [base, exponent] : radicals) total += exponent * base.degree();
    return total;
}

bool RadicalPart::has_square_roots_only() const {
    return !radicals.empty() &&
           std::all_of(radicals.begin(), radicals.end(), [](const Radical& r) { return is_integer(r.exponent * 2); });
}

Reduction RadicalPart::reduce(const Fraction& r) const {
    return Reducer(radicals)(partial_fractions(RationalFunction::from(r, kernel_)));
}

Expr RadicalPart::power(const Fraction& value, const Expr& exponent) const {
    const MaybeExpr written = exponent.is_integer() ? std::nullopt : written_power(value, exponent);
    return written ? *written : pow(form(value), exponent);
}

MaybeExpr RadicalPart::written_power(const Fraction& value, const Expr& exponent) const {
    const auto polynomial = has_roots(*ring_) ? Polynomial::from(value, kernel_) : std::nullopt;
    for (const WrittenPower& written : written_) {
        if (!written.value) continue;
        Fraction ratio = value / *written.value;
        if (polynomial && polynomial->degree() == 2 && ratio.depends_on(kernel_)) {
            // Conjugate factors show their product only when multiplied out.
            const auto base = Polynomial::from(*written.value, kernel_);
            if (base && base->degree() == 2 && !(*base)[0].is_zero() && (*polynomial % *base).is_zero()) {
                ratio = (*polynomial)[0] / (*base)[0];
            }
        }
        if (ratio.depends_on(kernel_) || numeric_sign(ratio.to_expr()) != 1) continue;
        return pow(ratio.to_expr(), exponent) * pow(written.base, exponent);
    }
    return std::nullopt;
}

Expr RadicalPart::square_root(const Fraction& value) const {
    const ScaledRoot z = root(value, 2);
    return any_root(z.multiple.inverse(), 2) * z.form;
}

bool has_roots(const Ring& ring) {
    return std::ranges::any_of(ring.kernels(), [](const Expr& kernel) { return as_root(kernel).has_value(); });
}

std::optional<std::vector<Radical>> linear_radicals(Ring& ring, const std::vector<Radical>& radicals) {
    std::vector<Radical> result;
    for (const auto& [base, exponent] : radicals) {
        const auto points = base.degree() <= 2 ? points_of(ring, base) : std::nullopt;
        if (!points) return std::nullopt;
        for (const Point& point : *points) result.push_back({point, exponent});
    }
    return result;
}

}  // namespace antideriv
