#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "language/code.hpp"
#include "text/reading/lexer.hpp"

namespace antideriv::script {
namespace {

constexpr int deepest_nesting = 1000;
constexpr std::size_t longest_text = std::size_t{16} << 20;

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_letter(char c) { return std::isalpha(static_cast<unsigned char>(c)) != 0 || c == '_' || c == '%'; }

bool is_keyword(std::string_view word) {
    constexpr std::string_view keywords[] = {"and", "or",   "not",  "if",    "then", "else", "elseif",
                                             "for", "thru", "step", "while", "in",   "do",   "unless"};
    return std::find(std::begin(keywords), std::end(keywords), word) != std::end(keywords);
}

class Reader {
public:
    Reader(std::string_view text, std::string_view source) : text_(text), source_(source) {}

    std::vector<Statement> statements() {
        if (text_.size() > longest_text) fail(0, "the text passes the limit of 16 MB", Error::Cause::limit);
        std::vector<Statement> result;
        int line = 1;
        std::size_t counted = 0;
        for (advance(); token_.type != Token::Type::end;) {
            if (take(";") || take("$")) continue;
            line += static_cast<int>(std::count(text_.begin() + counted, text_.begin() + token_.offset, '\n'));
            counted = token_.offset;
            const Expr code = expression(0);
            const bool ends = token_.is(";") || token_.is("$") || token_.type == Token::Type::end;
            if (!ends) unexpected("an operator, ; or $");
            result.push_back({code, !token_.is("$"), line});
        }
        return result;
    }

    bool stopped_at_end() const { return stopped_at_end_; }

private:
    [[noreturn]] void fail(std::size_t offset, const std::string& problem, Error::Cause cause = Error::Cause::input) {
        const std::string_view before = text_.substr(0, offset);
        const std::size_t line_start = before.rfind('\n') + 1;
        const auto line = 1 + std::count(before.begin(), before.end(), '\n');
        const std::string place = source_.empty() ? "" : fmt::format("{}:{}: ", source_, line);
        Lexer(text_.substr(line_start), Syntax::maxima).fail(offset - line_start, place + problem, cause);
    }

    [[noreturn]] void unexpected(std::string_view wanted) {
        stopped_at_end_ = token_.type == Token::Type::end;
        if (stopped_at_end_) fail(last_end_, fmt::format("expected {}, but the text ends", wanted));
        fail(token_.offset, fmt::format("expected {}", wanted));
    }

    char peek(std::size_t ahead = 0) const { return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0'; }
    bool skip(std::string_view spelling) {
        if (!text_.substr(at_).starts_with(spelling)) return false;
        at_ += spelling.size();
        return true;
    }

    /// Comments nest.
    void skip_space() {
        std::size_t comment_start = 0;
        for (int depth = 0; at_ < text_.size() || depth > 0;) {
            if (depth == 0) comment_start = at_;
            stopped_at_end_ = at_ == text_.size();
            if (stopped_at_end_) fail(comment_start, "this comment is never closed");
            if (skip("/*")) {
                ++depth;
            } else if (depth > 0 && skip("*/")) {
                --depth;
            } else if (depth > 0 || std::isspace(static_cast<unsigned char>(peek())) != 0) {
                ++at_;
            } else if (!skip("\uFEFF") && !skip("\u00A0")) {
                return;
            }
        }
    }

    void advance() {
        last_end_ = at_;
        skip_space();
        token_ = {Token::Type::mark, "", at_, at_ > last_end_};
        if (at_ == text_.size()) {
            token_.type = Token::Type::end;
        } else if (is_digit(peek()) || (peek() == '.' && is_digit(peek(1)) && !follows_operand())) {
            read_number();
        } else if (is_letter(peek())) {
            while (is_letter(peek()) || is_digit(peek())) token_.text += text_[at_++];
            if (is_keyword(token_.text)) return;
            while (peek() == '\'') token_.text += text_[at_++];
            token_.type = Token::Type::name;
        } else if (peek() == '"') {
            read_string();
        } else if ((peek() & 0x80) != 0) {
            read_pasted();
        } else {
            constexpr std::pair<const char*, const char*> long_marks[] = {{"**", "^"},  {":=", ":="}, {"<=", "<="},
                                                                          {">=", ">="}, {"!=", "#"},  {"==", "="}};
            for (const auto& [spelling, mark] : long_marks) {
                if (token_.text.empty() && skip(spelling)) token_.text = mark;
            }
            if (token_.text.empty()) token_.text = text_[at_++];
        }
    }

    bool follows_operand() const {
        return at_ > 0 && (is_letter(text_[at_ - 1]) || is_digit(text_[at_ - 1]) || text_[at_ - 1] == ')');
    }

    void read_number() {
        token_.type = Token::Type::number;
        const auto digits = [&] {
            while (is_digit(peek())) token_.text += text_[at_++];
        };
        if (peek() == '.') token_.text = "0";
        digits();
        if (peek() == '.' && is_digit(peek(1))) token_.text += text_[at_++];
        digits();
        const bool has_sign = peek(1) == '-' || peek(1) == '+';
        if ((peek() == 'e' || peek() == 'E') && is_digit(peek(has_sign ? 2 : 1))) {
            token_.text += peek(1) == '-' ? "e-" : "e";
            at_ += has_sign ? 2 : 1;
            digits();
        }
        if (peek() == '.' && is_digit(peek(1))) fail(at_, "unexpected '.' in a number");
    }

    void read_string() {
        token_.type = Token::Type::name;
        token_.text = text_[at_++];
        while (!skip("\"")) {
            skip("\\");
            stopped_at_end_ = at_ == text_.size();
            if (stopped_at_end_) fail(token_.offset, "this string is never closed");
            token_.text += text_[at_++];
        }
    }

    /// Characters such as − and π mean what they mean in a formula.
    void read_pasted() {
        const std::size_t start = at_;
        while ((peek() & 0x80) != 0) {
            std::size_t length = 1;
            while ((peek(length) & 0xC0) == 0x80) ++length;
            Token pasted;
            try {
                pasted = Lexer(text_.substr(at_, length), Syntax::plain).next();
            } catch (const Error&) {
                pasted.type = Token::Type::end;
            }
            if (pasted.type == Token::Type::end) fail(at_, "unexpected character");
            if (at_ > start && pasted.type != Token::Type::superscript) return;
            at_ += length;
            token_.type = pasted.type;
            token_.text += pasted.text == "!=" ? "#" : pasted.text;
            if (pasted.type != Token::Type::superscript) return;
        }
    }

    bool take(std::string_view mark) {
        if (!token_.is(mark)) return false;
        advance();
        return true;
    }
    void expect(std::string_view mark) {
        if (!take(mark)) unexpected(mark);
    }

    /// The infix operator at hand. A number that touches a name or a bracket multiplies it.
    std::string infix() const {
        const bool touches = !token_.follows_space && last_end_ > 0 && is_digit(text_[last_end_ - 1]);
        if (touches && (token_.type == Token::Type::name || token_.is("("))) return "*";
        return token_.type == Token::Type::mark ? token_.text : "";
    }

    Expr expression(int looser) {
        const int outer_depth = depth_;
        descend();
        Expr left = operand();
        while (precedence(infix()) > looser) {
            descend();
            left = continued(left);
        }
        depth_ = outer_depth;
        return left;
    }

    void descend() {
        if (++depth_ > deepest_nesting)
            fail(token_.offset, "the nesting passes the limit of 1,000", Error::Cause::limit);
    }

    Expr continued(const Expr& left) {
        const std::string first = infix();
        const int level = precedence(first);
        const bool from_right = first == "^" || first == ":" || first == ":=";
        if (from_right || level == precedence("=")) {
            advance();
            return make_call(first, {left, expression(from_right ? level - 1 : level)});
        }
        Exprs operands{left};
        for (std::string mark = first; precedence(mark) == level; mark = infix()) {
            take(mark);
            const Expr next = expression(level);
            operands.push_back(mark == "-" || mark == "/" ? make_call(mark, {next}) : next);
        }
        return make_call(first == "-" ? "+" : first == "/" ? "*" : first, operands);
    }

    Exprs items(std::string_view closer) {
        Exprs result;
        if (take(closer)) return result;
        do {
            result.push_back(expression(0));
        } while (take(","));
        if (!take(closer)) unexpected(fmt::format("a comma or {}", closer));
        return result;
    }

    Expr operand() {
        if (take("-")) return make_call("-", {expression(precedence("*"))});
        if (take("+")) return expression(precedence("*"));
        if (take("not")) return make_call("not", {expression(precedence("and"))});
        if (take("sqrt")) return make_call("sqrt", {expression(precedence("^"))});
        if (take("'")) return make_call("'", {expression(precedence("^"))});
        if (take("if")) return conditional();
        if (token_.is("for") || token_.is("while") || token_.is("unless")) return loop();
        Expr result = primary();
        for (bool callable = is_name(result) || is_call_of(result, "(");; descend()) {
            if (callable && take("(")) {
                result = is_name(result) ? make_call(result.name(), items(")")) : prefixed("()", result, items(")"));
            } else if (take("[")) {
                result = prefixed("[]", result, items("]"));
            } else if (take("!")) {
                result = make_call("factorial", {result});
            } else if (token_.type == Token::Type::superscript) {
                result = make_call("^", {result, superscript()});
            } else {
                return result;
            }
            callable = is_call_of(result, "lambda");
        }
    }

    static Expr prefixed(std::string_view head, const Expr& first, Exprs rest) {
        rest.insert(rest.begin(), first);
        return make_call(head, rest);
    }

    Expr superscript() {
        const Expr exponent = attempt_number([&] { return parse(token_.text); });
        advance();
        return exponent;
    }

    Expr attempt_number(FunctionRef<Expr()> read) {
        try {
            return read();
        } catch (const Error& error) {
            fail(token_.offset, error.cause() == Error::Cause::limit ? error.what() : "cannot read this number",
                 error.cause());
        }
    }

    Expr primary() {
        if (take("[")) return make_call("[", items("]"));
        if (take("{")) return make_call("set", items("}"));
        if (take("(")) {
            if (token_.is(")")) unexpected("an expression");
            return make_call("(", items(")"));
        }
        if (token_.type != Token::Type::name && token_.type != Token::Type::number) unexpected("an expression");
        const Expr atom = token_.type == Token::Type::name
                              ? symbol(token_.text)
                              : attempt_number([&] { return Expr(Number::parse(token_.text)); });
        advance();
        return atom;
    }

    Expr conditional() {
        descend();
        const Expr test = expression(0);
        expect("then");
        const Expr consequence = expression(0);
        return make_call("if", {test, consequence,
                                take("elseif") ? conditional()
                                : take("else") ? expression(0)
                                               : boolean(false)});
    }

    Expr loop() {
        Expr counter = symbol("%");
        Expr from = 1;
        if (take("for")) {
            if (token_.type != Token::Type::name) unexpected("a name");
            counter = primary();
            if (take("in")) {
                const Expr values = expression(0);
                expect("do");
                return make_call("in", {counter, values, expression(0)});
            }
            if (take(":")) from = expression(0);
        }
        Expr step = take("step") ? expression(0) : 1;
        const Expr to = take("thru") ? expression(0) : boolean(false);
        if (take("step")) step = expression(0);
        const Expr test = take("while")    ? expression(0)
                          : take("unless") ? make_call("not", {expression(0)})
                                           : boolean(true);
        expect("do");
        return make_call("for", {counter, from, to, step, test, expression(0)});
    }

    std::string_view text_;
    std::string_view source_;
    std::size_t at_ = 0;
    std::size_t last_end_ = 0;
    Token token_;
    int depth_ = 0;
    bool stopped_at_end_ = false;
};

}  // namespace

int precedence(std::string_view mark) {
    constexpr std::pair<std::string_view, int> levels[] = {
        {":", 1}, {":=", 1}, {"or", 2}, {"and", 3}, {"=", 4}, {"#", 4}, {"<", 4}, {"<=", 4},
        {">", 4}, {">=", 4}, {"+", 5},  {"-", 5},   {"*", 6}, {"/", 6}, {".", 7}, {"^", 8}};
    for (const auto& [known, level] : levels) {
        if (known == mark) return level;
    }
    return 0;
}

std::vector<Statement> read_statements(std::string_view text, std::string_view source) {
    return Reader(text, source).statements();
}

bool is_unfinished(std::string_view text) {
    Reader reader(text, "");
    try {
        reader.statements();
        return false;
    } catch (const Error&) {
        return reader.stopped_at_end();
    }
}

}  // namespace antideriv::script
