#include "definite/mellin/algebra/needs.hpp"

#include "antideriv/algebra.hpp"
#include "series/constants.hpp"
#include "series/provisos.hpp"

namespace antideriv::mellin {

namespace {

constexpr std::string_view infinitesimal_prefix = "?epsilon";

}  // namespace

bool has_infinitesimal(const Expr& e) {
    return contains(e, [](const Expr& u) { return u.is_symbol() && u.name().starts_with(infinitesimal_prefix); });
}

bool Needs::positive(const Expr& u) {
    Expr v = at_limit(u);
    if (v.is_number()) return v.number().sign() > 0;
    if (looks_complex(v)) {
        const auto [real, imaginary] = rectangular(expand(rationalize(v)));
        if (!is_real(imaginary, context_)) return false;
        v = real;
    }
    if (!is_real(v, context_)) {
        for (const Expr& root : collect(v, [](const Expr& e) { return e.is_power() && !e.exponent().is_integer(); })) {
            if (!is_real(root, context_) && !positive(root.base())) return false;
        }
    }
    const Sign sign = sign_of(v, context_);
    if (sign == Sign::positive) return true;
    if (sign == Sign::unknown || implies(sign, Sign::nonpositive) || is_constant(v)) return false;
    if (sign == Sign::nonnegative && !is_integer_valued(v, context_)) {
        nonzero(v);
        return true;
    }
    const auto narrower = assuming(context_, call(Fn::greater, {v, 0}));
    if (!narrower) return false;
    context_ = *narrower;
    if (questions_++ == 0) first_question_ = v;
    return true;
}

void Needs::nonzero(const Expr& u) {
    if (!implies(sign_of(u, context_), Sign::nonzero)) add_new(nonzero_, u);
}

Expr Needs::infinitesimal() {
    const Expr name = symbol(std::string(infinitesimal_prefix) + std::to_string(infinitesimals_.size()));
    return infinitesimals_.emplace_back(name, 0).first;
}

Evaluation Needs::outcome(const Expr& value) const {
    if (!is_met()) return unsure("the convergence of the integral depends on a sign", first_question_);
    for (const Expr& u : nonzero_) rely_on_nonzero(u, context_);
    return solved(value);
}

}  // namespace antideriv::mellin
