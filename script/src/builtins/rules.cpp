
#include <algorithm>

#include "builtins/shared.hpp"
#include "context/attachments.hpp"
#include "interpreter/builtin.hpp"
#include "interpreter/compile.hpp"
#include "interpreter/rule_book.hpp"
#include "rewriting/advice.hpp"
#include "support/format.hpp"

namespace antideriv::script {
namespace {

using Role = RuleBook::Role;

std::string rule_text(Operands sides) { return code_text(sides[0]) + " -> " + code_text(sides[1]); }

Expr run_defrule(Interpreter& in, Operands a) {
    const std::string name(require_name(a[0], "defrule").name());
    return enter_rule(in,
                      {compile_rule(in, name, pattern_form(in, a[1]), a[2]), Role::rewrite, rule_text(a.subspan(1))});
}

Expr run_apply1(Interpreter& in, Operands a) {
    const Caller caller(in);
    return apply1(a[0], rules_named(in, a.subspan(1), "apply1"), in.context());
}

Expr run_apply2(Interpreter& in, Operands a) {
    const Caller caller(in);
    return apply2(a[0], rules_named(in, a.subspan(1), "apply2"), in.context());
}

Expr build_under_advice(Interpreter& in, std::string_view head, Operands operands) {
    const Caller caller(in);
    return advised(head, operands, in.context(), [&] { return in.build_plain(head, operands); });
}

Expr advise(Interpreter& in, Operands a, bool before) {
    const Expr form = pattern_form(in, a[0], {}, before);
    const std::string head(head_of(form));
    const int number = edit_rule_book(in).advice_given[head] + 1;
    const Rule rule = compile_rule(in, fmt::format("{}rule{}", head, number), form, a[1]);
    (before ? tellsimp : tellsimpafter)(in.context(), rule);
    edit_rule_book(in).advice_given[head] = number;
    Attachments::edit<BuildHook>(in.context()).build = build_under_advice;
    return enter_rule(in, {rule, Role::advice, rule_text(a)});
}

Expr run_remrule(Interpreter& in, Operands a) {
    if (!a[0].is_symbol()) reject("remrule needs an operator or the name of a function, not " + code_text(a[0]));
    const std::string head = value_text(a[0]);
    std::vector<std::string> names = advice_names(in.context(), head);
    if (!is_word(a[1], "all")) std::erase_if(names, [&](const std::string& name) { return name != value_text(a[1]); });
    if (names.empty() && !is_word(a[1], "all"))
        reject(fmt::format("{} has no advice named {}", head, value_text(a[1])));
    for (const std::string& name : names) remove_rule(in, name);
    return a[0];
}

Expr run_rules(Interpreter& in, Operands /*a*/) {
    Exprs names;
    for (const auto& entry : rule_book(in).entries) names.push_back(symbol(entry.first));
    return list(names);
}

Expr run_disprule(Interpreter& in, Operands a) {
    return make_string(value_text(a[0]) + ": " + require_rule(in, a[0], "disprule").text);
}

Expr run_clear_rules(Interpreter& in, Operands /*a*/) {
    clear_rules(in);
    return symbol("done");
}

}  // namespace

RuleSet rules_named(Interpreter& in, Operands names, std::string_view function) {
    const Exprs& indexed = rule_book(in).indexed_names;
    if (std::equal(names.begin(), names.end(), indexed.begin(), indexed.end())) return rule_book(in).indexed;
    RuleSet rules;
    for (const Expr& argument : names) {
        for (const Expr& name : items_of(argument)) {
            const RuleBook::Entry& entry = require_rule(in, name, function);
            if (entry.role != Role::rewrite)
                reject(fmt::format("{}: {} is not from defrule", function, value_text(name)));
            rules.add(entry.rule);
        }
    }
    RuleBook& book = edit_rule_book(in);
    book.indexed_names.assign(names.begin(), names.end());
    return book.indexed = rules;
}

std::span<const Builtin> rule_builtins() {
    using In = Interpreter&;
    static const Builtin table[] = {
        {"defrule(name, pattern, replacement)", "Defines name(e), which gives the replacement or false.", 3, 3,
         run_defrule, Passing::code},
        {"apply1(e, rules...)", "Applies each rule in turn throughout e, from the top down.", 2, any_number,
         run_apply1},
        {"apply2(e, rules...)", "Applies all the rules at each place of e, from the top down.", 2, any_number,
         run_apply2},
        {"tellsimp(pattern, replacement)", "Advice that goes before older advice and the simplifier. Gives its name.",
         2, 2, [](In in, Operands a) { return advise(in, a, true); }, Passing::code},
        {"tellsimpafter(pattern, replacement)", "Advice that goes after the simplifier. Gives its name.", 2, 2,
         [](In in, Operands a) { return advise(in, a, false); }, Passing::code},
        {"remrule(operator, name)", "Removes a piece of advice from an operator, or all.", 2, 2, run_remrule,
         Passing::code},
        {"clear_rules()", "Removes all matches, rules and advice.", 0, 0, run_clear_rules},
        {"rules()", "The names of the matches, rules and advice.", 0, 0, run_rules, Passing::values},
        {"disprule(name)", "Shows a rule.", 1, 1, run_disprule, Passing::code},
    };
    return table;
}

}  // namespace antideriv::script
