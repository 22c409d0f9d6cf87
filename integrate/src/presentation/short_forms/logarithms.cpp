// Sums of logarithms and of angles.
#include <algorithm>
#include <cmath>
#include <map>

#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "cre/kernels.hpp"
#include "cre/ring.hpp"
#include "expr/cost.hpp"
#include "logic/assumptions.hpp"
#include "numeric/program.hpp"
#include "presentation/short_forms/algebraic.hpp"
#include "presentation/short_forms/short_forms.hpp"
#include "series/constants.hpp"

namespace antideriv {
namespace {

using constants::i;
using constants::pi;

constexpr int largest_joined_multiple = 12;

/// Calls, each with an integer multiple.
using Multiples = std::vector<std::pair<Expr, int>>;

/// Offers `join` each group of the terms of `e` that are rational multiples of such calls, times a common cofactor.
Expr with_groups_joined(const Expr& e, Predicate is_member, FunctionRef<MaybeExpr(const Multiples&)> join) {
    std::map<Expr, Exprs, ExprLess> groups;
    Exprs terms;
    for (const Expr& term : terms_of(e)) {
        const Operands factors = factors_of(term);
        const auto member = std::ranges::find_if(factors, is_member);
        if (member == factors.end()) {
            terms.push_back(term);
        } else {
            groups[without_numeric_factor(term / *member)].push_back(numeric_factor(term) * *member);
        }
    }
    for (const auto& [cofactor, members] : groups) {
        Number unit;
        for (const Expr& member : members) unit = gcd(unit, numeric_factor(member));
        Multiples multiples;
        for (const Expr& member : members) {
            const Number n = numeric_factor(member) / unit;
            if (n.abs() <= largest_joined_multiple)
                multiples.emplace_back(without_numeric_factor(member), n.to_int().value_or(0));
        }
        const Expr given = distribute(cofactor, sum(members));
        const MaybeExpr joined =
            multiples.size() == members.size() ? attempt([&] { return join(multiples); }) : std::nullopt;
        terms.push_back(joined ? smaller(distribute(unit * cofactor, *joined), given) : given);
    }
    return sum(terms);
}

Expr short_argument(const Expr& u) {
    if (is_algebraic_constant(u)) return short_algebraic(u);
    const Expr quotient = rational_form(u);
    return smaller(smaller(u, quotient), expand(quotient));
}

MaybeExpr joined_logarithm(const Multiples& multiples) {
    constexpr long longest_number = 16;
    Expr argument = 1;
    for (const auto& [logarithm, n] : multiples) argument *= pow(logarithm[0], n);
    if (multiples.size() < 2 || numeric_factor(argument).bits() > longest_number) return std::nullopt;
    const Expr upright = log(short_argument(argument));
    // A ratio above 1 shows the sign of the value.
    if (argument.is_number()) return argument.number() < 1 ? -log(1 / argument) : upright;
    return smaller(upright, -log(short_argument(1 / argument)));
}

bool is_algebraic_angle(const Expr& e) {
    return (e.is(Fn::atan) || e.is(Fn::asin) || e.is(Fn::acos) || e.is(Fn::atan2)) &&
           std::ranges::all_of(e.operands(), is_algebraic_constant) && evaluate(e).is_real();
}

/// The angle as a multiple of pi, given exp(%i*angle).
MaybeExpr as_multiple_of_pi(double half_turns, const Expr& unit) {
    constexpr long largest_denominator = 120;
    for (long q = 1; q <= largest_denominator; ++q) {
        const double p = half_turns * static_cast<double>(q);
        if (std::abs(p - std::round(p)) > 1e-10) continue;
        const Expr r = rational(std::lround(p), q);
        return is_proved_zero_constant(unit - pow(-1, r)) ? MaybeExpr(r * pi()) : std::nullopt;
    }
    return std::nullopt;
}

MaybeExpr joined_angle(const Multiples& multiples) {
    Expr total;
    Expr unit = 1;
    Expr conjugate = 1;
    for (const auto& [angle, n] : multiples) {
        total += n * angle;
        unit *= pow(cos(angle) + (n > 0 ? 1 : -1) * i() * sin(angle), std::abs(n));
        conjugate *= pow(cos(angle) - (n > 0 ? 1 : -1) * i() * sin(angle), std::abs(n));
    }
    const double size = evaluate(total).real();
    if (MaybeExpr whole = as_multiple_of_pi(size / M_PI, unit)) return whole;
    // An inverse function gives the angle up to its sign and half turns.
    const Expr sine = (unit - conjugate) / (2 * i());
    const Expr cosine = (unit + conjugate) / 2;
    MaybeExpr best;
    for (const auto& [inverse, ratio] : {std::pair(Fn::atan, sine / cosine), {Fn::asin, sine}, {Fn::acos, cosine}}) {
        const Expr u = short_algebraic(ratio);
        if (looks_complex(u)) continue;
        const Expr principal = call(inverse, {u});
        const bool is_turned = inverse == Fn::acos ? std::sin(size) < 0 : inverse == Fn::asin && std::cos(size) < 0;
        const Expr angle = is_turned ? -principal : principal;
        const Expr form = angle + std::lround((size - evaluate(angle).real()) / M_PI) * pi();
        if (evaluate(form - total).contains_zero()) best = smaller(best.value_or(form), form);
    }
    return best;
}

}  // namespace

Expr with_joined_logarithms(const Expr& e, const Context& context) {
    return with_groups_joined(
        e, [&](const Expr& u) { return u.is(Fn::log) && is_nonnegative(u[0], context); }, joined_logarithm);
}

Expr with_lowered_logarithms(const Expr& e, const Context& context) {
    return map_bottom_up(e, [&](const Expr& u) {
        if (!u.is(Fn::log) || !is_positive(u[0], context)) return u;
        const Expr root =
            is_algebraic_constant(u[0]) && u[0].is_sum() ? short_algebraic(sqrt(u[0])) : refine(sqrt(u[0]), context);
        return root.size() <= u[0].size() ? 2 * with_lowered_logarithms(log(root), context) : u;
    });
}

Expr with_doubled_angles(const Expr& e, const Context& context) {
    constexpr std::size_t largest_tangent = 60;
    return map_bottom_up(e, [&](const Expr& angle) {
        if (!angle.is(Fn::atan) || is_constant(angle) || !contains(angle, is_radical) || angle.size() > largest_tangent)
            return angle;
        const Expr& u = angle[0];
        const auto plain = [](const Expr& ratio) { return rational_form(expand(rationalize(ratio))); };
        const Expr cosine = acos(plain((1 - u * u) / (1 + u * u)));
        Expr best = angle;
        for (const Expr& twice :
             {asin(plain(2 * u / (1 + u * u))), atan(plain(2 * u / (1 - u * u))), cosine, -cosine}) {
            if (twice.size() < best.size() && seems_zero(twice - 2 * angle, context)) best = twice / 2;
        }
        return best;
    });
}

Expr with_joined_angles(const Expr& e) {
    const Expr singly = map_bottom_up(e, [](const Expr& u) {
        if (!is_algebraic_angle(u)) return u;
        return as_multiple_of_pi(evaluate(u).real() / M_PI, cos(u) + i() * sin(u)).value_or(u);
    });
    return with_groups_joined(multiply_out(singly), is_algebraic_angle, joined_angle);
}

Expr with_complementary_angles(const Expr& e, const Context& context) {
    Expr best = e;
    for (const Expr& angle : collect(e, [](const Expr& u) { return u.is(Fn::atan) && !is_constant(u); })) {
        const int sign = is_positive(angle[0], context) ? 1 : is_negative(angle[0], context) ? -1 : 0;
        if (sign != 0)
            best = smaller(best, multiply_out(substitute(best, angle, sign * pi() / 2 - atan(1 / angle[0]))));
    }
    return best;
}

}  // namespace antideriv
