#include "reading/reader.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "functions/registry.hpp"
#include "reading/lexer.hpp"
#include "reading/names.hpp"

namespace antideriv {
namespace {

using Type = Token::Type;

constexpr std::pair<std::string_view, Fn> relations[] = {{"=", Fn::equal},   {"!=", Fn::not_equal},
                                                         {"<", Fn::less},    {"<=", Fn::less_equal},
                                                         {">", Fn::greater}, {">=", Fn::greater_equal}};

bool is_formula(const Expr& e) { return !e.is_call() || e.function() < Fn::list || e.function() > Fn::greater_equal; }

/// Recursive descent, loosest first: relation, terms, factors, signs, power, postfix marks, primary.
class Reader {
public:
    Reader(std::string_view text, const ReadOptions& options)
        : lexer_(text, options.syntax), options_(options), token_(lexer_.next()) {}

    Reading read() {
        if (token_.type == Type::end) throw Error(Error::Cause::input, "the expression is empty");
        reading_.value = relation();
        if (token_.is(")") || token_.is("]") || token_.is("}"))
            fail(fmt::format("this '{}' closes nothing", token_.text));
        if (token_.type != Type::end) unexpected("an operator");
        return std::move(reading_);
    }

private:
    bool plain() const { return options_.syntax == Syntax::plain; }
    bool mathematica() const { return options_.syntax == Syntax::mathematica; }
    bool at_arguments() const { return token_.is(mathematica() ? "[" : "("); }

    Token advance() { return std::exchange(token_, lexer_.next()); }
    bool take(std::string_view mark) {
        if (!token_.is(mark)) return false;
        token_ = lexer_.next();
        return true;
    }

    [[noreturn]] void fail(const std::string& problem) const { lexer_.fail(token_.offset, problem); }
    [[noreturn]] void unexpected(std::string_view wanted) const {
        constexpr std::size_t longest_shown = 20;
        if (token_.type == Type::end) fail(fmt::format("expected {}, but the text ends", wanted));
        fail(fmt::format("expected {}, but found '{}'", wanted, token_.text.substr(0, longest_shown)));
    }

    /// Builds an expression, and gives any error, such as a division by zero, its place.
    Expr at(std::size_t offset, FunctionRef<Expr()> build) const {
        try {
            return build();
        } catch (const Error& error) {
            if (error.cause() == Error::Cause::timeout || error.cause() == Error::Cause::cancelled) throw;
            lexer_.fail(offset, error.what(), error.cause());
        }
    }

    Expr operand(std::size_t offset, Expr e) const {
        if (!is_formula(e)) lexer_.fail(offset, "a list or a relation cannot be used in arithmetic");
        return e;
    }

    void descend() {
        if (depth_++ <= max_nesting) return;
        lexer_.fail(token_.offset, fmt::format("nesting is deeper than the limit of {}", max_nesting),
                    Error::Cause::limit);
    }

    void note(std::string text) {
        constexpr std::size_t most_notes = 5;
        auto& notes = reading_.notes;
        if (notes.size() < most_notes && std::find(notes.begin(), notes.end(), text) == notes.end()) {
            notes.push_back(std::move(text));
        }
    }

    Expr relation() {
        Expr left = terms();
        if (token_.type != Type::mark) return left;
        for (const auto& [mark, function] : relations) {
            if (take(mark)) return call(function, {left, terms()});
        }
        return left;
    }

    Expr terms() {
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

    /// Whether the next token starts a factor with no '*' before it.
    bool at_implicit_factor() const {
        if (options_.syntax == Syntax::maxima) return false;
        if (token_.type == Type::number && !mathematica()) return after_bracket_;
        return token_.type == Type::name || token_.type == Type::number || token_.is("(") || token_.is("sqrt") ||
               token_.is("cbrt") || (token_.is("|") && !inside_bars_);
    }

    /// Takes any signs, and tells whether they amount to a minus.
    bool signs() {
        bool negative = false;
        while (token_.is("+") || token_.is("-")) negative ^= advance().is("-");
        return negative;
    }

    Expr factors() {
        const std::size_t start = token_.offset;
        Exprs found;
        for (bool divides = false;;) {
            if (signs()) found.emplace_back(-1);
            const std::size_t offset = token_.offset;
            Expr factor = power();
            const bool implicit = at_implicit_factor();
            const bool last = !implicit && !token_.is("*") && !token_.is("/");
            if (last && found.empty()) return factor;

            factor = operand(offset, std::move(factor));
            found.push_back(divides ? at(offset, [&] { return pow(factor, -1); }) : std::move(factor));
            if (last) return at(start, [&] { return product(found); });
            if (implicit && plain() && (divides || (after_exponent_ && !token_.follows_space)))
                reading_.ambiguous = true;
            divides = !implicit && advance().is("/");
        }
    }

    Expr signed_power() {
        const bool negative = signs();
        const std::size_t offset = token_.offset;
        const Expr value = operand(offset, power());
        return negative ? -value : value;
    }

    Expr power() {
        const int outer_depth = depth_;
        descend();
        const std::size_t start = token_.offset;
        after_bracket_ = false;
        Expr value = primary();
        after_exponent_ = false;
        while (token_.type == Type::superscript || token_.is("!")) {
            descend();
            value = operand(start, value);
            const Token mark = advance();
            if (mark.is("!") && token_.is("!")) fail("the double factorial is not known");
            value =
                at(mark.offset, [&] { return mark.is("!") ? call(Fn::factorial, {value}) : pow(value, raised(mark)); });
        }
        if (token_.is("^")) {
            const std::size_t offset = advance().offset;
            const Expr exponent = signed_power();
            value = operand(start, value);
            value = at(offset, [&] { return pow(value, exponent); });
            after_exponent_ = !after_bracket_;
        }
        depth_ = outer_depth;
        return value;
    }

    static Expr raised(const Token& superscript) { return parse(superscript.text); }

    Expr primary() {
        if (token_.type == Type::number) return number();
        if (token_.type == Type::name) return named();
        if (token_.is("(")) {
            const bool is_empty = Lexer(lexer_).next().is(")");
            if (is_empty && depth_ == 1) fail("these brackets are empty");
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

    Expr number() {
        const Token digits = advance();
        if (digits.text.find_first_of(".e") != std::string::npos) reading_.has_decimals = true;
        return at(digits.offset, [&] { return Expr(Number::parse(digits.text)); });
    }

    void close(const Token& opener, std::string_view closer) {
        if (token_.type == Type::end) lexer_.fail(opener.offset, fmt::format("this '{}' is never closed", opener.text));
        if (!take(closer)) unexpected(fmt::format("an operator or '{}'", closer));
        after_bracket_ = true;
    }

    /// From an opening bracket to its closer. A tuple may end in a comma.
    Exprs items(std::string_view closer, bool* ends_in_comma = nullptr) {
        const Token opener = advance();
        const bool outer_bars = std::exchange(inside_bars_, false);
        Exprs found;
        while (!token_.is(closer) && token_.type != Type::end) {
            found.push_back(relation());
            if (!take(",")) break;
            if (!token_.is(closer)) continue;
            if (ends_in_comma == nullptr) unexpected("another item");
            *ends_in_comma = true;
        }
        close(opener, closer);
        inside_bars_ = outer_bars;
        return found;
    }

    Exprs arguments() {
        if (!at_arguments()) unexpected("arguments");
        return items(mathematica() ? "]" : ")");
    }

    Expr braces() {
        const std::size_t offset = token_.offset;
        const Exprs inside = items("}");
        if (inside.size() != 1) lexer_.fail(offset, "braces group one expression; a list is written [a, b]");
        return inside[0];
    }

    Expr bars() {
        const Token opener = advance();
        const bool outer_bars = std::exchange(inside_bars_, true);
        const Expr inside = operand(opener.offset, terms());
        close(opener, "|");
        inside_bars_ = outer_bars;
        return abs(inside);
    }

    Expr named() {
        if (options_.hold_derivatives && token_.text[0] == 'd') {
            if (MaybeExpr derivative = leibniz_derivative()) return *derivative;
        }
        Token name = advance();
        const bool quoted = name.text[0] == '\'';
        if (quoted) name.text.erase(0, 1);
        if (name.text[0] == '%' && is_dummy(symbol(name.text))) lexer_.fail(name.offset, "names that start with %u are reserved");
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
        const std::string& text = name.text;
        if (text.size() == 2 && text.find('x') != std::string::npos && text[1] >= 'a' && text != "xi") {
            note(fmt::format("{} is read as one name; write {}*{} for a product", text, text[0], text[1]));
        }
        return symbol(text);
    }

    /// dy/dx, d^2y/dx^2, d²y/dx² or d2y/dx2.
    MaybeExpr leibniz_derivative() {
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

    /// Maxima's li[n](z) and psi[n](z).
    Expr subscripted(const Token& name) {
        if (name.text != "li" && name.text != "psi") {
            fail("arguments go in round brackets, unless the syntax is mathematica");
        }
        Exprs all = items("]");
        for (Expr& argument : arguments()) all.push_back(std::move(argument));
        return function_call({Type::name, name.text == "li" ? "polylog" : "polygamma", name.offset}, all,
                             Syntax::maxima);
    }

    /// sin x, sin 2x, sin^2(x) and sin^-1(x).
    Expr prefix_call(Token name) {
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
        const Expr value =
            function_call(name, at_arguments() ? arguments() : Exprs{bare_argument(name)}, Syntax::plain);
        return at(name.offset, [&] { return pow(value, exponent); });
    }

    /// A run of factors with no operator between them, up to the next function or bracket.
    Expr bare_argument(const Token& function) {
        if (token_.type != Type::name && token_.type != Type::number && !token_.is("|") && !token_.is("sqrt") &&
            !token_.is("{")) {
            lexer_.fail(function.offset, fmt::format("{0} needs an argument, as in {0}(x)", function.text));
        }
        Exprs found{power()};
        while (token_.type == Type::name && !is_prefix_function(token_.text)) found.push_back(power());
        reading_.ambiguous = true;
        return product(found);
    }

    Expr applied(const Token& name) {
        const Exprs first = arguments();
        if (name.text == "Derivative" && at_arguments()) return derivative_operator(name, first);
        if (options_.hold_derivatives &&
            (name.text == "diff" || name.text == "Derivative" || (mathematica() && name.text == "D"))) {
            return held_derivative(name, first);
        }
        const std::size_t prime = name.text.find('\'');
        if (prime != std::string::npos && !options_.hold_derivatives && first.size() == 1) {
            const Expr inner = function_call({Type::name, name.text.substr(0, prime), name.offset}, {dummy_symbol({})},
                                             options_.syntax);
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
        if (first[0].is_sum() && name.text.size() == 1 && name.text.find_first_of("fghFGH") == std::string::npos) {
            note(fmt::format("{0}(...) is read as a function; write {0}*(...) for a product", name.text));
        }
        return value;
    }

    Expr product_of_name(const Token& name, const Expr& bracket, const Expr& exponent) {
        reading_.ambiguous = true;
        return at(name.offset, [&] { return symbol(name.text) * pow(operand(name.offset, bracket), exponent); });
    }

    Expr function_call(const Token& name, const Exprs& given, Syntax syntax) const {
        return at(name.offset, [&] {
            if (MaybeExpr known = builtin_call(name.text, given, syntax)) return *known;
            if (const std::string meant = plain() ? suggest_for_function(name.text) : ""; !meant.empty()) {
                throw Error(Error::Cause::input, fmt::format("unknown function '{}' (did you mean {}({})?)", name.text,
                                                             meant, given.size() == 1 ? to_string(given[0]) : "..."));
            }
            return user_call(name.text, given);
        });
    }

    Expr held_derivative(const Token& name, Exprs given) const {
        if (given.size() == 2 && given[1].is(Fn::list) && given[1].operands().size() == 2) {
            given = {given[0], given[1][0], given[1][1]};
        }
        if (given.size() == 2) given.emplace_back(1);
        if (given.size() != 3 || !given[1].is_symbol() || given[2].to_int().value_or(-1) < 0) {
            lexer_.fail(name.offset, "write diff(y, x) or diff(y, x, n) with a whole number n");
        }
        return user_call("diff", given);
    }

    /// Derivative(n, ...)(f)(u, ...), after its orders.
    Expr derivative_operator(const Token& name, const Exprs& orders) {
        const Token opener = advance();
        if (token_.type != Type::name) unexpected("the name of a function");
        const Token function = advance();
        close(opener, mathematica() ? "]" : ")");
        const Exprs given = arguments();
        Exprs operands{function_call(function, given, options_.syntax)};
        if (!operands[0].is_call() || operands[0].operands().size() != orders.size()) {
            lexer_.fail(name.offset, "Derivative needs one order for each argument of the function");
        }
        if (std::all_of(orders.begin(), orders.end(), [](const Expr& n) { return n.is_zero(); })) return operands[0];
        operands.insert(operands.end(), orders.begin(), orders.end());
        return at(name.offset, [&] { return call(Fn::derivative, operands); });
    }

    Lexer lexer_;
    ReadOptions options_;
    Token token_;
    Reading reading_;
    int depth_ = 0;
    bool inside_bars_ = false;
    bool after_bracket_ = false;   // The last operand ended in a closing bracket.
    bool after_exponent_ = false;  // The last operand ended in an exponent without brackets.
};

}  // namespace

Reading read_expression(std::string_view text, const ReadOptions& options) {
    if (text.size() > max_text_bytes) {
        throw Error(Error::Cause::limit,
                    fmt::format("the text is longer than the limit of {} MB", max_text_bytes >> 20));
    }
    return Reader(text, options).read();
}

Expr parse(std::string_view text, Syntax syntax) { return read_expression(text, {syntax}).value; }

}  // namespace antideriv
