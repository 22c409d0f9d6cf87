#include "algebra/field.hpp"

#include "algebra/forms.hpp"
#include "simplify/trigonometric/trig.hpp"

namespace antideriv::odes {

Field::Field(Exprs variables, const Expr& coming, bool relate_trigonometric)
    : variables_(std::move(variables)), relate_trigonometric_(relate_trigonometric) {
    for (const Expr& variable : variables_) ring_.index_of(variable);
    ring_.look_ahead(algebraic(coming));
}

/// cos(u) is written sqrt(1 - sin(u)^2), whose square the ring knows; to_expr() writes it back.
Expr Field::algebraic(const Expr& e) const {
    if (!relate_trigonometric_ || e.is_atom() || !depends_on(e, variables_)) return e;
    const auto inside = [&](const Expr& operand) { return algebraic(operand); };
    if (e.is_power() && !e.exponent().is_integer()) return e;
    if (!e.is_call()) return map_operands(e, inside);
    if (hyperbolic_family.holds(e)) return exponentialize(e);
    if (!circular_family.holds(e)) return e;
    if (const Expr single = to_sines_and_cosines(trigexpand(e)); single != e) return algebraic(single);
    return e.is(Fn::cos) ? sqrt(1 - pow(sin(e[0]), 2)) : e;
}

Fraction Field::operator()(const Expr& e) {
    const Fraction f = ring_(algebraic(e));
    for (; kernels_seen_ < std::ssize(ring_.kernels()); ++kernels_seen_) {
        if (depends_on(ring_.kernels()[kernels_seen_], variables_)) kernels_.push_back(kernels_seen_);
    }
    return ring_.reduced(f);
}

Expr Field::to_expr(const Fraction& f) const {
    return replace(f.to_expr(), [&](const Expr& part) -> MaybeExpr {
        if (!part.is_power() || part.exponent().is_integer() || !(2 * part.exponent()).is_integer())
            return std::nullopt;
        const Expr square = 1 + negate_terms(part.base());
        if (square.exponent() != 2 || !square.base().is(Fn::sin)) return std::nullopt;
        return pow(cos(square.base()[0]), 2 * part.exponent());
    });
}

Exprs Field::functions_in(const Fraction& f) {
    Exprs functions;
    for (std::size_t level = variables_.size(); level < kernels_.size(); ++level) {
        if (f.depends_on(kernels_[level])) functions.push_back(to_expr(ring_.generator(kernels_[level])));
    }
    return functions;
}

Fraction Field::derivative_of_generator(int level, const Expr& variable) {
    std::map<int, Fraction>& rates = rates_[variable];
    if (!rates.contains(level)) rates[level] = (*this)(diff(ring_.kernels()[kernels_[level]], variable));
    return rates[level];
}

}  // namespace antideriv::odes
