#include "support/format.hpp"
#include "text/latex/translator.hpp"

namespace antideriv::latex {
namespace {

bool has_letter(Nodes nodes, const std::string& name) {
    return holds(nodes, [&](const Node& node) { return node.type == Type::letter && node.text == name; });
}

}  // namespace

Text Translator::integral(Cursor& cursor, Text& factors) {
    const Node& sign = cursor.peek();
    const Level level(depth_, source_, sign.offset);
    claim_differential(cursor.nodes, cursor.at, 0);
    const auto [differential, is_inner] = claims_.at(&sign);
    cursor.take();
    // The signs of \iint share the limits of the last.
    Cursor ahead = cursor;
    if (sign.text == "iint") {
        while (ahead.peek().is(Type::integral, "iint")) ahead.take();
        ahead.take(Type::integral);
    }
    const Scripts scripts = Scripts::take(sign.text == "iint" ? ahead : cursor);
    if (scripts.primes > 0) source_.fail(sign.end, "an integral sign has no primes");

    // The integrand runs to the end of the term that has the differential, as in \int dx \, f or \int dx/x.
    Cursor body = cursor;
    const std::size_t position = differential ? differential->position : cursor.nodes.size();
    if (differential && position >= cursor.nodes.size())
        source_.fail(differential->d->offset,
                     "the differential of an inner integral stands after that of an outer one");
    const bool is_first = position == cursor.at;
    if (differential && !is_first && differential->d == &cursor.nodes[position] && scripts.below == nullptr) {
        const Cursor after{cursor.nodes, 0, position + differential->length};
        const bool has_divisor = after.peek().is_mark("/") && after.peek(1).type == Type::integral;
        if (is_inner || after.peek().type == Type::integral || after.peek().is_mark("*") || has_divisor)
            body.nodes = body.nodes.first(after.at);
    }
    Text integrand = term(body);
    while (body.at <= position && body.peek().is_mark("+ -")) integrand += term(body);
    const std::string variable =
        differential ? differential->variable
                     : missing_variable(sign, cursor.nodes.subspan(cursor.at, body.at - cursor.at), integrand);
    const Nodes written = cursor.nodes.subspan(cursor.at, body.at - cursor.at);
    if (differential && !is_first && differential->d == &cursor.nodes[position]) {
        const Nodes tail = written.subspan(std::min(position + differential->length - cursor.at, written.size()));
        if (has_letter(tail, variable) && !has_type(tail, Type::integral) && !tail[0].is_mark("/"))
            source_.note(source_.excerpt(tail[0].offset, tail.back().end) + " is read as a part of the integrand");
    }
    cursor.at = body.at;
    // The dx that was read as 1.
    while (integrand.plain.ends_with("*1")) {
        integrand.plain.resize(integrand.plain.size() - 2);
        integrand.origins.resize(integrand.plain.size());
    }

    // An integral is a problem, and a multiple of one should be the same problem.
    if (!factors.empty() && !factors.mentions(variable) && !is_sum({cursor.nodes.data(), &sign + 1})) {
        factors += as_operand(std::move(integrand));
        integrand = std::exchange(factors, {});
    }
    Texts arguments{std::move(integrand), {quoted(variable), differential ? differential->d->offset : sign.offset}};
    for (Text& limit : limits(sign, scripts, variable)) arguments.push_back(std::move(limit));
    if (arguments.size() > 2) {
        found_.bound.insert(variable);
        note_odd_root(written, arguments[2], variable);
    }
    return applied("integrate", arguments, sign.offset);
}

/// At school the cube root of -8 is -2.
void Translator::note_odd_root(Nodes integrand, const Text& lower, const std::string& variable) {
    const auto may_be_negative = [&](const Node& node) {
        if (node.type != Type::root || node.children.size() < 2) return false;
        const Nodes radicand = node.children[0].children;
        const std::string index = spelled(node.children[1].children);
        return is_whole_number(index) && (index.back() - '0') % 2 == 1 && has_letter(radicand, variable) &&
               !radicand[0].is(Type::bracket, "|") &&
               (lower.plain.starts_with('-') || has_mark(radicand, "-") || has_type(radicand, Type::word));
    };
    if (holds(integrand, may_be_negative))
        source_.note(
            "an odd root of a negative u is complex; for the real one write \\operatorname{sgn}(u)\\sqrt[3]{|u|}");
}

std::string Translator::missing_variable(const Node& sign, Nodes nodes, const Text& integrand) {
    std::set<std::string> letters;
    holds(nodes, [&](const Node& node) {
        if (node.is_d() && !differentials_.contains(&node))
            source_.fail(node.offset, "a differential is a d and one variable, and is a factor of the integrand");
        if (node.type == Type::letter && !is_one_of(node.text, "e i pi") && integrand.mentions(node.text))
            letters.insert(node.text);
        return false;
    });
    if (has_type(nodes, Type::integral) || (letters.size() > 1 && !letters.contains("x")))
        source_.fail(sign.offset, "this integral lacks its differential, such as dx");
    const std::string variable = letters.size() == 1 ? *letters.begin() : "x";
    source_.note(fmt::format("the integral has no differential, and is taken by {}", variable));
    found_.variables.insert(variable);
    return variable;
}

Texts Translator::limits(const Node& sign, const Scripts& scripts, const std::string& variable) {
    if (scripts.below == nullptr && scripts.above == nullptr) return {};
    if (scripts.below != nullptr && scripts.above != nullptr) {
        Texts ends;
        for (const Node* script : {scripts.below, scripts.above}) {
            // \int_{x=0}^{1}
            const std::vector<Nodes> sides = split(without_braces(script->children), "=");
            if (sides.size() == 2 && whole(sides[0], script->offset).plain != quoted(variable))
                source_.fail(script->offset,
                             fmt::format("this limit is not one of {}, whose differential belongs to it", variable));
            ends.push_back(sides.size() == 2 ? whole(sides[1], script->offset) : inside(*script));
        }
        return ends;
    }
    // The real line or an interval; for \iint, its power.
    Cursor region{scripts.below != nullptr ? without_braces(scripts.below->children) : Nodes()};
    const Node& set = region.peek();
    const std::vector<Nodes> ends = set.is(Type::bracket, "( [") ? split(set.children, ",") : std::vector<Nodes>();
    const bool is_line = set.is(Type::letter, "R") && (set.font == Font::blackboard || set.font == Font::bold);
    const bool is_whole =
        region.nodes.size() == 1 || (region.nodes.size() == 2 && region.peek(1).type == Type::superscript &&
                                     is_single(region.peek(1).children, Type::number) && claims_.size() > 1);
    if (!is_whole || !(is_line || ends.size() == 2))
        source_.fail(sign.offset, "an integral needs both limits, an interval, or neither");
    return is_line ? Texts{{"-%inf", set.offset}, {"%inf", set.offset}} : each(ends, set.offset);
}

/// \sum_{t : p(t) = 0} f(t)
Text Translator::root_sum(Cursor& cursor) {
    const Node& range = cursor.peek(1);
    const std::vector<Nodes> parts =
        range.type == Type::subscript ? split(range.children, ": mid") : std::vector<Nodes>();
    const std::vector<Nodes> sides = parts.size() == 2 ? split(parts[1], "=") : std::vector<Nodes>();
    if (sides.size() != 2 || spelled(sides[1]) != "0") unexpected(cursor, "a formula");
    const std::size_t offset = cursor.take().offset;
    cursor.take();
    return applied("rootsum", {whole(sides[0], range.offset), whole(parts[0], range.offset), term(cursor)}, offset);
}

}  // namespace antideriv::latex
