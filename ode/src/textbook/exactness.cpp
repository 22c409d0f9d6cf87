// M + N y' = 0 as the derivative of a function F(x, y).
#include "algebra/forms.hpp"
#include "algebra/probe.hpp"
#include "antideriv/io.hpp"
#include "cre/compact.hpp"
#include "support/format.hpp"
#include "textbook/first_order.hpp"

namespace antideriv::odes {
namespace {

class ExactEquation {
public:
    ExactEquation(const Slope& slope, Derivation& derivation)
        : slope_(slope),
          derivation_(derivation),
          x_(slope.x),
          y_(slope.y),
          m_(slope.m),
          n_(slope.n),
          m_name_(derivation.solver.fresh("M")),
          n_name_(derivation.solver.fresh("N")) {}

    Expr curl() const { return diff(m_, y_) - diff(n_, x_); }

    /// A factor that depends on this variable alone.
    bool multiply_by_factor_in(const Expr& variable) {
        const bool is_x = variable == x_;
        const MaybeExpr rate = without(is_x ? curl() / n_ : -curl() / m_, is_x ? y_ : x_, slope_.variables());
        if (!rate) return false;
        derivation_.add({"test for exactness",
                         fmt::format("The equation is not exact: {} is {}, but {} is {}.", m_by_y(),
                                     to_string(neat(diff(m_, y_))), n_by_x(), to_string(neat(diff(n_, x_)))),
                         names(), state()},
                        on_solutions());
        const Expr name = derivation_.solver.fresh("mu");
        const Expr factor = derivation_.solver.exp_quadrature(*rate, variable);
        const Expr divisor = split_quotient(factor).denominator;
        const Exprs zeros = free_of(divisor, y_) ? Exprs{} : zeros_of(divisor, y_, derivation_.solver.context());
        m_ = multiply_out(factor * m_);
        n_ = multiply_out(factor * n_);
        derivation_.add(
            {"integrating factor",
             fmt::format("({} - {})/{} is {}, a function of {} alone. Multiply by {}{}.", is_x ? m_by_y() : n_by_x(),
                         is_x ? n_by_x() : m_by_y(), to_string(is_x ? n_name_ : m_name_), to_string(neat(*rate)),
                         to_string(variable), to_string(name), setting_aside(zeros, divisor)),
             {equation(name, exp(integral_of(neat(*rate), variable))), equation(name, factor)},
             state()},
            list(Exprs{on_solutions(), diff(factor, variable) - *rate * factor}));
        return true;
    }

    bool solve() {
        Solver& solver = derivation_.solver;
        const Expr name = solver.fresh("F");
        derivation_.add({"test for exactness",
                         fmt::format("{} and {} both equal {}. So the equation is exact: {} and {} are the derivatives "
                                     "of a function {} by {} and {}.",
                                     m_by_y(), n_by_x(), to_string(neat(diff(m_, y_))), to_string(m_name_),
                                     to_string(n_name_), to_string(name), to_string(x_), to_string(y_)),
                         names(), state()},
                        list(Exprs{on_solutions(), curl()}));
        const MaybeExpr part = solver.closed_quadrature(m_, x_);
        if (!part) return false;
        const Expr first = smaller(multiply_out(*part), *part);
        const Expr letter = solver.fresh("g");
        const Expr g = user_call(letter.name(), Exprs{y_});
        const Expr dg = user_call(derivative_symbol(letter, 1).name(), Exprs{y_});
        derivation_.add({"integrate " + to_string(m_name_),
                         fmt::format("Integrate by {0}, with {1} held fixed. The constant may depend on {1}.",
                                     to_string(x_), to_string(y_)),
                         {equation(name, integral_of(m_, x_))},
                         equation(name, first + g)},
                        diff(first + g, x_) - m_);
        const MaybeExpr left = without(n_ - diff(first, y_), x_, slope_.variables());
        if (!left) return false;
        const Expr rate = neat(*left);
        const Expr compared = equation(diff(first, y_) + dg, n_);
        const Expr claim = substitute(compared, dg, rate);
        derivation_.add(
            {"compare with " + to_string(n_name_),
             fmt::format("The derivative of {} by {} must be {}.", to_string(name), to_string(y_), to_string(n_name_)),
             {},
             compared},
            claim);
        const Expr rest = rate.is_zero() ? rate : real_antiderivative(rate, y_, solver);
        derivation_.add({"find " + to_string(g),
                         fmt::format("Solve for {}, and integrate.", to_string(dg)),
                         {equation(dg, rate), equation(g, rest)},
                         equation(name, first + rest)},
                        list(Exprs{claim, diff(rest, y_) - rate}));
        const Expr constant = derivation_.new_constant();
        const SolutionFamily family{equation(first + rest, constant), constant};
        derivation_.add({"level curves",
                         fmt::format("The equation says that {} is constant along each solution.", to_string(name)),
                         {},
                         family.relation},
                        slope_.along(family.level()));
        return conclude(family, slope_, derivation_);
    }

private:
    Exprs names() const { return {equation(m_name_, m_), equation(n_name_, n_)}; }
    Expr state() const { return equation(m_ + n_ * derivative_symbol(y_, 1), 0); }
    Expr on_solutions() const { return m_ + n_ * slope_.f; }
    std::string m_by_y() const { return fmt::format("d{}/d{}", to_string(m_name_), to_string(y_)); }
    std::string n_by_x() const { return fmt::format("d{}/d{}", to_string(n_name_), to_string(x_)); }

    const Slope& slope_;
    Derivation& derivation_;
    Expr x_;
    Expr y_;
    Expr m_;
    Expr n_;
    Expr m_name_;
    Expr n_name_;
};

/// y' = -M/N is taken apart again.
std::optional<Slope> differential_form(const Derivation& derivation) {
    const auto slope = slope_of(derivation);
    if (!slope || depends_on(slope->n, slope->variables())) return slope;
    const auto [above, below] = split_quotient(slope->f);
    return Slope(negate_terms(above), below, slope->x, slope->y);
}

}  // namespace

bool show_exactness(Derivation& derivation) {
    const auto slope = differential_form(derivation);
    if (!slope) return false;
    ExactEquation exact(*slope, derivation);
    return seems_zero(exact.curl()) && exact.solve();
}

bool show_factor_for_exactness(Derivation& derivation) {
    const auto slope = differential_form(derivation);
    if (!slope) return false;
    ExactEquation exact(*slope, derivation);
    return !seems_zero(exact.curl()) &&
           (exact.multiply_by_factor_in(slope->x) || exact.multiply_by_factor_in(slope->y)) && exact.solve();
}

}  // namespace antideriv::odes
