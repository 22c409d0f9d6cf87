#include "tidy/area_tangent.hpp"

#include "cells/cells.hpp"
#include "cre/polynomial.hpp"
#include "expr/node.hpp"
#include "numeric/box.hpp"
#include "numeric/program.hpp"

namespace antideriv {

Expr real_area_tangent(const Expr& e, const Expr& x) {
    const Expr& u = e[0];
    if (is_rational_in(u, x)) return e;
    const bool is_bounded = u.is(Fn::sin) || u.is(Fn::cos) || u.is(Fn::tanh);
    if (is_bounded && !has_flag(u[0], node_flag::holds_irrational | node_flag::holds_complex_unit)) return e;
    Exprs symbols = symbols_of(u);
    std::erase(symbols, x);
    symbols.insert(symbols.begin(), x);
    Program program(symbols);
    const Program::Slot slot = program.add(u);

    // All the cells would take long to find, and either form is right. So one generic point is moved along the x axis.
    const Cover cover = cover_cells(symbols, {}, Context{});
    if (cover.points.empty()) return e;
    std::vector<double> point;
    for (const auto& [name, value] : cover.points[0]) point.push_back(value.number().to_double());
    const double unit = point[0];
    bool is_outside = false;
    for (const double scale : {0.25, 6.0, -0.6, 1.5, -20.0, 0.03}) {
        point[0] = scale * unit;
        const auto values = program.run_in_hardware(point);
        if (values.empty() || !values[slot].is_real()) continue;
        if (std::abs(values[slot].real.mid) < 1) return e;
        is_outside = true;
    }
    return is_outside ? atanh(1 / u) : e;
}

}  // namespace antideriv
