// Reading an equation and its conditions, and finding the two variables.
#include <fmt/core.h>

#include <algorithm>

#include "algebra/forms.hpp"
#include "antideriv/ode.hpp"
#include "equation/problem.hpp"
#include "text/reading/reader.hpp"

namespace antideriv {
namespace {

using namespace odes;

bool is_held_derivative(const Expr& e) { return e.is(Fn::user) && e.name() == "diff" && e.operands().size() == 3; }
bool is_named(const Expr& e) { return e.is_symbol() || e.is(Fn::user); }
bool is_primed(const Expr& e) { return is_named(e) && e.name().ends_with('\''); }
Expr stem_of(const Expr& e) { return symbol(e.name().substr(0, e.name().find('\''))); }

/// A bare y' or diff(y, x) settles it. Among functions such as y'(x) and f'(x), the one named y is the unknown.
Expr find_unknown(const Expr& e) {
    Exprs bare;
    Exprs applied;
    for (const Expr& part : collect(e, [](const Expr& p) { return is_primed(p) || is_held_derivative(p); })) {
        const Expr& subject = is_primed(part) ? part : part[0];
        if (is_named(subject) && !is_held_derivative(subject)) {
            add_new(subject.is_symbol() ? bare : applied, stem_of(subject));
        } else if (!free_of(subject, symbol("y"))) {
            add_new(applied, symbol("y"));
        }
    }
    if (bare.size() > 1) {
        reject(
            fmt::format("both {} and {} are differentiated, and systems are not supported; write a given function "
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

/// The variable that the equation names in diff(y, x) or y(x); else x or t by custom.
Expr find_variable(const Expr& e, const Expr& y) {
    Exprs named;
    for (const Expr& part : collect(e, [](const Expr& p) { return p.is(Fn::user); })) {
        const bool holds_y = contains(part, [&](const Expr& p) { return derivative_order(p, y).has_value(); });
        if (is_held_derivative(part) && holds_y) add_new(named, part[1]);
        if (derivative_order(part, y) && part.operands().size() == 1 && part[0].is_symbol()) add_new(named, part[0]);
    }
    if (named.size() > 1) {
        reject(fmt::format("{} is a function of both {} and {}: only ordinary equations are supported", y.name(),
                           named[0].name(), named[1].name()));
    }
    if (!named.empty()) {
        if (named[0] == y) reject(fmt::format("{} cannot be a function of itself", y.name()));
        return named[0];
    }
    for (const char* name : {"x", "t"}) {
        if (symbol(name) != y && !free_of(e, symbol(name))) return symbol(name);
    }
    return symbol(y == symbol("x") ? "t" : "x");
}

Expr differentiated(Expr e, const Expr& by, int order, const Expr& x, const Expr& y) {
    if (order > max_order) throw Error(Error::Cause::limit, "the order of a derivative passes the limit of 100");
    if (by != x) return diff(e, by, order);
    for (int k = 0; k < order; ++k) e = Ode{0, x, y}.total_derivative(e);
    return e;
}

/// f'(u) for a function other than the unknown.
Expr derivative_of_given(const Expr& primed, const Expr& x, const Expr& y) {
    const Expr stem = stem_of(primed);
    if (primed.operands().size() != 1) reject(fmt::format("{} needs one argument", primed.name()));
    const Expr t = symbol(x.name() == "t" || y.name() == "t" ? "s" : "t");
    const int order = *derivative_order(primed, stem);
    return substitute(diff(parse(fmt::format("{}({})", stem.name(), t.name())), t, order), t, primed[0]);
}

/// Writes every derivative of the unknown as a primed symbol, and carries out the others.
Expr in_primes(const Expr& e, const Expr& x, const Expr& y) {
    return map_bottom_up(e, [&](const Expr& part) {
        if (is_held_derivative(part)) return differentiated(part[0], part[1], *part[2].to_int(), x, y);
        if (!part.is(Fn::user)) return part;
        const auto order = derivative_order(part, y);
        if (!order) return is_primed(part) ? derivative_of_given(part, x, y) : part;
        if (part.operands().size() != 1 || part[0] != x) {
            reject(fmt::format("the equation holds {}: the unknown must be taken at {}; write {}*(...) for a product",
                               to_string(part), x.name(), part.name()));
        }
        return derivative_symbol(y, *order);
    });
}

/// M dx + N dy = 0 as M + N y' = 0. The unknown is y, or else the one that is not x or t.
Expr from_differentials(const Expr& e) {
    Exprs differentials = symbols_of(e);
    std::erase_if(differentials, [](const Expr& s) { return s.name().size() != 2 || s.name()[0] != 'd'; });
    if (differentials.size() != 2 || contains(e, [](const Expr& p) { return is_primed(p) || is_held_derivative(p); }))
        return e;
    const auto rank = [](const Expr& d) {
        return d.name() == "dt" ? 0 : d.name() == "dx" ? 1 : d.name() == "dy" ? 3 : 2;
    };
    if (rank(differentials[0]) > rank(differentials[1])) std::swap(differentials[0], differentials[1]);
    const Expr x = symbol(differentials[0].name().substr(1));
    const Expr y = symbol(differentials[1].name().substr(1));
    return substitute(e, {{differentials[0], 1}, {differentials[1], user_call("diff", Exprs{y, x, 1})}});
}

Expr read(std::string_view text, Syntax syntax) { return read_expression(text, {syntax, true}).value; }

}  // namespace

OdeProblem parse_ode(std::string_view equation, const std::vector<std::string>& conditions, Syntax syntax) {
    const Expr written = from_differentials(read(equation, syntax));
    const Expr y = find_unknown(written);
    const Expr x = find_variable(written, y);
    OdeProblem problem{in_primes(written, x, y), x, y, {}};
    for (const std::string& text : conditions) {
        const Expr condition = read(text, syntax);
        for (const Expr& item : condition.is(Fn::list) ? condition.operands() : Operands(&condition, 1)) {
            problem.conditions.push_back(item);
        }
    }
    ode_of(problem);
    return problem;
}

}  // namespace antideriv
