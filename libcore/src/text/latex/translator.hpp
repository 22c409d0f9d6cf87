#pragma once

#include <map>
#include <optional>
#include <set>
#include <utility>

#include "text/latex/text.hpp"
#include "text/latex/vocabulary.hpp"

namespace antideriv::latex {

/// A place in a run of nodes. Copy it to look ahead.
struct Cursor {
    Nodes nodes;
    /// Where to point if there are no nodes.
    std::size_t place = 0;
    std::size_t at = 0;

    bool done() const { return at >= nodes.size(); }
    /// Past the end, a mark without text.
    const Node& peek(std::size_t ahead = 0) const {
        static const Node nothing;
        return at + ahead < nodes.size() ? nodes[at + ahead] : nothing;
    }
    const Node& take() { return nodes[at++]; }
    const Node* take(Type type) { return !done() && peek().type == type ? &take() : nullptr; }
    const Node& last() const { return nodes[at - 1]; }
};

/// What is attached to a letter or a function's name.
struct Scripts {
    const Node* below = nullptr;
    const Node* above = nullptr;
    int primes = 0;
    /// Whether the primes were dots.
    bool in_time = false;

    static Scripts take(Cursor& cursor);
    /// The inside of a superscript such as (4), which may be the order of a derivative.
    const Node* order() const;
};

/// A letter before a bracket, with what tells a call from a product.
struct Application {
    const Node& head;
    Scripts scripts;
    /// With its subscript. Empty if that is no part of a name.
    std::string name;
    const Node& bracket;
    /// What follows the bracket.
    const Node& next;
    Gap gap;
    /// f{\left(x\right)}, as SymPy and our printer mark an arbitrary function.
    bool is_marked;
    bool starts_statement;

    Nodes inside() const { return bracket.children; }
    bool has_items() const { return has_mark(inside(), ", ; | mid"); }
    /// Whether the bracket holds one name or number, and so would be idle in a product.
    bool is_simple() const;
    bool is_constant() const;
    /// Whether it is the left side of a condition, such as y(0) = 1.
    bool is_given_value() const;
    /// Whether it is set off from its bracket as a factor is.
    bool is_apart() const { return gap >= Gap::thin || (gap == Gap::blank && bracket.is_formal); }
};

/// How the whole text uses its names. A first translation finds this out for the second.
struct Usage {
    /// Those that occur without a bracket after them.
    std::set<std::string> bare;
    std::set<std::string> differentiated;
    /// Of integration and differentiation.
    std::set<std::string> variables;
    /// Of definite integrals.
    std::set<std::string> bound;
};

/// A d and the name after it.
struct Differential {
    const Node* d;
    std::size_t length;
    std::string variable;
    /// The index of the node that is or holds the d, in the run that was searched.
    std::size_t position;
    /// An upright d is surer than dx, and that than d x.
    int certainty;
};

/// Recursive descent over the tree of one statement at a time.
class Translator {
public:
    Translator(Source& source, Usage known) : source_(source), known_(std::move(known)) {}

    Text statement(Nodes nodes);
    const Usage& usage() const { return found_; }

private:
    // operators.cpp: the grammar, loosest first.
    void refuse_named_point(Nodes nodes) const;
    /// As the plain syntax writes it: x^2 dx, or x*y dy dx.
    Text with_differentials(Nodes nodes);
    /// All of the nodes, as a formula or a condition.
    Text whole(Nodes nodes, std::size_t place);
    Text inside(const Node& node) { return whole(node.children, node.offset); }
    Texts each(const std::vector<Nodes>& parts, std::size_t place);
    Text relation(Cursor& cursor);
    Text sum(Cursor& cursor);
    Text term(Cursor& cursor);
    Text divisor(Cursor& cursor);
    Text factor(Cursor& cursor);
    Text raised(Text base, const Node& superscript);
    Text primary(Cursor& cursor);
    bool at_factor(const Cursor& cursor) const;
    /// Whether the next factor can continue what stands after a slash or after \sin.
    bool at_light_factor(const Cursor& cursor) const;
    [[noreturn]] void unexpected(const Cursor& cursor, std::string_view wanted) const;
    /// Says how the source from `first` up to the cursor was read.
    void note_reading(const Node& first, const Cursor& cursor, const Text& reading, std::string_view advice = {});

    // brackets.cpp
    Text bracket(Cursor& cursor);
    /// Like whole(), but a square bracket alone is a list.
    Text item(Nodes nodes, std::size_t place);
    Text curly_bracket(const Node& node, const Cursor& cursor);
    Text cases(const Node& environment);
    Text case_condition(Nodes nodes, std::size_t place);
    Text membership(Text element, Cursor& cursor);

    // names.cpp: what starts with a letter.
    Text named(Cursor& cursor);
    std::string name_of(const Node& letter, const Node* subscript) const;
    std::optional<Text> constant(const Node& letter, const Scripts& scripts, const Cursor& cursor);
    bool is_call(const Application& application);
    Text arbitrary_call(const Application& application, Cursor& cursor);
    Text symbol(const Node& letter, Scripts scripts, Cursor& cursor);
    /// Turns the (4) of y^{(4)}, or the iv of y^{iv}, into primes.
    void take_order(const std::string& name, Scripts& scripts) const;
    bool is_unknown(const std::string& name) const;
    bool is_independent(const std::string& name) const;
    /// Whether it is as likely a rate times a difference, as in y' = \delta(1 - y) and v' = g(1 - v^2).
    bool is_rate(const Application& application) const;

    // functions.cpp: the functions that have a name or a symbol of their own.
    Text function(Cursor& cursor);
    /// Whether the variable comes next, after a bracket of constants, as in \sin(2n + 1)x.
    bool follows_coefficient(const Cursor& cursor) const;
    Text bare_argument(Cursor& cursor, const Node& function, bool is_periodic);
    /// Whether it has no brackets, and is more than a monomial or is followed by further factors.
    bool is_doubtful_argument(Nodes argument, const Cursor& after) const;
    bool has_variable(const Node& node) const;
    Text decorated(std::string_view name, Texts arguments, const Scripts& scripts, std::size_t offset);
    Text hypergeometric(Cursor& cursor);
    Text meijer(const Application& application);

    // symbols.cpp: J_0(x), K(m) and the like.
    struct Match {
        const Notation* notation;
        /// Those that are neither arguments nor a part of the symbol.
        Scripts rest;
    };
    static std::optional<Match> match(const std::string& symbol, const Scripts& scripts, std::size_t count,
                                      bool has_bar);
    Text matched_call(const Match& found, const Scripts& scripts, Texts arguments, std::size_t offset);
    std::optional<Text> special_call(const Application& application, const Cursor& after);
    bool is_likely_special(const Application& application, const Match& found) const;

    // integrals.cpp
    /// `factors` is what stands before the sign, up to its *. It is taken inside if it can be.
    Text integral(Cursor& cursor, Text& factors);
    Texts limits(const Node& sign, const Scripts& scripts, const std::string& variable);
    std::string missing_variable(const Node& sign, Nodes nodes, const Text& integrand);
    void note_odd_root(Nodes integrand, const Text& lower, const std::string& variable);
    Text root_sum(Cursor& cursor);

    // differentials.cpp: which d is a differential, and whose.
    std::optional<Differential> differential_at(Nodes nodes, std::size_t at) const;
    void collect_differentials(Nodes nodes, std::size_t at, std::vector<Differential>& found) const;
    /// Finds the differential of the integral at `sign`. So many integrals around it still lack theirs.
    void claim_differential(Nodes nodes, std::size_t sign, std::size_t waiting);
    /// That of x^2 \, dx, which has no integral sign.
    std::optional<Differential> closing_differential(Nodes nodes) const;
    /// In M dx + N dy = 0.
    void claim_differential_form(Nodes nodes);

    // derivatives.cpp
    Text derivative(Cursor& cursor);
    Text derivative_of(Text subject, const std::string& variable, int order, std::size_t offset);
    /// The point of |_{x=0}, if that follows.
    std::optional<Text> evaluation_point(Cursor& cursor);
    /// The variable of (x y)'.
    std::string customary_variable() const;
    int whole_order(Nodes nodes, std::size_t place) const;

    /// What is read in place of so many nodes.
    struct Replacement {
        std::size_t length;
        std::string text;
    };
    struct Claim {
        std::optional<Differential> differential;
        bool is_inner;
    };

    Source& source_;
    Usage known_;
    Usage found_;
    std::map<const Node*, Replacement> differentials_;
    std::map<const Node*, Claim> claims_;
    const Node* statement_start_ = nullptr;
    /// The integral sign that the statement asks about.
    const Node* asked_ = nullptr;
    bool is_equation_ = false;
    int depth_ = 0;
};

/// The round bracket at the cursor, also within braces. Null if there is none.
const Node* bracket_at(const Cursor& cursor, std::string_view openers = "(");
/// Between commas, semicolons and bars.
inline std::vector<Nodes> arguments_in(const Node& bracket) { return split(bracket.children, ", ; | mid"); }

}  // namespace antideriv::latex
