// The parameter is written in the frequency w of the solutions. The eigenvalues are then at w = 0, where the basis
// degenerates, or at the zeros of the determinant of the conditions.
#include "pieces/eigenvalues.hpp"

#include <algorithm>

#include "algebra/field.hpp"
#include "algebra/forms.hpp"
#include "algebra/probe.hpp"
#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "cre/polynomial.hpp"
#include "equation/system.hpp"
#include "logic/assumptions.hpp"
#include "pieces/pieces.hpp"
#include "solutions/solutions.hpp"

namespace antideriv::odes {
namespace {

constexpr int highest_eigen_order = 6;
/// The circular functions of multiples of n pi repeat with every second n.
constexpr int checked_modes = 4;

bool is_wave(const Expr& e) { return e.is(Fn::sin) || e.is(Fn::cos); }

/// The one named lambda, or else the first that stands neither before the highest derivative nor in a condition.
MaybeExpr eigen_parameter(const Ode& ode) {
    const Expr leading = diff(ode.lhs, ode.derivative(ode.order));
    Exprs names = system_of(ode).parameters();
    std::erase_if(names, [&](const Expr& name) { return !free_of(list(ode.conditions), name); });
    std::ranges::stable_sort(names, {}, [&](const Expr& name) {
        return std::pair(!name.name().starts_with("lam") && name.name() != "λ", !free_of(leading, name));
    });
    return names.empty() ? std::nullopt : MaybeExpr(names[0]);
}

class Spectrum {
public:
    Spectrum(const Ode& ode, Expr parameter, const Context& context)
        : ode_(ode),
          parameter_(std::move(parameter)),
          context_(context),
          solver_(ode, context),
          constants_(solver_.constants(ode.order)),
          w_(solver_.fresh("w")),
          n_(solver_.fresh("n")) {}

    /// A sentence for each eigenvalue or sequence of them.
    std::vector<std::string> notes() {
        Exprs equations;
        for (const Expr& value : parameter_by_frequency()) {
            // Such as k and -k, where only k^2 occurs.
            if (is_among(equations, with(value).lhs)) continue;
            equations.push_back(with(value).lhs);
            add_eigenvalues(value);
        }
        return notes_;
    }

private:
    void add_eigenvalues(const Expr& value) {
        const auto positive = assuming(context_, call(Fn::greater, {w_, 0}));
        const MaybeExpr family = positive ? general_solution(with(value), *positive) : std::nullopt;
        if (!family) return;
        value_ = value;
        // Angles are measured from the first point.
        family_ = replace(*family, [&](const Expr& e) -> MaybeExpr {
            if (!is_wave(e) || free_of(e, w_)) return std::nullopt;
            const auto [rate, course] = split_factors(e[0], ode_.x);
            return call(e.function(), {rate * (course - substitute(course, ode_.x, condition_points(ode_)[0]))});
        });
        equations_ = system_of(ode_).conditions_on(
            Exprs{family_}, [&](const Expr& e, const Expr& point) { return value_at(e, ode_.x, point); });
        std::vector<Exprs> rows;
        for (const Expr& e : equations_) {
            Exprs& row = rows.emplace_back();
            for (const Expr& constant : constants_) row.push_back(diff(e, constant));
            row.emplace_back(0);
        }
        add_single(substitute(value_, w_, 0));
        Exprs unsolved;
        for (const Expr& factor : irreducible_factors(trigreduce(multiply_out(maximal_minors(rows).back())))) {
            if (!free_of(factor, w_) && !is_exp(factor) && !add_zeros_of(factor)) add_new(unsolved, factor);
        }
        if (unsolved.empty()) return;
        add_note("eigenvalues are to be sought at " + to_string(equation(parameter_, value_)) + ", where " +
                 to_string(equation(product(unsolved), 0)) + " and " + to_string(w_) + " != 0 (real or complex)");
    }

    void add_note(const std::string& note) {
        if (std::ranges::count(notes_, note) == 0) notes_.push_back(note);
    }

    std::string eigenpair(const Expr& value, const Expr& solution) const {
        return "the eigenvalue " + to_string(equation(parameter_, value)) + " has " + to_string(solution);
    }

    Ode with(const Expr& value) const {
        Ode special = ode_;
        special.lhs = substitute(ode_.lhs, parameter_, value);
        return special;
    }

    MaybeExpr general_solution(Ode ode, const Context& context) const {
        ode.conditions.clear();
        const Exprs found = Solver(ode, context).solve(ode);
        return !found.empty() && is_explicit(found[0], ode.y) ? MaybeExpr(found[0][1]) : std::nullopt;
    }

    /// From the rate of a wave, or else from the rates m ± i w of two exponentials or powers.
    Exprs parameter_by_frequency() const {
        const MaybeExpr family = general_solution(ode_, context_);
        if (!family) return {};
        Exprs squares;
        Exprs rates;
        for (const Expr& part : collect(*family, [](const Expr& e) { return is_wave(e) || e.is_power(); })) {
            const Expr& argument = part.operands().back();
            if (free_of(argument, parameter_) || free_of(part, ode_.x)) continue;
            const Expr rate = split_factors(argument, ode_.x).free;
            is_wave(part) ? squares.push_back(rate * rate) : add_new(rates, rate);
        }
        if (rates.size() == 2) squares.push_back(expand(-pow(rates[0] - rates[1], 2) / 4));
        if (squares.empty()) return {};
        Exprs values = isolate(squares[0], w_ * w_, parameter_, context_);
        std::ranges::stable_sort(values, {}, &Expr::size);
        for (Expr& value : values) value = neat(local_form(value, Exprs{w_}));
        return values;
    }

    bool is_allowed(const Expr& value) const { return admits(context_, {{parameter_, value}}); }

    void add_single(const Expr& value) {
        const Ode special = with(value);
        Solver solver(special, context_);
        for (const Expr& solution : is_allowed(value) ? solve_across_breaks(special, solver).solutions : Exprs{}) {
            if (depends_on(solution, constants_)) add_note(eigenpair(value, solution));
        }
    }

    /// False if they were not found.
    bool add_zeros_of(const Expr& factor) {
        if (is_polynomial_in(factor, w_)) {
            const Solutions zeros = solve(factor, w_, context_);
            for (const Root& root : zeros.roots) {
                if (!root.value.is_zero()) add_single(expand(substitute(value_, w_, root.value)));
            }
            return zeros.unsolved.empty();
        }
        const Exprs waves = collect(factor, is_wave);
        // If i w gives the same equation as w, the zeros of sinh and cosh come with those of sin and cos.
        if (waves.empty()) return seems_zero(substitute(value_, w_, constants::i() * w_) - value_);
        const Expr length = neat(diff(waves[0][0], w_));
        if (waves.size() > 1 || !free_of(length, w_) || !seems_zero(length * w_ - waves[0][0])) return false;
        const Expr& wave = waves[0];
        const auto is = [&](const Expr& e) { return factor == e || factor == negate_terms(e); };
        const Expr turns = is(wave)                           ? (wave.is(Fn::sin) ? n_ : (2 * n_ - 1) / 2)
                           : wave.is(Fn::cos) && is(wave - 1) ? 2 * n_
                           : wave.is(Fn::cos) && is(wave + 1) ? 2 * n_ - 1
                                                              : 0;
        return !turns.is_zero() &&
               add_modes(turns * constants::pi() / (looks_negative(length) ? negate_terms(length) : length));
    }

    bool add_modes(const Expr& frequency) {
        const auto at_second_mode = [&](const Expr& e) -> MaybeExpr {
            if (!is_wave(e)) return std::nullopt;
            return call(e.function(), {rational_form(substitute(e[0], n_, 2))});
        };
        Exprs equations;
        for (const Expr& e : equations_) equations.push_back(replace(substitute(e, w_, frequency), at_second_mode));
        const auto values = solve_linear(equations, constants_, context_);
        if (!values) return false;
        Replacements chosen{{w_, frequency}};
        for (std::size_t k = 0; k < constants_.size(); ++k) chosen.emplace_back(constants_[k], (*values)[k]);
        const Expr y =
            equation(ode_.y, renumbered(polished(substitute(family_, chosen), constants_, ode_.x), constants_));
        const Expr value = substitute(value_, w_, frequency);
        int allowed = is_allowed(substitute(value, n_, 1 << 20)) ? 1 : 0;
        for (int k = 1; k <= checked_modes; ++k) {
            const Ode special = with(substitute(value, n_, k));
            if (Verifier(special, constants_, context_).with_conditions(substitute(y, n_, k)).freedom == 0)
                return false;
            if (is_allowed(substitute(value, n_, k))) ++allowed;
        }
        if (allowed > 0) {
            add_note(eigenpair(value, y) + ", for " + to_string(n_) + " = 1, 2, 3, ..." +
                     (allowed > checked_modes ? "" : " where the assumptions allow it"));
        }
        return true;
    }

    const Ode& ode_;
    Expr parameter_;
    const Context& context_;
    Solver solver_;
    Exprs constants_;
    Expr w_;
    Expr n_;
    /// The parameter and the general solution in terms of w, and the conditions on that.
    Expr value_;
    Expr family_;
    Exprs equations_;
    std::vector<std::string> notes_;
};

}  // namespace

void add_eigenfunctions(Result& result, const Ode& ode, const Context& context) {
    const Exprs points = condition_points(ode);
    const Expr trivial = equation(ode.y, 0);
    if (result.answer != list(Exprs{trivial}) || points.size() < 2 || std::ranges::any_of(points, is_infinite) ||
        !ode.is_linear() || std::ssize(ode.conditions) != ode.order || ode.order > highest_eigen_order)
        return;
    const MaybeExpr parameter = eigen_parameter(ode);
    if (!parameter) return;
    Spectrum spectrum(ode, *parameter, context);
    for (const std::string& note : attempt(2 * searching_work, [&] { return spectrum.notes(); }))
        result.notes.push_back(note);
}

}  // namespace antideriv::odes
