#pragma once

#include <string>

#include "antideriv/io.hpp"
#include "expr/tree.hpp"

// The order and the grouping that every printed format shares.
namespace antideriv {

class Context;

struct PrintOptions {
    Format format = Format::plain;
    /// If positive, fractions are written as decimals with at most so many significant digits.
    int digits = 0;
    /// In Maxima's format, spell everything as that program does: li[2](x) for polylog(2, x), and # for !=.
    bool native = false;
    /// What is assumed, if anything. Maxima can be given the root of a positive value as it is.
    const Context* context = nullptr;
};

std::string to_string(const Expr& e, const PrintOptions& options);

/// A term as it is written: a sign, and the factors above and below the line. Either list may be empty.
struct WrittenTerm {
    bool negative = false;
    Exprs above;
    Exprs below;
};
/// With `decimals` the numeric factor stays whole, above the line.
WrittenTerm written_term(const Expr& term, bool decimals);
/// Whether `e` is written with a sign, a product or a fraction line at the top.
bool is_written_as_term(const Expr& e, bool decimals);
/// The terms of a sum: those with C1, C2, ... first, then high powers before low, led by a term without a minus.
Exprs written_order(const Expr& sum);

/// Whether this derivative is that of f(x) in a plain variable, to a positive integer order.
bool is_ordinary_derivative(const Expr& derivative);

/// Rounded to so many significant digits, without trailing zeros: 0.125, 1.5e-20.
std::string decimal_text(const Number& value, int digits);
/// Exact if `digits` is zero or the value is a short integer, and otherwise rounded.
std::string number_text(const Number& value, int digits);

/// `e` with each dummy symbol given a name that can be read back and is not yet in use.
Expr with_readable_names(const Expr& e);

/// Whether an exponent is written as a decimal where coefficients are: 1.5 is, and 1/3 is not.
bool has_finite_decimal(const Number& value);

/// `e` with its real constants multiplied out and rounded, for printing in decimals.
Expr with_rounded_constants(const Expr& e, int digits);

std::string linear_text(const Expr& e, const PrintOptions& options);
std::string latex_text(const Expr& e, int digits);
std::string pretty_text(const Expr& e, int digits);

}  // namespace antideriv
