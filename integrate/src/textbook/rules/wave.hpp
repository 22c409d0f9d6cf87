#pragma once

#include "cre/polynomial.hpp"
#include "simplify/trigonometric/trig.hpp"

namespace antideriv::textbook {

inline Exprs trigonometric_calls(const Expr& e, const Expr& x) {
    return collect(e, [&](const Expr& part) { return trig_family_of(part) != nullptr && !free_of(part, x); });
}

/// The circular or the hyperbolic functions of one linear angle.
struct Wave {
    const TrigFamily* family;
    Expr angle;
    Expr slope;

    /// Empty unless all such functions in `e` are of one family and one angle.
    static std::optional<Wave> of(const Expr& e, const Expr& x) {
        const Exprs calls = trigonometric_calls(e, x);
        const auto line = calls.empty() ? std::nullopt : as_linear(calls[0][0], x);
        if (!line) return std::nullopt;
        const Wave wave{trig_family_of(calls[0]), calls[0][0], line->slope};
        for (const Expr& other : calls) {
            if (!wave.family->holds(other) || other[0] != wave.angle) return std::nullopt;
        }
        return wave;
    }

    Expr operator()(Fn function) const { return call(function, {angle}); }
    Expr sine() const { return (*this)(family->sine); }
    Expr cosine() const { return (*this)(family->cosine); }
    const char* identity() const { return family->sign < 0 ? "trigonometric identity" : "hyperbolic identity"; }

    /// `e` with s and c put for the sine and the cosine.
    Expr in(const Expr& e, const Expr& s, const Expr& c) const {
        return replace(e, [&](const Expr& part) {
            const bool is_ours = family->holds(part) && part[0] == angle;
            return is_ours ? MaybeExpr(family->in_terms_of(part.function(), s, c)) : std::nullopt;
        });
    }
};

}  // namespace antideriv::textbook
