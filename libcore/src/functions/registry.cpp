#include "expr/function_info.hpp"

#include <algorithm>
#include <unordered_map>

#include "functions/families.hpp"
#include "numeric/program.hpp"

namespace antideriv {
namespace {

using NameIndex = std::unordered_map<std::string_view, std::vector<const FunctionInfo*>>;

functions::Entries entries_in_order() {
    using namespace functions;
    Entries all;
    for (const auto family : {structural, trigonometric, inverse, piecewise, exponential_integrals, gamma_and_zeta,
                              elliptic, hypergeometric, bessel_and_legendre}) {
        for (const FunctionInfo& entry : family()) {
            const auto index = static_cast<std::size_t>(entry.id);
            all.resize(std::max(all.size(), index + 1));
            all[index] = entry;
        }
    }
    return all;
}

NameIndex index_names(Syntax syntax) {
    NameIndex index;
    for (const FunctionInfo& entry : all_functions()) {
        const auto add = [&](std::string_view name) {
            if (!name.empty()) index[name].push_back(&entry);
        };
        if (syntax == Syntax::mathematica) {
            add(entry.mathematica);
            continue;
        }
        add(entry.name);
        for (std::string_view rest = entry.aliases; !rest.empty();) {
            const std::string_view alias = rest.substr(0, rest.find(' '));
            add(alias);
            rest.remove_prefix(std::min(rest.size(), alias.size() + 1));
        }
        if (entry.function_class != FunctionClass::structure) add(entry.sympy);
    }
    return index;
}

}  // namespace

std::span<const FunctionInfo> all_functions() {
    static const functions::Entries all = entries_in_order();
    return all;
}

const FunctionInfo& function_info(Fn function) { return all_functions()[static_cast<std::size_t>(function)]; }

const FunctionInfo* find_function(std::string_view name, std::size_t argument_count, Syntax syntax) {
    static const NameIndex mathematica_names = index_names(Syntax::mathematica);
    static const NameIndex other_names = index_names(Syntax::plain);
    const NameIndex& index = syntax == Syntax::mathematica ? mathematica_names : other_names;
    const auto found = index.find(name);
    if (found == index.end()) return nullptr;
    const auto count = static_cast<long>(argument_count);
    for (const FunctionInfo* entry : found->second) {
        if (count >= entry->min_arguments && count <= entry->max_arguments) return entry;
    }
    return nullptr;
}

namespace functions {

Entries structural() {
    constexpr int any_number = INT32_MAX;
    constexpr auto structure = FunctionClass::structure;
    return {
        {Fn::user, "", "", "", "", "", "", 0, any_number, structure},
        {Fn::derivative, "derivative", "", "Derivative", "Derivative", "", "", 2, any_number, structure},
        {Fn::integral, "integrate", "Integral", "Integrate", "Integral", "\\int", "", 2, 4, structure},
        {Fn::rootsum, "rootsum", "", "RootSum", "RootSum", "\\sum", "", 3, 3, FunctionClass::rootsum},
        {Fn::list, "[", "", "List", "", "", "", 0, any_number, structure},
        {Fn::equal, "=", "Eq", "Equal", "Eq", "=", "==", 2, 2, structure},
        {Fn::not_equal, "!=", "Ne", "Unequal", "Ne", "\\ne", "!=", 2, 2, structure},
        {Fn::less, "<", "", "Less", "Lt", "<", "<", 2, 2, structure},
        {Fn::less_equal, "<=", "", "LessEqual", "Le", "\\le", "<=", 2, 2, structure},
        {Fn::greater, ">", "", "Greater", "Gt", ">", ">", 2, 2, structure},
        {Fn::greater_equal, ">=", "", "GreaterEqual", "Ge", "\\ge", ">=", 2, 2, structure},
    };
}

void throw_pole(Fn function, Operands arguments) {
    std::string text(function_info(function).name);
    for (const Expr& argument : arguments) text += (&argument == arguments.data() ? "(" : ", ") + to_string(argument);
    throw Error(Error::Cause::undefined, text + ") is undefined");
}

MaybeExpr imaginary_multiple(const Expr& e) {
    for (const Expr& term : terms_of(e)) {
        const Operands factors = factors_of(term);
        if (std::find(factors.begin(), factors.end(), constants::i()) == factors.end()) return std::nullopt;
    }
    return distribute(-constants::i(), e);
}

bool is_real_constant(const Expr& e) {
    if (e.is_number()) return true;
    if (!is_constant(e)) return false;
    const Ball value = evaluate(e);
    return value.is_finite() && value.is_real();
}

bool is_nonpositive_integer(const Expr& e) { return e.is_integer() && e.number().sign() <= 0; }

}  // namespace functions
}  // namespace antideriv
