#include "stage2/rational/methods.hpp"

#include "cre/recognise.hpp"
#include "stage2/rational/rational.hpp"

namespace antideriv {

MaybeExpr rational_function(const Integrand& integrand, Integrator&) {
    Ring ring{integrand.f};
    const auto f = rational_in(ring, integrand.f, integrand.x);
    if (!f) return std::nullopt;
    return integrate_rational(ring, *f, ring.index_of(integrand.x));
}

}  // namespace antideriv
