// Factoring the operator. A right factor gives some of the solutions, and the quotient gives the others by quadratures.
#include <algorithm>
#include <map>

#include "algebra/forms.hpp"
#include "algebra/probe.hpp"
#include "algebraic_numbers/root_kernels.hpp"
#include "context/budget.hpp"
#include "cre/univariate.hpp"
#include "linear/higher_order/higher_order.hpp"
#include "linear/operators/exponential_solutions.hpp"

namespace antideriv::odes {
namespace {

using ExponentialSolutions = std::vector<ExponentialSolution>;
using MaybeOperator = std::optional<DifferentialOperator>;

/// The least left multiple of an operator that has further solutions.
struct LeftMultiple {
    DifferentialOperator op;
    /// Those that were new to it.
    ExponentialSolutions added = {};

    LeftMultiple(DifferentialOperator start, const ExponentialSolutions& solutions) : op(std::move(start)) {
        for (const ExponentialSolution& y : solutions) {
            const Fraction image = op.gauged(y.rate)(y.polynomial);
            if (image.is_zero()) continue;
            op = op.with({-y.rate - op.field().rate(image), 1}) * op;
            added.push_back(y);
        }
        FractionRow plain;
        for (const Fraction& c : op.coefficients()) plain.push_back(rationalized(c));
        op = op.with(plain);
    }
};

/// Conjugate solutions (p + i q) exp(∫(a ± i b)) of a real operator give their real and imaginary parts.
Exprs in_real_form(const ExponentialSolutions& solutions, const DifferentialOperator& op, Solver& solver) {
    FunctionField& field = op.field();
    const Expr& x = field.x;
    const int unit = field.ring().index_of(constants::i());
    const auto is_complex = [&](const Fraction& f) { return f.depends_on(unit); };
    const auto parts_of = [&](const Fraction& f) { return polynomial_in(is_complex(f) ? canonical(f) : f, unit); };
    const bool is_real = std::ranges::none_of(op.coefficients(), is_complex);
    Exprs basis;
    for (const auto& [polynomial, rate] : solutions) {
        const Polynomial w = is_real ? parts_of(rate) : rate;
        const Expr size = solver.exp_quadrature(field.formula(w[0]), x);
        if (w.degree() < 1) {
            basis.push_back(split_factors(field.formula(polynomial), x).dependent * size);
        } else if (looks_positive(w[1])) {
            const Expr angle = solver.quadrature(field.formula(w[1]), x);
            const Polynomial parts = parts_of(polynomial);
            const Expr p = field.formula(parts[0]);
            const Expr q = field.formula(parts[1]);
            basis.insert(basis.end(),
                         {size * (p * cos(angle) - q * sin(angle)), size * (q * cos(angle) + p * sin(angle))});
        }
    }
    return basis;
}

/// The R in L = F R, given the right factor of the adjoint that is the adjoint of F.
DifferentialOperator right_cofactor(const DifferentialOperator& adjoint, const DifferentialOperator& factor) {
    return divide_on_the_right(adjoint, factor).quotient.adjoint().monic();
}

Exprs through_right_factor(const DifferentialOperator& op, const DifferentialOperator& factor, Solver& solver) {
    return extended_basis(op, factor, basis_of(factor.formulas(), solver), solver);
}

ExponentialSolutions bounded_exponential_solutions(const DifferentialOperator& op) {
    return attempt(exponential_solutions_work, [&] { return exponential_solutions(op); });
}

Exprs factored_by_exponentials(const DifferentialOperator& op, Solver& solver) {
    const DifferentialOperator one = op.with({1});
    const ExponentialSolutions solutions = bounded_exponential_solutions(op);
    if (std::ssize(solutions) == op.order()) return in_real_form(solutions, op, solver);
    const DifferentialOperator adjoint = op.adjoint();
    if (const ExponentialSolutions multipliers = bounded_exponential_solutions(adjoint); !multipliers.empty()) {
        const DifferentialOperator factor = right_cofactor(adjoint, LeftMultiple(one, multipliers).op);
        if (solutions.empty()) return through_right_factor(op, factor, solver);
        // If the operator is the least common left multiple of the two kinds of factor, no quadrature is needed.
        if (const LeftMultiple whole(factor, solutions); whole.op.order() == op.order()) {
            const Exprs others = basis_of(factor.formulas(), solver);
            Exprs basis = in_real_form(whole.added, op, solver);
            basis.insert(basis.end(), others.begin(), others.end());
            return basis;
        }
    }
    if (solutions.empty()) return {};
    return extended_basis(op, LeftMultiple(one, solutions).op, in_real_form(solutions, op, solver), solver);
}

/// The right factor that the coefficients of all monomials in these kernels share.
DifferentialOperator shared_factor(const DifferentialOperator& op, const std::vector<int>& kernels) {
    std::map<std::vector<long>, Polynomial> parts;
    const DifferentialOperator cleared = op.cleared();
    for (int k = 0; k <= op.order(); ++k) {
        if (cleared[k].is_zero()) continue;
        for (const KernelTerm& term : terms_in(cleared[k], kernels))
            parts[term.exponents] += Polynomial::monomial(term.coefficient, k);
    }
    DifferentialOperator common = op;
    for (const auto& part : parts) {
        if (common.order() > 0) common = common_right_factor(common, op.with(part.second.coefficients()));
    }
    return common;
}

MaybeOperator shared_right_factor(const DifferentialOperator& op) {
    FunctionField& field = op.field();
    std::vector<std::vector<int>> groups{{field.kernels().begin() + 1, field.kernels().end()}};
    for (const Expr& kernel : Exprs(field.ring().kernels())) {
        if (kernel.is_symbol()) groups.push_back({field.ring().index_of(kernel)});
    }
    for (const std::vector<int>& kernels : groups) {
        if (kernels.empty()) continue;
        auto factor = attempt(guessing_work, [&] { return MaybeOperator(shared_factor(op, kernels)); });
        if (factor && factor->order() > 0 && factor->order() < op.order()) return factor;
    }
    return std::nullopt;
}

/// A solution of the adjoint makes the equation exact, and this is what it is then the derivative of.
MaybeOperator first_integral_of(const DifferentialOperator& op, Solver& solver) {
    FunctionField& field = op.field();
    for (const DifferentialOperator& adjoint : {op.cleared().adjoint(), op.adjoint()}) {
        const MaybeExpr multiplier = simple_solution(adjoint.formulas(), solver);
        if (!multiplier) continue;
        const Fraction rate = field(rational_form(diff(*multiplier, field.x) / *multiplier));
        return right_cofactor(adjoint, op.with({-rate, 1}));
    }
    return std::nullopt;
}

/// A proper one, of as high an order as is easily found.
MaybeOperator some_right_factor(const DifferentialOperator& op, Solver& solver) {
    if (MaybeOperator factor = first_integral_of(op, solver)) return factor;
    if (op[0].is_zero()) return op.with({0, 1});
    if (!op.is_rational()) return shared_right_factor(op);
    const DifferentialOperator adjoint = op.adjoint();
    const DifferentialOperator left = LeftMultiple(op.with({1}), bounded_exponential_solutions(adjoint)).op;
    if (left.order() > 0 && left.order() < op.order()) return right_cofactor(adjoint, left);
    const DifferentialOperator right = LeftMultiple(op.with({1}), bounded_exponential_solutions(op)).op;
    return right.order() > 0 && right.order() < op.order() ? MaybeOperator(right) : std::nullopt;
}

/// Series without logarithms are better than unevaluated integrals, so the basis gives way to them.
Exprs unless_series_are_better(Exprs basis, const Operator& op, Solver& solver) {
    if (std::ssize(basis) != op.order()) return {};
    if (!contains(list(basis), Fn::integral)) return basis;
    const Exprs series = attempt([&] { return generalised_hypergeometric(op, solver); });
    return series.empty() || contains(list(series), Fn::meijer_g) ? basis : Exprs{};
}

/// Without constant factors, not even in a Wronskian, which is constant for Airy's functions and 1/x for Bessel's.
Expr without_constant_factors(const Expr& y, const Expr& x) {
    const Expr plain = neat(y);
    Exprs factors;
    for (const Expr& factor : factors_of(plain)) {
        if (!seems_free_of(factor, x)) factors.push_back(seems_free_of(x * factor, x) ? 1 / x : factor);
    }
    return product(factors);
}

}  // namespace

Exprs extended_basis(const DifferentialOperator& op, const DifferentialOperator& factor, Exprs basis, Solver& solver) {
    if (std::ssize(basis) != factor.order()) return {};
    const Operator right = factor.formulas();
    const Exprs known = basis;
    const Exprs images = basis_of(divide_on_the_right(op, factor.monic()).quotient.formulas(), solver);
    for (const Expr& image : images)
        basis.push_back(without_constant_factors(particular_integral(right, image, known, solver), right.x));
    return images.empty() ? Exprs{} : basis;
}

Exprs from_exponential_solutions(const Operator& op, Solver& solver) {
    FunctionField field(op);
    const DifferentialOperator given(field, op);
    return given.is_rational() ? unless_series_are_better(factored_by_exponentials(given, solver), op, solver)
                               : Exprs{};
}

Exprs from_shared_factor(const Operator& op, Solver& solver) {
    FunctionField field(op);
    const DifferentialOperator given(field, op);
    const MaybeOperator factor = shared_right_factor(given);
    return factor ? unless_series_are_better(through_right_factor(given, *factor, solver), op, solver) : Exprs{};
}

Exprs from_simple_multiplier(const Operator& op, Solver& solver) {
    FunctionField field(op);
    const DifferentialOperator given(field, op);
    const MaybeOperator factor = first_integral_of(given, solver);
    return factor ? through_right_factor(given, *factor, solver) : Exprs{};
}

MaybeExpr response_of_factors(const Operator& op, const Expr& forcing, Solver& solver) {
    FunctionField field(op);
    const DifferentialOperator given(field, op);
    const MaybeOperator right = some_right_factor(given, solver);
    if (!right) return std::nullopt;
    Expr response = forcing;
    for (const Operator& factor : {divide_on_the_right(given, *right).quotient.formulas(), right->formulas()}) {
        const Exprs basis = basis_of(factor, solver);
        if (basis.empty()) return std::nullopt;
        response = neat(particular_integral(factor, response, basis, solver));
    }
    return response;
}

}  // namespace antideriv::odes
