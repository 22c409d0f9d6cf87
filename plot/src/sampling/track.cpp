#include "sampling/track.hpp"

#include "context/work_done.hpp"
#include "sampling/evaluator.hpp"

namespace antideriv::plot {
namespace {

constexpr int most_doublings = 12;
constexpr int most_halvings = 16;
constexpr int most_turns = 36;
/// Steps stall where a solution slides along a change of case.
constexpr double stalled_share = 1e-9;
constexpr int most_stalled_steps = 100;

double left_end(const odes::Stretch& stretch) { return std::min(stretch.from, stretch.to); }

/// What the states of a track do between two points.
struct Behaviour {
    int turns = 0;
    bool has_settled = true;
    bool has_hardly_moved = true;
    bool is_constant = true;
};

Behaviour behaviour_of(const Track& track, const Start& start, double way) {
    constexpr int count = 400;
    Behaviour behaviour;
    for (std::size_t state = 0; state < start.states.size(); ++state) {
        std::vector<double> values;
        for (int k = 0; k < count; ++k) values.push_back(track.state_at(state, start.x + way * k / count));
        Range all;
        Range late;
        double bend = 0;
        int turns = 0;
        for (int k = 0; k < count; ++k) {
            all.include(values[k]);
            if (k > count / 3) late.include(values[k]);
            bend = std::max(bend, std::abs(values[k] - std::lerp(values.front(), values.back(), 1.0 * k / count)));
            if (k > 1 && (values[k] - values[k - 1]) * (values[k - 1] - values[k - 2]) < 0) ++turns;
        }
        if (!all.is_wide()) continue;
        behaviour.is_constant = false;
        behaviour.turns = std::max(behaviour.turns, turns);
        if (late.width() > all.width() / 100) behaviour.has_settled = false;
        if (bend > all.width() / 3 || all.width() > std::max(1.0, std::abs(values.front())) / 2)
            behaviour.has_hardly_moved = false;
    }
    return behaviour;
}

}  // namespace

Track::Track(odes::FirstOrderForm flow, Start start) : flow_(std::move(flow)), start_(std::move(start)) {}

Track::Track(odes::FirstOrderForm flow, Start start, Range range) : Track(std::move(flow), std::move(start)) {
    const auto always = [](const odes::Stretch&) { return true; };
    if (range.low < start_.x) extend(range.low, ample_work, always);
    if (range.high > start_.x) extend(range.high, ample_work, always);
}

void Track::extend(double target, long work, FunctionRef<bool(const odes::Stretch&)> goes_on) {
    const std::int64_t last_work = work_done() + work;
    int stalled = 0;
    odes::trace(flow_, start_.x, start_.states, target, [&](odes::Stretch stretch) {
        stalled = std::abs(stretch.to - stretch.from) < stalled_share * std::abs(target - start_.x) ? stalled + 1 : 0;
        if (!goes_on(stretches_.emplace_back(std::move(stretch)))) return false;
        const bool is_spent = work_done() > last_work || stalled > most_stalled_steps;
        is_cut_short_ = is_cut_short_ || is_spent;
        return !is_spent;
    });
    std::ranges::sort(stretches_, {}, left_end);
}

Range Track::extent() const {
    if (stretches_.empty()) return {start_.x, start_.x};
    return {left_end(stretches_.front()), std::max(stretches_.back().from, stretches_.back().to)};
}

double Track::state_at(std::size_t state, double x) const {
    if (stretches_.empty() || !extent().holds(x)) return no_value;
    return std::prev(std::ranges::upper_bound(stretches_, x, {}, left_end))->at(state, x);
}

std::vector<double> Track::knots() const {
    std::vector<double> ends;
    for (const odes::Stretch& stretch : stretches_) ends.push_back(left_end(stretch));
    return ends;
}

Graph Track::graph(std::size_t unknown) const {
    Exprs inputs = flow_.states;
    inputs.push_back(flow_.x);
    const auto at = [track = *this, value = Evaluator(flow_.values[unknown], inputs)](double x) {
        std::vector<double> point;
        for (std::size_t i = 0; i < track.flow_.states.size(); ++i) point.push_back(track.state_at(i, x));
        point.push_back(x);
        return value.at(point);
    };
    return {at, {.points = knots()}, extent()};
}

double telling_distance(const odes::FirstOrderForm& flow, const Start& start, double usual) {
    double way = usual;
    for (int doubling = 0;; ++doubling, way *= 2) {
        const Track track(flow, start, {std::min(start.x, start.x + way), std::max(start.x, start.x + way)});
        const bool has_ended = track.extent().width() < 0.999 * std::abs(way);
        if (has_ended) way = std::copysign(track.extent().width(), way);
        Behaviour behaviour = behaviour_of(track, start, way);
        if (behaviour.is_constant) return usual;
        if (behaviour.has_hardly_moved && !has_ended && doubling < most_doublings) continue;
        for (int k = 0; k < most_halvings && (behaviour.turns > most_turns || behaviour.has_settled); ++k) {
            if (behaviour = behaviour_of(track, start, way / 2); behaviour.is_constant) break;
            way /= 2;
        }
        return way;
    }
}

}  // namespace antideriv::plot
