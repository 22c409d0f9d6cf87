#pragma once

#include "definite/mellin/product/standard_form.hpp"
#include "definite/method/evaluation.hpp"

namespace antideriv::mellin {

/// A part of an integrand that cancels by symmetry only has to converge.
enum class Goal { value, convergence };

/// The integral over a standard range of a sum of terms, each a power times one or two functions of the table.
Evaluation standard_integral(const Expr& f, const Domain& domain, const Context& context, Goal goal = Goal::value);

/// Whether nothing is gained by trying another way to this value.
bool is_final(const Expr& value, const Expr& f);

}  // namespace antideriv::mellin
