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

class LazyFormula {
public:
    explicit LazyFormula(const char* text) : text_(text) {}

    const Expr& form() {
        std::call_once(once_, [&] {
            const Unmetered scope;
            form_ = parse(text_, Syntax::maxima);
        });
        return form_;
    }

private:
    const char* text_;
    std::once_flag once_;
    Expr form_;
};

}  // namespace

Pattern method_pattern(std::string_view text, const Declarations& variables) {
    const Unmetered scope;
    return {with_views(parse(text, Syntax::maxima)), one_by_one(variables)};
}

TableRow::TableRow(const char* pattern, Declarations conditions, const char* result)
    : TableRow(pattern, std::move(conditions),
               [formula = std::make_shared<LazyFormula>(result)](const Bindings& match, const Context&) {
                   const Expr& form = formula->form();
                   return attempt([&] { return MaybeExpr(match.fill(form)); });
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

}  // namespace antideriv
