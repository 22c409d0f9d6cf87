// Choosing points: the last symbol first, and each earlier one between the cuts that the later values leave it.
#include "cells/cells.hpp"

#include <algorithm>
#include <cmath>

#include "cells/cuts.hpp"
#include "cells/walls.hpp"
#include "context/budget.hpp"
#include "expr/function_info.hpp"
#include "logic/conditions.hpp"
#include "logic/properties.hpp"
#include "support/hash.hpp"

namespace antideriv {
namespace cells {
namespace {

using Bound = std::optional<Number>;
/// A value for each kernel of the walls' ring.
using Values = std::vector<Number>;

bool holds(Operands items, const Expr& item) { return std::find(items.begin(), items.end(), item) != items.end(); }

/// A dyadic number well inside the gap, and as near to size 1 as that allows. `chance` picks among them.
Number inside(const Bound& low, const Bound& high, std::uint64_t chance) {
    if (high && *high <= 0) return -inside(-*high, low ? Bound(-*low) : Bound(), chance);
    const Number unit_reach(1, 2);
    Number from = low.value_or(0);
    if (!low || *low < 0) {
        // The gap holds zero, which is too special a value to be near: one side is taken, if it is not much the
        // shorter.
        const Number left = low ? std::min(-*low, unit_reach) : unit_reach;
        const Number right = high ? std::min(*high, unit_reach) : unit_reach;
        if (left > right || (left == right && chance % 2 == 1))
            return -inside(Number(0), low ? Bound(-*low) : Bound(), chance);
        from = 0;
    }
    const Number reach = std::max(Number(2), from / 4);
    const Number width = high ? std::min(*high - from, reach) : reach;
    constexpr long steps = 1L << 16;
    Number grid = 1;
    while (grid * steps > width) grid /= 16;
    const Number fraction(steps / 5 + static_cast<long>((chance >> 8) % (3 * steps / 5)), steps);
    return ((from + fraction * width) / grid).floor() * grid;
}

/// Whether two cuts, a <= b, agree to half their bits. Doubles tell most of them apart.
bool coincide(const Number& a, const Number& b) {
    constexpr double plain_gap = 1e-9;
    static const Number resolution = Number(2).pow(-cut_bits / 2);
    const double upper = b.to_double();
    if (std::isnormal(upper) && upper - a.to_double() > plain_gap * std::abs(upper)) return false;
    return b - a <= resolution * b.abs();
}

class Lifting {
public:
    Lifting(Exprs symbols, Exprs conditions, const Context& context, const CoverOptions& options)
        : symbols_(std::move(symbols)),
          conditions_(std::move(conditions)),
          context_(context),
          options_(options),
          walls_(symbols_, context) {}

    Cover cover(Operands switches) {
        for (const Expr& u : switches) walls_.add(u);
        for (const Expr& u : switches_of(list(conditions_))) walls_.add(u);
        walls_.project();
        Values start(symbols_.size());
        for (const Expr& constant : Operands(walls_.ring.kernels()).subspan(symbols_.size())) {
            const auto value = attempt([&] { return Bound(approximation(constant)); });
            walls_.is_complete = walls_.is_complete && value.has_value();
            start.push_back(value.value_or(1));
        }
        std::vector<Values> points{start};
        for (int level = static_cast<int>(symbols_.size()) - 1; level >= 0; --level) points = lifted(points, level);
        Cover result{{}, walls_.is_complete};
        for (const Values& values : points) result.points.push_back(assigned(values, 0));
        return result;
    }

private:
    Replacements assigned(const Values& values, std::size_t first_level) const {
        Replacements point;
        for (std::size_t k = first_level; k < symbols_.size(); ++k) point.emplace_back(symbols_[k], values[k]);
        return point;
    }

    /// Whether this is the last symbol of `e` to get its value.
    bool completes(int level, const Expr& e) const {
        const auto is_in_e = [&](const Expr& symbol) { return !free_of(e, symbol); };
        return std::find_if(symbols_.begin(), symbols_.end(), is_in_e) - symbols_.begin() == level;
    }

    std::vector<Number> cuts(const Values& values, int level) {
        std::vector<Number> all;
        const auto add = [&](const std::vector<Number>& more) { all.insert(all.end(), more.begin(), more.end()); };
        for (const MPoly& polynomial : walls_.polynomials[level]) {
            const bool is_cut = attempt([&] {
                // Rounding a constant may turn a double root into a complex pair.
                const bool is_rounded = values.size() > symbols_.size() && polynomial.degree(level) > 1;
                if (is_rounded) add(real_roots(polynomial.derivative(level), level, values));
                add(real_roots(polynomial, level, values));
                return true;
            });
            walls_.is_complete = walls_.is_complete && is_cut;
        }
        for (const Expr& u : walls_.opaque) {
            if (!completes(level, u) || contains(u, [](const Expr& e) { return is_in(e, Family::binder); })) continue;
            add(attempt([&] { return sign_changes(substitute(u, assigned(values, level + 1)), symbols_[level]); }));
        }
        std::sort(all.begin(), all.end());
        all.erase(std::unique(all.begin(), all.end(), coincide), all.end());
        return all;
    }

    /// Integers of the declared parity near a real choice, and those on the cuts.
    std::vector<Number> integers(const std::vector<Number>& choices, const std::vector<Number>& cuts,
                                 const Expr& n) const {
        const auto suits = [&](const Number& k) {
            return !has_property(context_, n.name(), (k / 2).is_integer() ? Property::odd : Property::even);
        };
        std::vector<Number> found;
        for (std::size_t gap = 0; gap < choices.size(); ++gap) {
            const int outward = choices[gap].sign() < 0 ? -1 : 1;
            for (const int offset : {2, 1, 3, 0, -1, -2}) {
                const Number k = choices[gap].floor() + outward * offset;
                if (!suits(k) || (gap > 0 && k <= cuts[gap - 1]) || (gap < cuts.size() && k >= cuts[gap])) continue;
                found.push_back(k);
                break;
            }
        }
        std::copy_if(cuts.begin(), cuts.end(), std::back_inserter(found),
                     [&](const Number& k) { return k.is_integer() && suits(k); });
        return found;
    }

    std::vector<Number> choices(const Values& values, int level) {
        const std::vector<Number> places = cuts(values, level);
        // The first variant keeps to positive values where it has the choice.
        const std::uint64_t drawn = mix(mix(mix(11, level), options_.variant), 1) >> 8;
        const std::uint64_t chance = options_.variant == 0 ? drawn & ~std::uint64_t{1} : drawn;
        std::vector<Number> found;
        for (std::size_t gap = 0; gap <= places.size(); ++gap) {
            found.push_back(inside(gap > 0 ? Bound(places[gap - 1]) : Bound(),
                                   gap < places.size() ? Bound(places[gap]) : Bound(), chance));
        }
        if (is_integer_valued(symbols_[level], context_)) {
            // A cell may hold integers over some values of an earlier integer only.
            if (has_integer_ && !places.empty()) walls_.is_complete = false;
            found = integers(found, places, symbols_[level]);
        }
        // Positive values first, and the small before the large.
        std::sort(found.begin(), found.end(),
                  [](const Number& a, const Number& b) { return (a > 0) != (b > 0) ? a > 0 : a.abs() < b.abs(); });
        return found;
    }

    bool is_admitted(const Values& values, int level) {
        return std::all_of(conditions_.begin(), conditions_.end(), [&](const Expr& condition) {
            if (!completes(level, condition)) return true;
            const auto may_hold = [&] {
                return decide(substitute(condition, assigned(values, level)), Context{}) != false;
            };
            if (attempt(may_hold)) return true;
            // Another point of the same cell might have been a suitable integer.
            if (contains(condition, Fn::integer) || contains(condition, Fn::noninteger)) walls_.is_complete = false;
            return false;
        });
    }

    std::vector<Values> lifted(const std::vector<Values>& points, int level) {
        std::vector<Values> next;
        for (Values values : points) {
            for (const Number& value : choices(values, level)) {
                values[level] = value;
                if (is_admitted(values, level)) next.push_back(values);
            }
        }
        has_integer_ = has_integer_ || is_integer_valued(symbols_[level], context_);
        if (next.size() <= options_.most_points) return next;
        walls_.is_complete = false;
        // An even spread, shifted within each stride so that it does not keep to one kind of cell.
        std::vector<Values> kept;
        const std::size_t stride = next.size() / options_.most_points;
        for (std::size_t k = 0; k < options_.most_points; ++k) {
            kept.push_back(next[k * next.size() / options_.most_points + (k + k / stride) % stride]);
        }
        return kept;
    }

    Exprs symbols_;
    Exprs conditions_;
    const Context& context_;
    const CoverOptions& options_;
    Walls walls_;
    bool has_integer_ = false;
};

/// The assumptions that bear on the symbols, directly or through others, which are added.
Exprs related_conditions(Exprs& symbols, const Context& context) {
    Exprs related;
    const Exprs all = assumed_conditions(context);
    for (std::size_t k = 0; k < symbols.size(); ++k) {
        for (const Expr& condition : all) {
            if (free_of(condition, symbols[k]) || holds(related, condition)) continue;
            related.push_back(condition);
            for (const Expr& other : symbols_of(condition)) {
                if (!holds(symbols, other)) symbols.push_back(other);
            }
        }
    }
    return related;
}

}  // namespace
}  // namespace cells

Cover cover_cells(Operands given, Operands switches, const Context& context, const CoverOptions& options) {
    Exprs symbols(given.begin(), given.end());
    for (const Expr& other : symbols_of(list(switches))) {
        if (!cells::holds(symbols, other)) symbols.push_back(other);
    }
    cells::related_conditions(symbols, context);
    const Elimination elimination = solve_assumed_equations(context);

    Exprs free_symbols;
    for (const Expr& symbol : symbols) {
        if (substitute(symbol, elimination.values) == symbol) free_symbols.push_back(symbol);
    }
    Exprs conditions = cells::related_conditions(free_symbols, elimination.context);
    const bool has_unsolved = std::erase_if(conditions, [](const Expr& c) { return c.is(Fn::equal); }) > 0;
    std::stable_partition(free_symbols.begin(), free_symbols.end(),
                          [&](const Expr& symbol) { return !is_integer_valued(symbol, elimination.context); });
    Exprs walls = switches_of(substitute(list(symbols), elimination.values));
    for (const Expr& u : switches) {
        if (auto wall = attempt([&] { return MaybeExpr(substitute(u, elimination.values)); })) walls.push_back(*wall);
    }

    const Cover found = cells::Lifting(free_symbols, conditions, elimination.context, options).cover(walls);
    // What the assumptions allow may have parts that are not open, and so have no point.
    const Expr assumed = list(conditions);
    const bool is_closed = contains(assumed, Fn::greater_equal) || contains(assumed, Fn::less_equal);
    const bool has_thin_parts = has_unsolved || !elimination.conditions.empty() || contains(assumed, Fn::equal) ||
                                (is_closed && found.points.empty());
    Cover cover{{}, found.is_complete && !has_thin_parts};
    for (const Replacements& values : found.points) {
        auto point = attempt([&] {
            Replacements all;
            for (const Expr& s : symbols) all.emplace_back(s, substitute(substitute(s, elimination.values), values));
            return std::optional(all);
        });
        point ? cover.points.push_back(*std::move(point)) : void(cover.is_complete = false);
    }
    return cover;
}

}  // namespace antideriv
