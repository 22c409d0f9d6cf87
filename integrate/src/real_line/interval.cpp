#include "real_line/interval.hpp"

#include <algorithm>

#include "cre/ring.hpp"
#include "logic/assumptions.hpp"
#include "series/constants.hpp"

namespace antideriv {
namespace {

constexpr int most_lattice_points = 2000;
/// So many points of a lattice stand for all of them, where they cannot all be listed.
constexpr int representative_points = 5;

class Placer {
public:
    Placer(const Expr& low, const Expr& high, const Context& context)
        : low_(low), high_(high), context_(context), is_rising_(compare_points(low, high, context) == -1) {}

    Placement placement;

    void place(const Expr& point) {
        const std::optional<int> from_low = compare(point, low_);
        const std::optional<int> from_high = compare(point, high_);
        placement.at_low = placement.at_low || from_low == 0;
        placement.at_high = placement.at_high || from_high == 0;
        if (from_low == 0 || from_high == 0) return;
        if (from_low && from_low == from_high) return;
        if (!is_rising_) return doubt(point, high_ - low_);
        if (from_low == -1 || from_high == 1) return;
        if (!from_low || !from_high) return doubt(point, point - (from_low ? high_ : low_));
        insert(point);
    }

    void place(const Lattice& lattice) {
        const Number first = first_index(lattice);
        if (is_rising_ && infinite_sign(low_) == 0 && infinite_sign(high_) == 0 &&
            compare(lattice[first], low_) == -1) {
            const Expr count = rational_form((high_ - low_) / lattice.period);
            const bool is_long = apparent_sign(count - most_lattice_points, context_) == 1;
            for (int k = 0; !is_long && k <= most_lattice_points + 4 * representative_points; ++k) {
                const std::optional<int> from_high = compare(lattice[first + k], high_);
                if (!from_high) break;
                if (from_high == 1) return;
                place(lattice[first + k]);
            }
        }
        const Number near = infinite_sign(low_) != 0 ? index_below(lattice, high_).value_or(0) - representative_points
                                                     : index_below(lattice, low_).value_or(0);
        for (int k = 0; k <= representative_points + 1; ++k) {
            place(lattice[near + k]);
            placement.doubtful.push_back(lattice[near + k]);
        }
        for (const Expr* end : {&low_, &high_}) {
            if (infinite_sign(*end) == 0 &&
                is_integer_valued(rational_form((*end - lattice.offset) / lattice.period), context_)) {
                place(*end);
            }
        }
    }

private:
    std::optional<int> compare(const Expr& a, const Expr& b) const { return compare_points(a, b, context_); }

    /// The index of a lattice point shortly before the given one.
    static std::optional<Number> index_below(const Lattice& lattice, const Expr& point) {
        if (infinite_sign(point) != 0) return std::nullopt;
        const Expr index = call(Fn::floor, {rational_form((point - lattice.offset) / lattice.period) - rational(1, 7)});
        return index.is_number() ? std::optional(index.number()) : std::nullopt;
    }

    Number first_index(const Lattice& lattice) const {
        return index_below(lattice, low_).value_or(-2 * representative_points);
    }

    void doubt(const Expr& point, const Expr& undecided) {
        placement.doubtful.push_back(point);
        if (placement.undecided.is_zero())
            placement.undecided = free_of(undecided, constants::infinity()) ? undecided : point;
    }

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

Placement place_breaks(const Breaks& breaks, const Expr& low, const Expr& high, const Context& context) {
    Placer placer(low, high, context);
    for (const Expr& point : breaks.points) placer.place(point);
    for (const Lattice& lattice : breaks.lattices) placer.place(lattice);
    return placer.placement;
}

Exprs subdivision(const Definite& integral, const Placement& placement) {
    Exprs points = placement.inside;
    if (points.empty() && infinite_sign(integral.low) != 0 && infinite_sign(integral.high) != 0) points.emplace_back(0);
    points.insert(points.begin(), integral.low);
    points.push_back(integral.high);
    return points;
}

}  // namespace antideriv
