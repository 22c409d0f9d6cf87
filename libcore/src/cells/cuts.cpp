#include "cells/cuts.hpp"

#include <algorithm>
#include <cmath>

#include "context/budget.hpp"
#include "numeric/arb.hpp"
#include "numeric/batch.hpp"
#include "numeric/roots.hpp"

namespace antideriv::cells {
namespace {

/// The signs of both parts of a function as one number, which is zero if neither is certain.
class Quadrants {
public:
    Quadrants(const Expr& u, const Expr& x) : program_({x}, {.snap_to_real_axis = true}), slot_(program_.add(u)) {}

    /// A first look at many places, in doubles.
    std::vector<BoxOf<double>> glance(std::span<const double> places) {
        return values_in_doubles(program_, {&slot_, 1}, places, 1);
    }

    /// At x, where a glance gave `rough`. More bits would not change a sign that is certain, nor an exact zero.
    int operator()(double x, const BoxOf<double>& rough) {
        const auto is_certain = [](const auto& part) { return part.is_zero() || !part.contains_zero(); };
        if (rough.is_finite() && is_certain(rough.real) && is_certain(rough.imaginary)) return signs(rough);
        const auto quick = program_.run_in_hardware({&x, 1});
        if (!quick.empty()) return signs(quick[slot_]);
        program_.run(std::vector{Ball(x)}, 64);
        return signs(Box::enclosing(program_[slot_]));
    }

private:
    template <class Float>
    static int signs(const BoxOf<Float>& value) {
        const auto sign = [](const auto& part) { return part.contains_zero() ? 0 : part.mid > 0 ? 1 : -1; };
        return value.is_finite() ? sign(value.real) + 3 * sign(value.imaginary) : 0;
    }

    Program program_;
    Program::Slot slot_;
};

/// Two places, and the signs at the first, which differ from those at the second.
struct Bracket {
    double from;
    double to;
    int signs;
};

/// Adds the first few brackets between the places, and returns the signs at the first place.
int add_brackets(Quadrants& signs_at, std::span<const double> places, std::vector<Bracket>& brackets) {
    constexpr std::size_t most_on_a_side = 4;
    const std::size_t most = brackets.size() + most_on_a_side;
    const auto rough = signs_at.glance(places);
    const int first = signs_at(places[0], rough[0]);
    int inner = first;
    for (std::size_t k = 1; k < places.size() && brackets.size() < most; ++k) {
        const int outer = signs_at(places[k], rough[k]);
        if (inner != 0 && outer != 0 && outer != inner) brackets.push_back({places[k - 1], places[k], inner});
        inner = outer;
    }
    return first;
}

void halve(Quadrants& signs_at, std::span<Bracket> brackets) {
    SmallVector<double, 8> middles;
    for (const Bracket& bracket : brackets) middles.push_back((bracket.from + bracket.to) / 2);
    const auto rough = signs_at.glance(middles);
    for (std::size_t k = 0; k < brackets.size(); ++k) {
        (signs_at(middles[k], rough[k]) == brackets[k].signs ? brackets[k].from : brackets[k].to) = middles[k];
    }
}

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
    if (coefficients.size() == 3 && coefficients[1] * coefficients[1] < 4 * coefficients[0] * coefficients[2])
        return {};
    return coefficients.size() == 2 ? std::vector{-coefficients[0] / coefficients[1]}
                                    : approximate_real_roots(coefficients, cut_bits);
}

std::vector<Number> sign_changes(const Expr& u, const Expr& x) {
    constexpr double nearest = 1.1e-4;
    constexpr double farthest = 1e4;
    constexpr double growth = 1.31;
    constexpr int halvings = 16;
    SmallVector<double, 80> places;
    for (places.push_back(nearest); places.back() < farthest;) places.push_back(places.back() * growth);
    Quadrants signs_at(u, x);
    std::vector<Bracket> brackets;
    const int right_of_zero = add_brackets(signs_at, places, brackets);
    for (double& place : places) place = -place;
    const int left_of_zero = add_brackets(signs_at, places, brackets);
    for (int k = 0; k < halvings; ++k) halve(signs_at, brackets);
    std::vector<Number> cuts;
    if (left_of_zero != right_of_zero) cuts.emplace_back(0);
    for (const Bracket& bracket : brackets) cuts.push_back(midpoint(Ball(bracket.to)));
    return cuts;
}

}  // namespace antideriv::cells
