// The verdict on the value of a definite integral: against our own closed form, or else against quadrature.
#include "antideriv/integrate.hpp"
#include "antideriv/io.hpp"
#include "context/budget.hpp"
#include "definite/check/confirm.hpp"
#include "logic/assumptions.hpp"
#include "presentation/values.hpp"
#include "real_line/approach.hpp"
#include "support/required.hpp"
#include "verdict/identity.hpp"

namespace antideriv {
namespace {

CheckResult against_closed_form(const Expr& answer, const Result& own, const Expr& x, Context context) {
    std::string conditions;
    for (const Expr& condition : own.conditions) {
        context = assuming(context, condition).value_or(context);
        conditions += (conditions.empty() ? "" : " and ") + to_string(condition);
    }
    CheckResult result = judge({answer, required(own.answer), "the answer", "the integral", x}, context);
    // The closed form itself rests on quadrature.
    if (result.check == Check::exact) result.check = own.check;
    if (!conditions.empty()) result.notes.push_back("the answer was compared where " + conditions);
    return result;
}

/// Quadrature has too few digits, and too few samples, to call an answer right.
CheckResult against_quadrature(const Expr& answer, const Definite& integral, const Context& context) {
    bool agrees = false;
    for (const Replacements& sample :
         parameter_samples(list(Exprs{integral.f, integral.low, integral.high, answer}), integral.x, context)) {
        Definite numeric = integral.with(sample);
        const int order = compare_points(numeric.low, numeric.high, {}).value_or(0);
        if (order > 0) numeric = {-numeric.f, numeric.x, numeric.high, numeric.low};
        const Expr value = substitute(answer, sample);
        const Confirmation seen = order == 0 ? Confirmation{} : confirm_value(numeric, value, {});
        agrees = agrees || seen.verdict == Confirmation::Verdict::confirmed;
        if (seen.verdict != Confirmation::Verdict::refuted) continue;
        const Result area = integrate(numeric.f, numeric.x, numeric.low, numeric.high, context);
        // A mere estimate refutes nothing.
        if (area.decimal.empty() || area.check == Check::none) continue;
        CheckResult result{.verdict = CheckResult::Verdict::wrong,
                           .found = decimal_value(value, IntegrateOptions{}.digits),
                           .expected = area.decimal};
        for (const auto& [symbol, number] : sample) {
            result.message += (result.point.empty() ? "at " : "and ") + to_string(equation(symbol, number)) + " ";
            result.point.push_back(equation(symbol, number));
        }
        result.message += "the answer is " + result.found + ", and the integral is " + result.expected;
        return result;
    }
    return {.message = agrees ? "the answer agrees with quadrature, but no closed form was found to compare it with"
                              : "the integral could not be evaluated"};
}

}  // namespace

CheckResult check_integral(const Expr& answer, const Expr& f, const Expr& x, const Expr& low, const Expr& high,
                           const Context& context) {
    if (has_items(answer)) throw Error(Error::Cause::input, "the answer is a list or a relation");
    return within_limits(context, [&]() -> CheckResult {
        const Result own = integrate(f, x, low, high, context);
        if (is_infinite(answer) && own.status == Status::divergent)
            return {.message = own.message + ", but whether it tends to the answer is not examined"};
        if (own.status == Status::divergent && own.conditions.empty())
            return {.verdict = CheckResult::Verdict::wrong, .message = own.message};
        const bool has_closed_form = own.answer && !contains(*own.answer, Fn::integral);
        if (is_infinite(answer) && has_closed_form)
            return {.verdict = CheckResult::Verdict::wrong, .message = "the integral is " + to_string(*own.answer)};
        return has_closed_form ? against_closed_form(answer, own, x, context)
                               : against_quadrature(answer, {f, x, low, high}, context);
    });
}

}  // namespace antideriv
