#pragma once

#include "expr/tree.hpp"

// Algebraic numbers in few roots. A form is guessed from digits, and used only when it has been proved.
namespace antideriv {

/// Whether `e` is made of numbers, %i and roots.
bool is_algebraic_constant(const Expr& e);

/// A shorter form, if the real and the imaginary part, or their squares, are quadratic; else the constant itself.
Expr short_algebraic(const Expr& constant);

/// `e` with its nested roots undone, and the algebraic coefficients of like terms added up and shortened.
Expr with_short_algebraics(const Expr& e);

bool is_proved_zero_constant(const Expr& e);

}  // namespace antideriv
