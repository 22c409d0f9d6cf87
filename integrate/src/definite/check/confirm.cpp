#include "definite/check/confirm.hpp"

#include "context/budget.hpp"
#include "definite/quadrature/quadrature.hpp"
#include "logic/cases.hpp"
#include "numeric/program.hpp"
#include "real_line/approach.hpp"

namespace antideriv {
namespace {

using enum Confirmation::Verdict;

Confirmation::Verdict verdict_with_numbers(const Definite& integral, const Expr& value) {
    constexpr long bits = 30;
    const auto& [f, x, low, high] = integral;
    const Placement placement = place_breaks(find_breaks(f, x, {}), low, high, {});
    const Ball area = improper_quadrature(cases_as_steps(f), x, subdivision(integral, placement), bits);
    const Ball claim = evaluate(value, {}, 8 * bits);
    if (!area.is_finite() || !claim.is_finite()) return unknown;
    return area.overlaps(claim) ? confirmed : refuted;
}

}  // namespace

Confirmation confirm_value(const Definite& integral, const Expr& value, const Context& context) {
    constexpr int most_variants = 3;
    const Expr data = list(Exprs{integral.f, integral.low, integral.high, value});
    Confirmation found;
    for (int variant = 0; variant < (integral.is_numeric() ? 1 : most_variants) && found.verdict == unknown;
         ++variant) {
        for (const Replacements& sample : parameter_samples(data, integral.x, context, variant)) {
            const auto verdict = attempt(
                [&] { return std::optional(verdict_with_numbers(integral.with(sample), substitute(value, sample))); });
            if (verdict == refuted) return {refuted};
            if (verdict == confirmed) found.verdict = confirmed;
        }
    }
    return found;
}

}  // namespace antideriv
