
#include <algorithm>

#include "context/budget.hpp"
#include "interpreter/builtin.hpp"
#include "interpreter/compile.hpp"
#include "interpreter/rule_book.hpp"
#include "support/characters.hpp"
#include "support/format.hpp"

namespace antideriv::script {
namespace {

Expr run_matchdeclare(Interpreter& in, Operands a) {
    if (a.size() % 2 != 0) reject("matchdeclare takes pairs of a name and a predicate");
    auto declarations = rule_book(in).declarations;
    for (std::size_t k = 0; k < a.size(); k += 2) {
        const Expr& predicate = a[k + 1];
        const bool is_callable =
            is_name(predicate) || is_call_of(predicate, "()") ||
            (predicate.is(Fn::user) && precedence(predicate.name()) == 0 && is_alphabetic(predicate.name()[0]));
        if (!is_callable) {
            reject("a predicate is true, a name, a lambda, or a call less its last argument, not " +
                   code_text(predicate));
        }
        for (const Expr& item : is_call_of(a[k], "[") ? a[k].operands() : Operands(&a[k], 1)) {
            const std::string name(require_name(item, "matchdeclare").name());
            std::erase_if(declarations, [&](const auto& declaration) { return declaration.name == name; });
            declarations.push_back({name, predicate});
        }
    }
    edit_rule_book(in).declarations = std::move(declarations);
    return symbol("done");
}

Expr run_defmatch(Interpreter& in, Operands a) {
    const std::string name(require_name(a[0], "defmatch").name());
    Exprs parameters;
    for (const Expr& parameter : a.subspan(2)) parameters.push_back(require_name(parameter, "defmatch"));
    const Expr form = pattern_form(in, a[1], parameters);
    return enter_rule(in,
                      {compile_match(in, name, form, parameters), RuleBook::Role::match, value_text(form), parameters});
}

Expr run_selector(Interpreter& in, Operands a) {
    for (const Expr& name : a) edit_rule_book(in).selectors.emplace(require_name(name, "selector").name());
    return symbol("done");
}

Expr run_matchprogram(Interpreter& in, Operands a) {
    std::string listing = require_rule(in, a[0], "matchprogram").rule.pattern().listing();
    listing.pop_back();
    return make_string(listing);
}

Expr run_set(Interpreter& /*in*/, Operands a) {
    Exprs members(a.begin(), a.end());
    std::sort(members.begin(), members.end(), ExprLess());
    members.erase(std::unique(members.begin(), members.end()), members.end());
    return make_call("set", members);
}

Expr run_adjoin(Interpreter& in, Operands a) {
    if (!is_call_of(a[1], "set")) reject("adjoin needs a set, not " + value_text(a[1]));
    Exprs members(a[1].operands().begin(), a[1].operands().end());
    members.push_back(a[0]);
    return run_set(in, members);
}

/// combiner(last part, ... combiner(first part, initial)). The usual combiners take all the parts in one step.
Expr combined(Interpreter& in, const Expr& combiner, const Expr& initial, Exprs parts) {
    const std::string name = combiner.is_symbol() ? value_text(combiner) : "";
    const bool is_own = in.definitions().functions.contains(name);
    if (name == "+" || name == "*") {
        parts.push_back(initial);
        return in.build(name, parts);
    }
    if (!is_own && ((name == "cons" && initial.is(Fn::list)) || (name == "adjoin" && is_call_of(initial, "set")))) {
        std::reverse(parts.begin(), parts.end());
        parts.insert(parts.end(), initial.operands().begin(), initial.operands().end());
        return name == "cons" ? list(parts) : run_set(in, parts);
    }
    Expr result = initial;
    for (const Expr& part : parts) result = in.apply(combiner, Exprs{part, result});
    return result;
}

Expr run_partition(Interpreter& in, Operands a) {
    const auto [head, predicate, initial, combiner, action, result, e] =
        std::tie(a[0], a[1], a[2], a[3], a[4], a[5], a[6]);
    if (!head.is_symbol()) reject("partition_expression needs an operator such as \"+\", not " + value_text(head));
    if (!is_name(result)) reject("partition_expression needs a quoted name for its result, not " + value_text(result));
    if (e.is_atom() || head_of(e) != value_text(head)) return boolean(false);
    Exprs yes;
    Exprs no;
    for (const Expr& part : e.operands()) {
        checkpoint();
        (is_success(in, in.apply(predicate, Exprs{part})) ? yes : no).push_back(part);
    }
    const Exprs classes{combined(in, combiner, initial, std::move(yes)),
                        combined(in, combiner, initial, std::move(no))};
    // The paper's Lisp version gives its action one list, so there identity is what "[" is here.
    const bool keeps_list = is_word(action, "identity") && !in.definitions().functions.contains("identity");
    in.assign(result, keeps_list ? list(classes) : in.apply(action, classes));
    return boolean(true);
}

}  // namespace

std::span<const Builtin> pattern_builtins() {
    using In = Interpreter&;
    static const Builtin table[] = {
        {"matchdeclare(names, predicate, ...)",
         "Makes names pattern variables. The value to be matched becomes the predicate's last argument.", 2, any_number,
         run_matchdeclare, Passing::code},
        {"defmatch(name, pattern, parameters...)",
         "Defines name(e, parameters...), which assigns and lists the values found, or gives false.", 2, any_number,
         run_defmatch, Passing::code},
        {"selector(names...)", "Makes functions selectors: a variable takes the part that its selector returns.", 1,
         any_number, run_selector, Passing::code},
        {"whole(e)", "The floor of a number, and 0 for anything else. A selector.", 1, 1,
         [](In, Operands a) { return *when::whole.accept(a[0], {}, {}); }},
        {"numfactor(e)", "The numeric factor of a product. A selector.", 1, 1,
         [](In, Operands a) { return Expr(numeric_factor(a[0])); }},
        {"matchprogram(name)", "The compiled program of a match or a rule.", 1, 1, run_matchprogram, Passing::code},
        {"partition_expression(operator, predicate, initial, combiner, action, 'result, e)",
         "Splits the operands of e by the predicate, and assigns action(yes, no) to the result.", 7, 7, run_partition,
         Passing::values},
        {"set(members...)", "The set {members...}.", 0, any_number, run_set, Passing::values},
        {"adjoin(member, set)", "The set with one more member.", 2, 2, run_adjoin, Passing::values},
    };
    return table;
}

}  // namespace antideriv::script
