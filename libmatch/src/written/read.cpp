#include "written/read.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "context/budget.hpp"
#include "text/reading/lexer.hpp"
#include "text/reading/reader.hpp"
#include "written/atoms.hpp"

namespace antideriv::written {
namespace {

using Class = Token::Type;

constexpr Spelling pattern_marks[] = {{"`where"}, {"`?"}, {"`*"},      {"`+"}, {"`:"},       {"`|"},
                                      {"`&"},     {"`!"}, {"`@"},      {"$n"}, {"$v"},       {"$z"},
                                      {";="},     {"->"}, {"→", "->"}, {"<>"}, {"!=", "<>"}, {"≠", "<>"}};
constexpr std::string_view connectives[] = {"and", "or", "not"};
constexpr Dialect written_dialect{.comment_start = "#",
                                  .comment_end = "\n",
                                  .marks = pattern_marks,
                                  .keywords = connectives,
                                  .exponent_letters = "",
                                  .quoted_names = false,
                                  .verbatim_names = true,
                                  .strings = Dialect::Strings::verbatim};
constexpr Spelling constant_spellings[] = {{"π", "pi"}, {"%pi", "pi"}, {"%e", "e"}, {"%i", "i"}};

struct Combinator {
    std::string_view mark;
    Type type;
    int precedence;
};
constexpr Combinator combinators[] = {{"`where", Type::where, precedence::where},
                                      {"`:", Type::fallback, precedence::fallback},
                                      {"`|", Type::either, precedence::either},
                                      {"`&", Type::both, precedence::both}};

/// Matching recurses on a pattern's operands, chained or not.
constexpr int max_pattern_operators = 2000;

class Reader {
public:
    explicit Reader(std::string_view text, bool keeps_plus = false)
        : text_(text), lexer_(text, written_dialect), keeps_plus_(keeps_plus) {
        advance();
    }

    Form whole(bool as_pattern) {
        in_pattern_ = as_pattern;
        brackets_ = 1;
        Form form = expression(0);
        if (next_.type != Class::end) unexpected();
        return form;
    }

    std::vector<RuleText> rules() {
        std::vector<RuleText> found;
        while (true) {
            while (next_.type == Class::line_end || next_.is(",") || next_.is(";")) advance();
            if (next_.type == Class::end) break;
            const std::size_t start = next_.offset;
            in_pattern_ = true;
            pattern_operators_ = 0;
            Form pattern = expression(0);
            skip_line_ends();
            expect("->");
            in_pattern_ = false;
            Form result = expression(0);
            if (next_.type != Class::end && next_.type != Class::line_end && !next_.is(",") && !next_.is(";"))
                unexpected();
            found.push_back({rule_name(start), std::move(pattern), std::move(result)});
        }
        if (found.empty()) lexer_.fail(next_.offset, "expected a rule, written pattern -> result,");
        return found;
    }

private:
    std::string rule_name(std::size_t start) const {
        std::string name(text_.substr(start, next_.offset - start));
        name.erase(std::min(name.find('#', name.rfind('\n') + 1), name.size()));
        name.erase(name.find_last_not_of(" \t\r") + 1);
        std::replace(name.begin(), name.end(), '\n', ' ');
        return '"' + name + '"';
    }

    Token advance() {
        Token token = lexer_.next();
        if (token.is("`")) lexer_.fail(token.offset, "` must be followed by one of ? * + : | & ! @ where +- */");
        if (token.is("$")) lexer_.fail(token.offset, "$ must be followed by n, v or z");
        for (const auto& [written, meaning] : constant_spellings) {
            if (token.type == Class::name && token.text == written) token.text = meaning;
        }
        return std::exchange(next_, std::move(token));
    }
    bool take(std::string_view mark) {
        if (!next_.is(mark)) return false;
        advance();
        return true;
    }
    void skip_line_ends() {
        while (next_.type == Class::line_end) advance();
    }
    void expect(std::string_view mark) {
        if (!take(mark)) lexer_.fail(next_.offset, "expected '" + std::string(mark) + "'");
    }
    [[noreturn]] void unexpected() const {
        if (next_.type == Class::end) lexer_.fail(next_.offset, "the text ends too soon");
        const bool needs_pattern = !in_pattern_ && next_.text.find_first_of("`$?;") == 0;
        lexer_.fail(next_.offset, "'" + next_.text + (needs_pattern ? "' belongs in a pattern," : "' is unexpected"));
    }

    /// Reads on while operators bind more tightly than `weakest`.
    Form expression(int weakest) {
        checkpoint();  // A small stack ends before the limit of nesting.
        if (++nesting_ > max_nesting) lexer_.fail(next_.offset, "nested past the limit of 1,000", Error::Cause::limit);
        Form left = prefixed();
        while (true) {
            // Outside brackets the end of a line ends a rule.
            if (brackets_ > 0) skip_line_ends();
            std::optional<Form> longer = continued(left, weakest);
            if (!longer) break;
            left = *std::move(longer);
            if (in_pattern_ && ++pattern_operators_ > max_pattern_operators) {
                lexer_.fail(next_.offset, "a pattern passed the limit of 2,000 operators", Error::Cause::limit);
            }
        }
        --nesting_;
        return left;
    }

    std::optional<Form> continued(const Form& left, int weakest) {
        if (take("!")) return unary("!", left);
        if (in_pattern_) {
            if (auto pattern = continued_as_pattern(left, weakest)) return pattern;
        }
        if (const int own = next_.type == Class::mark ? binary_precedence(next_.text) : 0; own > weakest) {
            std::string op = advance().text;
            return binary(std::move(op), left, expression(own == precedence::power ? own - 1 : own));
        }
        const bool operand_follows = next_.type == Class::name || next_.is("(") ||
                                     (in_pattern_ && (next_.is("?") || next_.is("$n") || next_.is("$v")));
        if (operand_follows && precedence::product > weakest) return binary("*", left, expression(precedence::product));
        return std::nullopt;
    }

    std::optional<Form> continued_as_pattern(const Form& left, int weakest) {
        if (take("`?")) return Form(Type::optional, "", {left});
        if (take("`*")) return Form(Type::any_count, "", {left});
        if (take("`+")) return Form(Type::at_least_one, "", {left});
        if (next_.is(";") || next_.is(";=")) {
            const Type type = advance().text == ";" ? Type::capture : Type::identified;
            if (next_.type != Class::name) lexer_.fail(next_.offset, "expected a name for the capture");
            std::string name = advance().text;
            if (take(":")) return Form(type, std::move(name), {left, plain_value()});
            return Form(type, std::move(name), {left});
        }
        for (const auto& [mark, type, own] : combinators) {
            if (own <= weakest || !take(mark)) continue;
            in_pattern_ = type == Type::either || type == Type::both;
            Form right = expression(own);
            in_pattern_ = true;
            return Form(type, "", {left, std::move(right)});
        }
        return std::nullopt;
    }

    Form plain_value() {
        in_pattern_ = false;
        Form value = take("-") ? unary("-", primary()) : primary();
        in_pattern_ = true;
        return value;
    }

    Form prefixed() {
        skip_line_ends();
        if (take("-")) return unary("-", expression(precedence::sign));
        if (take("+"))
            return in_pattern_ || keeps_plus_ ? unary("+", expression(precedence::sign)) : expression(precedence::sign);
        if (take("/")) return unary("/", expression(precedence::sign));
        if (take("not")) return unary("not", expression(precedence::negation));
        if (!in_pattern_) return primary();
        if (take("`!")) return {Type::except, "", {expression(precedence::sign)}};
        if (next_.is("`+") || next_.is("`*")) {
            const bool is_sign = advance().text == "`+";
            expect(is_sign ? "-" : "/");
            return {is_sign ? Type::plus_minus : Type::times_divide, "", {expression(precedence::sign)}};
        }
        return primary();
    }

    Form primary() {
        if (next_.type == Class::number) return {Type::number, advance().text};
        if (next_.type == Class::string) return {Type::string, advance().text};
        if (next_.type == Class::name) return named(advance());
        if (take("(")) {
            ++brackets_;
            Form inner = expression(0);
            --brackets_;
            expect(")");
            return inner;
        }
        if (take("[")) return in_pattern_ && at_dictionary() ? with_macros() : Form(Type::list, "", items("]"));
        if (in_pattern_) {
            if (take("?")) return take("(") ? Form(Type::call, "?", items(")")) : Form(Type::anything);
            if (take("$n")) return {Type::any_number};
            if (take("$v")) return {Type::any_name};
            if (take("$z")) return {Type::nothing};
        }
        unexpected();
    }

    Forms items(std::string_view close) {
        ++brackets_;
        Forms found;
        skip_line_ends();
        if (!next_.is(close)) {
            do {
                found.push_back(expression(0));
            } while (take(","));
        }
        --brackets_;
        expect(close);
        return found;
    }

    Form named(const Token& name) {
        if (in_pattern_ && next_.is(":")) return annotated(name);
        for (auto macro = macros_.rbegin(); in_pattern_ && !next_.is("(") && macro != macros_.rend(); ++macro) {
            if (macro->first == name.text) return macro->second;
        }
        if (name.text == "pi" || name.text == "e" || name.text == "i") return {Type::number, name.text};
        if (name.text == "true" || name.text == "false") return {Type::boolean, name.text};
        if (!take("(")) return {Type::name, name.text};

        const bool is_directive = in_pattern_ && name.text.starts_with("m_");
        Form call(is_directive ? Type::directive : Type::call, name.text, items(")"));
        if (const std::string fault = is_directive ? directive_fault(call) : ""; !fault.empty()) {
            lexer_.fail(name.offset, fault);
        }
        return call;
    }

    Form annotated(Token name) {
        std::string annotations;
        while (true) {
            if (!is_annotation(name.text)) lexer_.fail(name.offset, "'" + name.text + "' is no annotation of $n");
            annotations += name.text + ':';
            expect(":");
            if (next_.type != Class::name) break;
            name = advance();
        }
        expect("$n");
        return {Type::any_number, annotations};
    }

    bool at_dictionary() {
        skip_line_ends();
        Lexer ahead = lexer_;
        const bool has_key = next_.type == Class::string || (next_.type == Class::name && !is_annotation(next_.text));
        return has_key && ahead.next().is(":");
    }

    /// ["name": pattern, ...] `@ pattern
    Form with_macros() {
        const std::size_t outer = macros_.size();
        ++brackets_;
        do {
            if (!at_dictionary()) lexer_.fail(next_.offset, "expected \"name\": pattern");
            std::string name = advance().text;
            expect(":");
            Form meaning = expression(0);
            macros_.emplace_back(std::move(name), std::move(meaning));
        } while (take(","));
        --brackets_;
        expect("]");
        skip_line_ends();
        expect("`@");
        Form body = expression(precedence::macros);
        macros_.erase(macros_.begin() + static_cast<long>(outer), macros_.end());
        return body;
    }

    std::string_view text_;
    Lexer lexer_;
    bool keeps_plus_;
    Token next_;
    std::vector<std::pair<std::string, Form>> macros_;
    bool in_pattern_ = false;
    int brackets_ = 0;
    int nesting_ = 0;
    int pattern_operators_ = 0;
};

}  // namespace

Form read_form(std::string_view text, bool keeps_plus) { return Reader(text, keeps_plus).whole(false); }

bool asks_for_plus(const Form& pattern) {
    return pattern.is(Type::unary, "+") || std::ranges::any_of(pattern.operands(), asks_for_plus);
}

Form read_pattern(std::string_view text) { return Reader(text).whole(true); }
std::vector<RuleText> read_rules(std::string_view text) { return Reader(text).rules(); }

}  // namespace antideriv::written
