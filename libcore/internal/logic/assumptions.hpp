#pragma once

#include "antideriv/context.hpp"
#include "expr/tree.hpp"

// What is proved of an expression's value, given that symbols are real and that the context's assumptions hold.
// Each claim is about the points where the expression is defined.
namespace antideriv {

/// The set of signs that a value may have, as bits. All but `unknown` say that the value is real.
enum class Sign : unsigned {
    negative = 1,
    zero = 2,
    nonpositive = 3,
    positive = 4,
    nonzero = 5,
    nonnegative = 6,
    real = 7,
    unknown = 15,
};

Sign sign_of(const Expr& e, const Context& context);

/// Whether every sign in `sign` is in `claim`.
inline bool implies(Sign sign, Sign claim) {
    return (static_cast<unsigned>(sign) & ~static_cast<unsigned>(claim)) == 0;
}
inline bool is_real(const Expr& e, const Context& context) { return sign_of(e, context) != Sign::unknown; }
inline bool is_positive(const Expr& e, const Context& context) { return sign_of(e, context) == Sign::positive; }
inline bool is_negative(const Expr& e, const Context& context) { return sign_of(e, context) == Sign::negative; }
inline bool is_nonnegative(const Expr& e, const Context& context) {
    return implies(sign_of(e, context), Sign::nonnegative);
}
inline bool is_nonpositive(const Expr& e, const Context& context) {
    return implies(sign_of(e, context), Sign::nonpositive);
}

/// The truth of a condition such as a < b, if it can be proved or refuted.
std::optional<bool> decide(const Expr& condition, const Context& context);

/// Whether `e` is an integer, by its form and by what was declared of its symbols.
bool is_integer_valued(const Expr& e, const Context& context);

/// The relations given to Context::assume(), in order, each as `u > 0`, `u >= 0`, `u = 0` or `u != 0`.
Operands assumed_relations(const Context& context);
/// Those relations, and then the other assumptions: alternatives, integer(u) and noninteger(u).
Exprs assumed_conditions(const Context& context);
/// The context with one more assumption; empty if that is proved to contradict it.
std::optional<Context> assuming(Context context, const Expr& condition);
/// Whether no assumption is proved false when numbers are put for symbols.
bool admits(const Context& context, const Replacements& point);
/// Withdraws an assumption; false if it was not made.
bool forget(Context& context, const Expr& relation);

}  // namespace antideriv
