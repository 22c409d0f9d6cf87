// The circular and hyperbolic functions.
#include "functions/families.hpp"

namespace antideriv::functions {
namespace {

Fn circular(Ratio ratio) { return function_with(Family::circular, ratio); }
Fn hyperbolic(Ratio ratio) { return function_with(Family::hyperbolic, ratio); }

/// An angle, given by sine = opposite/hypotenuse and cosine = adjacent/hypotenuse.
struct Triangle {
    Expr opposite;
    Expr adjacent;
    Expr hypotenuse;

    Quotient operator[](Ratio ratio) const {
        switch (ratio) {
            case Ratio::sine: return {opposite, hypotenuse};
            case Ratio::cosine: return {adjacent, hypotenuse};
            case Ratio::tangent: return {opposite, adjacent};
            case Ratio::cotangent: return {adjacent, opposite};
            case Ratio::secant: return {hypotenuse, adjacent};
            default: return {hypotenuse, opposite};
        }
    }
};

std::optional<Triangle> triangle_of_inverse(Fn inverse, Operands a) {
    const Expr& u = a[0];
    switch (inverse) {
        case Fn::asin: return Triangle{u, sqrt(1 - u * u), 1};
        case Fn::acos: return Triangle{sqrt(1 - u * u), u, 1};
        case Fn::atan: return Triangle{u, 1, sqrt(1 + u * u)};
        case Fn::atan2: return Triangle{u, a[1], sqrt(u * u + a[1] * a[1])};
        case Fn::asinh: return Triangle{u, sqrt(1 + u * u), 1};
        case Fn::acosh: return Triangle{sqrt(u - 1) * sqrt(u + 1), u, 1};
        case Fn::atanh: return Triangle{u, 1, sqrt(1 - u * u)};
        case Fn::acsc: return triangle_of_inverse(Fn::asin, Exprs{1 / u});
        case Fn::asec: return triangle_of_inverse(Fn::acos, Exprs{1 / u});
        case Fn::acot: return triangle_of_inverse(Fn::atan, Exprs{1 / u});
        case Fn::acsch: return triangle_of_inverse(Fn::asinh, Exprs{1 / u});
        case Fn::asech: return triangle_of_inverse(Fn::acosh, Exprs{1 / u});
        case Fn::acoth: return triangle_of_inverse(Fn::atanh, Exprs{1 / u});
        default: return std::nullopt;
    }
}

/// The angle r*pi, for r in [0, 1/2).
std::optional<Triangle> triangle_of_angle(const Number& r) {
    if (r.is_zero()) return Triangle{0, 1, 1};
    if (r == Number(1, 6)) return Triangle{1, sqrt(Expr(3)), 2};
    if (r == Number(1, 4)) return Triangle{1, 1, sqrt(Expr(2))};
    if (r == Number(1, 3)) return Triangle{sqrt(Expr(3)), 1, 2};
    return std::nullopt;
}

/// sign * ratio(u), which is a circular function of u + quarter_turns*pi/2.
struct Turned {
    int sign;
    Ratio ratio;
};

Turned turned(Ratio ratio, const Number& quarter_turns) {
    using enum Ratio;
    static constexpr Turned once[] = {{1, cosine},   {-1, sine},     {-1, cotangent},
                                      {-1, tangent}, {-1, cosecant}, {1, secant}};
    Turned result{1, ratio};
    for (int k = *(quarter_turns - 4 * (quarter_turns / 4).floor()).to_int(); k > 0; --k) {
        const Turned next = once[static_cast<int>(result.ratio)];
        result = {result.sign * next.sign, next.ratio};
    }
    return result;
}

/// ratio(%i*u) is this factor times the same ratio of u in the other family.
Expr imaginary_factor(Ratio ratio) {
    if (ratio == Ratio::cosine || ratio == Ratio::secant) return 1;
    return ratio == Ratio::sine || ratio == Ratio::tangent ? constants::i() : -constants::i();
}

/// The rational r of a term r*unit of u, or zero.
Number multiple_of(const Expr& unit, const Expr& u) {
    if (free_of(u, constants::pi())) return 0;
    for (const Expr& term : terms_of(u)) {
        if (without_numeric_factor(term) == unit) return numeric_factor(term);
    }
    return 0;
}

MaybeExpr at_multiple_of_pi(Fn f, const Number& r, Operands a) {
    const Number quarter_turns = (2 * r).floor();
    const Number rest = r - quarter_turns / 2;
    const auto [sign, ratio] = turned(ratio_of(f), quarter_turns);
    if (const auto triangle = triangle_of_angle(rest)) {
        const auto [numerator, denominator] = (*triangle)[ratio];
        if (denominator.is_zero()) throw_pole(f, a);
        return sign * numerator / denominator;
    }
    if (quarter_turns.is_zero()) return std::nullopt;
    if ((quarter_turns / 2).is_integer()) return sign * call(f, {rest * constants::pi()});
    // Reflect, so that the function stays the same: cos(4*pi/5) is -cos(pi/5).
    return turned(ratio_of(f), quarter_turns + 1).sign * call(f, {(rest - Number(1, 2)) * constants::pi()});
}

MaybeExpr simplified(Fn f, Operands a) {
    const Expr& u = a[0];
    const Ratio ratio = ratio_of(f);
    if (u.is_zero()) return at_multiple_of_pi(f, 0, a);
    if (u.is_call()) {
        const Fn g = u.function();
        if (is_circular(f) ? !is_inverse_circular(g) && g != Fn::atan2 : !is_inverse_hyperbolic(g)) return std::nullopt;
        const auto [numerator, denominator] = (*triangle_of_inverse(g, u.operands()))[ratio];
        return numerator / denominator;
    }
    if (const MaybeExpr v = imaginary_multiple(u)) {
        return imaginary_factor(ratio) * call(is_circular(f) ? hyperbolic(ratio) : circular(ratio), {*v});
    }
    if (free_of(u, constants::pi())) return std::nullopt;
    const Expr unit = is_circular(f) ? constants::pi() : constants::i() * constants::pi();
    const Number r = multiple_of(unit, u);
    if (r.is_zero()) return std::nullopt;
    if (is_circular(f) && !u.is_sum()) return at_multiple_of_pi(f, r, a);
    if (!(2 * r).is_integer()) return std::nullopt;
    const auto [sign, other] = turned(ratio, 2 * r);
    if (is_circular(f)) return sign * call(circular(other), {u - r * unit});
    // With u = %i*w, turn w.
    return sign * imaginary_factor(ratio) / imaginary_factor(other) * call(hyperbolic(other), {u - r * unit});
}

Expr derivative(Fn f, const Expr& u) {
    const auto at = [&](Fn g) { return call(g, {u}); };
    switch (f) {
        case Fn::sin: return at(Fn::cos);
        case Fn::cos: return -at(Fn::sin);
        case Fn::tan: return pow(at(Fn::sec), 2);
        case Fn::cot: return -pow(at(Fn::csc), 2);
        case Fn::sec: return at(Fn::sec) * at(Fn::tan);
        case Fn::csc: return -at(Fn::csc) * at(Fn::cot);
        case Fn::sinh: return at(Fn::cosh);
        case Fn::cosh: return at(Fn::sinh);
        case Fn::tanh: return pow(at(Fn::sech), 2);
        case Fn::coth: return -pow(at(Fn::csch), 2);
        case Fn::sech: return -at(Fn::sech) * at(Fn::tanh);
        default: return -at(Fn::csch) * at(Fn::coth);
    }
}

template <Fn denominator>
Exprs poles(Operands a) {
    return {call(denominator, a)};
}

template <Fn f, auto arb_function>
FunctionInfo entry(std::string_view name, std::string_view aliases, std::string_view mathematica,
                   std::string_view latex, std::string_view c, const Traits& traits) {
    const bool even = traits.ratio == Ratio::cosine || traits.ratio == Ratio::secant;
    return {f,
            name,
            aliases,
            mathematica,
            name,
            latex,
            c,
            1,
            1,
            FunctionClass::elementary,
            even ? Symmetry::even : Symmetry::odd,
            Analyticity::meromorphic,
            [](Operands a) { return simplified(f, a); },
            [](Operands a, std::size_t) -> MaybeExpr { return derivative(f, a[0]); },
            unary<arb_function>,
            traits};
}

}  // namespace

Entries trigonometric() {
    using enum Ratio;
    using enum RealValues;
    constexpr auto round = Family::circular;
    constexpr auto open = Family::hyperbolic;
    constexpr auto grows = tends_to<constants::infinity>;
    // clang-format off
    return {
        entry<Fn::sin, acb_sin>("sin", "", "Sin", "\\sin", "sin",
         {.family = round, .ratio = sine, .real_values = real, .integral = "-cos(u)"}),
        entry<Fn::cos, acb_cos>("cos", "", "Cos", "\\cos", "cos",
         {.family = round, .ratio = cosine, .real_values = real, .integral = "sin(u)"}),
        entry<Fn::tan, acb_tan>("tan", "", "Tan", "\\tan", "tan",
         {.family = round, .ratio = tangent, .real_values = real, .singularities = poles<Fn::cos>,
          .integral = "-log(cos(u))"}),
        entry<Fn::cot, acb_cot>("cot", "", "Cot", "\\cot", "",
         {.family = round, .ratio = cotangent, .real_values = real, .singularities = poles<Fn::sin>,
          .integral = "log(sin(u))"}),
        entry<Fn::sec, acb_sec>("sec", "", "Sec", "\\sec", "",
         {.family = round, .ratio = secant, .real_values = real, .singularities = poles<Fn::cos>,
          .integral = "atanh(sin(u))"}),
        entry<Fn::csc, acb_csc>("csc", "cosec", "Csc", "\\csc", "",
         {.family = round, .ratio = cosecant, .real_values = real, .singularities = poles<Fn::sin>,
          .integral = "-atanh(cos(u))"}),
        entry<Fn::sinh, acb_sinh>("sinh", "", "Sinh", "\\sinh", "sinh",
         {.family = open, .ratio = sine, .real_values = sign_of_argument, .at_infinity = grows, .integral = "cosh(u)"}),
        entry<Fn::cosh, acb_cosh>("cosh", "", "Cosh", "\\cosh", "cosh",
         {.family = open, .ratio = cosine, .real_values = positive, .at_infinity = grows, .integral = "sinh(u)"}),
        entry<Fn::tanh, acb_tanh>("tanh", "", "Tanh", "\\tanh", "tanh",
         {.family = open, .ratio = tangent, .real_values = sign_of_argument, .singularities = poles<Fn::cosh>,
          .at_infinity = tends_to<number<1>>, .integral = "log(cosh(u))"}),
        entry<Fn::coth, acb_coth>("coth", "", "Coth", "\\coth", "",
         {.family = open, .ratio = cotangent, .real_values = sign_of_argument, .singularities = poles<Fn::sinh>,
          .at_infinity = tends_to<number<1>>, .integral = "log(sinh(u))"}),
        entry<Fn::sech, acb_sech>("sech", "", "Sech", "\\operatorname{sech}", "",
         {.family = open, .ratio = secant, .real_values = positive, .singularities = poles<Fn::cosh>,
          .at_infinity = tends_to<number<0>>, .integral = "atan(sinh(u))"}),
        entry<Fn::csch, acb_csch>("csch", "cosech", "Csch", "\\operatorname{csch}", "",
         {.family = open, .ratio = cosecant, .real_values = sign_of_argument, .singularities = poles<Fn::sinh>,
          .at_infinity = tends_to<number<0>>, .integral = "-acoth(cosh(u))"}),
    };
    // clang-format on
}

}  // namespace antideriv::functions
