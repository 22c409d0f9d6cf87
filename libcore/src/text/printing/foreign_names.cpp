// Names of parameters and arbitrary functions that mean something else in another system.
#include <algorithm>

#include "expr/function_info.hpp"
#include "support/characters.hpp"
#include "support/format.hpp"
#include "text/printing/foreign.hpp"

namespace antideriv {
namespace {

// Each list starts and ends with a space.
constexpr std::string_view maxima_words =
    " and or not if then else elseif do for from step thru unless while next inf minf infinity ind und zeroa zerob ";
/// Those of its variables with a value that one might choose for a parameter.
constexpr std::string_view maxima_variables =
    " _ __ algebraic aliases arrays context dependencies domain error expon expop float fpprec functions gcd grind "
    "help labels linel macros modulus newline numer off on piece prompt props rot rules simp space sparse tab timer "
    "trace values verbose ";
constexpr std::string_view maxima_functions =
    " at box cf col del delta ev fib fix gcd get go is lambda lcm let lhs li map num op product psi put rank rat rem "
    "rhs rk row sum tex time ";
constexpr std::string_view c_words =
    " auto bool break case char complex const continue default do double else enum errno extern float for goto if "
    "imaginary inline int long register restrict return short signed sizeof static struct switch typedef union "
    "unsigned void volatile while I INFINITY NAN NULL EOF M_E M_PI exp pow sqrt ";
constexpr std::string_view c_functions = " drem exp2 fdim fma gamma j0 j1 jn logb main nan rint time y0 y1 yn ";

bool is_listed(std::string_view name, std::string_view words) {
    return words.find(fmt::format(" {} ", name)) != std::string_view::npos;
}

bool is_arbitrary_call(const Expr& e) { return e.is(Fn::user); }
bool has_free_name(const Expr& e) { return e.is_symbol() || is_arbitrary_call(e); }

bool is_reserved(const Expr& e, Format format) {
    const std::string_view name = e.name();
    const auto names_a_function = [&](std::string_view FunctionInfo::*spelling) {
        return name.size() > 1 &&
               std::ranges::any_of(all_functions(), [&](const FunctionInfo& f) { return f.*spelling == name; });
    };
    if (format == Format::c) {
        return is_listed(name, c_words) || names_a_function(&FunctionInfo::c) ||
               (e.is_call() && is_listed(name, c_functions));
    }
    if (is_listed(name, maxima_words)) return true;
    return e.is_symbol() ? is_listed(name, maxima_variables)
                         : is_listed(name, maxima_functions) || names_a_function(&FunctionInfo::name);
}

Expr with_name(const Expr& e, std::string_view name) {
    return e.is_symbol() ? symbol(name) : user_call(name, e.operands());
}

/// Bound variables are renamed too.
Expr with_names(const Expr& e, FunctionRef<std::string(const Expr&)> name_of) {
    return map_bottom_up(e, [&](const Expr& part) {
        if (!has_free_name(part)) return part;
        const std::string name = name_of(part);
        return name == part.name() ? part : with_name(part, name);
    });
}

/// The script passes the text of a string or a set as a symbol, which is no name.
bool is_identifier(std::string_view name) {
    return std::ranges::all_of(name, [](char c) { return is_letter(c) || is_digit(c); });
}

/// SymPy has its own meanings for some capitals and for many words.
bool is_free_in_sympy(std::string_view name) {
    if (name.size() == 1) return name.find_first_of("CEINOQS%") == std::string_view::npos;
    return name != "E1" && name[0] != '%' && name.find_first_not_of("0123456789", 1) == std::string_view::npos;
}

std::string sympy_name(const Expr& e) {
    if (is_free_in_sympy(e.name())) return std::string(e.name());
    return fmt::format("{}(\"{}\")", e.is_symbol() ? "Symbol" : "Function", e.name());
}

/// There _ makes a pattern and % is the last output, but $ is a letter. Built-in names are capitalised.
std::string mathematica_name(const Expr& e) {
    constexpr std::string_view values =
        " E I Pi Catalan ComplexInfinity Degree EulerGamma False Glaisher GoldenAngle GoldenRatio Indeterminate "
        "Infinity Khinchin Null True Undefined pi oo inf minf infinity ";
    std::string name(e.name());
    if (!is_identifier(name)) return name;
    if (name.starts_with('_')) name.insert(0, "$");
    std::ranges::replace_if(
        name, [](char c) { return c == '_' || c == '%'; }, '$');
    const bool is_word =
        name.size() > 1 && name[0] >= 'A' && name[0] <= 'Z' && name.find_first_of("0123456789$") == std::string::npos;
    const bool is_built_in = e.is_symbol() ? is_listed(name, values) : is_word || is_listed(name, " C D E I K N O ");
    return is_built_in ? "Global`" + name : name;
}

}  // namespace

std::vector<std::pair<std::string, std::string>> changed_names(const Expr& e, Format format) {
    std::vector<std::pair<std::string, std::string>> changes;
    if (format != Format::maxima && format != Format::c) return changes;
    const Exprs named = collect(e, has_free_name);
    const auto is_taken = [&](std::string_view name) {
        return std::ranges::any_of(named, [&](const Expr& other) { return other.name() == name; }) ||
               std::ranges::any_of(changes, [&](const auto& change) { return change.second == name; });
    };
    for (const Expr& part : named) {
        const std::string old(part.name());
        const bool drops_mark = format == Format::c && old.size() > 1 && old.starts_with('%');
        if (!drops_mark && !is_reserved(part, format)) continue;
        if (std::ranges::any_of(changes, [&](const auto& change) { return change.first == old; })) continue;
        std::string name = old.substr(drops_mark ? 1 : 0);
        while (is_taken(name) || is_reserved(with_name(part, name), format)) name += '_';
        changes.emplace_back(old, name);
    }
    return changes;
}

Expr in_foreign_names(const Expr& e, Format format) {
    if (format == Format::sympy) return with_names(e, sympy_name);
    if (format == Format::mathematica) return with_names(e, mathematica_name);
    const auto changes = changed_names(e, format);
    return with_names(e, [&](const Expr& part) {
        const auto found =
            std::ranges::find_if(changes, [&](const auto& change) { return change.first == part.name(); });
        return found == changes.end() ? std::string(part.name()) : found->second;
    });
}

}  // namespace antideriv
