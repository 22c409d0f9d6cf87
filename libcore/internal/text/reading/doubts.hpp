#pragma once

#include <set>

#include "expr/tree.hpp"
#include "text/reading/reader.hpp"

// Names that are valid, but that may have been meant as something else.
namespace antideriv {

inline constexpr const char* note_on_e =
    "e is read as Euler's number; for a parameter write 'e, or use --syntax sympy or maxima";

/// As dx and dt are.
inline bool is_differential_name(std::string_view name) { return name.size() == 2 && name[0] == 'd' && name[1] >= 'a'; }

/// Whether this looks like the name of a known function, and not like f, y_1 or phi.
bool is_wordy_function_name(std::string_view name);

/// The arbitrary functions that the rules of a context know. It is an attachment of that context.
struct TaughtFunctions {
    std::set<std::string, std::less<>> names;
};

/// A note for each doubt that is still there in a problem with these variables and unknowns.
std::vector<std::string> notes_on(const Doubts& doubts, const Expr& problem, Operands variables);

}  // namespace antideriv
