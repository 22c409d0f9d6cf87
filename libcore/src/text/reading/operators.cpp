#include "expr/function_info.hpp"
#include "logic/conditions.hpp"
#include "support/characters.hpp"
#include "text/reading/parser.hpp"

namespace antideriv::reading {
namespace {

constexpr std::pair<std::string_view, Fn> relations[] = {{"=", Fn::equal},   {"!=", Fn::not_equal},
                                                         {"<", Fn::less},    {"<=", Fn::less_equal},
                                                         {">", Fn::greater}, {">=", Fn::greater_equal}};

std::optional<Fn> relation_of(const Token& token) {
    if (token.is(")") || token.is(",")) return std::nullopt;
    for (const auto& [mark, function] : relations) {
        if (token.is(mark)) return function;
    }
    return std::nullopt;
}

/// After an operand, as in 50%, x % 2 and 7%3. Elsewhere % and %3 are names.
bool is_percent_sign(const Token& token) {
    if (token.type != Token::Type::name || token.text[0] != '%') return false;
    return token.text.size() == 1 || (is_digit(token.text[1]) && !token.follows_space);
}

bool is_inequality(Fn relation) { return relation != Fn::equal && relation != Fn::not_equal; }

}  // namespace

bool Parser::at_connective(Fn connective) const {
    if (token_.text.size() < 2) return false;
    const FunctionInfo& info = function_info(connective);
    return token_.is(info.c) || (!mathematica() && token_.type == Type::name && token_.text == info.name);
}

Expr Parser::connected(Fn connective) {
    const auto part = [&] { return connective == Fn::logical_or ? connected(Fn::logical_and) : negated(); };
    const std::size_t start = token_.offset;
    Expr first = part();
    // After a condition, a bar is SymPy's `or`.
    const auto goes_on = [&] {
        return at_connective(connective) ||
               (connective == Fn::logical_or && token_.is("|") && !inside_bars_ && is_condition(first));
    };
    if (!goes_on()) return first;
    Exprs parts{at(start, [&] { return as_condition(first); })};
    while (goes_on()) {
        advance();
        const std::size_t offset = token_.offset;
        const Expr next = part();
        parts.push_back(at(offset, [&] { return as_condition(next); }));
    }
    return call(connective, parts);
}

Expr Parser::negated() {
    const bool is_mark = token_.is(mathematica() ? "!" : "~");
    if (!is_mark && (mathematica() || token_.type != Type::name || token_.text != "not")) return relation();
    // Where no operand follows, it is a name.
    const Token next = Lexer(lexer_).next();
    const bool opens = next.is("(") || next.is("|") || next.is("!") || (next.is("-") && next.follows_space);
    if (next.type != Type::name && next.type != Type::number && !opens && !is_mark) return relation();
    descend();
    advance();
    const std::size_t offset = token_.offset;
    const Expr denied = negated();
    --depth_;
    return at(offset, [&] { return negation(denied); });
}

Expr Parser::relation() {
    Expr left = terms();
    Exprs links;
    for (std::optional<Fn> function; (function = relation_of(token_));) {
        if (!links.empty() && !(is_inequality(*function) && is_inequality(links[0].function()))) break;
        advance();
        links.push_back(call(*function, {left, terms()}));
        left = links.back()[1];
    }
    Expr whole = links.empty() ? left : links.size() == 1 ? links[0] : list(links);
    return token_.is("..") || (token_.is("$") && plain() && depth_ > 0) ? range(whole) : whole;
}

Expr Parser::range(const Expr& start) {
    if (start.is_symbol() && take("$")) return list(Exprs{start, terms()});
    if (!start.is(Fn::equal) || !take("..")) unexpected("an operator");
    return list(Exprs{start[0], start[1], terms()});
}

Expr Parser::terms() {
    const std::size_t start = token_.offset;
    Expr first = factors();
    if (!token_.is("+") && !token_.is("-")) return first;
    Exprs found{operand(start, std::move(first))};
    while (token_.is("+") || token_.is("-")) {
        const std::size_t offset = token_.offset;
        found.push_back(operand(offset, factors()));
    }
    return at(start, [&] { return sum(found); });
}

bool Parser::at_implicit_factor() const {
    if ((!plain() && !mathematica()) || at_connective(Fn::logical_and) || at_connective(Fn::logical_or)) return false;
    if (token_.type == Type::number && !mathematica()) return after_bracket_;
    return token_.type == Type::name || token_.type == Type::number || token_.is("(") || token_.is("sqrt") ||
           token_.is("cbrt") || (token_.is("|") && !inside_bars_) || (token_.is("[") && plain());
}

bool Parser::signs() {
    bool negative = false;
    while (token_.is("+") || token_.is("-")) negative ^= advance().is("-");
    return negative;
}

Expr Parser::factors() {
    const std::size_t start = token_.offset;
    Exprs found;
    for (bool divides = false;;) {
        if (signs()) found.emplace_back(-1);
        const std::size_t offset = token_.offset;
        Expr factor = power();
        const bool implicit = at_implicit_factor() && !(token_.is("|") && is_condition(factor));
        const bool last = !implicit && !token_.is("*") && !token_.is("/");
        if (last && found.empty()) return factor;
        if (implicit && is_percent_sign(token_)) fail("'%' is no percentage or remainder here; write 0.5 for 50%");

        factor = operand(offset, std::move(factor));
        found.push_back(divides ? at(offset, [&] { return pow(factor, -1); }) : std::move(factor));
        if (last) return at(start, [&] { return product(found); });
        if (implicit && plain() && (divides || (after_exponent_ && !token_.follows_space))) reading_.ambiguous = true;
        divides = !implicit && advance().is("/");
    }
}

Expr Parser::signed_power() {
    const bool negative = signs();
    const std::size_t offset = token_.offset;
    const Expr value = operand(offset, power());
    return negative ? -value : value;
}

Expr Parser::power() {
    const int outer_depth = depth_;
    descend();
    const std::size_t start = token_.offset;
    after_bracket_ = false;
    Expr value = primary();
    while (token_.is(".") && (plain() || sympy())) {
        descend();
        value = method_call(value);
    }
    after_exponent_ = false;
    while (token_.type == Type::superscript || token_.is("!")) {
        descend();
        value = operand(start, value);
        const Token mark = advance();
        if (mark.is("!") && token_.is("!")) fail("the double factorial is not known");
        value = at(mark.offset, [&] { return mark.is("!") ? call(Fn::factorial, {value}) : pow(value, raised(mark)); });
    }
    if (token_.is("^")) {
        const std::size_t offset = advance().offset;
        const bool doubted_i = reading_.doubts.i;
        const Expr exponent = signed_power();
        if (reading_.doubts.i && value == constants::e()) reading_.doubts.i = doubted_i;
        value = operand(start, value);
        value = at(offset, [&] { return pow(value, exponent); });
        after_exponent_ = !after_bracket_;
        // Nobody writes x^1/2 for x/2.
        if (plain() && after_exponent_ && (exponent == 1 || exponent == -1) && token_.is("/") &&
            Lexer(lexer_).next().type == Type::number) {
            reading_.ambiguous = true;
        }
    }
    depth_ = outer_depth;
    return value;
}

Expr Parser::raised(const Token& superscript) { return parse(superscript.text); }

Expr Parser::primary() {
    if (token_.type == Type::number) return number();
    if (token_.type == Type::name) return named();
    if (token_.is("(")) {
        const char first = lexer_.next_byte();
        if (first == ')' && depth_ == 1) fail("these brackets are empty");
        if (first == 'D' && plain()) {
            if (MaybeExpr value = repeated_operator_d()) return *value;
        }
        bool is_tuple = false;
        const Exprs inside = items(")", &is_tuple);
        return inside.size() == 1 && !is_tuple ? inside[0] : list(inside);
    }
    if (token_.is(mathematica() ? "{" : "[")) return list(items(mathematica() ? "}" : "]"));
    if (token_.is("{") && plain()) return braces();
    if (token_.is("|")) return bars();
    if (token_.is("sqrt") || token_.is("cbrt")) {
        const Expr exponent = rational(1, advance().is("sqrt") ? 2 : 3);
        const Expr radicand = signed_power();
        if (!after_bracket_ && at_implicit_factor()) reading_.ambiguous = true;
        return pow(radicand, exponent);
    }
    unexpected("a number, a name or '('");
}

Expr Parser::number() {
    const Token digits = advance();
    if (digits.text.find_first_of(".e") != std::string::npos) reading_.has_decimals = true;
    return at(digits.offset, [&] { return Expr(Number::parse(digits.text)); });
}

Expr Parser::braces() {
    const std::size_t offset = token_.offset;
    const Exprs inside = items("}");
    // Maple's set of equations and conditions.
    if (inside.size() > 1 && options_.hold_derivatives) return list(inside);
    if (inside.size() != 1) lexer_.fail(offset, "braces group one expression; a list is written [a, b]");
    return inside[0];
}

Expr Parser::bars() {
    const Token opener = advance();
    const bool outer_bars = std::exchange(inside_bars_, true);
    const Expr inside = operand(opener.offset, terms());
    close(opener, "|");
    inside_bars_ = outer_bars;
    return abs(inside);
}

}  // namespace antideriv::reading
