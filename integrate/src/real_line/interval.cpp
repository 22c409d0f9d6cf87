#include "real_line/interval.hpp"

#include <algorithm>
#include <cmath>

#include "cre/ring.hpp"
#include "logic/conditions.hpp"
#include "real_line/approach.hpp"
#include "series/constants.hpp"

namespace antideriv {
namespace {

/// The index of the last lattice point up to the given one, if it is a number.
std::optional<Number> index_up_to(const Lattice& lattice, const Expr& point) {
    if (infinite_sign(point) != 0) return std::nullopt;
    const Expr index = call(Fn::floor, {rational_form((point - lattice.offset) / lattice.period)});
    return index.is_number() ? std::optional(index.number()) : std::nullopt;
}

class Placer {
public:
    Placer(const Expr& low, const Expr& high, const Context& context)
        : low_(low), high_(high), context_(context), is_rising_(compare_points(low, high, context) == -1) {}

    Placement placement;

    void place(const Expr& point) {
        const std::optional<int> from_low = compare(point, low_);
        if (is_rising_ && from_low == -1) return;
        const std::optional<int> from_high = compare(point, high_);
        placement.at_low = placement.at_low || from_low == 0;
        placement.at_high = placement.at_high || from_high == 0;
        if (from_low == 0 || from_high == 0) return;
        if ((from_low && from_low == from_high) || (is_rising_ && from_high == 1)) return;
        if (!from_low || !from_high) return doubt(point, gap(point, from_low ? high_ : low_));
        is_rising_ ? insert(point) : doubt(point, gap(high_, low_));
    }

    void place(const Lattice& lattice, int most) {
        if (!is_constant(lattice.offset) && !is_real(lattice.offset, context_))
            return leave_unlisted(lattice, lattice.offset);
        if (!is_rising_) return leave_unlisted(lattice, gap(high_, low_));
        if (apparent_sign(lattice.period, context_) != 1) return leave_unlisted(lattice, lattice.period);
        // The walk starts at an end whose place in the lattice is known.
        for (const int step : {1, -1}) {
            const Expr& start = step > 0 ? low_ : high_;
            if (const auto index = index_up_to(lattice, start)) return walk(lattice, *index, step, most);
        }
        for (const int step : {1, -1}) {
            if (const auto index = certain_index(lattice, step > 0 ? low_ : high_))
                return walk(lattice, *index, step, most);
        }
        if (infinite_sign(low_) != 0 && infinite_sign(high_) != 0) return walk(lattice, 0, 1, most);
        leave_unlisted(lattice, 0);
    }

private:
    std::optional<int> compare(const Expr& a, const Expr& b) const { return compare_points(a, b, context_); }
    static Expr gap(const Expr& a, const Expr& b) { return infinite_sign(b) != 0 ? a : a - b; }

    /// The k with lattice[k] <= point < lattice[k + 1]. A sample guesses it.
    std::optional<Number> certain_index(const Lattice& lattice, const Expr& point) const {
        constexpr double largest_guess = 1e9;
        constexpr double rounding = 1e-9;
        if (infinite_sign(point) != 0) return std::nullopt;
        const Expr position = (point - lattice.offset) / lattice.period;
        const auto samples = parameter_samples(position, dummy_symbol({position}), context_);
        if (samples.empty()) return std::nullopt;
        const Ball near = evaluate(substitute(position, samples[0]));
        if (!(near.magnitude() < largest_guess)) return std::nullopt;
        const Number guess = std::lround(std::floor(near.real() + rounding));
        const bool holds = compare(lattice[guess], point).value_or(1) <= 0 && compare(lattice[guess + 1], point) == 1;
        return holds ? std::optional(guess) : std::nullopt;
    }

    /// Lists the points from one end to the other. If there are too many, the first few may still show a pole.
    void walk(const Lattice& lattice, const Number& first, int step, int most) {
        constexpr int first_few = 6;
        const Expr& end = step > 0 ? high_ : low_;
        const bool is_long = infinite_sign(low_) != 0 || infinite_sign(high_) != 0 ||
                             is_positive(rational_form((high_ - low_) / lattice.period) - most, context_);
        for (int k = 0; k <= (is_long ? first_few : most + 2); ++k) {
            const Expr point = lattice[first + step * k];
            const std::optional<int> from_end = compare(point, end);
            if (from_end == step) return;
            // Only the nearest point is asked about, or there would be no end of cases.
            if (!from_end && k > 0) return leave_unlisted(lattice, k == 1 ? point - end : 0);
            place(point);
        }
        leave_unlisted(lattice, 0);
    }

    void leave_unlisted(const Lattice& lattice, const Expr& undecided) {
        placement.unlisted.push_back(lattice);
        if (placement.undecided.is_zero()) placement.undecided = undecided;
        for (const Expr* end : {&low_, &high_}) {
            if (infinite_sign(*end) == 0 &&
                is_integer_valued(rational_form((*end - lattice.offset) / lattice.period), context_)) {
                place(*end);
            }
        }
    }

    void doubt(const Expr& point, const Expr& undecided) { placement.doubtful.push_back({point, undecided}); }

    void insert(const Expr& point) {
        Exprs& inside = placement.inside;
        auto first = inside.begin();
        for (auto last = inside.end(); first != last;) {
            const auto middle = first + (last - first) / 2;
            const std::optional<int> order = compare(point, *middle);
            if (!order) return doubt(point, point - *middle);
            if (order == 0) return;
            order == 1 ? first = middle + 1 : last = middle;
        }
        inside.insert(first, point);
    }

    const Expr& low_;
    const Expr& high_;
    const Context& context_;
    bool is_rising_;
};

}  // namespace

bool Definite::is_numeric() const {
    return is_constant(low) && is_constant(high) && symbols_of(f).size() == (free_of(f, x) ? 0 : 1) &&
           !contains(f, Fn::user);
}

Definite Definite::with(const Replacements& values) const {
    return {substitute(f, values), x, substitute(low, values), substitute(high, values)};
}

std::optional<int> compare_points(const Expr& a, const Expr& b, const Context& context) {
    if (infinite_sign(a) == 0 && infinite_sign(b) == 0) return apparent_sign(a - b, context);
    const Expr& finite = infinite_sign(a) == 0 ? a : b;
    if (infinite_sign(finite) == 0 && !is_constant(finite) && !is_real(finite, context)) return std::nullopt;
    return std::clamp(infinite_sign(a) - infinite_sign(b), -1, 1);
}

Context inside_of(const Definite& integral, const Context& context) {
    const auto& [f, x, low, high] = integral;
    const Exprs bounds{call(Fn::greater, {x, low}), call(Fn::less, {x, high})};
    return assuming(context, all_of(bounds)).value_or(context);
}

Placement place_breaks(const Breaks& breaks, const Expr& low, const Expr& high, const Context& context,
                       int most_per_lattice) {
    Placer placer(low, high, context);
    for (const Expr& point : breaks.points) placer.place(point);
    for (const Lattice& lattice : breaks.lattices) placer.place(lattice, most_per_lattice);
    return placer.placement;
}

std::optional<Exprs> representative_points(const std::vector<Lattice>& lattices, Operands anchors,
                                           const Context& context) {
    constexpr int periods_on_each_side = 3;
    constexpr long most_per_period = 40;
    if (lattices.empty()) return Exprs{};
    // Periods are measured in the first. Without a common multiple, the longest stands in for it.
    Exprs lengths;
    Number common = 1;
    for (const Lattice& lattice : lattices) {
        const Expr& length = lengths.emplace_back(rational_form(lattice.period / lattices[0].period));
        const Expr bound = length.is_number() ? length : call(Fn::ceiling, {abs(length)});
        if (!bound.is_number()) return std::nullopt;
        common = lcm(common, bound.number().abs());
    }
    Exprs points;
    for (std::size_t i = 0; i < lattices.size(); ++i) {
        const auto per_period = call(Fn::ceiling, {common / abs(lengths[i])}).to_int();
        if (!per_period || *per_period > most_per_period) return std::nullopt;
        std::vector<Number> centres;
        for (const Expr& anchor : anchors) {
            const auto centre = index_up_to(lattices[i], anchor);
            if (!centre) return std::nullopt;
            centres.push_back(*centre);
        }
        if (centres.empty()) centres.emplace_back(0);
        const int reach = periods_on_each_side * *per_period;
        for (const Number& centre : centres) {
            for (int k = 1 - reach; k <= reach; ++k) {
                const Expr point = refine(lattices[i][centre + k], context);
                if (std::find(points.begin(), points.end(), point) == points.end()) points.push_back(point);
            }
        }
    }
    return points;
}

Exprs subdivision(const Definite& integral, const Placement& placement) {
    Exprs points = placement.inside;
    if (points.empty() && infinite_sign(integral.low) != 0 && infinite_sign(integral.high) != 0) points.emplace_back(0);
    points.insert(points.begin(), integral.low);
    points.push_back(integral.high);
    return points;
}

}  // namespace antideriv
