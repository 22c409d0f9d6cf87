#include "text/latex/node.hpp"

#include "context/budget.hpp"
#include "support/format.hpp"
#include "text/places/place.hpp"

namespace antideriv::latex {

bool is_one_of(std::string_view word, std::string_view list) {
    if (word.empty()) return false;
    for (std::size_t at = list.find(word); at != std::string_view::npos; at = list.find(word, at + 1)) {
        const std::size_t end = at + word.size();
        if ((at == 0 || list[at - 1] == ' ') && (end == list.size() || list[end] == ' ')) return true;
    }
    return false;
}

Nodes without_braces(Nodes nodes) {
    while (is_single(nodes, Type::group)) nodes = nodes[0].children;
    return nodes;
}

std::vector<Nodes> split(Nodes nodes, std::string_view marks) {
    std::vector<Nodes> parts;
    std::size_t start = 0;
    for (std::size_t at = 0; at <= nodes.size() && !nodes.empty(); ++at) {
        if (at < nodes.size() && !nodes[at].is_mark(marks)) continue;
        parts.push_back(nodes.subspan(start, at - start));
        start = at + 1;
    }
    return parts;
}

std::string spelled(Nodes nodes) {
    std::string text;
    for (const Node& node : nodes) {
        if (node.type == Type::group) {
            text += spelled(node.children);
        } else {
            text += node.type < Type::group ? node.text : "(" + spelled(node.children) + ")";
        }
    }
    return text;
}

bool ends_in(Nodes nodes, Type type) {
    constexpr std::size_t most_scripts = 4;
    std::size_t end = nodes.size();
    while (end > 0 && nodes.size() - end < most_scripts && nodes[end - 1].is_script()) --end;
    return end > 0 && nodes[end - 1].type == type;
}

Node parent(Type type, const Node& place, std::vector<Node> children, const Source& source) {
    Node node{type, place.text, place.offset, place.end, Font::italic, place.gap, place.is_formal};
    for (const Node& child : children) {
        node.height = std::max(node.height, child.height + 1);
        node.end = std::max(node.end, child.end);
    }
    source.require_depth(node.height, node.offset);
    node.children = std::move(children);
    return node;
}

std::string Source::excerpt(std::size_t from, std::size_t to) const {
    constexpr std::size_t longest = 60;
    const std::size_t length = std::max(from, to) - from;
    return printable_text(text_.substr(from, std::min(length, longest))) + (length > longest ? "..." : "");
}

void Source::fail(std::size_t offset, const std::string& problem) const { fail_in_text(text_, offset, problem); }

void Source::require_depth(int depth, std::size_t offset) const {
    checkpoint();
    if (depth <= max_depth) return;
    fail_in_text(text_, offset, fmt::format("nesting is deeper than the limit of {}", max_depth), Error::Cause::limit);
}

void Source::note(std::string text) {
    constexpr std::size_t most_notes = 5;
    if (notes.size() < most_notes && std::ranges::find(notes, text) == notes.end()) notes.push_back(std::move(text));
}

}  // namespace antideriv::latex
