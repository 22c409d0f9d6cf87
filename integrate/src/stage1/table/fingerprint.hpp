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
        return {a.at[0] * b.at[0], a.at[1] * b.at[1]};
    }
    friend Fingerprint operator/(const Fingerprint& a, const Fingerprint& b);

    /// Also true where overflow leaves the question open.
    bool may_be_constant() const;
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
