#pragma once

#include "definite/method/evaluation.hpp"

namespace antideriv {

/// g times the n-th derivative of dirac_delta, at u.
struct ImpulseTerm {
    Expr g;
    Expr u;
    int n = 0;
};
/// Empty unless a factor is an impulse in x, of an order that is a number.
std::optional<ImpulseTerm> as_impulse_term(const Expr& term, const Expr& x);

/// A zero of the argument, and whether it is one of the limits.
struct Spike {
    Expr point;
    bool is_at_end = false;
};
/// Adds the zeros of `where.f` in its closed interval. Solved if it found them all.
Evaluation locate_spikes(const Definite& where, const Context& context, std::vector<Spike>& spikes);

/// The integral of the term across one zero of u, which must be simple.
Evaluation weight_at(const ImpulseTerm& term, const Expr& x, const Expr& point, const Context& context);

}  // namespace antideriv
