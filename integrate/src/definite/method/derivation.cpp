#include "definite/method/derivation.hpp"

#include <algorithm>

#include "antideriv/io.hpp"
#include "context/budget.hpp"
#include "context/work_done.hpp"
#include "logic/conditions.hpp"
#include "presentation/values.hpp"

namespace antideriv {

namespace {

/// a/b > 0 as a*b > 0.
Expr without_divisors(const Expr& condition, const Context& context) {
    if (!condition.is(Fn::greater) || !condition[1].is_zero()) return condition;
    const auto [above, below] = split_quotient(condition[0]);
    return is_real(below, context) ? call(Fn::greater, {above * below, 0}) : condition;
}

}  // namespace

bool Derivation::require(const Expr& condition) {
    for (const Expr& given : conjuncts(condition)) {
        const Expr part = without_divisors(given, context_);
        if (decide(part, context_) == true) continue;
        std::optional<Context> narrowed = assuming(context_, part);
        if (!narrowed) return false;
        context_ = *std::move(narrowed);
        add_new(found_.conditions, part);
    }
    return true;
}

void Derivation::take_for_granted(const Expr& condition) {
    context_ = assuming(context_, condition).value_or(context_);
    given_ = assuming(given_, condition).value_or(given_);
}

void Derivation::note(const std::string& caveat) {
    if (std::ranges::count(found_.notes, caveat) == 0) found_.notes.push_back(caveat);
}

void Derivation::credit(std::string_view method) {
    if (found_.method.empty()) found_.method = method;
}

MaybeExpr Derivation::take(const Result& part) {
    found_.dropped += part.dropped;
    if (!part.answer || is_only_numeric(part)) {
        failure_ = part;
        return std::nullopt;
    }
    if (!require(all_of(part.conditions))) return fail("the conditions of the parts contradict each other");
    // Where a part diverges, another may too, and their sum converge.
    for (const std::string& caveat : part.notes) {
        if (!caveat.starts_with(divergence_note)) note(caveat);
    }
    credit(part.method);
    if (part.check == Check::numeric) rely_on_numbers();
    if (part.check == Check::none) rely_on_rules();
    found_.steps.insert(found_.steps.end(), part.steps.begin(), part.steps.end());
    return part.answer;
}

MaybeExpr Derivation::integral(const Definite& part) {
    if (part.f.is_zero()) return 0;
    return take(integrate(part.f, part.x, part.low, part.high, context_, options_));
}

std::nullopt_t Derivation::fail(std::string message) {
    failure_ = {.message = std::move(message)};
    return std::nullopt;
}

MaybeExpr Derivation::tentatively(FunctionRef<MaybeExpr()> action) {
    const Context context = context_;
    Result found = found_;
    if (MaybeExpr value = attempt(action)) return value;
    // A failure is one under the conditions so far.
    for (const Expr& condition : Operands(found_.conditions).subspan(found.conditions.size()))
        add_new(failure_.conditions, condition);
    found.dropped = found_.dropped;
    found_ = std::move(found);
    context_ = context;
    return std::nullopt;
}

MaybeExpr Derivation::hastily(FunctionRef<MaybeExpr()> action) {
    constexpr long hasty_work = 20'000'000;
    const std::int64_t start = work_done();
    MaybeExpr value = tentatively([&] {
        const WorkLimit limit(hasty_work);
        return action();
    });
    if (!value && work_done() - start > hasty_work)
        failure_ = {.status = Status::limit, .message = "the limit of work for one method was reached"};
    return value;
}

Result Derivation::result(const MaybeExpr& value) const {
    Result result = value ? found_ : failure_;
    Exprs conditions = found_.conditions;
    if (value) {
        result.answer = value;
        if (is_constant(*value) && !contains(*value, Fn::user)) result.decimal = decimal_value(*value, options_.digits);
    } else {
        conditions.insert(conditions.end(), failure_.conditions.begin(), failure_.conditions.end());
        result.dropped = found_.dropped;
        result.partial.reset();
    }
    const bool is_claim = result.status == Status::solved || result.status == Status::divergent;
    result.conditions = is_claim ? conjuncts(simplify_condition(all_of(conditions), given_)) : Exprs{};
    return result;
}

Definite increased_by(const Definite& integral, const Expr& constant) {
    const auto& [f, x, low, high] = integral;
    const int from = infinite_sign(low);
    const int to = infinite_sign(high);
    const Expr density = from != 0 && to != 0 ? to * exp(-x * x) / sqrt(constants::pi())
                         : to != 0            ? to * exp(to * (low - x))
                         : from != 0          ? -from * exp(from * (high - x))
                                              : 1 / (high - low);
    return {f + constant * density, x, low, high};
}

}  // namespace antideriv
