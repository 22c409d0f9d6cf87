#include "expr/function_info.hpp"
#include "support/characters.hpp"
#include "support/format.hpp"
#include "text/reading/doubts.hpp"
#include "text/reading/foreign_names.hpp"
#include "text/reading/names.hpp"
#include "text/reading/parser.hpp"

namespace antideriv::reading {

Expr Parser::named() {
    if (options_.hold_derivatives && token_.text[0] == 'd') {
        if (MaybeExpr derivative = leibniz_derivative()) return *derivative;
    }
    Token name = advance();
    const bool quoted = name.text[0] == '\'';
    if (quoted) name.text.erase(0, 1);
    if (name.text[0] == '%' && is_dummy(symbol(name.text)))
        lexer_.fail(name.offset, "names that start with %u are reserved");
    if (!quoted) {
        if (MaybeExpr atom = sympy() ? sympy_atom(name) : std::nullopt) return *atom;
        const bool is_free =
            name.text.size() == 1 && ((options_.i_is_name && name.text == "I") || (sympy() && at_arguments()));
        if (MaybeExpr value = is_free ? std::nullopt : named_constant(name.text, options_.syntax))
            return constant(name, *std::move(value));
    }
    const bool doubted_i = reading_.doubts.i;
    Expr value = at_arguments()                             ? applied(name, quoted)
                 : quoted                                   ? symbol(name.text)
                 : token_.is("[")                           ? subscripted(name)
                 : plain() && is_prefix_function(name.text) ? prefix_call(name)
                                                            : parameter(name);
    if (reading_.doubts.i && name.text == "exp") reading_.doubts.i = doubted_i;
    return value;
}

Expr Parser::constant(const Token& name, Expr value) {
    if (!plain() || name.text.size() > 1) return value;
    if (name.text == "I") {
        reading_.doubts.i = true;
    } else if (token_.type == Type::superscript) {
        reading_.doubts.e |= is_digit(token_.text.back());
    } else {
        reading_.doubts.e |= !token_.is("^") || Lexer(lexer_).next().type == Type::number;
    }
    return value;
}

Expr Parser::parameter(const Token& name) {
    reading_.doubts.differential |= is_differential_name(name.text);
    if (!plain()) return symbol(name.text);
    if (name.text.size() == 1 && name.text != "i" && name.text != "E" && name.text != "%") return symbol(name.text);
    if (const std::string meant = suggest_for_symbol(name.text); !meant.empty()) {
        lexer_.fail(name.offset, fmt::format("unknown name '{}' (did you mean {}?)", name.text, meant));
    }
    reading_.doubts.capital_e |= name.text == "E";
    if (std::string advice = advice_on_symbol(name.text, token_.is("^")); !advice.empty()) note(std::move(advice));
    return symbol(name.text);
}

Expr Parser::subscripted(const Token& name) {
    const bool is_foreign = plain() && (name.text == "log" || name.text == "D");
    if (name.text != "li" && name.text != "psi" && !is_foreign) {
        fail("arguments go in round brackets, unless the syntax is mathematica");
    }
    Exprs all = items("]");
    if (is_foreign && (!at_arguments() || all.empty()))
        lexer_.fail(name.offset, "arguments go in round brackets, unless the syntax is mathematica");
    if (name.text == "D") {
        // Sage counts the arguments from 0 and Maple from 1, so no other index is safe.
        if (!std::ranges::all_of(all, &Expr::is_zero)) lexer_.fail(name.offset, "write this derivative with diff");
        return operator_of_order(all.size());
    }
    for (Expr& argument : arguments()) all.push_back(std::move(argument));
    if (name.text == "log") return function_call(name, {all.rbegin(), all.rend()}, Syntax::maxima);
    return function_call({Type::name, name.text == "li" ? "polylog" : "polygamma", name.offset}, all, Syntax::maxima);
}

Expr Parser::prefix_call(Token name) {
    Expr exponent = 1;
    if (token_.type == Type::superscript) {
        const Token mark = advance();
        exponent = at(mark.offset, [&] { return raised(mark); });
    } else if (take("^")) {
        descend();
        const bool negative = signs();
        exponent = token_.type == Type::name ? symbol(advance().text) : operand(name.offset, primary());
        if (negative) exponent = -exponent;
    }
    const FunctionInfo* function = find_function(name.text, 1, Syntax::plain);
    if (exponent == -1 && function != nullptr && (is_circular(function->id) || is_hyperbolic(function->id))) {
        name.text = "a" + name.text;
        exponent = 1;
        reading_.ambiguous = true;
    }
    const Expr value = function_call(name, at_arguments() ? arguments() : Exprs{bare_argument(name)}, Syntax::plain);
    return at(name.offset, [&] { return pow(value, exponent); });
}

Expr Parser::bare_argument(const Token& function) {
    if (token_.type != Type::name && token_.type != Type::number && !token_.is("|") && !token_.is("sqrt") &&
        !token_.is("{")) {
        lexer_.fail(function.offset, fmt::format("{0} needs an argument, as in {0}(x)", function.text));
    }
    Exprs found{power()};
    while (token_.type == Type::name && !is_prefix_function(token_.text) && at_implicit_factor())
        found.push_back(power());
    reading_.ambiguous = true;
    return product(found);
}

bool Parser::is_taught(std::string_view function) const {
    return options_.taught != nullptr && options_.taught->names.contains(function);
}

Expr Parser::applied(const Token& name, bool quoted) {
    const Exprs first = arguments();
    if (name.text == "Derivative" && at_arguments()) return derivative_operator(name, first);
    if (name.text == "diff" || name.text == "Derivative" || (mathematica() && name.text == "D") ||
        (plain() && name.text == "Diff" && !quoted && !is_taught(name.text))) {
        if (options_.hold_derivatives || first.size() > 1) return derivative(name, first);
    }
    if (name.text == "D" && first.size() == 1 && at_arguments() && !is_taught(name.text)) {
        if (MaybeExpr value = operator_d(name, first[0])) return *value;
    }
    const std::size_t prime = name.text.find('\'');
    if (prime != std::string::npos && first.size() == 1)
        return primed_call({Type::name, name.text.substr(0, prime), name.offset}, name.text.size() - prime, first);
    Expr value = function_call(name, first, options_.syntax, quoted);
    if ((!quoted || is_translation_) && value.is(Fn::user) && is_wordy_function_name(name.text) &&
        !is_taught(name.text)) {
        constexpr std::size_t most_doubts = 20;
        auto& names = reading_.doubts.functions;
        if (names.size() < most_doubts && std::ranges::count(names, name.text) == 0) names.push_back(name.text);
    }
    if (sympy() && (name.text == "exp_polar" || name.text == "polar_lift"))
        note("SymPy's polar numbers are read as ordinary ones, on the principal branch");
    if (!plain() || !value.is(Fn::user) || value.name() != name.text || first.size() != 1) return value;

    // x(x+1) is a product: nothing is a function of itself.
    if (!free_of(first[0], symbol(name.text))) {
        if (!token_.is("^") && token_.type != Type::superscript) return product_of_name(name, first[0], 1);
        const Token mark = advance();
        return product_of_name(name, first[0], mark.is("^") ? signed_power() : raised(mark));
    }
    if (name.text == "delta")
        note("delta(...) is read as an arbitrary function; write dirac_delta(...) for an impulse");
    if (first[0].is_sum() && name.text.size() == 1 && name.text.find_first_of("fghFGH") == std::string::npos) {
        note(fmt::format("{0}(...) is read as a function; write {0}*(...) for a product", name.text));
    }
    return value;
}

Expr Parser::method_call(const Expr& object) {
    constexpr Spelling methods[] = {
        {"diff"}, {"derivative", "diff"}, {"integrate"}, {"integral", "integrate"}, {"subs", "Subs"}, {"doit"}};
    const Token point = advance();
    const auto* const method = std::ranges::find(methods, token_.text, &Spelling::written);
    if (method == std::end(methods))
        lexer_.fail(point.offset, "unexpected '.'; the known methods are diff, integrate, subs and doit");
    const Token name{Type::name, std::string(method->meaning), advance().offset};
    Exprs given = arguments();
    if (name.text == "doit") return object;
    given.insert(given.begin(), object);
    return name.text == "diff" ? derivative(name, given) : function_call(name, given, options_.syntax);
}

Expr Parser::product_of_name(const Token& name, const Expr& bracket, const Expr& exponent) {
    reading_.ambiguous = true;
    return at(name.offset, [&] { return symbol(name.text) * pow(operand(name.offset, bracket), exponent); });
}

Expr Parser::function_call(const Token& name, const Exprs& given, Syntax syntax, bool quoted) const {
    return at(name.offset, [&] {
        const bool is_own = quoted || is_taught(name.text);
        if (MaybeExpr foreign = is_own ? std::nullopt : foreign_call(name.text, given, syntax)) return *foreign;
        if (MaybeExpr known = builtin_call(name.text, given, syntax)) return *known;
        if (const std::string meant = plain() ? suggest_for_function(name.text) : ""; !meant.empty()) {
            throw Error(Error::Cause::input, fmt::format("unknown function '{}' (did you mean {}({})?)", name.text,
                                                         meant, given.size() == 1 ? to_string(given[0]) : "..."));
        }
        return user_call(name.text, given);
    });
}

}  // namespace antideriv::reading
