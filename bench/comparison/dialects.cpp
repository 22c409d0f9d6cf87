#include "dialects.hpp"

#include <algorithm>
#include <cctype>

#include "antideriv/ode.hpp"
#include "context/budget.hpp"
#include "equation/equation.hpp"
#include "support/format.hpp"

namespace antideriv::bench {
namespace {

std::string renamed(std::string_view text, const Renaming& names) {
    const auto is_in_word = [](unsigned char c) { return std::isalnum(c) != 0 || c == '_' || c == '%'; };
    std::string result;
    for (auto at = text.begin(); at != text.end();) {
        const auto end = is_in_word(*at) ? std::find_if_not(at, text.end(), is_in_word) : at + 1;
        const std::string_view word(at, end);
        const auto found = names.find(word);
        result += found != names.end() ? found->second : word;
        at = end;
    }
    return result;
}

std::string replaced(std::string text, std::string_view from, std::string_view to) {
    for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
        text.replace(at, from.size(), to);
    }
    return text;
}

/// The integrand, the variable and any limits.
Expr arguments_of(const Record& problem) {
    Exprs arguments;
    for (const std::string* text : {&problem.problem, &problem.variable, &problem.lower, &problem.upper}) {
        if (!text->empty()) arguments.push_back(parse(*text, Syntax::maxima));
    }
    return list(arguments);
}

/// The arguments in SymPy's spelling but for the given names. The symbols become v100, v101, ... in their
/// order, since each system has its own meanings for e, i, D and the like. A reciprocal root is written 1/sqrt(u).
Request neutral_arguments(const Record& problem, const Renaming& spellings) {
    const Expr arguments = arguments_of(problem);
    Request request;
    Replacements neutral;
    for (const Expr& name : symbols_of(arguments)) {
        neutral.emplace_back(name, symbol(fmt::format("v{}", 100 + neutral.size())));
        request.names_back.emplace(neutral.back().second.name(), to_string(name, Format::maxima));
    }
    for (const Expr& e : arguments.operands()) {
        const std::string text = renamed(to_string(substitute(e, neutral), Format::sympy), spellings);
        request.statement += (request.statement.empty() ? "" : ", ") + replaced(text, "**", "^");
    }
    return request;
}

Request maxima_integral(const Record& problem) {
    return {fmt::format("peer_time(integrate, {})$", to_string(arguments_of(problem), Format::maxima))};
}

Request maxima_equation(const Record& problem) {
    const OdeProblem ode = parse_ode(problem.problem, {}, Syntax::maxima);
    const std::string x = to_string(ode.x, Format::maxima);
    const std::string y = to_string(ode.y, Format::maxima);
    const Expr with_nouns = replace(ode.equation, [&](const Expr& part) -> MaybeExpr {
        const int order = odes::derivative_order(part, ode.y).value_or(0);
        return order > 0 ? MaybeExpr(user_call("'diff", Exprs{ode.y, ode.x, order})) : std::nullopt;
    });
    return {fmt::format("peer_time(contrib_ode, [{}, {}, {}])$", to_string(with_nouns, Format::maxima), y, x),
            {{"%c", "C1"}, {"%k1", "C1"}, {"%k2", "C2"}}};
}

Request giac_integral(const Record& problem) {
    Request request = neutral_arguments(problem, {{"E", "exp(1)"},
                                                  {"I", "i"},
                                                  {"oo", "(+infinity)"},
                                                  {"log", "ln"},
                                                  {"Abs", "abs"},
                                                  {"gamma", "Gamma"},
                                                  {"uppergamma", "Gamma"}});
    request.names_back.insert({{"i", "%i"}, {"ugamma", "gamma_incomplete"}, {"igamma", "gamma_incomplete_lower"}});
    return request;
}

Request fricas_integral(const Record& problem) {
    Request request = neutral_arguments(problem, {{"E", "%e"},
                                                  {"I", "sqrt(-1)"},
                                                  {"pi", "%pi"},
                                                  {"Abs", "abs"},
                                                  {"gamma", "Gamma"},
                                                  {"uppergamma", "Gamma"},
                                                  {"LambertW", "lambertW"},
                                                  {"fresnels", "fresnelS"},
                                                  {"fresnelc", "fresnelC"}});
    request.statement = "peerTime(" + request.statement + ")";
    request.names_back.insert({{"lambertW", "lambert_w"}, {"fresnelS", "fresnel_s"}, {"fresnelC", "fresnel_c"}});
    return request;
}

Request sympy_integral(const Record& problem) {
    Request request = neutral_arguments(problem, {});
    request.names_back.insert({{"E", "%e"}, {"I", "%i"}});
    return request;
}

}  // namespace

std::span<const Dialect> dialects() {
    static const Dialect all[] = {
        {"maxima",
         {"maxima", "--very-quiet"},
         "maxima.mac",
         "peer_say(\"@@end {}\")$",
         maxima_integral,
         maxima_integral,
         maxima_equation},
        {"giac", {GIAC_PEER}, "", "@@end {}", giac_integral, giac_integral, nullptr},
        {"fricas",
         {"fricas", "-nosman"},
         "fricas.input",
         "peerSay(\"@@end {}\")$Lisp",
         fricas_integral,
         nullptr,
         nullptr},
        {"sympy", {PEERS "/sympy_peer.py"}, "", "@@end {}", sympy_integral, sympy_integral, nullptr},
    };
    return all;
}

Task task_of(const Record& problem) {
    if (!problem.lower.empty()) return Task::definite;
    return problem.problem.find('=') != std::string::npos ? Task::equation : Task::indefinite;
}

std::optional<std::string> answer_in(const std::string& formula, const Request& request, bool of_equation) {
    // Quadratures may stand in the solution of an equation. %u is the unknown of another, to which it was only reduced.
    const std::vector<std::string_view> failures =
        of_equation
            ? std::vector<std::string_view>{"false", "[]", "%u"}
            : std::vector<std::string_view>{"integrate(", "integral(", "Integral(", "undef", "failed", "limit("};
    for (const std::string_view failure : failures) {
        if (formula.empty() || formula.find(failure) != std::string::npos) return std::nullopt;
    }
    std::string text = replaced(replaced(renamed(formula, request.names_back), "pi()", "%pi"), "'", "");
    try {
        Context context;
        context.set_timeout(1);
        const BudgetScope budget(context);
        return to_string(parse(text, Syntax::maxima), Format::maxima);
    } catch (const Error&) {
        return text;
    }
}

}  // namespace antideriv::bench
