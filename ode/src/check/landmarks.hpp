#pragma once

#include <unordered_map>

#include "check/sample.hpp"
#include "real_line/breaks.hpp"

namespace antideriv::odes {

/// A point of the real line, with its value at the sample.
struct Landmark {
    Expr place;
    Ball value;
    /// If not, it is a rational number short of a break that has no formula, or as far as one was sought.
    bool is_exact = true;
};

/// A short rational number a little before the point that was reached from `origin`.
Landmark short_of(const Ball& reached, const Ball& origin);

/// Finds where functions of x next stop being analytic, for the parameters of a sample.
class Lookout {
public:
    Lookout(Expr x, Sample& sample, const Context& context) : x_(std::move(x)), sample_(sample), context_(context) {}

    /// The nearest break of `e` strictly beyond a point, in the direction 1 or -1. Empty if there is none.
    std::optional<Landmark> next_break(const Expr& e, const Landmark& from, int direction);
    /// The same, leaving out the breaks that repeat with a period.
    std::optional<Landmark> next_lone_break(const Expr& e, const Landmark& from, int direction);

    /// Whether some zeros could be sought only for the sample's parameters, or not at all.
    bool is_vague() const { return is_vague_; }

private:
    const Breaks& breaks_of(const Expr& e);
    Expr with_nearest_poles(const Expr& e, const Ball& point);
    std::optional<Landmark> next_in(const Lattice& lattice, const Landmark& from, int direction);
    Ball search_start(const Expr& u, const Landmark& from, int direction, const std::optional<Landmark>& limit) const;
    std::optional<Landmark> first_zero(const Expr& u, const Landmark& from, int direction,
                                       const std::optional<Landmark>& limit);
    void take_nearer(std::optional<Landmark>& best, std::optional<Landmark> other, const Landmark& from, int direction);

    Expr x_;
    Sample& sample_;
    const Context& context_;
    std::unordered_map<Expr, Breaks> known_;
    bool is_vague_ = false;
};

}  // namespace antideriv::odes
