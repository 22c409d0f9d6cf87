#pragma once

#include <string>

#include "allowances.hpp"
#include "antideriv/context.hpp"
#include "antideriv/result.hpp"
#include "equation/equation.hpp"
#include "method/integrator.hpp"

namespace antideriv::odes {

class Solver;

/// A named way to solve an equation. It gives unchecked solutions in the constants 1 to `order`, or none.
/// An implicit solution F = C is made explicit afterwards, and lost solutions and conditions are seen to.
/// A method without a name only chooses among others.
struct OdeMethod {
    std::string_view name;
    Exprs (*apply)(const Ode& ode, Solver& solver);
    long work = ample_work;
};
/// In the order in which they are tried.
std::span<const OdeMethod> ode_methods();

/// Solutions, with all that limits them.
struct Answer {
    Exprs solutions;
    Exprs conditions = {};
    MaybeExpr interval = {};
    std::vector<std::string> notes = {};
};

/// The state of one problem: it runs methods, names symbols, does quadratures and records steps.
class Solver {
public:
    Solver(const Ode& problem, const Context& context);

    /// The checked solutions from the first method that succeeds. Methods call it for equations of lower order.
    /// With conditions, they are only known to hold on some side of their points, at the sample of the parameters.
    Exprs solve(const Ode& ode);
    /// Values of the parameters, which choose among branches from now on.
    void set_sample(Replacements values) { sample_ = std::move(values); }
    const Replacements& sample() const { return sample_; }
    /// Whether quadratures that need special functions with cuts, or complex numbers, are left unevaluated.
    void avoid_cuts(bool avoids) { avoids_cuts_ = avoids; }

    /// Runs a method with bounded work, as a step. If it fails, all that it recorded is forgotten.
    MaybeExpr step(std::string_view method, const Expr& lhs, const Expr& x, FunctionRef<MaybeExpr()> action,
                   long work = ample_work);
    /// Gives the step in progress a more exact name.
    void name_step(std::string name);
    /// Notes a substitution in the step in progress.
    void note(const Expr& name, const Expr& meaning);
    /// Notes that the answer fails or degenerates where this function of the parameters vanishes.
    void require_nonzero(const Expr& e) { nonzero_.push_back(e); }
    /// Likewise where this one is 0, -1, -2, ...
    void require_regular_gamma(const Expr& e) { require_nonzero(1 / call(Fn::gamma, {e})); }
    /// Notes a condition on the parameters without which the general solution fails.
    void demand(const Expr& condition) { demands_.push_back(condition); }
    /// Notes that the answer of the step in progress failed its check.
    void count_dropped();
    /// Tells the user that a constant is a rounded root of this equation.
    void note_rounding(const Expr& equation) { rounded_ = equation; }
    /// Tells the user why, should there be no answer. The first reason stands.
    void explain(const std::string& reason) { reason_ = reason_.empty() ? reason : reason_; }
    /// Keeps that message from offering a series or a value, where those would not help.
    void offer_nothing() { offers_approximations_ = false; }

    /// C1, C2, ..., or other names if the problem uses those.
    const Expr& constant(int number) const { return constants_.at(number - 1); }
    Exprs constants(int count) const { return {constants_.begin(), constants_.begin() + count}; }
    /// A symbol that is not in use. It is free again when the step in progress ends.
    Expr fresh(std::string_view stem);

    /// An antiderivative in closed form.
    MaybeExpr closed_quadrature(const Expr& f, const Expr& x);
    /// An antiderivative, with the terms that have no closed form left unevaluated.
    Expr quadrature(const Expr& f, const Expr& x);
    /// exp(integral of f), with logarithms turned into powers.
    Expr exp_quadrature(const Expr& f, const Expr& x);

    const Context& context() const { return context_; }
    const Ode& problem() const { return problem_; }
    /// The outcome for the user.
    Result result(const Answer& answer, bool with_steps) const;

private:
    struct Record {
        Step step;
        Replacements notes = {};
    };

    Exprs conditions_on_parameters(const Answer& answer) const;

    const Ode& problem_;
    const Context& context_;
    Integrator integrator_;
    Exprs constants_;
    Exprs names_in_use_;
    std::vector<Record> records_;
    std::vector<std::size_t> open_records_;
    Exprs nonzero_;
    /// What the check of a general solution demands of the parameters.
    Exprs demands_;
    Replacements sample_;
    bool avoids_cuts_ = false;
    MaybeExpr rounded_;
    std::string reason_;
    bool offers_approximations_ = true;
    /// The methods whose answers failed the check.
    std::vector<std::string> dropped_;
};

}  // namespace antideriv::odes
