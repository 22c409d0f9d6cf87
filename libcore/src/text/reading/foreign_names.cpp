#include "text/reading/foreign_names.hpp"

#include <algorithm>
#include <unordered_map>

#include "logic/conditions.hpp"
#include "support/format.hpp"
#include "text/reading/names.hpp"

namespace antideriv {
namespace {

/// int(f, x), int(f, x = a .. b), int(f, [x = a .. b, y = c .. d]) and integral(f, x, a, b).
MaybeExpr foreign_integral(Operands a) {
    if (a.size() < 2 || (!a[1].is_symbol() && !a[1].is(Fn::list))) return std::nullopt;
    if (a[1].is(Fn::list) && !std::ranges::all_of(a.subspan(2), [](const Expr& e) { return e.is(Fn::list); }))
        throw Error(Error::Cause::input, "only ranges can follow the range of an integral; options are not read");
    Exprs flat(a.begin(), a.end());
    if (a.size() == 2 && !a[1].operands().empty() && a[1][0].is(Fn::list)) {
        flat.pop_back();
        flat.insert(flat.end(), a[1].operands().begin(), a[1].operands().end());
    }
    return builtin_call("integrate", flat, Syntax::plain);
}

/// Maple's piecewise(condition, value, ..., otherwise), in which the last is 0 unless it is given.
MaybeExpr alternating_cases(Operands a) {
    if (a.size() < 2 || !is_written_as_condition(a[0]) || !is_formula(a[1])) return std::nullopt;
    Exprs cases;
    for (std::size_t k = 0; k + 1 < a.size(); k += 2) cases.push_back(list(Exprs{a[k + 1], as_condition(a[k])}));
    cases.push_back(list(Exprs{a.size() % 2 == 1 ? a.back() : 0, truth(true)}));
    return call(Fn::piecewise, cases);
}

/// SymPy closes cases that do not cover all values with (nan, True).
MaybeExpr cases_before_nan(Operands a) {
    if (a.size() < 2 || a.back().operands().empty() || a.back()[0] != symbol("nan")) return std::nullopt;
    return call(Fn::piecewise, a.first(a.size() - 1));
}

/// Subs(u, x, value), with tuples for several variables, and Sage's u.subs(x = value).
MaybeExpr substituted(Operands a) {
    if (a.size() == 2 && a[1].is(Fn::equal)) return substituted(Exprs{a[0], a[1][0], a[1][1]});
    if (a.size() != 3 || items_of(a[1]).size() != items_of(a[2]).size()) return std::nullopt;
    Replacements values;
    for (std::size_t k = 0; k < items_of(a[1]).size(); ++k) {
        if (!items_of(a[1])[k].is_symbol() || !is_formula(items_of(a[2])[k])) return std::nullopt;
        values.emplace_back(items_of(a[1])[k], items_of(a[2])[k]);
    }
    // A derivative that is held would lose its variable, so it becomes y'(x) first.
    const Expr primed = map_bottom_up(a[0], [](const Expr& part) {
        if (!part.is(Fn::user) || part.name() != "diff" || part.operands().size() != 3) return part;
        constexpr int highest_order = 100;
        const Expr& y = part[0];
        const int order = part[2].to_int().value_or(-1);
        const bool is_function = y.is_symbol() || (y.is(Fn::user) && y.operands().size() == 1 && y[0] == part[1]);
        if (!is_function || order < 0 || order > highest_order)
            throw Error(Error::Cause::input, "only a derivative of a function of one variable can be taken at a point");
        return user_call(std::string(y.name()) + std::string(order, '\''), Exprs{part[1]});
    });
    return substitute(primed, values);
}

MaybeExpr real_root(Operands a) {
    const int n = a.size() == 2 && is_formula(a[0]) ? a[1].to_int().value_or(0) : 0;
    if (n <= 0) return std::nullopt;
    return n % 2 == 0 ? pow(a[0], 1 / a[1]) : call(Fn::signum, {a[0]}) * pow(abs(a[0]), 1 / a[1]);
}

/// SymPy's S(1), Integer(1) and Float(0.5).
MaybeExpr bare_number(Operands a) { return a.size() == 1 && a[0].is_number() ? MaybeExpr(a[0]) : std::nullopt; }

MaybeExpr hypergeometric_lists(Operands a) {
    if (a.size() != 3 || !a[0].is(Fn::list)) return std::nullopt;
    return builtin_call("hypergeometric", a, Syntax::maxima);
}

/// SymPy's step is 1/2 at 0, unless a second argument gives another value.
MaybeExpr sympy_step(Operands a) {
    if (a.empty() || a.size() > 2 || !std::ranges::all_of(a, is_formula)) return std::nullopt;
    if (a.size() == 1 || a[1] == rational(1, 2)) return (1 + call(Fn::signum, {a[0]})) / 2;
    return foreign_call("Heaviside", a, Syntax::plain);
}

MaybeExpr sympy_polygamma(Operands a) {
    if (a.size() == 2 && a[0].to_int().value_or(0) < -1)
        throw Error(Error::Cause::input,
                    "SymPy's versions differ on a polygamma of this order; write it as an Integral");
    return std::nullopt;
}

/// As arbitrary functions these would be taken as analytic, or would free the variables that they bind.
constexpr std::string_view unsupported_sympy_names[] = {"re", "im", "arg", "conjugate", "Sum", "Product", "Limit", "O"};

struct ForeignName {
    std::string_view name;
    /// The call takes `count` formulas, and stands for this one in a, b, c and d, in Maxima's syntax.
    std::size_t count = 0;
    std::string_view meaning = {};
    /// For a call that no formula states.
    MaybeExpr (*read)(Operands) = nullptr;
};

constexpr ForeignName common_names[] = {
    {.name = "int", .read = foreign_integral},
    {.name = "Int", .read = foreign_integral},
    {.name = "integral", .read = foreign_integral},
    {.name = "piecewise", .read = alternating_cases},
    {.name = "Subs", .read = substituted},
    {.name = "surd", .read = real_root},
    {.name = "real_root", .read = real_root},
    {.name = "real_nth_root", .read = real_root},
    {.name = "hypergeom", .read = hypergeometric_lists},
    {"root", 2, "a^(1/b)"},
    {"arctan", 2, "atan2(a,b)"},
    {"Heaviside", 2, "b*(1-unit_step(-a))+(1-b)*unit_step(a)"},
    {"Mod", 2, "a-b*floor(a/b)"},
    {"Beta", 2, "beta(a,b)"},
    {"KummerM", 3, "kummer_m(a,b,c)"},
    {"KummerU", 3, "kummer_u(a,b,c)"},
    {"hypergeometric_M", 3, "kummer_m(a,b,c)"},
    {"hypergeometric_U", 3, "kummer_u(a,b,c)"},
    {"bessel_J", 2, "bessel_j(a,b)"},
    {"bessel_Y", 2, "bessel_y(a,b)"},
    {"bessel_I", 2, "bessel_i(a,b)"},
    {"bessel_K", 2, "bessel_k(a,b)"},
    {"struve_H", 2, "struve_h(a,b)"},
    {"struve_L", 2, "struve_l(a,b)"},
    {"legendre_P", 2, "legendre_p(a,b)"},
    {"legendre_Q", 2, "legendre_q(a,b)"},
    {"chebyshev_T", 2, "chebyshev_t(a,b)"},
    {"chebyshev_U", 2, "chebyshev_u(a,b)"},
    {"airy_ai_prime", 1, "airy_dai(a)"},
    {"airy_bi_prime", 1, "airy_dbi(a)"},
    {"sin_integral", 1, "expintegral_si(a)"},
    {"cos_integral", 1, "expintegral_ci(a)"},
    {"sinh_integral", 1, "expintegral_shi(a)"},
    {"cosh_integral", 1, "expintegral_chi(a)"},
    {"log_integral", 1, "expintegral_li(a)"},
    {"exp_integral_e", 2, "expintegral_e(a,b)"},
    {"exp_integral_e1", 1, "expintegral_e(1,a)"},
    {"fresnel_sin", 1, "fresnel_s(a)"},
    {"fresnel_cos", 1, "fresnel_c(a)"},
    {"gamma_inc", 2, "gamma_incomplete(a,b)"},
    {"gamma_inc_lower", 2, "gamma_incomplete_lower(a,b)"},
    {"trigamma", 1, "polygamma(1,a)"},
};

/// In plain syntax these mean something else, or could be a user's own functions.
constexpr ForeignName sympy_names[] = {
    {.name = "Piecewise", .read = cases_before_nan},
    {.name = "Heaviside", .read = sympy_step},
    {.name = "polygamma", .read = sympy_polygamma},
    {.name = "S", .read = bare_number},
    {.name = "Integer", .read = bare_number},
    {.name = "Float", .read = bare_number},
    {.name = "Tuple", .read = [](Operands a) { return MaybeExpr(list(a)); }},
    {"Li", 1, "expintegral_li(a)-expintegral_li(2)"},
    {"E1", 1, "expintegral_e(1,a)"},
    {"erf2", 2, "erf(b)-erf(a)"},
    {"frac", 1, "a-floor(a)"},
    {"exp_polar", 1, "%e^a"},
    {"polar_lift", 1, "a"},
    {"harmonic", 1, "polygamma(0,a+1)+%gamma"},
    {"FallingFactorial", 2, "pochhammer(a-b+1,b)"},
    {"betainc", 4, "beta_incomplete(a,b,d)-beta_incomplete(a,b,c)"},
    // SymPy scales Mathieu's functions otherwise, so their values at zero stay arbitrary functions.
    {"mathieuc", 3, "mathieu_c(a,b,c)*mathieuc(a,b,0)"},
    {"mathieus", 3, "mathieu_s(a,b,c)*mathieusprime(a,b,0)"},
    {"mathieucprime", 3, "mathieu_c_prime(a,b,c)*mathieuc(a,b,0)"},
    {"mathieusprime", 3, "mathieu_s_prime(a,b,c)*mathieusprime(a,b,0)"},
    {"jn", 2, "sqrt(%pi/2)*bessel_j(a+1/2,b)/sqrt(b)"},
    {"yn", 2, "sqrt(%pi/2)*bessel_y(a+1/2,b)/sqrt(b)"},
};

using ForeignIndex = std::unordered_map<std::string_view, const ForeignName*>;

ForeignIndex foreign_index(std::initializer_list<std::span<const ForeignName>> tables) {
    ForeignIndex index;
    for (const auto table : tables) {
        for (const ForeignName& row : table) index[row.name] = &row;
    }
    return index;
}

}  // namespace

MaybeExpr foreign_call(std::string_view name, Operands arguments, Syntax syntax) {
    if (syntax == Syntax::maxima || syntax == Syntax::mathematica) return std::nullopt;
    if (syntax == Syntax::sympy && std::ranges::count(unsupported_sympy_names, name) > 0) {
        throw Error(Error::Cause::input,
                    fmt::format("SymPy's {0} is not supported; for an arbitrary function write '{0}", name));
    }
    static const ForeignIndex plain_index = foreign_index({common_names});
    static const ForeignIndex sympy_index = foreign_index({common_names, sympy_names});
    const ForeignIndex& index = syntax == Syntax::sympy ? sympy_index : plain_index;
    const auto found = index.find(name);
    if (found == index.end()) return std::nullopt;
    const ForeignName& row = *found->second;
    if (row.read != nullptr) return row.read(arguments);
    if (arguments.size() != row.count || !std::ranges::all_of(arguments, is_formula)) return std::nullopt;
    Replacements values;
    for (const Expr& argument : arguments)
        values.emplace_back(symbol(std::string(1, static_cast<char>('a' + values.size()))), argument);
    // The integral from 0 is beta_incomplete itself, for any exponents.
    if (name == "betainc" && arguments[2].is_zero())
        return call(Fn::beta_incomplete, {arguments[0], arguments[1], arguments[3]});
    return substitute(parse(row.meaning, Syntax::maxima), values);
}

}  // namespace antideriv
