#include "stage3/risch/risch.hpp"

#include <algorithm>
#include <array>

#include "context/budget.hpp"
#include "cre/compact.hpp"
#include "method/allowances.hpp"
#include "stage3/ansatz/candidates.hpp"
#include "stage3/parallel/parallel_risch.hpp"
#include "stage3/risch/decision.hpp"
#include "stage3/risch/differential_equation.hpp"
#include "stage3/risch/real_part.hpp"
#include "stage3/stage3.hpp"

namespace antideriv {
namespace {

bool became_complex(Tower& tower, const Expr& f) {
    return !free_of(list(tower.ring().kernels()), constants::i()) && free_of(f, constants::i());
}

/// An element of the tower plus constant multiples of the candidates.
MaybeExpr by_limited_integration(Tower& tower, const Candidates& candidates, Integrator& integrator) {
    FractionRow right{tower.element()};
    for (const Candidate& candidate : candidates) right.push_back(-candidate.derivative);
    const auto solution = solve_for_first(tower, tower.top_level(), 0, right);
    if (!solution) return std::nullopt;
    return assemble(tower, solution->y, candidates, {solution->multiples.begin() + 1, solution->multiples.end()},
                    integrator);
}

}  // namespace

MaybeExpr integrate_by_risch(const Integrand& integrand, Integrator& integrator) {
    const auto tower = Tower::build(integrand.f, integrand.x, Tower::Kind::liouvillian);
    const auto integral = tower ? decide_integral(*tower) : std::nullopt;
    if (!integral) return std::nullopt;
    if (!became_complex(*tower, integrand.f)) {
        return assemble(*tower, integral->rational, {{0, integral->logarithms}, {integral->in_x}}, {1, 1}, integrator);
    }
    if (contains(integral->logarithms, Fn::rootsum)) return std::nullopt;
    const Expr real = real_part(*tower, integral->rational, integral->logarithms);
    const MaybeExpr rest = integrator.integrate(real_part(*tower, integral->in_x, 0), integrand.x);
    if (!rest) return std::nullopt;
    // The real part has multiple angles, where the integrand's own sines and cosines are often shorter.
    const Expr answer = tower->restore(real + *rest);
    const MaybeExpr other = attempt(rewriting_work, [&] { return integrate_by_parallel_risch(integrand, integrator); });
    return other && (features_of(*other, integrand.x) & ~integrand.features & feature::special) == 0
               ? smaller(answer, *other)
               : answer;
}

MaybeExpr integrate_with_special_parts(const Integrand& integrand, Integrator& integrator) {
    const auto tower = Tower::build(integrand.f, integrand.x, Tower::Kind::liouvillian);
    if (!tower) return std::nullopt;
    Candidates special = special_candidates(*tower);
    if (special.empty()) return std::nullopt;
    Candidates candidates = elementary_candidates(*tower);
    std::move(special.begin(), special.end(), std::back_inserter(candidates));
    return by_limited_integration(*tower, candidates, integrator);
}

MaybeExpr integrate_tangle(const Integrand& integrand, Integrator& integrator) {
    const auto decided =
        attempt(quick_risch_work, [&] { return std::optional(std::array{integrate_by_risch(integrand, integrator)}); });
    if (decided) return decided->front();
    // Hermite's reduction inverts modulo each pole, which is slow where a high pole has many constants.
    const MaybeExpr answer = attempt(limited_integration_work, [&]() -> MaybeExpr {
        const auto tower = Tower::build(integrand.f, integrand.x, Tower::Kind::liouvillian);
        if (!tower || became_complex(*tower, integrand.f)) return std::nullopt;
        return by_limited_integration(*tower, elementary_candidates(*tower), integrator);
    });
    return answer ? answer : integrate_by_risch(integrand, integrator);
}

bool is_proved_nonelementary(const Expr& f, const Expr& x, long work) {
    return attempt(work, [&] {
        const auto tower = Tower::build(f, x, Tower::Kind::liouvillian);
        return tower && tower->is_decisive() && !decide_integral(*tower) && tower->is_decisive();
    });
}

}  // namespace antideriv
