#include "textbook/rules/rows.hpp"

#include "antideriv/algebra.hpp"
#include "cre/compact.hpp"
#include "logic/assumptions.hpp"
#include "logic/conditions.hpp"
#include "textbook/algebra/signs.hpp"

namespace antideriv::textbook {
namespace {

Expr filled(const Expr& form, const Bindings& match, const Context& context, Exprs& conditions) {
    return replace(form, [&](const Expr& part) -> MaybeExpr {
        if (part.is_symbol()) return match.fill(part);
        if (is_integral(part)) return scaled_integral(filled(part[0], match, context, conditions), match["x"]);
        if (!part.is(Fn::user)) return std::nullopt;
        const Expr argument = filled(part[0], match, context, conditions);
        if (part.name() == "likely_sign") return likely_sign(argument, context);
        return real_root(argument, part.name() == "any_root" ? RootSign::any : RootSign::positive, context, conditions);
    });
}

Expr with_compact_coefficients(const Expr& form, const Expr& x) {
    Exprs terms;
    for (const Expr& term : terms_of(form)) {
        const auto [constant, dependent] = split_factors(term, x);
        terms.push_back(compact(contains(constant, Fn::sin) ? trigsimp(constant) : constant) * dependent);
    }
    return sum(terms);
}

}  // namespace

Rows::Rows(const Declarations& variables, std::initializer_list<Row> rows) {
    for (const Row& row : rows) {
        rows_.push_back({row, method_pattern(row.pattern, variables), Formula(row.guard), Formula(row.form),
                         Formula(row.choices),
                         row.then_substitute != nullptr ? std::optional(Formula(row.then_substitute)) : std::nullopt});
    }
}

Moves Rows::apply(const Goal& goal, Bindings parameters) const {
    parameters.set("x", goal.x);
    for (const Compiled& entry : rows_) {
        const std::optional<Bindings> match = entry.pattern.match(goal.f, parameters, goal.context);
        if (!match) continue;
        Move move{entry.row.method, entry.row.detail};
        const auto fill = [&](const Expr& form) { return filled(form, *match, goal.context, move.conditions); };
        if (decide(fill(as_condition(entry.guard.form())), goal.context) != true) continue;
        move.form = with_compact_coefficients(fill(entry.form.form()), goal.x);
        const Expr choices = fill(entry.choices.form());
        for (const Expr& choice : choices.operands()) {
            if (choice.is(Fn::equal)) {
                if (choice[0] != choice[1]) move.choices.push_back(choice);
            } else if (decide(choice, goal.context) != true) {
                move.conditions.push_back(choice);
            }
        }
        if (entry.then_substitute) move.then_substitute = fill(entry.then_substitute->form());
        return {move};
    }
    return {};
}

}  // namespace antideriv::textbook
