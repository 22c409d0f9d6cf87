#include "text/latex/vocabulary.hpp"

#include <map>

#include "expr/function_info.hpp"

namespace antideriv::latex {
namespace {

struct Synonyms {
    Type type;
    /// Empty if each spelling means itself.
    std::string_view meaning;
    std::string_view spellings;
    Font font = Font::italic;
};

constexpr Synonyms synonyms[] = {
    {Type::mark, "", "+ - ^ _ , ; . ! & ?"},
    {Type::mark, "*", R"(* \cdot \times \ast \cdotp \centerdot \bullet \*)"},
    {Type::mark, "/", R"(/ \div \slash)"},
    {Type::mark, "=", R"(= \equiv \coloneqq \triangleq)"},
    {Type::mark, "!=", R"(\ne \neq)"},
    {Type::mark, "<", R"(< \lt)"},
    {Type::mark, ">", R"(> \gt)"},
    {Type::mark, "<=", R"(\le \leq \leqslant \leqq)"},
    {Type::mark, ">=", R"(\ge \geq \geqslant \geqq)"},
    {Type::mark, "approx", R"(\approx \simeq \sim)"},
    {Type::mark, "in", R"(\in)"},
    {Type::mark, "notin", R"(\notin)"},
    {Type::mark, "and", R"(\land \wedge)"},
    {Type::mark, "or", R"(\lor \vee)"},
    {Type::mark, "not", R"(\lnot \neg)"},
    {Type::mark, "'", R"(' \prime)"},
    {Type::mark, "|", R"(| \vert)"},
    {Type::mark, "mid", R"(\mid)"},
    {Type::mark, ":", R"(: \colon)"},
    {Type::mark, "row", R"(\\ \cr \newline)"},
    {Type::mark, "inf", R"(\infty \infin)"},
    {Type::mark, "degree", R"(\circ)"},
    {Type::keyword, "for", R"(\forall)"},
    {Type::open, "(", R"(( \lparen)"},
    {Type::close, ")", R"() \rparen)"},
    {Type::open, "[", R"([ \lbrack)"},
    {Type::close, "]", R"(] \rbrack)"},
    {Type::open, R"(\{)", R"(\{ \lbrace)"},
    {Type::close, R"(\})", R"(\} \rbrace)"},
    {Type::open, "|", R"(\lvert)"},
    {Type::close, "|", R"(\rvert)"},
    {Type::open, "floor", R"(\lfloor)"},
    {Type::close, "floor", R"(\rfloor)"},
    {Type::open, "ceiling", R"(\lceil)"},
    {Type::close, "ceiling", R"(\rceil)"},
    {Type::integral, "int", R"(\int \intop \smallint)"},
    {Type::macro, "frac", R"(\frac \dfrac \tfrac \cfrac \nicefrac \sfrac)"},
    {Type::macro, "binom", R"(\binom \dbinom \tbinom)"},
    {Type::letter, "pi", R"(\pi \uppi)"},
    {Type::letter, "d", R"(\d \dd \diff \dif \ud \rd \differential \differentialD \partial)", Font::upright},
    {Type::letter, "e", R"(\e \ee \rme \exponentialE)", Font::upright},
    {Type::letter, "i", R"(\ii \rmi \imath \imaginaryI)", Font::upright},
    {Type::letter, "R", R"(\R \RR \reals)", Font::blackboard},
    {Type::letter, "N", R"(\N \NN)", Font::blackboard},
    {Type::letter, "Z", R"(\Z \ZZ)", Font::blackboard},
};

constexpr Pasted pasted_characters[] = {
    {"−", "-"},        {"–", "-"},        {"×", "*"},        {"·", "*"},         {"⋅", "*"},         {"÷", "/"},
    {"≤", "\\le"},     {"≥", "\\ge"},     {"≠", "\\ne"},     {"≈", "\\approx"},  {"∈", "\\in"},      {"′", "'"},
    {"’", "'"},        {"∞", "\\infty"},  {"∫", "\\int"},    {"∂", "\\partial"}, {"√", "\\sqrt"},    {"π", "\\pi"},
    {"α", "\\alpha"},  {"β", "\\beta"},   {"γ", "\\gamma"},  {"δ", "\\delta"},   {"ε", "\\epsilon"}, {"ζ", "\\zeta"},
    {"η", "\\eta"},    {"θ", "\\theta"},  {"κ", "\\kappa"},  {"λ", "\\lambda"},  {"μ", "\\mu"},      {"ν", "\\nu"},
    {"ξ", "\\xi"},     {"ρ", "\\rho"},    {"σ", "\\sigma"},  {"τ", "\\tau"},     {"φ", "\\varphi"},  {"ϕ", "\\phi"},
    {"χ", "\\chi"},    {"ψ", "\\psi"},    {"ω", "\\omega"},  {"Γ", "\\Gamma"},   {"Ω", "\\Omega"},   {"\u00A0", "\\ "},
    {"\u2009", "\\,"}, {"\u200B", "\\!"}, {"\u2061", "\\!"}, {"\u2062", "\\!"},  {"\uFEFF", "\\!"},
};

std::map<std::string_view, Node> index_synonyms() {
    std::map<std::string_view, Node> index;
    for (const auto& [type, meaning, spellings, font] : synonyms) {
        for (std::string_view rest = spellings; !rest.empty();) {
            const std::string_view spelling = rest.substr(0, rest.find(' '));
            index[spelling] = {.type = type, .text = std::string(meaning.empty() ? spelling : meaning), .font = font};
            rest.remove_prefix(std::min(rest.size(), spelling.size() + 1));
        }
    }
    return index;
}

/// The registry's LaTeX without its typography.
std::string symbol_in(std::string_view latex) {
    std::string symbol(latex);
    for (const std::string_view noise : {"\\operatorname", "\\mathrm", "\\", "{", "}"}) {
        for (std::size_t at = 0; (at = symbol.find(noise)) != std::string::npos;) symbol.erase(at, noise.size());
    }
    return symbol;
}

std::map<std::string, std::vector<Notation>> index_notations() {
    constexpr std::string_view in_order = "0123456789";
    std::map<std::string, std::vector<Notation>> index;
    for (const FunctionInfo& entry : all_functions()) {
        const bool has_own_grammar =
            entry.id == Fn::hypergeometric || entry.id == Fn::meijer_g || entry.id == Fn::rootsum;
        if (entry.function_class == FunctionClass::structure || entry.latex.empty() || has_own_grammar) continue;
        for (int count = entry.min_arguments; count <= std::min<int>(entry.max_arguments, in_order.size()); ++count) {
            const Layout* layout = layout_of(entry.id, count);
            index[symbol_in(entry.latex)].push_back(
                {entry.name, layout != nullptr ? *layout : Layout{"", "", in_order.substr(0, count)}});
        }
    }
    // Other people's ways.
    index["psi"].push_back({"digamma", {"", "", "0"}});
    index["beta"].push_back({"beta", {"", "", "01"}});
    index["Pi"].push_back({"elliptic_pi", {"", "", "0|1"}});
    index["W_0"].push_back({"lambert_w", {"", "", "0"}});
    index["atan_2"].push_back({"atan2", {"", "", "01"}});
    for (const char* step : {"H", "Theta"}) index[step].push_back({"unit_step", {"", "", "0"}});
    // P_n^m is no power of P_n.
    for (auto& entry : index)
        std::ranges::stable_sort(entry.second, {}, [](const Notation& n) { return n.layout.above.empty(); });
    return index;
}

}  // namespace

std::optional<Node> simple_token(std::string_view spelling) {
    static const auto index = index_synonyms();
    const auto found = index.find(spelling);
    return found == index.end() ? std::nullopt : std::optional(found->second);
}

std::optional<Gap> gap_of(std::string_view macro) {
    if (is_one_of(macro, "quad qquad hfill")) return Gap::wide;
    if (macro == " " || is_one_of(macro, ", ; : > space thinspace medspace thickspace enspace")) return Gap::thin;
    constexpr std::string_view invisible =
        "! / displaystyle textstyle scriptstyle scriptscriptstyle limits nolimits nonumber notag mathstrut strut "
        "negthinspace allowbreak nobreak mathop mathord mathopen mathclose boxed bbox ensuremath smash qty "
        "tiny small normalsize large Large LARGE huge Huge it big Big bigg Bigg bigm Bigm biggm Biggm";
    return is_one_of(macro, invisible) ? std::optional(Gap::none) : std::nullopt;
}

std::optional<Font> font_of(std::string_view macro) {
    if (is_one_of(macro, "mathrm rm mathup")) return Font::upright;
    if (is_one_of(macro, "text textrm textnormal textup textit textbf mbox hbox")) return Font::text;
    if (is_one_of(macro, "mathbf bf boldsymbol bm")) return Font::bold;
    if (is_one_of(macro, "mathbb Bbb")) return Font::blackboard;
    if (macro == "operatorname") return Font::function;
    if (macro == "mathit") return Font::verbatim;
    if (macro == "mathnormal") return Font::italic;
    return macro == "mathsf" ? std::optional(Font::sans) : std::nullopt;
}

const Pasted* pasted_at(std::string_view text) {
    for (const Pasted& pasted : pasted_characters) {
        if (text.starts_with(pasted.character)) return &pasted;
    }
    return nullptr;
}

std::string usual_name(const std::string& word) {
    constexpr std::pair<std::string_view, std::string_view> names[] = {{"log", "ln Log Ln"},
                                                                       {"log10", "lg"},
                                                                       {"sin", "sen"},
                                                                       {"tan", "tg"},
                                                                       {"cot", "ctg cotg cotan"},
                                                                       {"atan", "arctg Arctan"},
                                                                       {"acot", "arcctg"},
                                                                       {"asin", "arcsen Arcsin"},
                                                                       {"acos", "Arccos"},
                                                                       {"sinh", "sh"},
                                                                       {"cosh", "ch"},
                                                                       {"tanh", "th"},
                                                                       {"coth", "cth"},
                                                                       {"asinh", "argsh argsinh"},
                                                                       {"acosh", "argch argcosh"},
                                                                       {"atanh", "argth argtanh"},
                                                                       {"csc", "cosec"},
                                                                       {"csch", "cosech"},
                                                                       {"erf", "Erf"}};
    for (const auto& [name, others] : names) {
        if (is_one_of(word, others)) return std::string(name);
    }
    return word;
}

bool is_function_name(const std::string& word) {
    constexpr std::size_t most_arguments = 6;
    const std::string name = usual_name(word);
    if (name.size() < 2) return false;
    for (std::size_t count = 1; count <= most_arguments; ++count) {
        const FunctionInfo* function = find_function(name, count, Syntax::plain);
        if (function != nullptr && function->function_class != FunctionClass::structure) return true;
    }
    return is_one_of(name, "exp sqrt log10 max min") || !notations_of(name).empty();
}

std::string_view forgotten_macro_at(std::string_view letters) {
    // Longer names come before their prefixes.
    constexpr std::string_view names[] = {"arcsinh", "arccosh", "arctanh", "arcsin", "arccos", "arctan", "arccot",
                                          "arcsec",  "arccsc",  "cosec",   "sinh",   "cosh",   "tanh",   "coth",
                                          "sech",    "csch",    "sqrt",    "sin",    "cos",    "tan",    "cot",
                                          "sec",     "csc",     "exp",     "log",    "ln"};
    const auto* found = std::ranges::find_if(names, [&](std::string_view name) { return letters.starts_with(name); });
    return found == std::end(names) ? "" : *found;
}

bool is_keyword(std::string word) {
    if (!word.empty() && word[0] >= 'A' && word[0] <= 'Z') word[0] += 'a' - 'A';
    return is_one_of(word,
                     "if for when at where with otherwise else elsewhere given subject to all such that on let then "
                     "evaluate find compute calculate solve");
}

std::span<const Notation> notations_of(const std::string& symbol) {
    static const auto index = index_notations();
    const auto found = index.find(symbol);
    return found == index.end() ? std::span<const Notation>() : found->second;
}

}  // namespace antideriv::latex
