#include "tidy/area_tangent.hpp"

#include "cre/polynomial.hpp"
#include "numeric/box.hpp"
#include "numeric/program.hpp"

namespace antideriv {

Expr real_area_tangent(const Expr& e, const Expr& x) {
    const Expr& u = e[0];
    if (is_rational_in(u, x)) return e;
    Exprs symbols = symbols_of(u);
    std::erase(symbols, x);
    symbols.insert(symbols.begin(), x);
    Program program(symbols);
    const Program::Slot slot = program.add(u);

    std::vector<double> point(symbols.size());
    double parameter = 0.7;
    bool is_outside = false;
    for (const double place : {0.31, 7.3, -0.77, 1.9, -23.1, 0.04}) {
        for (double& value : point) value = parameter = std::fmod(parameter + 1.37, 2.2) + 0.2;
        point[0] = place;
        const auto values = program.run_in_hardware(point);
        if (values.empty() || !values[slot].is_real()) continue;
        if (std::abs(values[slot].real.mid) < 1) return e;
        is_outside = true;
    }
    return is_outside ? atanh(1 / u) : e;
}

}  // namespace antideriv
