#pragma once

#include <string_view>

namespace antideriv::suites {

/// False for a reference that is missing or holds an unevaluated integral, such as Unintegrable(f, x).
bool is_closed_form(std::string_view reference);

/// Grades an answer's form; both formulas are in Maxima syntax. Throws an Error if either cannot be read.
/// C: a higher class of function, or %i, that the reference does without. B: over twice its size. Otherwise A.
char grade(std::string_view answer, std::string_view reference, std::string_view variable);

}  // namespace antideriv::suites
