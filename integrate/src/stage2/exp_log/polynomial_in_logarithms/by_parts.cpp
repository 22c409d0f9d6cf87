// Integration by parts of a polynomial in primitives: Hermite's reduction of each coefficient lowers the weight, and
// what it leaves closes in polylogarithms, if need be in a variable that makes it rational.
#include <algorithm>
#include <numeric>

#include "shapes/shapes.hpp"
#include "stage2/exp_log/exponentials.hpp"
#include "stage2/exp_log/polynomial_in_logarithms/charts.hpp"
#include "stage2/exp_log/polynomial_in_logarithms/polylogarithms.hpp"
#include "stage2/exp_log/transcendental.hpp"

namespace antideriv::transcendental {
namespace {

constexpr int most_changes_of_variable = 4;

MaybeExpr integrate_problem(const Problem& problem, Integrator& integrator, int changes);

/// The linear form in whose powers polynomials are written.
Polynomial main_linear_form(TermAlgebra& algebra) {
    const Expr& t = algebra.problem.t;
    const auto is_linear = [&](const Expr& e) {
        return is_rational_in(e, t) && as_linear(e, t) && algebra.single_term(e);
    };
    return polynomial_in(algebra.ring(base_of_highest_power(algebra.problem.integrand, is_linear).value_or(t)),
                         algebra.variable);
}

class ByParts {
public:
    ByParts(TermAlgebra& algebra, Integrator& integrator, int changes)
        : algebra_(algebra),
          problem_(algebra.problem),
          integrator_(integrator),
          changes_(changes),
          linear_(main_linear_form(algebra)) {}

    MaybeExpr integrate(Terms terms) {
        pending_ = std::move(terms);
        while (!pending_.empty()) {
            const auto heaviest = std::max_element(pending_.begin(), pending_.end(), [&](const Term& a, const Term& b) {
                return algebra_.weight(a) < algebra_.weight(b);
            });
            const Term term = *heaviest;
            pending_.erase(heaviest);
            if (!(term.has_primitives() ? reduce(term) : integrate_algebraic(term))) return std::nullopt;
        }
        return sum(results_);
    }

private:
    bool add(const MaybeExpr& result) {
        if (result) results_.push_back(*result);
        return result.has_value();
    }

    /// The coefficient of `term` is an integral: subtracts it times the derivative of the monomial.
    void differentiate_monomial(const Term& term, std::size_t except = SIZE_MAX) {
        for (std::size_t i = 0; i < term.powers.size(); ++i) {
            if (term.powers[i] == 0 || i == except) continue;
            Term lowered = term;
            lowered.coefficient *= -term.powers[i];
            --lowered.powers[i];
            for (const Term& part : algebra_.derivative(i)) add_to(pending_, algebra_.times(lowered, part));
        }
    }

    /// Adds the constant of integration, if there is one, that cancels the quadratic denominator of the primitives'
    /// derivatives: (1+t^2)/2 for the coefficient of t atan(t) log(1+t^2). No polylogarithms then arise only to cancel.
    void choose_constant(const Term& term, std::vector<Fraction>& integral) const {
        Polynomial q;
        for (std::size_t i = 0; i < term.powers.size(); ++i) {
            if (term.powers[i] == 0) continue;
            const Term& derivative = algebra_.derivative(i)[0];
            if (term.powers[i] > 1 || derivative.has_primitives() || !derivative.radical.is_one()) return;
            const Polynomial below = polynomial_in(derivative.coefficient.denominator(), algebra_.variable);
            if (below.degree() != 2 || (!q.is_zero() && !(below % q).is_zero())) return;
            q = below;
        }
        const auto p =
            Polynomial::from(std::accumulate(integral.begin(), integral.end(), Fraction()), algebra_.variable);
        const Polynomial rest = p ? *p % q : 0;
        if (rest.degree() == 0) integral.push_back(-rest[0]);
    }

    /// Returns the remainder of Hermite's reduction.
    PartialFractions take_exact_part(const Term& term) {
        const Hyperexponential& h = algebra_.hyperexponential(term.radical);
        Reduction reduction = h.reduce(term.coefficient);
        std::vector<Fraction> exact = h.exact_terms(reduction, linear_);
        if (algebra_.weight(term) > 1 && term.radical.is_one()) choose_constant(term, exact);
        Fraction total;
        for (const Fraction& piece : exact) {
            results_.push_back(algebra_.display({term.powers, term.radical, simplified(piece)}));
            if (term.has_primitives()) total += piece;
        }
        differentiate_monomial({term.powers, term.radical, total});
        return std::move(reduction.remainder);
    }

    bool reduce(const Term& term) {
        const Hyperexponential& h = algebra_.hyperexponential(term.radical);
        const PartialFractions remainder = take_exact_part(term);
        if (is_zero(remainder)) return true;
        const Term rest{term.powers, term.radical, h.multiple(remainder)};
        if (add(ladder_of_own_polylogarithms(algebra_, rest)) || raise_power(rest)) return true;
        if (h.is_rational() && has_rational_derivatives(rest)) return add(close_rational(rest));
        return add(close_algebraic(rest, remainder));
    }

    /// c p^n p' q, where q is 1 or a primitive of weight 1, by parts.
    bool raise_power(const Term& term) {
        for (std::size_t i = 0; i < term.powers.size(); ++i) {
            if (algebra_.derivative(i).size() != 1) continue;
            const Term& derivative = algebra_.derivative(i)[0];
            if (term.powers[i] == 0 && !derivative.has_primitives()) continue;
            Term others = term;
            others.powers[i] = 0;
            for (std::size_t j = 0; j < others.powers.size(); ++j) others.powers[j] -= derivative.powers[j];
            if (*std::min_element(others.powers.begin(), others.powers.end()) < 0) continue;
            if (algebra_.weight(others) > (derivative.has_primitives() ? 0 : 1)) continue;
            auto integral = algebra_.locally_constant_ratio(term, derivative);
            if (!integral) continue;
            integral->powers = others.powers;
            integral->powers[i] = term.powers[i] + 1;
            integral->coefficient = simplified(integral->coefficient / integral->powers[i]);
            results_.push_back(algebra_.display(*integral));
            differentiate_monomial(*integral, i);
            return true;
        }
        return false;
    }

    bool has_rational_derivatives(const Term& term) const {
        for (std::size_t i = 0; i < term.powers.size(); ++i) {
            if (term.powers[i] == 0) continue;
            const Terms& derivative = algebra_.derivative(i);
            if (derivative.size() != 1 || !derivative[0].radical.is_one()) return false;
        }
        return true;
    }

    /// The problem for one term, written so that the powers of t show.
    Problem problem_for(const Term& term) const {
        const Expr monomial = algebra_.to_expr({term.powers, term.radical, 1});
        return problem_.with_integrand(term.coefficient.to_expanded_expr() * monomial);
    }

    MaybeExpr close_rational(const Term& term) {
        const Fraction& unit = algebra_.hyperexponential(term.radical).unit();
        const Expr constant = algebra_.display({std::vector<int>(term.powers.size()), term.radical, unit});
        const Term rational{term.powers, 1, term.coefficient / unit};
        const auto deflated = in_power_of_variable(problem_for(rational));
        const MaybeExpr integral = deflated ? integrate_problem(*deflated, integrator_, changes_ + 1)
                                            : close_in_polylogarithms(algebra_, rational);
        return integral ? MaybeExpr(constant * *integral) : std::nullopt;
    }

    MaybeExpr close_algebraic(const Term& term, const PartialFractions& remainder) {
        if (MaybeExpr series = close_in_hypergeometric_series(algebra_, term.powers, term.radical, remainder))
            return series;
        if (const auto deflated = in_power_of_variable(problem_for(term))) {
            if (MaybeExpr integral = integrate_problem(*deflated, integrator_, changes_ + 1)) return integral;
        }
        const auto problems = rationalized_problems(algebra_, term, remainder);
        if (!problems) return std::nullopt;
        Exprs integrals;
        for (const Problem& problem : *problems) {
            const MaybeExpr integral = integrate_problem(problem, integrator_, changes_ + 1);
            if (!integral) return std::nullopt;
            integrals.push_back(*integral);
        }
        return sum(integrals);
    }

    /// What is a multiple of the derivative of a primitive is written in that primitive.
    bool integrate_algebraic(Term term) {
        const Hyperexponential& h = algebra_.hyperexponential(term.radical);
        const bool is_conic = h.order() == 2 && h.branch_points().degree() == 2;
        if (h.is_rational() || is_conic) {
            PartialFractions remainder = take_exact_part(term);
            if (is_conic && !remainder.polynomial.is_zero() &&
                write_in_primitive({term.powers, term.radical, h.multiple({remainder.polynomial, {}})})) {
                remainder.polynomial = {};
            }
            term.coefficient = simplified(h.multiple(remainder));
            if (is_zero(remainder) || write_in_primitive(term)) return true;
        }
        Expr constant = 1;
        if (h.is_rational()) {
            constant = algebra_.display({term.powers, term.radical, h.unit()});
            term = {term.powers, 1, term.coefficient / h.unit()};
        }
        MaybeExpr integral = integrator_.integrate(algebra_.to_expr(term), problem_.t);
        if (integral && problem_.logarithm) integral = with_logarithm(*integral, problem_.t, *problem_.logarithm);
        return integral && add(constant * problem_.display(*integral));
    }

    bool write_in_primitive(const Term& term) {
        for (std::size_t i = 0; i < term.powers.size(); ++i) {
            const Terms& derivative = algebra_.derivative(i);
            if (derivative.size() != 1 || derivative[0].has_primitives()) continue;
            auto integral = algebra_.locally_constant_ratio(term, derivative[0]);
            if (!integral) continue;
            integral->powers[i] = 1;
            integral->coefficient = simplified(integral->coefficient);
            // A constant factor may take the primitive's own constant term with it.
            const Expr multiple = algebra_.display({term.powers, integral->radical, integral->coefficient});
            return add(multiple * (problem_.primitives[i].value - problem_.primitives[i].offset));
        }
        return false;
    }

    TermAlgebra& algebra_;
    const Problem& problem_;
    Integrator& integrator_;
    int changes_;
    Polynomial linear_;
    Terms pending_;
    Exprs results_;
};

MaybeExpr integrate_problem(const Problem& problem, Integrator& integrator, int changes) {
    if (changes > most_changes_of_variable) return std::nullopt;
    TermAlgebra algebra(problem);
    if (auto terms = algebra.is_closed() ? algebra.terms(problem.integrand) : std::nullopt) {
        return ByParts(algebra, integrator, changes).integrate(*std::move(terms));
    }
    const auto other = in_power_of_variable(problem);
    return other ? integrate_problem(*other, integrator, changes + 1) : std::nullopt;
}

}  // namespace

MaybeExpr polynomial_in_logarithms(const Integrand& integrand, Integrator& integrator) {
    const auto problem = problem_of(integrand.f, integrand.x);
    if (!problem) return std::nullopt;
    if (problem->logarithm) integrator.name_step("polynomial times a function of exponentials");
    return integrate_problem(*problem, integrator, 0);
}

}  // namespace antideriv::transcendental
