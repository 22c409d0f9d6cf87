#include "pieces/joining.hpp"

#include <algorithm>

#include "algebra/forms.hpp"
#include "algebra/periods.hpp"
#include "algebra/probe.hpp"
#include "cells/cells.hpp"
#include "check/crossing.hpp"
#include "context/budget.hpp"
#include "cre/polynomial.hpp"
#include "logic/cases.hpp"
#include "numeric/program.hpp"
#include "pieces/pieces.hpp"
#include "pieces/unwinding.hpp"
#include "series/limit.hpp"
#include "solutions/solutions.hpp"

namespace antideriv::odes {
namespace {

/// On each side of the initial point. With parameters, each piece multiplies their cells.
constexpr std::size_t most_pieces = 16;
constexpr std::size_t most_pieces_with_parameters = 4;
/// Values of this size at a break are carried no further.
constexpr std::size_t largest_values = 400;
/// A solution may come exponentially close to an edge without being on it.
constexpr long precision_of_an_edge = 4096;

struct Piece {
    Expr solution;
    End end;
    InitialValues start;
};
using Pieces = std::vector<Piece>;

/// Whether two explicit solutions have the same value a little to one side of a point.
bool coincide(const Expr& a, const Expr& b, const Ode& ode, const Expr& start, int side, const Sample& sample) {
    if (!is_explicit(a, ode.y) || !is_explicit(b, ode.y)) return true;
    const Ball beside = minus(sample.value(start), Ball(-side * 0x1p-24));
    // A family is compared by one of its members.
    std::vector<std::pair<Expr, Ball>> point{{ode.x, beside}};
    for (const Expr& name : symbols_of(a[1] - b[1])) {
        if (name != ode.x && sample.fix(name) == name)
            point.emplace_back(name, sample.value(sample_magnitude(name, 0)));
    }
    const Ball gap = sample.value(a[1] - b[1], point);
    return !gap.is_finite() || gap.contains_zero();
}

class Joiner {
public:
    Joiner(const Ode& ode, const InitialValues& initial, Sample& sample, Solver& solver)
        : ode_(ode), initial_(initial), sample_(sample), solver_(solver) {}

    std::optional<Span> solutions() {
        Replacements start{{ode_.x, initial_.point}};
        for (int k = 0; k < ode_.order; ++k) start.emplace_back(ode_.derivative(k), initial_.values[k]);
        // Which branch of the equation the solution starts on.
        for (const Expr& u : sample_.values().empty() || ode_.is_linear()
                                 ? Exprs{}
                                 : switches_of(ode_.highest_derivative().value_or(ode_.lhs))) {
            if (depends_on(u, ode_.jet())) attempt([&] { return sample_.watch(substitute(u, start)), true; });
        }
        const Exprs cases = cases_in(ode_.lhs, ode_.variables());
        if (cases.empty()) {
            if (auto span = from_whole_equation()) return span;
            // The methods and their check work near zero, which may be far from where the equation is simple.
            return free_of(ode_.lhs, ode_.x) || initial_.point.is_zero() ? std::nullopt : from_whole_equation(true);
        }
        const bool is_periodic = std::any_of(cases.begin(), cases.end(), [&](auto& e) { return recurs(e, ode_.x); });
        const bool is_whole_best =
            with_switched_forcing(ode_) ||
            (is_periodic && cases_in(ode_.lhs, ode_.jet()).empty() && (ode_.order == 1 || free_of(ode_.lhs, ode_.y)));
        std::optional<Span> whole = is_whole_best ? from_whole_equation() : std::nullopt;
        if (whole && !integrates_cases(list(whole->solutions))) return whole;
        std::optional<Span> span = as_step("piece by piece", [&] { return continued({}, {}); });
        if (whole && (!span || contains(span->solutions[0], Fn::integral))) return whole;
        return span || is_whole_best ? span : from_whole_equation();
    }

private:
    std::optional<Span> as_step(std::string_view name, FunctionRef<std::optional<Span>()> action) {
        std::optional<Span> span;
        const auto done = solver_.step(name, ode_.lhs, ode_.x, [&]() -> MaybeExpr {
            span = action();
            return span ? MaybeExpr(list(span->solutions)) : std::nullopt;
        });
        return done ? span : std::nullopt;
    }

    Pieces first_piece(const Expr& solution, int direction) {
        const auto end = follow(solution, ode_, initial_, direction, sample_, solver_.context());
        return end ? Pieces{{solution, *end, initial_}} : Pieces{};
    }

    /// The solution by one formula, if some form of it holds as far as the solution goes.
    std::optional<Span> in_other_form(const Expr& solution) {
        const auto if_final = [&](const Expr& other) {
            const auto span = span_of(other, ode_, initial_, sample_, solver_.context());
            return span && span->is_final() ? span : std::nullopt;
        };
        if (!is_explicit(solution, ode_.y)) return std::nullopt;
        for (const Expr& value : unwound_forms(solution[1], ode_.x, initial_.point, sample_, solver_.context())) {
            if (auto span = if_final(equation(ode_.y, value))) return span;
        }
        if (!has_complex_cuts(solution)) return std::nullopt;
        return as_step("", [&] {
            solver_.avoid_cuts(true);
            const Exprs others = attempt([&] { return solver_.solve(ode_); });
            solver_.avoid_cuts(false);
            return others.empty() || others[0] == solution ? std::nullopt : if_final(others[0]);
        });
    }

    /// With a direction, they are found in the distance from the point.
    Exprs candidates_for(const Ode& ode, const InitialValues& start, int direction) {
        if (direction == 0 || (direction > 0 && start.point.is_zero())) return solver_.solve(ode);
        Exprs candidates = solver_.solve(seen_from(ode, start, direction));
        for (Expr& candidate : candidates)
            candidate = moved(candidate, ode.x, distribute(direction, ode.x - start.point));
        return candidates;
    }

    std::optional<Span> from_whole_equation(bool is_from_the_point = false) {
        return as_step("", [&] {
            const Exprs candidates =
                candidates_for(ode_, initial_, is_from_the_point || free_of(ode_.lhs, ode_.x) ? 1 : 0);
            std::optional<Span> all;
            std::vector<std::pair<Pieces, Pieces>> unfinished;
            for (const Expr& candidate : candidates) {
                Pieces left = first_piece(candidate, -1);
                Pieces right = first_piece(candidate, 1);
                const auto is_done = [](const Pieces& side) {
                    return !side.empty() && side[0].end.reason != End::Reason::departs;
                };
                if (is_done(left) && is_done(right)) {
                    unite(all, {{candidate}, left[0].end, right[0].end}, ode_, initial_.point, sample_);
                } else if (!left.empty() || !right.empty()) {
                    unfinished.emplace_back(std::move(left), std::move(right));
                }
            }
            for (const auto& [left, right] : unfinished) {
                const Expr& solution = (right.empty() ? left : right)[0].solution;
                const int side = right.empty() ? -1 : 1;
                const auto is_it = [&](const Expr& known) {
                    return coincide(known, solution, ode_, initial_.point, side, sample_);
                };
                if (all && std::any_of(all->solutions.begin(), all->solutions.end(), is_it)) continue;
                std::optional<Span> span = in_other_form(solution);
                if (!span) span = continued(left, right);
                if (span) unite(all, *span, ode_, initial_.point, sample_);
            }
            // The point itself may lie on a cut.
            if (!all && unfinished.empty() && !candidates.empty()) all = in_other_form(candidates[0]);
            if (!all && !candidates.empty() && !solver_.problem().conditions.empty())
                solver_.explain("a solution that meets the conditions was not confirmed beside their point");
            return all;
        });
    }

    /// The equations that may hold just beyond a point. Where y is on the edge of a case, it may rest there or leave
    /// to either side.
    Exprs equations_beyond(const InitialValues& start, int direction) {
        constexpr double steep = 0x1p44;
        const Expr step = direction * Number(2).pow(-88);
        Exprs equations;
        for (const double highest : {0.0, steep, -steep}) {
            std::vector<std::pair<Expr, Ball>> point{{ode_.x, sample_.value(start.point + step)}};
            Expr value = midpoint(Ball(highest));
            point.emplace_back(ode_.derivative(ode_.order), Ball(highest));
            for (int k = ode_.order - 1; k >= 0; --k) {
                value = start.values[k] + step * value;
                point.emplace_back(ode_.derivative(k), sample_.value(value));
            }
            Exprs edges;
            const auto lhs = attempt([&] { return MaybeExpr(in_cell(ode_.lhs, point, sample_, edges)); });
            if (lhs && order_in(*lhs, ode_.y) == ode_.order) add_new(equations, *lhs);
        }
        return equations;
    }

    /// The candidate that holds, unless there is none or solutions branch here.
    std::optional<Piece> only_piece(const Exprs& candidates, const InitialValues& start, int direction) {
        std::optional<Piece> found;
        for (const Expr& candidate : candidates) {
            if (!is_explicit(candidate, ode_.y) || !free_of(candidate, solver_.constant(1))) continue;
            const auto end = follow(candidate, ode_, start, direction, sample_, solver_.context());
            if (!end) continue;
            if (found && !coincide(found->solution, candidate, ode_, start.point, direction, sample_))
                return std::nullopt;
            if (!found || (end->is_final() && !found->end.is_final())) found = Piece{candidate, *end, start};
        }
        return found;
    }

    /// The methods write formulas for positive x, so the other way is to measure x from the point, outwards.
    std::optional<Piece> piece_from(const InitialValues& start, int direction) {
        for (const Expr& lhs : equations_beyond(start, direction)) {
            const Ode cell = with_initial_values({lhs, ode_.x, ode_.y, ode_.order}, start);
            const auto solved = [&](int way) {
                std::optional<Piece> piece;
                solver_.step("", lhs, ode_.x, [&]() -> MaybeExpr {
                    piece = only_piece(candidates_for(cell, start, way), start, direction);
                    return piece ? MaybeExpr(piece->solution) : std::nullopt;
                });
                return piece;
            };
            const int usual = has_autonomous_operator(cell) || start.point.is_zero() ? 1 : 0;
            if (auto piece = solved(usual)) return piece;
            if (usual == direction) continue;
            if (auto piece = solved(direction)) return piece;
        }
        return std::nullopt;
    }

    /// A value that lies on the edge of a case is written as that edge.
    Expr plain_value(const Expr& value, const Expr& variable) const {
        Exprs edges{0};
        for (const Expr& part :
             collect(ode_.lhs, [](const Expr& e) { return is_defined_by_cases(e) || is_square_root(e); })) {
            const auto line = as_linear(part[0], variable);
            if (!line || depends_on(part[0] - line->slope * variable, ode_.variables())) continue;
            const Ball there = sample_.value(substitute(part[0], variable, value));
            const Number level = is_staircase(part) && there.is_finite() ? (midpoint(there) + Number(1, 2)).floor() : 0;
            edges.push_back((level - line->constant) / line->slope);
        }
        for (const Expr& edge : edges) {
            const Ball gap = sample_.value(value - edge);
            if (!gap.is_finite() || !gap.contains_zero()) continue;
            const Ball finer = evaluate(sample_.fix(value - edge), {}, precision_of_an_edge);
            if (!finer.is_finite() || finer.contains_zero()) return edge;
        }
        return neat(value);
    }

    /// The next piece starts with these values, and follow() compares it with them, so they are compared with the last.
    std::optional<InitialValues> values_at_end(const Piece& piece, int direction) {
        const Landmark& mark = piece.end.point;
        Exprs edges;
        Exprs jet{in_cell(cases_as_steps(piece.solution[1]), {{ode_.x, just_beside(mark.value, -direction)}}, sample_,
                          edges)};
        while (std::ssize(jet) < ode_.order) jet.push_back(diff(jet.back(), ode_.x));
        InitialValues reached{mark.place, {}};
        Approach::Values limits;
        for (int k = 0; k < ode_.order; ++k) {
            MaybeExpr value = attempt([&] { return MaybeExpr(moved(jet[k], ode_.x, mark.place)); });
            if (!value) {
                const Side side = direction > 0 ? Side::left : Side::right;
                const Limit found = limit(jet[k], ode_.x, mark.place, side, solver_.context());
                if (!found.is_finite()) return std::nullopt;
                value = found.value;
            }
            limits.push_back(sample_.value(reached.values.emplace_back(plain_value(*value, ode_.derivative(k)))));
        }
        const Approach arriving(mark.value, -direction, [&](const Ball& x) {
            Approach::Values values;
            for (const Expr& e : jet) values.push_back(sample_.value(e, {{ode_.x, x}}));
            return values;
        });
        const bool is_plain_substitution = contains(jet[0], Fn::integral) && !has_complex_cuts(jet[0]);
        if (!is_plain_substitution && !arriving.meets(Approach(limits))) return std::nullopt;
        return list(reached.values).size() <= largest_values ? std::optional(reached) : std::nullopt;
    }

    /// Whether the solution of an autonomous equation is back where its second piece began.
    bool has_returned(const Pieces& side) const {
        if (side.size() < 3 || !free_of(ode_.lhs, ode_.x)) return false;
        for (int k = 0; k < ode_.order; ++k) {
            const Ball gap = sample_.value(side.back().start.values[k] - side[1].start.values[k]);
            if (!gap.is_finite() || !gap.contains_zero()) return false;
        }
        return true;
    }

    /// The pieces of one period, repeated for ever.
    std::optional<Span> repeated(const Pieces& right) {
        const Expr& first = right[1].start.point;
        const Expr period = neat(right.back().start.point - first);
        const Expr phase = ode_.x - period * call(Fn::floor, {(ode_.x - first) / period});
        Replacements rising;
        for (std::size_t i = 1; i + 1 < right.size(); ++i)
            rising.emplace_back(right[i].solution[1], right[i].end.point.place);
        const Expr solution = equation(ode_.y, substitute(joined(rising), ode_.x, phase));
        const auto span = span_of(solution, ode_, initial_, sample_, solver_.context());
        return span && span->is_final() ? span : std::nullopt;
    }

    void extend(Pieces& side, int direction) {
        if (side.empty()) {
            if (const auto first = piece_from(initial_, direction)) side.push_back(*first);
        }
        const std::size_t most = sample_.values().empty() ? most_pieces : most_pieces_with_parameters;
        while (!side.empty() && side.size() < most && !has_returned(side)) {
            const Piece& last = side.back();
            if (last.end.reason != End::Reason::departs || !last.end.point.is_exact) return;
            const auto next = attempt([&] {
                const auto reached = values_at_end(last, direction);
                return reached ? piece_from(*reached, direction) : std::nullopt;
            });
            if (!next) return;
            side.push_back(*next);
        }
    }

    End end_of(const Pieces& side) const {
        if (side.empty()) return {End::Reason::unknown, {initial_.point, sample_.value(initial_.point)}};
        End end = side.back().end;
        end.is_vague = std::any_of(side.begin(), side.end(), [](const Piece& piece) { return piece.end.is_vague; });
        return end;
    }

    std::optional<Span> continued(Pieces left, Pieces right) {
        for (const Pieces* side : {&left, &right}) {
            if (side->empty() || is_explicit(side->front().solution, ode_.y)) continue;
            return Span{{side->front().solution}, end_of(left), end_of(right)};
        }
        extend(right, 1);
        if (has_returned(right)) {
            if (auto span = attempt([&] { return repeated(right); })) return span;
        }
        extend(left, -1);
        if (left.empty() && right.empty()) return std::nullopt;

        Replacements rising;
        for (std::size_t i = left.size(); i-- > 0;)
            rising.emplace_back(left[i].solution[1], i == 0 ? initial_.point : left[i - 1].end.point.place);
        for (const Piece& piece : right) rising.emplace_back(piece.solution[1], piece.end.point.place);
        return Span{{equation(ode_.y, joined(rising))}, end_of(left), end_of(right)};
    }

    /// Each formula comes with the point up to which it holds.
    Expr joined(const Replacements& rising) const {
        std::vector<Case> cases;
        for (std::size_t i = 0; i < rising.size(); ++i) {
            const auto& [value, until] = rising[i];
            const bool is_last = i + 1 == rising.size();
            if (!is_last && is_rationally_zero(value - rising[i + 1].first)) continue;
            const bool owns_end = !is_last && !attempt([&] {
                return sample_.value(substitute(rising[i + 1].first, ode_.x, rising[i].second)).is_finite();
            });
            const Expr condition = is_last ? truth(true) : call(owns_end ? Fn::less_equal : Fn::less, {ode_.x, until});
            cases.push_back({value, condition});
        }
        return piecewise(cases);
    }

    const Ode& ode_;
    const InitialValues& initial_;
    Sample& sample_;
    Solver& solver_;
};

/// Whether the end lies further in the direction than the point.
bool passes(const End& end, const Landmark& point, int direction, Sample& sample) {
    if (infinite_sign(point.place) != 0) return false;
    if (end.reason == End::Reason::infinity) return true;
    if (end.point.is_exact && point.is_exact) sample.watch(end.point.place - point.place);
    return sign_of_ball(minus(end.point.value, point.value)) == direction;
}

}  // namespace

std::optional<Span> joined_solutions(const Ode& ode, const InitialValues& initial, Sample& sample, Solver& solver) {
    return Joiner(ode, initial, sample, solver).solutions();
}

std::optional<Span> span_of(const Expr& solution, const Ode& ode, const InitialValues& start, Sample& sample,
                            const Context& context) {
    const auto high = follow(solution, ode, start, 1, sample, context);
    const auto low = high ? follow(solution, ode, start, -1, sample, context) : std::nullopt;
    return high && low ? std::optional(Span{{solution}, *low, *high}) : std::nullopt;
}

void unite(std::optional<Span>& span, const Span& other, const Ode& ode, const Expr& start, Sample& sample) {
    if (!span) {
        span = other;
        return;
    }
    const Landmark origin{start, sample.value(start)};
    const bool goes_left = passes(span->low, origin, -1, sample) && passes(other.low, origin, -1, sample);
    const bool goes_right = passes(span->high, origin, 1, sample) && passes(other.high, origin, 1, sample);
    const auto is_same = [&](const Expr& known) {
        return (!goes_left || coincide(known, other.solutions[0], ode, start, -1, sample)) &&
               (!goes_right || coincide(known, other.solutions[0], ode, start, 1, sample));
    };
    if (std::any_of(span->solutions.begin(), span->solutions.end(), is_same)) return;
    span->solutions.push_back(other.solutions[0]);
    if (passes(span->low, other.low.point, -1, sample)) span->low = {End::Reason::unknown, other.low.point};
    if (passes(span->high, other.high.point, 1, sample)) span->high = {End::Reason::unknown, other.high.point};
    span->low.is_vague = span->low.is_vague || other.low.is_vague || other.high.is_vague;
}

}  // namespace antideriv::odes
