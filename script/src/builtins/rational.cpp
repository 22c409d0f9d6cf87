#include "simplify/rational/rational.hpp"

#include "builtins/shared.hpp"
#include "cre/kernels.hpp"
#include "interpreter/builtin.hpp"

namespace antideriv::script {
namespace {

using Values = std::span<const Value>;

/// The session's variable order, with the variables given to one call above it.
Exprs ratvars_with(const Interpreter& in, Operands more) {
    Exprs order = in.definitions().ratvars;
    for (const Expr& variable : more) {
        std::erase(order, variable);
        order.push_back(variable);
    }
    return order;
}

Expr run_ratsimp(Interpreter& in, Operands a) { return recursive_form(a[0], ratvars_with(in, a.subspan(1))); }
Expr run_fullratsimp(Interpreter& in, Operands a) { return fullratsimp(a[0], ratvars_with(in, a.subspan(1))); }

Expr run_ratvars(Interpreter& in, Operands a) {
    for (const Expr& variable : a) {
        if (variable.is_number() || is_rational_node(variable) || has_items(variable)) {
            reject("ratvars needs variables or kernels, not " + value_text(variable));
        }
    }
    in.edit_definitions().ratvars.assign(a.begin(), a.end());
    return list(a);
}

std::optional<Value> as_cre(Interpreter& in, const Expr& e) {
    return has_items(e) || is_string(e) ? std::nullopt : std::optional(Value(in.to_cre(e)));
}

template <Expr (*simplify)(Interpreter&, Operands)>
std::optional<Value> make_cre(Interpreter& in, Values a) {
    if (a.size() > 1) {
        Exprs variables;
        for (const Value& variable : a.subspan(1)) variables.push_back(in.general(variable));
        run_ratvars(in, ratvars_with(in, variables));
    }
    return as_cre(in, simplify(in, Exprs{in.general(a[0])}));
}

Expr run_ratcoef(Interpreter& in, Operands a) {
    return ratcoef(a[0], a[1], a.size() > 2 ? require_integer(a[2], "ratcoef") : 1, in.definitions().ratvars);
}

/// Gives CRE for CRE.
template <Expr (*coefficient)(Interpreter&, Operands)>
std::optional<Value> keep_cre(Interpreter& in, Values a) {
    if (!a[0].cre) return std::nullopt;
    Exprs arguments;
    for (const Value& argument : a) arguments.push_back(in.general(argument));
    return as_cre(in, coefficient(in, arguments));
}

template <int condition>
Expr run_ratsubst(Interpreter& in, Operands a) {
    return ratsubst(a[0], a[1], a[2], static_cast<SubstitutionCondition>(condition), in.definitions().ratvars);
}

Expr run_expand(Interpreter& /*in*/, Operands a) {
    if (a.size() == 1) return expand(a[0]);
    const int highest = require_integer(a[1], "expand");
    const int lowest = a.size() > 2 ? require_integer(a[2], "expand") : any_number;
    if (highest < 0 || lowest < 0) reject("the bounds of expand must not be negative");
    return expanded_within(a[0], highest, lowest);
}

std::optional<Value> factor_with_primes(Interpreter& in, Values a) {
    if (!is_word(in.evaluate(symbol("factorflag")), "true")) return std::nullopt;
    const Expr factored = factor(in.general(a[0]));
    Value value(factored);
    if (numeric_factor(factored).bits() > 2) value.shown = make_string(with_prime_factors(factored));
    return value;
}

Expr run_gcd(Interpreter& /*in*/, Operands a) { return polynomial_gcd(a[0], a[1]); }

Expr run_divide(Interpreter& in, Operands a) {
    const auto [quotient, remainder] = polynomial_divide(a[0], a[1], ratvars_with(in, a.subspan(2)));
    return list(Exprs{quotient, remainder});
}

Expr run_hipow(Interpreter& /*in*/, Operands a) {
    MaybeExpr highest;
    for (const Expr& term : terms_of(a[0])) {
        Expr degree = 0;
        for (const Expr& factor : factors_of(term)) degree = factor.base() == a[1] ? factor.exponent() : degree;
        if (!degree.is_number()) reject("hipow needs numeric exponents, not " + value_text(degree));
        if (!highest || degree.number() > highest->number()) highest = degree;
    }
    return *highest;
}

}  // namespace

std::span<const Builtin> rational_builtins() {
    static const Builtin table[] = {
        {"expand(e, p, n)", "Multiplies out products and powers; with p and n, only exponents from -n to p.", 1, 3,
         run_expand},
        {"ratsimp(e, ratvars...)", "One fraction in lowest terms, collected on the main variable.", 1, any_number,
         run_ratsimp},
        {"fullratsimp(e, ratvars...)", "ratsimp, until nothing changes.", 1, any_number, run_fullratsimp},
        {"rat(e, ratvars...)", "As ratsimp, but the value is a CRE, and so is what arithmetic makes of it.", 1,
         any_number, run_ratsimp, Passing::values, make_cre<run_ratsimp>},
        {"fullrat(e, ratvars...)", "As fullratsimp, but the value is a CRE.", 1, any_number, run_fullratsimp,
         Passing::values, make_cre<run_fullratsimp>},
        {"ratdisrep(e)", "The same value, no longer a CRE.", 1, 1, [](Interpreter&, Operands a) { return a[0]; }},
        {"ratp(e)", "Whether e is a CRE.", 1, 1, [](Interpreter&, Operands) { return boolean(false); }, Passing::values,
         [](Interpreter&, Values a) { return std::optional<Value>(boolean(a[0].cre.has_value())); }},
        {"ratvars(variables...)", "Orders the variables of rational functions; the last is the main one.", 0,
         any_number, run_ratvars, Passing::values},
        {"factor(e)", "Factors over the integers.", 1, 1, unary<factor>, Passing::values, factor_with_primes},
        {"gfactor(e)", "Factors over the Gaussian integers.", 1, 1, unary<gaussian_factor>, Passing::values},
        {"sqfr(e)", "Splits into square-free factors.", 1, 1, unary<square_free_form>, Passing::values},
        {"partfrac(e, x)", "Partial fractions in x.", 2, 2,
         [](Interpreter&, Operands a) { return partfrac(a[0], a[1]); }},
        {"gcd(p, q)", "The greatest common divisor.", 2, 2, run_gcd},
        {"divide(p, q, ratvars...)", "[quotient, remainder] in the main variable.", 2, any_number, run_divide},
        {"quotient(p, q, ratvars...)", "The first item of divide.", 2, any_number,
         [](Interpreter& in, Operands a) { return Expr(run_divide(in, a)[0]); }},
        {"remainder(p, q, ratvars...)", "The second item of divide.", 2, any_number,
         [](Interpreter& in, Operands a) { return Expr(run_divide(in, a)[1]); }},
        {"resultant(p, q, x)", "The resultant in x.", 3, 3,
         [](Interpreter&, Operands a) { return polynomial_resultant(a[0], a[1], a[2]); }},
        {"coeff(e, x, n)", "The coefficient of x^n in the terms as they stand; n is 1 if left out.", 2, 3,
         [](Interpreter&, Operands a) { return coeff(a[0], a[1], a.size() > 2 ? a[2] : 1); }, Passing::formulas,
         keep_cre<run_ratcoef>},
        {"ratcoef(e, part, n)", "The coefficient of a variable, product, quotient or sum, however e is written.", 2, 3,
         run_ratcoef, Passing::formulas, keep_cre<run_ratcoef>},
        {"hipow(e, x)", "The highest exponent of x in the terms as they stand.", 2, 2, run_hipow},
        {"ratsubst(a, b, c)", "Puts a for b in c, also where b is part of a product or of a sum.", 3, 3,
         run_ratsubst<3>},
        {"ratsubst1(a, b, c)", "ratsubst, where the coefficient has lower degree than b in b's variables.", 3, 3,
         run_ratsubst<1>},
        {"ratsubst2(a, b, c)", "ratsubst1, where the remainder has lower degree too.", 3, 3, run_ratsubst<2>},
        {"ratsubst3(a, b, c)", "ratsubst, where the coefficient is a polynomial.", 3, 3, run_ratsubst<3>},
        {"ratsubst4(a, b, c)", "ratsubst, where the coefficient holds no sum.", 3, 3, run_ratsubst<4>},
        {"num(e)", "The numerator, as e is written.", 1, 1,
         [](Interpreter&, Operands a) { return split_quotient(a[0]).numerator; }},
        {"denom(e)", "The denominator, as e is written.", 1, 1,
         [](Interpreter&, Operands a) { return split_quotient(a[0]).denominator; }},
    };
    return table;
}

}  // namespace antideriv::script
