#pragma once

#include "antideriv/written.hpp"
#include "written/form.hpp"

// The parts of the pattern language that need no backtracking: $n with its annotations, and most m_ functions.
namespace antideriv::written {

bool is_annotation(std::string_view name);
/// Whether `e` is a number that fits all the annotations, as in "positive:integer:".
bool is_number(const Form& e, std::string_view annotations);
/// Whether `e` is a number of several tokens, such as 3/7 or 1 + 2i, that a $n at the top of the pattern admits.
bool takes_compound_number(const Form& pattern, const Form& e);

/// What is wrong with a call of an m_ function; empty if nothing.
std::string directive_fault(const Form& directive);
/// The options under a directive such as m_exactly; empty for a directive of another kind.
std::optional<WrittenOptions> options_under(const Form& directive, WrittenOptions options);
/// For m_type.
bool has_type(const Form& e, std::string_view type);
/// For m_uses.
bool uses(const Form& e, const Form& name);

}  // namespace antideriv::written
