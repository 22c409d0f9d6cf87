#include "numeric/taylor.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "numeric/arb.hpp"

namespace antideriv::odes {
namespace {

constexpr int series_terms = 20;
/// The share of the radius of convergence at which the last term is 2^-50 of the first.
constexpr double share_of_radius = 0.177;
/// Where there is nothing to integrate, only barriers to find, errors do not add up.
constexpr double share_for_a_search = 0.4;
/// As shares of the whole way: how closely a zero is located, and the step below which a point counts as singular.
constexpr double zero_resolution = 0x1p-40;
constexpr double shortest_step = 0x1p-24;
/// The first step, where the series say nothing of their growth.
constexpr double blind_step = 0x1p-10;
constexpr double unbounded = std::numeric_limits<double>::infinity();

/// log2 |c|, which a double holds also where it cannot hold c.
double log_size(const Ball& c) {
    if (c.contains_zero()) return -unbounded;
    const arf_struct* real = arb_midref(acb_realref(raw(c)));
    const arf_struct* imaginary = arb_midref(acb_imagref(raw(c)));
    const long exponent = arf_abs_bound_lt_2exp_si(arf_cmpabs(real, imaginary) > 0 ? real : imaginary);
    Ball scaled;
    acb_mul_2exp_si(raw(scaled), raw(c), -exponent);
    return static_cast<double>(exponent) + std::log2(std::hypot(scaled.real(), scaled.imaginary()));
}

double log_size_of_midpoint(Ball c) {
    acb_get_mid(raw(c), raw(c));
    return log_size(c);
}

std::vector<double> log_sizes(std::span<const Ball> series) {
    std::vector<double> sizes;
    for (const Ball& c : series) sizes.push_back(log_size(c));
    return sizes;
}

int real_sign(const Ball& c) { return c.contains_zero() ? 0 : arf_sgn(arb_midref(acb_realref(raw(c)))); }

/// The side of zero that a real series takes just beyond its centre.
int leading_sign(std::span<const Ball> series) {
    const auto first = std::find_if(series.begin(), series.end(), [](const Ball& c) { return !c.contains_zero(); });
    return first == series.end() ? 0 : real_sign(*first);
}

/// A step within which the series has no zero beyond its centre: one of its leading terms, which agree in sign,
/// outweighs all later terms of the other sign.
double step_without_zero(std::span<const Ball> series) {
    constexpr double safety = 1 - 0x1p-20;
    const bool is_real = std::all_of(series.begin(), series.end(), [](const Ball& c) { return c.is_real(); });
    const int side = leading_sign(series);
    const std::vector<double> sizes = log_sizes(series);
    const int count = static_cast<int>(series.size());
    const auto opposes = [&](int k) { return !is_real || real_sign(series[k]) == -side; };
    double best = 0;
    for (int j = 0; j < count && (best == 0 || !opposes(j)); ++j) {
        if (sizes[j] == -unbounded) continue;
        double reach = unbounded;
        for (int k = j + 1; k < count; ++k) {
            if (opposes(k)) reach = std::min(reach, (sizes[j] - sizes[k]) / (k - j));
        }
        if (reach == unbounded) return unbounded;
        double excess = 0;
        for (int k = j + 1; k < count; ++k) excess += opposes(k) ? std::exp2(sizes[k] - sizes[j] + (k - j) * reach) : 0;
        best = std::max(best, safety * std::exp2(reach) / excess);
    }
    return best == 0 && sizes[0] == -unbounded ? unbounded : best;
}

Exprs variables_of(const System& system) {
    Exprs variables = system.unknowns;
    variables.push_back(system.x);
    return variables;
}

}  // namespace

Trajectory::Trajectory(const System& system, Ball x, std::vector<Ball> values)
    : program_(variables_of(system), series_terms + 1, precision),
      watches_axes_(system.watches_axes),
      sides_(2 * system.barriers.size()),
      x_(std::move(x)),
      values_(std::move(values)) {
    for (const Expr& slope : system.slopes) slopes_.push_back(program_.add(slope));
    for (const Expr& barrier : system.barriers) barriers_.push_back(program_.add(barrier));
}

/// The series are in the distance from the centre, so a step is always positive.
bool Trajectory::expand(int direction) {
    program_.restart();
    program_.append(values_.size(), x_);
    program_.append(values_.size(), Ball(direction));
    for (std::size_t i = 0; i < values_.size(); ++i) program_.append(i, values_[i]);
    for (int k = 0; k < series_terms; ++k) {
        for (std::size_t i = 0; i < values_.size(); ++i) {
            Ball next = program_.coefficient(slopes_[i], k);
            if (!next.is_finite()) return false;
            acb_div_si(raw(next), raw(next), static_cast<long>(direction) * (k + 1), precision);
            program_.append(i, std::move(next));
        }
    }
    return std::all_of(barriers_.begin(), barriers_.end(),
                       [&](auto slot) { return program_.coefficient(slot, series_terms - 1).is_finite(); });
}

/// The radius is estimated from how the second half of each series compares with the first.
double Trajectory::convergent_step(double cautious) const {
    constexpr int half = series_terms / 2;
    double radius = unbounded;
    bool is_blind = false;
    for (std::size_t slot = 0; slot < program_.size(); ++slot) {
        if (std::ssize(program_[slot]) < series_terms) continue;
        const std::vector<double> sizes = log_sizes(program_[slot]);
        if (*std::max_element(sizes.begin(), sizes.begin() + half) == -unbounded) {
            is_blind = true;
            continue;
        }
        for (int k = half; k < std::ssize(sizes); ++k) {
            // Near an equilibrium the unknowns' terms are rounding noise, which a long step would blow up.
            const double size = slot < values_.size() ? log_size_of_midpoint(program_[slot][k]) : sizes[k];
            if (size == -unbounded) continue;
            double reach = -unbounded;
            for (int j = 0; j < half; ++j) reach = std::max(reach, (sizes[j] - size) / (k - j));
            radius = std::min(radius, reach);
        }
    }
    const double share = values_.empty() ? share_for_a_search : share_of_radius;
    return std::min(share * std::exp2(radius), is_blind ? cautious : unbounded);
}

double Trajectory::step_within_cases() const {
    double step = unbounded;
    for (const auto& [argument, low, high] : program_.cases()) {
        for (const auto& [bound, side] : {std::pair(&low, 1), std::pair(&high, -1)}) {
            if (!bound->has_value()) continue;
            std::vector<Ball> gap(program_[argument].begin(), program_[argument].end());
            acb_sub(raw(gap[0]), raw(gap[0]), raw(**bound), precision);
            step = std::min(step, leading_sign(gap) == -side ? 0 : step_without_zero(gap));
        }
    }
    return step;
}

/// Empty if a barrier has been reached, or has jumped across zero.
std::optional<double> Trajectory::step_before_barriers() {
    double step = unbounded;
    for (std::size_t i = 0; i < sides_.size(); i += watches_axes_ ? 1 : 2) {
        std::vector<Ball> series(program_[barriers_[i / 2]].begin(), program_[barriers_[i / 2]].end());
        for (Ball& c : series) {
            if (i % 2 == 1) acb_div_onei(raw(c), raw(c));
            if (watches_axes_ || arb_contains_zero(acb_imagref(raw(c))) != 0) arb_zero(acb_imagref(raw(c)));
        }
        const int side = series[0].is_real() ? leading_sign(series) : 0;
        if (sides_[i] != 0 && (side != sides_[i] || series[0].contains_zero())) return std::nullopt;
        sides_[i] = side;
        step = std::min(step, step_without_zero(series));
    }
    return step;
}

void Trajectory::move(double step, int direction) {
    const Ball distance(step);
    for (std::size_t i = 0; i < values_.size(); ++i) {
        Ball value;
        for (auto c = program_[i].rbegin(); c != program_[i].rend(); ++c) {
            acb_mul(raw(value), raw(value), raw(distance), precision);
            acb_add(raw(value), raw(value), raw(*c), precision);
        }
        acb_get_mid(raw(values_[i]), raw(value));
    }
    acb_addmul_si(raw(x_), raw(distance), direction, precision);
    acb_get_mid(raw(x_), raw(x_));
}

Trajectory::Stop Trajectory::advance(const Ball& target, int max_steps) {
    return advance(target, max_steps, [](double) { return true; });
}

Trajectory::Stop Trajectory::advance(const Ball& target, int max_steps, FunctionRef<bool(double step)> goes_on) {
    const auto remaining = [&] {
        Ball gap;
        acb_sub(raw(gap), raw(target), raw(x_), precision);
        return gap.real();
    };
    const int direction = remaining() < 0 ? -1 : 1;
    const double way = std::abs(remaining());
    for (int count = 0;; ++count) {
        const double left = direction * remaining();
        if (left <= way * zero_resolution) return Stop::arrived;
        if (count == max_steps) return Stop::exhausted;
        if (!expand(direction)) return Stop::singular;
        for (std::size_t i = 0; i < program_.cases().size(); ++i)
            program_.coefficient(program_.cases()[i].argument, series_terms - 1);
        double step = convergent_step(std::max(blind_step * way, 4 * (way - left)));
        if (step < shortest_step * way && step < shortest_step * (way - left)) return Stop::singular;
        // The last step towards a change of case crosses it.
        step = std::min({step, left, std::max(step_within_cases(), 2 * zero_resolution * way)});
        const std::optional<double> clear = step_before_barriers();
        if (!clear || *clear < zero_resolution * way) return Stop::barrier;
        step = std::min(step, *clear);
        move(step, direction);
        if (!goes_on(step)) return Stop::barrier;
    }
}

}  // namespace antideriv::odes
