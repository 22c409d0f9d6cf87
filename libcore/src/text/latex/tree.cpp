// Brackets find their partners, and macros and scripts their arguments.
#include "support/format.hpp"
#include "text/latex/node.hpp"

namespace antideriv::latex {
namespace {

/// Of a run of digits without braces, TeX takes one. Nobody who writes x^10 means that.
enum class Digits { one, likeliest, all };

void append(std::vector<Node>& nodes, std::vector<Node> more) {
    nodes.insert(nodes.end(), std::make_move_iterator(more.begin()), std::make_move_iterator(more.end()));
}

bool closes(const Node& opener, const Node& closer) {
    if (opener.type == Type::begin) return closer.type == Type::end && closer.text == opener.text;
    if (closer.type != Type::close) return false;
    // An interval may be half open.
    if (is_one_of(opener.text, "( [")) return is_one_of(closer.text, ") ]");
    if (opener.text == "\\{") return is_one_of(closer.text, "\\} .");
    return closer.text == (opener.text == "{" ? "}" : opener.text);
}

class Builder {
public:
    Builder(std::vector<Node> tokens, Source& source) : tokens_(std::move(tokens)), source_(source) {}

    std::vector<Node> build() {
        std::vector<Node> nodes = sequence(nullptr);
        if (!done()) source_.fail(peek().offset, fmt::format("this '{}' closes nothing", source_.excerpt(peek())));
        return nodes;
    }

private:
    bool done() const { return at_ == tokens_.size(); }
    Node& peek() { return tokens_[at_]; }
    Node take() { return std::move(tokens_[at_++]); }
    bool at_closer() { return done() || peek().type == Type::close || peek().type == Type::end; }
    bool at(Type type, std::string_view list) { return !done() && peek().is(type, list); }

    std::vector<Node> sequence(const Node* opener) {
        std::vector<Node> nodes;
        while (!done()) {
            // \right. and \right| may stand without a partner.
            if (at(Type::close, ". |") && (opener == nullptr || !closes(*opener, peek()))) {
                peek().type = Type::mark;
                peek().text == "|" ? nodes.push_back(take()) : void(++at_);
            } else if (at_closer()) {
                break;
            } else {
                item(nodes);
            }
        }
        return joined(std::move(nodes), source_);
    }

    Node enclosed() {
        const Node opener = take();
        std::vector<Node> inside = sequence(&opener);
        if (done() || !closes(opener, peek()))
            source_.fail(opener.offset, fmt::format("this '{}' is never closed", source_.excerpt(opener)));
        const Node closer = take();
        const Type type = opener.type == Type::begin ? Type::environment
                          : opener.text == "{"       ? Type::group
                                                     : Type::bracket;
        Node node = parent(type, opener, std::move(inside), source_);
        node.end = closer.end;
        node.closer = closer.text.back();
        if (closer.text == ".") {
            // A lone brace before rows.
            const Nodes rows = without_braces(node.children);
            if (is_single(rows, Type::environment)) node.children = std::vector<Node>(rows[0].children);
            node.type = Type::environment;
            node.text = "cases";
        }
        return node;
    }

    void item(std::vector<Node>& nodes) {
        const Level level(depth_, source_, peek().offset);
        if (at(Type::open, "{")) return group(nodes);
        if (peek().type == Type::open || peek().type == Type::begin) return nodes.push_back(enclosed());
        Node token = take();
        if (token.is_mark("^ _")) return script(token, nodes);
        if (token.is(Type::macro, "dot ddot dddot ddddot hat widehat tilde widetilde")) return accent(token, nodes);
        nodes.push_back(token.type == Type::macro ? with_arguments(std::move(token)) : std::move(token));
    }

    /// Braces around one symbol, as in {\rm d}, {J_0}(x) or {\frac{d}{dx}}, are dropped.
    void group(std::vector<Node>& nodes) {
        Node node = enclosed();
        if (node.children.empty()) {
            if (!done()) peek().gap = std::max({peek().gap, node.gap, Gap::thin});
            return;
        }
        // Wikipedia has braces around each word.
        const auto is_prose = [](const Node& part) { return part.type == Type::keyword || part.is_mark("and or ,"); };
        if (std::ranges::all_of(node.children, is_prose) && node.children.back().text != ",")
            return append(nodes, std::move(node.children));
        Node& head = node.children[0];
        const Nodes scripts = Nodes(node.children).subspan(1);
        const bool is_operator = head.type == Type::word || head.type == Type::integral ||
                                 head.type == Type::hypergeometric || head.type == Type::subscript;
        const bool is_operand = head.type == Type::letter || head.type == Type::fraction;
        const bool is_symbol =
            std::ranges::all_of(scripts, &Node::is_script) && (scripts.empty() || !at(Type::mark, "^ _ '"));
        if (!is_symbol || !(is_operator || (is_operand && !ends_in(nodes, Type::word))))
            return nodes.push_back(std::move(node));
        head.gap = std::max(node.gap, head.type == Type::subscript ? Gap::thin
                                      : head.gap == Gap::blank     ? Gap::none
                                                                   : head.gap);
        node.children.back().end = node.end;
        head.offset = node.offset;
        append(nodes, std::move(node.children));
    }

    /// A group, whether or not it was written with braces.
    Node argument(const Node& owner, Digits digits) {
        const bool is_script = owner.type == Type::mark;
        if (at(Type::open, "{")) {
            const Level level(depth_, source_, peek().offset);
            Node braces = enclosed();
            braces.is_formal = true;
            return braces;
        }
        std::vector<Node> parts;
        if (is_script && at(Type::mark, "+ -")) parts.push_back(take());
        const bool is_missing = at_closer() || (peek().type == Type::mark && !peek().is_mark("inf degree '"));
        // \mathbb{R}^+
        if (is_missing && !parts.empty())
            return parent(Type::group, Node{Type::group, "{", parts[0].offset}, {parts[0]}, source_);
        if (is_missing) source_.fail(owner.offset, fmt::format("{} lacks an argument", source_.excerpt(owner)));
        const Node place{Type::group, "{", parts.empty() ? peek().offset : parts[0].offset};
        peek().type == Type::number ? parts.push_back(number(owner, digits)) : item(parts);
        return parent(Type::group, place, std::move(parts), source_);
    }

    Node number(const Node& owner, Digits digits) {
        Node& run = peek();
        if (run.text.size() == 1) return take();
        const bool has_script = at_ + 1 < tokens_.size() && tokens_[at_ + 1].is_mark("^ _") && owner.text == "_";
        const bool is_whole = digits == Digits::all || !is_whole_number(run.text.substr(0, 2)) ||
                              (digits == Digits::likeliest && (run.text[1] == '0' || has_script));
        if (digits != Digits::one && (owner.text != "_" || !is_whole)) {
            const std::size_t length = is_whole ? run.text.size() : 1;
            source_.note(fmt::format("{} is read as {}{{{}}}{}", source_.excerpt(owner.offset, run.end),
                                     source_.excerpt(owner), run.text.substr(0, length), run.text.substr(length)));
        }
        if (is_whole) return take();
        Node digit{Type::number, run.text.substr(0, 1), run.offset, run.offset + 1};
        run.text.erase(0, 1);
        ++run.offset;
        return digit;
    }

    void script(const Node& mark, std::vector<Node>& nodes) {
        const bool precedes_operand = ends_in(nodes, Type::word) || ends_in(nodes, Type::integral);
        Node given = argument(mark, precedes_operand ? Digits::likeliest : Digits::all);
        // Equation editors write \int_{}^{}.
        if (given.children.empty() && ends_in(nodes, Type::integral)) return;
        // y^{\prime 2}
        std::vector<Node>& inside = given.children;
        const auto rest = mark.text == "^" ? std::ranges::find_if_not(inside, &Node::is_prime) : inside.begin();
        const bool has_primes = rest != inside.begin();
        nodes.insert(nodes.end(), inside.begin(), rest);
        inside.erase(inside.begin(), rest);
        if (has_primes && inside.empty()) {
            nodes.back().end = given.end;
            return;
        }
        Node node = parent(mark.text == "^" ? Type::superscript : Type::subscript, mark, std::move(inside), source_);
        node.end = given.end;
        node.is_formal = given.is_formal;
        nodes.push_back(std::move(node));
    }

    /// Dots follow their letter, as primes do. A hat or a tilde becomes a part of its name.
    void accent(const Node& macro, std::vector<Node>& nodes) {
        Node given = argument(macro, Digits::one);
        std::vector<Node>& name = given.children;
        if (name.empty() || name[0].type != Type::letter ||
            !std::ranges::all_of(Nodes(name).subspan(1), &Node::is_script))
            source_.fail(macro.offset, fmt::format("\\{} belongs on one letter", macro.text));
        name[0].offset = macro.offset;
        name[0].gap = macro.gap;
        name.back().end = given.end;
        if (macro.text.ends_with("dot")) {
            name.insert(name.end(), macro.text.find('o'), Node{Type::mark, "dot", macro.offset, given.end});
        } else {
            name[0].text += macro.text.ends_with("hat") ? "_hat" : "_tilde";
        }
        append(nodes, std::move(name));
    }

    Node with_arguments(Node macro) {
        std::vector<Node> parts;
        if (is_one_of(macro.text, "frac binom")) {
            for (int k = 0; k < 2; ++k) parts.push_back(argument(macro, Digits::one));
            return parent(macro.text == "frac" ? Type::fraction : Type::binomial, macro, std::move(parts), source_);
        }
        if (macro.text == "sqrt") {
            if (at(Type::open, "[") && !peek().is_formal) parts.push_back(enclosed());
            parts.insert(parts.begin(), argument(macro, Digits::all));
            return parent(Type::root, macro, std::move(parts), source_);
        }
        if (is_one_of(macro.text, "abs floor ceil")) {
            if (at(Type::mark, "*")) ++at_;
            parts.push_back(argument(macro, Digits::all));
            macro.text = macro.text == "abs" ? "|" : macro.text == "ceil" ? "ceiling" : "floor";
            return parent(Type::bracket, macro, std::move(parts), source_);
        }
        if (macro.text == "substack") return argument(macro, Digits::all);
        if (is_one_of(macro.text, "dv pdv odv")) return physics_derivative(macro);
        return macro;
    }

    /// \dv[n]{y}{x} and \dv{x}
    Node physics_derivative(const Node& macro) {
        const Node d{Type::letter, "d", macro.offset, macro.end, Font::upright};
        std::vector<Node> order;
        if (at(Type::open, "[")) order.push_back(parent(Type::superscript, macro, enclosed().children, source_));
        if (!order.empty() && !is_single(order[0].children, Type::number))
            source_.fail(macro.offset, "the order of a derivative must be a whole number");
        std::vector<Node> above{d};
        append(above, order);
        Node last = argument(macro, Digits::one);
        if (at(Type::open, "{")) {
            append(above, std::move(last.children));
            last = argument(macro, Digits::one);
        }
        std::vector<Node> below{d};
        append(below, std::move(last.children));
        append(below, std::move(order));
        std::vector<Node> parts;
        for (std::vector<Node>* part : {&above, &below})
            parts.push_back(parent(Type::group, macro, std::move(*part), source_));
        return parent(Type::fraction, macro, std::move(parts), source_);
    }

    std::vector<Node> tokens_;
    Source& source_;
    std::size_t at_ = 0;
    int depth_ = 0;
};

}  // namespace

std::vector<Node> tree_of(std::vector<Node> tokens, Source& source) {
    return Builder(std::move(tokens), source).build();
}

}  // namespace antideriv::latex
