#include "interpreter/rule_book.hpp"

#include "context/attachments.hpp"
#include "interpreter/compile.hpp"
#include "support/format.hpp"

namespace antideriv::script {

const RuleBook& rule_book(Interpreter& in) {
    static const RuleBook empty;
    const auto* book = Attachments::find<RuleBook>(in.context());
    return book != nullptr ? *book : empty;
}

RuleBook& edit_rule_book(Interpreter& in) { return Attachments::edit<RuleBook>(in.context()); }

Expr enter_rule(Interpreter& in, const RuleBook::Entry& entry) {
    const std::string& name = entry.rule.name();
    remove_rule(in, name);
    if (entry.role <= RuleBook::Role::rewrite) in.edit_definitions().functions.erase(name);
    edit_rule_book(in).entries.insert_or_assign(name, entry);
    edit_rule_book(in).indexed_names.clear();
    return symbol(name);
}

const RuleBook::Entry& require_rule(Interpreter& in, const Expr& name, std::string_view function) {
    const auto& entries = rule_book(in).entries;
    const auto found = name.is_symbol() ? entries.find(value_text(name)) : entries.end();
    if (found == entries.end()) reject(fmt::format("{}: there is no rule named {}", function, value_text(name)));
    return found->second;
}

MaybeExpr call_rule(Interpreter& in, std::string_view name, FunctionRef<Exprs()> arguments) {
    const auto& entries = rule_book(in).entries;
    const auto found = entries.find(name);
    if (found == entries.end() || found->second.role > RuleBook::Role::rewrite) return std::nullopt;
    const Exprs& names = found->second.parameters;
    const Exprs values = arguments();
    if (values.size() != names.size() + 1) {
        reject(fmt::format("{} takes {} argument{}, not {}", name, names.size() + 1, names.empty() ? "" : "s",
                           values.size()));
    }
    Bindings parameters;
    for (std::size_t k = 0; k < names.size(); ++k) parameters.set(names[k].name(), values[k + 1]);
    const Rule rule = found->second.rule;  // Its replacement may redefine it.
    const Caller caller(in);
    return rule.apply(values[0], in.context(), parameters).value_or(boolean(false));
}

void remove_rule(Interpreter& in, std::string_view name) {
    if (!rule_book(in).entries.contains(name)) return;
    RuleBook& book = edit_rule_book(in);
    const auto entry = book.entries.find(name);
    if (entry->second.role == RuleBook::Role::taught) return;
    if (entry->second.role == RuleBook::Role::advice) remove_advice(in.context(), name);
    book.entries.erase(entry);
    book.indexed_names.clear();
}

void clear_rules(Interpreter& in) {
    const RuleBook before = rule_book(in);
    for (const auto& entry : before.entries) remove_rule(in, entry.first);
    edit_rule_book(in).advice_given.clear();
    edit_rule_book(in).product_rules.clear();
}

void kill_patterns(Interpreter& in, const Expr& name) {
    const bool all = is_word(name, "all");
    all ? clear_rules(in) : remove_rule(in, name.name());
    std::erase_if(edit_rule_book(in).declarations, [&](const auto& d) { return all || d.name == name.name(); });
}

}  // namespace antideriv::script
