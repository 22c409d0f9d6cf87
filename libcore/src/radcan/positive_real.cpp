// The positive real interpretation (section 4.6 of Fateman's thesis): a factor has the sign that it takes when each
// variable is far above the next.
#include <algorithm>

#include "context/budget.hpp"
#include "cre/kernels.hpp"
#include "logic/assumptions.hpp"
#include "numeric/program.hpp"
#include "radicals/radicals.hpp"
#include "series/limit.hpp"

namespace antideriv {
namespace {

/// How many signs of coefficients and exponents one limit may ask for.
constexpr int most_questions = 6;
/// From here on even log(log(a)) is positive.
constexpr int large_value = 20;

/// x, y and z, and then the others in alphabetical order.
Exprs variables_of(const Expr& e) {
    Exprs variables = symbols_of(e);
    std::stable_partition(variables.begin(), variables.end(),
                          [](const Expr& v) { return v.name() == "x" || v.name() == "y" || v.name() == "z"; });
    return variables;
}

/// The limit of the sign as the variables tend to infinity, the main one first.
std::optional<int> eventual_sign(const Expr& e) {
    if (is_constant(e)) return numeric_sign(e);
    const Exprs variables = variables_of(e);
    Context far_out;
    for (const Expr& v : Operands(variables).subspan(1)) far_out.assume(call(Fn::greater, {v, large_value}));
    for (int question = 0; question < most_questions; ++question) {
        const Limit found = limit(call(Fn::signum, {e}), variables[0], constants::infinity(), Side::left, far_out);
        if (found.diverges() || !free_of(found.value, variables[0])) break;
        const auto sign = eventual_sign(found.value.is(Fn::signum) ? found.value[0] : found.value);
        if (!sign || found.is_finite()) return sign;
        far_out.assume(call(Fn::greater, {*sign * found.value, 0}));
    }
    return std::nullopt;
}

int counted_sign(const Expr& factor) {
    // f(1) counts as a variable.
    if (is_constant(factor)) return numeric_sign(factor).value_or(contains(factor, Fn::user) ? 1 : 0);
    const auto is_kernel = [](const Expr& u) { return !u.is_number() && !u.is_symbol() && !is_rational_node(u); };
    if (is_exp(factor) || !contains(factor, is_kernel)) return 1;
    if (!free_of(factor, constants::i())) return 0;
    if (const auto sign = attempt([&] { return eventual_sign(factor); })) return *sign;
    const Sign proved = sign_of(factor, {});
    if (implies(proved, Sign::nonpositive)) return -1;
    // sin(x) and f(x) have no eventual sign, and count as variables.
    return contains(factor, [](const Expr& u) { return u.is_call() && !u.is(Fn::log) && !is_constant(u); }) ? 1 : 0;
}

}  // namespace

Expr radcan(const Expr& e, RadicalForm form) { return radcan(e, form, counted_sign); }
Expr radcan(const Expr& e) { return radcan(e, RadicalForm::irreducible); }

}  // namespace antideriv
