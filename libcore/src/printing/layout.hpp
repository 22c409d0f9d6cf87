#pragma once

#include <string>

#include "antideriv/io.hpp"
#include "expr/tree.hpp"

// The order and the grouping that every printed format shares.
namespace antideriv {

struct PrintOptions {
    Format format = Format::plain;
    /// If positive, fractions are written as decimals with at most so many significant digits.
    int digits = 0;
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
/// The terms of a sum, high powers first, led by a term without a minus if there is one.
Exprs written_order(const Expr& sum);

inline bool is_relation(const Expr& e) {
    return e.is_call() && e.function() >= Fn::equal && e.function() <= Fn::greater_equal;
}
inline bool is_square_root(const Expr& e) {
    return e.is_power() && e.exponent().is_number() && e.exponent().number() == Number(1, 2);
}
/// Whether this derivative is that of f(x) in a plain variable, to a positive integer order.
bool is_ordinary_derivative(const Expr& derivative);

/// Rounded to so many significant digits, without trailing zeros: 0.125, 1.5e-20.
std::string decimal_text(const Number& value, int digits);

/// `e` with each dummy symbol given a name that can be read back and is not yet in use.
Expr with_readable_names(const Expr& e);

std::string linear_text(const Expr& e, const PrintOptions& options);

}  // namespace antideriv
