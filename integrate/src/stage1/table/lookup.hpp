#pragma once

#include "stage1/table/divides.hpp"
#include "stage1/table/kernel_table.hpp"

namespace antideriv::table {

struct TableAnswer {
    Expr antiderivative;
    const Kernel* entry;
};

/// The integral of c * k(u) * u', for a kernel k of this table.
std::optional<TableAnswer> look_up(const DerivativeDivides& f, const KernelTable& table);

/// The integral of c * k(u) * u', for the built-in table, powers, exponentials, 1/(a + b*u^2) and derivatives.
MaybeExpr look_up(const DerivativeDivides& f);

}  // namespace antideriv::table
