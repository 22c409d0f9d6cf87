#pragma once

#include <string_view>

#include "antideriv/integrate.hpp"
#include "antideriv/ode.hpp"

namespace antideriv::c {

/// All that the options of a context say.
struct Settings {
    Context context;
    Syntax syntax = Syntax::plain;
    Format format = Format::plain;
    IntegrateOptions integral = {};
    OdeOptions ode = {};
};

/// The settings with one option changed, or with a null value put back as in `defaults`. Throws if it is refused.
Settings with_option(Settings settings, std::string_view option, const char* value, const Settings& defaults);

/// Reads an argument. Any error names it.
Expr formula_of(std::string_view argument, const char* text, Syntax syntax);
/// Throws if the argument is null.
std::string_view text_of(std::string_view argument, const char* text);

}  // namespace antideriv::c
