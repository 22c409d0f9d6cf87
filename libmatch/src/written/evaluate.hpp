#pragma once

#include <optional>

#include "antideriv/context.hpp"
#include "written/match.hpp"

namespace antideriv::written {

/// `form` with the captures put in and each eval() computed. A name of `pattern` that captured nothing is left out,
/// with its operator. Empty if nothing at all is left.
std::optional<Form> instantiate(const Form& form, const Form& pattern, const Captures& captures,
                                const Context& context);

/// Whether a condition is proved of the captures. One that is undefined, as 1/0 > 0 is, does not hold.
bool satisfies(const Captures& captures, const Form& condition, const Form& pattern, const Context& context);

/// Whether `e` is a number token of the same value, as 2.0 is for 2.
bool same_number(const Form& number, const Form& e);

}  // namespace antideriv::written
