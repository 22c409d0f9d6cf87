// What a pasted display asks: its rows and clauses, without punctuation, numbers of equations and stated values.
#include "support/format.hpp"
#include "text/latex/node.hpp"

namespace antideriv::latex {
namespace {

using Statement = std::vector<Node>;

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

/// Collects statements, node by node.
class Splitter {
public:
    explicit Splitter(const Source& source) : source_(source) {}

    std::vector<Statement> split_up(Statement nodes) {
        for (std::size_t at = 0; at < nodes.size(); ++at) {
            const Nodes rest = Nodes(nodes).subspan(at);
            const Node& node = rest[0];
            // Markdown also turns \, into a comma.
            if (node.is_mark(", ; !") && has_integral_ && !has_relation_ && rest.size() > 2 && rest[1].is_d() &&
                (node.text != "!" || node.gap != Gap::none)) {
                nodes[at + 1].gap = Gap::thin;
            } else if (is_punctuation(node) ||
                       (node.is_mark("and") && node.font == Font::text && has_mark(current_, "="))) {
                refuse_decimal_comma(rest);
                finish();
            } else if (!is_decoration(rest)) {
                if (node.gap >= Gap::wide && starts_statement(clause_at(rest))) finish();
                has_integral_ = has_integral_ || node.type == Type::integral;
                has_relation_ = has_relation_ || node.is_relation();
                current_.push_back(std::move(nodes[at]));
            }
        }
        finish();
        return std::move(statements_);
    }

private:
    void finish() {
        if (!current_.empty()) statements_.push_back(std::move(current_));
        current_.clear();
        has_integral_ = has_relation_ = false;
    }

    void refuse_decimal_comma(Nodes rest) const {
        if (rest[0].is_mark(",") && !has_relation_ && ends_in(current_, Type::number) && rest.size() > 1 &&
            rest[1].type == Type::number && rest[1].gap == Gap::none)
            source_.fail(rest[0].offset, "write a decimal with a point, and without commas");
    }

    /// A full stop, a question mark, or the number of an equation.
    static bool is_decoration(Nodes rest) {
        const Node& node = rest[0];
        const bool is_last =
            rest.size() == 1 || rest[1].gap >= Gap::wide || is_punctuation(rest[1]) || rest[1].is_mark(".");
        const bool is_number =
            node.is(Type::bracket, "(") && node.gap >= Gap::wide && is_single(node.children, Type::number);
        return is_last && (is_number || node.is_mark(". ?"));
    }

    bool starts_statement(Nodes clause) const {
        const Node& first = clause[0];
        if (current_.empty() || first.is_relation() || current_.back().is_relation() ||
            current_.back().is_mark("+ - * /"))
            return false;
        if (has_integral_ && !has_relation_ && first.is_d()) return false;
        const bool is_claim = has_relation(clause) || (first.is(Type::bracket, "(") && has_relation(first.children));
        return (is_claim && (has_relation_ || has_integral_)) || (first.gap == Gap::row && first.type != Type::mark);
    }

    const Source& source_;
    std::vector<Statement> statements_;
    Statement current_;
    bool has_integral_ = false;
    bool has_relation_ = false;
};

bool has_derivative(Nodes nodes) {
    return holds(nodes, [](const Node& node) { return node.is_prime() || is_derivative(node); });
}

/// The first side with an integral, unless the text is a differential equation.
Nodes asked_integral(const std::vector<Statement>& statements) {
    Nodes found;
    for (const Statement& statement : statements) {
        for (const Nodes side : split(statement, "= approx")) {
            if (found.empty() && has_type(side, Type::integral) && !has_relation(side)) {
                found = side;
            } else if (found.empty() && has_derivative(side)) {
                return {};
            }
        }
    }
    const std::size_t size = found.size();
    const bool has_constant = size > 2 && found[size - 2].is_mark("+") && found[size - 1].is(Type::letter, "C");
    return has_constant ? found.first(size - 2) : found;
}

}  // namespace

std::size_t end_of_value(Nodes row) {
    std::size_t end = !row.empty() && row[0].is_mark("&") ? 2 : 1;
    while (end < row.size() && !row[end].is_mark("&") && !is_punctuation(row[end]) && row[end].gap < Gap::wide) ++end;
    return std::min(end, row.size());
}

std::vector<std::vector<Node>> statements_of(std::vector<Node> tree, Source& source) {
    Statement flat;
    Gap gap = Gap::none;
    flatten(std::move(tree), flat, gap);
    std::vector<Statement> statements = Splitter(source).split_up(std::move(flat));
    if (const Nodes integral = asked_integral(statements); !integral.empty()) {
        // A name for the integral, as in I = ..., needs no word.
        const auto ignore = [&](std::size_t from, std::size_t to) {
            source.note(fmt::format("only the integral is read, and not '{}'", source.excerpt(from, to)));
        };
        bool is_past = false;
        for (const Statement& statement : statements) {
            const auto after =
                std::ranges::find_if(statement, [&](const Node& node) { return &node == &integral.back(); });
            if (after == statement.end() && !is_past) ignore(statement[0].offset, statement.back().end);
            const auto rest = after == statement.end() ? statement.begin() : after + 1;
            is_past = is_past || after != statement.end();
            if (!is_past || rest == statement.end()) continue;
            ignore(rest->offset, statements.back().back().end);
            break;
        }
        return {Statement(integral.begin(), integral.end())};
    }
    return statements;
}

}  // namespace antideriv::latex
