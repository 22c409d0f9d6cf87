#include "expr/function_info.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>

#include "functions/families.hpp"
#include "numeric/program.hpp"

namespace antideriv {
namespace {

using NameIndex = std::unordered_map<std::string_view, std::vector<const FunctionInfo*>>;

functions::Entries entries_in_order() {
    using namespace functions;
    Entries all;
    const auto add = [&](std::initializer_list<Entries (*)()> families, bool is_of_tables) {
        for (const auto family : families) {
            for (const FunctionInfo& entry : family()) {
                all.push_back(entry);
                all.back().rank = static_cast<int>(all.size());
                all.back().is_of_tables = is_of_tables;
            }
        }
    };
    add({structural, conditions, logarithm, trigonometric, inverse, piecewise, exponential_integrals, gamma_and_zeta,
         elliptic, hypergeometric, bessel_and_legendre},
        false);
    add({sinc_and_impulse, kin_of_gamma, bernoulli_and_euler, struve_and_hankel, whittaker, orthogonal_polynomials,
         carlson, jacobi, weierstrass, meijer, mathieu},
        true);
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
        // Outside a condition, integer(x) is an arbitrary function.
        if (entry.traits.family == Family::logic) continue;
        add(entry.name);
        const bool is_sympy = syntax == Syntax::sympy;
        if (entry.function_class != FunctionClass::structure || (is_sympy && entry.traits.family == Family::relation))
            add(entry.sympy);
        // To SymPy, psi(x, t) and Gamma(x) are arbitrary functions, and Li is not li.
        if (is_sympy && entry.function_class != FunctionClass::elementary) continue;
        for (std::string_view rest = entry.aliases; !rest.empty();) {
            const std::string_view alias = rest.substr(0, rest.find(' '));
            add(alias);
            rest.remove_prefix(std::min(rest.size(), alias.size() + 1));
        }
    }
    return index;
}

template <Syntax syntax>
const NameIndex& names_in() {
    static const NameIndex index = index_names(syntax);
    return index;
}

}  // namespace

std::span<const FunctionInfo> all_functions() {
    static const functions::Entries all = entries_in_order();
    return all;
}

const FunctionInfo* const* function_index() {
    static const auto index = [] {
        std::vector<const FunctionInfo*> entries(all_functions().size());
        for (const FunctionInfo& entry : all_functions()) entries.at(static_cast<std::size_t>(entry.id)) = &entry;
        return entries;
    }();
    return index.data();
}

Fn function_with(Family family, Ratio ratio) {
    static const auto table = [] {
        std::map<std::pair<Family, Ratio>, Fn> functions;
        for (const FunctionInfo& entry : all_functions())
            functions[{entry.traits.family, entry.traits.ratio}] = entry.id;
        return functions;
    }();
    return table.at({family, ratio});
}

Fn inverse_of(Fn f) {
    using enum Family;
    const Family family = family_of(f);
    const Family other = family == circular           ? inverse_circular
                         : family == hyperbolic       ? inverse_hyperbolic
                         : family == inverse_circular ? circular
                                                      : hyperbolic;
    return function_with(other, ratio_of(f));
}

const FunctionInfo* find_function(std::string_view name, std::size_t argument_count, Syntax syntax) {
    const NameIndex& index = syntax == Syntax::mathematica ? names_in<Syntax::mathematica>()
                             : syntax == Syntax::sympy     ? names_in<Syntax::sympy>()
                                                           : names_in<Syntax::plain>();
    const auto found = index.find(name);
    if (found == index.end()) return nullptr;
    const auto count = static_cast<long>(argument_count);
    for (const FunctionInfo* entry : found->second) {
        if (count >= entry->min_arguments && count <= entry->max_arguments) return entry;
    }
    return nullptr;
}

Expr unfolded(const Expr& e, Predicate test) {
    return map_bottom_up(e, [&](const Expr& part) {
        const auto definition = part.is_call() ? function_info(part.function()).traits.definition : nullptr;
        const MaybeExpr value = definition != nullptr && test(part) ? definition(part.operands()) : std::nullopt;
        return value ? unfolded(*value, test) : part;
    });
}

namespace functions {

namespace {

/// The integral of f by x, with anything but a symbol put for x, is no integral.
MaybeExpr require_variable(Operands a) {
    if (!a[1].is_symbol())
        throw Error(Error::Cause::undefined, to_string(a[1]) + " cannot be a variable of integration");
    return std::nullopt;
}

}  // namespace

Entries structural() {
    constexpr int any_number = INT32_MAX;
    constexpr auto structure = FunctionClass::structure;
    // clang-format off
    return {
        {Fn::user, "", "", "", "", "", "", 0, any_number, structure},
        {Fn::derivative, "derivative", "", "Derivative", "Derivative", "", "", 2, any_number, structure},
        {Fn::integral, "integrate", "Integral", "Integrate", "Integral", "\\int", "", 2, 4, structure, Symmetry::none,
         Analyticity::meromorphic, require_variable, nullptr, nullptr,
         {.family = Family::binder, .is_quadrature = true}},
        {Fn::rootsum, "rootsum", "", "RootSum", "RootSum", "\\sum", "", 3, 3, FunctionClass::rootsum, Symmetry::none,
         Analyticity::meromorphic, nullptr, nullptr, nullptr,
         {.family = Family::binder}},
        {Fn::list, "[", "", "List", "", "", "", 0, any_number, structure, Symmetry::none, Analyticity::meromorphic,
         nullptr, nullptr, nullptr,
         {.family = Family::list}},
    };
    // clang-format on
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

Expr rising_product(const Expr& a, int n) {
    Exprs factors;
    for (int k = 0; k < n; ++k) factors.push_back(a + k);
    return product(factors);
}

}  // namespace functions
}  // namespace antideriv
