// Painlevé's equations (DLMF 32.2), with free coefficients where scaling x and y frees them.
#include <algorithm>

#include "algebra/field.hpp"
#include "nonlinear/nonlinear.hpp"
#include "nonlinear/normal_form.hpp"
#include "rewriting/table.hpp"

namespace antideriv::odes {
namespace {

/// y'' = fixed + a combination of the terms, in which the first `needed` of them occur.
struct PainleveForm {
    const char* name;
    Formula fixed;
    Formula terms;
    int needed;
};

const std::vector<PainleveForm>& painleve_forms() {
    static const std::vector<PainleveForm> forms{
        {"Painlevé's first equation", Formula("0"), Formula("[y^2, x, y, 1]"), 2},
        {"Painlevé's second equation", Formula("0"), Formula("[y^3, x*y, y, 1]"), 2},
        {"a form of Painlevé's second equation", Formula("p^2/(2*y)"), Formula("[y^2, x*y, y, 1/y]"), 2},
        {"Painlevé's third equation", Formula("p^2/y - p/x"), Formula("[y^2/x, 1/x, y^3, 1/y]"), 0},
        {"a form of Painlevé's third equation", Formula("p^2/y"),
         Formula("[exp(x)*y^2, exp(x), exp(2*x)*y^3, exp(2*x)/y]"), 0},
        {"a form of Painlevé's third equation", Formula("0"), Formula("[exp(x)*sin(y)]"), 1},
        {"a form of Painlevé's third equation", Formula("-p/x"), Formula("[sin(y)]"), 1},
        {"a form of Painlevé's third equation", Formula("-p/x"), Formula("[sinh(y)]"), 1},
        {"a form of Painlevé's third equation", Formula("-p/x"), Formula("[exp(y), exp(-y)]"), 2},
        {"Painlevé's fourth equation", Formula("p^2/(2*y) + 3*y^3/2 + 4*x*y^2 + 2*x^2*y"), Formula("[y, 1/y]"), 0},
        {"Painlevé's fifth equation", Formula("(1/(2*y) + 1/(y - 1))*p^2 - p/x"),
         Formula("[(y - 1)^2*y/x^2, (y - 1)^2/(x^2*y), y/x, y*(y + 1)/(y - 1)]"), 0},
        {"Painlevé's sixth equation", Formula("(1/y + 1/(y - 1) + 1/(y - x))*p^2/2 - (1/x + 1/(x - 1) + 1/(y - x))*p"),
         Formula("[y*(y - 1)*(y - x)/(x*(x - 1))^2, (y - 1)*(y - x)/(y*x*(x - 1)^2),"
                 " y*(y - x)/((y - 1)*x^2*(x - 1)), y*(y - 1)/((y - x)*x*(x - 1))]"),
         0},
    };
    return forms;
}

}  // namespace

Exprs name_painleve_equation(const Ode& ode, Solver& solver) {
    const MaybeExpr law = ode.order == 2 && ode.lhs == solver.problem().lhs ? nonlinear_law(ode) : std::nullopt;
    if (!law) return {};
    const Bindings names{{"x", ode.x}, {"y", ode.y}, {"p", ode.derivative(1)}};
    for (const PainleveForm& form : painleve_forms()) {
        const Expr terms = form.terms(names);
        Field field(ode.variables(), *law + sum(terms.operands()));
        FractionRow basis;
        for (const Expr& term : terms.operands()) basis.push_back(field(term));
        const auto weights = field.combination(basis, field(*law - form.fixed(names)));
        const auto is_absent = [](const Fraction& weight) { return weight.is_zero(); };
        if (!weights || std::any_of(weights->begin(), weights->begin() + form.needed, is_absent)) continue;
        solver.explain(std::string("this is ") + form.name + ", whose solutions are in general new transcendents");
        break;
    }
    return {};
}

}  // namespace antideriv::odes
