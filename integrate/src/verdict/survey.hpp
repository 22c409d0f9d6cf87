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

    /// One for each cell, and some more. If one differs, the others may have been seen at a lower precision.
    const std::vector<Sighting>& sightings() const { return sightings_; }
    bool has_every_cell() const { return has_every_cell_; }
    const Exprs& symbols() const { return symbols_; }
    const Exprs& switches() const { return switches_; }

    /// The same outcome at a point nearby with few digits, or else a closer look at its own point.
    Sighting rounded(const Sighting& sighting);

private:
    Sighting visit(const Replacements& point, long precision);
    Sighting look_at(const Replacements& point, long precision);
    Sighting look_closely_at(const Replacements& point);

    const Claim& claim_;
    const Context& context_;
    Exprs symbols_;
    Exprs switches_;
    Program program_;
    Program::Slot found_;
    Program::Slot expected_;
    std::vector<Sighting> sightings_;
    bool has_every_cell_ = true;
    std::optional<std::int64_t> refuted_at_;  // The work done by then.
};

/// The sign of `u` at the point; empty if it is zero or not real, or if that is unknown.
std::optional<int> sign_at(const Expr& u, const Replacements& point);

}  // namespace antideriv
