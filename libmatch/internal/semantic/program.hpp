#pragma once

#include "antideriv/match.hpp"
#include "expr/tree.hpp"

namespace antideriv {

/// One step of a match. It reads the register `in`, and writes registers from `out` on, each of them only once.
struct MatchStep {
    enum class Op {
        equal,          ///< `in` has the value of `form`.
        bind,           ///< The variable takes `in`.
        take_out,       ///< out = in - form, or in / form.
        coefficient,    ///< in = out[0] * form + out[1].
        gather,         ///< out[0] holds the parts of `in` that the variable accepts, and out[1] the others.
        find,           ///< out[0] is a part of `in` that resembles `form`, and out[1] holds the others.
        commit,         ///< The find whose index is `in` is final.
        arguments,      ///< `in` has the head of `form`, and `out` are its arguments.
        head,           ///< As arguments, for any head, which is put in out[0].
        view,           ///< `in` has the shape that `form` names, and `out` are the whole and its parts.
        exponent,       ///< in = form^out.
        base,           ///< in = out^form.
        base_exponent,  ///< in = out[0]^out[1].
    };
    /// How much of a subpattern is known when a find runs.
    enum class Shape { call, any_head, fixed_base, fixed_exponent, denominator, power, sum, product };

    Op op;
    int in = 0;
    int out = 0;
    Expr form;
    /// Whether the parts are terms or factors.
    Kind kind = Kind::sum;
    int variable = -1;
    Shape shape = Shape::call;
    /// For find: a missing part may be supplied, as x^0 is. For bind: the value is what other steps left over.
    bool lenient = false;
};

struct MatchProgram {
    Expr form;
    /// Only those that occur in the form.
    std::vector<PatternVariable> variables;
    std::vector<MatchStep> instructions;
    std::vector<std::string> warnings;
    int registers = 1;
    bool backup = false;
};

const MatchProgram& program_of(const Pattern& pattern);

/// Follows Appendix I of Fateman, "The user-level semantic matching capability in MACSYMA" (1971).
MatchProgram compile_pattern(const Expr& form, std::vector<PatternVariable> variables, bool backup);
std::optional<Bindings> run_match(const MatchProgram& program, const Expr& e, const Bindings& parameters,
                                  const Context& context);

}  // namespace antideriv
