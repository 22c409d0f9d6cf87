#pragma once

#include <string_view>

#include "antideriv/io.hpp"
#include "expr/tree.hpp"

namespace antideriv {

class Ball;

/// Ordered as answers are graded: a higher class than needed is a worse answer.
enum class FunctionClass { structure, elementary, special, hypergeometric, appell, rootsum };
enum class Symmetry { none, even, odd };
enum class Analyticity {
    meromorphic,  ///< Single-valued.
    branch_cut,
    piecewise,  ///< abs, signum, floor and the like: defined by cases on the real line.
};

/// All that is known of one function.
struct FunctionInfo {
    Fn id;
    std::string_view name;     ///< Maxima's.
    std::string_view aliases;  ///< Other spellings that are read, separated by spaces.
    std::string_view mathematica;
    std::string_view sympy;
    std::string_view latex;
    std::string_view c;  ///< Empty if C has no such function.
    int min_arguments = 1;
    int max_arguments = 1;
    FunctionClass function_class = FunctionClass::elementary;
    Symmetry symmetry = Symmetry::none;
    Analyticity analyticity = Analyticity::meromorphic;
    /// A simpler expression that equals the call for all complex values. May be null.
    MaybeExpr (*special_value)(Operands arguments) = nullptr;
    /// The derivative in one argument, valid on the branch cuts too; empty if unknown. May be null.
    MaybeExpr (*partial)(Operands arguments, std::size_t index) = nullptr;
    /// The principal value, with list arguments spliced flat; `call` gives their exact form. May be null.
    void (*evaluate)(Ball& value, std::span<const Ball> arguments, const Expr& call, long precision) = nullptr;
};

const FunctionInfo& function_info(Fn function);
std::span<const FunctionInfo> all_functions();
/// The function with this name or alias that takes so many arguments, or null.
const FunctionInfo* find_function(std::string_view name, std::size_t argument_count, Syntax syntax);

inline bool is_circular(Fn f) { return f >= Fn::sin && f <= Fn::csc; }
inline bool is_hyperbolic(Fn f) { return f >= Fn::sinh && f <= Fn::csch; }
inline bool is_inverse_circular(Fn f) { return f >= Fn::asin && f <= Fn::acsc; }
inline bool is_inverse_hyperbolic(Fn f) { return f >= Fn::asinh && f <= Fn::acsch; }

}  // namespace antideriv
