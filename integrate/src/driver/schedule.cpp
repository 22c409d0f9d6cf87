// Which methods are tried, in what order, on which integrands, and with how much work.
#include "driver/schedule.hpp"

#include <algorithm>
#include <climits>

#include "context/budget.hpp"
#include "context/work_product.hpp"
#include "driver/skipping.hpp"
#include "engines/substitution/linear_substitution.hpp"
#include "engines/substitution/power_substitution.hpp"
#include "expr/function_info.hpp"
#include "expr/node.hpp"
#include "method/allowances.hpp"
#include "stage1/stage1.hpp"
#include "stage2/exp_log/transcendental.hpp"
#include "stage2/general/general.hpp"
#include "stage2/piecewise/methods.hpp"
#include "stage2/power_products/linear_root.hpp"
#include "stage2/power_products/methods.hpp"
#include "stage2/rational/methods.hpp"
#include "stage2/sparse/methods.hpp"
#include "stage2/special/special.hpp"
#include "stage2/trigonometric/methods.hpp"
#include "stage2/trigonometric/rewritings.hpp"
#include "stage2/trigonometric/settled.hpp"
#include "stage3/curves/radicals.hpp"
#include "stage3/curves/substitution.hpp"
#include "stage3/parallel/parallel_risch.hpp"
#include "stage3/risch/risch.hpp"

namespace antideriv {
namespace rows {
namespace {

using namespace feature;
namespace trig = antideriv::trigonometric;
namespace exp_log = transcendental;

constexpr Features rational = 0;
constexpr Features nonalgebraic = ~power;
constexpr Features periodic = feature::trigonometric;
constexpr Features logarithmic = logarithm | inverse;
constexpr Features elementary = power | exponential | periodic | logarithmic;
constexpr Features smooth = any & ~feature::piecewise;
constexpr Features liouvillian = smooth & ~radical & ~arbitrary;

/// The rules for skipping. A method is not tried if...
enum Unless : unsigned {
    always = 0,
    /// it is in progress further up: once is enough.
    repeated = 1U << 0,
    /// the integrand is a piece from expanding or from parts. The method is linear, and will see the whole.
    split = 1U << 1,
    /// parts within parts have gone so deep that they are seldom of use, and slow to fail.
    deep = 1U << 2,
    /// the integrand is a subproblem, or no tangle. Stage 2 then gives steps that a reader can follow.
    untangled = 1U << 3,
    /// the integrand has parameters and is a mere product of powers, whose exact derivatives stage 2 finds.
    unmixed = 1U << 4,
    /// stage 2 has decided the integrand: see is_settled().
    settled = 1U << 5,
    /// it would only repeat the substitutions in which the trigonometric methods failed.
    settled_periodic = 1U << 6,
    /// the method for polynomials in logarithms has done the same parts.
    settled_logarithmic = 1U << 7,
};
constexpr std::size_t deepest_parts = 9;

long share(const Situation& situation, const Shares& shares) {
    const Shares::Work work = has_parameters(situation.integrand.f) ? shares.with_parameters : shares.numeric;
    return situation.callers.empty() ? work.whole : work.subproblem;
}
long for_tangle(const Situation&) { return tangle_work; }
long for_decision(const Situation& s) { return share(s, decision_shares); }
long for_ansatz(const Situation& s) { return share(s, ansatz_shares); }
long for_curve(const Situation& s) {
    return share(s, s.integrand.features == radical ? curve_shares : mixed_curve_shares);
}
/// Integrating a cofactor can bring back the weight that differentiating a polylogarithm took away, without end.
long for_parts(const Situation& s) {
    return contains(s.integrand.f, Fn::polylog) ? polylogarithm_parts_work : LONG_MAX;
}

/// Reduction formulas take a step for each unit of an exponent, with ever longer coefficients. So an integrand with
/// a huge one gets work in proportion to its length.
constexpr long huge_exponent = 10'000;
long for_huge_power(const Expr& f) { return huge_power_work + work_product(huge_power_work_per_leaf, f.size()); }

/// For an answer up to this size, no shorter one is sought.
constexpr std::size_t longest_kept = 16;
/// A form without %i is not worth having if it is past this size, and so many times as long as the one with it.
constexpr std::size_t longest_real_form = 1000;
constexpr std::size_t price_of_real_form = 4;

bool is_much_shorter(const Expr& a, const Expr& b) { return 3 * a.size() <= 2 * b.size(); }
bool is_elementary(const MaybeExpr& answer, const Expr& x) {
    return answer && (features_of(*answer, x) & special) == 0;
}

/// Whether the answer holds a single higher function, and one like Ei or erf. That is not elementary, and has nothing
/// to cancel against.
bool has_lone_quadrature(const Expr& answer, const Expr& x) {
    const Exprs calls = collect(answer, node_flag::holds_other_call, [&](const Expr& e) {
        return e.is_call() && call_flag(e.function()) == node_flag::holds_other_call && !free_of(e, x);
    });
    if (calls.size() != 1) return false;
    const Expr& g = calls[0];
    if (g.is(Fn::polylog)) return g[0].to_int() > 1;
    return g.operands().size() == 1 && is_in(g, Family::error_function, Family::fresnel, Family::exponential_integral);
}

/// Risch's answer is the same function, so it is much shorter only where logarithms join or sums have been multiplied
/// out. A product of powers of x, log(x) and exponentials leaves no room for either.
bool may_be_shortened(const Expr& f, const Expr& x) {
    const auto is_other_logarithm = [&](const Expr& e) { return e.is(Fn::log) && e[0] != x; };
    return has_flag(f, node_flag::holds_sum) || contains(f, node_flag::holds_logarithm, is_other_logarithm);
}

/// A method of stage 3 that comes early may give only elementary answers. Stage 2 writes the others better.
template <Apply method>
MaybeExpr if_elementary(const Integrand& integrand, Integrator& integrator) {
    const MaybeExpr answer = method(integrand, integrator);
    return is_elementary(answer, integrand.x) ? answer : std::nullopt;
}

/// A rational function may be the derivative of a short one. If it is not, partial fractions read better.
template <Apply method>
MaybeExpr if_short(const Integrand& integrand, Integrator& integrator) {
    const MaybeExpr answer = if_elementary<method>(integrand, integrator);
    return answer && is_much_shorter(*answer, integrand.f) ? answer : std::nullopt;
}

// A row is: name, method, the features that it needs, those that it allows, and then the optional columns of Method.
// clang-format off

/// What users taught the context.
constexpr Method taught[] = {
    {"user's definition",  by_users_gradients,  arbitrary,  any},
    {"user's rule",        by_users_rules,      0,          any},
    {"user's kernel",      by_users_kernels,    0,          any},
};

/// Methods out of turn, for integrands whose terms are harder than the whole.
constexpr Method openings[] = {
    {"high powers",           sparse::by_telescoping_terms,         0,                        smooth},
    {"Risch",                 if_elementary<integrate_tangle>,      exponential | logarithm,  elementary,  untangled,  for_tangle},
    {"rational function",     if_short<integrate_tangle>,           0,                        rational,    untangled,  for_tangle},
    {"algebraic logarithms",  if_elementary<integrate_components>,  radical,                  radical,     untangled,  for_tangle},
};

/// Stage 1: the derivative divides.
constexpr Method stage1[] = {
    {"intfudu",  by_table,  0,  any},
};

/// Stage 2: a method for each shape of integrand.
constexpr Method stage2[] = {
    {"linear substitution",                 substitute_linear_form,  0,  power},
    {"substitution for an integral power",  substitute_monomial,     0,  rational},
    {"high powers",                         sparse::by_few_terms,    0,  smooth},
    {"rational function",                   rational_function,       0,  rational},

    {"case by case",        by_cases,  feature::piecewise,  any},
    {"sign as a constant",  by_sign,   feature::piecewise,  any},
    {"step as a constant",  by_steps,  feature::piecewise,  any},

    {"imaginary variable",                  imaginary_variable,                   power,    power},
    {"descent to a simpler curve",          if_elementary<integrate_by_descent>,  radical,  radical,  always,  for_curve},
    {"substitution for an integral power",  integral_power,                       power,    power,    always,  nullptr,  integrate_pseudo_elliptic},
    {"power product",                       power_product,                        power,    power,    always,  nullptr,  integrate_pseudo_elliptic},
    {"sum of power products",               sum_of_power_products,                power,    power},
    {"root of a linear fraction",           substitute_linear_root,               radical,  power},

    {"functions of trigonometric functions",     trig::by_charts,                 periodic,  periodic | power | exponential},
    {"sum of harmonics",                         trig::by_harmonics,              periodic,  periodic | power | exponential},
    {"trigonometric perfect powers",             trig::by_perfect_powers,         periodic,  periodic | power | exponential},
    {"polynomial times trigonometric function",  trig::by_parts,                  periodic,  periodic | power},
    {"power in a trigonometric argument",        trig::by_power_of_argument,      periodic,  periodic | power},
    {"logarithm in a trigonometric argument",    trig::by_logarithm_in_argument,  periodic,  periodic | power | logarithm},
    {"logarithm in a trigonometric argument",    exp_log::function_of_logarithm,  periodic,  periodic | power | logarithm},
    {"function of a trigonometric argument",     trig::by_whole_argument,         periodic,  periodic | power},
    {"trigonometric substitution",               trig::by_parity,                 periodic,  any},
    {"trigonometric functions as exponentials",  trig::by_exponentials,           periodic,  periodic | power | exponential},

    {"piecewise linear function",                          exp_log::piecewise_linear,                logarithmic,   any},
    {"exponential of an inverse function",                 exp_log::exponential_of_inverse,          inverse,       any},
    {"rational times exponential",                         exp_log::rational_times_exponential,      exponential,   exponential | power},
    {"functions of exponentials",                          exp_log::function_of_exponentials,        exponential,   any},
    {"linear substitution",                                substitute_linear_form,                   nonalgebraic,  any,                     settled_periodic},
    {"substitution for an integral power",                 substitute_integral_power,                nonalgebraic,  any},
    {"function of a product of powers",                    exp_log::function_of_power_product,       power,         any},
    {"parts on a logarithm or a like function",            exp_log::parts_beside_circular_function,  circular,      circular | logarithmic,  deep | settled_logarithmic,  for_parts},
    {"rational times a logarithm or an inverse function",  exp_log::polynomial_in_logarithms,        nonalgebraic,  elementary | special,    settled_periodic},
    {"rational times a function of a logarithm",           exp_log::function_of_logarithm,           logarithm,     any},
    {"function of an inverse function",                    exp_log::function_of_inverse,             inverse,       any},
    {"function of Lambert's W",                            exp_log::function_of_lambert_w,           special,       any},

    {"function of the tables",                   tabulated_function,           special,                any},
    {"incomplete gamma function",                incomplete_gamma,             special,                any},
    {"hypergeometric series",                    hypergeometric_series,        special,                any},
    {"simpler functions",                        in_simpler_functions,         special | exponential,  any},
    {"parts on a logarithm or a like function",  exp_log::parts_on_primitive,  logarithmic | special,  any,  deep | settled_logarithmic,  for_parts},
};

/// Stage 3: the general methods, and then the algorithms.
constexpr Method stage3[] = {
    {"derivative divides",    general::derivative_divides,          any,           any,  settled},
    {"expansion",             general::expansion,                   any,           any,  settled},
    {"integration by parts",  general::polynomial_parts,            nonalgebraic,  any,  settled | repeated},
    {"partial fractions",     general::partial_fraction_expansion,  nonalgebraic,  any,  settled | repeated},

    {"Risch",                         integrate_by_risch,            liouvillian,  liouvillian,              settled | split,            for_decision},
    {"Risch with special functions",  integrate_with_special_parts,  liouvillian,  liouvillian & ~circular,  settled | split,            for_ansatz},
    {"nested radical",                integrate_nested_radical,      radical,      smooth,                   settled,                    for_curve},
    {"descent to a simpler curve",    integrate_by_descent,          radical,      radical,                  always,                     for_curve},
    {"algebraic logarithms",          integrate_on_curve,            radical,      radical,                  always,                     for_curve},
    {"conjugates",                    integrate_by_conjugates,       radical,      power,                    repeated,                   for_curve},
    {"parallel Risch",                integrate_by_parallel_risch,   smooth,       smooth,                   settled | split | unmixed,  for_ansatz},
    {"Euler's substitution",          integrate_by_euler,            radical,      smooth,                   settled | repeated,         for_curve},
    {"function as a series",          function_as_series,            special,      smooth},
};

// clang-format on

constexpr Methods groups[] = {taught, openings, stage1, stage2, stage3};

bool splits(const Method* method) {
    return method->apply == general::expansion || method->apply == general::polynomial_parts ||
           method->apply == general::partial_fraction_expansion;
}

}  // namespace
}  // namespace rows

std::span<const Methods> schedule() { return rows::groups; }
Methods opening_methods() { return rows::openings; }

bool is_worth_trying(const Method& method, Situation& situation) {
    using namespace rows;
    const Integrand& integrand = situation.integrand;
    const std::vector<const Method*>& callers = situation.callers;
    const auto skips = [&](Unless rule) { return (method.unless & rule) != 0; };
    const auto known_settled = [&] {
        if (!situation.settled) situation.settled = is_settled(integrand);
        return *situation.settled;
    };
    if (skips(repeated) && std::ranges::count(callers, &method) > 0) return false;
    if (skips(split) && std::ranges::any_of(callers, splits)) return false;
    if (skips(deep) && callers.size() >= deepest_parts) return false;
    if (skips(untangled) && (!callers.empty() || !is_tangled(integrand))) return false;
    if (skips(settled) && known_settled()) return false;
    if (skips(settled_periodic) && is_settled_periodic(integrand)) return false;
    if (skips(settled_logarithmic) && is_algebraic_in_logarithms(integrand) && known_settled()) return false;
    return !skips(unmixed) || !has_parameters(integrand.f) || is_mixed(integrand);
}

long allowance_for_proof(const Expr& f) { return has_parameters(f) ? proof_work_with_parameters : proof_work; }

Result within_cap_on_exponents(const Expr& f, FunctionRef<Result()> solve) {
    const auto is_huge_power = [](const Expr& e) {
        return e.is_power() && e.exponent().is_number() && e.exponent().number().abs() > rows::huge_exponent;
    };
    if (!contains(f, node_flag::holds_high_power, is_huge_power)) return solve();
    const auto result = attempt(rows::for_huge_power(f), [&] { return std::optional(solve()); });
    if (!result) throw Error(Error::Cause::limit, "an exponent is past the limit of 10,000 for reduction formulas");
    return *result;
}

MaybeExpr plainer_answer(const Expr& answer, const Expr& tidied, const Expr& f, const Expr& x, const Context& context) {
    using namespace rows;
    const Features features = features_of(f, x);
    if (features == 0 || (features & (~liouvillian | special)) != 0) return std::nullopt;
    const auto is_complex = [&](const Expr& e) { return !free_of(e, constants::i()) && free_of(f, constants::i()); };
    const bool is_special = has_flag(answer, node_flag::holds_other_call) && (features_of(answer, x) & special) != 0;
    if (is_special && (has_parameters(f) || has_lone_quadrature(tidied, x))) return std::nullopt;
    const bool is_lower_wanted = is_special || is_complex(answer);
    const bool is_long = (features & ~(exponential | logarithm)) == 0 && answer.size() > longest_kept &&
                         answer.size() > f.size() / 2 && may_be_shortened(f, x) && !has_parameters(f);
    if (!is_lower_wanted && !is_long) return std::nullopt;
    Integrator integrator(context);
    const MaybeExpr other = attempt(plainer_answer_work, [&] {
        return integrate_by_risch({f, x, features}, integrator);
    });
    if (!is_elementary(other, x) || (!is_special && is_complex(*other))) return std::nullopt;
    if (!is_special && other->size() > std::max(longest_real_form, price_of_real_form * answer.size()))
        return std::nullopt;
    return is_lower_wanted || is_much_shorter(*other, tidied) ? other : std::nullopt;
}

}  // namespace antideriv
