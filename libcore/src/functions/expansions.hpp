#pragma once

#include "expr/function_info.hpp"

// The `near_zero` and `far_out` of the entries.
namespace antideriv::functions {

using Heading = FunctionRef<Direction()>;

MaybeExpr erf_far_out(Operands a, Heading direction);
MaybeExpr erfi_far_out(Operands a, Heading direction);
MaybeExpr fresnel_s_far_out(Operands a, Heading direction);
MaybeExpr fresnel_c_far_out(Operands a, Heading direction);
MaybeExpr gamma_incomplete_far_out(Operands a, Heading direction);
MaybeExpr ei_far_out(Operands a, Heading direction);
MaybeExpr si_far_out(Operands a, Heading direction);
MaybeExpr ci_far_out(Operands a, Heading direction);
MaybeExpr shi_far_out(Operands a, Heading direction);
MaybeExpr chi_far_out(Operands a, Heading direction);

MaybeExpr gamma_near_zero(Operands a);
MaybeExpr gamma_incomplete_near_zero(Operands a);
MaybeExpr ei_near_zero(Operands a);
MaybeExpr si_near_zero(Operands a);
MaybeExpr ci_near_zero(Operands a);
MaybeExpr shi_near_zero(Operands a);
MaybeExpr chi_near_zero(Operands a);

}  // namespace antideriv::functions
