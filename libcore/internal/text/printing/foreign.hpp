#pragma once

#include <string>

#include "antideriv/context.hpp"
#include "antideriv/io.hpp"
#include "expr/tree.hpp"

// The steps that make a formula mean the same in Maxima, Mathematica, SymPy or C, in their order.
namespace antideriv {

/// The names of parameters and arbitrary functions that the other system reserves, each with its stand-in.
std::vector<std::pair<std::string, std::string>> changed_names(const Expr& e, Format format);
/// `e` with those stand-ins, and with its other names as that system must be given them.
Expr in_foreign_names(const Expr& e, Format format);

/// Whether the other system has this call, with our meaning.
bool has_function(Format format, const Expr& call);
/// An equal expression without the calls that the other system lacks, as far as identities go.
Expr in_functions_of(const Expr& e, Format format);

/// `e` with its orthogonal polynomials continued to every degree. SymPy takes any degree of its own for a natural one.
Expr for_any_degree(const Expr& e);

/// `e` with the roots and logarithms that Maxima would take on another branch written so that it cannot.
Expr on_principal_branches(const Expr& e, const Context& context);

/// `e` with the calls that another system spells with other arguments replaced by arbitrary functions of its names.
Expr in_foreign_calls(const Expr& e, Format format);

}  // namespace antideriv
