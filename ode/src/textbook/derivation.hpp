#pragma once

#include "equation/system.hpp"
#include "method/solver.hpp"
#include "steps/integral_call.hpp"

namespace antideriv::odes {

/// What a step tells its reader.
struct Line {
    std::string method;
    std::string detail;
    Exprs choices;
    Expr state;
    /// Whether it is worth saying even if it changes nothing.
    bool is_remark = false;
};

/// The steps from a problem towards its known answer. A failed check throws a recoverable Error.
class Derivation {
public:
    Derivation(const Expr& stated, const OdeSystem& problem, const Expr& answer, Solver& solver);

    /// Checks the claims, and takes the step unless it says nothing new.
    void add(Line line, const Expr& claims);
    /// Whether an equation, a list of them, or an expression = 0 holds: at three sample points, and where it has no
    /// branches, at all that were tried.
    bool holds(const Expr& claims) const;
    static void require(bool condition);

    /// K1, K2, ..., which stand until their relation to the constants of the answer is known.
    Expr new_constant();
    /// In all steps so far.
    void rename(const Replacements& names);

    const Expr& state() const { return state_; }
    const std::vector<Step>& steps() const { return steps_; }

    const OdeSystem& problem;
    const Operands solutions;
    Solver& solver;

private:
    Expr state_;
    std::vector<Step> steps_;
    int constants_ = 0;
};

/// A method of the course. It is false if it does not apply, and else has led to the answer.
using Lesson = bool (*)(Derivation& derivation);

/// The item itself if it is alone, and else the list.
Expr one_or_list(Operands items);
/// "a", "a and b", or "a, b and c".
std::string in_words(Operands items);
/// A sentence on the missing bars, if integration has brought in a logarithm.
std::string remark_on_logarithms(const Expr& integrand, const Expr& integral);
/// Left minus right.
inline Expr gap_of(const Expr& relation) { return relation[0] - relation[1]; }

}  // namespace antideriv::odes
