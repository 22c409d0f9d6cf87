#include "pictures/pictures.hpp"

#include "context/budget.hpp"
#include "integrals/integrals.hpp"
#include "logic/conditions.hpp"
#include "sampling/evaluator.hpp"
#include "solutions/figures.hpp"

namespace antideriv::plot {
namespace {

/// A picture travels without the printed answer, and so repeats its conditions.
std::string svg_with_conditions(Figure figure, const Result& result) {
    if (!result.conditions.empty()) figure.subtitle += ", provided that " + to_string(all_of(result.conditions));
    return to_svg(figure);
}

}  // namespace

Range range_between(const Expr& low, const Expr& high) {
    constexpr double farthest_end = 1e200;
    const Range range{real_value(low), real_value(high)};
    const auto refuse = [&](const char* why) {
        throw Error(Error::Cause::input, "the range from " + to_string(low) + " to " + to_string(high) + why);
    };
    if (!(std::abs(range.low) < farthest_end && std::abs(range.high) < farthest_end))
        refuse(" needs real numbers below 10^200 in size");
    if (!range.is_wide()) refuse(range.low < range.high ? " is too narrow" : " must rise");
    return range;
}

std::string integral_picture(std::span<const Expr> problem, const IntegrateOptions& options, const Result& result,
                             const View& view, const Context& context) {
    const BudgetScope budget(context);
    if (problem.size() == 2)
        return svg_with_conditions(antiderivative_figure(problem[0], problem[1], result, view, context), result);
    Figure figure = area_figure({problem[0], problem[1], problem[2], problem[3]}, result, view, context);
    if (options.principal_value) figure.title = "The principal value of " + figure.title;
    return svg_with_conditions(std::move(figure), result);
}

std::string ode_picture(const OdeProblem& problem, const OdeOptions& options, const Result& result, const View& view,
                        const Context& context) {
    const BudgetScope budget(context);
    const Study study = study_of(problem, options, result, context);
    return svg_with_conditions(has_portrait(study) ? portrait_figure(study, view) : solutions_figure(study, view),
                               result);
}

}  // namespace antideriv::plot
