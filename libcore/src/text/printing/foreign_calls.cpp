#include <algorithm>

#include "expr/function_info.hpp"
#include "logic/conditions.hpp"
#include "text/printing/layout.hpp"

namespace antideriv {
namespace {

Expr named(std::string_view name, const Exprs& arguments) { return user_call(name, arguments); }
Exprs all(const Expr& e) { return {e.operands().begin(), e.operands().end()}; }

Exprs paired_parameters(const Expr& meijer) {
    return {list(meijer.operands().first(2)), list(meijer.operands().subspan(2, 2)), meijer[4]};
}

Expr for_maxima(const Expr& e) {
    switch (e.function()) {
        case Fn::polylog:
        case Fn::polygamma:
            return named((e.is(Fn::polylog) ? "li[" : "psi[") + to_string(e[0], Format::maxima) + "]", {e[1]});
        case Fn::integral: return named("'integrate", all(e));
        case Fn::rootsum: return named("lsum", {e[2], e[1], named("rootsof", {e[0], e[1]})});
        default: return e;
    }
}

Expr for_mathematica(const Expr& e) {
    if (is_in(e, Family::weierstrass))
        return named(function_info(e.function()).mathematica, {e[0], list(e.operands().last(2))});
    switch (e.function()) {
        case Fn::meijer_g: return named("MeijerG", paired_parameters(e));
        case Fn::bernpoly: return named("BernoulliB", {e[1], e[0]});
        case Fn::eulerpoly: return named("EulerE", {e[1], e[0]});
        case Fn::beta_incomplete: return named("Beta", {e[2], e[0], e[1]});
        case Fn::gamma_incomplete_lower: return named("Gamma", {e[0], 0, e[1]});
        case Fn::piecewise: {
            const Operands cases = e.operands();
            if (truth_value(cases.back()[1]) != true) return named("Piecewise", {list(cases), symbol("Indeterminate")});
            return named("Piecewise", {list(cases.first(cases.size() - 1)), cases.back()[0]});
        }
        case Fn::atan2: return named("ArcTan", {e[1], e[0]});
        case Fn::integral:
            return e.operands().size() == 2 ? e : named("Integrate", {e[0], list(e.operands().subspan(1))});
        case Fn::rootsum: return named("RootSum", {named("Function", {e[1], e[0]}), named("Function", {e[1], e[2]})});
        case Fn::hypergeometric:
            if (e[0].operands().size() != 2 || e[1].operands().size() != 1) return e;
            return named("Hypergeometric2F1", {e[0][0], e[0][1], e[1][0], e[2]});
        default: return e;
    }
}

Expr for_sympy(const Expr& e) {
    switch (e.function()) {
        case Fn::meijer_g: return named("meijerg", paired_parameters(e));
        case Fn::bernpoly: return named("bernoulli", {e[1], e[0]});
        case Fn::eulerpoly: return named("euler", {e[1], e[0]});
        case Fn::beta_incomplete: return named("betainc", {e[0], e[1], 0, e[2]});
        case Fn::unit_step: return named("Heaviside", {e[0], 0});
        case Fn::kummer_m: return named("hyper", {list(Exprs{e[0]}), list(Exprs{e[1]}), e[2]});
        case Fn::integral:
            return e.operands().size() == 2 ? e : named("Integral", {e[0], list(e.operands().subspan(1))});
        case Fn::rootsum: return named("RootSum", {e[0], named("Lambda", {e[1], e[2]}), e[1]});
        case Fn::derivative: {
            if (e.operands().size() != 2) return e;
            if (e[0][0].is_symbol()) return named("Derivative", {e[0], e[0][0], e[1]});
            const Expr t = with_readable_names(list(Exprs{dummy_symbol({e}), e}))[0];
            return named("Subs", {named("Derivative", {rebuild(e[0], Exprs{t}), t, e[1]}), t, e[0][0]});
        }
        default: return e;
    }
}

Expr for_c(const Expr& e) {
    constexpr std::pair<Fn, Fn> reciprocals[] = {{Fn::cot, Fn::tan},   {Fn::sec, Fn::cos},   {Fn::csc, Fn::sin},
                                                 {Fn::coth, Fn::tanh}, {Fn::sech, Fn::cosh}, {Fn::csch, Fn::sinh}};
    constexpr std::pair<Fn, Fn> of_reciprocals[] = {{Fn::acot, Fn::atan},   {Fn::asec, Fn::acos},
                                                    {Fn::acsc, Fn::asin},   {Fn::acoth, Fn::atanh},
                                                    {Fn::asech, Fn::acosh}, {Fn::acsch, Fn::asinh}};
    for (const auto& [function, other] : reciprocals) {
        if (e.is(function)) return 1 / call(other, {e[0]});
    }
    for (const auto& [function, other] : of_reciprocals) {
        if (e.is(function)) return call(other, {1 / e[0]});
    }
    const auto exceeds = [](const Expr& a, const Expr& b) { return named("(double)", {call(Fn::greater, {a, b})}); };
    switch (e.function()) {
        case Fn::signum: return exceeds(e[0], 0) - exceeds(0, e[0]);
        case Fn::unit_step: return exceeds(e[0], 0);
        case Fn::factorial: return named("tgamma", {e[0] + 1});
        default:
            return is_in(e, Family::sinc, Family::gamma_quotient) ? unfolded(e, [](const Expr&) { return true; }) : e;
    }
}

}  // namespace

Expr in_foreign_calls(const Expr& e, Format format) {
    return map_bottom_up(e, [&](const Expr& part) {
        if (format == Format::c && part.is_power() && part.base() == -1 && part.exponent().is_number()) {
            return exp(constants::i() * constants::pi() * part.exponent());
        }
        if (!part.is_call()) return part;
        if (format != Format::mathematica && (part.is(Fn::integer) || part.is(Fn::noninteger))) {
            return call(part.is(Fn::integer) ? Fn::equal : Fn::not_equal, {part[0], named("floor", {part[0]})});
        }
        switch (format) {
            case Format::maxima: return for_maxima(part);
            case Format::mathematica: return for_mathematica(part);
            case Format::sympy: return for_sympy(part);
            default: return for_c(part);
        }
    });
}

}  // namespace antideriv
