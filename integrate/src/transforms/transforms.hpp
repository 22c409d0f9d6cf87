#pragma once

#include "definite/method/derivation.hpp"

// Each transform takes f in its first symbol to a formula in its second, and reports to the derivation.
namespace antideriv {

MaybeExpr laplace_transform(const Expr& f, const Expr& t, const Expr& s, Derivation& derivation);
MaybeExpr inverse_laplace_transform(const Expr& f, const Expr& s, const Expr& t, Derivation& derivation);
MaybeExpr fourier_transform(const Expr& f, const Expr& t, const Expr& w, Derivation& derivation);
MaybeExpr inverse_fourier_transform(const Expr& f, const Expr& w, const Expr& t, Derivation& derivation);
MaybeExpr mellin_transform(const Expr& f, const Expr& x, const Expr& s, Derivation& derivation);

}  // namespace antideriv
