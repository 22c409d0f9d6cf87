#pragma once

// FLINT's integers and rationals, and the bridge from Number. Include it from source files only.
#include <gmp.h>

#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpz.h>

#include "antideriv/number.hpp"

namespace antideriv {

static_assert(sizeof(Number) == sizeof(fmpq), "A Number is laid out as an fmpq");
inline const fmpq* raw(const Number& n) { return reinterpret_cast<const fmpq*>(&n); }
inline fmpq* raw(Number& n) { return reinterpret_cast<fmpq*>(&n); }

/// fmpz_set, for a target that is zero.
inline void copy_integer(fmpz* zero, const fmpz* value) {
    if (COEFF_IS_MPZ(*value)) return fmpz_set(zero, value);
    *zero = *value;
}

inline Number to_number(const fmpz* value) {
    Number result;
    copy_integer(fmpq_numref(raw(result)), value);
    return result;
}

}  // namespace antideriv
