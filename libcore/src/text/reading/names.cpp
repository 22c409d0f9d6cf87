#include "text/reading/names.hpp"

#include <algorithm>

#include "expr/function_info.hpp"
#include "logic/conditions.hpp"
#include "support/characters.hpp"
#include "support/format.hpp"
#include "text/reading/reader.hpp"

namespace antideriv {
namespace {

// Longer names come before their prefixes and suffixes.
constexpr std::string_view prefix_functions[] = {
    "arcsinh", "arccosh", "arctanh", "arcsin", "arccos", "arctan", "arccot", "arcsec", "arccsc",
    "asinh",   "acosh",   "atanh",   "asin",   "acos",   "atan",   "acot",   "asec",   "acsc",
    "sinh",    "cosh",    "tanh",    "coth",   "sech",   "csch",   "sqrt",   "sin",    "cos",
    "tan",     "cot",     "sec",     "csc",    "exp",    "log",    "abs",    "ln"};

bool among(std::string_view name, std::initializer_list<std::string_view> names) {
    return std::find(names.begin(), names.end(), name) != names.end();
}

[[noreturn]] void reject(const std::string& problem) { throw Error(Error::Cause::input, problem); }

const Expr& as_variable(const Expr& e, std::string_view function) {
    if (!e.is_symbol()) reject(fmt::format("{} needs a variable, not {}", function, to_string(e)));
    return e;
}

Expr single_integral(Exprs flat) {
    if (flat.size() == 2 && flat[1].is(Fn::list)) {
        const Expr range = flat[1];
        flat.pop_back();
        flat.insert(flat.end(), range.operands().begin(), range.operands().end());
    }
    if (flat.size() == 1 && symbols_of(flat[0]).size() == 1) flat.push_back(symbols_of(flat[0])[0]);
    if (flat.size() != 2 && flat.size() != 4) reject("write integrate(f, x) or integrate(f, x, low, high)");
    as_variable(flat[1], "integrate");
    return call(Fn::integral, flat);
}

/// With several variables or ranges, Mathematica names the outermost first, and SymPy the innermost.
Expr unevaluated_integral(std::string_view name, Operands a, Syntax syntax) {
    const auto is_range = [](const Expr& e) { return e.is(Fn::list); };
    const bool takes_variables = name != "integrate" && (a.size() == 3 || syntax == Syntax::sympy);
    if (a.size() <= 2 || (!takes_variables && std::ranges::none_of(a.subspan(1), is_range)))
        return single_integral({a.begin(), a.end()});
    if (a.size() > max_nesting) throw Error(Error::Cause::limit, "the integrals are nested past the limit of 1000");
    Expr nested = a[0];
    for (std::size_t k = 1; k < a.size(); ++k)
        nested = single_integral({nested, a[name == "Integrate" ? a.size() - k : k]});
    return nested;
}

bool is_lambda(const Expr& e) {
    return e.is(Fn::user) && among(e.name(), {"Function", "Lambda"}) && e.operands().size() == 2;
}

/// RootSum(p, Lambda(t, u)), where p is a lambda too, or a polynomial in t, in a third argument, or in its only dummy.
Expr sum_over_roots(Operands a) {
    const Expr t = as_variable(a[1][0], "RootSum");
    if (is_lambda(a[0])) return call(Fn::rootsum, {substitute(a[0][1], a[0][0], t), t, a[1][1]});
    Exprs variables = a.size() == 3 ? Exprs{a[2]} : free_of(a[0], t) ? symbols_of(a[0]) : Exprs{t};
    if (variables.size() > 1) std::erase_if(variables, [](const Expr& s) { return s.name()[0] != '_'; });
    if (variables.size() != 1) reject("RootSum needs the variable of its polynomial, as a third argument");
    return call(Fn::rootsum, {substitute(a[0], as_variable(variables[0], "RootSum"), t), t, a[1][1]});
}

/// The largest value for sign 1, and the least for -1: max(a, b) = (a + b + |a - b|)/2.
Expr extreme(Operands values, int sign) {
    if (values.size() == 1) return values[0];
    const Expr a = extreme(values.first(values.size() / 2), sign);
    const Expr b = extreme(values.subspan(values.size() / 2), sign);
    const Expr far = sign * constants::infinity();
    if (a == far || b == -far) return a;
    return b == far || a == -far ? b : (a + b + sign * abs(a - b)) / 2;
}

/// Functions of the tables that are cases of others, or that other systems call with other arguments.
MaybeExpr tabulated_call(std::string_view name, Operands a, Syntax syntax) {
    const std::size_t count = a.size();
    const auto is_pair = [](const Expr& e) { return e.is(Fn::list) && e.operands().size() == 2; };
    if (count == 3 && among(name, {"MeijerG", "meijerg"}) && is_pair(a[0]) && is_pair(a[1]))
        return builtin_call("meijer_g", Exprs{a[0][0], a[0][1], a[1][0], a[1][1], a[2]}, Syntax::maxima);
    if (count == 2 && name.starts_with("Weierstrass") && is_pair(a[1]))
        return builtin_call(name, Exprs{a[0], a[1][0], a[1][1]}, syntax);
    if (!std::all_of(a.begin(), a.end(), is_formula)) return std::nullopt;
    // Otherwise SymPy's bernoulli(n), bernoulli(n, z) and euler(n, z) are arbitrary functions.
    const bool has_whole_degree = count > 0 && a[0].is_integer() && a[0].number() >= 0;
    if (count == 1) {
        if (name == "cabs") return abs(a[0]);
        if (name == "expintegral_e1") return call(Fn::expintegral_e, {1, a[0]});
        if (among(name, {"bern", "BernoulliB"}) || (name == "bernoulli" && has_whole_degree))
            return call(Fn::bernpoly, {0, a[0]});
        if (among(name, {"euler", "EulerE"})) return pow(2, a[0]) * call(Fn::eulerpoly, {rational(1, 2), a[0]});
    } else if (count == 2) {
        if (among(name, {"hurwitz_zeta", "HurwitzZeta"})) return call(Fn::zeta, a);
        if (name == "BernoulliB" || (name == "bernoulli" && has_whole_degree)) return call(Fn::bernpoly, {a[1], a[0]});
        if (name == "EulerE" || (name == "euler" && has_whole_degree)) return call(Fn::eulerpoly, {a[1], a[0]});
        if (among(name, {"kron_delta", "KroneckerDelta"}))
            return call(Fn::piecewise, {list(Exprs{1, equation(a[0], a[1])}), list(Exprs{0, truth(true)})});
        if (among(name, {"inverse_jacobi_sn", "InverseJacobiSN"})) return call(Fn::elliptic_f, {asin(a[0]), a[1]});
    } else if (count == 3 && syntax == Syntax::mathematica) {
        if (name == "Beta") return call(Fn::beta_incomplete, {a[1], a[2], a[0]});
        if (name == "Gamma" && a[1].is_zero()) return call(Fn::gamma_incomplete_lower, {a[0], a[2]});
        // Their values at zero stay arbitrary functions of a and q.
        const auto scaled = [&](Fn f, std::string_view unit) {
            return call(f, a) * user_call(unit, Exprs{a[0], a[1], 0});
        };
        if (name == "MathieuC") return scaled(Fn::mathieu_c, "MathieuC");
        if (name == "MathieuS") return scaled(Fn::mathieu_s, "MathieuSPrime");
        if (name == "MathieuCPrime") return scaled(Fn::mathieu_c_prime, "MathieuC");
        if (name == "MathieuSPrime") return scaled(Fn::mathieu_s_prime, "MathieuSPrime");
    }
    return std::nullopt;
}

/// Maxima's at(diff(f(u), u), u = a). Any other at(...) may hide a dependence on u, as at(y, u = 0) does.
MaybeExpr derivative_at_point(const Expr& slope, const Expr& point) {
    if (!slope.is(Fn::derivative)) return std::nullopt;
    Expr value = slope;
    for (const Expr& part : items_of(point)) {
        if (!part.is(Fn::equal) || !part[0].is_symbol() || free_of(slope, part[0])) return std::nullopt;
        // The equations hold at once, so no value may be taken for a later variable.
        if (contains(point, [&](const Expr& other) { return other.is(Fn::equal) && !free_of(other[1], part[0]); }))
            return std::nullopt;
        value = substitute(value, part[0], part[1]);
    }
    return value;
}

/// Other systems' calls that take relations.
MaybeExpr logical_call(std::string_view name, Operands a, Syntax syntax) {
    if (among(name, {"And", "Or", "Not"}) && std::all_of(a.begin(), a.end(), is_written_as_condition)) {
        return name == "And" ? all_of(a) : name == "Or" ? any_of(a) : negation(all_of(a));
    }
    if (among(name, {"Element", "NotElement", "Contains"}) && a.size() == 2 && a[1] == symbol("Integers")) {
        return call(name == "NotElement" ? Fn::noninteger : Fn::integer, a.first(1));
    }
    if (name == "Boole" && syntax == Syntax::mathematica && a.size() == 1 && a[0].is(Fn::greater))
        return call(Fn::unit_step, {a[0][0] - a[0][1]});
    if (name == "at" && a.size() == 2) return derivative_at_point(a[0], a[1]);
    if (!among(name, {"piecewise", "Piecewise"})) return std::nullopt;
    if (syntax != Syntax::mathematica) return call(Fn::piecewise, a);
    // Piecewise[{cases}, default], in which the default is 0 unless it is given.
    if (a.empty() || a.size() > 2 || !a[0].is(Fn::list)) reject("write Piecewise[{{value, condition}, ...}, default]");
    Exprs cases(a[0].operands().begin(), a[0].operands().end());
    const Expr otherwise = a.size() == 2 ? a[1] : 0;
    if (otherwise != symbol("Indeterminate")) cases.push_back(list(Exprs{otherwise, truth(true)}));
    return call(Fn::piecewise, cases);
}

/// Spellings that are not one registry function with the same arguments.
MaybeExpr derived_call(std::string_view name, Operands a, Syntax syntax) {
    const bool mathematica = syntax == Syntax::mathematica;
    const std::size_t count = a.size();
    if (count >= 2 && among(name, {"max", "Max", "min", "Min"}))
        return extreme(a, among(name, {"max", "Max"}) ? 1 : -1);
    if (count == 1) {
        if (among(name, {"sqrt", "Sqrt"})) return sqrt(a[0]);
        if (among(name, {"exp", "Exp"})) return exp(a[0]);
        if (name == "cbrt") return pow(a[0], rational(1, 3));
        if (among(name, {"log10", "Log10"})) return log(a[0]) / log(Expr(10));
        if (among(name, {"log2", "Log2"})) return log(a[0]) / log(Expr(2));
        if (name.size() > 4 && name.starts_with("log_") && name.find_first_not_of("0123456789", 4) == name.npos) {
            return log(a[0]) / log(Number::parse(name.substr(4)));
        }
        if (name == "digamma" || name == "PolyGamma") return call(Fn::polygamma, {0, a[0]});
    } else if (count == 2) {
        if (among(name, {"log", "Log"})) return mathematica ? log(a[1]) / log(a[0]) : log(a[0]) / log(a[1]);
        if (name == "ArcTan") return call(Fn::atan2, {a[1], a[0]});
        if (among(name, {"pow", "Power"})) return pow(a[0], a[1]);
        if (name == "Rational") return a[0] / a[1];
        if (name == "Heaviside" && a[1].is_zero()) return call(Fn::unit_step, {a[0]});
        if (name == "Eq") return equation(a[0], a[1]);
        if (name == "Ne") return call(Fn::not_equal, a);
        if (among(name, {"elliptic_pi", "EllipticPi"})) return call(Fn::elliptic_pi, {a[0], constants::pi() / 2, a[1]});
        if (name == "RootSum" && is_lambda(a[1])) return sum_over_roots(a);
    } else if (count == 3 && name == "RootSum" && is_lambda(a[1])) {
        return sum_over_roots(a);
    } else if (count == 3 && name == "lsum" && a[2].is(Fn::user) && a[2].name() == "rootsof" &&
               !a[2].operands().empty()) {
        return call(Fn::rootsum, {a[2][0], as_variable(a[1], name), a[0]});
    } else if (count == 4 && name == "Hypergeometric2F1") {
        return call(Fn::hypergeometric, {list(a.first(2)), list(a.subspan(2, 1)), a[3]});
    }
    return std::nullopt;
}

void require_formula(Operands arguments, std::size_t index, std::string_view function) {
    if (is_formula(arguments[index])) return;
    reject(fmt::format("argument {} of {} cannot be a list or a relation", index + 1, function));
}

/// Only hypergeometric() and meijer_g() take lists, and they need them.
void check_arguments(const FunctionInfo& function, Operands arguments) {
    if (function.id == Fn::rootsum) as_variable(arguments[1], function.name);
    if (function.id == Fn::list) return;
    for (std::size_t i = 0; i < arguments.size(); ++i) {
        if ((function.id != Fn::hypergeometric && function.id != Fn::meijer_g) || i + 1 == arguments.size()) {
            require_formula(arguments, i, function.name);
        } else if (!arguments[i].is(Fn::list)) {
            reject(fmt::format("argument {} of {} must be a list", i + 1, function.name));
        }
    }
}

/// Whether one insertion, deletion or swap of neighbours turns a into b.
bool nearly_equal(std::string_view a, std::string_view b) {
    if (a.size() > b.size()) std::swap(a, b);
    const std::size_t at = std::mismatch(a.begin(), a.end(), b.begin()).first - a.begin();
    if (a.size() + 1 == b.size()) return a.substr(at) == b.substr(at + 1);
    if (a.size() != b.size()) return false;
    return at == a.size() ||
           (at + 1 < a.size() && a[at] == b[at + 1] && a[at + 1] == b[at] && a.substr(at + 2) == b.substr(at + 2));
}

}  // namespace

MaybeExpr named_constant(std::string_view name, Syntax syntax) {
    const bool has_capitals = syntax == Syntax::mathematica || syntax == Syntax::sympy;
    if (name.size() == 1) {
        if (name[0] == 'I' && syntax != Syntax::maxima) return constants::i();
        if (name[0] == 'e' && (syntax == Syntax::plain || syntax == Syntax::latex)) return constants::e();
        if (name[0] == 'E' && has_capitals) return constants::e();
        return std::nullopt;
    }
    if (name == "%e") return constants::e();
    if (name == "%i") return constants::i();
    if (among(name, {"%pi", "pi", "Pi"})) return constants::pi();
    if (among(name, {"%gamma", "EulerGamma"})) return constants::euler_gamma();
    if (name == "%catalan" || (has_capitals && name == "Catalan")) return constants::catalan();
    if (name == "%phi" || (has_capitals && name == "GoldenRatio")) return (1 + sqrt(Expr(5))) / 2;
    if (among(name, {"%inf", "inf", "oo", "infinity", "Infinity"})) return constants::infinity();
    if (name == "minf") return -constants::infinity();
    return std::nullopt;
}

std::vector<std::pair<Expr, int>> differentiations(Operands arguments) {
    if (arguments.size() > max_nesting) throw Error(Error::Cause::limit, "the derivatives pass the limit of 1000");
    std::vector<std::pair<Expr, int>> steps;
    for (std::size_t i = 0; i < arguments.size(); ++i) {
        Expr variable = arguments[i];
        Expr order = 1;
        if (variable.is(Fn::list) && variable.operands().size() == 2) {
            order = arguments[i][1];
            variable = arguments[i][0];
        } else if (i + 1 < arguments.size() && arguments[i + 1].is_number()) {
            order = arguments[++i];
        }
        const int count = order.to_int().value_or(-1);
        if (count < 0) reject("the order of a derivative must be a whole number");
        steps.emplace_back(as_variable(variable, "diff"), count);
    }
    return steps;
}

MaybeExpr builtin_call(std::string_view name, Operands arguments, Syntax syntax) {
    // Most calls are like sin(u), and need none of the cases below.
    if (arguments.size() == 1 && is_formula(arguments[0])) {
        const FunctionInfo* function = find_function(name, 1, syntax);
        if (function != nullptr && function->max_arguments == 1) return call(function->id, arguments);
    }
    if (arguments.size() >= 2 &&
        (among(name, {"diff", "Derivative"}) || (syntax == Syntax::mathematica && name == "D"))) {
        Expr result = arguments[0];
        for (const auto& [x, order] : differentiations(arguments.subspan(1))) result = diff(result, x, order);
        return result;
    }
    if (among(name, {"integrate", "Integrate", "Integral"})) return unevaluated_integral(name, arguments, syntax);
    if (MaybeExpr logical = logical_call(name, arguments, syntax)) return logical;
    if (MaybeExpr tabulated = tabulated_call(name, arguments, syntax)) return tabulated;
    if (MaybeExpr derived = derived_call(name, arguments, syntax)) {
        for (std::size_t i = 0; i < arguments.size(); ++i) require_formula(arguments, i, name);
        return derived;
    }
    if (const FunctionInfo* function = find_function(name, arguments.size(), syntax)) {
        check_arguments(*function, arguments);
        return call(function->id, arguments);
    }
    // A Greek letter or a short name with another count of arguments is an arbitrary function, as in psi(x).
    if (among(name, {"psi", "Psi", "chi", "Chi"})) return std::nullopt;
    constexpr std::size_t most_arguments = 6;
    for (std::size_t count = 1; count <= most_arguments && name.size() > 1; ++count) {
        const FunctionInfo* function = find_function(name, count, syntax);
        if ((function == nullptr || function->is_of_tables) && !is_prefix_function(name)) continue;
        reject(fmt::format("{} takes {} argument{}, not {}", name, count, count == 1 ? "" : "s", arguments.size()));
    }
    return std::nullopt;
}

bool is_prefix_function(std::string_view name) {
    return name.size() > 1 &&
           std::find(std::begin(prefix_functions), std::end(prefix_functions), name) != std::end(prefix_functions);
}

std::string suggest_for_symbol(std::string_view name) {
    if (name.size() < 3) return {};
    for (const std::string_view function : prefix_functions) {
        const std::size_t at = name.find(function);
        if (at > 1) continue;
        const std::string_view argument = name.substr(at + function.size());
        const std::size_t digits = std::min(argument.find_first_not_of("0123456789"), argument.size());
        const std::string_view variable = argument.substr(digits);
        if (!variable.starts_with('x') && (at > 0 || !among(variable, {"y", "z", "t", "u", "theta"}))) continue;
        const std::string rest = variable.starts_with('x') ? suggest_for_symbol(variable.substr(1)) : "";
        if (variable.starts_with('x') && variable.size() > 1 && rest.empty()) continue;
        return fmt::format("{}{}{}({}{}{}){}{}", name.substr(0, at), at > 0 ? "*" : "", function,
                           argument.substr(0, digits), digits > 0 ? "*" : "", rest.empty() ? variable : "x",
                           rest.empty() ? "" : "*", rest);
    }
    return {};
}

std::string advice_on_symbol(std::string_view name, bool has_exponent) {
    if (name == "i") return "i is read as a parameter; write I for the imaginary unit";
    if (name == "E" && has_exponent)
        return "E is read as a parameter; write e for Euler's number, or use --syntax sympy";
    if (name == "Catalan") return "Catalan is read as a parameter; write %catalan for the constant";
    if (name == "GoldenRatio" || name == "golden_ratio") return "the golden ratio is written %phi";
    if (name == "euler_gamma") return "euler_gamma is read as a parameter; write %gamma for the constant";
    if (name.rfind('%') != name.npos && (name.rfind('%') > 0 || name.size() == 1 || is_digit(name[1])))
        return fmt::format("{} is read as a name, and not as a percentage or a remainder", name);
    const bool joins_x = name.size() == 2 && name.find('x') != std::string_view::npos && name != "xi" && name != "dx";
    const bool joins_pi = name.size() == 3 && name.starts_with("pi");
    if ((!joins_x && !joins_pi) || name.back() < 'a') return {};
    return fmt::format("{} is read as one name; write {}*{} for a product", name, name.substr(0, name.size() - 1),
                       name.back());
}

std::string suggest_for_function(std::string_view name) {
    constexpr std::pair<std::string_view, std::string_view> words[] = {
        {"sine", "sin"},  {"cosine", "cos"},   {"tangent", "tan"}, {"cotangent", "cot"}, {"secant", "sec"},
        {"cosec", "csc"}, {"cosecant", "csc"}, {"cotan", "cot"},   {"logarithm", "log"}, {"root", "sqrt"},
        {"tg", "tan"},    {"ctg", "cot"},      {"arctg", "atan"},  {"sen", "sin"},       {"in", "ln"}};
    std::string lower(name);
    for (char& c : lower) c = to_lower(c);
    for (const auto& [word, function] : words) {
        if (lower == word) return std::string(function);
    }
    if (is_prefix_function(lower)) return lower;
    if (name.size() < 3 || name == "sinc") return {};
    if (is_prefix_function(name.substr(1))) return fmt::format("{}*{}", name[0], name.substr(1));
    for (auto function = std::rbegin(prefix_functions); function != std::rend(prefix_functions); ++function) {
        if (function->size() > 2 && nearly_equal(lower, *function)) return std::string(*function);
    }
    return {};
}

}  // namespace antideriv
