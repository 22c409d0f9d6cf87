#pragma once

#include <deque>
#include <unordered_map>

#include "definite/check/confirm.hpp"
#include "definite/driver/antiderivatives.hpp"
#include "definite/driver/schedule.hpp"

namespace antideriv {

/// Chooses among the methods for one piece of an integral, in one region of its parameters.
///
/// The first short value ends the search: that of a quick antiderivative, of an engine, or of a chain of moves, the
/// shorter chains first. Failing that, the least costly value wins. A slow antiderivative is the last resort.
class Search {
public:
    /// Methods ask `solver` for further integrals. The winner's name, notes and steps go to `report`.
    Search(DefiniteSolver& solver, Result& report, bool with_steps)
        : solver_(solver), report_(report), with_steps_(with_steps), antiderivatives_(with_steps) {}

    Evaluation solve(const Definite& integral, const Context& context);
    /// For limits whose order is unknown, which only an antiderivative can serve.
    Evaluation solve_in_either_order(const Definite& integral, const Context& context);

    int depth() const { return static_cast<int>(open_.size()); }
    const Antiderivatives& antiderivatives() const { return antiderivatives_; }

private:
    /// What one method found. Only the winner's provisos and steps count.
    struct Finding {
        Evaluation outcome;
        std::string method;
        std::string note;
        Exprs provisos;
        std::vector<Step> steps;
    };
    /// How far the search for one integral has come.
    struct Progress {
        Finding best;
        /// The moves have been tried with so many detours.
        int detours = -1;
        bool is_over = false;
        /// Whether an antiderivative was given up for lack of work.
        bool was_hurried = false;
    };
    struct Frame {
        Expr integral;
        /// How many more the further integrals may take.
        int detours;
        /// Those of the further integrals that the running method has asked for.
        std::vector<Step> steps;
    };

    Progress begin(const Definite& integral, const Context& context);
    /// Each is true if the search is over.
    bool try_before_costly_limits(const Definite& integral, const Context& context, Finding& found);
    bool try_engines(const Definite& integral, const Context& context, Finding& best);
    void try_moves(const Definite& integral, const Context& context, int detours, Progress& progress);
    /// True if the method has given a short value, or shown divergence.
    bool try_method(const ScheduledDefinite& method, const Definite& integral, const Context& context, Finding& best,
                    bool is_exact = false);
    bool is_confirmed(Finding& found, const Finding& best, const Definite& integral, const Context& context,
                      bool is_exact);
    Finding by_antiderivative(const Result& indefinite, const Definite& integral, const Context& context,
                              std::optional<long> work) const;
    void adopt(const Finding& found, const Context& context);

    DefiniteSolver& solver_;
    Result& report_;
    bool with_steps_;
    Antiderivatives antiderivatives_;
    Confirmer confirmer_;
    /// The integrals that are being solved, the user's first.
    std::deque<Frame> open_;
    /// Further integrals, by their data and the assumptions.
    std::unordered_map<Expr, Progress> known_;
    long spent_on_moves_ = 0;
    /// Whether a short value could be neither confirmed nor refuted. What the moves find would fare no better.
    bool is_beyond_quadrature_ = false;
};

inline Expr unevaluated(const Definite& integral) {
    return call(Fn::integral, {integral.f, integral.x, integral.low, integral.high});
}

}  // namespace antideriv
