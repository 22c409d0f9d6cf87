#include "simplify/trigonometric/trig.hpp"

namespace antideriv {
namespace {

Expr as_exponentials(const Expr& e) {
    const TrigFamily* family = trig_family_of(e);
    if (family == nullptr) return e;
    const Expr unit = family->sign < 0 ? constants::i() : 1;
    const Expr rising = exp(distribute(unit, e[0]));
    const Expr falling = exp(distribute(-unit, e[0]));
    return family->in_terms_of(e.function(), (rising - falling) / (2 * unit), (rising + falling) / 2);
}

Expr as_circular(const Expr& e) {
    const Expr& i = constants::i();
    if (!is_exp(e) || free_of(e.exponent(), i)) return e;
    const Expr exponent = multiply_out(e.exponent(), i);
    Exprs angles;
    Exprs others;
    for (const Expr& term : terms_of(exponent)) {
        const Expr angle = term / i;
        free_of(angle, i) ? angles.push_back(angle) : others.push_back(term);
    }
    const Expr angle = sum(angles);
    return exp(sum(others)) * (cos(angle) + i * sin(angle));
}

Expr as_logarithm(const Expr& e) {
    if (!e.is_call() || e.operands().size() != 1) return e;
    const Expr& i = constants::i();
    const Expr& u = e[0];
    switch (e.function()) {
        case Fn::asin: return -i * log(i * u + sqrt(1 - u * u));
        case Fn::acos: return constants::pi() / 2 + i * log(i * u + sqrt(1 - u * u));
        case Fn::atan: return i * (log(1 - i * u) - log(1 + i * u)) / 2;
        case Fn::asinh: return log(u + sqrt(u * u + 1));
        case Fn::acosh: return log(u + sqrt(u + 1) * sqrt(u - 1));
        case Fn::atanh: return (log(1 + u) - log(1 - u)) / 2;
        case Fn::acsc: return logarithmize(asin(1 / u));
        case Fn::asec: return logarithmize(acos(1 / u));
        case Fn::acot: return logarithmize(atan(1 / u));
        case Fn::acsch: return logarithmize(asinh(1 / u));
        case Fn::asech: return logarithmize(acosh(1 / u));
        case Fn::acoth: return logarithmize(atanh(1 / u));
        default: return e;
    }
}

}  // namespace

Expr exponentialize(const Expr& e) { return map_bottom_up(e, as_exponentials); }
Expr demoivre(const Expr& e) { return map_bottom_up(e, as_circular); }
Expr logarithmize(const Expr& e) { return map_bottom_up(e, as_logarithm); }

Expr to_sines_and_cosines(const Expr& e) {
    return map_bottom_up(e, [](const Expr& part) {
        const TrigFamily* family = trig_family_of(part);
        if (family == nullptr) return part;
        return family->in_terms_of(part.function(), call(family->sine, {part[0]}), call(family->cosine, {part[0]}));
    });
}

}  // namespace antideriv
