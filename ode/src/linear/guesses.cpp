// Simple solutions, found by undetermined coefficients.
#include "algebra/field.hpp"
#include "algebra/forms.hpp"
#include "algebra/probe.hpp"
#include "algebra/root_sums.hpp"
#include "context/budget.hpp"
#include "cre/polynomial.hpp"
#include "linear/linear.hpp"

namespace antideriv::odes {
namespace {

constexpr int highest_power = 4;
constexpr std::size_t max_functions = 6;

class Guesser {
public:
    Guesser(const Operator& op, Solver& solver) : op_(op), solver_(solver), field_({op.x}, sum(op.coefficients)) {
        for (const Expr& coefficient : op.coefficients) {
            for (const Expr& function : field_.functions_in(coefficients_.emplace_back(field_(coefficient)))) {
                add_new(functions_, function);
                if (function.is(Fn::sin)) add_new(functions_, cos(function[0]));
                if (function.is(Fn::derivative)) add_new(functions_, function[0]);
            }
        }
        if (functions_.size() > max_functions) functions_.resize(max_functions);
    }

    MaybeExpr solution() {
        if (MaybeExpr y = attempt(guessing_work, [&] { return combination(); })) return y;
        Exprs rates{1, 1 / op_.x};
        for (const Expr& function : functions_) rates.insert(rates.end(), {function, diff(function, op_.x) / function});
        if (op_.order() == 2) rates.push_back(op_.coefficients[1]);
        for (const Expr& rate : rates) {
            if (MaybeExpr y = attempt(guessing_work, [&] { return exponential(rate); })) return y;
        }
        return std::nullopt;
    }

private:
    MaybeExpr combination() {
        FractionRow trials;
        for (int k = 0; k <= highest_power; ++k) trials.push_back(field_(pow(op_.x, k)));
        for (const Expr& function : functions_)
            trials.insert(trials.end(), {field_(function), field_(op_.x * function)});
        FractionRow images;
        for (Fraction derivative : trials) {
            Fraction& image = images.emplace_back();
            for (const Fraction& coefficient : coefficients_) {
                image += coefficient * derivative;
                derivative = field_.derivative(derivative, op_.x);
            }
        }
        for (const FractionRow& relation : field_.relations(images)) {
            const Fraction y = weighted_sum(relation, trials);
            if (!y.is_zero()) return field_.to_expr(y);
        }
        return std::nullopt;
    }

    /// exp(c ∫rate): the residual is a polynomial in c, and a root that is free of x is wanted.
    MaybeExpr exponential(const Expr& rate) {
        const Expr c = solver_.fresh("c");
        const Fraction w = field_(c * rate);
        Fraction residual;
        Fraction derivative = 1;
        for (const Fraction& coefficient : coefficients_) {
            residual += coefficient * derivative;
            derivative = field_.derivative(derivative, op_.x) + w * derivative;
        }
        for (const auto& factor : residual.factors()) {
            const Expr condition = field_.to_expr(factor.first);
            if (!field_.is_constant(factor.first) || free_of(condition, c)) continue;
            const auto polynomial = Polynomial::from(field_.ring(), condition, c);
            const Exprs roots = polynomial ? short_roots(*polynomial, solver_.context()) : Exprs{};
            if (!roots.empty()) return solver_.exp_quadrature(roots[0] * rate, op_.x);
        }
        return std::nullopt;
    }

    const Operator& op_;
    Solver& solver_;
    Field field_;
    FractionRow coefficients_;
    Exprs functions_;
};

}  // namespace

MaybeExpr simple_solution(const Operator& op, Solver& solver) { return Guesser(op, solver).solution(); }

Exprs from_simple_solution(const Operator& op, Solver& solver) {
    const MaybeExpr known = simple_solution(op, solver);
    return known ? reduce_order(op, *known, solver) : Exprs{};
}

}  // namespace antideriv::odes
