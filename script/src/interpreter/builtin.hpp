#pragma once

#include <climits>

#include "antideriv/result.hpp"
#include "interpreter/interpreter.hpp"

namespace antideriv::script {

enum class Passing {
    formulas,  ///< The arguments are evaluated, and the result is resimplified.
    values,    ///< The arguments are evaluated, and the result stays as it is.
    code,      ///< The arguments are not evaluated.
};

inline constexpr int any_number = INT_MAX;

struct Builtin {
    /// How it is called, as "factor(e)". The name is what precedes the bracket.
    std::string_view usage;
    std::string_view help;
    int least;
    int most;
    Expr (*run)(Interpreter& interpreter, Operands arguments);
    Passing passing = Passing::formulas;
    /// Tried before `run` by those that take or give CRE. May be null.
    std::optional<Value> (*on_cre)(Interpreter& interpreter, std::span<const Value> arguments) = nullptr;

    std::string_view name() const { return usage.substr(0, usage.find('(')); }
};

/// Each family is a table in its own file, and is listed in builtin.cpp.
struct BuiltinFamily {
    std::string_view title;
    std::span<const Builtin> members;
    /// Scripts were written before these existed. So they give way to any meaning that a script gives to the name,
    /// and with another number of arguments the name is an arbitrary function.
    bool gives_way = false;
    bool takes_symbols_as_real = false;
};
std::span<const BuiltinFamily> builtin_families();

/// Null if there is none.
const Builtin* find_builtin(std::string_view name);
const BuiltinFamily& family_of(const Builtin& builtin);

/// Each throws an input Error that names the function, unless the value is of its kind.
const Expr& require_name(const Expr& value, std::string_view function);
Operands require_list(const Expr& value, std::string_view function);
int require_integer(const Expr& value, std::string_view function);

/// Prints the caveats. Empty if the problem is beyond the solver; any other failure is an Error, which for a divergent
/// result starts with `divergence`.
MaybeExpr answer_of(const Result& result, Interpreter& in, std::string_view divergence = "the integral diverges");

/// Whether `e` is an unevaluated sum, limit or the like. Its second operand is a bound variable.
bool is_unevaluated_binder(const Expr& e);

/// A builtin that applies a function of one expression.
template <Expr (*function)(const Expr&)>
Expr unary(Interpreter& /*interpreter*/, Operands arguments) {
    return function(arguments[0]);
}

}  // namespace antideriv::script
