#pragma once

#include "expr/tree.hpp"

namespace antideriv {

/// A shape as a part of a pattern: a call whose arguments are matched against the whole and its parts.
struct View {
    std::string_view name;
    /// How many of the call's first arguments are given to the recogniser, and are not matched.
    std::size_t inputs;
    /// The parts that follow the whole, if `e` has the shape.
    std::optional<Exprs> (*parts)(const Expr& e, Operands inputs, const Expr& x);
};

/// The form with each call such as linear(u, a, b) made a view. To users these names are those of their own functions,
/// so a view has a name that no parser produces.
Expr with_views(const Expr& form);
/// Null unless this part of a pattern is a view.
const View* view_of(const Expr& part);

}  // namespace antideriv
