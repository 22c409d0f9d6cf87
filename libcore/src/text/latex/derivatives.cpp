#include "support/format.hpp"
#include "text/latex/translator.hpp"

namespace antideriv::latex {
namespace {

/// Whether the text is a name alone.
bool is_plain_name(std::string_view plain) {
    if (plain.starts_with('\'')) plain.remove_prefix(1);
    return !plain.empty() && is_alphabetic(plain[0]) && std::ranges::all_of(plain, is_name_part);
}

}  // namespace

/// No quotient keeps a factor d both above and below.
bool is_derivative(const Node& node) {
    if (node.type != Type::fraction) return false;
    const Nodes above = without_braces(node.children[0].children);
    Cursor below{without_braces(node.children[1].children)};
    if (above.empty() || !above[0].is_d() || is_sum(above) || below.done()) return false;
    if (above.size() > 1 && above[1].type == Type::subscript) return false;
    while (!below.done()) {
        if (!below.take().is_d() || below.take(Type::letter) == nullptr) return false;
        below.take(Type::subscript);
        below.take(Type::superscript);
    }
    return true;
}

int Translator::whole_order(Nodes nodes, std::size_t place) const {
    const std::string digits = spelled(nodes);
    if (!is_whole_number(digits) || digits.size() > 3)
        source_.fail(place, "the order of a derivative must be a whole number below 1000");
    return std::stoi(digits);
}

Text Translator::derivative(Cursor& cursor) {
    const Node& fraction = cursor.take();
    const auto take_order = [&](Cursor& from) {
        const Node* order = from.take(Type::superscript);
        return order == nullptr ? 1 : whole_order(order->children, order->offset);
    };
    Cursor above{without_braces(fraction.children[0].children), fraction.offset, 1};
    const int total = take_order(above);
    std::vector<std::pair<std::string, int>> steps;
    long counted = 0;
    for (Cursor below{without_braces(fraction.children[1].children)}; !below.done(); counted += steps.back().second) {
        below.take();
        const Node& letter = below.take();
        std::string variable = name_of(letter, below.take(Type::subscript));
        steps.emplace_back(std::move(variable), take_order(below));
        source_.require_depth(static_cast<int>(steps.size()), letter.offset);
    }
    if (counted != total) source_.fail(fraction.offset, "the orders above and below the line differ");

    // The subject is an unknown, whatever else its letter could be.
    const Cursor& subject = above.done() ? cursor : above;
    if (subject.peek().is(Type::letter, "i theta psi delta") && !subject.peek(1).is_script() && is_equation_)
        found_.differentiated.insert(subject.peek().text);
    if (above.done() && !at_factor(cursor))
        source_.fail(fraction.offset, source_.excerpt(fraction) + " acts on nothing; write the function after it");
    Text text;
    if (!above.done()) {
        text = whole(above.nodes.subspan(above.at), fraction.offset);
    } else if (cursor.peek().type == Type::letter && cursor.peek(1).type == Type::group) {
        // SymPy prints a product of derivatives without brackets.
        text = factor(cursor);
    } else if (bracket_at(cursor, "( [ \\{") == nullptr) {
        text = term(cursor);
        if (is_equation_ && !text.is_atom)
            source_.note(fmt::format("{} acts on all of {}", source_.excerpt(fraction), text.shown()));
    } else {
        text = factor(cursor);
        if (at_factor(cursor) && !differentials_.contains(&cursor.peek()))
            source_.note(fmt::format("{} acts on the bracket alone", source_.excerpt(fraction)));
    }
    if (is_plain_name(text.plain) && steps.size() == 1) {
        const std::string name = text.plain.substr(text.plain[0] == '\'' ? 1 : 0);
        const auto& [variable, order] = steps[0];
        found_.differentiated.insert(name);
        // dy/dx at a point, or at x.
        std::optional<Text> point = evaluation_point(cursor);
        if (const Node* bracket = bracket_at(cursor); !point && bracket != nullptr && !above.done()) {
            const bool is_given =
                &fraction == statement_start_ && cursor.peek(1).is_mark("=") && !is_sum(bracket->children);
            if (is_given || spelled(bracket->children) == variable)
                point = whole(bracket->children, cursor.take().offset);
        }
        if (point) return applied(quoted(name + std::string(order, '\'')), {*point}, fraction.offset);
    }
    for (const auto& [variable, order] : steps) text = derivative_of(std::move(text), variable, order, fraction.offset);
    return text;
}

Text Translator::derivative_of(Text subject, const std::string& variable, int order, std::size_t offset) {
    found_.variables.insert(variable);
    const Text by(quoted(variable), offset);
    // Outside an equation nothing says that y depends on x, and diff(y, x) would be 0.
    if (!is_equation_ && is_plain_name(subject.plain) && subject.plain != by.plain)
        subject = applied(subject.plain, {by}, offset);
    return applied("diff", {subject, by, {std::to_string(order), offset}}, offset);
}

std::optional<Text> Translator::evaluation_point(Cursor& cursor) {
    const Node& script = cursor.peek(1);
    if (!cursor.peek().is_mark("|") || script.type != Type::subscript || cursor.peek(2).type == Type::superscript)
        return std::nullopt;
    const std::vector<Nodes> sides = split(without_braces(script.children), "=");
    if (sides.empty() || sides.size() > 2) return std::nullopt;
    cursor.at += 2;
    return whole(sides.back(), script.offset);
}

std::string Translator::customary_variable() const {
    const bool has_x = known_.bare.contains("x") && !known_.differentiated.contains("x");
    return !has_x && (known_.bare.contains("t") || known_.differentiated.contains("x")) ? "t" : "x";
}

}  // namespace antideriv::latex
