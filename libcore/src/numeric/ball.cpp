#include "numeric/arb.hpp"

namespace antideriv {
namespace {

bool owns_memory(arb_srcptr a) {
    return ARF_HAS_PTR(arb_midref(a)) || COEFF_IS_MPZ(ARF_EXP(arb_midref(a))) || COEFF_IS_MPZ(MAG_EXP(arb_radref(a)));
}

/// Arb decides exactly, which is slow. Rounding against an overlap proves most of them.
bool intervals_overlap(arb_srcptr a, arb_srcptr b) {
    if (arb_is_finite(a) == 0 || arb_is_finite(b) == 0) return arb_overlaps(a, b) != 0;
    if (arf_equal(arb_midref(a), arb_midref(b)) != 0) return true;
    Ball storage;
    arb_ptr gap = acb_realref(raw(storage));
    arf_sub(arb_midref(gap), arb_midref(a), arb_midref(b), MAG_BITS, ARF_RND_UP);
    mag_add_lower(arb_radref(gap), arb_radref(a), arb_radref(b));
    return arb_contains_zero(gap) != 0 || arb_overlaps(a, b) != 0;
}

}  // namespace

Ball::Ball(const Number& value, long precision) { acb_set_fmpq(raw(*this), raw(value), precision); }
Ball::Ball(double real, double imaginary) { acb_set_d_d(raw(*this), real, imaginary); }
Ball::Ball(const Ball& other) { acb_set(raw(*this), raw(other)); }
Ball::~Ball() {
    if (owns_memory(acb_realref(raw(*this))) || owns_memory(acb_imagref(raw(*this)))) acb_clear(raw(*this));
}

bool Ball::is_finite() const { return acb_is_finite(raw(*this)) != 0; }
bool Ball::contains_zero() const { return acb_contains_zero(raw(*this)) != 0; }
bool Ball::is_real() const { return acb_is_real(raw(*this)) != 0; }
bool Ball::overlaps(const Ball& other) const {
    return intervals_overlap(acb_realref(raw(*this)), acb_realref(raw(other))) &&
           intervals_overlap(acb_imagref(raw(*this)), acb_imagref(raw(other)));
}
long Ball::accurate_bits() const { return acb_rel_accuracy_bits(raw(*this)); }
double Ball::real() const { return arf_get_d(arb_midref(acb_realref(raw(*this))), ARF_RND_NEAR); }
double Ball::imaginary() const { return arf_get_d(arb_midref(acb_imagref(raw(*this))), ARF_RND_NEAR); }

double Ball::magnitude() const {
    mag_t bound;
    mag_init(bound);
    acb_get_mag(bound, raw(*this));
    const double value = mag_get_d(bound);
    mag_clear(bound);
    return value;
}

Ball difference(const Ball& a, const Ball& b, long precision) {
    Ball result;
    acb_sub(raw(result), raw(a), raw(b), precision);
    return result;
}

Number midpoint(const Ball& value) {
    Number result;
    arf_get_fmpq(raw(result), arb_midref(acb_realref(raw(value))));
    return result;
}

}  // namespace antideriv
