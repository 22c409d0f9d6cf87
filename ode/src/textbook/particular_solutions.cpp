// Undetermined coefficients and variation of parameters.
#include <algorithm>

#include "algebra/forms.hpp"
#include "antideriv/algebra.hpp"
#include "antideriv/io.hpp"
#include "cre/compact.hpp"
#include "expr/expr_map.hpp"
#include "solutions/solutions.hpp"
#include "support/format.hpp"
#include "support/required.hpp"
#include "textbook/linear_equations.hpp"

namespace antideriv::odes {
namespace {

/// The factor of each function of x in a sum of modes.
ExprMap<Expr> by_function(const Expr& e, const Expr& x) {
    ExprMap<Expr> factors;
    const Expr spread = multiply_out(e, x);
    for (const Expr& term : terms_of(spread)) {
        // exp(x + 1) is a multiple of exp(x).
        Expr function = 1;
        for (const Expr& factor : factors_of(term)) {
            if (!free_of(factor, x)) function *= is_exp(factor) ? required(as_mode(factor, x)).exponential : factor;
        }
        if (!term.is_zero()) factors.insert(function, 0) += term / function;
    }
    return factors;
}

class Trial {
public:
    Trial(const LinearProblem& problem, const Subscripted& unknowns, Derivation& derivation)
        : problem_(problem), unknowns_(unknowns), derivation_(derivation), x_(derivation.problem.x) {}

    /// False unless the coefficients are constant and the forcing is a sum of modes.
    bool choose() {
        if (!free_of(list(problem_.left), x_)) return false;
        Expr all = 0;
        for (const Expr& forcing : problem_.forcing) {
            const ModalForcing parts = modes_in(forcing, x_);
            if (!parts.rest.empty()) return false;
            Expr& spread = forcing_.emplace_back(0);
            for (const Mode& mode : parts.modes) spread += mode.forcing;
            all += spread * dummy_symbol({all, spread});
        }
        // A system needs the lower powers too, with other vectors.
        const bool is_system = unknowns_.names.size() > 1;
        for (const Mode& mode : modes_in(all, x_).modes) {
            const int raise = resonance(mode);
            const Exprs waves = mode.angle.is_zero() ? Exprs{1} : Exprs{cos(mode.angle), sin(mode.angle)};
            for (int k = mode.degree + raise; k >= (is_system ? 0 : raise); --k) {
                for (const Expr& wave : waves) functions_.push_back(pow(x_, k) * mode.exponential * wave);
            }
            if (raise == 0) continue;
            detail_ += fmt::format(
                " Since {} {} the homogeneous {}, {} {}.", to_string(pow(x_, raise - 1) * mode.exponential * waves[0]),
                is_system ? "occurs in" : "solves", is_system ? "solution" : "equation",
                is_system ? "also take the terms of that kind times" : "multiply the terms of that kind by",
                to_string(pow(x_, raise)));
        }
        return true;
    }

    Exprs solve() {
        const Exprs trial = with_letters();
        const Exprs images = left_sides_at(trial, problem_, derivation_);
        Exprs sides;
        Exprs comparisons;
        Exprs gaps;
        for (std::size_t i = 0; i < trial.size(); ++i) {
            ExprMap<Expr> left = by_function(images[i], x_);
            ExprMap<Expr> right = by_function(forcing_[i], x_);
            Expr& side = sides.emplace_back(0);
            for (const auto& [function, factor] : left) {
                const Expr plain = multiply_out(factor);
                side += plain * function;
                if (plain.is_zero()) continue;
                gaps.push_back(gap_of(comparisons.emplace_back(equation(plain, right.insert(function, 0)))));
            }
        }
        const auto solved = solve_linear(gaps, letters_, derivation_.solver.context());
        Derivation::require(solved.has_value());
        Replacements none;
        for (const Expr& letter : letters_) none.emplace_back(letter, 0);
        Replacements values;
        Exprs choices;
        for (std::size_t k = 0; k < letters_.size(); ++k) {
            values.emplace_back(letters_[k], neat(substitute(required(solved)[k], none)));
            choices.push_back(equation(letters_[k], values.back().second));
        }
        Exprs particular;
        for (const Expr& e : trial) particular.push_back(substitute(e, values));
        const Expr solves = equated(left_sides_at(particular, problem_, derivation_), problem_.forcing);

        const Expr guess = as_solution(unknowns_.names, trial);
        derivation_.add({"undetermined coefficients",
                         detail_,
                         {guess.operands().begin(), guess.operands().end()},
                         substitute(equated(problem_.left, forcing_), unknowns_.renaming)},
                        list(Exprs{equated(forcing_, problem_.forcing), solves}));
        derivation_.add({"substitute", "Put in the trial and its derivatives, and collect like terms.",
                         derivatives_of(trial), equated(sides, forcing_)},
                        equated(sides, images));
        derivation_.add({"compare coefficients",
                         fmt::format("Give each function of {} the same factor on both sides.", to_string(x_)),
                         {},
                         one_or_list(comparisons)},
                        substitute(list(comparisons), values));
        derivation_.add({"particular solution",
                         depends_on(list(required(solved)), letters_)
                             ? "Solve for the coefficients. Those that are free may be zero."
                             : "Solve for the coefficients.",
                         choices, equated(unknowns_.names, particular)},
                        solves);
        return particular;
    }

private:
    /// The multiplicity of the mode in the basis.
    int resonance(const Mode& mode) const {
        int count = 0;
        for (const Exprs& solution : problem_.basis) {
            for (const Expr& entry : solution) {
                for (const Mode& own : entry.is_zero() ? std::vector<Mode>{} : modes_in(entry, x_).modes) {
                    const Expr beat = pow(diff(own.angle, x_), 2) - pow(diff(mode.angle, x_), 2);
                    if (derivation_.holds(list(Exprs{own.exponential - mode.exponential, beat})))
                        count = std::max(count, own.degree + 1);
                }
            }
        }
        return count;
    }

    /// A and B for a short trial. Else A1, A2, ... for the first unknown, B1, B2, ... for the second.
    Exprs with_letters() {
        const std::string_view stems = "ABPQ";
        const bool is_short = functions_.size() == 1 || (functions_.size() == 2 && unknowns_.names.size() == 1);
        Exprs trial;
        for (std::size_t i = 0; i < unknowns_.names.size(); ++i) {
            Expr& value = trial.emplace_back(0);
            for (std::size_t k = 0; k < functions_.size(); ++k) {
                const std::string name = is_short ? std::string(1, stems[i + k]) : stems[i] + std::to_string(k + 1);
                value += letters_.emplace_back(derivation_.solver.fresh(name)) * functions_[k];
            }
        }
        return trial;
    }

    Exprs derivatives_of(const Exprs& trial) const {
        Exprs shown;
        for (std::size_t i = 0; i < trial.size(); ++i) {
            const Expr& y = derivation_.problem.unknowns[i];
            for (int k = 1; k <= derivation_.problem.order_of(y); ++k) {
                if (free_of(list(problem_.left), derivative_symbol(y, k))) continue;
                shown.push_back(
                    equation(derivative_symbol(unknowns_.names[i], k), multiply_out(diff(trial[i], x_, k))));
            }
        }
        return shown;
    }

    const LinearProblem& problem_;
    const Subscripted& unknowns_;
    Derivation& derivation_;
    Expr x_;
    /// Written out in modes.
    Exprs forcing_;
    Exprs functions_;
    Exprs letters_;
    std::string detail_ = "Try a function of the same form as the forcing.";
};

/// Each state has a row: that of the basis, times the rates of the parameters. It is zero but for the highest of each
/// unknown, where it is the forcing.
Exprs vary_parameters(const LinearProblem& problem, const Subscripted& unknowns, Derivation& derivation) {
    constexpr std::size_t largest = 4;
    const OdeSystem& system = derivation.problem;
    const Expr& x = system.x;
    const std::size_t n = problem.basis.size();
    Derivation::require(n <= largest);
    Exprs parameters;
    Exprs rates;
    for (std::size_t k = 1; k <= n; ++k)
        rates.push_back(
            derivative_symbol(parameters.emplace_back(derivation.solver.fresh("u" + std::to_string(k))), 1));
    const auto combined = [&](const Exprs& weights, std::size_t i, int order) {
        Exprs terms;
        for (std::size_t k = 0; k < n; ++k) terms.push_back(weights[k] * neat(diff(problem.basis[k][i], x, order)));
        return sum(terms);
    };
    std::vector<Exprs> rows;
    Exprs left;
    Exprs right;
    Exprs choices;
    bool is_scaled = false;
    for (std::size_t i = 0; i < system.unknowns.size(); ++i) {
        const int order = system.order_of(system.unknowns[i]);
        const Expr leading = diff(problem.left[i], derivative_symbol(system.unknowns[i], order));
        is_scaled = is_scaled || !leading.is_one();
        for (int k = 0; k < order; ++k) {
            left.push_back(combined(rates, i, k));
            right.push_back(k + 1 < order ? 0 : neat(problem.forcing[i] / leading));
            Exprs& row = rows.emplace_back();
            for (const Expr& rate : rates) row.push_back(diff(left.back(), rate));
        }
        choices.push_back(equation(unknowns.names[i], combined(parameters, i, 0)));
    }
    const Expr wronskian = determinant_of(rows);
    Exprs integrands;
    Exprs integrals;
    Replacements solved;
    for (std::size_t k = 0; k < n; ++k) {
        std::vector<Exprs> replaced = rows;
        for (std::size_t j = 0; j < n; ++j) replaced[j][k] = right[j];
        integrands.push_back(neat(determinant_of(replaced) / wronskian));
        integrals.push_back(derivation.solver.quadrature(integrands.back(), x));
        solved.emplace_back(rates[k], integrands.back());
    }
    Exprs particular;
    for (std::size_t i = 0; i < system.unknowns.size(); ++i) {
        const Expr plain = combined(integrals, i, 0);
        particular.push_back(contains(plain, Fn::integral) ? plain : neat(plain));
    }
    const Expr solves = equated(left_sides_at(particular, problem, derivation), problem.forcing);

    derivation.add(
        {"variation of parameters",
         fmt::format(
             "Put functions for the constants. The trial is a solution if their derivatives obey these equations{}.",
             is_scaled ? ", where the forcing is divided by the leading coefficient" : ""),
         choices, equated(left, right)},
        solves);
    const Expr name = derivation.solver.fresh("W");
    derivation.add({"Cramer's rule",
                    fmt::format("The determinant of the equations is the Wronskian {}.", to_string(name)),
                    {equation(name, wronskian)},
                    equated(rates, integrands)},
                   substitute(equated(left, right), solved));
    Exprs slopes;
    for (const Expr& integral : integrals) slopes.push_back(diff(integral, x));
    const std::string detail = "Any antiderivatives will do." + remark_on_logarithms(list(integrands), list(integrals));
    derivation.add({"integrate", detail, {}, equated(parameters, integrals)}, equated(slopes, integrands));
    derivation.add({"particular solution", "Put them into the trial.", {}, equated(unknowns.names, particular)},
                   solves);
    return particular;
}

}  // namespace

Exprs show_particular_solution(const LinearProblem& problem, const Subscripted& unknowns, Derivation& derivation) {
    Trial trial(problem, unknowns, derivation);
    return trial.choose() ? trial.solve() : vary_parameters(problem, unknowns, derivation);
}

}  // namespace antideriv::odes
