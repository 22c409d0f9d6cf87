#pragma once

#include "antideriv/context.hpp"
#include "expr/tree.hpp"

// Methods take quantities such as log(4) and log(2) to be unrelated, so an answer may divide by log(4) - 2*log(2).
namespace antideriv {

/// f with an integer put for terms that are free of x and are proved to add up to it, as sin(a)^2 + cos(a)^2 do.
Expr without_hidden_zeros(const Expr& f, const Expr& x);

struct HiddenZeros {
    /// Whether the answer may have no value: it blows up at the zeros of what is not proved nonzero.
    bool spoil_answer = false;
    /// If that is proved zero: f, with one of its parts written in the others.
    MaybeExpr related;
};
/// `assumed` are further expressions that are known to be zero.
HiddenZeros hidden_zeros_in(const Expr& answer, const Expr& f, const Expr& x, Operands assumed = {});

constexpr const char* spoilt_answer =
    "an answer was found, but is undefined if one of its constants is a zero in disguise";
/// How often one problem may start again with a related integrand.
constexpr int most_relations = 8;

}  // namespace antideriv
