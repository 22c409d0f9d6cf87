#include "context/budget.hpp"
#include "driver/method.hpp"
#include "stage3/algebraic/radicals.hpp"
#include "stage3/algebraic/substitution.hpp"
#include "stage3/parallel/parallel_risch.hpp"
#include "stage3/risch/risch.hpp"

namespace antideriv {
namespace {

/// The work allowed on the user's own integrand, and on a subproblem of another method.
struct Allowance {
    long whole;
    long subproblem;
};
constexpr Allowance for_substitution{8'000'000, 2'000'000};
constexpr Allowance for_decision{6'000'000, 150'000};
constexpr Allowance for_ansatz{1'500'000, 60'000};

template <MaybeExpr (*method)(const Integrand&, Integrator&), const Allowance& allowance>
MaybeExpr within(const Integrand& integrand, Integrator& integrator) {
    const long work = integrator.depth() > 1 ? allowance.subproblem : allowance.whole;
    return attempt(work, [&] { return method(integrand, integrator); });
}

constexpr Features smooth = feature::any & ~feature::piecewise;
constexpr Features liouvillian = smooth & ~feature::radical & ~feature::arbitrary;

constexpr Method methods[] = {
    {"Risch", liouvillian, liouvillian, within<integrate_by_risch, for_decision>},
    {"Risch with special functions", liouvillian, liouvillian & ~feature::circular,
     within<integrate_with_special_parts, for_decision>},
    {"nested radical", feature::radical, smooth, within<integrate_nested_radical, for_substitution>},
    {"algebraic logarithms", feature::radical, feature::radical, within<integrate_on_curve, for_substitution>},
    {"conjugates", feature::radical, feature::power, within<integrate_by_conjugates, for_substitution>},
    {"parallel Risch", smooth, smooth, within<integrate_by_parallel_risch, for_ansatz>},
    {"Euler's substitution", feature::radical, smooth, within<integrate_by_euler, for_substitution>},
};

}  // namespace

Methods stage3_methods() { return methods; }

}  // namespace antideriv
