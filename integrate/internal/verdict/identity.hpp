#pragma once

#include "antideriv/check.hpp"
#include "expr/tree.hpp"

namespace antideriv {

/// The claim that two formulas are equal, for all real values of their symbols.
struct Claim {
    Expr found;
    Expr expected;
    /// What the two are called in a message, as "the derivative".
    std::string_view found_name;
    std::string_view expected_name;
    /// The symbol that a message names first.
    Expr x;
    /// Whether the claim is about the derivative of `found` by x.
    bool differentiate = false;
    /// Whether it is made only where `expected` is real.
    bool only_where_real = false;
};

/// Right if the claim is proved, or if it holds to 180 digits at a point in each cell. Wrong if it fails at a point.
CheckResult judge(const Claim& claim, const Context& context);

/// A point where a step in the answer makes it jump, and where nothing else in either formula happens.
/// Throws a limit Error if that cannot be decided.
MaybeExpr needless_step(const Expr& answer, const Expr& f, const Expr& x, const Context& context);

/// What the action gives, or an undecided verdict if it meets a limit.
CheckResult within_limits(const Context& context, FunctionRef<CheckResult()> action);

}  // namespace antideriv
