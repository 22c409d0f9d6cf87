
#include "language/code.hpp"

#include "support/format.hpp"

namespace antideriv::script {
namespace {

std::string joined(Operands items, std::string_view separator, FunctionRef<std::string(const Expr&)> text) {
    std::string result;
    for (const Expr& item : items) result += (&item == items.data() ? "" : std::string(separator)) + text(item);
    return result;
}

std::string quoted(std::string_view text) {
    std::string result = "\"";
    for (const char c : text) result += c == '"' || c == '\\' ? std::string{'\\', c} : std::string{c};
    return result + '"';
}

std::string loop_text(const Expr& e) {
    std::string text = is_word(e[0], "%") ? "" : fmt::format("for {}: {} ", code_text(e[0]), code_text(e[1]));
    if (!is_word(e[2], "false")) text += "thru " + code_text(e[2]) + " ";
    if (!e[3].is_one()) text += "step " + code_text(e[3]) + " ";
    if (e.operands().size() > 6) text += "next " + code_text(e[6]) + " ";
    if (!is_word(e[4], "true") || text.empty()) text += "while " + code_text(e[4]) + " ";
    return text + "do " + code_text(e[5]);
}

/// The text of a part of a value that to_string() does not know; empty for any other part.
std::string special_text(const Expr& part, Format format) {
    const auto plain = [&](const Expr& e) { return value_text(e, format); };
    const auto tight = [&](const Expr& e) {
        const bool is_whole = e.is_symbol() || (e.is_call() && precedence(e.name()) == 0 && !e.is(Fn::equal)) ||
                              (e.is_integer() && e.number().sign() >= 0) ||
                              (e.is_power() && !is_exp(e) && e[1].to_int() > 0);
        return is_whole ? plain(e) : "(" + plain(e) + ")";
    };
    if (is_string(part)) return quoted(text_of(part));
    if (!part.is(Fn::user)) return "";
    const std::string_view head = part.name();
    if (head == "lambda" || head == ":=") return code_text(part);
    if (head == "[]") return tight(part[0]) + "[" + joined(part.operands().subspan(1), ", ", plain) + "]";
    if (head == "not") return "not " + plain(part[0]);
    if (head == "and" || head == "or") {
        return joined(part.operands(), fmt::format(" {} ", head),
                      [&](const Expr& e) { return is_call_of(e, "or") ? tight(e) : plain(e); });
    }
    if (head == "set") return "{" + joined(part.operands(), ", ", plain) + "}";
    if (head == "^^") return (part[0].is_power() ? "(" + plain(part[0]) + ")" : tight(part[0])) + "^^" + tight(part[1]);
    if (head != ".") return "";
    // Beside a number, a bare point would read as a decimal point.
    return (is_call_of(part[0], ".") ? plain(part[0]) : tight(part[0])) +
           (part[0].is_number() || part[1].base().is_number() ? " . " : ".") + tight(part[1]);
}

}  // namespace

// The reader keeps every bracket, so none needs to be added.
std::string code_text(const Expr& code) {
    if (is_string(code)) return quoted(text_of(code));
    if (code.is_symbol()) return std::string(code.name());
    if (!code.is(Fn::user))
        return code.is_integer() && code.number().sign() >= 0 ? to_string(code) : "(" + value_text(code) + ")";
    const std::string head(code.name());
    const Operands operands = code.operands();
    const auto listed = [](Operands items) { return joined(items, ", ", code_text); };
    if (head == "[") return "[" + listed(operands) + "]";
    if (head == "(") return "(" + listed(operands) + ")";
    if (head == "[]" || head == "()") return code_text(code[0]) + head[0] + listed(operands.subspan(1)) + head[1];
    if (head == "-" || head == "/" || head == "'") return head + code_text(code[0]);
    if (head == "not") return "not " + code_text(code[0]);
    if (head == "if")
        return fmt::format("if {} then {} else {}", code_text(code[0]), code_text(code[1]), code_text(code[2]));
    if (head == "in")
        return fmt::format("for {} in {} do {}", code_text(code[0]), code_text(code[1]), code_text(code[2]));
    if (head == "for") return loop_text(code);
    if (precedence(head) == 0) return head + "(" + listed(operands) + ")";

    std::string text = code_text(code[0]);
    for (const Expr& operand : operands.subspan(1)) {
        const bool inverted = (head == "+" && is_call_of(operand, "-")) || (head == "*" && is_call_of(operand, "/"));
        const std::string mark(inverted ? operand.name() : head);
        text += head == "*" || head.starts_with('^') ? mark : head == ":" ? ": " : " " + mark + " ";
        text += code_text(inverted ? operand[0] : operand);
    }
    return text;
}

std::string value_text(const Expr& value, Format format) {
    if (is_string(value)) return std::string(text_of(value));
    if (std::string text = special_text(value, format); !text.empty()) return text;
    // Each special part is printed as a symbol that has its text for a name.
    const auto named = [&](const Expr& part, bool bracketed) -> MaybeExpr {
        const std::string text = special_text(part, format);
        if (text.empty()) return std::nullopt;
        return symbol(bracketed && part.is_call() && precedence(part.name()) > 0 ? "(" + text + ")" : text);
    };
    const auto disguised = [&](const auto& self, const Expr& e, bool bracketed) -> Expr {
        if (MaybeExpr name = named(e, bracketed)) return *name;
        return map_operands(e,
                            [&](const Expr& operand) { return self(self, operand, e.is_product() || e.is_power()); });
    };
    return to_string(disguised(disguised, value, false), format);
}

}  // namespace antideriv::script
