// The formats that are one line of operators and calls: plain, Maxima, Mathematica, SymPy and C.

#include <algorithm>

#include "expr/function_info.hpp"
#include "logic/conditions.hpp"
#include "support/format.hpp"
#include "text/printing/layout.hpp"
#include "text/reading/names.hpp"

namespace antideriv {
namespace {

struct Dialect {
    std::string_view e, pi, i, euler_gamma, catalan, infinity;
    std::string_view sqrt, exp;  // With no name for exp, it is written as a power.
    std::string_view raise;
    std::string_view equal, not_equal;
    std::string_view call_brackets, list_brackets;
    bool spaced;
};

const Dialect& dialect_of(Format format) {
    static constexpr Dialect plain{"e",   "pi", "I", "%gamma", "%catalan", "inf", "sqrt",
                                   "exp", "^",  "=", "!=",     "()",       "[]",  true};
    static constexpr Dialect maxima{"%e", "%pi", "%i", "%gamma", "%catalan", "inf", "sqrt",
                                    "",   "^",   "=",  "!=",     "()",       "[]",  false};
    static constexpr Dialect mathematica{"E", "Pi", "I",  "EulerGamma", "Catalan", "Infinity", "Sqrt",
                                         "",  "^",  "==", "!=",         "[]",      "{}",       true};
    static constexpr Dialect sympy{"E",   "pi", "I", "EulerGamma", "Catalan", "oo", "sqrt",
                                   "exp", "**", "",  "",           "()",      "[]", true};
    static constexpr Dialect c{"2.718281828459045",
                               "3.141592653589793",
                               "I",
                               "0.57721566490153286",
                               "0.91596559417721902",
                               "INFINITY",
                               "sqrt",
                               "exp",
                               "",
                               "==",
                               "!=",
                               "()",
                               "{}",
                               true};
    switch (format) {
        case Format::maxima: return maxima;
        case Format::mathematica: return mathematica;
        case Format::sympy: return sympy;
        case Format::c: return c;
        default: return plain;
    }
}

class LinearPrinter {
public:
    explicit LinearPrinter(const PrintOptions& options)
        : format_(options.format),
          digits_(options.digits),
          dialect_(dialect_of(options.format)),
          is_native_maxima_(options.native && options.format == Format::maxima) {
        if (is_native_maxima_) dialect_.not_equal = "#";
    }

    std::string print(const Expr& e) {
        write(e);
        return std::move(out_);
    }

private:
    bool decimals() const { return digits_ > 0; }

    void write(const Expr& e) {
        if (is_written_as_term(e, decimals())) return write_term(e, true);
        switch (e.kind()) {
            case Kind::number: return write_number(e.number());
            case Kind::constant: return write_constant(e);
            case Kind::symbol: return write_symbol(e.name());
            case Kind::sum: return write_sum(e);
            case Kind::power: return write_power(e);
            default: return write_call(e);
        }
    }

    void write_in_brackets(const Expr& e, bool needed) {
        if (needed) out_ += '(';
        write(e);
        if (needed) out_ += ')';
    }

    void write_number(const Number& n) {
        std::string text = number_text(n, digits_);
        if (format_ == Format::mathematica) {
            if (const std::size_t at = text.find('e'); at != std::string::npos) text.replace(at, 1, "*^");
        }
        out_ += text;
        if (format_ == Format::c && text.find('.') == std::string::npos) out_ += ".0";
    }

    void write_constant(const Expr& e) {
        out_ += e == constants::e()             ? dialect_.e
                : e == constants::pi()          ? dialect_.pi
                : e == constants::i()           ? dialect_.i
                : e == constants::euler_gamma() ? dialect_.euler_gamma
                : e == constants::catalan()     ? dialect_.catalan
                                                : dialect_.infinity;
    }

    /// A parameter whose name means something else in this format is quoted.
    void write_symbol(std::string_view name) {
        if (format_ == Format::maxima) {
            if (named_constant(name, Syntax::maxima)) out_ += '\'';
        } else if (format_ == Format::plain && (named_constant(name, Syntax::plain) || is_prefix_function(name) ||
                                                !suggest_for_symbol(name).empty())) {
            out_ += '\'';
        }
        out_ += name;
    }

    void write_sum(const Expr& e) {
        bool first = true;
        for (const Expr& term : written_order(e)) {
            const bool negative = numeric_factor(term).sign() < 0;
            if (!first) out_ += dialect_.spaced ? (negative ? " - " : " + ") : (negative ? "-" : "+");
            is_written_as_term(term, decimals()) ? write_term(term, first) : write(term);
            first = false;
        }
    }

    void write_term(const Expr& e, bool with_sign) {
        const auto [negative, above, below] = written_term(e, decimals());
        if (negative && with_sign) out_ += '-';
        above.empty() ? write_number(1) : write_factors(above);
        if (below.empty()) return;
        out_ += below.size() > 1 ? "/(" : "/";
        write_factors(below);
        if (below.size() > 1) out_ += ')';
    }

    void write_factors(const Exprs& factors) {
        for (const Expr& factor : factors) {
            if (&factor != factors.data()) out_ += '*';
            write_in_brackets(factor, factor.is_sum() || is_written_as_term(factor, decimals()) || is_relation(factor));
        }
    }

    bool is_written_as_call(const Expr& power) const {
        return is_square_root(power) || (is_exp(power) && !dialect_.exp.empty());
    }

    void write_power(const Expr& e) {
        if (is_square_root(e) && (!is_exp(e) || dialect_.exp.empty()))
            return write_applied(dialect_.sqrt, e.operands().first(1));
        if (is_written_as_call(e)) return write_applied(dialect_.exp, e.operands().last(1));
        if (format_ == Format::c) return write_applied("pow", e.operands());
        const bool exact = e.exponent().is_number() && decimals() && !has_finite_decimal(e.exponent().number());
        const auto is_compound = [&](const Expr& part) {
            return part.is_sum() || is_written_as_term(part, decimals()) || is_relation(part) ||
                   (part.is_power() && !is_written_as_call(part));
        };
        write_in_brackets(e.base(), is_compound(e.base()));
        out_ += dialect_.raise;
        const int digits = std::exchange(digits_, exact ? 0 : digits_);
        write_in_brackets(e.exponent(), is_compound(e.exponent()));
        digits_ = digits;
    }

    void write_items(Operands items, std::string_view brackets) {
        out_ += brackets[0];
        for (const Expr& item : items) {
            if (&item != items.data()) out_ += dialect_.spaced ? ", " : ",";
            write(item);
        }
        out_ += brackets[1];
    }

    void write_applied(std::string_view name, Operands arguments) {
        out_ += name;
        write_items(arguments, dialect_.call_brackets);
    }

    std::string_view function_name(const Expr& e) const {
        if (e.is(Fn::user)) return e.name();
        const FunctionInfo& info = function_info(e.function());
        const std::string_view name = format_ == Format::mathematica ? info.mathematica
                                      : format_ == Format::sympy     ? info.sympy
                                      : format_ == Format::c         ? info.c
                                                                     : info.name;
        return name.empty() ? info.name : name;
    }

    void write_relation(const Expr& e) {
        // Maxima's = compares forms, so a condition on values needs its equal().
        if (is_native_maxima_ && is_in_conditional_ && (e.is(Fn::equal) || e.is(Fn::not_equal))) {
            return write_applied(e.is(Fn::equal) ? "equal" : "notequal", e.operands());
        }
        if (format_ == Format::sympy && (e.is(Fn::equal) || e.is(Fn::not_equal)))
            return write_applied(function_name(e), e.operands());
        const std::string_view mark = e.is(Fn::equal)       ? dialect_.equal
                                      : e.is(Fn::not_equal) ? dialect_.not_equal
                                                            : e.name();
        // An excluded value is prose more than formula.
        const bool spaced = std::exchange(dialect_.spaced, dialect_.spaced || e.is(Fn::not_equal));
        write_in_brackets(e[0], is_relation(e[0]));
        out_ += fmt::format(" {} ", mark);
        write_in_brackets(e[1], is_relation(e[1]));
        dialect_.spaced = spaced;
    }

    void write_connective(const Expr& e) {
        const bool is_and = e.is(Fn::logical_and);
        const bool in_marks = format_ == Format::mathematica || format_ == Format::c;
        if (e.operands().empty()) {
            const bool capital = format_ == Format::mathematica || format_ == Format::sympy;
            out_ += format_ == Format::c ? (is_and ? "1" : "0")
                    : capital            ? (is_and ? "True" : "False")
                                         : (is_and ? "true" : "false");
            return;
        }
        if (format_ == Format::sympy) return write_applied(function_name(e), e.operands());
        for (const Expr& part : e.operands()) {
            if (&part != e.operands().data())
                out_ += fmt::format(" {} ", in_marks ? function_info(e.function()).c : e.name());
            write_in_brackets(part, part.is(Fn::logical_and) || part.is(Fn::logical_or));
        }
    }

    /// C and Maxima itself have a conditional, and no function for cases.
    void write_conditional(const Expr& e) {
        const bool in_c = format_ == Format::c;
        out_ += '(';
        for (const Expr& item : e.operands()) {
            if (truth_value(item[1]) == true) {
                write(item[0]);
                out_ += ')';
                return;
            }
            out_ += in_c ? "" : "if ";
            const bool outer = std::exchange(is_in_conditional_, true);
            write(item[1]);
            is_in_conditional_ = outer;
            out_ += in_c ? " ? " : " then ";
            write(item[0]);
            out_ += in_c ? " : " : " else ";
        }
        out_ += in_c ? "NAN)" : "und)";
    }

    void write_derivative(const Expr& e) {
        if (is_ordinary_derivative(e) && format_ != Format::mathematica) {
            return write_applied("diff", Exprs{e[0], e[0][0], e[1]});
        }
        write_applied("Derivative", e.operands().subspan(1));
        out_ += fmt::format("{}{}{}", dialect_.call_brackets[0], function_name(e[0]), dialect_.call_brackets[1]);
        write_items(e[0].operands(), dialect_.call_brackets);
    }

    void write_call(const Expr& e) {
        if (is_relation(e)) return write_relation(e);
        if (e.is(Fn::list)) return write_items(e.operands(), dialect_.list_brackets);
        if (e.is(Fn::derivative)) return write_derivative(e);
        if (e.is(Fn::logical_and) || e.is(Fn::logical_or)) return write_connective(e);
        if (is_in(e, Family::logic) && format_ == Format::mathematica) {
            return write_applied(e.is(Fn::integer) ? "Element" : "NotElement", Exprs{e[0], symbol("Integers")});
        }
        if (e.is(Fn::piecewise) && (format_ == Format::c || is_native_maxima_)) return write_conditional(e);

        write_applied(function_name(e), e.operands());
    }

    Format format_;
    int digits_;
    Dialect dialect_;
    bool is_native_maxima_;
    bool is_in_conditional_ = false;
    std::string out_;
};

}  // namespace

std::string linear_text(const Expr& e, const PrintOptions& options) { return LinearPrinter(options).print(e); }

}  // namespace antideriv
