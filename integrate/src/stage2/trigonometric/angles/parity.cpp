#include "stage2/trigonometric/angles/parity.hpp"

#include <bit>

namespace antideriv::trigonometric {
namespace {

// A set has bit 1 << k for the class k = odd in sine + 2 * odd in cosine.
constexpr unsigned like_one = 1;
constexpr unsigned like_sine = 2;
constexpr unsigned like_cosine = 4;
constexpr unsigned like_tangent = 8;

unsigned product_classes(unsigned a, unsigned b) {
    unsigned result = 0;
    for (unsigned i = 0; i < 4; ++i) {
        for (unsigned j = 0; j < 4; ++j) result |= (a >> i & b >> j & 1U) << (i ^ j);
    }
    return result;
}

unsigned power_classes(unsigned base, const Number& exponent) {
    if (exponent.is_zero()) return like_one;
    if (exponent.is_one()) return base;
    const unsigned square = product_classes(base, base);
    return (exponent / 2).is_integer() ? square : product_classes(square, base);
}

unsigned of_ratio(const Ratio& ratio, const Harmonic& harmonic) {
    const bool is_odd = harmonic.multiple % 2 != 0;
    unsigned sine = is_odd ? like_sine : like_tangent;
    unsigned cosine = is_odd ? like_cosine : like_one;
    if (!harmonic.shift.is_zero()) sine = cosine = sine | cosine;
    return product_classes(power_classes(sine, ratio.sines), power_classes(cosine, ratio.cosines));
}

unsigned classes_of(const Expr& e, const Angle& angle) {
    if (free_of(e, angle.x)) return like_one;
    if (const auto ratio = as_ratio(e)) {
        const Harmonic* harmonic = angle.find(e[0]);
        return harmonic != nullptr ? of_ratio(*ratio, *harmonic) : like_one | like_sine | like_cosine | like_tangent;
    }
    if (e.is_power()) return power_classes(classes_of(e.base(), angle), e.exponent().number());
    unsigned result = e.is_sum() ? 0 : like_one;
    for (const Expr& operand : e.operands()) {
        const unsigned own = classes_of(operand, angle);
        result = e.is_sum() ? result | own : product_classes(result, own);
    }
    return result;
}

}  // namespace

Parities::Parities(const Expr& e, const Angle& angle) : classes_(classes_of(e, angle)) {}

int Parities::parts(Symmetry symmetry) const {
    if (symmetry == Symmetry::all) return std::popcount(classes_);
    const unsigned unchanged = like_one | (symmetry == Symmetry::of_cosine ? like_sine
                                           : symmetry == Symmetry::of_sine ? like_cosine
                                                                           : like_tangent);
    return ((classes_ & unchanged) != 0 ? 1 : 0) + ((classes_ & ~unchanged) != 0 ? 1 : 0);
}

}  // namespace antideriv::trigonometric
