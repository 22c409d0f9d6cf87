
#include "expr/function_info.hpp"
#include "support/format.hpp"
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
        if (MaybeExpr constant = named_constant(name.text, options_.syntax)) return *constant;
    }
    if (at_arguments()) return applied(name);
    if (quoted) return symbol(name.text);
    if (token_.is("[")) return subscripted(name);
    if (!plain()) return symbol(name.text);
    if (is_prefix_function(name.text)) return prefix_call(name);

    if (const std::string meant = suggest_for_symbol(name.text); !meant.empty()) {
        lexer_.fail(name.offset, fmt::format("unknown name '{}' (did you mean {}?)", name.text, meant));
    }
    if (std::string advice = advice_on_symbol(name.text, token_.is("^")); !advice.empty()) note(std::move(advice));
    return symbol(name.text);
}

Expr Parser::subscripted(const Token& name) {
    if (name.text != "li" && name.text != "psi") {
        fail("arguments go in round brackets, unless the syntax is mathematica");
    }
    Exprs all = items("]");
    for (Expr& argument : arguments()) all.push_back(std::move(argument));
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

Expr Parser::applied(const Token& name) {
    const Exprs first = arguments();
    if (name.text == "Derivative" && at_arguments()) return derivative_operator(name, first);
    if (options_.hold_derivatives &&
        (name.text == "diff" || name.text == "Derivative" || (mathematica() && name.text == "D"))) {
        return held_derivative(name, first);
    }
    if (options_.hold_derivatives && name.text == "D" && first.size() == 1 && at_arguments()) {
        // Maple's D(y)(0) and D(D(y))(0).
        std::string primes = "'";
        Expr y = first[0];
        for (; y.is(Fn::user) && y.name() == "D" && y.operands().size() == 1; primes += '\'') y = Expr(y[0]);
        if (y.is_symbol()) return user_call(std::string(y.name()) + primes, arguments());
    }
    const std::size_t prime = name.text.find('\'');
    if (prime != std::string::npos && !options_.hold_derivatives && first.size() == 1) {
        const Expr inner =
            function_call({Type::name, name.text.substr(0, prime), name.offset}, {dummy_symbol({})}, options_.syntax);
        const Expr slope = diff(inner, dummy_symbol({}), static_cast<int>(name.text.size() - prime));
        return at(name.offset, [&] { return substitute(slope, dummy_symbol({}), first[0]); });
    }
    Expr value = function_call(name, first, options_.syntax);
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

Expr Parser::product_of_name(const Token& name, const Expr& bracket, const Expr& exponent) {
    reading_.ambiguous = true;
    return at(name.offset, [&] { return symbol(name.text) * pow(operand(name.offset, bracket), exponent); });
}

Expr Parser::function_call(const Token& name, const Exprs& given, Syntax syntax) const {
    return at(name.offset, [&] {
        if (MaybeExpr known = builtin_call(name.text, given, syntax)) return *known;
        if (const std::string meant = plain() ? suggest_for_function(name.text) : ""; !meant.empty()) {
            throw Error(Error::Cause::input, fmt::format("unknown function '{}' (did you mean {}({})?)", name.text,
                                                         meant, given.size() == 1 ? to_string(given[0]) : "..."));
        }
        return user_call(name.text, given);
    });
}

}  // namespace antideriv::reading
