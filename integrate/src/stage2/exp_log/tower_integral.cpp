// Integration by parts in a tower: Hermite's reduction of each coefficient lowers the weight, and what it leaves
// closes in polylogarithms, if need be in a variable that makes it rational.
#include <algorithm>
#include <numeric>

#include "shapes/shapes.hpp"
#include "stage2/exp_log/charts.hpp"
#include "stage2/exp_log/exponentials.hpp"
#include "stage2/exp_log/poles.hpp"
#include "stage2/exp_log/polylogarithms.hpp"
#include "stage2/exp_log/transcendental.hpp"

namespace antideriv::transcendental {
namespace {

constexpr int most_changes_of_variable = 4;

MaybeExpr integrate_tower(const Tower& tower, Integrator& integrator, int changes);

/// The linear form with the highest power in the integrand. Polynomials stay short when written in it.
Polynomial main_linear_form(TowerField& field) {
    Polynomial best = Polynomial::monomial(1, 1);
    Number highest = 0;
    for (const Expr& factor : factors_of(field.tower.integrand)) {
        if (!is_natural(factor.exponent()) || factor.exponent().number() <= highest) continue;
        const auto base = is_rational_in(factor, field.tower.t) ? field.single_term(factor.base()) : std::nullopt;
        const auto form = base ? Polynomial::from(base->coefficient, field.variable) : std::nullopt;
        if (!form || form->degree() != 1) continue;
        best = *form;
        highest = factor.exponent().number();
    }
    return best;
}

class Reducer {
public:
    Reducer(TowerField& field, Integrator& integrator, int changes)
        : field_(field),
          tower_(field.tower),
          integrator_(integrator),
          changes_(changes),
          linear_(main_linear_form(field)) {}

    MaybeExpr integrate(Terms terms) {
        pending_ = std::move(terms);
        while (!pending_.empty()) {
            const auto heaviest = std::max_element(pending_.begin(), pending_.end(), [&](const Term& a, const Term& b) {
                return field_.weight(a) < field_.weight(b);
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
            lowered.coefficient *= -lowered.powers[i]--;
            for (const Term& part : field_.derivative(i)) add_to(pending_, field_.times(lowered, part));
        }
    }

    /// Adds the constant of integration, if there is one, that cancels the quadratic denominator of the primitives'
    /// derivatives: (1+t^2)/2 for the coefficient of t atan(t) log(1+t^2). No polylogarithms then arise only to cancel.
    void choose_constant(const Term& term, std::vector<Fraction>& integral) const {
        std::optional<Polynomial> q;
        for (std::size_t i = 0; i < term.powers.size(); ++i) {
            if (term.powers[i] == 0) continue;
            const Term& derivative = field_.derivative(i)[0];
            if (term.powers[i] > 1 || derivative.has_primitives() || !derivative.radical.is_one()) return;
            const auto below = Polynomial::from(derivative.coefficient.denominator(), field_.variable);
            if (below->degree() != 2 || (q && !(*below % *q).is_zero())) return;
            q = below;
        }
        const auto p = Polynomial::from(std::accumulate(integral.begin(), integral.end(), Fraction()), field_.variable);
        const Polynomial rest = p ? *p % *q : 0;
        if (rest.degree() == 0) integral.push_back(-rest[0]);
    }

    Hermite::Reduction take_exact_part(const Term& term) {
        Hermite::Reduction reduction = field_.hermite(term.radical).reduce(term.coefficient, linear_);
        if (field_.weight(term) > 1 && term.radical.is_one()) choose_constant(term, reduction.exact);
        Fraction total;
        for (const Fraction& piece : reduction.exact) {
            results_.push_back(field_.display({term.powers, term.radical, simplified(piece)}));
            if (term.has_primitives()) total += piece;
        }
        differentiate_monomial({term.powers, term.radical, total});
        return reduction;
    }

    bool reduce(const Term& term) {
        const Hermite& hermite = field_.hermite(term.radical);
        const Hermite::Reduction reduction = take_exact_part(term);
        if (reduction.is_exact()) return true;
        const Term rest{term.powers, term.radical, hermite.remainder(reduction)};
        if (add(ladder_of_own_polylogarithms(field_, rest)) || raise_power(rest)) return true;
        if (hermite.is_rational() && has_rational_derivatives(rest)) return add(close_rational(rest));
        return add(close_algebraic(rest, reduction));
    }

    /// c p^n p' q, where q is 1 or a primitive of weight 1, by parts.
    bool raise_power(const Term& term) {
        for (std::size_t i = 0; i < term.powers.size(); ++i) {
            if (field_.derivative(i).size() != 1) continue;
            const Term& derivative = field_.derivative(i)[0];
            if (term.powers[i] == 0 && !derivative.has_primitives()) continue;
            Term others = term;
            others.powers[i] = 0;
            for (std::size_t j = 0; j < others.powers.size(); ++j) others.powers[j] -= derivative.powers[j];
            if (*std::min_element(others.powers.begin(), others.powers.end()) < 0) continue;
            if (field_.weight(others) > (derivative.has_primitives() ? 0 : 1)) continue;
            auto integral = field_.locally_constant_ratio(term, derivative);
            if (!integral) continue;
            integral->powers = others.powers;
            integral->powers[i] = term.powers[i] + 1;
            integral->coefficient = simplified(integral->coefficient / integral->powers[i]);
            results_.push_back(field_.display(*integral));
            differentiate_monomial(*integral, i);
            return true;
        }
        return false;
    }

    bool has_rational_derivatives(const Term& term) const {
        for (std::size_t i = 0; i < term.powers.size(); ++i) {
            if (term.powers[i] == 0) continue;
            const Terms& derivative = field_.derivative(i);
            if (derivative.size() != 1 || !derivative[0].radical.is_one()) return false;
        }
        return true;
    }

    /// The tower for one term, written so that the powers of t show.
    Tower tower_for(const Term& term) const {
        const Expr monomial = field_.to_expr({term.powers, term.radical, 1});
        return tower_.with_integrand(term.coefficient.to_expanded_expr() * monomial);
    }

    MaybeExpr close_rational(const Term& term) {
        const Fraction& unit = field_.hermite(term.radical).unit();
        const Expr constant = field_.display({std::vector<int>(term.powers.size()), term.radical, unit});
        const Term rational{term.powers, 1, term.coefficient / unit};
        const auto deflated = in_power_of_variable(tower_for(rational));
        const MaybeExpr integral = deflated ? integrate_tower(*deflated, integrator_, changes_ + 1)
                                            : close_in_polylogarithms(field_, rational);
        return integral ? MaybeExpr(constant * *integral) : std::nullopt;
    }

    MaybeExpr close_algebraic(const Term& term, const Hermite::Reduction& reduction) {
        if (MaybeExpr series = close_in_hypergeometric_series(field_, term.powers, term.radical, reduction))
            return series;
        if (const auto deflated = in_power_of_variable(tower_for(term))) {
            if (MaybeExpr integral = integrate_tower(*deflated, integrator_, changes_ + 1)) return integral;
        }
        const auto towers = rationalized_towers(field_, term, reduction);
        if (!towers) return std::nullopt;
        Exprs integrals;
        for (const Tower& tower : *towers) {
            const MaybeExpr integral = integrate_tower(tower, integrator_, changes_ + 1);
            if (!integral) return std::nullopt;
            integrals.push_back(*integral);
        }
        return sum(integrals);
    }

    /// What is a multiple of the derivative of a primitive is written in that primitive.
    bool integrate_algebraic(Term term) {
        const Hermite& hermite = field_.hermite(term.radical);
        const bool is_conic = hermite.order() == 2 && hermite.branch_points().degree() == 2;
        if (hermite.is_rational() || is_conic) {
            Hermite::Reduction reduction = take_exact_part(term);
            if (is_conic && !reduction.polynomial.is_zero() &&
                write_in_primitive({term.powers, term.radical, hermite.remainder({{}, reduction.polynomial, {}})})) {
                reduction.polynomial = {};
            }
            term.coefficient = simplified(hermite.remainder(reduction));
            if (reduction.is_exact() || write_in_primitive(term)) return true;
        }
        Expr constant = 1;
        if (hermite.is_rational()) {
            constant = field_.display({term.powers, term.radical, hermite.unit()});
            term = {term.powers, 1, term.coefficient / hermite.unit()};
        }
        MaybeExpr integral = integrator_.integrate(field_.to_expr(term), tower_.t);
        if (integral && tower_.logarithm) integral = with_logarithm(*integral, tower_.t, *tower_.logarithm);
        return integral && add(constant * tower_.display(*integral));
    }

    bool write_in_primitive(const Term& term) {
        for (std::size_t i = 0; i < term.powers.size(); ++i) {
            const Terms& derivative = field_.derivative(i);
            if (derivative.size() != 1 || derivative[0].has_primitives()) continue;
            auto integral = field_.locally_constant_ratio(term, derivative[0]);
            if (!integral) continue;
            integral->powers[i] = 1;
            integral->coefficient = simplified(integral->coefficient);
            // A constant factor may take the primitive's own constant term with it.
            const Expr multiple = field_.display({term.powers, integral->radical, integral->coefficient});
            return add(multiple * (tower_.primitives[i].value - tower_.primitives[i].offset));
        }
        return false;
    }

    TowerField& field_;
    const Tower& tower_;
    Integrator& integrator_;
    int changes_;
    Polynomial linear_;
    Terms pending_;
    Exprs results_;
};

MaybeExpr integrate_tower(const Tower& tower, Integrator& integrator, int changes) {
    if (changes > most_changes_of_variable) return std::nullopt;
    TowerField field(tower);
    if (auto terms = field.is_closed() ? field.terms(tower.integrand) : std::nullopt) {
        return Reducer(field, integrator, changes).integrate(*std::move(terms));
    }
    const auto other = in_power_of_variable(tower);
    return other ? integrate_tower(*other, integrator, changes + 1) : std::nullopt;
}

}  // namespace

MaybeExpr polynomial_in_logarithms(const Integrand& integrand, Integrator& integrator) {
    const auto tower = tower_of(integrand.f, integrand.x);
    if (!tower) return std::nullopt;
    if (tower->logarithm) integrator.name_step("polynomial times a function of exponentials");
    return integrate_tower(*tower, integrator, 0);
}

}  // namespace antideriv::transcendental
