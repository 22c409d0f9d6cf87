#pragma once

#include "pieces/joining.hpp"

namespace antideriv::odes {

/// The answer that holds in all cells of the parameters, with cases or conditions where the cells differ.
///
/// `find` solves the problem at one sample. `confirm` tries there what was found at another, so that one formula serves
/// as many cells as it can. The cells are those of whatever the two have watched.
Answer in_each_cell(const Exprs& parameters, FunctionRef<std::optional<Span>(Sample&)> find,
                    FunctionRef<std::optional<Span>(const Expr& solution, Sample&)> confirm, Solver& solver);

}  // namespace antideriv::odes
