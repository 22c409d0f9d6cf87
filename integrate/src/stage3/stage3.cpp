#include "stage3/stage3.hpp"

namespace antideriv {

bool is_proved_nonelementary(const Expr&, const Expr&) { return false; }

MaybeExpr integrate_pseudo_elliptic(const Expr&, const Expr&, Integrator&) { return std::nullopt; }

}  // namespace antideriv
