#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "antideriv/io.hpp"

// What stands around the formulas of a problem: semicolons and differentials.
namespace antideriv {

/// Without the ; $ or : that ends a statement in another system, and without spaces at the end.
std::string_view without_terminator(std::string_view text, Syntax syntax);

/// The parts between semicolons. All but the first are left out if they are empty.
std::vector<std::string_view> parts_between_semicolons(std::string_view text, Syntax syntax);

/// An equals sign outside all calls, a condition after a semicolon, or a prime as in y' + y.
/// f'(x) may be part of an integrand.
bool has_marks_of_equation(std::string_view text, Syntax syntax);

/// How texts in plain syntax write the letter I.
struct UsesOfI {
    /// As in I', dI/dt or diff(I, t).
    bool differentiated = false;
    bool bare = false;
    bool quoted = false;

    void add(std::string_view text);
};

struct Differentials {
    std::string_view integrand;
    /// The innermost first.
    std::vector<std::string_view> variables;
};

/// Takes apart "2x dx", "sin(x)dx", "x y dy dx" and "∫ r dθ". Without a differential at its end, the text stays whole.
Differentials split_differentials(std::string_view text);

}  // namespace antideriv
