#include "context/budget.hpp"
#include "stage3/algebraic/radicals.hpp"
#include "stage3/algebraic/substitution.hpp"
#include "stage3/parallel/parallel_risch.hpp"
#include "stage3/risch/risch.hpp"
#include "stage3/stage3.hpp"

namespace antideriv {
namespace {

/// The work allowed on the user's own integrand, and on a subproblem of another method.
struct Allowance {
    long whole;
    long subproblem;
};
constexpr Allowance for_substitution{8'000'000, 2'000'000};
constexpr Allowance for_tangle{40'000'000, 0};
constexpr Allowance for_descent{2'000'000, 500'000};
constexpr Allowance for_decision{6'000'000, 150'000};
constexpr Allowance for_ansatz{1'500'000, 60'000};

/// Smaller integrands are left to stage 2, whose steps a reader can follow.
constexpr std::size_t smallest_tangle = 20;

using Apply = MaybeExpr(const Integrand&, Integrator&);

template <Apply method, const Allowance& allowance>
MaybeExpr within(const Integrand& integrand, Integrator& integrator) {
    const long work = integrator.depth() > 1 ? allowance.subproblem : allowance.whole;
    return attempt(work, [&] { return method(integrand, integrator); });
}

template <Apply method>
MaybeExpr if_elementary(const Integrand& integrand, Integrator& integrator) {
    const MaybeExpr answer = method(integrand, integrator);
    return answer && (features_of(*answer, integrand.x) & feature::special) == 0 ? answer : std::nullopt;
}

/// Only for the user's own integrand, if it has no parameters and looks like a derivative that was multiplied out.
template <Apply method>
MaybeExpr if_tangled(const Integrand& integrand, Integrator& integrator) {
    const auto is_mixed_sum = [&](const Expr& e) { return e.is_sum() && features_of(e, integrand.x) != 0; };
    const bool is_tangled = integrator.depth() == 1 && integrand.f.size() >= smallest_tangle &&
                            symbols_of(integrand.f).size() == 1 && contains(integrand.f, is_mixed_sum);
    return is_tangled ? within<method, for_tangle>(integrand, integrator) : std::nullopt;
}

constexpr Features exp_log = feature::exponential | feature::logarithm;
constexpr Features smooth = feature::any & ~feature::piecewise;
constexpr Features liouvillian = smooth & ~feature::radical & ~feature::arbitrary;

constexpr Method openings[] = {
    {"Risch", exp_log, exp_log | feature::power, if_tangled<integrate_by_risch>},
    {"algebraic logarithms", feature::radical, feature::radical, if_elementary<if_tangled<integrate_on_curve>>},
    {"descent to a simpler curve", feature::radical, feature::radical,
     if_elementary<within<integrate_by_descent, for_descent>>},
};

constexpr Method methods[] = {
    {"Risch", liouvillian, liouvillian, within<integrate_by_risch, for_decision>},
    {"Risch with special functions", liouvillian, liouvillian & ~feature::circular,
     within<integrate_with_special_parts, for_decision>},
    {"nested radical", feature::radical, smooth, within<integrate_nested_radical, for_substitution>},
    {"descent to a simpler curve", feature::radical, feature::radical, within<integrate_by_descent, for_descent>},
    {"algebraic logarithms", feature::radical, feature::radical, within<integrate_on_curve, for_substitution>},
    {"conjugates", feature::radical, feature::power, within<integrate_by_conjugates, for_substitution>},
    {"parallel Risch", smooth, smooth, within<integrate_by_parallel_risch, for_ansatz>},
    {"Euler's substitution", feature::radical, smooth, within<integrate_by_euler, for_substitution>},
};

}  // namespace

Methods opening_methods() { return openings; }
Methods stage3_methods() { return methods; }

}  // namespace antideriv
