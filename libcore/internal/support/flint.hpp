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

inline Number to_number(const fmpz* value) {
    Number result;
    fmpz_set(fmpq_numref(raw(result)), value);
    return result;
}

}  // namespace antideriv
