#include "textbook/textbook.hpp"

#include <algorithm>

#include "context/budget.hpp"
#include "context/guarded.hpp"
#include "expr/function_info.hpp"
#include "logic/assumptions.hpp"
#include "textbook/algebra/letters.hpp"
#include "textbook/writing/writing.hpp"

namespace antideriv::textbook {
namespace {

constexpr long work_for_a_derivation = 8'000'000;
constexpr std::size_t most_steps = 80;

thread_local bool is_solving = false;

bool is_beyond_a_course(const Expr& e) {
    if (is_complex_unit(e) || e.is(Fn::user) || e.is(Fn::integral)) return true;
    return e.is_call() && function_info(e.function()).function_class > FunctionClass::elementary;
}

std::vector<Step> derivation(Operands problem, bool is_principal_value, const Result& result, const Context& context) {
    const Expr& f = problem[0];
    const Expr& x = problem[1];
    const bool has_equation =
        std::ranges::any_of(assumed_relations(context), [](const Expr& e) { return e.is(Fn::equal); });
    const bool is_elementary =
        result.answer ? !contains(*result.answer, is_beyond_a_course) : result.status == Status::divergent;
    if (!is_elementary || has_equation || contains(f, is_beyond_a_course) || !free_of(f, differential(x))) return {};
    if (problem.size() == 2) return indefinite_steps(f, x, context);
    const Expr outside = list(Exprs{problem[2], problem[3], list(assumed_conditions(context))});
    return free_of(outside, x) ? definite_steps({f, x, problem[2], problem[3]}, is_principal_value, result, context)
                               : std::vector<Step>{};
}

}  // namespace

Result explained(std::initializer_list<Expr> problem, const IntegrateOptions& options, const Context& context,
                 FunctionRef<Result()> solve) {
    if (!options.steps || is_solving) return guarded(context, solve);
    struct Solving {
        Solving() { is_solving = true; }
        ~Solving() { is_solving = false; }
    };
    const Solving solving;
    // Both share one deadline. If it passes during the derivation, the engines' steps stay.
    const BudgetScope budget(context);
    Result result = guarded(context, solve);
    Result derived = guarded(context, [&] {
        const WorkLimit limit(work_for_a_derivation);
        return Result{.steps = derivation({problem.begin(), problem.size()}, options.principal_value, result, context)};
    });
    if (!derived.steps.empty() && derived.steps.size() <= most_steps) result.steps = std::move(derived.steps);
    return result;
}

}  // namespace antideriv::textbook
