#pragma once

#include <string>
#include <vector>

#include "antideriv/io.hpp"

namespace antideriv {

inline constexpr std::size_t max_text_bytes = std::size_t{16} << 20;
inline constexpr int max_nesting = 1000;

struct TaughtFunctions;

struct ReadOptions {
    Syntax syntax = Syntax::plain;
    /// For differential equations. diff(u, x), diff(u, x, n), dy/dx and d^2y/dx^2 become calls of the arbitrary
    /// function "diff" with the arguments (u, x, n), and y''(0) is a call of the arbitrary function "y''".
    /// Otherwise they are differentiated at once. Either way a bare y' is a symbol of that name.
    bool hold_derivatives = false;
    /// Whether I is a name, as the current in a circuit is.
    bool i_is_name = false;
    /// These stay arbitrary functions, though Maple or Sage has their names. May be null.
    const TaughtFunctions* taught = nullptr;
};

/// What was written in a way that people also use for something else.
struct Doubts {
    /// The letter e, other than as the base of an exponential.
    bool e = false;
    /// The letter I, outside the exponent of e.
    bool i = false;
    bool capital_e = false;
    /// A name such as dx.
    bool differential = false;
    /// The arbitrary functions whose names look like those of known ones.
    std::vector<std::string> functions;
};

/// An expression, and what its spelling told beyond its value.
struct Reading {
    Expr value;
    /// Whether a number was written with a point or an exponent.
    bool has_decimals = false;
    /// Whether a spelling such as 1/2x could have meant something else, so that users should see `value`.
    bool ambiguous = false;
    /// Advice on names that may not mean what was intended.
    std::vector<std::string> notes;
    Doubts doubts;
};

Reading read_expression(std::string_view text, const ReadOptions& options = {});

}  // namespace antideriv
