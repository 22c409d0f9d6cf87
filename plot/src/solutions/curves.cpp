// Solutions against the variable.
#include "solutions/field.hpp"
#include "solutions/figures.hpp"
#include "solutions/members.hpp"

namespace antideriv::plot {
namespace {

/// Around the starts of numerical steps.
Range stepped_range(const Study& study) {
    const bool is_brief = study.is_series || study.is_first_order() || !study.has_conditions();
    const double usual = study.is_in_time() ? (is_brief ? 8 : 20) : is_brief ? 4 : 10;
    Range range;
    for (const NamedStart& named : starts_for(study)) {
        const Start& start = named.start;
        const odes::FirstOrderForm& flow = study.dynamics.flows[0];
        const double ahead = telling_distance(flow, start, usual);
        const double behind = study.is_in_time() ? 0 : telling_distance(flow, start, -usual);
        range = hull(range, {start.x + behind, start.x + ahead});
    }
    return range.padded(0.04);
}

/// Around the one point of the conditions.
Range range_from(double start, const Landmarks& marks, const Study& study) {
    Range range = marks.natural_range();
    const double width = range.width();
    if (marks.features.is_empty() && !range.padded(0.5).holds(start)) range = around(start, width / 2);
    range = hull(range, {start - width / 10, start + (study.is_in_time() ? 0.9 : 0.4) * width});
    // A damped oscillation is seen best without its past.
    const bool is_mostly_ahead = !study.is_first_order() && range.share_of(start) < 0.3;
    if (study.is_in_time() || is_mostly_ahead) range.low = start - (range.high - start) / 20;
    const Range promised = overlap(range, study.interval);
    return promised.is_wide() ? overlap(range, promised.padded(0.2)) : range;
}

Range general_range(const Study& study, const Members& formulas) {
    Landmarks marks;
    for (const Member& member : formulas) marks.merge(member.graph.landmarks);
    if (!study.is_first_order()) {
        if (!marks.reach.is_empty()) marks.features = {};
        const Range range = marks.natural_range();
        return study.is_in_time() && range.holds(0)
                   ? Range{-range.width() / 20, std::max(range.high, range.width() / 2)}
                   : range;
    }
    // Where a member of a family has its zeros and poles depends on the constant.
    marks.features = {};
    marks.merge(landmarks_along_x(study));
    const Range range = marks.natural_range();
    const bool is_centred = marks.features.is_empty() || (marks.features.low == 0 && marks.features.high == 0);
    return is_centred && range.holds(0) ? around(0, range.width() / 2) : range;
}

Range x_range(const Study& study, const Members& formulas) {
    Range range;
    for (const double point : study.points) range.include(point);
    if (range.is_wide()) {
        range = range.padded(0.06);
    } else if (!study.has_conditions() && (study.is_first_order() || !formulas.empty())) {
        range = general_range(study, formulas);
    } else if (const Range stepped = formulas.empty() || study.is_series ? stepped_range(study) : Range{};
               stepped.is_wide()) {
        range = stepped;
    } else {
        Landmarks marks;
        for (const Member& member : formulas) marks.merge(member.graph.landmarks);
        range = range.is_empty() ? marks.natural_range() : range_from(range.low, marks, study);
    }
    if (study.wanted) range = hull(range, around(*study.wanted, std::abs(*study.wanted - range.middle()) / 20));
    return range;
}

Range y_range(const Study& study, const Members& members, Range x) {
    if (study.is_first_order() && (!study.has_conditions() || members.empty())) return field_heights(study, x);
    // A glimpse of the past, which may be wild, sets no scale.
    if (study.start && Range{0, 0.1}.holds(x.share_of(study.start->x))) x.low = study.start->x;
    Range heights;
    const bool has_solid = std::ranges::any_of(members, [](const Member& member) { return member.look == Look::bold; });
    for (const Member& member : members) {
        if (member.look != Look::bold && has_solid) continue;
        heights = hull(heights, heights_of(member.graph, x, study.points.size() > 1 ? Ends::shown : Ends::may_be_cut));
        for (const double point : study.points) heights.include(member.graph.at(point));
    }
    if (!study.is_first_order()) return axis_for(heights);
    if (!heights.is_wide()) return hull(field_heights(study, x), axis_for(heights));
    // Equilibria nearby belong to the picture.
    const Range features = landmarks_along_y(study).features;
    for (const double end : {features.low, features.high}) {
        if (heights.padded(2).holds(end)) heights.include(end);
    }
    return axis_for(heights).padded(0.1);
}

/// The solution beyond the interval of its formula, where numerical steps get there.
Strokes continuation(const Study& study, const Window& window) {
    Strokes strokes;
    if (!study.start || (study.interval.holds(window.x.low) && study.interval.holds(window.x.high))) return strokes;
    bool is_cut_short = false;
    for (Member& member : stepped_solutions(study, window.x, is_cut_short)) {
        const Range extent = member.graph.domain;
        for (const Range side : {Range{extent.low, study.interval.low}, Range{study.interval.high, extent.high}}) {
            if (!(side.width() > window.x.width() / 100)) continue;
            member.graph.domain = side;
            for (Stroke& stroke : strokes_of(member.graph, window)) strokes.push_back(std::move(stroke));
        }
    }
    return strokes;
}

Layer condition_marks(const Study& study, const Members& members) {
    Layer marks{study.points.size() > 1 ? "boundary points" : "initial point", Look::dots, ink};
    for (const double x : study.points) {
        for (const Member& member : members) {
            double y = member.graph.at(x);
            if (std::isnan(y) && study.start && study.dynamics.unknowns.size() == 1) y = study.start->states[0];
            if (!std::isnan(y)) marks.strokes.push_back({{x, y}});
        }
    }
    return marks;
}

/// The field, and the solutions that are not marked.
std::vector<Layer> background(const Study& study, const Window& window, const Strokes& drawn) {
    Strokes others;
    if (study.dynamics.flows.size() != 1 && !study.has_conditions()) others = family_curves(study, window);
    if (others.empty()) others = field_curves(study, window, drawn);
    return {{"direction field", Look::field, grey, field_dashes(study, window)},
            {drawn.empty() ? "solutions" : "other solutions", Look::thin, blue, others}};
}

[[noreturn]] void refuse_to_draw(const Study& study) {
    const char* why = study.dynamics.flows.empty()             ? "need the highest derivatives in terms of the others"
                      : study.has_conditions() && !study.start ? "need real initial values at one point"
                                                               : "found no real solution in the range";
    throw Error(Error::Cause::input,
                std::string("there is no explicit real formula to draw, and numerical steps ") + why);
}

}  // namespace

Figure solutions_figure(const Study& study, const View& view) {
    const bool has_field = study.is_first_order();
    Members members = single_solutions(study);
    const Members family = family_members(study);
    Members formulas = family;
    formulas.insert(formulas.end(), members.begin(), members.end());
    if (!has_field || study.has_conditions() || study.is_series) members = formulas;
    const Range x = view.x ? *view.x : x_range(study, formulas);

    Figure figure = study.blank;
    const bool lacks_formula = study.has_conditions() ? formulas.empty() : !has_field && family.empty();
    if (lacks_formula || (study.is_series && study.start)) {
        bool is_cut_short = false;
        const Members stepped = stepped_solutions(study, x, is_cut_short);
        members.insert(members.begin(), stepped.begin(), stepped.end());
        if (is_cut_short) figure.notes.emplace_back("The numerical steps stopped at their limit of work.");
    }
    Window window{x, view.y ? *view.y : y_range(study, members, x)};
    if (has_field && !study.has_conditions() && !view.x && !view.y) window.x = window.with_equal_scales().x;

    std::vector<Layer> layers;
    Strokes drawn;
    for (const Member& member : members) {
        // Over a field, blue is taken.
        const std::size_t skipped = has_field ? 1 : 0;
        const Colour colour = palette[skipped + layers.size() % (std::size(palette) - skipped)];
        const Look look = layers.size() < std::size(palette) ? member.look : Look::dashed;
        const Strokes& strokes =
            layers.emplace_back(Layer{member.label, look, colour, strokes_of(member.graph, window)}).strokes;
        drawn.insert(drawn.end(), strokes.begin(), strokes.end());
    }
    if (!lacks_formula && !study.is_series) {
        const Strokes beyond = continuation(study, window);
        layers.push_back({"continued by numerical steps", Look::dashed, has_field ? vermilion : ink, beyond});
        drawn.insert(drawn.end(), beyond.begin(), beyond.end());
    }
    if (has_field) {
        const std::vector<Layer> behind = background(study, window, drawn);
        layers.insert(layers.begin(), behind.begin(), behind.end());
    }
    if (std::ranges::all_of(layers, [](const Layer& layer) { return layer.strokes.empty(); })) refuse_to_draw(study);
    if (study.has_conditions() && members.empty())
        figure.notes.emplace_back("No real solution that meets the conditions was found.");
    layers.push_back(condition_marks(study, members));

    std::string names;
    for (const Expr& y : study.dynamics.unknowns) names += (names.empty() ? "" : ", ") + to_string(y);
    figure.x = window.x;
    figure.panels = {{window.y, names, layers}};
    return figure;
}

}  // namespace antideriv::plot
