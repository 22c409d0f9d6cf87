// Sundman's change dx = y^k dt, after which x(t) may obey a linear equation of the third or fourth order. Among
// Emden-Fowler equations this solves y'' = f(x)/sqrt(y) for a linear f, and y'' = f(x)/y^(5/3) for a quadratic one.
#include <algorithm>

#include "algebra/forms.hpp"
#include "algebra/probe.hpp"
#include "check/verifier.hpp"
#include "cre/ring.hpp"
#include "linear/linear.hpp"
#include "nonlinear/nonlinear.hpp"
#include "nonlinear/normal_form.hpp"
#include "solutions/solutions.hpp"

namespace antideriv::odes {
namespace {

class SundmanChange {
public:
    SundmanChange(const Ode& ode, const Expr& law, Expr k, int order, Solver& solver)
        : ode_(ode), k_(std::move(k)), order_(order), solver_(solver), t_(solver.fresh("t")), rates_{ode.x} {
        while (std::ssize(rates_) <= order) {
            const Expr rate = substitute(ode.total_derivative(rates_.back()), ode.derivative(2), law);
            rates_.push_back(multiply_out(pow(ode.y, k_) * rate));
        }
    }

    Exprs solutions() {
        // x, x' and x'' bring in x, y and y' in turn, so their coefficients come off one by one.
        const Exprs variables{ode_.x, ode_.y, ode_.derivative(1)};
        Operator op{Exprs(order_ + 1, 0), t_};
        op.coefficients.back() = 1;
        Expr rest = rates_.back();
        for (int j = 2; j >= 0; --j) {
            const MaybeExpr c = constant_part(diff(rest, variables[j]) / diff(rates_[j], variables[j]), variables);
            if (!c) return {};
            op.coefficients[j] = -*c;
            rest -= *c * rates_[j];
        }
        const MaybeExpr forcing = constant_part(rest, variables);
        const Exprs basis = forcing ? basis_of(op, solver_) : Exprs{};
        if (!forcing || basis.empty()) return {};
        solver_.note(t_, call(Fn::integral, {pow(ode_.y, -k_), ode_.x}));
        const Expr particular = forcing->is_zero() ? 0 : particular_integral(op, *forcing, basis, solver_);
        return curves(particular, basis);
    }

private:
    static MaybeExpr constant_part(const Expr& e, const Exprs& variables) {
        return seems_zero(e) ? MaybeExpr(0) : constant_value(multiply_out(e), variables);
    }

    /// A shift of t makes one constant idle: it removes a sine, or a power whose successor is there, and otherwise it
    /// scales an exponential.
    Exprs curves(Expr particular, Exprs basis) const {
        auto idle = std::ranges::find_if(basis, [](const Expr& u) { return contains(u, Fn::sin); });
        for (int n = order_ - 1; n >= 0 && idle == basis.end(); --n) {
            const Expr power = pow(t_, n);
            if (is_among(basis, power * t_) || !seems_zero(diff(particular, t_, n + 1)))
                idle = std::ranges::find(basis, power);
        }
        if (idle == basis.end()) particular += *--idle;
        basis.erase(idle);
        if (order_ == 3) return {curve(particular + solver_.constant(1) * basis[0] + solver_.constant(2) * basis[1])};
        // The equation was differentiated once, so it ties the three constants that are left.
        const Expr spare = solver_.fresh("c");
        // A value of zero for one constant may make another idle.
        Verifier verifier(ode_, solver_.constants(2), solver_.context());
        const auto is_general = [&](const Expr& e) { return verifier.in_equation(e).freedom == 2; };
        Exprs best;
        for (int place = 0; place < 3; ++place) {
            Exprs constants = solver_.constants(2);
            constants.insert(constants.begin() + place, spare);
            Expr x = particular;
            for (std::size_t j = 0; j < basis.size(); ++j) x += constants[j] * basis[j];
            Exprs found;
            for (const Expr& value : isolate(defect(x), 0, spare, solver_.context()))
                found.push_back(curve(substitute(x, spare, value)));
            if ((best.empty() || list(found).size() < list(best).size()) && std::ranges::any_of(found, is_general))
                best = found;
        }
        return best;
    }

    /// What x(t) leaves of the equation at t = 0.
    Expr defect(const Expr& x) const {
        const Expr v = dummy_symbol({ode_.lhs, x});
        const Expr w = dummy_symbol({ode_.lhs, x, v});
        const Expr y = pow(v, 1 / k_);
        const Expr third =
            local_form(substitute(rates_[3], {{ode_.y, y}, {ode_.derivative(1), w * y / (k_ * v * v)}}), Exprs{v, w});
        const auto at_zero = [&](int n) { return substitute(diff(x, t_, n), t_, 0); };
        const Expr gap = substitute(third, {{ode_.x, at_zero(0)}, {v, at_zero(1)}, {w, at_zero(2)}}) - at_zero(3);
        return split_quotient(rational_form(gap)).numerator;
    }

    Expr curve(const Expr& x) const { return parametric_solution(ode_, t_, x, pow(diff(x, t_), 1 / k_)); }

    const Ode& ode_;
    Expr k_;
    int order_;
    Solver& solver_;
    Expr t_;
    /// x and its derivatives by t, in x, y and y'.
    Exprs rates_;
};

/// For y'' = b y'^2/y + ..., the square of y' leaves the derivative of order n of x just if n - 2 = (n - 1) k/(1 - b).
Exprs in_sundman_time(const Ode& ode, const Expr& law, Solver& solver) {
    const MaybeExpr bend = in_variable_alone(ode.y * diff(law, ode.derivative(1), 2) / 2, ode);
    if (!bend || !free_of(*bend, ode.x) || bend->is_one()) return {};
    for (const int order : {3, 4}) {
        const Expr k = rational_form((1 - *bend) * rational(order - 2, order - 1));
        if (Exprs found = SundmanChange(ode, law, k, order, solver).solutions(); !found.empty()) return found;
    }
    return {};
}

}  // namespace

Exprs sundman_transformation(const Ode& ode, Solver& solver) {
    const MaybeExpr law = ode.order == 2 ? nonlinear_law(ode) : std::nullopt;
    if (!law) return {};
    Exprs solutions = in_sundman_time(ode, *law, solver);
    const Expr& x = ode.x;
    if (!solutions.empty() || !free_of(*law, ode.derivative(1))) return solutions;
    // For y/x as a function of 1/x, the equation is again free of y'.
    const Expr inverted = local_form(substitute(*law, {{x, 1 / x}, {ode.y, ode.y / x}}) / pow(x, 3), Exprs{x, ode.y});
    for (const Expr& curve : in_sundman_time(with_law(inverted, x, ode.y, 2), inverted, solver))
        solutions.push_back(parametric_solution(ode, curve_parameter(), 1 / curve[0][1], curve[1][1] / curve[0][1]));
    return solutions;
}

}  // namespace antideriv::odes
