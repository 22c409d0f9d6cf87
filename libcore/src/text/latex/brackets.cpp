// Brackets of every shape, lists, cases and intervals.
#include "support/format.hpp"
#include "text/latex/translator.hpp"

namespace antideriv::latex {
namespace {

bool is_filler(const Node& node) { return node.is_mark("& , ; .") || node.type == Type::keyword; }

Nodes trimmed(Nodes nodes) {
    while (!nodes.empty() && is_filler(nodes[0])) nodes = nodes.subspan(1);
    while (!nodes.empty() && is_filler(nodes.back())) nodes = nodes.first(nodes.size() - 1);
    return nodes;
}

bool is_half_open(const Node& node) {
    return node.is(Type::bracket, "( [") && (node.text == "(") != (node.closer == ')');
}

}  // namespace

const Node* bracket_at(const Cursor& cursor, std::string_view openers) {
    const Nodes nodes = without_braces({&cursor.peek(), 1});
    return nodes.size() == 1 && nodes[0].is(Type::bracket, openers) && !is_half_open(nodes[0]) ? nodes.data() : nullptr;
}

Text Translator::item(Nodes nodes, std::size_t place) {
    if (nodes.size() != 1 || !nodes[0].is(Type::bracket, "[") || is_half_open(nodes[0])) return whole(nodes, place);
    Texts items;
    for (const Nodes part : split(nodes[0].children, ",")) items.push_back(item(part, nodes[0].offset));
    return listed("[", items, "]", nodes[0].offset);
}

Text Translator::bracket(Cursor& cursor) {
    const Node& node = cursor.take();
    if (is_half_open(node))
        source_.fail(node.offset, fmt::format("this '{}' is closed by '{}'", node.text, node.closer));
    if (node.text == "\\{") return curly_bracket(node, cursor);
    if (!is_one_of(node.text, "( [")) return applied(node.text == "|" ? "abs" : node.text, {inside(node)}, node.offset);
    if (node.text == "[" && (node.children.empty() || has_mark(node.children, ",")))
        return item({&node, 1}, node.offset);
    Text text = inside(node);
    if (node.text == "(" && cursor.peek().type == Type::subscript)
        return applied("pochhammer", {text, inside(cursor.take())}, node.offset);
    // Brackets that group nothing may be Gauss's.
    const bool is_idle = !is_sum(node.children) && !has_type(node.children, Type::bracket) &&
                         !has_relation(node.children) && !cursor.peek().is_script();
    if (node.text == "[" && (is_idle || is_single(node.children, Type::letter)))
        note_reading(node, cursor, text, "; the floor is written with \\lfloor");
    return as_operand(std::move(text));
}

Text Translator::curly_bracket(const Node& node, const Cursor& cursor) {
    if (has_mark(node.children, ":")) {
        // Desmos writes cases as {x < 0: -x, x}.
        Texts rows;
        for (const Nodes row : split(node.children, ",")) {
            const std::vector<Nodes> parts = split(row, ":");
            if (parts.empty() || parts.size() > 2) source_.fail(node.offset, "write a case as condition: value");
            const Text condition = parts.size() == 2 ? whole(parts[0], node.offset) : Text("true", node.offset);
            rows.push_back(listed("[", {whole(parts.back(), node.offset), condition}, "]", node.offset));
        }
        return applied("piecewise", rows, node.offset);
    }
    Text text = as_operand(inside(node));
    // People turn to curly brackets when round ones are used up.
    if (has_type(node.children, Type::bracket)) return text;
    if (is_sum(node.children)) {
        note_reading(node, cursor, text, ", and not as a fractional part");
        return text;
    }
    text = as_operand(operation(text, "-", applied("floor", {text}, node.offset), node.offset));
    note_reading(node, cursor, text, ", the fractional part");
    return text;
}

Text Translator::cases(const Node& environment) {
    if (!is_one_of(environment.text, "cases dcases"))
        source_.fail(environment.offset, fmt::format("the environment {} is not read here", environment.text));
    Texts rows;
    for (const Nodes row : split(environment.children, "row")) {
        if (trimmed(row).empty()) continue;
        const std::size_t end = end_of_value(row);
        const Text value = whole(trimmed(row.first(end)), row[0].offset);
        rows.push_back(listed("[", {value, case_condition(row.subspan(end), row.back().end)}, "]", row[0].offset));
    }
    return applied("piecewise", rows, environment.offset);
}

Text Translator::case_condition(Nodes nodes, std::size_t place) {
    const auto is_default = [](const Node& node) {
        return node.is(Type::keyword, "otherwise Otherwise else elsewhere");
    };
    if (trimmed(nodes).empty()) {
        if (std::ranges::none_of(nodes, is_default)) source_.fail(place, "this case lacks its condition");
        return {"true", place};
    }
    Text text;
    for (const Nodes part : split(trimmed(nodes), ",")) {
        if (!text.empty()) text += " and ";
        text += as_operand(whole(trimmed(part), place));
    }
    return text;
}

Text Translator::membership(Text element, Cursor& cursor) {
    const Node& mark = cursor.take();
    const Node& set = cursor.peek();
    const std::vector<Nodes> ends = set.is(Type::bracket, "( [") ? split(set.children, ",") : std::vector<Nodes>();
    if (ends.size() != 2 && !set.is(Type::letter, "N Z R"))
        unexpected(cursor, "an interval, \\mathbb{N}, \\mathbb{Z} or \\mathbb{R}");
    cursor.take();
    const bool is_positive =
        ends.empty() && cursor.peek().type == Type::superscript && spelled(cursor.peek().children) == "+";
    if (is_positive) cursor.take();
    if (set.text == "Z" && mark.text == "notin" && !is_positive)
        return applied("NotElement", {element, {"Integers", set.offset}}, mark.offset);
    Texts bounds;
    if (is_one_of(set.text, "N Z"))
        bounds.push_back(applied("Element", {element, {"Integers", set.offset}}, mark.offset));
    // Whether 0 is natural or not, this holds.
    if (is_positive || set.text == "N")
        bounds.push_back(operation(element, is_positive ? " > " : " >= ", {"0", set.offset}, set.offset));
    for (std::size_t k = 0; k < ends.size(); ++k) {
        if (has_mark(ends[k], "inf")) continue;
        const std::string_view relation =
            k == 0 ? (set.text == "[" ? " >= " : " > ") : (set.closer == ']' ? " <= " : " < ");
        bounds.push_back(operation(element, relation, whole(ends[k], set.offset), set.offset));
    }
    Text all = bounds.size() == 1 ? as_operand(bounds[0]) : applied("And", bounds, mark.offset);
    if (mark.text == "in") return all;
    return applied("Not", {all}, mark.offset);
}

}  // namespace antideriv::latex
