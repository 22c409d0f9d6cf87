#pragma once

#include "antideriv/result.hpp"
#include "expr/tree.hpp"

// The letters of a derivation. New variables are placeholders until it is complete, since u is the name for a
// substitution only if no integration by parts needs it.
namespace antideriv::textbook {

enum class Role : char {
    angle = 'a',
    half_angle = 'h',
    substitution = 's',
    lower_limit = 'l',
    upper_limit = 'r',
    gap = 'g',             ///< Beside the pole of a principal value.
    differentiated = 'u',  ///< The u of integration by parts.
    integrated = 'v',
};

Expr placeholder(Role role, int number = 0);
/// The symbol du.
Expr differential(const Expr& variable);
/// The first of the names, which are separated by spaces, that `taken` does not hold; then the first with a number.
Expr unused_letter(std::string_view names, const Expr& taken);
/// Gives each placeholder a letter of its own that `taken` does not hold.
void give_letters(std::vector<Step>& steps, const Expr& taken);

}  // namespace antideriv::textbook
