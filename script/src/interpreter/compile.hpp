#pragma once

#include "antideriv/rules.hpp"
#include "interpreter/interpreter.hpp"

// Turning a script's patterns, predicates and replacements into libmatch's.
namespace antideriv::script {

/// While it lives, script code that the matcher runs for this interpreter's context sees the interpreter's local
/// variables. Otherwise, as in the integrator's threads, such code gets an interpreter of its own.
class Caller {
public:
    explicit Caller(Interpreter& interpreter);
    ~Caller();
    Caller(const Caller&) = delete;
    Caller& operator=(const Caller&) = delete;

private:
    Interpreter* outer_;
};

/// The formula that a pattern's code writes. Nothing is run and no advice applies, but a lone name that is no pattern
/// variable stands for its value. With `keep_root`, the outermost call or power stays as written, as cos(%pi) does.
Expr pattern_form(Interpreter& in, const Expr& code, Operands parameters = {}, bool keep_root = false);

/// A rule whose replacement is code, run with the values found as local variables. Prints the pattern's warnings.
Rule compile_rule(Interpreter& in, std::string name, const Expr& form, const Expr& replacement,
                  Operands parameters = {});

/// A rule that assigns the values found to its variables, and gives them and the parameters as a list of equations.
Rule compile_match(Interpreter& in, std::string name, const Expr& form, Operands parameters);

/// Whether a predicate's value counts as true: anything does but false, unknown and a condition that is not proved.
bool is_success(Interpreter& in, const Expr& value);

}  // namespace antideriv::script
