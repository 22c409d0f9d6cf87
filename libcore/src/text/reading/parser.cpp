#include "text/reading/parser.hpp"

#include <algorithm>

#include "context/budget.hpp"
#include "support/format.hpp"
#include "text/reading/names.hpp"

namespace antideriv::reading {

Reading Parser::read() {
    if (token_.type == Type::end) throw Error(Error::Cause::input, "the expression is empty");
    reading_.value = expression();
    if (token_.is(")") || token_.is("]") || token_.is("}")) fail(fmt::format("this '{}' closes nothing", token_.text));
    if (token_.type != Type::end) unexpected("an operator");
    if (sympy() && !free_of(reading_.value, symbol("nan")))
        throw Error(Error::Cause::undefined, "the expression holds nan or zoo, which have no value");
    return std::move(reading_);
}

Token Parser::advance() { return std::exchange(token_, lexer_.next()); }

bool Parser::take(std::string_view mark) {
    if (!token_.is(mark)) return false;
    token_ = lexer_.next();
    return true;
}

void Parser::fail(const std::string& problem) const { lexer_.fail(token_.offset, problem); }

void Parser::unexpected(std::string_view wanted) const {
    constexpr std::size_t longest_shown = 20;
    if (token_.type == Type::end) fail(fmt::format("expected {}, but the text ends", wanted));
    fail(fmt::format("expected {}, but found '{}'", wanted, token_.text.substr(0, longest_shown)));
}

Expr Parser::at(std::size_t offset, FunctionRef<Expr()> build) const {
    try {
        return build();
    } catch (const Error& error) {
        if (error.cause() == Error::Cause::timeout || error.cause() == Error::Cause::cancelled) throw;
        lexer_.fail(offset, error.what(), error.cause());
    }
}

Expr Parser::operand(std::size_t offset, Expr e) const {
    // In arithmetic, people use square brackets as round ones.
    if (plain() && e.is(Fn::list) && e.operands().size() == 1) return operand(offset, e[0]);
    if (!is_formula(e)) lexer_.fail(offset, "a list or a relation cannot be used in arithmetic");
    return e;
}

void Parser::descend() {
    checkpoint();  // A small stack ends before the limit of nesting.
    if (depth_++ <= max_nesting) return;
    lexer_.fail(token_.offset, fmt::format("nesting is deeper than the limit of {}", max_nesting), Error::Cause::limit);
}

void Parser::note(std::string text) {
    constexpr std::size_t most_notes = 5;
    auto& notes = reading_.notes;
    if (notes.size() < most_notes && std::find(notes.begin(), notes.end(), text) == notes.end()) {
        notes.push_back(std::move(text));
    }
}

void Parser::close(const Token& opener, std::string_view closer) {
    if (token_.type == Type::end) lexer_.fail(opener.offset, fmt::format("this '{}' is never closed", opener.text));
    if (!take(closer)) unexpected(fmt::format("an operator or '{}'", closer));
    after_bracket_ = true;
}

Exprs Parser::items(std::string_view closer, bool* ends_in_comma) {
    const Token opener = advance();
    const bool outer_bars = std::exchange(inside_bars_, false);
    Exprs found;
    while (!token_.is(closer) && token_.type != Type::end) {
        found.push_back(expression());
        if (!take(",")) break;
        if (!token_.is(closer)) continue;
        if (ends_in_comma == nullptr) unexpected("another item");
        *ends_in_comma = true;
    }
    close(opener, closer);
    inside_bars_ = outer_bars;
    return found;
}

Exprs Parser::arguments() {
    if (!at_arguments()) unexpected("arguments");
    return items(mathematica() ? "]" : ")");
}

}  // namespace antideriv::reading
