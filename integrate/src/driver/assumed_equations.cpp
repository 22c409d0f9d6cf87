#include "driver/assumed_equations.hpp"

#include <algorithm>

#include "antideriv/algebra.hpp"
#include "antideriv/io.hpp"
#include "context/budget.hpp"
#include "cre/polynomial.hpp"
#include "logic/cases.hpp"
#include "presentation/presentation.hpp"

namespace antideriv {
namespace {

/// The u of each assumed u = 0.
Exprs assumed_zeros(const Context& context) {
    Exprs zeros;
    for (const Expr& relation : assumed_relations(context)) {
        if (relation.is(Fn::equal)) zeros.push_back(relation[0]);
    }
    return zeros;
}

/// The symbols of the equation u = 0 that occur neither in f nor in another assumption.
Exprs own_symbols(const Expr& u, const Expr& f, const Context& context) {
    Exprs symbols = symbols_of(u);
    std::erase_if(symbols, [&](const Expr& s) {
        const auto mentions = [&](const Expr& condition) { return !free_of(condition, s); };
        return mentions(f) || std::ranges::count_if(assumed_conditions(context), mentions) != 1;
    });
    return symbols;
}

/// Whether the equations may relate the parameters of f. One that is linear in a symbol of its own can be met by that
/// symbol. Others may not: c^2 + (a - b)^2 = 0 makes a and b equal.
bool is_bound_by(const Exprs& zeros, const Expr& f, const Context& context) {
    return std::ranges::any_of(zeros, [&](const Expr& u) {
        return std::ranges::none_of(own_symbols(u, f, context),
                                    [&](const Expr& s) { return as_linear(u, s).has_value(); });
    });
}

/// The integral once the equations have been solved as far as they can be.
Result solve_reduced(const Expr& f, const Expr& x, const Context& context, GenericSolver solve) {
    const Elimination assumed = solve_assumed_equations(context, {&x, 1});
    const Expr reduced = substitute(f, assumed.values);
    Exprs unsolved;
    for (const Expr& zero : assumed_zeros(context)) {
        const Expr u = substitute(zero, assumed.values);
        if (free_of(u, x) && !is_rationally_zero(u)) unsolved.push_back(u);
    }
    Result result = solve(with_assumed_values(reduced, context), context, unsolved);
    // What the solutions of the equations divide by matters only if they were used.
    if (reduced != f) {
        result.conditions.insert(result.conditions.end(), assumed.conditions.begin(), assumed.conditions.end());
    }
    if (result.status == Status::nonelementary && is_bound_by(unsolved, reduced, context)) {
        result.status = Status::unsolved;
        result.message = "no method applies";
    }
    return result;
}

/// Whether an answer has a value, and can meet its conditions, where the context's equations hold.
bool holds_in(const Context& context, const Result& result, const Expr& x) {
    const Replacements values = solve_assumed_equations(context, {&x, 1}).values;
    const auto fails = [&](const Expr& condition) {
        return !condition.is(Fn::not_equal) || is_rationally_zero(substitute(condition[0], values));
    };
    return attempt([&] {
        return result.answer && free_of(substitute(*result.answer, values), constants::infinity()) &&
               std::ranges::none_of(result.conditions, fails);
    });
}

struct Branch {
    Expr condition;
    Context context;
};
using Branches = std::vector<Branch>;

/// The branches that the context allows.
Branches branches_for(const Exprs& conditions, const Context& context) {
    Branches branches;
    for (const Expr& condition : conditions) {
        if (const auto narrowed = assuming(context, condition)) branches.push_back({condition, *narrowed});
    }
    return branches;
}

/// The ways in which u can vanish: by each of its factors, or else by each sign of a symbol that can then be solved
/// for.
Branches branches_of(const Expr& u, const Expr& x, Context context) {
    Exprs equations;
    for (const Expr& part : vanishing_factors(factor(u))) {
        if (!is_constant(part)) equations.push_back(call(Fn::equal, {part, 0}));
    }
    if (equations.size() > 1) {
        forget(context, call(Fn::equal, {u, 0}));
        return branches_for(equations, context);
    }
    const auto solved = [&](const Context& c) { return solve_assumed_equations(c, {&x, 1}).values.size(); };
    const Exprs symbols = symbols_of(u);
    for (const Expr& s : Exprs(symbols.rbegin(), symbols.rend())) {
        Branches signs = branches_for({call(Fn::greater_equal, {s, 0}), call(Fn::less, {s, 0})}, context);
        if (signs.size() == 2 && solved(signs[0].context) > solved(context)) return signs;
    }
    return {};
}

Result by_branches(const Branches& branches, const Expr& f, const Expr& x, GenericSolver solve) {
    Result whole{.status = Status::solved, .check = Check::exact};
    std::vector<Case> cases;
    for (const auto& [condition, context] : branches) {
        Result part = solve_reduced(f, x, context, solve);
        if (!part.answer || part.interval) {
            const Status status = part.status == Status::limit ? Status::limit : Status::unsolved;
            return {.status = status, .message = "there is no answer for the case " + to_string(condition)};
        }
        part.conditions.insert(part.conditions.begin(), condition);
        cases.push_back({*part.answer, all_of(part.conditions)});
        if (part.check != Check::exact) whole.check = part.check;
        if (whole.method.empty()) whole.method = part.method;
        whole.dropped += part.dropped;
        whole.steps.insert(whole.steps.end(), part.steps.begin(), part.steps.end());
        for (const std::string& note : part.notes) {
            if (std::ranges::count(whole.notes, note) == 0) whole.notes.push_back(note);
        }
    }
    whole.answer = simplify_cases(piecewise(cases));
    return whole;
}

}  // namespace

Result with_equations_used(const Expr& f, const Expr& x, const Context& context, GenericSolver solve) {
    const Exprs zeros = assumed_zeros(context);
    // Solving these would bring foreign symbols into f, so an answer that needs no equation is preferred.
    if (std::ranges::none_of(zeros, [&](const Expr& u) { return own_symbols(u, f, context).empty(); })) {
        Result plain = solve(f, context, {});
        if (plain.answer || !is_bound_by(zeros, f, context)) return plain;
    }
    Result generic = solve_reduced(f, x, context, solve);
    for (const Expr& u : zeros) {
        const Branches branches = free_of(u, x) ? branches_of(u, x, context) : Branches{};
        const auto is_covered = [&](const Branch& branch) { return holds_in(branch.context, generic, x); };
        if (std::ranges::all_of(branches, is_covered)) continue;
        Result result = by_branches(branches, f, x, solve);
        if (result.answer || generic.answer) return result;
    }
    return generic;
}

}  // namespace antideriv
