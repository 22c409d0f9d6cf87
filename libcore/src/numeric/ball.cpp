#include "numeric/arb.hpp"

namespace antideriv {

Ball::Ball(const Number& value, long precision) { acb_set_fmpq(raw(*this), raw(value), precision); }
Ball::Ball(double real, double imaginary) { acb_set_d_d(raw(*this), real, imaginary); }
Ball::Ball(const Ball& other) { acb_set(raw(*this), raw(other)); }
Ball::~Ball() { acb_clear(raw(*this)); }

bool Ball::is_finite() const { return acb_is_finite(raw(*this)) != 0; }
bool Ball::contains_zero() const { return acb_contains_zero(raw(*this)) != 0; }
bool Ball::is_real() const { return acb_is_real(raw(*this)) != 0; }
bool Ball::overlaps(const Ball& other) const { return acb_overlaps(raw(*this), raw(other)) != 0; }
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
