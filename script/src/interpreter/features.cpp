#include "interpreter/features.hpp"

#include <algorithm>

#include "context/attachments.hpp"
#include "cre/kernels.hpp"
#include "expr/function_info.hpp"
#include "interpreter/builtin.hpp"
#include "logic/assumptions.hpp"
#include "logic/properties.hpp"
#include "support/format.hpp"

namespace antideriv::script {
namespace {

struct Features {
    std::set<std::pair<std::string, std::string>> declared;
};

bool is_featured(const Context& context, const Expr& name, std::string_view feature) {
    const auto* features = Attachments::find<Features>(context);
    return features != nullptr && name.is_symbol() &&
           features->declared.contains({std::string(name.name()), std::string(feature)});
}

bool is_in_class(const Context& context, const Expr& name, std::string_view feature) {
    const auto is = [&](std::string_view other) { return is_in_class(context, name, other); };
    if (feature == "integer") return is_integer_valued(name, context);
    if (is_featured(context, name, feature)) return true;
    if (feature == "real") return is("rational") || is("irrational");
    if (feature == "complex") return is("imaginary");
    return (feature == "rational" && is("integer")) || (feature == "noninteger" && is("irrational"));
}

/// Whether the symbols occur only under arithmetic and single-valued functions: then what holds for their real values
/// holds for all.
bool is_meromorphic_in(const Expr& e, const Exprs& symbols) {
    return !contains(e, [&](const Expr& part) {
        const bool is_single_valued =
            part.is_call() ? has_items(part) || function_info(part.function()).analyticity == Analyticity::meromorphic
                           : !part.is_power() || is_rational_node(part) || is_exp(part);
        return !is_single_valued && std::ranges::any_of(symbols, [&](const Expr& z) { return !free_of(part, z); });
    });
}

bool suits_complex_symbols(std::string_view function, Operands a, const Exprs& symbols) {
    if (function == "diff") {
        return !contains(a[0], [&](const Expr& part) {
            return part.is_call() && function_info(part.function()).analyticity == Analyticity::piecewise &&
                   !has_items(part) && !is_meromorphic_in(part, symbols);
        });
    }
    const bool is_algebraic =
        function == "solve" || function == "linsolve" || function == "taylor" || function == "residue";
    const auto is_variable = [&](const Expr& z) { return a.size() == 1 || is_among(items_of(a[1]), z); };
    return is_algebraic && std::ranges::all_of(symbols, is_variable) && is_meromorphic_in(a[0], symbols);
}

}  // namespace

std::span<const std::string_view> feature_names() {
    static constexpr std::string_view names[] = {"noninteger", "rational", "irrational", "real",      "imaginary",
                                                 "complex",    "scalar",   "increasing", "decreasing"};
    return names;
}

void require_consistent_features(const Context& context, const Expr& name) {
    constexpr std::pair<std::string_view, std::string_view> opposites[] = {
        {"integer", "noninteger"}, {"rational", "irrational"}, {"real", "complex"}, {"increasing", "decreasing"}};
    for (const auto& [one, other] : opposites) {
        if (is_in_class(context, name, one) && is_in_class(context, name, other)) {
            reject(fmt::format("{} cannot be both {} and {}", name.name(), one, other));
        }
    }
}

void declare_feature(Context& context, const Expr& name, std::string_view feature) {
    Attachments::edit<Features>(context).declared.emplace(name.name(), feature);
    require_consistent_features(context, name);
    if (is_in_class(context, name, "complex")) {
        forget(context, call(Fn::noninteger, {name}));
        if (!free_of(list(assumed_conditions(context)), name))
            reject(fmt::format("{} cannot be {}: an assumption takes it as real", name.name(), feature));
    } else if (is_in_class(context, name, "noninteger")) {
        context.assume(call(Fn::noninteger, {name}));
    }
}

void forget_features(Context& context, const Expr& name) {
    if (Attachments::find<Features>(context) == nullptr) return;
    if (is_in_class(context, name, "noninteger")) forget(context, call(Fn::noninteger, {name}));
    std::erase_if(Attachments::edit<Features>(context).declared,
                  [&](const auto& entry) { return entry.first == name.name(); });
}

bool has_feature(const Context& context, const Expr& e, std::string_view feature) {
    if (e.is_symbol() && is_in_class(context, e, feature)) return true;
    const Expr value = in_real_symbols(e, context);
    if (has_items(value) || is_string(value)) return false;
    if (feature == "real") return is_real(value, context);
    if (feature == "imaginary") return !value.is_zero() && is_real(multiply_out(value * constants::i()), context);
    if (feature == "complex") return !is_real(value, context);
    if (feature == "noninteger") return decide(call(Fn::noninteger, {value}), context) == true;
    if (feature == "irrational") return value == constants::pi() || value == constants::e();
    if (feature == "scalar") return value.is_number();
    return feature == "rational" && !contains(value, [&](const Expr& part) {
               return !part.is_number() && !is_rational_node(part) &&
                      !(part.is_symbol() && is_in_class(context, part, "rational"));
           });
}

Exprs complex_symbols(const Context& context) {
    const auto* features = Attachments::find<Features>(context);
    if (features == nullptr) return {};
    Exprs names;
    for (const auto& [name, feature] : features->declared) {
        if (feature == "complex" || feature == "imaginary") add_new(names, symbol(name));
    }
    return names;
}

Exprs complex_symbols_in(const Expr& e, const Context& context) {
    Exprs names = complex_symbols(context);
    std::erase_if(names, [&](const Expr& name) { return free_of(e, name); });
    return names;
}

Expr in_real_symbols(const Expr& e, const Context& context) {
    Expr result = e;
    for (const Expr& z : complex_symbols_in(e, context)) {
        const Expr v = dummy_symbol({result});
        const Expr u = is_featured(context, z, "imaginary") ? 0 : dummy_symbol({result, v});
        result = substitute(result, z, u + constants::i() * v);
    }
    return result;
}

void require_real_symbols(std::string_view function, Operands arguments, const Context& context) {
    if (Attachments::find<Features>(context) == nullptr) return;
    const Exprs symbols = complex_symbols_in(list(arguments), context);
    if (symbols.empty() || suits_complex_symbols(function, arguments, symbols)) return;
    reject(fmt::format("{} takes symbols as real, and {} is declared complex; put u + %i*v for it", function,
                       symbols[0].name()));
}

void require_plain_modulus(const Expr& argument, const Context& context) {
    for (const Expr& z : complex_symbols_in(argument, context)) {
        const auto hides_z = [&](const Expr& part) { return (part.is_call() || is_exp(part)) && !free_of(part, z); };
        if (!contains(argument, hides_z)) continue;
        reject(fmt::format("abs and signum cannot take a function of the complex {}; put u + %i*v for it", z.name()));
    }
}

Expr without_monotone_functions(const Expr& condition, const Context& context) {
    const auto is_applied = [](const Expr& side) { return side.is(Fn::user) && side.operands().size() == 1; };
    if (!is_relation(condition) || !is_applied(condition[0]) || !is_applied(condition[1]) ||
        condition[0].name() != condition[1].name())
        return condition;
    const Expr f = symbol(condition[0].name());
    const bool rises = is_featured(context, f, "increasing");
    if (!rises && !is_featured(context, f, "decreasing")) return condition;
    const Expr inner = call(condition.function(), {condition[rises ? 0 : 1][0], condition[rises ? 1 : 0][0]});
    return without_monotone_functions(inner, context);
}

Expr scalar_factor(const Expr& e, const Context& context) {
    Expr scalar = 1;
    for (const Expr& factor : factors_of(e)) {
        if (is_featured(context, factor.base(), "scalar")) scalar *= factor;
    }
    return scalar;
}

}  // namespace antideriv::script
