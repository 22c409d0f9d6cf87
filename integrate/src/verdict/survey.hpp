#pragma once

#include "numeric/program.hpp"
#include "verdict/identity.hpp"

namespace antideriv {

/// The two sides of a claim at one point.
struct Sighting {
    enum class Outcome { agrees, differs, has_no_value, unknown, outside_claim };

    Replacements point;
    Outcome outcome = Outcome::unknown;
    Ball found;
    Ball expected;
};

/// A claim, evaluated at points.
class Survey {
public:
    Survey(const Claim& claim, const Context& context);

    /// One for each cell, and some more.
    const std::vector<Sighting>& sightings() const { return sightings_; }
    bool has_every_cell() const { return has_every_cell_; }
    const Exprs& symbols() const { return symbols_; }
    const Exprs& switches() const { return switches_; }

    /// The same outcome at a point nearby with few digits, if there is one.
    Sighting rounded(const Sighting& sighting);

private:
    Sighting look_at(const Replacements& point);

    const Claim& claim_;
    const Context& context_;
    Exprs symbols_;
    Exprs switches_;
    Program program_;
    Program::Slot found_;
    Program::Slot expected_;
    std::vector<Sighting> sightings_;
    bool has_every_cell_ = true;
};

/// The sign of `u` at the point; empty if it is zero or not real, or if that is unknown.
std::optional<int> sign_at(const Expr& u, const Replacements& point);

}  // namespace antideriv
