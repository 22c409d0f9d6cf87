#pragma once

#include <functional>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "antideriv/check.hpp"
#include "antideriv/context.hpp"
#include "antideriv/io.hpp"
#include "antideriv/result.hpp"

// What the Python package asks of the library. Formulas come as text, and go back as text in plain syntax.
namespace antideriv::python {

using Texts = std::vector<std::string>;
using TextPairs = std::vector<std::pair<std::string, std::string>>;

struct Settings {
    Syntax syntax;
    double timeout;
    Texts assumptions;
    /// A symbol's name, and a property such as "integer".
    TextPairs declarations;
    /// The name and the text of each rule file.
    TextPairs rules;
};

Syntax syntax_named(std::string_view name);
Format format_named(std::string_view name);

/// The context with all that the settings give. It shares the cancel flag of `context`.
Context configured(Context context, const Settings& settings);

/// A result, with the variable and, for an ODE, the unknowns.
struct Outcome {
    Result result;
    std::vector<Expr> variables;
};

/// `problem` is the integrand, then perhaps the variable, and then perhaps both limits; further variables and
/// limits make a multiple integral, from the inside out.
Outcome integrate_text(const Texts& problem, bool real, bool steps, int digits, bool principal_value, bool prove,
                       Syntax syntax, const Context& context);
/// `problem` is the function and the two variables.
Outcome transform_text(const std::string& kind, const Texts& problem, Syntax syntax, const Context& context);
/// Whether steps are wanted, the order of a series, a point, and the digits of the value there.
using OdeWishes = std::tuple<bool, std::optional<int>, std::optional<std::string>, int>;
Outcome solve_ode_text(const std::string& equation, const Texts& conditions, const OdeWishes& wishes, Syntax syntax,
                       const Context& context);
CheckResult check_integral_text(const std::string& answer, const Texts& problem, bool real, Syntax syntax,
                                const Context& context);
CheckResult check_solution_text(const std::string& answer, const std::string& equation, const Texts& conditions,
                                Syntax syntax, const Context& context);
/// What a picture needs of a result: its status, answer, conditions, interval and decimal value.
using Findings = std::tuple<std::string, std::optional<std::string>, Texts, std::optional<std::string>, std::string>;
/// The ends of each axis, or none.
using Axes = std::pair<Texts, Texts>;
std::string plot_integral_text(const Texts& problem, bool principal_value, const Findings& findings, const Axes& axes,
                               Syntax syntax, const Context& context);
std::string plot_ode_text(const Texts& problem, const OdeWishes& wishes, const Findings& findings, const Axes& axes,
                          Syntax syntax, const Context& context);
/// Calls a function of the script language.
std::string apply_text(const std::string& function, const Texts& arguments, Syntax syntax, const Context& context);
/// What the statements show and print, in order, each with its kind: "formula", "text" or "caveat".
TextPairs evaluate_text(const std::string& statements, Syntax syntax, const Context& context);

/// A pattern variable: its name, the names that it is free of, whether it must not be zero, and a test, if any.
using Wild = std::tuple<std::string, Texts, bool, std::function<bool(const std::string&)>>;
/// The values of the variables, in their order.
std::optional<Texts> match_text(const std::string& pattern, const std::vector<Wild>& wilds, const std::string& subject,
                                Syntax syntax, const Context& context);

/// Patterns of written form have a syntax of their own.
std::optional<TextPairs> match_written_text(const std::string& pattern, const std::string& subject, Syntax syntax,
                                            const Context& context);
std::string rewrite_text(const std::string& rules, const std::string& subject, Syntax syntax, const Context& context);

/// A node's kind ("number", "constant", "symbol", "user", "builtin" or "operator"), name and count of operands.
using Node = std::tuple<std::string_view, std::string, std::size_t>;
/// The nodes of a formula, each after its operands.
std::vector<Node> postfix(const std::string& formula);
/// The name of each mathematical function, and SymPy's name for it where there is one.
TextPairs sympy_names();

}  // namespace antideriv::python
