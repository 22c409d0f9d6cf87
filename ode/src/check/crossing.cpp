#include "check/crossing.hpp"

#include <cmath>

#include "numeric/arb.hpp"

namespace antideriv::odes {
namespace {

/// The distances are 2 to these powers.
constexpr int nearness[] = {-44, -66, -88};

Ball at_distance(const Ball& place, int side, int exponent) { return minus(place, Ball(std::ldexp(-side, exponent))); }

/// Whether `later` is at most an eighth of `earlier`, or cannot be told from zero.
bool shrinks(const Ball& earlier, const Ball& later) {
    if (!earlier.is_finite() || !later.is_finite()) return false;
    Ball ratio;
    acb_div(raw(ratio), raw(later), raw(earlier), Sample::precision);
    return later.contains_zero() || (ratio.is_finite() && ratio.magnitude() < 1.0 / 8);
}

}  // namespace

Ball just_beside(const Ball& place, int side) { return at_distance(place, side, nearness[0]); }

Approach::Approach(const Ball& place, int side, FunctionRef<Values(const Ball& x)> values_at) {
    for (std::size_t i = 0; i < values_.size(); ++i) values_[i] = values_at(at_distance(place, side, nearness[i]));
}

bool Approach::converges() const {
    const auto& [far, middle, near] = values_;
    for (std::size_t k = 0; k < near.size(); ++k) {
        if (!shrinks(minus(far[k], middle[k]), minus(middle[k], near[k]))) return false;
    }
    return true;
}

bool Approach::meets(const Approach& other) const {
    for (std::size_t k = 0; k < values_[0].size(); ++k) {
        if (!shrinks(minus(values_[1][k], other.values_[1][k]), minus(values_[2][k], other.values_[2][k])))
            return false;
    }
    return true;
}

Approach::Values Approach::limits() const {
    Values limits = values_[2];
    for (std::size_t k = 0; k < limits.size(); ++k) {
        const Ball change(minus(values_[1][k], values_[2][k]).magnitude());
        if (!limits[k].is_real()) arb_add_error(acb_imagref(raw(limits[k])), acb_realref(raw(change)));
        arb_add_error(acb_realref(raw(limits[k])), acb_realref(raw(change)));
    }
    return limits;
}

}  // namespace antideriv::odes
