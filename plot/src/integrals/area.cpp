// The signed area of a definite integral.
#include "antideriv/io.hpp"
#include "context/budget.hpp"
#include "integrals/integrals.hpp"
#include "integrals/integrand.hpp"
#include "sampling/evaluator.hpp"
#include "sampling/parameters.hpp"
#include "sampling/strokes.hpp"
#include "support/format.hpp"

namespace antideriv::plot {
namespace {

constexpr double farthest_limit = 1e200;
/// As shares of the greatest height: a tail is followed until it is below the first, and cut where below the second.
constexpr double low_tail = 0.08;
constexpr double unseen_tail = 0.004;

double greatest_size(const Graph& graph, Range range) {
    double size = 0;
    for (const double x : spread_over(range, 40)) size = std::max(size, std::abs(graph.at(x)));
    return size;
}

/// How far to follow the graph from `start` towards an infinite limit, given a first guess with the sign of that.
double tail_length(const Graph& graph, double start, double way, bool converges) {
    const auto part = [&](double from, double to) {
        return Range{start + std::min(from * way, to * way), start + std::max(from * way, to * way)};
    };
    const Range heights = heights_of(graph, part(0, 1), Ends::shown);
    const double peak = std::max(-heights.low, heights.high);
    if (!(peak > 0)) return way;
    double size = greatest_size(graph, part(0.8, 1));
    for (int turn = 0; turn < 3 && converges && size > low_tail * peak; ++turn) {
        const double further = greatest_size(graph, part(1.2, 1.5));
        if (further > 0.9 * size) break;
        size = further;
        way *= 1.5;
    }
    for (int turn = 0; turn < 30 && greatest_size(graph, part(0.5, 1)) < unseen_tail * peak; ++turn) way *= 0.75;
    return way;
}

/// The part of the interval that the picture shows.
Range shown_part(const Graph& graph, Range interval, bool converges) {
    const Range natural = graph.landmarks.natural_range();
    const auto end_from = [&](double start, int direction) {
        const double ahead = direction > 0 ? natural.high - start : start - natural.low;
        const double way =
            ahead > 0.4 * natural.width() ? ahead : std::max(natural.width(), 3 * std::abs(start - natural.middle()));
        return start + tail_length(graph, start, direction * way, converges);
    };
    if (std::isfinite(interval.low) && std::isfinite(interval.high)) return interval;
    if (std::isfinite(interval.low)) return {interval.low, end_from(interval.low, 1)};
    if (std::isfinite(interval.high)) return {end_from(interval.high, -1), interval.high};
    const Range ends{end_from(natural.middle(), -1), end_from(natural.middle(), 1)};
    return hull(ends, graph.landmarks.features);
}

Range interval_of(const Definite& integral) {
    Range interval;
    for (const Expr& limit : {integral.low, integral.high}) {
        const double value = real_value(limit);
        if (!std::isinf(value) && !(std::abs(value) < farthest_limit))
            throw Error(Error::Cause::input,
                        "the limit " + to_string(limit) + " is not a real number below 10^200 in size");
        interval.include(value);
    }
    if (!interval.is_wide() && !std::isinf(interval.width()))
        throw Error(Error::Cause::input, "the limits are too close together to show an area");
    return interval;
}

std::string value_text(const Result& result) {
    if (!result.answer) return to_string(result.status);
    const std::string decimal = result.decimal.empty() || result.answer->is_integer() ? "" : "≈ " + result.decimal;
    if (result.answer->is(Fn::integral)) return decimal;
    // A long formula is cut at its end.
    constexpr std::size_t longest_leading_formula = 80;
    const std::string formula = "= " + to_string(*result.answer);
    if (decimal.empty()) return formula;
    return formula.size() > longest_leading_formula ? decimal + " " + formula : formula + " " + decimal;
}

Guide guide_at(const Expr& limit, const Expr& x) {
    const double value = real_value(limit);
    return {value, value == endless ? "to ∞ →" : value == -endless ? "← to −∞" : to_string(equation(x, limit))};
}

}  // namespace

Figure area_figure(const Definite& integral, const Result& result, const View& view, const Context& context) {
    const Expr& x = integral.x;
    const Definite general{drawable(integral.f), x, integral.low, integral.high};
    Exprs parameters = symbols_of(general.f);
    std::erase(parameters, x);
    for (const Expr& name : symbols_of(list(Exprs{general.low, general.high}))) add_new(parameters, name);
    // The variable may also be a limit, and then it is a parameter there alone.
    const auto with_values = [&](const Replacements& values) {
        Replacements inside = values;
        std::erase_if(inside, [&](const auto& pair) { return pair.first == x; });
        return Definite{substitute(general.f, inside), x, substitute(general.low, values),
                        substitute(general.high, values)};
    };
    const Exprs variables = is_among(parameters, x) ? Exprs{} : Exprs{x};
    const Replacements values =
        sample_values(parameters, variables, result.conditions, context, [&](const auto& sample) {
            const Definite instance = with_values(sample);
            const Graph graph = graph_of(instance.f, x);
            const Range part = shown_part(graph, interval_of(instance), false);
            return real_value(instance.low) < real_value(instance.high) &&
                   std::ranges::none_of(spread_over(part, 20), [&](double t) { return std::isnan(graph.at(t)); });
        });
    const Definite sampled = with_values(values);
    const Range interval = interval_of(sampled);

    // The real part of the integral is the area under the real part of the integrand.
    const Graph real = graph_of(sampled.f, x);
    const Graph real_part = part_of(sampled.f, x);
    const Range part = shown_part(real_part, interval, result.answer.has_value());
    const bool is_real = std::ranges::none_of(
        spread_over(part, 60), [&](double t) { return std::isnan(real.at(t)) && !std::isnan(real_part.at(t)); });
    const Graph& integrand = is_real ? real : real_part;
    const Graph imaginary_part = is_real ? Graph{} : part_of(sampled.f, x, true);
    const Range range = view.x.value_or(
        Range{part.at(std::isfinite(interval.low) ? -0.12 : 0), part.at(std::isfinite(interval.high) ? 1.12 : 1)});
    const Range seen = view.x ? range : part;
    const Ends ends = std::isfinite(interval.width()) || result.answer ? Ends::shown : Ends::may_be_cut;
    Range heights = heights_of(integrand, seen, ends);
    if (heights.is_empty()) throw Error(Error::Cause::input, "no values of the integrand were found in the range");
    if (!is_real) heights = hull(heights, heights_of(imaginary_part, seen, ends));
    heights.include(0);
    const Window window{range, view.y.value_or(axis_for(heights))};

    Graph between_limits = integrand;
    between_limits.domain = interval;
    const bool is_reversed = real_value(sampled.low) > real_value(sampled.high);
    Layer positive{"area that counts as positive", Look::area, blue};
    Layer negative{"area that counts as negative", Look::area, vermilion};
    const Strokes curve = strokes_of(between_limits, window);
    for (const Stroke& stroke : curve) {
        (is_reversed ? negative : positive).strokes.push_back(region_in_band(stroke, overlap(window.y, {0, endless})));
        (is_reversed ? positive : negative).strokes.push_back(region_in_band(stroke, overlap(window.y, {-endless, 0})));
    }
    Panel panel{window.y, "integrand", {positive, negative}};
    if (!is_real) panel.layers.push_back({"imaginary part", Look::dashed, green, strokes_of(imaginary_part, window)});
    panel.layers.push_back({"", Look::thin, grey, strokes_of(integrand, window)});
    panel.layers.push_back({(is_real ? "" : "real part of ") + to_string(sampled.f), Look::bold, ink, curve});

    const auto is_in_pi = [](const Expr& limit) { return is_infinite(limit) || (limit / constants::pi()).is_number(); };
    Figure figure{
        fmt::format("{} from {} to {}", integral_text(integral.f, x), to_string(integral.low),
                    to_string(integral.high)),
        value_text(result),
        range,
        to_string(x),
        is_in_pi(sampled.low) && is_in_pi(sampled.high) && has_period_in_pi(sampled.f, x),
        {panel},
        {guide_at(is_reversed ? sampled.high : sampled.low, x), guide_at(is_reversed ? sampled.low : sampled.high, x)}};
    add_notes(figure, integral.f, values);
    if (result.answer && !values.empty()) {
        const auto value = attempt([&] { return std::optional(real_value(substitute(*result.answer, values))); });
        if (value && std::abs(*value) < farthest_limit)
            figure.notes[0] += fmt::format(" The value is then about {:.6g}.", *value);
    }
    if (is_reversed) figure.notes.emplace_back("The limits run from right to left, which reverses the signs.");
    return figure;
}

}  // namespace antideriv::plot
