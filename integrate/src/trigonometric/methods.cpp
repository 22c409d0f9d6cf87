#include "driver/method.hpp"
#include "trigonometric/periodic.hpp"

namespace antideriv {
namespace {

MaybeExpr periodic(const Integrand& integrand, Integrator& integrator) {
    return trigonometric::integrate_periodic(integrand.f, integrand.x, integrator);
}

}  // namespace

Methods trigonometric_methods() {
    using namespace feature;
    static constexpr Method methods[] = {
        {"functions of trigonometric functions", feature::trigonometric, feature::trigonometric | power | exponential,
         periodic},
    };
    return methods;
}

}  // namespace antideriv
