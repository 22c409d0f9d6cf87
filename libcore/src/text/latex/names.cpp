// Letters: constants, parameters, and arbitrary functions, which print does not tell from factors.
#include "expr/function_info.hpp"
#include "support/format.hpp"
#include "text/latex/translator.hpp"

namespace antideriv::latex {
namespace {

constexpr int most_primes = 100;
constexpr std::string_view advice_on_e = "e is read as Euler's number; write \\mathit{e} for a parameter";

/// Letters that are functions more often than factors.
bool is_customary_function(const Node& letter) { return is_one_of(letter.text, "f g h F G H phi psi varphi"); }

/// Empty if the subscript is a formula.
std::string joined_name(const Node& letter, const Node* subscript) {
    if (subscript == nullptr) return letter.text;
    std::string index = spelled(subscript->children);
    std::ranges::replace(index, ',', '_');
    const auto is_foreign = [](const Node& node) { return node.type == Type::macro || node.type == Type::integral; };
    if (index.empty() || !std::ranges::all_of(index, is_name_part) || holds(subscript->children, is_foreign)) return {};
    const bool joins =
        is_whole_number(index) && joins_digits(letter.text) != is_single(subscript->children, Type::group);
    return letter.text + (joins ? "" : "_") + index;
}

/// Zero if the superscript is no order in Roman numerals. A v alone is an exponent.
int roman_order(const Node& superscript) {
    const std::string text = spelled(superscript.children);
    return is_one_of(text, "iv IV (iv) (IV)")   ? 4
           : is_one_of(text, "(v) (V)")         ? 5
           : is_one_of(text, "vi VI (vi) (VI)") ? 6
                                                : 0;
}

/// The x of y'_x and y''_{xx}. Empty if the subscript is a part of the name.
std::string variable_below(const Scripts& scripts, Nodes written) {
    if (scripts.below == nullptr || scripts.in_time || !written[0].is_prime()) return {};
    const std::string letters = spelled(scripts.below->children);
    for (const char variable : {'x', 't'}) {
        if (letters == std::string(scripts.primes, variable)) return {variable};
    }
    return {};
}

}  // namespace

Scripts Scripts::take(Cursor& cursor) {
    Scripts scripts;
    while (true) {
        const Node& node = cursor.peek();
        if (node.is_prime()) {
            ++scripts.primes;
            scripts.in_time = node.text == "dot";
        } else if (node.type == Type::subscript && scripts.below == nullptr) {
            scripts.below = &node;
        } else if (node.type == Type::superscript && scripts.above == nullptr) {
            scripts.above = &node;
        } else {
            return scripts;
        }
        cursor.take();
    }
}

const Node* Scripts::order() const {
    if (above == nullptr || above->children.size() != 1) return nullptr;
    const Node& inside = above->children[0];
    return inside.is(Type::bracket, "(") ? &inside : nullptr;
}

bool Application::is_simple() const {
    const Nodes nodes = without_braces(inside());
    return is_single(nodes, Type::number) || is_single(nodes, Type::letter) ||
           (nodes.size() == 2 && nodes[0].type == Type::letter && nodes[1].type == Type::subscript);
}

bool Application::is_constant() const {
    return !holds(inside(),
                  [](const Node& node) { return node.type == Type::letter && !is_one_of(node.text, "pi e"); });
}

bool Application::is_given_value() const {
    return starts_statement && next.is_mark("=") && (!is_sum(inside()) || (is_constant() && !is_apart()));
}

std::string Translator::name_of(const Node& letter, const Node* subscript) const {
    std::string name = joined_name(letter, subscript);
    if (name.empty()) source_.fail(letter.end, "the subscript of a name holds only letters and digits");
    return name;
}

Text Translator::named(Cursor& cursor) {
    const Node& letter = cursor.take();
    if (letter.is_d() && letter.is_upright())
        source_.fail(letter.offset, "this differential belongs to no integral and to no derivative");
    if (letter.font == Font::blackboard) source_.fail(letter.offset, "a set cannot be used in arithmetic");
    const bool follows_sign = cursor.at > 1 && cursor.nodes[cursor.at - 2].is_mark("+ -");
    if (letter.is_d() && !follows_sign && cursor.peek().is(Type::letter, "x y t") && cursor.peek().gap == Gap::none)
        source_.note(fmt::format("d{0} is read as the product d*{0} here", cursor.peek().text));
    if (letter.font == Font::bold && is_equation_ && !is_one_of(letter.text, "H L"))
        source_.note("a bold letter is read as a scalar, and not as a vector or a matrix");

    const Nodes written_scripts = cursor.nodes.subspan(cursor.at);
    const Scripts scripts = Scripts::take(cursor);
    if (const std::string by = variable_below(scripts, written_scripts);
        is_equation_ && !by.empty() && letter.text == "y" && bracket_at(cursor) == nullptr) {
        found_.differentiated.insert(letter.text);
        Text slope = derivative_of({letter.text, letter.offset}, by, scripts.primes, letter.offset);
        note_reading(letter, cursor, slope);
        return scripts.above != nullptr ? raised(std::move(slope), *scripts.above) : slope;
    }
    if (std::optional<Text> value = constant(letter, scripts, cursor))
        return scripts.above != nullptr ? raised(*std::move(value), *scripts.above) : *std::move(value);
    const Node* bracket = bracket_at(cursor, is_always_applied(letter.text) ? "( [" : "(");
    if (bracket == nullptr) {
        found_.bare.insert(name_of(letter, scripts.below));
        return symbol(letter, scripts, cursor);
    }
    const Node& written = cursor.peek();
    const bool is_marked = written.type == Type::group && written.gap == Gap::none && bracket->is_formal &&
                           cursor.peek(1).type != Type::superscript;
    const Application application{letter,      scripts,   joined_name(letter, scripts.below), *bracket, cursor.peek(1),
                                  written.gap, is_marked, &letter == statement_start_};
    Cursor after = cursor;
    after.take();
    if (std::optional<Text> special = special_call(application, after)) {
        cursor = after;
        return *std::move(special);
    }
    return is_call(application) ? arbitrary_call(application, cursor) : symbol(letter, scripts, cursor);
}

std::optional<Text> Translator::constant(const Node& letter, const Scripts& scripts, const Cursor& cursor) {
    const std::string& name = letter.text;
    if (letter.font == Font::verbatim || scripts.below != nullptr || scripts.primes > 0) return std::nullopt;
    const Node* bracket = cursor.peek().gap == Gap::none ? bracket_at(cursor) : nullptr;
    if (letter.font == Font::upright && bracket == nullptr && is_one_of(name, "G gamma"))
        return Text(name == "G" ? "%catalan" : "%gamma", letter.offset);
    if (name == "gamma" && bracket_at(cursor) == nullptr && !known_.bare.contains("beta") && !is_equation_ &&
        !known_.variables.contains(name))
        source_.note("\\gamma is read as a parameter; write \\mathrm{\\gamma} for Euler's constant");
    if (name == "pi" || (letter.is_upright() && is_one_of(name, "e i"))) return Text("%" + name, letter.offset);
    if (!is_one_of(name, "e i") || known_.variables.contains(name) || known_.differentiated.contains(name))
        return std::nullopt;
    // The current i(t), and its value i(0).
    if (bracket != nullptr && scripts.above == nullptr && is_one_of(spelled(bracket->children), "t 0"))
        return std::nullopt;

    const bool is_exponential = scripts.above != nullptr && !is_single(scripts.above->children, Type::number);
    if (name == "i") {
        source_.note("i is read as the imaginary unit; write \\mathit{i} for a parameter");
    } else if (!is_exponential && (known_.bare.contains("d") || known_.bare.contains("f"))) {
        source_.note(std::string(advice_on_e));
    } else if (scripts.above != nullptr && !scripts.above->is_formal && !has_variable(*scripts.above) &&
               cursor.peek().gap == Gap::none && cursor.peek().type == Type::letter && has_variable(cursor.peek())) {
        source_.note(fmt::format("in {}, the exponent ends before {}",
                                 source_.excerpt(letter.offset, cursor.peek().end), cursor.peek().text));
    } else if (!is_exponential && cursor.peek().type == Type::word) {
        // The eccentricity, in 1 + e \cos\theta.
        source_.note(std::string(advice_on_e));
    }
    return Text("%" + name, letter.offset);
}

bool Translator::is_unknown(const std::string& name) const {
    return known_.differentiated.contains(name) || (name == "y" && !known_.variables.contains(name));
}

bool Translator::is_independent(const std::string& name) const {
    if (!known_.variables.empty()) return known_.variables.contains(name);
    return is_one_of(name, "x t") && !known_.differentiated.contains(name);
}

bool Translator::is_rate(const Application& application) const {
    const Node& head = application.head;
    if (!is_equation_ || !is_one_of(head.text, "delta theta g h") || head.font != Font::italic ||
        application.is_marked || application.has_items() || application.scripts.primes > 0 ||
        !is_sum(application.inside()))
        return false;
    // We print the impulse so.
    if (head.text == "delta" && application.bracket.is_formal && application.gap == Gap::none) return false;
    const auto has_name = [&](auto test) {
        return holds(application.inside(),
                     [&](const Node& node) { return node.type == Type::letter && test(node.text); });
    };
    return has_name([&](const std::string& name) { return known_.differentiated.contains(name); }) &&
           !has_name([&](const std::string& name) { return is_independent(name); });
}

bool Translator::is_call(const Application& application) {
    const Node& head = application.head;
    const Nodes inside = application.inside();
    const std::string name = name_of(head, application.scripts.below);
    const bool is_customary = is_customary_function(head);
    const bool is_bare = known_.bare.contains(name) || known_.variables.contains(name);
    const bool is_raised = application.next.type == Type::superscript;
    const auto decide = [&](bool call, bool is_doubtful) {
        if (!is_doubtful) return call;
        const std::string letter = source_.excerpt(head);
        source_.note(fmt::format("{} is read as {}", source_.excerpt(head.offset, application.bracket.end),
                                 call ? "an arbitrary function; write " + letter + " \\cdot (...) for a product"
                                      : "a product; write " + letter + "{\\left(...\\right)} for a function"));
        return call;
    };
    if (application.has_items() || application.is_marked) return true;
    if (application.next.is_mark("!") || application.next.type == Type::subscript) return false;
    if (!is_customary && application.scripts.below == nullptr &&
        holds(inside, [&](const Node& node) { return node.is(Type::letter, head.text); }))
        return false;
    if (application.is_simple()) {
        // In y' = k(y), it may be either.
        const bool is_doubtful = !is_customary && (!is_equation_ || known_.differentiated.contains(spelled(inside)));
        if (is_doubtful && (is_bare || is_one_of(name, "x t"))) return false;
        return decide(true, is_doubtful);
    }
    if (application.is_given_value()) return true;
    if (is_rate(application)) return decide(false, !is_bare);
    if (is_equation_ && (application.scripts.primes > 0 || is_unknown(name)) && application.is_constant() &&
        !is_raised && !application.is_apart())
        return decide(true, is_sum(inside));

    const bool is_detached = application.is_apart() || (application.gap == Gap::blank && head.text.size() == 1);
    const bool is_step = is_one_of(name, "u H") && !inside.empty() && inside[0].is(Type::letter, "t") && is_sum(inside);
    if (is_step && !is_bare && !is_detached) {
        source_.note(
            fmt::format("{}(...) is read as an arbitrary function; write \\theta(...) for the unit step", name));
        return true;
    }
    if (is_customary && !is_bare) return decide(!is_detached, is_detached || is_sum(inside));
    const bool might_be_function = !is_sum(inside) ? !is_raised : is_one_of(head.text, "p q u v w P Q U V W K E");
    return decide(false, might_be_function && !is_bare && !is_detached);
}

void Translator::take_order(const std::string& name, Scripts& scripts) const {
    if (const int roman = scripts.above != nullptr && is_unknown(name) ? roman_order(*scripts.above) : 0; roman > 0) {
        scripts.primes += roman;
        scripts.above = nullptr;
    }
    const Node* order = scripts.order();
    if (order == nullptr || !is_whole_number(spelled(order->children))) return;
    // The variable has no derivatives.
    const bool has_other_unknown = known_.differentiated.size() > (known_.differentiated.contains(name) ? 1U : 0U);
    if (known_.variables.contains(name) || (is_one_of(name, "x t") && has_other_unknown)) return;
    scripts.primes += whole_order(order->children, order->offset);
    scripts.above = nullptr;
}

Text Translator::arbitrary_call(const Application& application, Cursor& cursor) {
    const Node& head = application.head;
    cursor.take();
    std::string name = name_of(head, application.scripts.below);
    const Texts arguments = each(arguments_in(application.bracket), application.bracket.offset);
    if (head.font != Font::verbatim && find_function(name, arguments.size(), Syntax::plain) != nullptr) {
        source_.note(fmt::format("{}(...) is read as the arbitrary function {}_", source_.excerpt(head), name));
        name += '_';
    }
    Scripts scripts = application.scripts;
    if (arguments.size() == 1) take_order(name, scripts);
    if (scripts.above != nullptr && spelled(scripts.above->children) == "-1")
        source_.fail(scripts.above->offset, "the inverse of an arbitrary function is not known");
    if (scripts.primes > 0) found_.differentiated.insert(name);
    if (scripts.primes > 0 && scripts.primes <= most_primes && arguments.size() == 1)
        name.append(std::exchange(scripts.primes, 0), '\'');
    return decorated(quoted(name), arguments, scripts, head.offset);
}

Text Translator::symbol(const Node& letter, Scripts scripts, Cursor& cursor) {
    const std::string name = name_of(letter, scripts.below);
    if (is_equation_) take_order(name, scripts);
    if (const Node* order = scripts.order(); is_equation_ && is_unknown(name) && order != nullptr &&
                                             scripts.above->is_formal && has_type(order->children, Type::letter) &&
                                             !has_mark(order->children, "/"))
        source_.fail(order->offset, "the order of a derivative must be a number; write a power without these brackets");
    if (scripts.primes > 0) found_.differentiated.insert(name);
    Text text(quoted(name + std::string(scripts.primes, '\'')), letter.offset);
    if (std::optional<Text> point = evaluation_point(cursor)) {
        text = applied(text.plain, {*point}, letter.offset);
    } else if (scripts.in_time) {
        text = derivative_of({quoted(name), letter.offset}, "t", scripts.primes, letter.offset);
    }
    return scripts.above != nullptr ? raised(std::move(text), *scripts.above) : text;
}

}  // namespace antideriv::latex
