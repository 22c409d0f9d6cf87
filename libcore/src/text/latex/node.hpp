#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "antideriv/error.hpp"
#include "support/characters.hpp"

// The text becomes tokens, the tokens a tree, the tree a list of statements, and each statement plain text.
namespace antideriv::latex {

inline constexpr std::size_t max_bytes = std::size_t{1} << 20;
/// TeX itself stops at 255 groups.
inline constexpr int max_depth = 250;

enum class Type : std::uint8_t {
    number,
    letter,   ///< Latin or Greek, or a name in \mathit.
    word,     ///< sin, or any upright run of letters.
    keyword,  ///< if, where, otherwise: prose between formulas.
    mark,     ///< In its plain spelling, where it has one.
    macro,    ///< Any other, without its backslash.
    integral,
    // Only among tokens.
    open,
    close,
    begin,
    end,
    // Only in the tree.
    group,
    bracket,  ///< The text is the opener: (, [, \{, |, floor or ceiling.
    environment,
    superscript,
    subscript,
    fraction,  ///< Of two groups, as is a binomial.
    binomial,
    root,            ///< Of the radicand, and perhaps the index.
    hypergeometric,  ///< pFq, of its two subscripts.
};

enum class Font : std::uint8_t { italic, verbatim, sans, bold, blackboard, upright, text, function };

/// The space before a node: none, blanks in the source, a macro such as \, or \quad, or a new row.
enum class Gap : std::uint8_t { none, blank, thin, wide, row };

/// Whether `word` is in the list, whose items are separated by spaces.
bool is_one_of(std::string_view word, std::string_view list);

struct Node {
    Type type = Type::mark;
    std::string text;
    /// Its bytes in the source.
    std::size_t offset = 0;
    std::size_t end = 0;
    Font font = Font::italic;
    Gap gap = Gap::none;
    /// Whether a bracket was written with \left, or a script with braces.
    bool is_formal = false;
    char closer = 0;
    int height = 0;
    std::vector<Node> children;

    bool is(Type wanted, std::string_view list) const { return type == wanted && is_one_of(text, list); }
    bool is_mark(std::string_view list) const { return is(Type::mark, list); }
    bool is_relation() const { return is_mark("= != < <= > >= approx in notin"); }
    bool is_prime() const { return is_mark("' dot"); }
    bool is_script() const { return type == Type::superscript || type == Type::subscript || is_prime(); }
    bool is_upright() const { return font >= Font::upright; }
    /// The d of a differential, if it is one.
    bool is_d() const { return type == Type::letter && text == "d" && font != Font::verbatim; }
};

using Nodes = std::span<const Node>;
using Statement = std::vector<Node>;

/// The relations that state no value.
inline constexpr std::string_view conditional_marks = "!= < <= > >= in notin";

inline bool is_name_part(char c) { return is_alphabetic(c) || is_digit(c) || c == '_' || c == '%'; }
inline bool is_whole_number(std::string_view text) { return !text.empty() && std::ranges::all_of(text, is_digit); }

inline bool has_type(Nodes nodes, Type type) {
    return std::ranges::any_of(nodes, [&](const Node& node) { return node.type == type; });
}
inline bool has_mark(Nodes nodes, std::string_view list) {
    return std::ranges::any_of(nodes, [&](const Node& node) { return node.is_mark(list); });
}
inline bool has_relation(Nodes nodes) { return std::ranges::any_of(nodes, &Node::is_relation); }
inline bool is_sum(Nodes nodes) { return !nodes.empty() && has_mark(nodes.subspan(1), "+ -"); }
inline bool is_single(Nodes nodes, Type type) { return nodes.size() == 1 && nodes[0].type == type; }

/// Whether any of the nodes, or any within them, passes the test.
template <class Test>
bool holds(Nodes nodes, const Test& test) {
    return std::ranges::any_of(nodes, [&](const Node& node) { return test(node) || holds(node.children, test); });
}

/// The inside of any braces around the whole.
Nodes without_braces(Nodes nodes);
/// The parts between the marks of the list. There are none in nothing.
std::vector<Nodes> split(Nodes nodes, std::string_view marks);
/// The texts of the leaves, and round brackets, run together.
std::string spelled(Nodes nodes);

/// The user's text, and what is said about it.
class Source {
public:
    explicit Source(std::string_view text) : text_(text) {}

    std::string_view text() const { return text_; }
    /// Shortened, and fit for a message.
    std::string excerpt(std::size_t from, std::size_t to) const;
    std::string excerpt(const Node& node) const { return excerpt(node.offset, node.end); }
    [[noreturn]] void fail(std::size_t offset, const std::string& problem) const;
    void require_depth(int depth, std::size_t offset) const;
    void note(std::string text);
    std::vector<std::string> notes;

private:
    std::string_view text_;
};

/// Counts a level of recursion while it lives.
class Level {
public:
    Level(int& depth, const Source& source, std::size_t offset) : depth_(depth) {
        source.require_depth(depth_ + 1, offset);
        ++depth_;
    }
    ~Level() { --depth_; }
    Level(const Level&) = delete;
    Level& operator=(const Level&) = delete;

private:
    int& depth_;
};

std::vector<Node> tokens_of(Source& source);
std::vector<Node> tree_of(std::vector<Node> tokens, Source& source);
/// Joins the neighbours that belong together: \over, dy/dx, {}_2F_1, and pairs of bars.
std::vector<Node> joined(std::vector<Node> nodes, const Source& source);
/// A node with these children, which spans them and `place`.
Node parent(Type type, const Node& place, std::vector<Node> children, const Source& source);
/// Whether the nodes end in one of this type, and perhaps its scripts.
bool ends_in(Nodes nodes, Type type);

std::vector<Statement> statements_of(std::vector<Node> tree, Source& source);

struct Request {
    /// The equations and their given values; or, if the text asks for an integral, that alone.
    std::vector<Statement> statements;
    /// What stands beside them, such as a > 0.
    std::vector<Statement> conditions;
};
Request request_of(std::vector<Statement> statements, Source& source);

/// Where the value ends in a row of cases.
std::size_t end_of_value(Nodes row);
/// Whether a fraction is dy/dx or d/dx.
bool is_derivative(const Node& node);

}  // namespace antideriv::latex
