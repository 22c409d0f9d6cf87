#include "pieces/parameter_cases.hpp"

#include <algorithm>

#include "algebra/forms.hpp"
#include "algebra/probe.hpp"
#include "antideriv/io.hpp"
#include "cells/cells.hpp"
#include "context/budget.hpp"
#include "cre/polynomial.hpp"
#include "expr/function_info.hpp"
#include "logic/cases.hpp"

namespace antideriv::odes {
namespace {

constexpr std::size_t most_samples = 48;
/// The samples bring new switches, whose cells need new samples. It is done so often.
constexpr int most_rounds = 4;
/// Of more switches than this, only the smallest are given cells.
constexpr std::size_t most_switches = 12;
constexpr std::size_t longest_condition = 600;

struct Row {
    Sample sample;
    std::optional<Span> span;
    /// Of the switches.
    std::vector<int> signs = {};
};
using Rows = std::vector<const Row*>;
using Label = FunctionRef<Expr(const Row&)>;

/// The switches that `e` has as factors.
Exprs factors_as_switches(const Expr& e) {
    Exprs switches;
    for (const Expr& factor : attempt(factoring_work, [&] { return irreducible_factors(e, true); })) {
        if (is_constant(factor) || is_exp(factor)) continue;
        if (factor.is_power() || factor.is(Fn::abs)) {
            for (const Expr& inner : factors_as_switches(factor[0])) add_new(switches, inner);
        } else if (factor.is(Fn::log)) {
            for (const Expr& inner : factors_as_switches(factor[0] - 1)) add_new(switches, inner);
        } else {
            add_new(switches, looks_negative(factor) ? negate_terms(factor) : factor);
            // cosh(u) - 1 touches zero where u changes its sign, which no sign of its own shows.
            for (const Expr& part : collect(factor, [](const Expr& p) { return is_in(p, Family::hyperbolic); })) {
                for (const Expr& inner : factors_as_switches(part[0])) add_new(switches, inner);
            }
        }
    }
    return switches;
}

/// What was found at a sample in each cell.
class Table {
public:
    Table(const Exprs& parameters, const Context& context) : parameters_(parameters), context_(context) {}

    void fill(FunctionRef<std::optional<Span>(Sample&)> solve_at) {
        for (int round = 0; round < most_rounds; ++round) {
            const Cover cover = points();
            const std::size_t known = switches_.size();
            const bool has_convex_cells = std::all_of(switches_.begin(), switches_.end(), [&](const Expr& u) {
                return std::all_of(parameters_.begin(), parameters_.end(),
                                   [&](const Expr& name) { return is_constant(diff(u, name)); });
            });
            for (const Replacements& point : cover.points) {
                Row row{Sample(point), std::nullopt};
                complete_signs(row);
                const auto is_like = [&](const Row& other) {
                    return other.sample.values() == point || (has_convex_cells && other.signs == row.signs);
                };
                if (std::any_of(rows_.begin(), rows_.end(), is_like)) continue;
                if (rows_.size() >= (cover.is_complete ? most_samples : most_samples / 2)) return;
                row.span = solve_at(row.sample);
                add(std::move(row));
            }
            if (switches_.size() == known || (!cover.is_complete && round > 1)) {
                is_complete_ = cover.is_complete;
                return;
            }
        }
    }

    /// Gives the rows without an outcome another try.
    void retry(FunctionRef<std::optional<Span>(Sample&)> solve_at) {
        for (Row& row : rows_) {
            if (!row.span) row.span = solve_at(row.sample);
        }
    }

    const std::vector<Row>& rows() const { return rows_; }
    bool is_complete() const { return is_complete_; }

    /// The labels of the rows with conditions that tell them apart, the last of which is true. Rows that no switch
    /// tells apart get the label `undecided`. The switches that were needed are appended to `used`.
    std::vector<Case> cases(const Rows& rows, Label label, const Expr& undecided, Exprs& used) const {
        const auto mixture = [&](const Rows& part) {
            Exprs labels;
            for (const Row* row : part) add_new(labels, label(*row));
            return labels.size();
        };
        if (mixture(rows) == 1) return {{label(*rows[0]), truth(true)}};
        struct Cut {
            std::size_t index;
            Rows above = {};
            Rows below = {};
        };
        const auto cost = [&](const Cut& cut) {
            return std::pair(mixture(cut.above) + mixture(cut.below), switches_[cut.index].size());
        };
        std::optional<Cut> best;
        for (std::size_t i = 0; i < switches_.size(); ++i) {
            Cut cut{i};
            for (const Row* row : rows) (row->signs[i] > 0 ? cut.above : cut.below).push_back(row);
            const bool is_real = std::none_of(rows.begin(), rows.end(), [&](auto* row) { return row->signs[i] == 0; });
            if (is_real && !cut.above.empty() && !cut.below.empty() && (!best || cost(cut) < cost(*best))) best = cut;
        }
        if (!best) return {{undecided, truth(true)}};
        const Expr& u = switches_[best->index];
        add_new(used, u);
        std::vector<Case> all = cases(best->above, label, undecided, used);
        for (Case& item : all) item.condition = all_of(Exprs{call(Fn::greater, {u, 0}), item.condition});
        for (Case& item : cases(best->below, label, undecided, used)) all.push_back(std::move(item));
        return all;
    }

    /// All that is known of the row's cell.
    Expr cell_of(const Row& row) const {
        Exprs relations;
        for (const Expr& e : row.sample.watched()) {
            for (const Expr& u : factors_as_switches(e)) {
                const int sign = sign_of_ball(row.sample.value(u)).value_or(0);
                if (sign != 0) add_new(relations, call(sign > 0 ? Fn::greater : Fn::less, {u, 0}));
            }
        }
        return all_of(relations);
    }

private:
    /// Positive values come first, since the methods write their formulas for those.
    Cover points() const {
        if (parameters_.empty()) return {{{}}};
        Exprs chosen = switches_;
        std::stable_sort(chosen.begin(), chosen.end(),
                         [](const Expr& a, const Expr& b) { return a.size() < b.size(); });
        chosen.resize(std::min(chosen.size(), most_switches));
        Cover cover;
        for (; cover.points.empty(); chosen.resize(chosen.size() / 2)) {
            cover = attempt(cells_work, [&] {
                        return std::optional(cover_cells(parameters_, chosen, context_, {.most_points = most_samples}));
                    }).value_or(Cover{});
            cover.is_complete = cover.is_complete && chosen.size() == switches_.size();
            if (chosen.empty()) break;
        }
        const auto negatives = [](const Replacements& point) {
            return std::count_if(point.begin(), point.end(), [](auto& value) { return looks_negative(value.second); });
        };
        std::stable_sort(cover.points.begin(), cover.points.end(),
                         [&](const auto& a, const auto& b) { return negatives(a) < negatives(b); });
        return cover;
    }

    void complete_signs(Row& row) const {
        while (row.signs.size() < switches_.size())
            row.signs.push_back(sign_of_ball(row.sample.value(switches_[row.signs.size()])).value_or(0));
    }

    void add(Row row) {
        for (const Expr& e : row.sample.watched()) {
            if (is_among(seen_, e)) continue;
            seen_.push_back(e);
            for (const Expr& u : factors_as_switches(e)) {
                const Exprs names = symbols_of(u);
                const auto is_parameter = [&](const Expr& name) { return is_among(parameters_, name); };
                if (std::all_of(names.begin(), names.end(), is_parameter)) add_new(switches_, u);
            }
        }
        rows_.push_back(std::move(row));
        for (Row& each : rows_) complete_signs(each);
    }

    const Exprs& parameters_;
    const Context& context_;
    Exprs seen_;
    Exprs switches_;
    std::vector<Row> rows_;
    bool is_complete_ = false;
};

class Composer {
public:
    Composer(const Table& table, const Context& context) : table_(table), context_(context) {}

    Answer answer() {
        if (!choose_rows()) return {};
        const Expr none = list(Exprs{});
        Exprs used;
        std::vector<Case> formulas = table_.cases(solved_, formula_of, none, used);
        const auto is_explicit_case = [](const Case& item) {
            return item.value.operands().size() == 1 && item.value[0][0].is_symbol();
        };
        if (formulas.size() == 1 && formulas[0].value != none) {
            answer_.solutions.assign(formulas[0].value.operands().begin(), formulas[0].value.operands().end());
        } else if (std::all_of(formulas.begin(), formulas.end(), is_explicit_case)) {
            const Expr y = formulas[0].value[0][0];
            for (Case& item : formulas) item.value = Expr(item.value[0][1]);
            answer_.solutions = {equation(y, as_formula(formulas))};
            for (const Expr& u : used) add_condition(call(Fn::not_equal, {u, 0}));
        } else {
            // Relations cannot be the values of cases, so the first is given with its own cells.
            only_ = formula_of(*solved_[0]);
            answer_ = {};
            return std::exchange(has_narrowed_, true) ? Answer{} : answer();
        }
        add_interval();
        return answer_;
    }

private:
    static Expr formula_of(const Row& row) { return row.span ? list(row.span->solutions) : Expr(0); }

    Expr as_formula(const std::vector<Case>& cases) const {
        if (cases.size() == 1) return cases[0].value;
        const Expr formula = piecewise(cases);
        return attempt(cells_work, [&] { return MaybeExpr(simplify_cases(formula, context_)); }).value_or(formula);
    }

    void add_condition(const Expr& condition) {
        answer_.conditions.push_back(condition);
        const Expr all = all_of(answer_.conditions);
        answer_.conditions =
            conjuncts(attempt(cells_work, [&] { return MaybeExpr(simplify_condition(all, context_)); }).value_or(all));
    }

    /// Finds the rows that the answer speaks of, and the condition that describes them.
    bool choose_rows() {
        const auto is_solved = [&](const Row& row) { return row.span && (!only_ || formula_of(row) == *only_); };
        Rows all;
        solved_.clear();
        for (const Row& row : table_.rows()) {
            all.push_back(&row);
            if (is_solved(row)) solved_.push_back(&row);
        }
        if (solved_.empty()) return false;
        Exprs used;
        const auto cases = table_.cases(
            all, [&](const Row& row) { return Expr(is_solved(row) ? 1 : 0); }, 0, used);
        Exprs allowed;
        Exprs earlier;
        for (const auto& [value, condition] : cases) {
            earlier.push_back(condition);
            if (value.is_one()) allowed.push_back(all_of(earlier));
            earlier.back() = negation(condition);
        }
        if (allowed.empty()) return false;
        add_condition(any_of(allowed));
        for (const Expr& u : used) add_condition(call(Fn::not_equal, {u, 0}));
        if (table_.is_complete()) return true;

        const auto is_like_first = [&](const Row* row) {
            return row->span && row->span->is_final() && !row->span->low.is_before_a_change &&
                   !row->span->high.is_before_a_change && formula_of(*row) == formula_of(*solved_[0]);
        };
        may_lack_cells_ = std::all_of(solved_.begin(), solved_.end(), is_like_first);
        if (may_lack_cells_) {
            answer_.notes.emplace_back(
                "the answer held in every cell of the parameters that was found, but there may be more");
            return true;
        }
        Exprs cells;
        for (const Row* row : solved_) add_new(cells, table_.cell_of(*row));
        if (list(cells).size() > longest_condition) return false;
        add_condition(any_of(cells));
        return true;
    }

    void add_interval() {
        const auto some = [&](auto test) {
            return std::any_of(solved_.begin(), solved_.end(),
                               [&](const Row* row) { return row->span && test(*row->span); });
        };
        const bool may_go_on = some([](const Span& span) { return !span.is_final(); });
        const Expr none = list(Exprs{});
        Exprs used;
        const auto end_of = [&](End Span::*end) {
            const auto place = [&](const Row& row) { return row.span ? ((*row.span).*end).point.place : none; };
            return table_.cases(solved_, place, none, used);
        };
        const std::vector<Case> ends[] = {end_of(&Span::low), end_of(&Span::high)};
        const auto has_case = [&](auto test) {
            return std::any_of(ends[0].begin(), ends[0].end(), test) ||
                   std::any_of(ends[1].begin(), ends[1].end(), test);
        };
        if (some([](const Span& span) { return span.low.is_vague || span.high.is_vague; }) ||
            has_case([&](const Case& item) { return item.value == none; }) || (may_lack_cells_ && !used.empty())) {
            answer_.notes.emplace_back("the solution holds around the given points, on an interval that was not found");
            return;
        }
        const Expr low = as_formula(ends[0]);
        const Expr high = as_formula(ends[1]);
        // Readers of `interval` take an end for infinite or for a real formula. Without one, the solution holds as far
        // as it exists.
        const auto is_mixed = [](const Expr& end) {
            return end.is(Fn::piecewise) && !free_of(end, constants::infinity());
        };
        if (!may_go_on && (is_mixed(low) || is_mixed(high))) {
            answer_.notes.push_back("the solution exists from " + to_string(low) + " to " + to_string(high));
            return;
        }
        answer_.interval = list(Exprs{low, high});
        if (may_go_on) answer_.notes.emplace_back("the solution may go on beyond its interval");
    }

    const Table& table_;
    const Context& context_;
    MaybeExpr only_;
    bool has_narrowed_ = false;
    bool may_lack_cells_ = false;
    Rows solved_;
    Answer answer_;
};

}  // namespace

Answer in_each_cell(const Exprs& parameters, FunctionRef<std::optional<Span>(Sample&)> find,
                    FunctionRef<std::optional<Span>(const Expr& solution, Sample&)> confirm, Solver& solver) {
    Exprs known;
    Table table(parameters, solver.context());
    const auto by_known_formula = [&](Sample& sample) -> std::optional<Span> {
        for (const Expr& solution : known) {
            Sample trial = sample;
            auto span = confirm(solution, trial);
            if (!span || !span->is_final()) continue;
            sample = trial;
            return span;
        }
        return std::nullopt;
    };
    table.fill([&](Sample& sample) {
        if (auto span = by_known_formula(sample)) return span;
        solver.set_sample(sample.values());
        auto span = find(sample);
        const auto departs_somewhere = [](const End& end) {
            return end.is_vague && end.reason == End::Reason::departs;
        };
        if (span && !parameters.empty() && (departs_somewhere(span->low) || departs_somewhere(span->high)))
            span.reset();
        if (span && span->solutions.size() == 1) add_new(known, span->solutions[0]);
        return span;
    });
    table.retry(by_known_formula);
    Answer answer = Composer(table, solver.context()).answer();
    if (answer.solutions.empty() && !known.empty())
        solver.explain(
            "the solution depends on the parameters in a way that was not resolved; assume their signs or sizes");
    return answer;
}

}  // namespace antideriv::odes
