#include <algorithm>
#include <array>

#include "expr/function_info.hpp"
#include "logic/assumptions.hpp"
#include "logic/conditions.hpp"
#include "text/printing/foreign.hpp"
#include "text/printing/layout.hpp"

namespace antideriv {
namespace {

Expr named(std::string_view name, const Exprs& arguments) { return user_call(name, arguments); }
Exprs all(const Expr& e) { return {e.operands().begin(), e.operands().end()}; }

Exprs paired_parameters(const Expr& meijer) {
    return {list(meijer.operands().first(2)), list(meijer.operands().subspan(2, 2)), meijer[4]};
}

/// A derivative of f(u, v, ...) as one by symbols, at the point where those equal the arguments.
struct DerivativeAtPoint {
    Exprs operands;  ///< The call, and then each variable with its order.
    Exprs variables;
    Exprs values;
};

DerivativeAtPoint at_point(const Expr& f, Operands orders) {
    DerivativeAtPoint d{{f}};
    Exprs arguments = all(f);
    for (std::size_t i = 0; i < orders.size(); ++i) {
        if (orders[i].is_zero()) continue;
        const auto holds_it = [&](const Expr& other) { return !free_of(other, f[i]); };
        if (!f[i].is_symbol() || std::ranges::count_if(f.operands(), holds_it) > 1) {
            arguments[i] = with_readable_names(list(Exprs{dummy_symbol({f}), f, list(d.variables)}))[0];
            d.variables.push_back(arguments[i]);
            d.values.push_back(f[i]);
        }
        d.operands.insert(d.operands.end(), {arguments[i], orders[i]});
    }
    d.operands[0] = rebuild(f, arguments);
    return d;
}

Expr maxima_derivative(const Expr& f, Operands orders) {
    const DerivativeAtPoint d = at_point(f, orders);
    Exprs point;
    for (std::size_t i = 0; i < d.values.size(); ++i) point.push_back(equation(d.variables[i], d.values[i]));
    const Expr slope = named("diff", d.operands);
    return point.empty() ? slope : named("at", {slope, point.size() == 1 ? point[0] : list(point)});
}

Expr sympy_derivative(const Expr& f, Operands orders) {
    DerivativeAtPoint d = at_point(f, orders);
    // An order that is a symbol would be taken for a further variable.
    if (!std::ranges::all_of(orders, &Expr::is_integer)) {
        Exprs paired{d.operands[0]};
        for (std::size_t i = 1; i < d.operands.size(); i += 2)
            paired.push_back(list(Operands(d.operands).subspan(i, 2)));
        d.operands = paired;
    }
    Expr slope = named("Derivative", d.operands);
    for (std::size_t i = 0; i < d.values.size(); ++i) slope = named("Subs", {slope, d.variables[i], d.values[i]});
    return slope;
}

/// Others scale Mathieu's functions otherwise. The names are those of C, C', S and S'.
Expr scaled_mathieu(const Expr& e, const std::array<std::string_view, 4>& names) {
    const bool is_even = e.is(Fn::mathieu_c) || e.is(Fn::mathieu_c_prime);
    const bool is_slope = e.is(Fn::mathieu_c_prime) || e.is(Fn::mathieu_s_prime);
    return named(names.at((is_even ? 0 : 2) + (is_slope ? 1 : 0)), all(e)) /
           named(names.at(is_even ? 0 : 3), {e[0], e[1], 0});
}

Expr for_maxima(const Expr& e) {
    switch (e.function()) {
        case Fn::derivative: return maxima_derivative(e[0], e.operands().subspan(1));
        case Fn::dirac_delta:
            if (e.operands().size() == 1) return named("delta", {e[0]});
            return maxima_derivative(named("delta", {e[0]}), e.operands().last(1));
        case Fn::zeta: return e.operands().size() == 1 ? e : named("hurwitz_zeta", all(e));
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
    if (is_in(e, Family::mathieu)) return scaled_mathieu(e, {"MathieuC", "MathieuCPrime", "MathieuS", "MathieuSPrime"});
    switch (e.function()) {
        case Fn::zeta: return e.operands().size() == 1 ? e : named("HurwitzZeta", all(e));
        case Fn::unit_step: return named("Boole", {call(Fn::greater, {e[0], 0})});
        case Fn::dirac_delta:
            if (e.operands().size() == 1) return e;
            return named("Derivative[" + linear_text(e[1], {Format::mathematica}) + "][DiracDelta]", {e[0]});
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
    if (is_in(e, Family::mathieu)) return scaled_mathieu(e, {"mathieuc", "mathieucprime", "mathieus", "mathieusprime"});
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
        case Fn::derivative: return sympy_derivative(e[0], e.operands().subspan(1));
        default: return e;
    }
}

Expr for_c(const Expr& e) {
    const auto exceeds = [](const Expr& a, const Expr& b) { return named("(double)", {call(Fn::greater, {a, b})}); };
    switch (e.function()) {
        case Fn::signum:
            // A comparison would turn the NaN of a complex argument into 0.
            return is_real(e[0], Context()) ? exceeds(e[0], 0) - exceeds(0, e[0])
                                            : e[0] / named("fmax", {named("fabs", {e[0]}), symbol("5e-324")});
        case Fn::unit_step: return exceeds(e[0], 0);
        case Fn::log_gamma: {
            // For a negative argument, lgamma gives the real part alone.
            const Expr if_positive = list(Exprs{named("lgamma", {e[0]}), call(Fn::greater, {e[0], 0})});
            return call(Fn::piecewise, {if_positive, list(Exprs{symbol("NAN"), truth(true)})});
        }
        default: return e;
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
