// If F is the Laplace transform of f, their Mellin transforms satisfy M[F](1 - s) = gamma(1 - s) M[f](s).
#include <algorithm>

#include "context/budget.hpp"
#include "definite/mellin/algebra/polish.hpp"
#include "definite/mellin/hypergeometric/inversion.hpp"
#include "definite/mellin/mellin.hpp"
#include "definite/mellin/product/reading.hpp"

namespace antideriv {
namespace mellin {
namespace {

/// The image must be analytic in a right half-plane and tend to zero there, or its original would hold impulses.
MaybeExpr original_of(Reading& reading, const Expr& t) {
    auto& [constant, exponent, factors, derivatives, needs] = reading;
    if (factors.size() != 1 || !derivatives.empty()) return std::nullopt;
    const Factor& f = factors[0];
    const GammaQuotient image = f.in_x().at(exponent, -1);
    const Exprs poles = image.first_poles(Poles::left, needs.context());
    if (!std::ranges::all_of(poles, [&](const Expr& s) { return reading.needs.positive(1 + negate_terms(s)); }))
        return std::nullopt;
    const GammaQuotient original = image * GammaQuotient{pow(t, -transform_variable()), {{1, -1, -1}}};
    // A convergent series in 1/p is inverted term by term.
    Phases phases;
    const bool is_series =
        f.degree < 0 && f.transform.first_poles(Poles::left, needs.context()).size() == 1 &&
        std::ranges::count_if(image.gammas, [](const Gamma& g) { return g.power > 0 && g.slope > 0; }) == 1;
    if (is_series) phases.series = Poles::left;
    if (!is_series && (original.aperture() < 0 || !is_real(f.scale, needs.context()) || !needs.positive(f.scale)))
        return std::nullopt;
    const MaybeExpr value = mellin_barnes(original, phases, needs);
    return value ? polished(constant * *value, needs) : value;
}

}  // namespace
}  // namespace mellin

Evaluation inverse_laplace_by_mellin(const Expr& image, const Expr& p, const Expr& t, const Context& context) {
    const mellin::Domain domain{p, mellin::Range::half_line};
    const Expr term = mellin::standard_form(image, p, domain.inside(context));
    const mellin::Needs needs(mellin::Domain{t, mellin::Range::half_line}.inside(context));
    for (mellin::Reading& reading : mellin::readings_of(term, domain, needs, domain.inside(needs.context()))) {
        if (const MaybeExpr value = attempt([&] { return mellin::original_of(reading, t); }))
            return reading.needs.outcome(*value);
    }
    return {};
}

}  // namespace antideriv
