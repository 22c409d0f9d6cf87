#pragma once

#include <string>

#include "antideriv/context.hpp"
#include "antideriv/result.hpp"
#include "equation/equation.hpp"
#include "method/integrator.hpp"

namespace antideriv::odes {

class Solver;

/// Limits of work, as WorkLimit counts it: for a method that is sure of its case, and for one that searches.
inline constexpr long ample_work = 60'000'000;
inline constexpr long searching_work = 1'500'000;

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

/// The state of one problem: it runs methods, names symbols, does quadratures and records steps.
class Solver {
public:
    Solver(const Ode& problem, const Context& context);

    /// The checked solutions from the first method that succeeds. Methods call it for equations of lower order.
    Exprs solve(const Ode& ode);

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
    /// Notes that the answer of the step in progress failed its check.
    void count_dropped();
    /// Tells the user why, should there be no answer. The first reason stands.
    void explain(const std::string& reason) { reason_ = reason_.empty() ? reason : reason_; }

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
    /// The outcome for the user, given what solve() returned for the problem.
    Result result(const Exprs& solutions, bool with_steps) const;

private:
    struct Record {
        Step step;
        Replacements notes = {};
    };

    Exprs conditions_on_parameters(const Expr& answer) const;

    const Ode& problem_;
    const Context& context_;
    Integrator integrator_;
    Exprs constants_;
    Exprs names_in_use_;
    std::vector<Record> records_;
    std::vector<std::size_t> open_records_;
    Exprs nonzero_;
    Exprs positive_;
    std::string reason_;
    /// The methods whose answers failed the check.
    std::vector<std::string> dropped_;
};

}  // namespace antideriv::odes
