#pragma once

#include "expr/tree.hpp"

namespace antideriv {

/// The coefficient of e^order in lerch_phi(z, s + e, a), for order > 0. One without a closed form is written in as few
/// unknown ones as the relations allow, since those often cancel.
Expr lerch_coefficient(const Expr& z, const Expr& s, const Expr& a, int order);
bool is_unknown_coefficient(const Expr& e);

}  // namespace antideriv
