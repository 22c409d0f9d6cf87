#pragma once

#include <string>
#include <vector>

#include "support/function_ref.hpp"
#include "written/form.hpp"

namespace antideriv::written {

struct Capture {
    std::string name;
    Form value;
    bool identified = false;
};
using Captures = std::vector<Capture>;

inline const Capture* find(const Captures& captures, std::string_view name) {
    for (const Capture& capture : captures) {
        if (capture.name == name) return &capture;
    }
    return nullptr;
}

/// One way in which a pattern matches.
struct Match {
    /// One for each name.
    Captures captures = {};
    /// The operator of the outermost sequence, and its terms that were not matched.
    std::string op = {};
    Forms before = {};
    Forms after = {};
};

/// Is offered one match after another, until it returns true.
using Accept = FunctionRef<bool(const Match&)>;

}  // namespace antideriv::written
