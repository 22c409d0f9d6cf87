
#include <algorithm>

#include "expr/function_info.hpp"
#include "logic/conditions.hpp"
#include "support/format.hpp"
#include "text/latex/notation.hpp"
#include "text/printing/layout.hpp"

namespace antideriv {
namespace {

std::string escaped(std::string_view text) {
    std::string out;
    for (const char c : text) {
        if (c == '_' || c == '%') out += '\\';
        out += c;
    }
    return out;
}

/// A trailing number, or what follows an underscore, is a subscript. Constants are upright, so that a parameter
/// with the letter of one is \mathit{e}; and %t, which may stand beside t, has no serifs.
std::string name_text(std::string_view name) {
    const bool is_marked = name.size() > 1 && name[0] == '%';
    if (is_marked) name.remove_prefix(1);
    const std::string_view primes = name.substr(std::min(name.find('\''), name.size()));
    name.remove_suffix(primes.size());
    const std::size_t digits = name.find_last_not_of("0123456789") + 1;
    std::size_t cut = std::min({name.find('_', 1), digits, name.size()});
    const bool has_underscore = cut < name.size() && name[cut] == '_';
    if (has_underscore && (cut + 1 == name.size() || name.rfind('_') != cut)) cut = name.size();
    const std::string_view stem = name.substr(0, cut);
    std::string text = is_marked                                             ? "\\mathsf{" + escaped(stem) + "}"
                       : latex::is_letter_macro(stem)                        ? "\\" + std::string(stem)
                       : stem.size() == 1 && stem.find_first_of("ei_%") != 0 ? std::string(stem)
                                                                             : "\\mathit{" + escaped(stem) + "}";
    if (cut < name.size()) {
        const std::string subscript = escaped(name.substr(has_underscore ? cut + 1 : cut));
        const bool is_number = digits <= cut + (has_underscore ? 1 : 0);
        const bool joins = !is_marked && latex::joins_digits(stem);
        text += is_number && has_underscore == joins ? "_{{" + subscript + "}}" : "_{" + subscript + "}";
    }
    return text += primes;
}

std::string operator_name(std::string_view name) { return "\\operatorname{" + escaped(name) + "}"; }

std::string bracketed(const std::string& text) { return "\\left(" + text + "\\right)"; }

class LatexPrinter {
public:
    explicit LatexPrinter(int digits) : digits_(digits) {}

    std::string text(const Expr& e) const {
        if (is_written_as_term(e, digits_ > 0)) return (numeric_factor(e).sign() < 0 ? "-" : "") + unsigned_term(e);
        switch (e.kind()) {
            case Kind::number: return number(e.number());
            case Kind::constant: return constant(e);
            case Kind::symbol: return name_text(e.name());
            case Kind::sum: return terms(e);
            case Kind::power: return power(e.base(), e.exponent());
            default: return function(e);
        }
    }

    std::string integral(Operands a) const {
        return fmt::format("\\int{} {} \\, d{}", a.size() == 4 ? "_{" + text(a[2]) + "}^{" + text(a[3]) + "}" : "",
                           grouped(a[0]), text(a[1]));
    }

private:
    std::string number(const Number& n) const {
        const std::string decimal = number_text(n, digits_);
        const std::size_t e = decimal.find('e');
        return e == std::string::npos ? decimal : decimal.substr(0, e) + " \\cdot 10^{" + decimal.substr(e + 1) + "}";
    }

    static std::string constant(const Expr& e) {
        if (e == constants::e()) return "\\mathrm{e}";
        if (e == constants::i()) return "\\mathrm{i}";
        if (e == constants::catalan()) return "\\mathrm{G}";
        return e == constants::pi() ? "\\pi" : e == constants::euler_gamma() ? "\\mathrm{\\gamma}" : "\\infty";
    }

    std::string terms(const Expr& e) const {
        std::string out;
        for (const Expr& term : written_order(e)) {
            const bool negative = numeric_factor(term).sign() < 0;
            out += out.empty() ? (negative ? "-" : "") : (negative ? " - " : " + ");
            out += unsigned_term(term);
        }
        return out;
    }

    std::string unsigned_term(const Expr& e) const {
        const auto [negative, above, below] = written_term(e, digits_ > 0);
        if (below.empty()) return factors(above, negative);
        return "\\frac{" + factors(above, false) + "}{" + factors(below, false) + "}";
    }

    std::string factors(const Exprs& items, bool follows_sign) const {
        std::string out = items.empty() ? "1" : "";
        bool follows_function_letter = false;
        for (const Expr& item : items) {
            const bool is_open =
                item.is_sum() || (is_in(item, Family::binder, Family::cases) && &item != &items.back());
            const std::string factor =
                is_open && (items.size() > 1 || follows_sign) ? bracketed(text(item)) : text(item);
            // A letter such as theta would be applied to a bracket that holds no sum.
            const bool looks_applied =
                is_open && !item.is_sum() && &item != items.data() && (&item - 1)->base().is_symbol();
            const bool needs_dot = (factor[0] >= '0' && factor[0] <= '9') || looks_applied ||
                                   (follows_function_letter && factor.starts_with("\\left("));
            if (!out.empty()) out += needs_dot ? " \\cdot " : " ";
            out += factor;
            follows_function_letter = item.base().is_symbol() && latex::is_always_applied(item.base().name().substr(
                                                                     0, item.base().name().find('\'')));
        }
        return out;
    }

    std::string power(const Expr& base, const Expr& exponent) const {
        constexpr int highest_root = 9;
        if (exponent.is_number() && exponent.number().numerator().is_one() &&
            exponent.number() >= Number(1, highest_root)) {
            const Number index = exponent.number().denominator();
            return (index == 2 ? "\\sqrt{" : "\\sqrt[" + index.to_string() + "]{") + text(base) + "}";
        }
        const bool is_fraction = exponent.is_number() && (digits_ == 0 || !has_finite_decimal(exponent.number()));
        const std::string raised = "^{" + (is_fraction ? exponent.number().to_string() : text(exponent)) + "}";
        if (base.is_call() && (is_circular(base.function()) || is_hyperbolic(base.function())) &&
            exponent.is_integer()) {
            return std::string(function_info(base.function()).latex) + raised + bracketed(text(base[0]));
        }
        const bool is_bare =
            base.is_call() ? !has_items(base) && !base.is(Fn::derivative) && !is_in(base, Family::binder, Family::cases)
                           : base.is_atom() && !is_written_as_term(base, false);
        const std::string lower = text(base);
        return (!is_bare || base.is(Fn::factorial)          ? bracketed(lower)
                : lower.back() == '\'' || base.is(Fn::user) ? "{" + lower + "}"
                                                            : lower) +
               raised;
    }

    std::string items(Operands operands) const {
        std::string out;
        for (const Expr& operand : operands) out += (out.empty() ? "" : ", ") + text(operand);
        return out;
    }

    std::string grouped(const Expr& e) const { return e.is_sum() ? bracketed(text(e)) : text(e); }

    static std::string head(const Expr& e) {
        if (e.is(Fn::user)) return name_text(e.name());
        const FunctionInfo& info = function_info(e.function());
        // E_n(z) is the exponential integral.
        if (info.latex.empty() || e.is(Fn::eulerpoly)) return operator_name(info.name);
        // In italics, K(x) and \theta(x) are as often a product or an unknown.
        const bool is_letter = info.latex.size() == 1 || e.is(Fn::unit_step);
        return is_letter && info.max_arguments == 1 ? operator_name(info.latex) : std::string(info.latex);
    }

    /// Braces tell the arguments of an arbitrary function from a factor.
    std::string arguments(const Expr& call) const { return "{" + bracketed(items(call.operands())) + "}"; }

    std::string derivative(const Expr& e) const {
        constexpr int most_primes = 3;
        const Expr& f = e[0];
        const int order = e.operands().size() == 2 && f.is(Fn::user) ? e[1].to_int().value_or(0) : 0;
        const std::string mark = order > 0 && order <= most_primes ? std::string(order, '\'')
                                                                   : "^{(" + items(e.operands().subspan(1)) + ")}";
        return (f.is(Fn::user) ? head(f) : operator_name(function_info(f.function()).name)) + mark + arguments(f);
    }

    /// The places of a layout, with the arguments in them.
    std::string filled(std::string_view places, Operands a) const {
        std::string out;
        for (const char c : places)
            out += c >= '0' && c <= '9' ? text(a[c - '0']) : c == '|' ? " \\middle| " : std::string(1, c);
        return out;
    }

    std::string in_layout(const Expr& e) const {
        const Operands a = e.operands();
        const latex::Layout* layout = latex::layout_of(e.function(), a.size());
        if (layout == nullptr) return head(e) + bracketed(items(a));
        return head(e) + (layout->below.empty() ? "" : "_{" + filled(layout->below, a) + "}") +
               (layout->above.empty() ? "" : "^{" + filled(layout->above, a) + "}") +
               bracketed(filled(layout->inside, a));
    }

    std::string connective(const Expr& e) const {
        if (e.operands().empty()) return e.is(Fn::logical_and) ? "\\text{true}" : "\\text{false}";
        std::string out;
        for (const Expr& part : e.operands()) {
            const bool is_nested = part.is(Fn::logical_and) || part.is(Fn::logical_or);
            out += (out.empty() ? "" : " " + head(e) + " ") + (is_nested ? bracketed(text(part)) : text(part));
        }
        return out;
    }

    std::string cases(const Expr& e) const {
        std::string rows;
        for (const Expr& item : e.operands()) {
            rows += (rows.empty() ? "" : " \\\\ ") + text(item[0]) + " & ";
            rows += truth_value(item[1]) == true ? "\\text{otherwise}" : "\\text{if } " + text(item[1]);
        }
        return "\\begin{cases} " + rows + " \\end{cases}";
    }

    std::string meijer(Operands a) const {
        const auto count = [&](std::size_t group) { return a[group].operands().size(); };
        const auto row = [&](std::size_t group) {
            return items(a[group].operands()) + "; " + items(a[group + 1].operands());
        };
        return fmt::format("G_{{{}, {}}}^{{{}, {}}}", count(0) + count(1), count(2) + count(3), count(2), count(0)) +
               bracketed(text(a[4]) + " \\middle| \\begin{matrix} " + row(0) + " \\\\ " + row(2) + " \\end{matrix}");
    }

    std::string function(const Expr& e) const {
        const Operands a = e.operands();
        if (is_relation(e)) return text(a[0]) + " " + head(e) + " " + text(a[1]);
        switch (e.function()) {
            case Fn::list: return "\\left[" + items(a) + "\\right]";
            case Fn::piecewise: return cases(e);
            case Fn::logical_and:
            case Fn::logical_or: return connective(e);
            case Fn::integer:
            case Fn::noninteger: return text(a[0]) + " " + head(e) + " \\mathbb{Z}";
            case Fn::abs: return "\\left|" + text(a[0]) + "\\right|";
            case Fn::floor: return "\\left\\lfloor " + text(a[0]) + "\\right\\rfloor";
            case Fn::ceiling: return "\\left\\lceil " + text(a[0]) + "\\right\\rceil";
            case Fn::factorial: return (a[0].is_symbol() ? text(a[0]) : bracketed(text(a[0]))) + "!";
            case Fn::derivative: return derivative(e);
            case Fn::user: return head(e) + arguments(e);
            // Without braces, an integral in an equation would be read as a problem with its value.
            case Fn::integral: return "{" + integral(a) + "}";
            case Fn::rootsum:
                return fmt::format("\\sum_{{{} \\,:\\, {} = 0}} {}", text(a[1]), text(a[0]), grouped(a[2]));
            case Fn::hypergeometric:
                return fmt::format("{{}}_{{{}}}F_{{{}}}", a[0].operands().size(), a[1].operands().size()) +
                       bracketed(items(a[0].operands()) + "; " + items(a[1].operands()) + "; " + text(a[2]));
            case Fn::binomial: return fmt::format("\\binom{{{}}}{{{}}}", text(a[0]), text(a[1]));
            case Fn::pochhammer: return "{" + bracketed(text(a[0])) + "_{" + text(a[1]) + "}}";
            case Fn::meijer_g: return meijer(a);
            default: return in_layout(e);
        }
    }

    int digits_;
};

}  // namespace

std::string latex_text(const Expr& e, int digits) {
    const LatexPrinter printer(digits);
    return e.is(Fn::integral) ? printer.integral(e.operands()) : printer.text(e);
}

}  // namespace antideriv
