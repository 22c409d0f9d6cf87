// Functions that have a name, with or without brackets, and those with rows of parameters.
#include "expr/function_info.hpp"
#include "support/format.hpp"
#include "text/latex/translator.hpp"

namespace antideriv::latex {
namespace {

/// The entries between all kinds of separators, also within a matrix. A dash stands for none.
void collect_entries(Nodes nodes, std::vector<Nodes>& entries) {
    for (const Nodes part : split(nodes, ", ; | mid & row")) {
        const Nodes entry = without_braces(part);
        if (is_single(entry, Type::environment)) {
            collect_entries(entry[0].children, entries);
        } else if (!entry.empty() && !(entry.size() == 1 && entry[0].is_mark("-"))) {
            entries.push_back(entry);
        }
    }
}

/// The small whole numbers in a script. Anything else gives none.
std::vector<std::size_t> counts_in(const Node* script) {
    std::vector<std::size_t> counts;
    for (const Nodes part : script == nullptr ? std::vector<Nodes>() : split(script->children, ",")) {
        const std::string digits = spelled(part);
        if (!is_whole_number(digits) || digits.size() > 3) return {};
        counts.push_back(std::stoul(digits));
    }
    return counts;
}

Text sublist(const Texts& items, std::size_t from, std::size_t to, std::size_t offset) {
    const auto part = std::span(items).subspan(from, to - from);
    return listed("[", {part.begin(), part.end()}, "]", offset);
}

}  // namespace

Text Translator::function(Cursor& cursor) {
    const Node& word = cursor.take();
    if (is_one_of(word.text, "true True false False"))
        return {is_one_of(word.text, "true True") ? "And()" : "Or()", word.offset};
    std::string name = usual_name(word.text);
    if (name == "log" && cursor.peek().is(Type::letter, "Gamma") && cursor.peek(1).is(Type::bracket, "(") &&
        arguments_in(cursor.peek(1)).size() == 1) {
        cursor.take();
        name = "log_gamma";
    }
    Scripts scripts = Scripts::take(cursor);
    const Node* bracket = bracket_at(cursor, "( [ \\{");
    if (!is_function_name(name) && word.font != Font::function &&
        (bracket == nullptr || (word.font == Font::text && cursor.peek().gap != Gap::none))) {
        if (word.font == Font::text)
            source_.fail(word.offset, fmt::format("the word '{}' is not understood", word.text));
        source_.note(fmt::format("{} is read as one name", word.text));
        return symbol(word, scripts, cursor);
    }
    const FunctionInfo* info = find_function(name, 1, Syntax::plain);
    const bool is_ratio = info != nullptr && (is_circular(info->id) || is_hyperbolic(info->id));
    const bool is_inverted = scripts.above != nullptr && spelled(scripts.above->children) == "-1";
    if (is_ratio && is_inverted) {
        name = function_info(inverse_of(info->id)).name;
        scripts.above = nullptr;
    } else if (is_inverted && name != "log") {
        source_.fail(word.offset, fmt::format("the inverse of {} is not known", name));
    }

    // Nobody writes derivatives of these as \sin^{(n)}.
    const Node* power = is_ratio || name == "log" ? std::exchange(scripts.above, nullptr) : nullptr;
    const std::size_t start = cursor.at;
    Texts arguments = bracket != nullptr ? each(arguments_in(*bracket), cursor.take().offset)
                                         : Texts{bare_argument(cursor, word, is_ratio)};
    const bool is_doubtful_power = (name == "log" || is_ratio) && bracket != nullptr &&
                                   cursor.peek().type == Type::superscript && !bracket->is_formal &&
                                   is_sum(bracket->children);
    if (is_doubtful_power) {
        source_.note(source_.excerpt(word.offset, cursor.peek().end) + " is read as a power of the " +
                     (is_ratio ? "function" : "logarithm"));
    }
    const bool is_coefficient =
        is_ratio && !is_inverted && arguments.size() == 1 && follows_coefficient(cursor) && bracket == &cursor.last();
    if (is_coefficient && is_sum(cursor.last().children)) {
        const Node& variable = cursor.take();
        arguments[0] = operation(arguments[0], "*", {quoted(variable.text), variable.offset}, variable.offset);
    }
    Text text;
    if (name == "log" && scripts.below != nullptr) {
        arguments.push_back(inside(*scripts.below));
        text = decorated(name, std::move(arguments), scripts, word.offset);
    } else if (const std::optional<Match> found =
                   match(name, scripts, arguments.size(), bracket != nullptr && has_mark(bracket->children, "| mid"))) {
        text = matched_call(*found, scripts, std::move(arguments), word.offset);
    } else {
        text = decorated(scripts.below == nullptr ? name : name_of(word, scripts.below), std::move(arguments), scripts,
                         word.offset);
    }
    if (power != nullptr) text = raised(std::move(text), *power);
    if (is_inverted || is_coefficient || name == "log10" ||
        is_doubtful_argument(cursor.nodes.subspan(start, cursor.at - start), cursor))
        note_reading(word, cursor, text);
    return text;
}

bool Translator::follows_coefficient(const Cursor& cursor) const {
    const Node& bracket = cursor.last();
    const Node& next = cursor.peek();
    if (bracket.type != Type::bracket || has_variable(bracket) || is_single(bracket.children, Type::letter))
        return false;
    // Programs leave a blank between factors.
    return next.type == Type::letter && next.gap <= (bracket.is_formal ? Gap::none : Gap::blank) &&
           is_independent(next.text) && !cursor.peek(1).is_script();
}

bool Translator::is_doubtful_argument(Nodes argument, const Cursor& after) const {
    const Node& first = argument[0];
    if (first.type == Type::group) return argument.size() > 1;
    const bool is_applied_letter =
        argument.size() == 2 && first.type == Type::letter && argument[1].type == Type::bracket;
    if (first.type == Type::bracket || first.type == Type::word || is_applied_letter) return false;
    const Node& next = after.peek();
    const bool product_goes_on = next.gap < Gap::thin && at_factor(after) && next.type != Type::word &&
                                 next.type != Type::group && !differentials_.contains(&next);
    const auto is_heavy = [](const Node& node) {
        return node.gap >= Gap::thin || node.type == Type::bracket || node.type == Type::fraction ||
               node.type == Type::root;
    };
    return product_goes_on || next.is_mark("/") || std::ranges::any_of(argument.subspan(1), is_heavy) ||
           std::ranges::count_if(argument, [&](const Node& node) { return has_variable(node); }) > 1;
}

bool Translator::has_variable(const Node& node) const {
    return holds({&node, 1}, [&](const Node& part) {
        return part.type == Type::letter &&
               (is_one_of(part.text, "x y z t u theta phi") || known_.variables.contains(part.text));
    });
}

/// Coefficients, up to a variable, and the letters right after it: \sin 2\pi n x, \cos \omega (t - 1), \ln xy.
Text Translator::bare_argument(Cursor& cursor, const Node& function, bool is_periodic) {
    Text text;
    if (cursor.peek().is_mark("-")) text += Text("-", cursor.take().offset);
    const Node& first = cursor.peek();
    if (!at_factor(cursor) || differentials_.contains(&first))
        source_.fail(function.offset, fmt::format("{} lacks an argument", source_.excerpt(function)));
    const bool is_number = is_single(without_braces({&first, 1}), Type::number);
    bool is_open = !has_variable(first) && (is_number || first.type == Type::letter || first.type == Type::fraction ||
                                            first.type == Type::root);
    bool takes_letters = is_open || first.type == Type::letter;
    text += factor(cursor);
    while (takes_letters && at_light_factor(cursor)) {
        const Node& next = cursor.peek();
        Cursor ahead = cursor;
        ahead.take();
        const bool is_lone_letter =
            next.type == Type::letter && Scripts::take(ahead).above == nullptr && bracket_at(ahead) == nullptr;
        if (next.gap >= Gap::thin ? !(is_open && is_periodic) : !is_open && !is_lone_letter) break;
        is_open = is_open && !has_variable(next);
        takes_letters = is_open || next.type == Type::letter;
        text += "*";
        text += factor(cursor);
    }
    return text;
}

/// With the derivatives and the power that the scripts ask for.
Text Translator::decorated(std::string_view name, Texts arguments, const Scripts& scripts, std::size_t offset) {
    const Node* order = scripts.order();
    Texts orders;
    if (order != nullptr) {
        orders = each(split(order->children, ","), order->offset);
    } else if (scripts.primes > 0 && !arguments.empty()) {
        orders.resize(arguments.size(), Text("0", offset));
        orders.back() = Text(std::to_string(scripts.primes), offset);
    }
    if (order != nullptr && scripts.primes > 0)
        source_.fail(order->offset, "a derivative has either primes or an order");
    Text text;
    if (orders.empty()) {
        text = applied(name, arguments, offset);
    } else {
        text = applied("Derivative", orders, offset);
        text += applied("", {{name.substr(name.starts_with('\'') ? 1 : 0), offset}}, offset);
        text += applied("", arguments, offset);
        text.is_atom = true;
    }
    return scripts.above != nullptr && order == nullptr ? raised(std::move(text), *scripts.above) : text;
}

Text Translator::hypergeometric(Cursor& cursor) {
    const Node& symbol = cursor.take();
    const Node* bracket = bracket_at(cursor, "( [");
    if (bracket == nullptr) unexpected(cursor, "the arguments of a hypergeometric function");
    cursor.take();
    const std::vector<std::size_t> p = counts_in(symbol.children.data());
    const std::vector<std::size_t> q = counts_in(&symbol.children[1]);
    std::vector<Nodes> entries;
    collect_entries(bracket->children, entries);
    if (p.size() != 1 || q.size() != 1 || entries.size() != p[0] + q[0] + 1)
        source_.fail(symbol.offset, "pFq needs p upper parameters, q lower ones and an argument");
    const Texts all = each(entries, bracket->offset);
    const std::size_t at = symbol.offset;
    return applied("hypergeometric", {sublist(all, 0, p[0], at), sublist(all, p[0], p[0] + q[0], at), all.back()}, at);
}

Text Translator::meijer(const Application& application) {
    const std::size_t at = application.head.offset;
    const std::vector<std::size_t> pq = counts_in(application.scripts.below);
    const std::vector<std::size_t> mn = counts_in(application.scripts.above);
    std::vector<Nodes> entries;
    collect_entries(application.inside(), entries);
    if (pq.size() != 2 || mn.size() != 2 || mn[0] > pq[1] || mn[1] > pq[0] || entries.size() != pq[0] + pq[1] + 1)
        source_.fail(at,
                     "G_{p,q}^{m,n} needs p upper parameters, q lower ones and an argument, with m <= q and n <= p");
    Texts all = each(entries, at);
    // The argument stands before the parameters or after them.
    if (!is_single(without_braces(application.inside().first(1)), Type::environment))
        std::rotate(all.begin(), all.begin() + 1, all.end());
    const std::size_t p = pq[0];
    return applied("meijer_g",
                   {sublist(all, 0, mn[1], at), sublist(all, mn[1], p, at), sublist(all, p, p + mn[0], at),
                    sublist(all, p + mn[0], p + pq[1], at), all.back()},
                   at);
}

}  // namespace antideriv::latex
