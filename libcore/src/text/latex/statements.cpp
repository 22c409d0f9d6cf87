// The rows and clauses of a pasted display, without punctuation and labels.
#include <utility>

#include "text/latex/node.hpp"
#include "text/latex/notation.hpp"

namespace antideriv::latex {
namespace {

/// Rows of equations, as opposed to rows of a value and a condition.
bool is_system(const Node& cases) {
    const std::vector<Nodes> rows = split(cases.children, "row");
    if (rows.empty()) return false;
    std::size_t end = end_of_value(rows[0]);
    if (end < rows[0].size() && rows[0][end].is_mark("&")) ++end;
    return has_relation(rows[0].first(std::min(end + 1, rows[0].size())));
}

bool only_arranges(const Node& node) {
    if (node.type == Type::group) return is_single(node.children, Type::environment) && only_arranges(node.children[0]);
    return node.is(Type::environment,
                   "equation displaymath math align aligned alignat alignedat flalign gather gathered split multline "
                   "eqnarray subequations") ||
           (node.is(Type::environment, "cases dcases array") && is_system(node));
}

/// Takes the nodes out of the environments that only arrange them. Rows and columns become gaps.
void flatten(std::vector<Node> nodes, Statement& out, Gap& gap) {
    const auto is_content = [](const Node& node) { return !node.is_mark(". , ;"); };
    const bool is_alone = std::ranges::count_if(nodes, is_content) == 1;
    for (Node& node : nodes) {
        // Markdown eats the backslashes of \[ and \].
        const bool was_delimiter =
            node.is(Type::bracket, "( [") && !node.is_formal && has_type(node.children, Type::integral);
        if (only_arranges(node) || (is_alone && (node.type == Type::group || was_delimiter))) {
            gap = Gap::row;
            flatten(std::move(node.children), out, gap);
            gap = Gap::row;
        } else if (node.is_mark("row &")) {
            gap = std::max(gap, node.text == "&" ? Gap::wide : Gap::row);
        } else {
            node.gap = std::max(node.gap, gap);
            gap = Gap::none;
            out.push_back(std::move(node));
        }
    }
}

bool is_punctuation(const Node& node) { return node.is_mark(", ;") || node.type == Type::keyword; }

/// The nodes up to the next place where a statement might end.
Nodes clause_at(Nodes nodes) {
    std::size_t end = 1;
    while (end < nodes.size() && nodes[end].gap < Gap::wide && !is_punctuation(nodes[end])) ++end;
    return nodes.first(end);
}

bool is_bracketed_claim(const Node& node) { return node.is(Type::bracket, "( [") && has_relation(node.children); }

/// What follows the name at the start, and its scripts. Empty if there is no name.
Nodes after_name(Nodes nodes) {
    if (nodes[0].type != Type::letter) return {};
    return {std::find_if_not(nodes.begin() + 1, nodes.end(), [](const Node& node) { return node.is_script(); }),
            nodes.end()};
}

/// y'(0) = ...
bool starts_given_value(Nodes nodes) {
    const Nodes rest = after_name(nodes);
    return rest.size() > 1 && rest[0].is(Type::bracket, "(") && !is_sum(rest[0].children) && rest[1].is_mark("=");
}

/// a > ... or 0 < ...
bool starts_bound(Nodes nodes) {
    const Nodes rest = nodes[0].type == Type::number ? nodes.subspan(1) : after_name(nodes);
    return !rest.empty() && rest[0].is_mark(conditional_marks);
}

bool holds_d(Nodes nodes) {
    return holds(nodes, [](const Node& node) { return node.is_d(); });
}

/// The number of nodes in the (b) or 3. with which an exercise starts.
std::size_t length_of_label(Nodes nodes) {
    if (nodes.size() < 3 || !(has_type(nodes, Type::integral) || has_mark(nodes, "="))) return 0;
    const Node& first = nodes[0];
    const bool is_bracket = first.is(Type::bracket, "(") && !first.is_formal &&
                            (is_single(first.children, Type::number) ||
                             is_one_of(spelled(first.children), "a b c d e f g h i ii iii iv v vi A B C D"));
    if (!is_bracket && !(first.type == Type::number && nodes[1].is_mark("."))) return 0;
    const std::size_t length = is_bracket ? 1 : 2;
    const Node& next = nodes[length];
    const bool is_apart = next.gap >= (next.type == Type::integral ? Gap::blank : Gap::thin);
    return is_apart && next.type != Type::mark && !(next.is_d() && next.gap < Gap::wide) ? length : 0;
}

/// Collects statements, node by node.
class Splitter {
public:
    explicit Splitter(Source& source) : source_(source) {}

    std::vector<Statement> split_up(Statement nodes) {
        const std::size_t start = length_of_label(nodes);
        if (start > 0) note_label(Nodes(nodes).first(start));
        add(std::span(nodes).subspan(start));
        return std::move(statements_);
    }

private:
    /// What the current statement has so far.
    struct Seen {
        bool integral = false;
        /// Since the last integral sign.
        bool d = false;
        bool relation = false;
        bool equals = false;
        bool connective = false;
    };

    void add(std::span<Node> nodes) {
        for (std::size_t at = 0; at < nodes.size(); ++at) {
            const Nodes rest = nodes.subspan(at);
            const Node& node = rest[0];
            // Markdown also turns \, into a comma.
            if (node.is_mark(", ; !") && seen_.integral && !seen_.relation && rest.size() > 2 && rest[1].is_d() &&
                !starts_bound(rest.subspan(1)) && (node.text != "!" || node.gap != Gap::none)) {
                nodes[at + 1].gap = Gap::thin;
            } else if (is_punctuation(node) || (node.is_mark("and") && node.font == Font::text && seen_.equals)) {
                refuse_decimal_comma(rest);
                finish();
            } else if (!is_decoration(rest)) {
                if (starts_statement(rest)) {
                    if (node.gap < Gap::wide && node.type == Type::letter && starts_given_value(rest))
                        source_.note("a condition is read as starting at " +
                                     source_.excerpt(node.offset, rest.back().end));
                    finish();
                }
                push(std::move(nodes[at]));
            }
        }
        finish();
    }

    void push(Node node) {
        seen_.integral = seen_.integral || node.type == Type::integral;
        seen_.d = node.type != Type::integral && (seen_.d || holds_d({&node, 1}));
        seen_.relation = seen_.relation || node.is_relation();
        seen_.equals = seen_.equals || node.is_mark("=");
        seen_.connective = seen_.connective || node.is_mark("and or");
        current_.push_back(std::move(node));
    }

    void finish() {
        Statement statement = std::exchange(current_, {});
        seen_ = {};
        if (statement.size() == 1 && !statements_.empty() && is_bracketed_claim(statement[0])) {
            add(statement[0].children);
        } else if (!statement.empty()) {
            statements_.push_back(std::move(statement));
        }
    }

    void refuse_decimal_comma(Nodes rest) const {
        if (rest[0].is_mark(",") && (statements_.empty() || seen_.integral) && !seen_.relation &&
            ends_in(current_, Type::number) && rest.size() > 1 && rest[1].type == Type::number &&
            rest[1].gap == Gap::none)
            source_.fail(rest[0].offset, "write a decimal with a point, and without commas");
    }

    void note_label(Nodes label) {
        source_.note(source_.excerpt(label[0].offset, label.back().end) + " is read as a label, and is ignored");
    }

    /// A full stop, a question mark, or the number of an equation.
    bool is_decoration(Nodes rest) {
        const Node& node = rest[0];
        const bool is_last =
            rest.size() == 1 || rest[1].gap >= Gap::wide || is_punctuation(rest[1]) || rest[1].is_mark(".");
        if (!is_last || !node.is(Type::bracket, "(")) return is_last && node.is_mark(". ?");
        if (node.gap < Gap::thin || !is_single(node.children, Type::number)) return false;
        if (node.gap >= Gap::wide) return true;
        if (!is_complete() || ends_in(current_, Type::word) || is_always_applied(current_.back().text)) return false;
        note_label(rest.first(1));
        return true;
    }

    /// Whether an equation or an integral might end here.
    bool is_complete() const {
        return (seen_.equals || (seen_.integral && seen_.d)) && !seen_.connective &&
               (current_.back().type != Type::mark || current_.back().is_mark("' dot inf !"));
    }

    bool starts_statement(Nodes rest) const {
        const Node& first = rest[0];
        if (first.gap == Gap::none || current_.empty() || first.is_relation() || current_.back().is_relation() ||
            current_.back().is_mark("+ - * /"))
            return false;
        if (first.gap < Gap::wide) {
            return is_complete() && (is_bracketed_claim(first) || starts_given_value(rest) ||
                                     (first.gap == Gap::thin && starts_bound(rest)));
        }
        const Nodes clause = clause_at(rest);
        const bool is_integrand = first.is_d() ? !starts_bound(rest) : !seen_.d && holds_d(clause);
        if (seen_.integral && !seen_.relation && is_integrand) return false;
        const bool is_claim = has_relation(clause) || is_bracketed_claim(first);
        return (is_claim && (seen_.relation || seen_.integral)) || (first.gap == Gap::row && first.type != Type::mark);
    }

    Source& source_;
    std::vector<Statement> statements_;
    Statement current_;
    Seen seen_;
};

}  // namespace

std::size_t end_of_value(Nodes row) {
    std::size_t end = !row.empty() && row[0].is_mark("&") ? 2 : 1;
    while (end < row.size() && !row[end].is_mark("&") && !is_punctuation(row[end]) && row[end].gap < Gap::wide) ++end;
    return std::min(end, row.size());
}

std::vector<Statement> statements_of(std::vector<Node> tree, Source& source) {
    Statement flat;
    Gap gap = Gap::none;
    flatten(std::move(tree), flat, gap);
    return Splitter(source).split_up(std::move(flat));
}

}  // namespace antideriv::latex
