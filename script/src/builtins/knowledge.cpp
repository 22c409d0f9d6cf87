#include <algorithm>

#include "interpreter/builtin.hpp"
#include "interpreter/features.hpp"
#include "logic/assumptions.hpp"
#include "logic/conditions.hpp"
#include "logic/properties.hpp"

namespace antideriv::script {
namespace {

/// The relations that a value states.
void add_relations(const Expr& value, Exprs& relations) {
    if (value.is(Fn::list) || is_call_of(value, "and")) {
        for (const Expr& operand : value.operands()) add_relations(operand, relations);
    } else if (is_word(value, "false")) {
        reject("the assumption contradicts the earlier ones");
    } else if (!is_word(value, "true")) {
        relations.push_back(is_written_as_condition(value) ? as_condition(value) : value);
    }
}

Exprs relations_of(Operands values) {
    Exprs relations;
    add_relations(list(values), relations);
    return relations;
}

Expr run_assume(Interpreter& in, Operands a) {
    const Expr relations = list(relations_of(a));
    require_real_symbols("assume", relations.operands(), in.context());
    in.context().assume(relations);
    return relations;
}

Expr run_forget(Interpreter& in, Operands a) {
    Exprs forgotten;
    for (const Expr& relation : relations_of(a)) {
        if (forget(in.context(), relation)) forgotten.push_back(relation);
    }
    return list(forgotten);
}

Expr run_is(Interpreter& in, Operands a) {
    const auto decided = in.truth(a[0]);
    return decided ? boolean(*decided) : symbol("unknown");
}

Expr run_sign(Interpreter& in, Operands a) {
    constexpr std::string_view names[] = {"", "neg", "zero", "nz", "pos", "pn", "pz", "pnz"};
    const Sign sign = sign_of(in_real_symbols(a[0], in.context()), in.context());
    return symbol(sign == Sign::unknown ? "complex" : names[static_cast<unsigned>(sign)]);
}

bool is_feature(const Expr& name) { return std::ranges::count(feature_names(), code_text(name)) > 0; }

Property property_named(const Expr& name) {
    const auto names = property_names();
    const auto found =
        std::find(names.begin(), names.end(), is_word(name, "symmetric") ? "commutative" : code_text(name));
    if (found != names.end()) return static_cast<Property>(found - names.begin());
    std::string known;
    for (const std::string_view property : names) known += (known.empty() ? "" : ", ") + std::string(property);
    for (const std::string_view feature : feature_names()) known += ", " + std::string(feature);
    reject(code_text(name) + " is not a property; those are " + known);
}

Operands written_items(const Expr& code) {
    return is_call_of(code, "[") || code.is(Fn::list) ? code.operands() : Operands(&code, 1);
}

Expr run_declare(Interpreter& in, Operands a) {
    if (a.size() % 2 != 0) reject("declare takes pairs of a name and a property");
    Context declared = in.context();
    for (std::size_t k = 0; k < a.size(); k += 2) {
        for (const Expr& name : written_items(a[k])) {
            for (const Expr& property : written_items(a[k + 1])) {
                require_name(name, "declare");
                if (is_feature(property)) {
                    declare_feature(declared, name, property.name());
                } else {
                    declare(declared, name.name(), property_named(property));
                    require_consistent_features(declared, name);
                }
            }
        }
    }
    in.context() = declared;
    return symbol("done");
}

Expr run_featurep(Interpreter& in, Operands a) {
    if (is_feature(a[1])) return boolean(has_feature(in.context(), a[0], a[1].name()));
    const Property property = property_named(a[1]);
    if (property > Property::odd) return boolean(is_name(a[0]) && has_property(in.context(), a[0].name(), property));
    const Expr tested = property == Property::integer ? a[0] : property == Property::even ? a[0] / 2 : (a[0] + 1) / 2;
    return boolean(is_integer_valued(in_real_symbols(tested, in.context()), in.context()));
}

Expr run_constantp(Interpreter& in, Operands a) {
    return boolean(!contains(a[0], [&](const Expr& part) {
        return (part.is_symbol() || part.is(Fn::user)) && !has_property(in.context(), part.name(), Property::constant);
    }));
}

}  // namespace

std::span<const Builtin> knowledge_builtins() {
    static const Builtin table[] = {
        {"assume(relations...)", "Takes conditions such as a > 0, equal(n, 2) or integer(n) as true.", 1, any_number,
         run_assume, Passing::values},
        {"forget(relations...)", "Withdraws assumptions.", 1, any_number, run_forget, Passing::values},
        {"facts()", "The assumptions.", 0, 0,
         [](Interpreter& in, Operands) { return list(assumed_conditions(in.context())); }, Passing::values},
        {"is(condition)", "true, false or unknown. a = b compares forms, and equal(a, b) values.", 1, 1, run_is},
        {"sign(e)", "pos, neg, zero, pz, nz, pn or pnz; complex unless e is proved real.", 1, 1, run_sign},
        {"declare(name, property, ...)",
         "Declares properties, such as integer, constant, linear, commutative or oddfun.", 2, any_number, run_declare,
         Passing::code},
        {"featurep(e, property)", "Whether e is known to have the property.", 2, 2, run_featurep},
        {"constantp(e)", "Whether e holds no symbols but those declared constant.", 1, 1, run_constantp},
    };
    return table;
}

}  // namespace antideriv::script
