#include "support/format.hpp"
#include "text/latex/translator.hpp"

namespace antideriv::latex {
namespace {

bool is_numeric_fraction(const Node& node) {
    return node.type == Type::fraction &&
           std::ranges::all_of(node.children, [](const Node& part) { return is_single(part.children, Type::number); });
}

/// As d^2y over d^2x, or dy over d \ln x. No quotient keeps a factor d both above and below.
bool is_malformed_derivative(const Node& node) {
    return node.type == Type::fraction && std::ranges::all_of(node.children, [](const Node& part) {
               const Nodes nodes = part.children;
               return nodes.size() > 1 && nodes[0].is_d() && !is_sum(nodes) && !nodes[1].is_prime() &&
                      nodes[1].type != Type::subscript && nodes[1].type != Type::group;
           });
}

void take_signs(Cursor& cursor, Text& text) {
    while (cursor.peek().is_mark("+ -")) {
        const Node& sign = cursor.take();
        text += Text(sign.text, sign.offset);
    }
}

/// Whether the text is one call of integrate.
bool is_one_integral(std::string_view plain) {
    if (!plain.starts_with("integrate(")) return false;
    int depth = 0;
    const auto end = std::ranges::find_if(plain, [&](char c) {
        depth += c == '(' ? 1 : c == ')' ? -1 : 0;
        return c == ')' && depth == 0;
    });
    return end + 1 == plain.end();
}

}  // namespace

Text Translator::statement(Nodes nodes) {
    const std::size_t place = nodes[0].offset;
    // A condition in brackets, after an equation.
    if (nodes.size() == 1 && nodes[0].is(Type::bracket, "(") && has_relation(nodes[0].children) &&
        !has_mark(nodes[0].children, ","))
        nodes = nodes[0].children;
    statement_start_ = nodes.data();
    is_equation_ = has_mark(nodes, "=");
    const auto sign = std::ranges::find(nodes, Type::integral, &Node::type);
    asked_ = sign == nodes.end() || has_relation(nodes) ? nullptr : &*sign;
    if (is_equation_) claim_differential_form(nodes);
    refuse_named_point(nodes);

    const std::vector<Nodes> sides = split(nodes, "=");
    if (sides.size() > 2 && !has_mark(nodes, "and or")) {
        // y(0) = y'(0) = 0
        Text chain;
        for (std::size_t k = 0; k + 1 < sides.size(); ++k) {
            if (k > 0) chain += "; ";
            statement_start_ = sides[k].data();
            chain += whole(sides[k], place);
            chain += " = ";
            chain += whole(sides.back(), nodes.back().end);
        }
        return chain;
    }
    Text text = with_differentials(nodes);
    if (asked_ != nullptr && !is_one_integral(text.plain))
        source_.note("this is read as a formula with an integral in it, and not as one integral: " + text.shown());
    return text;
}

/// The x = 0 of "y = 1 when x = 0" would be one more equation of a system.
void Translator::refuse_named_point(Nodes nodes) const {
    if (known_.differentiated.empty() || nodes.size() < 3 || nodes[0].type != Type::letter || !nodes[1].is_mark("=") ||
        !is_independent(nodes[0].text))
        return;
    if (holds(nodes.subspan(2), [](const Node& node) { return node.type == Type::letter && node.text != "pi"; }))
        return;
    source_.fail(nodes[0].offset, "write a value at a point as y(0) = 1, and not as y = 1 when x = 0");
}

Text Translator::with_differentials(Nodes nodes) {
    const std::optional<Differential> differential = closing_differential(nodes);
    if (!differential) return item(nodes, nodes[0].offset);
    const Level level(depth_, source_, differential->d->offset);
    found_.variables.insert(differential->variable);
    Text text = with_differentials(nodes.first(differential->position));
    text += Text(" d" + differential->variable, differential->d->offset);
    return text;
}

Text Translator::whole(Nodes nodes, std::size_t place) {
    Cursor cursor{nodes, place};
    Text text;
    while (true) {
        while (cursor.peek().is_mark("not")) text += Text("not ", cursor.take().offset);
        text += relation(cursor);
        if (!cursor.peek().is_mark("and or")) break;
        const Node& connective = cursor.take();
        text += Text(" " + connective.text + " ", connective.offset);
    }
    if (!cursor.done()) unexpected(cursor, "an operator");
    return text;
}

Texts Translator::each(const std::vector<Nodes>& parts, std::size_t place) {
    Texts texts;
    for (const Nodes part : parts) texts.push_back(whole(part, place));
    return texts;
}

Text Translator::relation(Cursor& cursor) {
    Text text = sum(cursor);
    if (cursor.peek().is_mark("in notin")) return membership(std::move(text), cursor);
    while (cursor.peek().is_mark("= != < <= > >=")) {
        const Node& mark = cursor.take();
        text += Text(" " + mark.text + " ", mark.offset);
        text += sum(cursor);
    }
    return text;
}

Text Translator::sum(Cursor& cursor) {
    Text text = term(cursor);
    while (cursor.peek().is_mark("+ -")) text += term(cursor);
    return text;
}

bool Translator::at_factor(const Cursor& cursor) const {
    const Node& node = cursor.peek();
    return node.type == Type::mark ? node.text == "inf" : node.type != Type::keyword && !node.is_script();
}

bool Translator::at_light_factor(const Cursor& cursor) const {
    const Node& node = cursor.peek();
    if (!at_factor(cursor) || differentials_.contains(&node) || is_derivative(node)) return false;
    if (node.type != Type::letter)
        return node.type == Type::fraction || node.type == Type::root || node.is(Type::bracket, "(");
    Cursor ahead = cursor;
    ahead.take();
    const Scripts scripts = Scripts::take(ahead);
    return scripts.primes == 0 && !(node.text == "e" && scripts.above != nullptr);
}

Text Translator::term(Cursor& cursor) {
    Text text;
    while (true) {
        take_signs(cursor, text);
        const Text operand = &cursor.peek() == asked_ ? integral(cursor, text) : factor(cursor);
        text += operand;
        while (cursor.peek().is_mark("/")) {
            text += Text("/", cursor.peek().offset);
            text += divisor(cursor);
        }
        const Node& next = cursor.peek();
        if (next.is_mark("* .")) {
            if (next.text == ".") source_.note("a full stop between factors is read as a product");
            cursor.take();
        } else if (!at_factor(cursor)) {
            return text;
        } else if (cursor.last().type == Type::number && next.type == Type::number &&
                   cursor.peek(1).type != Type::superscript) {
            unexpected(cursor, "an operator");
        } else if (cursor.last().type == Type::number && is_numeric_fraction(next)) {
            source_.note(source_.excerpt(cursor.last().offset, next.end) +
                         " is read as a product, and not as a mixed number");
        }
        text += Text("*", next.offset);
    }
}

/// In print x^2/2\sigma^2 divides by all that follows, but 1/2x is a half of x.
Text Translator::divisor(Cursor& cursor) {
    const Node& dividend = cursor.last();
    const Node& slash = cursor.take();
    Text text;
    take_signs(cursor, text);
    const bool is_number = dividend.type == Type::number && cursor.peek().type == Type::number;
    text += factor(cursor);
    const auto is_joined = [&] {
        return at_factor(cursor) && cursor.peek().gap < Gap::thin && !differentials_.contains(&cursor.peek());
    };
    const bool is_doubtful = is_joined();
    while (!is_number && is_joined() && at_light_factor(cursor)) {
        text += "*";
        text += factor(cursor);
    }
    if (is_doubtful) {
        const std::size_t end = is_joined() ? cursor.peek().end : cursor.last().end;
        source_.note(fmt::format("{} is read as a division by {}", source_.excerpt(slash.offset, end), text.shown()));
    }
    return as_operand(std::move(text));
}

Text Translator::factor(Cursor& cursor) {
    const Level level(depth_, source_, cursor.peek().offset);
    Text text = primary(cursor);
    for (int count = depth_;; source_.require_depth(++count, cursor.last().offset)) {
        const Node& node = cursor.peek();
        if (node.type == Type::superscript) {
            if (cursor.last().type == Type::superscript) source_.fail(node.offset, "a double superscript needs braces");
            text = raised(std::move(text), cursor.take());
        } else if (node.is_mark("!")) {
            if (cursor.last().is_mark("!")) source_.fail(node.offset, "the double factorial is not known");
            text = applied("factorial", {text}, cursor.take().offset);
        } else if (node.is_mark("'")) {
            text = derivative_of(std::move(text), customary_variable(), 1, cursor.take().offset);
        } else {
            return text;
        }
    }
}

Text Translator::raised(Text base, const Node& superscript) {
    if (superscript.children.size() == 1 && superscript.children[0].is_mark("degree")) {
        base = as_operand(std::move(base));
        base += "*%pi/180";
        return base;
    }
    return operation(std::move(base), "^", inside(superscript), superscript.offset);
}

Text Translator::primary(Cursor& cursor) {
    const Node& node = cursor.peek();
    if (const auto claimed = differentials_.find(&node); claimed != differentials_.end()) {
        cursor.at += claimed->second.length;
        return {claimed->second.text, node.offset};
    }
    switch (node.type) {
        case Type::number: return {cursor.take().text, node.offset};
        case Type::letter: return named(cursor);
        case Type::word: return function(cursor);
        case Type::group: return as_operand(inside(cursor.take()));
        case Type::bracket: return bracket(cursor);
        case Type::environment: return cases(cursor.take());
        case Type::hypergeometric: return hypergeometric(cursor);
        case Type::integral: {
            Text no_factors;
            return integral(cursor, no_factors);
        }
        case Type::fraction:
        case Type::binomial: {
            if (is_derivative(node)) return derivative(cursor);
            if (is_equation_ && is_malformed_derivative(node) &&
                !differentials_.contains(node.children[0].children.data()))
                source_.fail(node.offset, "write a derivative by a name, as \\frac{d^2y}{dx^2} is");
            Text above = inside(cursor.take().children[0]);
            Text below = inside(node.children[1]);
            if (node.type == Type::binomial) return applied("binomial", {above, below}, node.offset);
            return operation(std::move(above), "/", std::move(below), node.offset);
        }
        case Type::root: {
            Text radicand = inside(cursor.take().children[0]);
            if (node.children.size() == 1) return applied("sqrt", {radicand}, node.offset);
            Text exponent = operation({"1", node.offset}, "/", inside(node.children[1]), node.offset);
            return operation(std::move(radicand), "^", std::move(exponent), node.offset);
        }
        default:
            if (node.is(Type::macro, "sum")) return root_sum(cursor);
            if (!node.is_mark("inf")) unexpected(cursor, "a formula");
            return {"%inf", cursor.take().offset};
    }
}

void Translator::unexpected(const Cursor& cursor, std::string_view wanted) const {
    const Node& node = cursor.peek();
    if (cursor.done()) {
        source_.fail(cursor.nodes.empty() ? cursor.place : cursor.nodes.back().end,
                     fmt::format("expected {}, but found nothing", wanted));
    }
    const std::string found = source_.excerpt(node);
    if (node.is(Type::macro, "pm mp")) source_.fail(node.offset, found + " makes two formulas; give one at a time");
    if (node.is(Type::macro, "oint"))
        source_.fail(node.offset, "\\oint needs a path; write an integral over its parameter");
    if (node.is(Type::macro, "sum prod lim"))
        source_.fail(node.offset, found + " is not read: a formula holds no sums, products or limits");
    if (node.type == Type::macro) source_.fail(node.offset, "unknown macro " + found);
    source_.fail(node.offset, fmt::format("expected {}, but found '{}'", wanted, found));
}

void Translator::note_reading(const Node& first, const Cursor& cursor, const Text& reading, std::string_view advice) {
    source_.note(
        fmt::format("{} is read as {}{}", source_.excerpt(first.offset, cursor.last().end), reading.shown(), advice));
}

}  // namespace antideriv::latex
