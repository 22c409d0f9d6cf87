#include <algorithm>

#include "text/reading/parser.hpp"

namespace antideriv::reading {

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

Expr Parser::held_derivative(const Token& name, Exprs given) const {
    if (given.size() == 2 && given[1].is(Fn::list) && given[1].operands().size() == 2) {
        given = {given[0], given[1][0], given[1][1]};
    }
    if (given.size() == 2) given.emplace_back(1);
    if (given.size() != 3 || !given[1].is_symbol() || given[2].to_int().value_or(-1) < 0) {
        lexer_.fail(name.offset, "write diff(y, x) or diff(y, x, n) with a whole number n");
    }
    return user_call("diff", given);
}

Expr Parser::derivative_operator(const Token& name, const Exprs& orders) {
    const Token opener = advance();
    if (token_.type != Type::name) unexpected("the name of a function");
    const Token function = advance();
    close(opener, mathematica() ? "]" : ")");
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
