#include "rewriting/table.hpp"

#include <algorithm>
#include <mutex>

#include "antideriv/io.hpp"
#include "context/budget.hpp"
#include "context/unmetered.hpp"
#include "rewriting/rule_index.hpp"
#include "shapes/views.hpp"

namespace antideriv {
namespace {

/// One variable for each name. A name that is declared twice must meet both conditions.
std::vector<PatternVariable> one_by_one(const Declarations& declarations) {
    std::vector<PatternVariable> variables;
    for (const auto& [names, condition] : declarations) {
        for (std::size_t start = 0; start < names.size();) {
            const std::size_t end = std::min(names.find(' ', start), names.size());
            const std::string name = names.substr(start, end - start);
            const auto known = std::ranges::find(variables, name, &PatternVariable::name);
            if (known == variables.end()) {
                variables.push_back({name, condition});
            } else {
                known->condition = known->condition && condition;
            }
            start = end + 1;
        }
    }
    return variables;
}

}  // namespace

Condition when::integer_in(int low, int high) {
    return {[=](const Expr& e, const Bindings&, const Context&) {
                return e.is_integer() && low <= e.number() && e.number() <= high;
            },
            "integer in a range"};
}

struct Formula::State {
    std::string_view text;
    Expr form;
    std::once_flag once;
};

Formula::Formula(std::string_view text) : state_(new State{text}) {}
Formula::Formula(const Expr& form) : state_(new State{{}, form}) {}

const Expr& Formula::form() const {
    std::call_once(state_->once, [&] {
        const Unmetered scope;
        if (!state_->text.empty()) state_->form = parse(state_->text, Syntax::maxima);
    });
    return state_->form;
}

Pattern method_pattern(std::string_view text, const Declarations& variables) {
    const Unmetered scope;
    return {with_views(parse(text, Syntax::maxima)), one_by_one(variables)};
}

TableRow::TableRow(const char* pattern, Declarations conditions, const char* result)
    : TableRow(pattern, std::move(conditions), [formula = Formula(result)](const Bindings& match, const Context&) {
          return attempt([&] { return MaybeExpr(formula(match)); });
      }) {}

RuleSet rule_table(const Declarations& variables, std::initializer_list<TableRow> rows) {
    RuleSet rules;
    for (const TableRow& row : rows) {
        Declarations all = variables;
        all.insert(all.end(), row.conditions.begin(), row.conditions.end());
        rules.add(Rule("", method_pattern(row.pattern, all), row.result));
    }
    return rules;
}

MaybeExpr apply_first(const RuleSet& rules, const Expr& e, const Bindings& parameters, const Context& context) {
    for (const int position : index_of(rules).candidates(e)) {
        if (MaybeExpr result = rules.rules()[position].apply(e, context, parameters)) return result;
    }
    return std::nullopt;
}

MaybeExpr apply_first(const RuleSet& rules, const Expr& e, const Bindings& parameters) {
    static const Context no_assumptions;
    return apply_first(rules, e, parameters, no_assumptions);
}

}  // namespace antideriv
