#pragma once

#include "antideriv/transform.hpp"
#include "expr/tree.hpp"

namespace antideriv {

/// As "inverse_laplace"; a hyphen may stand for the underscore. Throws an input Error that lists the names.
Transform transform_named(std::string_view name);

/// The transform as a call, such as laplace(f(t), t, s).
Expr unevaluated_transform(Transform kind, const Expr& f, const Expr& from, const Expr& to);
bool is_unevaluated_transform(const Expr& e, Transform kind);
bool is_unevaluated_transform(const Expr& e);

}  // namespace antideriv
