
#include <algorithm>

#include "expr/function_info.hpp"
#include "logic/conditions.hpp"
#include "support/format.hpp"
#include "text/printing/layout.hpp"

namespace antideriv {
namespace {

constexpr std::string_view greek_letters[] = {"alpha", "beta",   "gamma", "delta", "epsilon", "zeta", "eta",   "theta",
                                              "kappa", "lambda", "mu",    "nu",    "xi",      "rho",  "sigma", "tau",
                                              "phi",   "chi",    "psi",   "omega", "Gamma",   "Omega"};

std::string escaped(std::string_view text) {
    std::string out;
    for (const char c : text) {
        if (c == '_' || c == '%') out += '\\';
        out += c;
    }
    return out;
}

/// A trailing number, or what follows an underscore, is a subscript.
std::string name_text(std::string_view name) {
    if (name.size() > 1 && name[0] == '%') name.remove_prefix(1);
    const std::string_view primes = name.substr(std::min(name.find('\''), name.size()));
    name.remove_suffix(primes.size());
    const std::size_t cut = std::min({name.find('_', 1), name.find_last_not_of("0123456789") + 1, name.size()});
    const std::string_view stem = name.substr(0, cut);
    const std::string_view subscript = name.substr(cut < name.size() && name[cut] == '_' ? cut + 1 : cut);
    const bool is_greek =
        std::find(std::begin(greek_letters), std::end(greek_letters), stem) != std::end(greek_letters);
    std::string text = is_greek           ? "\\" + std::string(stem)
                       : stem.size() == 1 ? escaped(stem)
                                          : "\\mathit{" + escaped(stem) + "}";
    if (!subscript.empty()) text += "_{" + escaped(subscript) + "}";
    return text += primes;
}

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

private:
    std::string number(const Number& n) const {
        const std::string decimal = number_text(n, digits_);
        const std::size_t e = decimal.find('e');
        return e == std::string::npos ? decimal : decimal.substr(0, e) + " \\cdot 10^{" + decimal.substr(e + 1) + "}";
    }

    static std::string constant(const Expr& e) {
        if (e == constants::e()) return "\\mathrm{e}";
        if (e == constants::i()) return "\\mathrm{i}";
        if (e == constants::catalan()) return "G";
        return e == constants::pi() ? "\\pi" : e == constants::euler_gamma() ? "\\gamma" : "\\infty";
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
        for (const Expr& item : items) {
            const bool is_open =
                item.is_sum() || (is_in(item, Family::binder, Family::cases) && &item != &items.back());
            const std::string factor =
                is_open && (items.size() > 1 || follows_sign) ? bracketed(text(item)) : text(item);
            if (!out.empty()) out += factor[0] >= '0' && factor[0] <= '9' ? " \\cdot " : " ";
            out += factor;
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
        return (!is_bare || base.is(Fn::factorial) ? bracketed(lower)
                : lower.back() == '\''             ? "{" + lower + "}"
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
        return e.is(Fn::user) ? name_text(e.name()) : std::string(function_info(e.function()).latex);
    }

    std::string derivative(const Expr& e) const {
        constexpr int most_primes = 3;
        const int order = e.operands().size() == 2 ? e[1].to_int().value_or(0) : 0;
        const std::string mark = order > 0 && order <= most_primes ? std::string(order, '\'')
                                                                   : "^{(" + items(e.operands().subspan(1)) + ")}";
        return "{" + head(e[0]) + "}" + mark + bracketed(items(e[0].operands()));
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
            case Fn::integral:
                return fmt::format("\\int{} {} \\, d{}",
                                   a.size() == 4 ? "_{" + text(a[2]) + "}^{" + text(a[3]) + "}" : "", grouped(a[0]),
                                   text(a[1]));
            case Fn::rootsum:
                return fmt::format("\\sum_{{{} \\,:\\, {} = 0}} {}", text(a[1]), text(a[0]), grouped(a[2]));
            case Fn::hypergeometric:
                return fmt::format("{{}}_{{{}}}F_{{{}}}", a[0].operands().size(), a[1].operands().size()) +
                       bracketed(items(a[0].operands()) + "; " + items(a[1].operands()) + "; " + text(a[2]));
            case Fn::appell_f1:
                return head(e) + bracketed(text(a[0]) + "; " + items(a.subspan(1, 2)) + "; " + text(a[3]) + "; " +
                                           items(a.last(2)));
            case Fn::elliptic_f:
            case Fn::elliptic_e:
            case Fn::elliptic_pi:
                return head(e) + bracketed(items(a.first(a.size() - 1)) + " \\middle| " + text(a.back()));
            case Fn::polygamma: return head(e) + "^{(" + text(a[0]) + ")}" + bracketed(text(a[1]));
            case Fn::binomial: return fmt::format("\\binom{{{}}}{{{}}}", text(a[0]), text(a[1]));
            case Fn::pochhammer: return "{" + bracketed(text(a[0])) + "_{" + text(a[1]) + "}}";
            case Fn::dirac_delta:
                return head(e) + (a.size() == 2 ? "^{(" + text(a[1]) + ")}" : "") + bracketed(text(a[0]));
            case Fn::bernpoly:
            case Fn::eulerpoly: return head(e) + "_{" + text(a[1]) + "}" + bracketed(text(a[0]));
            case Fn::beta_incomplete: return head(e) + "_{" + text(a[2]) + "}" + bracketed(items(a.first(2)));
            case Fn::gen_laguerre:
            case Fn::ultraspherical:
            case Fn::jacobi_p:
                return head(e) + "_{" + text(a[0]) + "}^{(" + items(a.subspan(1, a.size() - 2)) + ")}" +
                       bracketed(text(a.back()));
            case Fn::assoc_legendre_p:
            case Fn::assoc_legendre_q:
                return head(e) + "_{" + text(a[0]) + "}^{" + text(a[1]) + "}" + bracketed(text(a[2]));
            case Fn::meijer_g: return meijer(a);
            case Fn::struve_h:
            case Fn::struve_l:
            case Fn::hankel_1:
            case Fn::hankel_2:
            case Fn::whittaker_m:
            case Fn::whittaker_w:
            case Fn::parabolic_cylinder_d:
            case Fn::hermite:
            case Fn::laguerre:
            case Fn::chebyshev_t:
            case Fn::chebyshev_u:
            case Fn::polylog:
            case Fn::expintegral_e:
            case Fn::bessel_j:
            case Fn::bessel_y:
            case Fn::bessel_i:
            case Fn::bessel_k:
            case Fn::legendre_p:
            case Fn::legendre_q: return head(e) + "_{" + items(a.first(a.size() - 1)) + "}" + bracketed(text(a.back()));
            default: return head(e) + bracketed(items(a));
        }
    }

    int digits_;
};

}  // namespace

std::string latex_text(const Expr& e, int digits) { return LatexPrinter(digits).text(e); }

}  // namespace antideriv
