#include "text/latex/node.hpp"

namespace antideriv::latex {
namespace {

std::vector<Node> moved(std::span<Node> nodes) {
    return {std::make_move_iterator(nodes.begin()), std::make_move_iterator(nodes.end())};
}

/// The fraction or binomial of what stands before and after the node at `middle`.
Node stacked(Type type, std::span<Node> nodes, std::size_t middle, const Source& source) {
    const Node place{.offset = nodes[0].offset, .gap = nodes[0].gap};
    std::vector<Node> parts;
    parts.push_back(parent(Type::group, place, moved(nodes.first(middle)), source));
    parts.push_back(parent(Type::group, Node{.offset = nodes[middle].end}, moved(nodes.subspan(middle + 1)), source));
    return parent(type, place, std::move(parts), source);
}

/// The places of the slash and of the end in dy/dx, d^2y/dx^2 or d/dx. The end is 0 if the nodes start otherwise.
std::pair<std::size_t, std::size_t> slashed_derivative(Nodes nodes) {
    std::size_t at = 1;
    const auto take = [&](Type type) { return at < nodes.size() && nodes[at].type == type && ++at > 0; };
    if (!nodes[0].is_d()) return {};
    const bool has_order = take(Type::superscript);
    if (take(Type::letter)) take(Type::subscript);
    const std::size_t slash = at;
    if (at + 2 >= nodes.size() || !nodes[at].is_mark("/") || !nodes[at + 1].is_d()) return {};
    at += 2;
    if (!take(Type::letter)) return {};
    take(Type::subscript);
    if (has_order) take(Type::superscript);
    return {slash, at};
}

/// Whether the nodes start with _pF_q, and the first subscript belongs to nothing before it.
bool starts_hypergeometric(Nodes nodes, Nodes before) {
    if (nodes.size() < 3 || nodes[0].type != Type::subscript || !nodes[1].is(Type::letter, "F") ||
        nodes[2].type != Type::subscript)
        return false;
    return nodes[0].gap >= Gap::thin ||
           !(ends_in(before, Type::letter) || ends_in(before, Type::word) || ends_in(before, Type::integral));
}

/// A bar closes after an operand, and opens elsewhere. One without a partner stays a mark.
void add_bar(Node bar, bool has_subscript, std::vector<Node>& nodes, std::vector<std::size_t>& open,
             const Source& source) {
    const bool follows_operand = !nodes.empty() && !ends_in(nodes, Type::word) &&
                                 (nodes.back().type != Type::mark || nodes.back().is_mark("! ' dot inf"));
    if (open.empty() || !follows_operand) {
        if (!has_subscript) open.push_back(nodes.size());
        nodes.push_back(std::move(bar));
        return;
    }
    const std::size_t start = open.back();
    open.pop_back();
    nodes[start] = parent(Type::bracket, nodes[start], moved(std::span(nodes).subspan(start + 1)), source);
    nodes[start].end = bar.end;
    nodes.resize(start + 1);
}

}  // namespace

std::vector<Node> joined(std::vector<Node> nodes, const Source& source) {
    std::vector<Node> out;
    std::vector<std::size_t> open_bars;
    // Then |2|x| - 1| is also |2| x |-1|.
    bool bars_precede_factor = false;
    for (std::size_t at = 0; at < nodes.size();) {
        const std::span<Node> rest = std::span(nodes).subspan(at);
        if (const auto [slash, end] = slashed_derivative(rest); end > 0) {
            out.push_back(stacked(Type::fraction, rest.first(end), slash, source));
            at += end;
        } else if (starts_hypergeometric(rest, out)) {
            out.push_back(parent(Type::hypergeometric, rest[0], {rest[0], rest[2]}, source));
            at += 3;
        } else if (rest[0].is_mark("|")) {
            const bool follows_bars =
                !out.empty() && out.back().type != Type::mark && open_bars.empty() && bars_precede_factor;
            if (follows_bars && rest.size() > 1 && rest[1].is_mark("+ -"))
                source.fail(rest[0].offset, "these bars pair in two ways; write \\left| and \\right|");
            add_bar(std::move(nodes[at++]), rest.size() > 1 && rest[1].type == Type::subscript, out, open_bars, source);
            bars_precede_factor = out.back().type == Type::bracket && rest.size() > 1 && rest[1].type != Type::mark;
        } else {
            out.push_back(std::move(nodes[at++]));
        }
    }
    const auto line = std::ranges::find_if(out, [](const Node& node) { return node.is(Type::macro, "over choose"); });
    if (line == out.end()) return out;
    std::vector<Node> whole;
    whole.push_back(stacked(line->text == "over" ? Type::fraction : Type::binomial, out, line - out.begin(), source));
    return whole;
}

}  // namespace antideriv::latex
