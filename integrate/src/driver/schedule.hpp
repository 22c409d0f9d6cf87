#pragma once

#include <string_view>

#include "method/integrator.hpp"

namespace antideriv {

struct Situation;

/// A row of the schedule.
struct Method {
    /// As results and steps print it.
    std::string_view name;
    Apply* apply;
    /// The integrand must have one of these features, unless this is zero.
    Features needs;
    /// The integrand must have no feature beyond these.
    Features allows;
    /// The rules by which the method is skipped, as a set of bits.
    unsigned unless = 0;
    /// The work that it may spend, if that is limited.
    long (*allowance)(const Situation&) = nullptr;
    /// What Integrator::integrate_in_lower_class() does for it.
    MaybeExpr (*lowering)(const Expr& f, const Expr& x, Integrator& integrator) = nullptr;

    bool fits(Features features) const { return (needs == 0 || (features & needs) != 0) && (features & ~allows) == 0; }
};
using Methods = std::span<const Method>;

/// An integrand, and how the integrator came to it.
struct Situation {
    Integrand integrand;
    /// The methods in progress, the outermost first. There are none for the user's own integrand and its terms.
    const std::vector<const Method*>& callers;
    /// What is_settled() said, once it has been asked.
    std::optional<bool> settled;
};

/// All the methods, in groups, in the order in which they are tried.
std::span<const Methods> schedule();
/// The group that also sees the user's sum before it is split into terms.
Methods opening_methods();

/// Whether no rule says to skip a method whose features fit.
bool is_worth_trying(const Method& method, Situation& situation);

/// The work for proving, when all methods have failed, that f has no elementary integral.
long allowance_for_proof(const Expr& f);

/// The result of `solve`. Throws a limit Error if f has a huge exponent and does not yield quickly.
Result within_cap_on_exponents(const Expr& f, FunctionRef<Result()> solve);

/// Risch's answer, if that is elementary and real where `answer` has special functions or a needless %i, or if
/// it is much shorter than `tidied`, the tidy form of `answer`.
MaybeExpr plainer_answer(const Expr& answer, const Expr& tidied, const Expr& f, const Expr& x, const Context& context);

}  // namespace antideriv
