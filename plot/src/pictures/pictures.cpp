#include "pictures/pictures.hpp"

#include "context/budget.hpp"
#include "integrals/integrals.hpp"
#include "sampling/evaluator.hpp"
#include "solutions/figures.hpp"

namespace antideriv::plot {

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
    if (problem.size() == 2) return to_svg(antiderivative_figure(problem[0], problem[1], result, view, context));
    Figure figure = area_figure({problem[0], problem[1], problem[2], problem[3]}, result, view, context);
    if (options.principal_value) figure.title = "The principal value of " + figure.title;
    return to_svg(figure);
}

std::string ode_picture(const OdeProblem& problem, const OdeOptions& options, const Result& result, const View& view,
                        const Context& context) {
    const BudgetScope budget(context);
    const Study study = study_of(problem, options, result, context);
    return to_svg(has_portrait(study) ? portrait_figure(study, view) : solutions_figure(study, view));
}

}  // namespace antideriv::plot
