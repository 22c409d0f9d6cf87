#pragma once

#include "antideriv/context.hpp"
#include "expr/tree.hpp"

// Points that cost nothing to find, since they ignore the cells: the variable from small to huge, and every symbol of
// both signs. They refute early, and they confirm an identity that has no branches.
namespace antideriv::spread {

constexpr int count = 14;
/// From this point on the variable is so large that many functions overflow.
constexpr int first_extreme = 12;

class Points {
public:
    /// The variable is the first of the symbols. Both arguments must outlive this.
    Points(Operands symbols, const Context& context);

    /// Appends a value for each symbol. False if none were found that meet the assumptions.
    bool append(int index, std::vector<double>& values) const;

private:
    bool is_admitted(std::span<const double> point) const;

    Operands symbols_;
    const Context& context_;
    bool has_assumptions_;
    std::vector<bool> is_whole_;
};

/// One of those points, if it was found.
std::optional<std::vector<double>> point(int index, Operands symbols, const Context& context);

}  // namespace antideriv::spread
