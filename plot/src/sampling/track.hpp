#pragma once

#include "sampling/graph.hpp"
#include "tracing/tracing.hpp"

namespace antideriv::plot {

/// The states of a flow at one value of its variable.
struct Start {
    double x;
    std::vector<double> states;
};

/// A solution by numerical steps, as far as they went.
class Track {
public:
    static constexpr long ample_work = 6'000'000;

    Track(odes::FirstOrderForm flow, Start start);
    /// A track over as much of the range as ample work reaches.
    Track(odes::FirstOrderForm flow, Start start, Range range);

    /// Follows it from the start, once in each direction, while the work lasts.
    void extend(double target, long work, FunctionRef<bool(const odes::Stretch&)> goes_on);

    Range extent() const;
    bool is_cut_short() const { return is_cut_short_; }
    double state_at(std::size_t state, double x) const;
    /// The ends of the steps.
    std::vector<double> knots() const;
    Graph graph(std::size_t unknown) const;

private:
    odes::FirstOrderForm flow_;
    Start start_;
    /// From left to right.
    std::vector<odes::Stretch> stretches_;
    bool is_cut_short_ = false;
};

/// How far from the start a picture should go to show what the solution does: about `usual`, which is negative for
/// the left side, but more if it has hardly moved by then, and less if it has ended, settled or swung very often.
double telling_distance(const odes::FirstOrderForm& flow, const Start& start, double usual);

}  // namespace antideriv::plot
