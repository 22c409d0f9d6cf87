#include "cre/recognise.hpp"
#include "engines/substitution/linear_substitution.hpp"
#include "engines/substitution/monomial_substitution.hpp"
#include "stage2/rational/rational.hpp"

namespace antideriv {
namespace {

MaybeExpr rational_function(const Integrand& integrand, Integrator&) {
    Ring ring{integrand.f};
    const auto f = rational_in(ring, integrand.f, integrand.x);
    if (!f) return std::nullopt;
    return integrate_rational(ring, *f, ring.index_of(integrand.x));
}

constexpr Method methods[] = {
    {"linear substitution", 0, feature::power, substitute_linear_form},
    {"substitution for an integral power", 0, 0, substitute_monomial},
    {"rational function", 0, 0, rational_function},
};

}  // namespace

Methods rational_methods() { return methods; }

}  // namespace antideriv
