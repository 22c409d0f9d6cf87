// The integrand with its antiderivative.
#include "antideriv/io.hpp"
#include "context/budget.hpp"
#include "integrals/integrals.hpp"
#include "integrals/integrand.hpp"
#include "logic/cases.hpp"
#include "sampling/evaluator.hpp"
#include "sampling/parameters.hpp"
#include "sampling/strokes.hpp"
#include "sampling/track.hpp"
#include "support/format.hpp"

namespace antideriv::plot {
namespace {

/// A formula that takes more for its heights is too slow to draw.
constexpr long work_for_heights = 10'000'000;
/// A curve that would get less of the frame's height gets a panel of its own.
constexpr double least_share_of_height = 0.12;

struct Curve {
    std::string label;
    Graph graph;
    Range heights;
};

/// The graph where the other one has values.
Graph where_defined(Graph graph, const Graph& other) {
    graph.at = [at = graph.at, mask = other.at](double x) { return std::isnan(mask(x)) ? no_value : at(x); };
    graph.landmarks.points.insert(graph.landmarks.points.end(), other.landmarks.points.begin(),
                                  other.landmarks.points.end());
    return graph;
}

/// The graph of 1 where the assumptions and the conditions on x hold.
Graph allowed_points(const Expr& x, const Result& result, const Replacements& values, const Context& context) {
    Exprs conditions = assumed_conditions(context);
    conditions.insert(conditions.end(), result.conditions.begin(), result.conditions.end());
    for (Expr& condition : conditions) condition = substitute(condition, values);
    std::erase_if(conditions, [&](const Expr& e) { return symbols_of(e) != Exprs{x} || part_without_value(e); });
    if (conditions.empty()) return {[](double) { return 1.0; }};
    return graph_of(piecewise(std::vector<Case>{{1, all_of(conditions)}}), x);
}

/// The natural range, less the ends at which the graph has no values. Empty if it has none, even further out.
Range range_with_values(const Graph& graph) {
    Range range = graph.landmarks.natural_range();
    for (int widening = 0; widening < 3; ++widening, range = range.padded(2)) {
        const Range support = support_of(graph, range);
        if (support.is_empty()) continue;
        // A half line that begins at the last landmark needs more room.
        if (support.width() < range.width() / 3 && (support.low == range.low) != (support.high == range.high))
            return support_of(graph, range.padded(0.7)).padded(0.06);
        return overlap(range, support.padded(0.08));
    }
    return {};
}

/// Where the integrand is real, the imaginary part of an antiderivative is locally constant.
Curve formula_curve(const Expr& antiderivative, const Expr& x, const Graph& integrand, Range range) {
    const Graph graph = where_defined(part_of(antiderivative, x), integrand);
    const Evaluator value(antiderivative, {x});
    const bool is_complex = std::ranges::any_of(spread_over(range, 24), [&](double t) {
        return !std::isnan(integrand.at(t)) && value.complex_at(std::span(&t, 1)).imag() != 0;
    });
    return {(is_complex ? "real part of the antiderivative " : "antiderivative ") + to_string(antiderivative), graph,
            heights_of(graph, range)};
}

/// The integral from a round point, as far as the nearest singular points.
std::optional<Curve> numeric_curve(const Expr& f, const Expr& x, Range range) {
    const Expr y = dummy_symbol({f, x});
    const odes::FirstOrderForm flow{x, {y}, {cases_as_steps(f)}, {y}};
    const double unit = std::pow(10.0, std::floor(std::log10(range.width() / 3)));
    for (const double near : {range.nearest_to(0), range.at(0.7), range.at(0.3)}) {
        const double start = std::round(near / unit) * unit + 0.0;
        const Track track(flow, {start, {0}}, range);
        if (track.extent().width() < range.width() / 20) continue;
        const Graph graph = track.graph(0);
        return Curve{fmt::format("integral from {:.10g}, by numerical steps", start), graph, heights_of(graph, range)};
    }
    return std::nullopt;
}

bool dwarfs(Range all, Range own) {
    return own.is_wide() && axis_for(own).width() < least_share_of_height * all.width();
}

}  // namespace

Figure antiderivative_figure(const Expr& f, const Expr& x, const Result& result, const View& view,
                             const Context& context) {
    const Expr both = list(Exprs{drawable(f), result.answer.value_or(0)});
    Exprs parameters = symbols_of(both);
    std::erase(parameters, x);
    const Replacements values = sample_values(
        parameters, Exprs{x}, result.conditions, context,
        [&](const auto& sample) { return !range_with_values(graph_of(substitute(both, sample)[0], x)).is_empty(); });
    const Expr sampled = substitute(both, values);
    const Graph allowed = allowed_points(x, result, values, context);
    const auto restricted = [&](const Graph& graph) {
        Graph part = where_defined(graph, allowed);
        part.landmarks.merge(allowed.landmarks);
        return part;
    };

    Graph integrand = restricted(graph_of(sampled[0], x));
    const auto range_of = [&] { return view.x ? *view.x : range_with_values(integrand); };
    Range range = range_of();
    const bool is_real = !support_of(integrand, range).is_empty();
    if (!is_real) {
        integrand = restricted(part_of(sampled[0], x));
        range = range_of();
    }
    const Range heights = heights_of(integrand, range);
    if (heights.is_empty()) throw Error(Error::Cause::input, "no values of the integrand were found in the range");

    std::optional<Curve> integral;
    if (result.answer && !part_without_value(sampled[1])) {
        integral =
            attempt(work_for_heights, [&] { return std::optional(formula_curve(sampled[1], x, integrand, range)); });
    }
    if (!integral || integral->heights.is_empty())
        integral = is_real ? attempt([&] { return numeric_curve(sampled[0], x, range); }) : std::nullopt;

    Figure figure{integral_text(f, x), result.answer ? "= " + to_string(*result.answer) : to_string(result.status),
                  range, to_string(x), has_period_in_pi(sampled[0], x)};
    const Range all = hull(heights, integral ? integral->heights : Range{});
    const bool is_stacked = !view.y && integral && (dwarfs(all, heights) || dwarfs(all, integral->heights));
    const auto add = [&](const std::string& label, const Graph& graph, Look look, Colour colour) {
        Panel& panel = figure.panels.back();
        panel.layers.push_back({label, look, colour, strokes_of(graph, {range, panel.y})});
    };
    figure.panels.push_back(
        {view.y.value_or(axis_for(is_stacked ? heights : all)), is_stacked ? "integrand" : "value"});
    add((is_real ? "integrand " : "real part of the integrand ") + to_string(sampled[0]), integrand, Look::bold, blue);
    if (is_stacked) figure.panels.push_back({axis_for(integral->heights), "antiderivative"});
    if (integral)
        add(integral->label, integral->graph, sampled[0] == sampled[1] ? Look::dashed : Look::bold, vermilion);
    add_notes(figure, f, values);
    return figure;
}

}  // namespace antideriv::plot
