#include "check/exact.hpp"

#include <algorithm>

#include "context/budget.hpp"
#include "context/work_product.hpp"
#include "expr/function_info.hpp"
#include "expr/node.hpp"
#include "method/allowances.hpp"

namespace antideriv {
namespace {

/// Up to this size, differentiating is quicker than evaluating.
constexpr std::size_t exact_size = 60;

/// The terms in x of an expression, through sums and constant factors.
struct TermCount {
    int simple = 0;
    int products = 0;  ///< Of several factors in x.

    TermCount(const Expr& e, const Expr& x) { add(e, x); }
    int total() const { return simple + products; }

    void add(const Expr& e, const Expr& x) {
        const auto varies = [&](const Expr& part) { return !free_of(part, x); };
        if (!varies(e)) return;
        if (e.is_product() && std::ranges::count_if(e.operands(), varies) > 1) {
            ++products;
        } else if (e.is_sum() || e.is_product()) {
            for (const Expr& operand : e.operands()) add(operand, x);
        } else {
            ++simple;
        }
    }
};

/// Whether the derivative of this power or call divides by a sum.
bool leads_to_quotient(const Expr& e, const Expr& x) {
    if (free_of(e, x)) return false;
    if (e.is_power()) return e.base().is_sum() && e.exponent().is_number() && e.exponent().number() < 1;
    return e.is(Fn::log) ? e[0].is_sum() : is_in(e, Family::inverse_circular, Family::inverse_hyperbolic);
}

}  // namespace

bool has_derivative_exactly(const Expr& antiderivative, const Expr& f, const Expr& x) {
    const Expr derivative = diff(antiderivative, x);
    if (derivative == f) return true;
    // Multiplying out cannot cancel a denominator.
    const auto is_quotient = [](const Expr& e) { return e.base().is_sum() && looks_negative(e.exponent()); };
    if (contains(derivative, node_flag::holds_negative_power | node_flag::holds_general_power, is_quotient))
        return false;
    const long work = exact_work + work_product(exact_work_per_leaf, f.size());
    return attempt(work, [&] { return multiply_out(derivative - f).is_zero(); });
}

Prospect prospect_of_exact_test(const Expr& antiderivative, const Expr& f, const Expr& x) {
    if (antiderivative.size() > exact_size && antiderivative.size() > 2 * f.size()) return Prospect::too_long;
    // With a quotient in it, F' must be f term for term. Its terms cancel only as they do in integration by parts: one
    // of the two from a product, against one from another term.
    const TermCount found(antiderivative, x);
    const int wanted = TermCount(f, x).total() + (f.is_sum() ? 1 : 0);
    const bool may_cancel = found.products > 0 && found.total() > 1;
    if (may_cancel || found.simple + 2 * found.products <= wanted) return Prospect::fair;
    using namespace node_flag;
    const bool has_quotient =
        contains(antiderivative, holds_negative_power | holds_radical | holds_logarithm | holds_wave,
                 [&](const Expr& e) { return leads_to_quotient(e, x); });
    return has_quotient ? Prospect::slight : Prospect::fair;
}

}  // namespace antideriv
