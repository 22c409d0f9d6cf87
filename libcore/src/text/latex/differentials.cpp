// An italic d may be a parameter: \int (c + dx) \, dx. So each integral looks for its likeliest differential.
#include "text/latex/translator.hpp"

namespace antideriv::latex {
namespace {

enum Certainty { one_name, spaced, tight, upright };

}  // namespace

std::optional<Differential> Translator::differential_at(Nodes nodes, std::size_t at) const {
    Cursor cursor{nodes, 0, at};
    const Node& d = cursor.take();
    if (d.type != Type::letter || differentials_.contains(&d)) return std::nullopt;
    if (d.font == Font::verbatim && d.text.size() == 2 && d.text[0] == 'd' && is_alphabetic(d.text[1]) &&
        !cursor.peek().is_script())
        return Differential{&d, 1, d.text.substr(1), at, one_name};
    const Node* letter = d.is_d() ? cursor.take(Type::letter) : nullptr;
    if (letter == nullptr || (letter->text == "pi" && letter->font != Font::verbatim) ||
        (letter->is_d() && letter->is_upright()))
        return std::nullopt;
    // In ddx, two differentials cannot share a letter.
    if (differentials_.contains(letter) ||
        (at > 0 && differentials_.contains(&nodes[at - 1]) && differentials_.at(&nodes[at - 1]).length > 1))
        return std::nullopt;
    const Scripts scripts = Scripts::take(cursor);
    if (scripts.above != nullptr || scripts.in_time) return std::nullopt;
    if (scripts.below != nullptr && !std::ranges::all_of(spelled(scripts.below->children), is_name_part))
        return std::nullopt;
    return Differential{&d, cursor.at - at, name_of(*letter, scripts.below) + std::string(scripts.primes, '\''), at,
                        d.is_upright()             ? upright
                        : letter->gap == Gap::none ? tight
                                                   : spaced};
}

/// A differential is a factor: it stands in the run itself, within braces, or above a fraction line.
void Translator::collect_differentials(Nodes nodes, std::size_t at, std::vector<Differential>& found) const {
    const Node& node = nodes[at];
    if (std::optional<Differential> differential = differential_at(nodes, at))
        return found.push_back(*std::move(differential));
    const bool is_fraction = node.type == Type::fraction && !is_derivative(node);
    if (!is_fraction && node.type != Type::group) return;
    const Nodes inner = is_fraction ? without_braces(node.children[0].children) : node.children;
    const bool is_raised = at + 1 < nodes.size() && nodes[at + 1].is_script();
    if (is_raised || has_type(inner, Type::integral) || (is_fraction && is_sum(inner))) return;
    const std::size_t known = found.size();
    for (std::size_t k = 0; k < inner.size(); ++k) {
        if (k < 2 || !inner[k - 1].is_mark("+ -")) collect_differentials(inner, k, found);
    }
    for (std::size_t k = known; k < found.size(); ++k) found[k].position = at;
}

void Translator::claim_differential(Nodes nodes, std::size_t sign, std::size_t waiting) {
    if (claims_.contains(&nodes[sign])) return;
    const Level level(depth_, source_, nodes[sign].offset);
    Cursor cursor{nodes, 0, sign + 1};
    Scripts::take(cursor);
    const std::size_t start = cursor.at;
    std::vector<Differential> found;
    for (; !cursor.done() && !cursor.peek().is_relation(); cursor.take()) {
        const Node& node = cursor.peek();
        if (node.type == Type::integral) {
            if (!found.empty()) break;
            claim_differential(nodes, cursor.at, waiting + 1);
        } else if (cursor.at < start + 2 || !cursor.last().is_mark("+ -") || node.type != Type::letter ||
                   node.is_upright()) {
            collect_differentials(nodes, cursor.at, found);
        }
    }
    Claim& claim = claims_[&nodes[sign]] = {std::nullopt, waiting > 0};
    if (found.empty()) return;
    const int best = std::ranges::max_element(found, {}, &Differential::certainty)->certainty;
    // Those around this one may have an italic d where it has an upright one.
    std::erase_if(
        found, [&](const Differential& d) { return d.certainty < std::min<int>(best, waiting > 0 ? tight : upright); });
    const std::size_t index = found.size() - std::min(found.size(), waiting + 1);
    const Differential& own = found[index];
    if (index > 0 && best >= tight && found[index - 1].position + found[index - 1].length == own.position &&
        own.d == &nodes[own.position] && found[index - 1].d == &nodes[found[index - 1].position]) {
        source_.fail(own.d->offset, "there are more differentials than integral signs");
    }
    differentials_[own.d] = {own.length, "1"};
    found_.variables.insert(own.variable);
    claim.differential = own;
}

std::optional<Differential> Translator::closing_differential(Nodes nodes) const {
    if (nodes.size() < 3 || has_relation(nodes) || has_type(nodes, Type::integral)) return std::nullopt;
    const std::size_t at = nodes.size() - 2;
    std::optional<Differential> found = differential_at(nodes, at);
    if (!found || found->certainty < tight || nodes[at - 1].type == Type::mark) return std::nullopt;
    // In c + adx it is a factor.
    const bool stands_apart =
        found->certainty == upright || nodes[at].gap != Gap::none || nodes[at - 1].type != Type::letter;
    return stands_apart ? found : std::nullopt;
}

void Translator::claim_differential_form(Nodes nodes) {
    if (holds(nodes,
              [](const Node& node) { return node.is_prime() || node.type == Type::integral || is_derivative(node); }))
        return;
    std::vector<Differential> found;
    for (std::size_t at = 0; at < nodes.size(); ++at) collect_differentials(nodes, at, found);
    // A product is printed with its letters before its brackets, so (x + y) d x is none.
    const bool may_be_spaced = std::ranges::any_of(found, [&](const Differential& d) {
        return d.position > 0 && nodes[d.position - 1].type == Type::bracket && d.d == &nodes[d.position];
    });
    std::erase_if(found, [&](const Differential& d) { return d.certainty < (may_be_spaced ? spaced : tight); });
    std::set<std::string> variables;
    for (const Differential& d : found) variables.insert(d.variable);
    if (variables.size() != 2) return;
    for (const Differential& d : found) {
        differentials_[d.d] = {d.length, quoted("d" + d.variable)};
        found_.variables.insert(d.variable);
    }
}

}  // namespace antideriv::latex
