// When stage 3 is tried, and how much work it may spend. Most integrands that reach it have no integral.
#include <algorithm>

#include "context/budget.hpp"
#include "stage2/exp_log/settled.hpp"
#include "stage3/curves/radicals.hpp"
#include "stage3/curves/substitution.hpp"
#include "stage3/parallel/parallel_risch.hpp"
#include "stage3/risch/risch.hpp"
#include "stage3/stage3.hpp"
#include "tidy/tidy.hpp"

namespace antideriv {
namespace {

/// The work allowed on the user's own integrand, and on a subproblem of another method.
struct Work {
    long whole;
    long subproblem;
};
struct Allowance {
    Work numeric;
    Work with_parameters;
};
constexpr Allowance for_decision{{6'000'000, 150'000}, {300'000, 10'000}};
constexpr Allowance for_ansatz{{1'500'000, 60'000}, {60'000, 3'000}};
constexpr Allowance for_algebraic_functions{{8'000'000, 1'000'000}, {2'000'000, 40'000}};
constexpr Allowance for_mixed_substitution{{1'500'000, 150'000}, {40'000, 8'000}};
constexpr long tangle_work = 40'000'000;
constexpr long plainer_work = 100'000;

/// Smaller integrands are left to stage 2, whose steps a reader can follow.
constexpr std::size_t smallest_tangle = 32;
/// For an answer up to this size, no shorter one is sought.
constexpr std::size_t longest_kept = 16;

using Apply = MaybeExpr(const Integrand&, Integrator&);

bool has_parameters(const Expr& f) { return symbols_of(f).size() > 1; }

template <Apply method, const Allowance& allowance>
MaybeExpr within(const Integrand& integrand, Integrator& integrator) {
    if (transcendental::is_settled(integrand)) return std::nullopt;
    const Work& work = has_parameters(integrand.f) ? allowance.with_parameters : allowance.numeric;
    return attempt(integrator.depth() > 1 ? work.subproblem : work.whole,
                   [&] { return method(integrand, integrator); });
}

template <Apply method>
MaybeExpr as_substitution(const Integrand& integrand, Integrator& integrator) {
    const bool is_algebraic = integrand.features == feature::radical;
    return (is_algebraic ? within<method, for_algebraic_functions>
                         : within<method, for_mixed_substitution>)(integrand, integrator);
}

/// These methods are linear, and will see the whole of what has been split into terms or integrated by parts.
template <Apply method, const Allowance& allowance>
MaybeExpr unless_split(const Integrand& integrand, Integrator& integrator) {
    for (const char* name : {"expansion", "partial fractions", "integration by parts"}) {
        if (integrator.is_inside(name)) return std::nullopt;
    }
    return within<method, allowance>(integrand, integrator);
}

MaybeExpr if_elementary(const MaybeExpr& answer, const Expr& x) {
    return answer && (features_of(*answer, x) & feature::special) == 0 ? answer : std::nullopt;
}

/// A sum of short terms is best integrated term by term, in linear time. The exception is a few terms with constants
/// such as log(2), whose integral often factors.
bool is_plain_sum(const Expr& f) {
    constexpr std::size_t largest_term = 10;
    constexpr std::size_t most_terms_factored = 24;
    const auto is_short = [](const Expr& term) { return term.size() <= largest_term; };
    const auto is_named_constant = [](const Expr& e) { return (e.is_call() || is_exp(e)) && is_constant(e); };
    const Operands terms = terms_of(f);
    return std::all_of(terms.begin(), terms.end(), is_short) &&
           (terms.size() > most_terms_factored || !contains(f, is_named_constant));
}

/// Only for the user's own integrand, if it has no parameters and looks like a derivative that was multiplied out.
template <Apply method>
MaybeExpr if_tangled(const Integrand& integrand, Integrator& integrator) {
    const auto is_mixed_sum = [&](const Expr& e) { return e.is_sum() && features_of(e, integrand.x) != 0; };
    const auto is_long_sum = [](const Expr& e) { return e.is_sum() && e.size() >= smallest_tangle; };
    if (integrator.depth() > 1 || integrand.f.size() < smallest_tangle || has_parameters(integrand.f)) return {};
    if (is_plain_sum(integrand.f)) return std::nullopt;
    if (!contains(integrand.f, is_mixed_sum) && !contains(integrand.f, is_long_sum)) return std::nullopt;
    return if_elementary(attempt(tangle_work, [&] { return method(integrand, integrator); }), integrand.x);
}

bool is_much_shorter(const Expr& a, const Expr& b) { return 3 * a.size() <= 2 * b.size(); }

/// A rational function may be the derivative of a short one too. If it is not, partial fractions read better.
MaybeExpr if_shortened(const Integrand& integrand, Integrator& integrator) {
    const MaybeExpr answer = integrate_tangle(integrand, integrator);
    return answer && is_much_shorter(*answer, integrand.f) ? answer : std::nullopt;
}

/// With parameters, the ansatz is left to nested functions, sums of unlike functions, and higher functions.
/// Stage 2 finds the exact derivatives among products of powers.
MaybeExpr by_ansatz(const Integrand& integrand, Integrator& integrator) {
    const auto is_mixed = [&](const Expr& e) {
        if (e.is_call() && !e.operands().empty()) return features_of(e[0], integrand.x) != 0;
        const auto is_varying = [&](const Expr& term) { return !free_of(term, integrand.x); };
        const Operands terms = terms_of(e);
        return std::count_if(terms.begin(), terms.end(), is_varying) > 1 && features_of(e, integrand.x) != 0;
    };
    const bool is_higher = (integrand.features & (feature::special | feature::arbitrary)) != 0;
    if (has_parameters(integrand.f) && !is_higher && !contains(integrand.f, is_mixed)) return std::nullopt;
    return integrate_by_parallel_risch(integrand, integrator);
}

constexpr Features exp_log = feature::exponential | feature::logarithm;
constexpr Features smooth = feature::any & ~feature::piecewise;
constexpr Features liouvillian = smooth & ~feature::radical & ~feature::arbitrary;

constexpr Method openings[] = {
    {"Risch", exp_log, exp_log | feature::power | feature::trigonometric | feature::inverse,
     if_tangled<integrate_tangle>},
    {"rational function", 0, 0, if_tangled<if_shortened>},
    {"algebraic logarithms", feature::radical, feature::radical, if_tangled<integrate_components>},
};

constexpr Method methods[] = {
    {"Risch", liouvillian, liouvillian, unless_split<integrate_by_risch, for_decision>},
    {"Risch with special functions", liouvillian, liouvillian & ~feature::circular,
     unless_split<integrate_with_special_parts, for_ansatz>},
    {"nested radical", feature::radical, smooth, as_substitution<integrate_nested_radical>},
    {"descent to a simpler curve", feature::radical, feature::radical, as_substitution<integrate_by_descent>},
    {"algebraic logarithms", feature::radical, feature::radical, as_substitution<integrate_on_curve>},
    {"conjugates", feature::radical, feature::power, as_substitution<integrate_by_conjugates>},
    {"parallel Risch", smooth, smooth, unless_split<by_ansatz, for_ansatz>},
    {"Euler's substitution", feature::radical, smooth, as_substitution<integrate_by_euler>},
};

}  // namespace

Methods opening_methods() { return openings; }
Methods stage3_methods() { return methods; }

MaybeExpr integrate_by_elementary_descent(const Integrand& integrand, Integrator& integrator) {
    return if_elementary(as_substitution<integrate_by_descent>(integrand, integrator), integrand.x);
}

MaybeExpr plainer_answer(const Expr& answer, const Expr& f, const Expr& x, Integrator& integrator) {
    const Features features = features_of(f, x);
    if (features == 0 || (features & (~liouvillian | feature::special)) != 0) return std::nullopt;
    const auto is_complex = [&](const Expr& e) { return !free_of(e, constants::i()) && free_of(f, constants::i()); };
    const bool is_special = (features_of(answer, x) & feature::special) != 0;
    const bool is_lower_wanted = is_special ? !has_parameters(f) : is_complex(answer);
    const bool is_long = (features & ~exp_log) == 0 && answer.size() > longest_kept && answer.size() > f.size() / 2 &&
                         !has_parameters(f);
    if (!is_lower_wanted && !is_long) return std::nullopt;
    const MaybeExpr other = attempt(plainer_work, [&] { return integrate_by_risch({f, x, features}, integrator); });
    if (!if_elementary(other, x) || (!is_special && is_complex(*other))) return std::nullopt;
    return is_lower_wanted || is_much_shorter(*other, tidy(answer, x)) ? other : std::nullopt;
}

}  // namespace antideriv
