#include "definite/quadrature/digits.hpp"

#include <algorithm>
#include <cmath>

#include "context/budget.hpp"
#include "context/work_product.hpp"
#include "definite/quadrature/enclosure.hpp"
#include "definite/quadrature/estimate/estimate.hpp"
#include "method/allowances.hpp"
#include "numeric/arb.hpp"
#include "presentation/values.hpp"

namespace antideriv {
namespace {

/// An imaginary part that is only noise goes into the radius of the real part.
Ball without_imaginary_noise(Ball ball) {
    if (arb_contains_zero(acb_imagref(raw(ball))) == 0) return ball;
    arb_add_error(acb_realref(raw(ball)), acb_imagref(raw(ball)));
    arb_zero(acb_imagref(raw(ball)));
    return ball;
}

/// The scale is a guess at the binary exponent of the value. Cancellation may make it much smaller.
std::optional<Ball> sharp_enclosure(const Definite& integral, long bits, long scale) {
    constexpr long guard_bits = 10;
    constexpr int most_passes = 3;
    const long effort = 1 + bits / 64;
    std::optional<Ball> best;
    Accuracy accuracy{bits + guard_bits, scale};
    attempt(work_product(enclosure_work, effort, effort), [&] {
        for (int pass = 0; pass < most_passes; ++pass) {
            const Ball area = enclose_integral(integral, accuracy);
            if (!area.is_finite()) break;
            best = without_imaginary_noise(area);
            if (best->accurate_bits() >= bits) break;
            const long missing = best->contains_zero() ? accuracy.bits : bits - best->accurate_bits() + guard_bits;
            accuracy = {accuracy.bits + missing, scale};
        }
        return true;
    });
    return best;
}

/// The digits that the estimate seems to have, if they are enough to be of use.
std::optional<std::string> estimated_digits(const Estimate& estimate, int digits) {
    constexpr int fewest_digits = 7;
    constexpr int most_digits = 10;
    constexpr Estimate::Real caution = 10;
    const Estimate::Real doubt = caution * estimate.error;
    const Estimate::Real size = std::abs(estimate.value);
    if (!(size > doubt) || !std::isnormal(static_cast<double>(size))) return std::nullopt;
    const int trusted = static_cast<int>(std::min<Estimate::Real>(std::log10(size / doubt), most_digits));
    if (trusted < std::min(fewest_digits, digits)) return std::nullopt;
    const auto exactly = [&](Estimate::Real part) {
        return std::abs(part) > doubt ? midpoint(Ball(static_cast<double>(part))) : Number();
    };
    return decimal_value(exactly(estimate.value.real()) + exactly(estimate.value.imag()) * constants::i(),
                         std::min(trusted, digits));
}

}  // namespace

std::optional<Result> numeric_result(const Definite& integral, int digits) {
    const auto& [f, x, low, high] = integral;
    Result result{.status = Status::solved, .answer = call(Fn::integral, {f, x, low, high})};
    const std::optional<Estimate> estimate = estimate_integral(integral);
    Estimate::Real size = 1;
    if (estimate && estimate->mass > 0)
        size = std::abs(estimate->value) > 2 * estimate->error ? std::abs(estimate->value) : estimate->mass;
    const Definite rising = compare_points(low, high, {}) == 1 ? Definite{-f, x, high, low} : integral;
    const bool is_multiple = contains(f, Fn::integral);
    if (const auto area =
            is_multiple ? std::nullopt : sharp_enclosure(rising, bits_for_digits(digits), std::ilogb(size))) {
        result.check = Check::numeric;
        result.method = "numeric quadrature";
        result.decimal = enclosure_text(*area, digits);
        return result;
    }
    const std::optional<std::string> text = estimate ? estimated_digits(*estimate, digits) : std::nullopt;
    if (!text) return std::nullopt;
    result.method = "numeric estimate";
    result.decimal = *text;
    result.notes.emplace_back("the digits are an estimate: neither its error nor convergence is proved");
    return result;
}

}  // namespace antideriv
