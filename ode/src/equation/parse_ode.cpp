// Reading equations and their conditions, and finding the variable and the unknowns.

#include <algorithm>

#include "algebra/forms.hpp"
#include "antideriv/ode.hpp"
#include "equation/problem.hpp"
#include "equation/read_problem.hpp"
#include "equation/system.hpp"
#include "support/characters.hpp"
#include "support/format.hpp"

namespace antideriv {
namespace {

using namespace odes;

bool is_held_derivative(const Expr& e) { return e.is(Fn::user) && e.name() == "diff" && e.operands().size() == 3; }
bool is_named(const Expr& e) { return e.is_symbol() || e.is(Fn::user); }
bool is_primed(const Expr& e) { return is_named(e) && e.name().ends_with('\''); }
Expr stem_of(const Expr& e) { return symbol(e.name().substr(0, e.name().find('\''))); }

bool has_derivative(const Expr& e) {
    return contains(e, [](const Expr& p) { return is_primed(p) || is_held_derivative(p); });
}

/// The names that are differentiated, as in y' and diff(y, x), and as in y'(x).
struct Differentiated {
    Exprs bare;
    Exprs applied;
};

Differentiated differentiated_in(Operands equations) {
    Differentiated names;
    for (const Expr& e : equations) {
        for (const Expr& part : collect(e, [](const Expr& p) { return is_primed(p) || is_held_derivative(p); })) {
            const Expr& subject = is_primed(part) ? part : part[0];
            if (is_named(subject) && !is_held_derivative(subject)) {
                add_new(subject.is_symbol() ? names.bare : names.applied, stem_of(subject));
            } else if (!free_of(subject, symbol("y"))) {
                add_new(names.applied, symbol("y"));
            }
        }
    }
    return names;
}

/// A bare y' or diff(y, x) settles it. Among functions such as y'(x) and f'(x), the one named y is the unknown.
Expr find_unknown(const Expr& e) {
    const auto [bare, applied] = differentiated_in(Exprs{e});
    if (bare.size() > 1) {
        reject(
            fmt::format("both {} and {} are differentiated, but there is only one equation; write a given function "
                        "with its argument, as in f'(x)",
                        bare[0].name(), bare[1].name()));
    }
    if (!bare.empty()) return bare[0];
    if (applied.empty()) reject("the equation has no derivative: write y', y'', dy/dx or diff(y, x, n)");
    if (std::find(applied.begin(), applied.end(), symbol("y")) != applied.end()) return symbol("y");
    if (applied.size() > 1) {
        reject(fmt::format("the unknown could be {0} or {1}: write it without an argument, as in {0}'",
                           applied[0].name(), applied[1].name()));
    }
    return applied[0];
}

/// The variable that the equations name in diff(y, x) or y(x).
MaybeExpr named_variable(const Expr& e, const Exprs& unknowns) {
    const auto is_unknown = [&](const Expr& p) { return is_named(p) && is_among(unknowns, stem_of(p)); };
    const Expr& y = unknowns[0];
    Exprs named;
    for (const Expr& part : collect(e, [](const Expr& p) { return p.is(Fn::user); })) {
        if (is_held_derivative(part) && contains(part, is_unknown)) add_new(named, part[1]);
        if (is_unknown(part) && part.operands().size() == 1 && part[0].is_symbol()) add_new(named, part[0]);
    }
    if (named.size() > 1) {
        reject(fmt::format("{} is a function of both {} and {}: only ordinary equations are supported", y.name(),
                           named[0].name(), named[1].name()));
    }
    if (named.empty()) return std::nullopt;
    if (is_among(unknowns, named[0])) reject(fmt::format("{} cannot be a function of itself", named[0].name()));
    return named[0];
}

/// That variable; else x or t by custom.
Expr find_variable(const Expr& e, const Expr& y) {
    if (const MaybeExpr named = named_variable(e, {y})) return *named;
    for (const char* name : {"x", "t"}) {
        if (symbol(name) != y && !free_of(e, symbol(name))) return symbol(name);
    }
    return symbol(y == symbol("x") ? "t" : "x");
}

Expr differentiated(Expr e, const Expr& by, int order, const Expr& x, const Exprs& unknowns) {
    if (order > max_order) throw Error(Error::Cause::limit, "the order of a derivative passes the limit of 100");
    if (by != x) return diff(e, by, order);
    for (int k = 0; k < order; ++k) e = OdeSystem{{}, x, unknowns}.total_derivative(e);
    return e;
}

/// f'(u) for a function that is no unknown.
Expr derivative_of_given(const Expr& primed, const Expr& x, const Exprs& unknowns) {
    const Expr stem = stem_of(primed);
    if (primed.operands().size() != 1) reject(fmt::format("{} needs one argument", primed.name()));
    const Expr t = symbol(x.name() == "t" || is_among(unknowns, symbol("t")) ? "s" : "t");
    const int order = *derivative_order(primed, stem);
    return substitute(diff(parse(fmt::format("'{}({})", stem.name(), t.name())), t, order), t, primed[0]);
}

/// Writes every derivative of an unknown as a primed symbol, and carries out the others.
Expr in_primes(const Expr& e, const Expr& x, const Exprs& unknowns) {
    return map_bottom_up(e, [&](const Expr& part) {
        if (is_held_derivative(part)) return differentiated(part[0], part[1], *part[2].to_int(), x, unknowns);
        if (!part.is(Fn::user)) return part;
        if (!is_among(unknowns, stem_of(part))) return is_primed(part) ? derivative_of_given(part, x, unknowns) : part;
        if (part.operands().size() != 1 || part[0] != x) {
            reject(fmt::format("the equation holds {}: the unknown must be taken at {}; write {}*(...) for a product",
                               to_string(part), x.name(), part.name()));
        }
        return symbol(part.name());
    });
}

/// M dx + N dy = 0 as M + N y' = 0. The unknown is y, or else the one that is not x, t or an angle.
Expr from_differentials(const Expr& e) {
    const auto is_greek = [](const Expr& d) { return is_greek_name(d.name().substr(1)); };
    Exprs differentials = symbols_of(e);
    std::erase_if(differentials,
                  [&](const Expr& s) { return s.name()[0] != 'd' || (s.name().size() != 2 && !is_greek(s)); });
    // Beside dx and dy, dmu is a parameter.
    if (differentials.size() > 2) std::erase_if(differentials, is_greek);
    if (differentials.size() != 2 || has_derivative(e)) return e;
    const auto rank = [&](const Expr& d) {
        return d.name() == "dt" ? 0 : d.name() == "dx" ? 1 : d.name() == "dy" ? 4 : is_greek(d) ? 2 : 3;
    };
    if (rank(differentials[0]) > rank(differentials[1])) std::swap(differentials[0], differentials[1]);
    const Expr x = symbol(differentials[0].name().substr(1));
    const Expr y = symbol(differentials[1].name().substr(1));
    return substitute(e, {{differentials[0], 1}, {differentials[1], user_call("diff", Exprs{y, x, 1})}});
}

/// Whether an item after the first gives values at points, as y(0) = 1 and y'(a) = b do.
bool gives_values(const Expr& item, const Expr& first) {
    // The x of at(y, x = 0) is no further unknown.
    const auto names_a_point = [](const Expr& p) {
        return p.is(Fn::user) && p.operands().size() == 2 && p[1].is(Fn::equal);
    };
    if (contains(item, names_a_point)) return true;
    if (contains(item, [](const Expr& p) { return (p.is_symbol() && is_primed(p)) || is_held_derivative(p); }))
        return false;
    const Differentiated primed = differentiated_in(Exprs{first});
    const Exprs& names = primed.bare.empty() ? primed.applied : primed.bare;
    const MaybeExpr named = names.empty() ? std::nullopt : named_variable(first, names);
    const Exprs variables = named ? Exprs{*named} : Exprs{symbol("t"), symbol("x")};
    return contains(item, [&](const Expr& p) {
        return p.is(Fn::user) && p.operands().size() == 1 && !depends_on(p[0], variables) && !depends_on(p[0], names);
    });
}

/// Those that are differentiated, and as many more as the equations need, if it is plain which those are.
Exprs find_unknowns(const Exprs& equations) {
    const Differentiated primed = differentiated_in(equations);
    Exprs unknowns = primed.bare;
    const auto take = [&](Exprs names) {
        std::erase_if(names, [&](const Expr& name) { return is_among(unknowns, name); });
        if (unknowns.size() + names.size() <= equations.size())
            unknowns.insert(unknowns.end(), names.begin(), names.end());
    };
    if (unknowns.empty()) take(primed.applied);
    if (unknowns.empty() && !primed.applied.empty())
        reject("more functions are differentiated than there are equations: write the unknowns without arguments");
    if (unknowns.empty() || unknowns.size() >= equations.size()) return unknowns;
    const Expr all = list(equations);
    const MaybeExpr named = named_variable(all, unknowns);
    const Expr x = named.value_or(symbol("t"));
    Exprs alone;
    Exprs functions;
    Exprs symbols;
    Exprs constrained;
    for (const Expr& e : equations) {
        if (e.is(Fn::equal) && e[0].is_symbol() && !is_primed(e[0]) && e[0] != x) add_new(alone, e[0]);
        const bool is_algebraic = !has_derivative(e);
        for (const Expr& part : collect(e, is_named)) {
            if (is_primed(part) || part == x) continue;
            if (part.is_symbol()) add_new(symbols, part);
            if (part.is_symbol() && is_algebraic) add_new(constrained, part);
            if (named && part.operands().size() == 1 && part[0] == x) add_new(functions, stem_of(part));
        }
    }
    const auto customary = [](Exprs names) {
        std::erase_if(names, [](const Expr& name) { return name.name()[0] < 'u'; });
        return names;
    };
    for (const Exprs& names : {alone, primed.applied, functions, customary(functions), customary(symbols), constrained})
        take(names);
    return unknowns;
}

Expr find_variable(const Exprs& equations, const Exprs& unknowns) {
    const Expr all = list(equations);
    if (const MaybeExpr named = named_variable(all, unknowns)) return *named;
    const Expr t = symbol("t");
    const Expr x = symbol("x");
    if (is_among(unknowns, t)) return is_among(unknowns, x) ? symbol("s") : x;
    return free_of(all, t) && !free_of(all, x) && !is_among(unknowns, x) ? x : t;
}

/// Empty unless the items hold several equations with several unknowns.
std::optional<OdeProblem> as_system(const Exprs& items) {
    Exprs equations{items[0]};
    Exprs conditions;
    for (const Expr& item : Operands(items).subspan(1))
        (gives_values(item, items[0]) ? conditions : equations).push_back(item);
    const Exprs unknowns = equations.size() > 1 ? find_unknowns(equations) : Exprs{};
    if (unknowns.size() < 2) return std::nullopt;
    if (unknowns.size() > equations.size()) {
        reject(fmt::format("all of {} are differentiated, but there are only {} equations", to_string(list(unknowns)),
                           equations.size()));
    }
    const Expr x = find_variable(equations, unknowns);
    for (Expr& e : equations) e = in_primes(e, x, unknowns);
    return OdeProblem{list(equations), x, list(unknowns), conditions};
}

bool is_call_of_solver(const Expr& e) {
    constexpr std::string_view solvers[] = {"dsolve", "desolve", "ode2", "DSolve", "solve_ode"};
    return e.is(Fn::user) && !e.operands().empty() && std::ranges::count(solvers, e.name()) > 0;
}

/// The equations and conditions in lists and in calls such as dsolve(equation, y(x)). What else these name, as y(x),
/// goes into `named`.
void add_items(const Expr& e, Exprs& items, Exprs& named) {
    const Expr& first = is_call_of_solver(e) ? e[0] : e;
    const Operands equations = items_of(first);
    items.insert(items.end(), equations.begin(), equations.end());
    if (!is_call_of_solver(e)) return;
    for (const Expr& argument : e.operands().subspan(1)) {
        for (const Expr& item : items_of(argument)) {
            // An option, such as Sage's ivar = t, is no equation.
            const bool is_stated = item.is(Fn::equal) && (!item[0].is_symbol() || has_derivative(item));
            (is_stated ? items : named).push_back(item);
        }
    }
}

OdeProblem problem_of(const Exprs& items) {
    if (items.empty()) reject("the list of equations is empty");
    if (const auto system = as_system(items)) {
        system_of(*system, {});
        return *system;
    }
    const Expr written = from_differentials(items[0]);
    const Expr y = find_unknown(written);
    const Expr x = find_variable(written, y);
    OdeProblem problem{in_primes(written, x, {y}), x, y, {items.begin() + 1, items.end()}};
    ode_of(problem);
    return problem;
}

}  // namespace

OdeProblem read_ode(const ProblemText& given, ProblemReader& reader) {
    Exprs items;
    Exprs named;
    for (const Expr& e : reader.equations(given)) add_items(e, items, named);
    OdeProblem problem = problem_of(items);

    Exprs variables(items_of(problem.y).begin(), items_of(problem.y).end());
    variables.push_back(problem.x);
    for (const Expr& e : named) {
        const bool is_taken_at_x = e.is(Fn::user) && e.operands().size() == 1 && e[0] == problem.x;
        if (is_among(variables, is_taken_at_x ? stem_of(e) : e)) continue;
        reject(fmt::format("the equation is one for {} as a function of {}, which {} does not fit",
                           to_string(problem.y), problem.x.name(), to_string(e)));
    }
    reader.review(problem.equation, variables);
    if (given.lower || given.upper) reader.note("the limits are ignored, since the problem is an equation");
    if (given.setting == Setting::suite && given.variable && given.variable->text != problem.x.name()) {
        reader.note(fmt::format("the variable of the equation is {0}; for another, write diff(y, {1})",
                                problem.x.name(), given.variable->text));
    }
    return problem;
}

bool states_ode(const std::string& text, Syntax syntax) {
    ProblemReader reader(syntax);
    if (reader.is_written_as_equation(text) == false) return false;
    try {
        const Expr e = reader.equations({.text = text})[0];
        return !e.is(Fn::integral) && has_derivative(e.is_sum() || e.is(Fn::equal) ? from_differentials(e) : e);
    } catch (const Error& error) {
        if (error.cause() != Error::Cause::input) throw;
        return false;
    }
}

StatedProblem read_problem(const ProblemText& given, ProblemReader& reader) {
    bool is_ode = given.kind == ProblemText::Kind::ode;
    if (given.kind == ProblemText::Kind::any) {
        const std::optional<bool> is_equation = reader.is_written_as_equation(given.text);
        is_ode = is_equation ? *is_equation : states_ode(given.text, reader.syntax());
    }
    if (is_ode) return {.ode = read_ode(given, reader)};
    return {.integral = reader.integral(given)};
}

OdeProblem parse_ode(std::string_view equation, const std::vector<std::string>& conditions, Syntax syntax) {
    ProblemReader reader(syntax);
    return read_ode({.text = std::string(equation), .conditions = conditions}, reader);
}

}  // namespace antideriv
