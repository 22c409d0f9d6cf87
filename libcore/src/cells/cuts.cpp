#include "cells/cuts.hpp"

#include <algorithm>
#include <cmath>

#include "context/budget.hpp"
#include "numeric/arb.hpp"
#include "numeric/box.hpp"
#include "numeric/program.hpp"
#include "numeric/roots.hpp"

#include <flint/fmpq_poly.h>

namespace antideriv::cells {
namespace {

/// The coefficients of the polynomial with the same roots, each once.
std::vector<Ball> square_free_part(const std::vector<Number>& coefficients, long precision) {
    fmpq_poly_t p;
    fmpq_poly_t repeated;
    fmpq_poly_init(p);
    fmpq_poly_init(repeated);
    for (long k = 0; k < std::ssize(coefficients); ++k) fmpq_poly_set_coeff_fmpq(p, k, raw(coefficients[k]));
    fmpq_poly_derivative(repeated, p);
    fmpq_poly_gcd(repeated, p, repeated);
    fmpq_poly_div(p, p, repeated);
    std::vector<Ball> balls;
    for (long k = 0; k < fmpq_poly_length(p); ++k) {
        Number coefficient;
        fmpq_poly_get_coeff_fmpq(raw(coefficient), p, k);
        balls.emplace_back(coefficient, precision);
    }
    fmpq_poly_clear(repeated);
    fmpq_poly_clear(p);
    return balls;
}

/// Of (x - centre)^n = value, where the centre is zero unless n is 2.
std::vector<Number> real_roots_of_binomial(const Number& centre, const Number& value, long n) {
    if (value.is_zero()) return {centre};
    if (n % 2 == 0 && value < 0) return {};
    Ball root(value.abs(), 2 * cut_bits);
    arb_root_ui(acb_realref(raw(root)), acb_realref(raw(root)), n, 2 * cut_bits);
    const Number size = real_midpoint(root);
    if (n % 2 == 1) return {value < 0 ? -size : size};
    // The root nearer to zero comes from the product of the two, so that no digits cancel.
    const Number far = centre < 0 ? centre - size : centre + size;
    return {far, centre.is_zero() ? -far : real_midpoint(Ball((centre * centre - value) / far, 2 * cut_bits))};
}

/// A root that may be real is taken, since a cut too many does no harm.
std::vector<Number> real_roots_of(const std::vector<Number>& coefficients) {
    constexpr long precision = 2 * cut_bits;
    constexpr long most_steps = 400;
    const long n = std::ssize(coefficients) - 1;
    const Number centre = -coefficients[n - 1] / coefficients[n] / 2;
    const auto is_zero = [](const Number& coefficient) { return coefficient.is_zero(); };
    if (n == 2 || std::all_of(coefficients.begin() + 1, coefficients.end() - 1, is_zero))
        return real_roots_of_binomial(centre, centre * centre - coefficients[0] / coefficients[n], n);
    const std::vector<Ball> simple = square_free_part(coefficients, precision);
    std::vector<Ball> roots(simple.size() - 1);
    if (!isolate_roots(roots, simple, most_steps, precision)) throw Error(Error::Cause::limit, "roots lie too close");
    std::vector<Number> real;
    for (const Ball& root : roots) {
        if (arb_contains_zero(acb_imagref(raw(root))) == 0) continue;
        real.push_back(root.contains_zero() ? 0 : midpoint(root));
    }
    return real;
}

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
        const std::vector<long> exponents = polynomial.exponents(term);
        Number value = polynomial.coefficient(term);
        for (int k = 0; k < std::ssize(exponents); ++k) {
            if (k != variable && exponents[k] != 0) value *= values[k].pow(exponents[k]);
        }
        coefficients[variable < std::ssize(exponents) ? exponents[variable] : 0] += value;
    }
    while (!coefficients.empty() && coefficients.back().is_zero()) coefficients.pop_back();
    if (coefficients.size() < 2) return {};
    return coefficients.size() == 2 ? std::vector{-coefficients[0] / coefficients[1]} : real_roots_of(coefficients);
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
