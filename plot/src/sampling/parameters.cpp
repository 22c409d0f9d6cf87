#include "sampling/parameters.hpp"

#include <algorithm>

#include "antideriv/io.hpp"
#include "cells/cells.hpp"
#include "context/budget.hpp"
#include "logic/conditions.hpp"
#include "logic/properties.hpp"

namespace antideriv::plot {
namespace {

constexpr int most_trials = 3000;
constexpr int most_samples = 24;
constexpr long work_for_cells = 5'000'000;

/// A search through simple values, one parameter after another.
class SampleSearch {
public:
    SampleSearch(Exprs parameters, Exprs conditions, Replacements tied, const Context& context,
                 FunctionRef<bool(const Replacements&)> suits)
        : parameters_(std::move(parameters)),
          conditions_(std::move(conditions)),
          tied_(std::move(tied)),
          context_(context),
          suits_(suits) {}

    std::optional<Replacements> best() {
        Replacements values;
        if (!extend(values) && !best_) try_cells();
        return best_;
    }

private:
    /// Values that no other parameter has come first, and 0 and 1 not first, since they hide a parameter's part.
    static Exprs candidates(const Replacements& taken) {
        Exprs values{2, 3, 1, rational(1, 2), -1, 4, 5, rational(-1, 2), -2, rational(3, 2), rational(1, 4), -3, 10, 0};
        std::stable_partition(values.begin(), values.end(), [&](const Expr& value) {
            return std::ranges::none_of(taken, [&](const auto& pair) { return pair.second == value; });
        });
        return values;
    }

    bool has_declared_kind(const Expr& parameter, const Expr& value) const {
        if (!is_integer_valued(parameter, context_)) return true;
        const Property other_parity = (value / 2).is_integer() ? Property::odd : Property::even;
        return value.is_integer() && !has_property(context_, parameter.name(), other_parity);
    }

    /// What has become constant must be shown to hold.
    bool may_hold(const Replacements& values) const {
        const auto has_kind = [&](const auto& pair) { return has_declared_kind(pair.first, pair.second); };
        return std::ranges::all_of(values, has_kind) && std::ranges::all_of(conditions_, [&](const Expr& condition) {
                   return attempt([&] {
                       const Expr instance = substitute(condition, values);
                       const bool is_open = !symbols_of(instance).empty() || contains(instance, Fn::user);
                       return decide(instance, Context()).value_or(is_open);
                   });
               });
    }

    /// True if the search is over.
    bool consider(const Replacements& chosen) {
        Replacements values = chosen;
        const auto verdict = attempt([&] {
            for (const auto& [parameter, value] : tied_) values.emplace_back(parameter, substitute(value, chosen));
            std::ranges::sort(values, {}, [](const auto& pair) { return pair.first.name(); });
            return std::optional(suits_(values));
        });
        // A zero suits many a problem by making it vanish.
        const bool is_good =
            verdict == true && std::ranges::none_of(chosen, [](const auto& pair) { return pair.second.is_zero(); });
        if (is_good || (verdict && !best_)) best_ = values;
        return is_good || (best_ && ++samples_ == most_samples);
    }

    bool extend(Replacements& values) {
        if (values.size() == parameters_.size()) return consider(values);
        for (const Expr& value : candidates(values)) {
            if (++trials_ > most_trials) return false;
            values.emplace_back(parameters_[values.size()], value);
            if (may_hold(values) && extend(values)) return true;
            values.pop_back();
        }
        return false;
    }

    void try_cells() {
        const auto cover = attempt(work_for_cells, [&] {
            Context narrowed = context_;
            for (const Expr& condition : conditions_) narrowed = assuming(narrowed, condition).value_or(narrowed);
            return std::optional(cover_cells(parameters_, switches_of(list(conditions_)), narrowed));
        });
        for (Replacements point : cover.value_or(Cover{}).points) {
            point.resize(parameters_.size());
            if (may_hold(point) && consider(rounded(point))) return;
        }
    }

    /// Each value with the least denominator at which the conditions still hold.
    Replacements rounded(Replacements point) const {
        for (std::size_t i = 0; i < point.size(); ++i) {
            for (const int denominator : {1, 2, 4, 10, 100, 1000, 1'000'000}) {
                if (!point[i].second.is_number()) break;
                Replacements simpler = point;
                simpler[i].second = ((point[i].second.number() * denominator).floor() + 1) / denominator;
                if (!may_hold(simpler)) continue;
                point = simpler;
                break;
            }
        }
        return point;
    }

    Exprs parameters_;
    Exprs conditions_;
    Replacements tied_;
    const Context& context_;
    FunctionRef<bool(const Replacements&)> suits_;
    int trials_ = 0;
    int samples_ = 0;
    std::optional<Replacements> best_;
};

}  // namespace

Replacements sample_values(Exprs parameters, Operands variables, Operands conditions, const Context& context,
                           FunctionRef<bool(const Replacements&)> suits) {
    if (parameters.empty()) return {};
    const Elimination solved = solve_assumed_equations(context, variables);
    Exprs demands = assumed_conditions(solved.context);
    demands.insert(demands.end(), solved.conditions.begin(), solved.conditions.end());
    for (const Expr& condition : conditions) demands.push_back(substitute(condition, solved.values));

    const Exprs wanted = parameters;
    for (const Expr& other : symbols_of(list(assumed_conditions(context)))) {
        if (!is_among(variables, other)) add_new(parameters, other);
    }
    for (const auto& tied : solved.values) std::erase(parameters, tied.first);
    std::ranges::sort(parameters, {}, &Expr::name);
    auto values = SampleSearch(parameters, demands, solved.values, solved.context, suits).best();
    if (!values) {
        throw Error(Error::Cause::input, "no values of " + to_string(list(wanted)) +
                                             " were found that meet the conditions; assume some, as in " +
                                             to_string(wanted[0]) + " = 1");
    }
    return *values;
}

std::string listed(const Replacements& values) {
    std::string text;
    for (const auto& [name, value] : values) text += (text.empty() ? "" : ", ") + to_string(equation(name, value));
    return text;
}

}  // namespace antideriv::plot
