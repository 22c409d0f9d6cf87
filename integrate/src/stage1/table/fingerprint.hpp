#pragma once

#include <array>
#include <complex>

#include "antideriv/context.hpp"
#include "expr/tree.hpp"

namespace antideriv::table {

/// An expression's floating-point values at two generic complex points that differ only in the variable.
/// They serve to rule out cheaply that a quotient is constant, and never to prove anything. So they need
/// no cells: a quotient that is constant as a rational function of its kernels is so at any point, and off the real
/// line no point lies on a cut.
struct Fingerprint {
    std::array<std::complex<double>, 2> at;

    Fingerprint(std::complex<double> both = 0) : at{both, both} {}
    Fingerprint(std::complex<double> first, std::complex<double> second) : at{first, second} {}
    friend Fingerprint operator+(const Fingerprint& a, const Fingerprint& b) {
        return {a.at[0] + b.at[0], a.at[1] + b.at[1]};
    }
    friend Fingerprint operator*(const Fingerprint& a, const Fingerprint& b) {
        return {times(a.at[0], b.at[0]), times(a.at[1], b.at[1])};
    }
    friend Fingerprint operator/(const Fingerprint& a, const Fingerprint& b);

    Fingerprint pow(int n) const;

    /// Also true where overflow or a zero leaves the question open.
    bool may_be_multiple_of(const Fingerprint& other) const;

private:
    /// Without the library's care for infinite parts.
    static std::complex<double> times(std::complex<double> a, std::complex<double> b) {
        return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
    }
};

struct Jet {
    Fingerprint value;
    Fingerprint slope;
};

/// Evaluates `e` and its derivative by x. Beyond the trigonometric functions and log, a function's values are made up,
/// since exact arithmetic would know no identity among them either.
Jet sample(const Expr& e, const Expr& x, const Context& context);
/// The jet of base^exponent.
Jet raise(const Jet& base, const Expr& exponent, const Expr& x, const Context& context);

}  // namespace antideriv::table
