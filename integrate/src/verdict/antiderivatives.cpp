// The verdict on an antiderivative: its derivative, and its jumps.
#include <algorithm>

#include "antideriv/algebra.hpp"
#include "antideriv/io.hpp"
#include "cells/cells.hpp"
#include "context/budget.hpp"
#include "cre/polynomial.hpp"
#include "definitions/gradients.hpp"
#include "expr/function_info.hpp"
#include "logic/assumptions.hpp"
#include "method/allowances.hpp"
#include "presentation/jump_finder.hpp"
#include "presentation/jump_sources.hpp"
#include "verdict/identity.hpp"

namespace antideriv {
namespace {

std::vector<std::string> notes_on_jumps(const Expr& answer, const Expr& f, const Expr& x, const Context& context) {
    const std::vector<Replacements> samples = parameter_samples(list(Exprs{f, answer}), x, context);
    const JumpFinder jumps(answer, f, x, samples, context);
    std::string places;
    for (const Expr& point : jumps.isolated) places += (places.empty() ? "" : ", ") + to_string(point);
    const auto count = static_cast<long>(jumps.periodic.size());
    bool is_even = count > 1;
    for (long k = 1; k < count; ++k)
        is_even = is_even && multiply_out(count * (jumps.periodic[k] - jumps.periodic[k - 1])) == jumps.period;
    const Expr stride = symbol("k") * (is_even ? jumps.period / count : jumps.period);
    for (const Expr& point : is_even ? Exprs{jumps.periodic.back()} : jumps.periodic)
        places += (places.empty() ? "" : ", ") + to_string(point) + " + " + to_string(stride);
    if (!places.empty())
        return {"the answer jumps at " + to_string(x) + " = " + places + ", although the integrand is bounded there"};
    if (!jumps.breaks.unlocated.empty()) return {"not every point at which the answer may jump was examined"};
    return {};
}

/// Where the square roots and the logarithms of f are real.
Context on_real_domain(const Expr& f, Context context) {
    for (const Expr& e : collect(f, [](const Expr& part) {
             return part.is(Fn::log) ||
                    (part.is_power() && !part.exponent().is_integer() && (2 * part.exponent()).is_integer());
         })) {
        if (!is_constant(e[0]) && is_real(e[0], context))
            context = assuming(context, call(Fn::greater, {e[0], 0})).value_or(context);
    }
    return context;
}

/// What has no value at the point is a break there, like what is zero. What is too large to write down is unknown.
ZeroTest test_at(const Expr& u, const Expr& x, const Expr& point, const Context& context) {
    try {
        return zero_test(substitute(u, x, point), context);
    } catch (const Error& error) {
        rethrow_unless_recoverable(error);
        return error.cause() == Error::Cause::undefined ? ZeroTest::zero : ZeroTest::unknown;
    }
}

}  // namespace

MaybeExpr needless_step(const Expr& answer, const Expr& f, const Expr& x, const Context& context) {
    for (const Expr& step : collect(answer, [](const Expr& e) { return e.is(Fn::signum) || e.is(Fn::unit_step); })) {
        const auto line = as_linear(step[0], x);
        if (!line) continue;
        const Expr point = -line->constant / line->slope;
        if (!is_real(point, context) || !admits(context, {{x, point}})) continue;
        const Expr above = substitute(answer, step, 1);
        const Expr below = substitute(answer, step, step.is(Fn::signum) ? -1 : 0);
        Exprs needed = switches_of(list(Exprs{above, below, f}));
        needed.push_back(above - below);
        std::vector<ZeroTest> tests;
        for (const Expr& u : needed) tests.push_back(test_at(u, x, point, context));
        if (std::ranges::count(tests, ZeroTest::zero) > 0) continue;
        if (std::ranges::count(tests, ZeroTest::nonzero) == std::ssize(tests)) return point;
        throw Error(Error::Cause::limit, "a step may make the answer jump at " + to_string(equation(x, point)));
    }
    return std::nullopt;
}

CheckResult check_integral(const Expr& answer, const Expr& f, const Expr& x, const Context& context,
                           const CheckOptions& options) {
    if (!x.is_symbol()) throw Error(Error::Cause::input, "the variable of integration must be a symbol");
    if (has_items(f) || has_items(answer))
        throw Error(Error::Cause::input, "the answer or the integrand is a list or a relation");
    return within_limits(context, [&]() -> CheckResult {
        if (contains(answer,
                     [&](const Expr& e) { return e.is(Fn::integral) && e.operands().size() == 2 && e[1] == x; }))
            return {.message = "the answer holds an unevaluated integral"};
        Claim claim{answer, f, "the derivative", "the integrand", x, true, options.real};
        if (has_gradients(context)) {
            claim.found = apply_gradients(diff(answer, x), context);
            claim.expected = apply_gradients(f, context);
            claim.differentiate = false;
        }
        CheckResult result = judge(claim, options.real ? on_real_domain(f, context) : context);
        if (result.verdict != CheckResult::Verdict::right) return result;
        if (const MaybeExpr point = needless_step(answer, f, x, context)) {
            return {.verdict = CheckResult::Verdict::wrong,
                    .message = "a step makes the answer jump at " + to_string(equation(x, *point)) +
                               ", where the integrand is smooth",
                    .point = {equation(x, *point)}};
        }
        if (contains(f, Fn::user) || jump_sources(answer, x).empty()) return result;
        const auto notes =
            attempt(work_for_jumps, [&] { return std::optional(notes_on_jumps(answer, f, x, context)); });
        for (const std::string& note : notes.value_or(std::vector<std::string>{"the answer may jump"}))
            result.notes.push_back(note);
        return result;
    });
}

}  // namespace antideriv
