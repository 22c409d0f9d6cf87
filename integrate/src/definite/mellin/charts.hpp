#pragma once

#include "definite/mellin/product/standard_form.hpp"
#include "real_line/interval.hpp"

namespace antideriv::mellin {

/// An integral after a substitution, over a standard range.
struct Chart {
    Expr f;
    Range range;
};

/// Is offered each chart in turn, and returns true to see no more.
using ChartVisitor = FunctionRef<bool(const Chart&)>;

// Each keeps the name of the variable, and returns true if the visitor did.
bool visit_charts_of_interval(const Definite& integral, const Context& context, ChartVisitor visit);
/// For the range from `low` to infinity.
bool visit_charts_of_ray(const Expr& f, const Expr& x, const Expr& low, const Context& context, ChartVisitor visit);
bool visit_charts_of_line(const Expr& f, const Expr& x, const Context& context, ChartVisitor visit);

}  // namespace antideriv::mellin
