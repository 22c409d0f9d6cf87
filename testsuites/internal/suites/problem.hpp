#pragma once

#include <string>
#include <vector>

#include "antideriv/io.hpp"
#include "antideriv/result.hpp"

namespace antideriv::suites {

/// A problem as its file has it, not yet parsed.
struct Problem {
    enum class Form {
        statement,  ///< An integrand, a call of integrate or an ODE: the text tells which.
        integrand,
        equation,
        unreadable,  ///< `fault` tells why.
        too_long,
    };

    std::string file;
    long line = 0;
    std::string section;
    Form form = Form::statement;
    Syntax syntax = Syntax::plain;
    std::string text;
    std::string variable;
    std::string lower;
    std::string upper;
    std::string reference;
    std::string fault;
    /// Conditions that hold for this problem alone.
    std::vector<std::string> assumptions;
    /// If the row has the column `answer`, that is checked in place of ours, even if it is empty.
    bool has_candidate = false;
    std::string candidate;
    /// How its file may have been misread.
    std::vector<std::string> notes;
};

}  // namespace antideriv::suites
