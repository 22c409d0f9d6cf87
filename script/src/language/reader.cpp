#include <algorithm>

#include "context/budget.hpp"
#include "language/code.hpp"
#include "language/pasted.hpp"
#include "support/characters.hpp"
#include "support/format.hpp"
#include "text/reading/lexer.hpp"
#include "text/reading/names.hpp"
#include "text/reading/reader.hpp"

namespace antideriv::script {
namespace {

constexpr Spelling marks[] = {{":="}, {"::"}, {"^^"}, {"#"}, {"!=", "#"}, {"≠", "#"}};
constexpr Spelling sympy_marks[] = {{":="}, {"::"}, {"#"}, {"!=", "#"}, {"&", "and"}, {"|", "or"}, {"~", "not"}};
constexpr std::string_view keywords[] = {"and", "or",   "not",  "if",    "then", "else", "elseif",
                                         "for", "thru", "step", "while", "in",   "do",   "unless"};
constexpr Dialect dialect{.comments_nest = true,
                          .marks = marks,
                          .keywords = keywords,
                          .decimal_exponent_letters = "bBdD",
                          .dot_operator = true,
                          .quoted_names = false,
                          .strings = Dialect::Strings::escaped,
                          .ranges = true};
constexpr Dialect sympy_dialect = [] {
    Dialect changed = dialect;
    changed.marks = sympy_marks;
    return changed;
}();

class Reader {
public:
    Reader(std::string_view text, std::string_view source, Syntax syntax)
        : text_(text),
          syntax_(syntax),
          may_hold_latex_(syntax == Syntax::latex || text.find('\\') != std::string_view::npos),
          lexer_(text, syntax == Syntax::sympy ? sympy_dialect : dialect, source) {}

    std::vector<Statement> statements() {
        std::vector<Statement> result;
        int line = 1;
        std::size_t counted = 0;
        do {
            lexer_.skip_space();
            const std::size_t start = lexer_.position();
            line += static_cast<int>(std::count(text_.begin() + counted, text_.begin() + start, '\n'));
            counted = start;
            if (const MaybeExpr code = statement(start)) result.push_back({*code, !token_.is("$"), line});
        } while (token_.type != Token::Type::end);
        return result;
    }

    bool stopped_at_end() const { return stopped_at_end_ || lexer_.ran_out(); }

private:
    bool at_end_of_statement() const { return token_.is(";") || token_.is("$") || token_.type == Token::Type::end; }

    /// Reads up to the statement's terminator, and no further. Empty if the statement is.
    MaybeExpr statement(std::size_t start) {
        auto pasted = may_hold_latex_ ? latex_statement(text_, start, syntax_) : std::nullopt;
        if (!pasted) {
            advance();
            if (at_end_of_statement()) return std::nullopt;
            const Expr code = expression(0);
            if (at_end_of_statement()) return code;
            if (syntax_ == Syntax::plain) pasted = integrand_statement(text_, start);
            if (!pasted) unexpected("an operator, ; or $");
        }
        lexer_.seek(pasted->end);
        // After its closing $, LaTeX needs no terminator.
        const bool is_delimited = text_[pasted->end - 1] == '$';
        if (is_delimited) token_ = {Token::Type::mark, ";"};
        if (!is_delimited || text_.substr(pasted->end).starts_with('$')) advance();
        return pasted->code;
    }

    [[noreturn]] void unexpected(std::string_view wanted) {
        stopped_at_end_ = token_.type == Token::Type::end;
        if (stopped_at_end_) lexer_.fail(last_end_, fmt::format("expected {}, but the text ends", wanted));
        lexer_.fail(token_.offset, fmt::format("expected {}", wanted));
    }

    void advance() {
        last_end_ = lexer_.position();
        token_ = lexer_.next();
    }

    bool take(std::string_view mark) {
        if (!token_.is(mark)) return false;
        advance();
        return true;
    }
    /// For a word that is an ordinary name elsewhere.
    bool take_word(std::string_view word) {
        if (token_.type != Token::Type::name || token_.text != word) return false;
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
        checkpoint();  // A small stack ends before the limit of nesting.
        if (++depth_ > max_nesting)
            lexer_.fail(token_.offset, "the nesting passes the limit of 1,000", Error::Cause::limit);
    }

    Expr continued(const Expr& left) {
        const std::string first = infix();
        const int level = precedence(first);
        const bool from_right = level == precedence("^") || level == precedence(":");
        if (from_right || level == precedence("=")) {
            advance();
            const Expr right = expression(from_right ? level - 1 : level);
            // Maple's x = a .. b
            if (first == "=" && take("..")) return make_call("[", {left, right, expression(level)});
            return make_call(first, {left, right});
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

    /// After the opening bracket. Maple's diff(u, x$2) is diff(u, [x, 2]).
    Exprs arguments_of_diff() {
        Exprs result;
        do {
            result.push_back(expression(0));
            if (result.size() > 1 && take("$")) result.back() = make_call("[", {result.back(), expression(0)});
        } while (take(","));
        if (!take(")")) unexpected("a comma or )");
        return result;
    }

    /// After the opening bracket.
    Expr named_call(std::string_view name) {
        const bool outer = std::exchange(takes_latex_, takes_problem_text(name));
        const Exprs given = name == "diff" && !token_.is(")") ? arguments_of_diff() : items(")");
        takes_latex_ = outer;
        if (given.size() != 1) return call_with_tuples(name, given);
        // The script's own sign() asks what is known.
        if (syntax_ == Syntax::sympy && name == "sign") return make_call("signum", given);
        const bool is_declared = syntax_ == Syntax::sympy && is_string(given[0]);
        if (is_declared && name == "Symbol") {
            if (named_constant(text_of(given[0]), syntax_))
                lexer_.fail(last_end_, "a script has no parameter with the name of a constant");
            return symbol(text_of(given[0]));
        }
        if (is_declared && name == "Function" && take("(")) return make_call(text_of(given[0]), items(")"));
        // Maple's D(y)(0) and D(D(y))(0).
        std::string primes = "'";
        Expr y = given[0];
        for (; is_call_of(y, "D") && y.operands().size() == 1; primes += '\'') y = Expr(y[0]);
        if (name == "D" && is_name(y) && take("(")) return make_call(std::string(y.name()) + primes, items(")"));
        return call_with_tuples(name, given);
    }

    /// Whether .diff(x) or .diff(x, 2) follows. With other arguments it is the product with a derivative.
    bool at_method_diff() const {
        if (!token_.is(".")) return false;
        Lexer ahead = lexer_;
        if (ahead.next().text != "diff" || !ahead.next().is("(") || ahead.next().type != Token::Type::name)
            return false;
        const Token after = ahead.next();
        return after.is(")") || (after.is(",") && ahead.next().type == Token::Type::number);
    }

    /// After the opening bracket: a sequence, or a tuple as in (a,), which is a list.
    Expr bracketed() {
        const bool has_tuples = syntax_ == Syntax::sympy;
        if (has_tuples && take(")")) return make_call("[", {});
        Exprs inside{expression(0)};
        while (take(",")) {
            if (inside.size() == 1 && take(")")) return make_call("[", inside);
            inside.push_back(expression(0));
        }
        if (!take(")")) unexpected("a comma or )");
        return make_call(has_tuples && inside.size() > 1 ? "[" : "(", inside);
    }

    Expr string() const {
        const std::string_view written = text_.substr(token_.offset + 1, lexer_.position() - token_.offset - 2);
        return make_string(takes_latex_ && has_unescaped_macro(written) ? written : token_.text);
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
                result = is_name(result) ? named_call(result.name()) : prefixed("()", result, items(")"));
            } else if (take("[")) {
                result = prefixed("[]", result, items("]"));
            } else if (at_method_diff()) {
                while (!take("(")) advance();
                result = prefixed("diff", result, items(")"));
            } else if (take("!")) {
                if (token_.is("!"))
                    lexer_.fail(token_.offset, "the double factorial is not known; for the other, write (n!)!");
                result = make_call("factorial", {result});
            } else if (token_.type == Token::Type::superscript) {
                result = make_call("^", {result, superscript()});
            } else {
                return result;
            }
            callable = is_call_of(result, "lambda") || is_call_of(result, "[]");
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
            lexer_.fail(token_.offset, error.cause() == Error::Cause::limit ? error.what() : "cannot read this number",
                        error.cause());
        }
    }

    Expr primary() {
        if (take("[")) return make_call("[", items("]"));
        if (take("{")) return make_call("set", items("}"));
        if (take("(")) return bracketed();
        const Token::Type type = token_.type;
        if (type != Token::Type::name && type != Token::Type::string && type != Token::Type::number)
            unexpected("an expression");
        const Expr atom = type == Token::Type::name ? symbol(token_.text)
                          : type == Token::Type::string
                              ? string()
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
            if (take(":") || take_word("from")) from = expression(0);
        }
        Exprs parts{counter, from, boolean(false), 1};
        Exprs tests;
        MaybeExpr next;
        while (!take("do")) {
            if (take("thru")) {
                parts[2] = expression(0);
            } else if (take("step")) {
                parts[3] = expression(0);
            } else if (take_word("next")) {
                next = expression(0);
            } else if (take("while")) {
                tests.push_back(expression(0));
            } else if (take("unless")) {
                tests.push_back(make_call("not", {expression(0)}));
            } else {
                unexpected("do");
            }
        }
        if (next && !parts[3].is_one()) lexer_.fail(token_.offset, "a loop takes step or next, and not both");
        parts.push_back(tests.empty() ? boolean(true) : tests.size() == 1 ? tests[0] : make_call("and", tests));
        parts.push_back(expression(0));
        if (next) parts.push_back(*next);
        return make_call("for", parts);
    }

    std::string_view text_;
    Syntax syntax_;
    bool may_hold_latex_;
    bool takes_latex_ = false;
    Lexer lexer_;
    std::size_t last_end_ = 0;
    Token token_;
    int depth_ = 0;
    bool stopped_at_end_ = false;
};

}  // namespace

int precedence(std::string_view mark) {
    constexpr std::pair<std::string_view, int> levels[] = {
        {":", 1}, {":=", 1}, {"::", 1}, {"or", 2}, {"and", 3}, {"=", 4}, {"#", 4}, {"<", 4}, {"<=", 4},
        {">", 4}, {">=", 4}, {"+", 5},  {"-", 5},  {"*", 6},   {"/", 6}, {".", 7}, {"^", 8}, {"^^", 8}};
    for (const auto& [known, level] : levels) {
        if (known == mark) return level;
    }
    return 0;
}

std::vector<Statement> read_statements(std::string_view text, std::string_view source, Syntax syntax) {
    return Reader(text, source, syntax).statements();
}

bool is_unfinished(std::string_view text, Syntax syntax) {
    if (text.size() > max_text_bytes) return false;
    Reader reader(text, "", syntax);
    try {
        reader.statements();
        return false;
    } catch (const Error&) {
        return reader.stopped_at_end();
    }
}

}  // namespace antideriv::script
