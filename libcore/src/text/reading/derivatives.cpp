#include <algorithm>

#include "text/reading/names.hpp"
#include "text/reading/parser.hpp"

namespace antideriv::reading {
namespace {

/// Derivative(f(x), (x, n)) for an order that is no natural number.
MaybeExpr derivative_of_any_order(const Exprs& given) {
    const Operands pair = given.size() == 2 ? items_of(given[1]) : Operands(given).subspan(1);
    const Expr& f = given[0];
    if (pair.size() != 2 || !f.is(Fn::user) || f.operands().size() != 1 || f[0] != pair[0]) return std::nullopt;
    const bool is_order = given.size() == 2 ? is_formula(pair[1]) : pair[1].is_number();
    if (!is_order || pair[1].to_int().value_or(-1) >= 0) return std::nullopt;
    return call(Fn::derivative, {f, pair[1]});
}

}  // namespace

MaybeExpr Parser::leibniz_derivative() {
    Lexer ahead = lexer_;
    Token next = ahead.next();
    const auto take_order = [&]() -> std::string {
        if (next.is("^")) {
            next = ahead.next();
        } else if (next.type != Type::superscript) {
            return "";
        }
        return std::exchange(next, ahead.next()).text;
    };
    std::string unknown = token_.text.substr(1);
    std::string order;
    if (unknown.empty()) {
        order = take_order();
        if (next.type != Type::name) return std::nullopt;
        unknown = std::exchange(next, ahead.next()).text;
    } else if (unknown.size() > 1 && unknown[0] <= '9') {
        order = unknown.substr(0, 1);
        unknown.erase(0, 1);
    }
    if (!next.is("/")) return std::nullopt;
    const Token below = ahead.next();
    if (below.type != Type::name || below.text[0] != 'd' || below.text.size() < 2) return std::nullopt;
    std::string variable = below.text.substr(1);
    next = ahead.next();
    if (!order.empty() && variable.size() > order.size() && variable.ends_with(order)) {
        variable.resize(variable.size() - order.size());
    } else if (!order.empty() && take_order() != order) {
        return std::nullopt;
    }
    if (order.find_first_not_of("0123456789") != std::string::npos || unknown[0] <= '9' || variable[0] <= '9') {
        return std::nullopt;
    }
    lexer_ = ahead;
    token_ = next;
    return user_call("diff", Exprs{symbol(unknown), symbol(variable), order.empty() ? 1 : Number::parse(order)});
}

Expr Parser::derivative(const Token& name, const Exprs& given) const {
    return at(name.offset, [&] {
        if (given.size() < 2) throw Error(Error::Cause::input, "write diff(y, x) or diff(y, x, n)");
        if (MaybeExpr general = sympy() ? derivative_of_any_order(given) : std::nullopt) return *general;
        if (options_.hold_derivatives && given.size() == 3 && given[2].is_symbol() && given[2] != given[1] &&
            free_of(given[0], given[2])) {
            throw Error(Error::Cause::input, "write diff(y, x) or diff(y, x, n) with a whole number n");
        }
        Expr result = given[0];
        for (const auto& [x, order] : differentiations(Operands(given).subspan(1))) {
            result = options_.hold_derivatives ? user_call("diff", Exprs{result, x, order}) : diff(result, x, order);
        }
        return result;
    });
}

Expr Parser::primed_call(const Token& name, std::size_t order, const Exprs& given) const {
    if (options_.hold_derivatives) return user_call(name.text + std::string(order, '\''), given);
    if (given.size() != 1) lexer_.fail(name.offset, "this derivative needs one argument");
    const Expr inner = function_call(name, {dummy_symbol({})}, options_.syntax);
    const Expr slope = diff(inner, dummy_symbol({}), static_cast<int>(order));
    return at(name.offset, [&] { return substitute(slope, dummy_symbol({}), given[0]); });
}

MaybeExpr Parser::operator_d(const Token& name, Expr function) {
    std::size_t order = 1;
    for (; function.is(Fn::user) && function.name() == "D" && function.operands().size() == 1; ++order)
        function = Expr(function[0]);
    if (!function.is_symbol()) return std::nullopt;
    if (!options_.hold_derivatives) {
        // D(x)(1 + x) is a product, and so may D(a)(1 + x) be; a single name or number would need no brackets.
        if (function.name() == "x" || function.name() == "t") return std::nullopt;
        Lexer ahead = lexer_;
        if (ahead.next().text == function.name() || !ahead.next().is(")")) {
            reading_.ambiguous = true;
            return std::nullopt;
        }
    }
    return primed_call({Type::name, std::string(function.name()), name.offset}, order, arguments());
}

MaybeExpr Parser::repeated_operator_d() {
    Lexer ahead = lexer_;
    if (ahead.next().text != "D" || !ahead.next().is("@") || !ahead.next().is("@")) return std::nullopt;
    const Token order = ahead.next();
    if (order.type != Type::number || order.text.size() > 2 || !ahead.next().is(")"))
        lexer_.fail(order.offset, "write (D@@n)(y)(x) with a whole number n below 100");
    lexer_ = ahead;
    advance();
    return operator_of_order(std::stoul(order.text));
}

Expr Parser::operator_of_order(std::size_t order) {
    const Token function = bracketed_function();
    return primed_call(function, order, arguments());
}

Token Parser::bracketed_function() {
    if (!at_arguments()) unexpected("a function in brackets");
    const Token opener = advance();
    if (token_.type != Type::name) unexpected("the name of a function");
    Token function = advance();
    if (sympy() && function.text == "Function") function = declared_name();
    close(opener, mathematica() ? "]" : ")");
    return function;
}

Expr Parser::derivative_operator(const Token& name, const Exprs& orders) {
    const Token function = bracketed_function();
    const Exprs given = arguments();
    if (function.text == "DiracDelta" && given.size() == 1 && orders.size() == 1)
        return at(name.offset, [&] { return call(Fn::dirac_delta, {given[0], orders[0]}); });
    Exprs operands{function_call(function, given, options_.syntax)};
    if (!operands[0].is_call() || operands[0].operands().size() != orders.size()) {
        lexer_.fail(name.offset, "Derivative needs one order for each argument of the function");
    }
    if (std::all_of(orders.begin(), orders.end(), [](const Expr& n) { return n.is_zero(); })) return operands[0];
    operands.insert(operands.end(), orders.begin(), orders.end());
    return at(name.offset, [&] { return call(Fn::derivative, operands); });
}

}  // namespace antideriv::reading
