#include "cells/cuts.hpp"

#include <algorithm>
#include <cmath>

#include "context/budget.hpp"
#include "numeric/arb.hpp"
#include "numeric/box.hpp"
#include "numeric/program.hpp"
#include "numeric/roots.hpp"

namespace antideriv::cells {
namespace {

/// The signs of both parts of a function as one number, which is zero if neither is certain.
class Quadrants {
public:
    Quadrants(const Expr& u, const Expr& x) : program_({x}, {.snap_to_real_axis = true}), slot_(program_.add(u)) {}

    int operator()(double x) {
        const auto quick = program_.run_in_hardware({&x, 1});
        if (quick.empty()) program_.run(std::vector{Ball(x)}, 64);
        const Box value = quick.empty() ? Box::enclosing(program_[slot_]) : quick[slot_];
        const auto sign = [](const Interval& part) { return part.contains_zero() ? 0 : part.mid > 0 ? 1 : -1; };
        return value.is_finite() ? sign(value.real) + 3 * sign(value.imaginary) : 0;
    }

private:
    Program program_;
    Program::Slot slot_;
};

}  // namespace

Number approximation(const Expr& constant) {
    if (constant.is_number()) return constant.number();
    const Ball value = evaluate(constant, {}, 2 * cut_bits);
    constexpr double largest = 1e300;
    if (!value.is_finite() || value.contains_zero() || value.magnitude() > largest || value.magnitude() < 1 / largest) {
        throw Error(Error::Cause::undefined, "a constant has no value of moderate size");
    }
    return midpoint(value);
}

std::vector<Number> real_roots(const MPoly& polynomial, int variable, std::span<const Number> values) {
    std::vector<Number> coefficients(polynomial.degree(variable) + 1);
    for (long term = 0; term < polynomial.length(); ++term) {
        checkpoint(std::ssize(values));
        const Degrees exponents = polynomial.exponents(term);
        Number value = polynomial.coefficient(term);
        for (int k = 0; k < std::ssize(exponents); ++k) {
            if (k != variable && exponents[k] != 0) value *= values[k].pow(exponents[k]);
        }
        coefficients[variable < std::ssize(exponents) ? exponents[variable] : 0] += value;
    }
    while (!coefficients.empty() && coefficients.back().is_zero()) coefficients.pop_back();
    if (coefficients.size() < 2) return {};
    return coefficients.size() == 2 ? std::vector{-coefficients[0] / coefficients[1]}
                                    : approximate_real_roots(coefficients, cut_bits);
}

std::vector<Number> sign_changes(const Expr& u, const Expr& x) {
    constexpr double nearest = 1.1e-4;
    constexpr double farthest = 1e4;
    constexpr double growth = 1.31;
    constexpr int halvings = 16;
    constexpr int most_on_a_side = 4;
    Quadrants signs_at(u, x);
    std::vector<Number> cuts;
    if (signs_at(nearest) != signs_at(-nearest)) cuts.emplace_back(0);
    for (const double side : {1, -1}) {
        double inner = side * nearest;
        int inner_signs = signs_at(inner);
        for (int found = 0; found < most_on_a_side && std::abs(inner) < farthest; inner *= growth) {
            const int outer_signs = signs_at(inner * growth);
            if (inner_signs != 0 && outer_signs != 0 && outer_signs != inner_signs) {
                double from = inner;
                double to = inner * growth;
                for (int k = 0; k < halvings; ++k)
                    (signs_at((from + to) / 2) == inner_signs ? from : to) = (from + to) / 2;
                cuts.push_back(midpoint(Ball(to)));
                ++found;
            }
            inner_signs = outer_signs;
        }
    }
    return cuts;
}

}  // namespace antideriv::cells
