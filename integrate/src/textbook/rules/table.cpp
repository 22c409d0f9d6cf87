// The integrals that a student knows by heart.

#include "cre/polynomial.hpp"
#include "simplify/trigonometric/trig.hpp"
#include "stage1/table/lookup.hpp"
#include "textbook/algebra/signs.hpp"
#include "textbook/rules/rows.hpp"
#include "textbook/rules/rules.hpp"

namespace antideriv::textbook {
namespace {

const Declarations& table_variables() {
    static const Declarations variables{{"a b k n p q", when::free_of("x")}, {"a b p q", when::nonzero}};
    return variables;
}

const Rows& basic_entries() {
    static const Rows rows(
        table_variables(),
        {
            {"1/x", "true", "table", "a reciprocal gives a logarithm", "log(abs(x))"},
            {"x^n", "true", "power rule", "raise the exponent by one, and divide by it", "x^(n + 1)/(n + 1)",
             "[n # -1]"},
            {"%e^x", "true", "table", "the exponential function is its own integral", "%e^x"},
            {"k^x", "true", "table", "an exponential is divided by the logarithm of its base", "k^x/log(k)", "[k # 1]"},
            {"sec(x)*tan(x)", "true", "table", "this is the derivative of the secant", "sec(x)"},
            {"csc(x)*cot(x)", "true", "table", "this is minus the derivative of the cosecant", "-csc(x)"},
            {"sech(x)*tanh(x)", "true", "table", "this is minus the derivative of sech", "-sech(x)"},
            {"csch(x)*coth(x)", "true", "table", "this is minus the derivative of csch", "-csch(x)"},
            {"1/(a + x^2)", "likely_sign(a) = 1", "table", "one over a sum of squares gives an arctangent",
             "atan(x/any_root(a))/any_root(a)"},
            {"1/sqrt(a - x^2)", "likely_sign(a) = 1", "table",
             "one over the root of a difference of squares gives an arcsine", "asin(x/positive_root(a))"},
        });
    return rows;
}

/// These are quoted on the way to another integral, and derived when they are asked for.
const Rows& derived_entries() {
    constexpr const char* secant = "the standard integral of the secant";
    constexpr const char* cosecant = "the standard integral of the cosecant";
    static const Rows rows(table_variables(),
                           {
                               {"sec(x)", "true", "table", secant, "log(abs(sec(x) + tan(x)))"},
                               {"1/cos(x)", "true", "table", secant, "log(abs(sec(x) + tan(x)))"},
                               {"csc(x)", "true", "table", cosecant, "-log(abs(csc(x) + cot(x)))"},
                               {"1/sin(x)", "true", "table", cosecant, "-log(abs(csc(x) + cot(x)))"},
                               {"csch(x)", "true", "table", "the standard integral of csch", "log(abs(tanh(x/2)))"},
                               {"1/(a + b*x^2)", "likely_sign(a) = likely_sign(b)", "table",
                                "one over a sum of squares gives an arctangent",
                                "likely_sign(a)*atan(any_root(likely_sign(b)*b)*x/any_root(likely_sign(a)*a))"
                                "/(any_root(likely_sign(a)*a)*any_root(likely_sign(b)*b))"},
                               {"1/sqrt(a + b*x^2)", "likely_sign(a) = 1 and likely_sign(b) = -1", "table",
                                "one over the root of a difference of squares gives an arcsine",
                                "asin(any_root(-b)*x/positive_root(a))/any_root(-b)"},
                               {"1/sqrt(a + b*x^2)", "likely_sign(b) = 1", "table",
                                "one over the root of a square plus a constant gives a logarithm",
                                "log(abs(any_root(b)*x + sqrt(a + b*x^2)))/any_root(b)"},
                           });
    return rows;
}

Move sum_of_powers(const Goal& goal) {
    Move move{"power rule", "in each term, raise the exponent by one, and divide by it"};
    for (const Expr& term : goal.f.operands()) {
        const auto [constant, power] = split_factors(term, goal.x);
        const Expr n = power.is_one() ? 0 : power.exponent();
        move.form += constant * pow(goal.x, n + 1) / (n + 1);
        if (!is_constant(n)) move.conditions.push_back(call(Fn::not_equal, {n, -1}));
    }
    return move;
}

/// The circular and hyperbolic functions, and some of their squares, are in the table of intfudu.
Moves by_kernel(const Goal& goal) {
    const Expr& function = goal.f.base();
    if (trig_family_of(function) == nullptr || function[0] != goal.x) return {};
    const auto found =
        table::look_up(table::DerivativeDivides(goal.f, goal.x, goal.context), table::built_in_kernels(goal.f));
    if (!found) return {};
    const Expr& value = found->antiderivative;
    const bool is_basic = !contains(value, [](const Expr& e) { return e.is_call() && trig_family_of(e) == nullptr; });
    if (is_basic) return {{"table", "read the table of derivatives backwards", value}};
    if (goal.is_own) return {};
    const auto barred = [](const Expr& e) { return e.is(Fn::log) ? MaybeExpr(log(abs(e[0]))) : std::nullopt; };
    return {{"table", "a standard integral", replace(value, barred)}};
}

Moves table_entry(const Goal& goal) {
    const auto& [f, x] = std::tie(goal.f, goal.x);
    if (free_of(f, x)) return {{"constant rule", "a constant is multiplied by the variable", f * x}};
    if (f.is_sum()) {
        const auto is_reciprocal = [&](const Expr& e) { return e == 1 / goal.x; };
        return is_sum_of_powers(f, x) && !contains(f, is_reciprocal) ? Moves{sum_of_powers(goal)} : Moves{};
    }
    if (!split_factors(f, x).free.is_one()) return {};
    Moves moves = basic_entries().apply(goal);
    if (moves.empty() && !goal.is_own) moves = derived_entries().apply(goal);
    return moves.empty() ? by_kernel(goal) : moves;
}

/// The table's move for the new integral, with the substitution made and undone in the head.
Move in_one_step(Move entry, const Substitution& substitution, const Goal& goal) {
    const Expr constant = split_factors(substitution.integrand, goal.fresh()).free;
    entry.form = distribute(constant,
                            with_known_signs(substitute(entry.form, goal.fresh(), substitution.meaning), goal.context));
    return entry;
}

}  // namespace

Moves by_table(const Goal& goal) {
    Moves moves = table_entry(goal);
    for (Move& move : moves) move.form = with_known_signs(with_neat_arguments(move.form), goal.context);
    return moves;
}

Moves by_rare_table_entry(const Goal& goal) {
    static const Rows rows(table_variables(),
                           {{"1/(a + b*x^2)", "likely_sign(a) = -likely_sign(b)", "table",
                             "one over a difference of squares gives a logarithm",
                             "likely_sign(b)*log(abs((any_root(likely_sign(b)*b)*x - any_root(likely_sign(a)*a))"
                             "/(any_root(likely_sign(b)*b)*x + any_root(likely_sign(a)*a))))"
                             "/(2*any_root(likely_sign(a)*a)*any_root(likely_sign(b)*b))"}});
    const Moves moves = rows.apply(goal);
    return moves.empty() ? by_table({goal.f, goal.x, goal.context, goal.problem}) : moves;
}

Moves table_after(const Substitution& substitution, const Goal& goal) {
    const Expr u = goal.fresh();
    return table_entry({split_factors(substitution.integrand, u).dependent, u, goal.context, goal.problem});
}

Moves by_linear_argument(const Goal& goal) {
    if (goal.is_own) return {};
    for (const Substitution& substitution : substitutions_for(goal)) {
        const auto line = as_linear(substitution.meaning, goal.x);
        if (!line || substitution.solved) continue;
        for (const Move& entry : table_after(substitution, goal)) {
            Move move = in_one_step(entry, substitution, goal);
            if (!line->slope.is_one()) move.detail += "; divide by the slope of the linear argument";
            return {move};
        }
    }
    return {};
}

Moves derive_table_entry(const Goal& goal) {
    constexpr const char* identity = "trigonometric identity";
    constexpr const char* quotient = "write the function as a quotient";
    constexpr const char* multiply = "multiply above and below, so that the numerator is a derivative";
    static const Rows rows(
        {}, {
                {"tan(x)", "true", identity, quotient, "integrate(sin(x)/cos(x), x)", "[]", "cos(x)"},
                {"cot(x)", "true", identity, quotient, "integrate(cos(x)/sin(x), x)", "[]", "sin(x)"},
                {"tanh(x)", "true", "hyperbolic identity", quotient, "integrate(sinh(x)/cosh(x), x)", "[]", "cosh(x)"},
                {"coth(x)", "true", "hyperbolic identity", quotient, "integrate(cosh(x)/sinh(x), x)", "[]", "sinh(x)"},
                {"sec(x)", "true", "algebra", multiply, "integrate((sec(x)^2 + sec(x)*tan(x))/(sec(x) + tan(x)), x)",
                 "[]", "sec(x) + tan(x)"},
                {"csc(x)", "true", "algebra", multiply, "integrate((csc(x)^2 + csc(x)*cot(x))/(csc(x) + cot(x)), x)",
                 "[]", "csc(x) + cot(x)"},
            });
    return goal.is_own ? rows.apply(goal) : Moves{};
}

MaybeExpr at_sight(const Expr& f, const Goal& goal, Exprs& conditions) {
    const auto [constant, g] = split_factors(f, goal.x);
    if (g.is_sum()) {
        Expr total;
        for (const Expr& term : g.operands()) {
            const MaybeExpr value = at_sight(constant * term, goal, conditions);
            if (!value) return std::nullopt;
            total += *value;
        }
        return total;
    }
    static const Rows damped_waves(
        table_variables(), {{"%e^(p*x)*sin(q*x)", "true", "", "", "%e^(p*x)*(p*sin(q*x) - q*cos(q*x))/(p^2 + q^2)"},
                            {"%e^(p*x)*cos(q*x)", "true", "", "", "%e^(p*x)*(p*cos(q*x) + q*sin(q*x))/(p^2 + q^2)"}});
    const Goal part{g, goal.x, goal.context, goal.problem, goal.number};
    Moves moves = by_table(part);
    if (moves.empty()) moves = damped_waves.apply(part);
    for (std::size_t k = 0; moves.empty() && k < substitutions_for(part).size(); ++k) {
        const Substitution& substitution = substitutions_for(part)[k];
        if (substitution.solved) continue;
        for (const Move& entry : table_after(substitution, part)) moves = {in_one_step(entry, substitution, part)};
    }
    if (moves.empty()) return std::nullopt;
    for (const Expr& condition : moves[0].conditions) add_new(conditions, condition);
    return distribute(constant, moves[0].form);
}

}  // namespace antideriv::textbook
