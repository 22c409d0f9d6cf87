#pragma once

#include "antideriv/result.hpp"
#include "canvas/figure.hpp"
#include "real_line/interval.hpp"

namespace antideriv::plot {

Figure antiderivative_figure(const Expr& f, const Expr& x, const Result& result, const View& view,
                             const Context& context);
Figure area_figure(const Definite& integral, const Result& result, const View& view, const Context& context);

}  // namespace antideriv::plot
