// Functions that are written as a letter with indices. The same letters are also parameters and unknowns.
#include "text/latex/translator.hpp"

namespace antideriv::latex {
namespace {

std::size_t count_places(std::string_view places) { return std::ranges::count_if(places, is_digit); }

std::vector<Nodes> indices_in(const Node* script) {
    return script == nullptr ? std::vector<Nodes>() : split(script->children, ",");
}

bool fits(const Layout& layout, const Scripts& scripts, std::size_t count, bool has_bar) {
    if (count_places(layout.inside) != count || count_places(layout.below) != indices_in(scripts.below).size())
        return false;
    // With a comma, F(phi, k) has the modulus.
    if (layout.inside.find('|') != std::string_view::npos && !has_bar) return false;
    if (layout.above.empty()) return scripts.order() == nullptr;
    if (scripts.above == nullptr) return false;
    // L_n^a is L_n^{(a)}, but L_n^2 is a square.
    if (scripts.order() == nullptr && layout.above[0] == '(' &&
        (layout.below.empty() || is_single(scripts.above->children, Type::number)))
        return false;
    return count_places(layout.above) ==
           indices_in(scripts.order() != nullptr ? scripts.order() : scripts.above).size();
}

}  // namespace

std::optional<Translator::Match> Translator::match(const std::string& symbol, const Scripts& scripts, std::size_t count,
                                                   bool has_bar) {
    // A script may be a part of the symbol, as in F_1, H^{(1)} and Ai'.
    std::vector<std::pair<std::string, Scripts>> readings;
    const auto reading = [&](const std::string& script) -> Scripts& {
        return readings.emplace_back(symbol + script, scripts).second;
    };
    if (scripts.below != nullptr) reading("_" + spelled(scripts.below->children)).below = nullptr;
    if (scripts.above != nullptr) reading("^" + spelled(scripts.above->children)).above = nullptr;
    if (scripts.primes > 0) --reading("'").primes;
    reading("");
    for (auto& [full, rest] : readings) {
        for (const Notation& notation : notations_of(full)) {
            if (!fits(notation.layout, rest, count, has_bar)) continue;
            if (!notation.layout.above.empty()) rest.above = nullptr;
            return Match{&notation, rest};
        }
    }
    return std::nullopt;
}

Text Translator::matched_call(const Match& found, const Scripts& scripts, Texts arguments, std::size_t offset) {
    const auto& [name, layout] = *found.notation;
    Texts ordered(count_places(layout.below) + count_places(layout.above) + arguments.size());
    const auto place = [&](std::string_view places, Texts given) {
        auto next = given.begin();
        for (const char c : places) {
            if (is_digit(c)) ordered[c - '0'] = std::move(*next++);
        }
    };
    if (!layout.below.empty()) place(layout.below, each(indices_in(scripts.below), offset));
    if (!layout.above.empty())
        place(layout.above, each(indices_in(scripts.order() != nullptr ? scripts.order() : scripts.above), offset));
    place(layout.inside, std::move(arguments));
    if ((name.starts_with("elliptic") || (name.starts_with("jacobi") && layout.below.empty())) &&
        ordered.back().plain == "k")
        source_.note("the last argument of " + std::string(name) +
                     " is the parameter m; write k^2 if k is the modulus");

    Scripts rest = found.rest;
    const int primes = std::exchange(rest.primes, 0);
    if (primes == 0) return decorated(name, std::move(ordered), rest, offset);
    if (name == "dirac_delta" && ordered.size() == 1) {
        ordered.emplace_back(std::to_string(primes), offset);
        return decorated(name, std::move(ordered), rest, offset);
    }
    if (ordered.size() == 1)
        return decorated(std::string(name) + std::string(primes, '\''), std::move(ordered), rest, offset);
    // J_0'(x) can be worked out at once.
    const std::string variable = ordered[layout.inside[0] - '0'].plain;
    const bool is_name = variable.size() == 1 && is_alphabetic(variable[0]) && count_places(layout.inside) == 1;
    if (!is_name || std::ranges::count_if(ordered, [&](const Text& text) { return text.mentions(variable); }) > 1) {
        if (layout.inside != std::to_string(ordered.size() - 1))
            source_.fail(offset, "write this derivative with \\frac{d}{dx}");
        return decorated(name, std::move(ordered), found.rest, offset);
    }
    Text slope = derivative_of(applied(name, ordered, offset), variable, primes, offset);
    return rest.above != nullptr ? raised(std::move(slope), *rest.above) : slope;
}

bool Translator::is_likely_special(const Application& application, const Match& found) const {
    const std::string& letter = application.head.text;
    const Layout& layout = found.notation->layout;
    const bool has_sum = is_sum(application.inside());
    if (application.is_marked || is_rate(application)) return false;
    if (application.has_items()) return true;
    const bool is_raised = application.next.type == Type::superscript && !application.is_simple();
    if (application.is_apart() && (has_sum || is_raised || application.next.is_mark("!"))) return false;
    if (application.head.is_upright() || application.head.font == Font::bold) return true;
    if (application.is_given_value() && application.is_constant()) return false;

    // Programs write \left, and leave no space before it.
    const bool is_printed =
        application.bracket.is_formal && application.gap == Gap::none && application.scripts.primes == 0;
    const bool has_indices = !layout.below.empty() || !layout.above.empty();
    if (known_.differentiated.contains(application.name)) return false;
    if (is_printed && (has_indices || letter == "delta")) return true;
    if (known_.bare.contains(application.name) || known_.variables.contains(application.name)) return false;
    if (letter == "delta") return !application.starts_statement || !is_equation_;
    if (is_one_of(letter, "theta Theta")) return (!is_equation_ || has_sum) && application.scripts.primes == 0;
    if (is_one_of(letter, "J Y") && !(is_equation_ && application.starts_statement && application.scripts.primes > 0))
        return true;
    if (is_equation_) return false;
    if (is_one_of(letter, "W psi")) return true;
    return !has_sum && (has_indices || is_one_of(letter, "K E") || (is_printed && is_one_of(letter, "S C")));
}

std::optional<Text> Translator::special_call(const Application& application, const Cursor& after) {
    const Node& head = application.head;
    const Scripts& scripts = application.scripts;
    if (head.font == Font::verbatim || scripts.in_time) return std::nullopt;
    if (head.text == "G" && indices_in(scripts.below).size() == 2 && scripts.above != nullptr &&
        application.has_items())
        return meijer(application);
    const std::vector<Nodes> arguments = arguments_in(application.bracket);
    const bool has_bar = has_mark(application.inside(), "| mid");
    const std::optional<Match> found =
        match((head.font == Font::bold ? "mathbf" : "") + head.text, scripts, arguments.size(), has_bar);
    if (!found) return std::nullopt;
    const bool is_certain = head.font == Font::function || is_always_applied(head.text);
    if (!is_certain && !is_likely_special(application, *found)) {
        const bool is_arbitrary = !application.is_marked && !application.is_apart() && !application.is_given_value() &&
                                  !known_.differentiated.contains(application.name) &&
                                  !known_.bare.contains(application.name);
        if (is_arbitrary && (scripts.below != nullptr || is_one_of(head.text, "theta H")) && scripts.primes == 0 &&
            !is_sum(application.inside())) {
            source_.note(source_.excerpt(head.offset, after.last().end) + " is not read as " +
                         std::string(found->notation->name) + "; write \\operatorname{" + source_.excerpt(head) +
                         "} for that");
        }
        return std::nullopt;
    }
    Text text = matched_call(*found, scripts, each(arguments, application.bracket.offset), head.offset);
    // Even \Gamma (N_0 - N) may be a rate times a difference.
    const bool is_evident =
        has_bar || ((is_certain || is_one_of(head.text, "J Y")) &&
                    (!is_equation_ || application.bracket.is_formal || !is_sum(application.inside())));
    if (head.font == Font::italic && !is_evident) note_reading(head, after, text);
    return text;
}

}  // namespace antideriv::latex
