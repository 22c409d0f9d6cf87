#pragma once

#include <memory>
#include <string>

#include "antideriv/context.hpp"
#include "antideriv/result.hpp"
#include "method/method.hpp"

namespace antideriv {

/// The state of one problem: it picks methods, remembers subproblems, stops cycles and records steps.
class Integrator {
public:
    struct Options {
        bool record_steps = false;
        /// Check each method's answer, and try the next method if it fails.
        bool check_subproblems = false;
    };

    explicit Integrator(const Context& context) : Integrator(context, Options{}) {}
    Integrator(const Context& context, Options options);
    ~Integrator();

    /// An antiderivative of any f, untidied and unchecked. Constant factors are taken out, and a sum goes term by
    /// term; methods see a sum only if some of its terms fail alone.
    MaybeExpr integrate(const Expr& f, const Expr& x);

    /// G(u), where G is an antiderivative of g by the symbol t, and u an expression in the original variable.
    /// t may be the original variable itself. u may be complex, so no method may take its variable to be real.
    MaybeExpr integrate_substituted(const Expr& g, const Expr& t, const Expr& u);

    /// Records that t stands for u in the step in progress, for a method that goes back to x by itself.
    void note_substitution(const Expr& t, const Expr& u);

    /// For a method that is about to close f in higher functions: what the schedule has it try first, if anything.
    MaybeExpr integrate_in_lower_class(const Expr& f, const Expr& x);

    const Context& context() const;
    /// How many methods are in progress: 1 inside a method that was given the user's own integrand or a term of it.
    int depth() const;
    /// Methods nested this deep are going round in circles, and are given no further integral.
    static constexpr int max_depth = 24;
    /// Gives the step in progress a more exact name than its method's, such as "Chebyshev's binomial".
    void name_step(std::string_view name);

    /// The name of the method that solved the whole problem.
    std::string method() const;
    std::vector<Step> steps() const;
    /// The methods whose answers failed the check.
    const std::vector<std::string>& dropped() const;
    /// The size limit that stopped a method on the whole problem, if any did.
    const std::string& limit_reached() const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

/// Integrates a sum term by term, and gives up at the first term that fails.
MaybeExpr integrate_each_term(const Expr& f, const Expr& x, Integrator& integrator);

}  // namespace antideriv
