#include "stage2/trigonometric/angles/angle.hpp"

#include <algorithm>
#include <array>

#include "cre/polynomial.hpp"
#include "expr/node.hpp"
#include "stage2/trigonometric/angles/ratios.hpp"

namespace antideriv::trigonometric {
namespace {

constexpr long max_multiple = 64;

struct Row {
    Fn circular;
    Fn hyperbolic;
    int sines;
    int cosines;
};
constexpr std::array<Row, 6> ratios{{{Fn::sin, Fn::sinh, 1, 0},
                                     {Fn::cos, Fn::cosh, 0, 1},
                                     {Fn::tan, Fn::tanh, 1, -1},
                                     {Fn::cot, Fn::coth, -1, 1},
                                     {Fn::sec, Fn::sech, 0, -1},
                                     {Fn::csc, Fn::csch, -1, 0}}};

/// Whether the call is in a denominator or a radicand of f, or has poles of its own.
bool is_singular_in(const Expr& f, const Expr& ratio) {
    const auto kind = as_ratio(ratio);
    return (kind && (kind->sines < 0 || kind->cosines < 0)) || contains(f, [&](const Expr& e) {
               return e.is_power() && e.exponent().to_int().value_or(-1) < 0 && !free_of(e.base(), ratio);
           });
}

Expr scaled_argument(const Expr& argument, const Number& factor) {
    const Expr whole = argument * factor;
    const Expr by_terms = distribute(factor, argument);
    return by_terms.size() <= whole.size() ? by_terms : whole;
}

}  // namespace

Expr Family::monomial(const Expr& u, long i, long j) const { return Ratios(*this, u).monomial(i, j); }

Expr Ratios::power(int sines, int cosines, long exponent) const {
    if (exponent == 0) return 1;
    const int direction = exponent > 0 ? 1 : -1;
    const auto row = std::ranges::find_if(
        ratios, [&](const Row& r) { return r.sines == direction * sines && r.cosines == direction * cosines; });
    MaybeExpr& known = calls_[row - ratios.begin()];
    if (!known) known = call(family_.is_circular() ? row->circular : row->hyperbolic, {u_});
    return pow(*known, std::abs(exponent));
}

Expr Ratios::monomial(long i, long j) const {
    if (i * j >= 0) return power(1, 0, i) * power(0, 1, j);
    if (std::abs(i) <= std::abs(j)) return power(1, -1, i) * power(0, 1, i + j);
    return power(1, -1, -j) * power(1, 0, i + j);
}

std::optional<Ratio> as_ratio(const Expr& e) {
    if (!e.is_call()) return std::nullopt;
    for (const Row& row : ratios) {
        if (e.function() == row.circular) return Ratio{{1}, row.sines, row.cosines};
        if (e.function() == row.hyperbolic) return Ratio{{-1}, row.sines, row.cosines};
    }
    return std::nullopt;
}

Exprs ratios_in(const Expr& e, const Expr& x) {
    return collect(e, node_flag::holds_wave, [&](const Expr& part) { return as_ratio(part) && !free_of(part, x); });
}

const Expr* first_ratio_in(const Expr& e, const Expr& x) {
    if (!has_flag(e, node_flag::holds_wave) || free_of(e, x)) return nullptr;
    if (as_ratio(e)) return &e;
    for (const Expr& operand : e.operands()) {
        if (const Expr* found = first_ratio_in(operand, x)) return found;
    }
    return nullptr;
}

bool has_sum_of_ratios(const Expr& e, const Expr& x) {
    return contains(e, node_flag::holds_sum,
                    [&](const Expr& part) { return part.is_sum() && first_ratio_in(part, x) != nullptr; });
}

bool have_one_argument(const Exprs& calls) {
    return std::all_of(calls.begin(), calls.end(), [&](const Expr& ratio) { return ratio[0] == calls[0][0]; });
}

std::optional<Family> common_family(const Exprs& calls) {
    std::optional<Family> family;
    for (const Expr& call : calls) {
        const auto ratio = as_ratio(call);
        if (!ratio || (family && family->sign != ratio->family.sign)) return std::nullopt;
        family = ratio->family;
    }
    return family;
}

const Harmonic* Angle::find(const Expr& argument) const {
    for (const Harmonic& harmonic : harmonics) {
        if (harmonic.argument == argument) return &harmonic;
    }
    return nullptr;
}

Angle Angle::halved() const {
    Angle half{family, x, scaled_argument(u, Number(1, 2)), rate / 2, harmonics};
    for (Harmonic& harmonic : half.harmonics) harmonic.multiple *= 2;
    return half;
}

Expr unwound(const Expr& e, const Angle& angle) {
    return replace(e, [&](const Expr& part) -> MaybeExpr {
        if (!part.is(angle.family.is_circular() ? Fn::atan : Fn::atanh)) return std::nullopt;
        const auto ratio = as_ratio(part[0]);
        if (!ratio || ratio->sines * ratio->cosines == 0 || part[0][0] != angle.u) return std::nullopt;
        return (ratio->sines > 0 ? 1 : -angle.family.sign) * angle.rate * angle.x;
    });
}

std::optional<Angle> common_angle(const Expr& f, const Expr& x) {
    Exprs calls = ratios_in(f, x);
    const auto family = common_family(calls);
    if (!family) return std::nullopt;
    // The first argument sets the phase, and shifts are harmless in numerators only.
    if (!have_one_argument(calls)) {
        std::stable_partition(calls.begin(), calls.end(), [&](const Expr& ratio) { return is_singular_in(f, ratio); });
    }
    const Expr& first = calls[0][0];
    const auto line = as_linear(first, x);
    if (!line) return std::nullopt;

    std::vector<std::pair<Expr, Number>> arguments{{first, 1}};
    Number step = 1;
    for (const Expr& ratio : calls) {
        if (std::any_of(arguments.begin(), arguments.end(), [&](const auto& a) { return a.first == ratio[0]; }))
            continue;
        const auto other = as_linear(ratio[0], x);
        if (!other) return std::nullopt;
        const Expr multiple = rational_form(other->slope / line->slope);
        if (!multiple.is_number()) return std::nullopt;
        arguments.emplace_back(ratio[0], multiple.number());
        step = gcd(step, multiple.number());
    }

    Angle angle{*family, x, step.is_one() ? first : scaled_argument(first, step), line->slope * step, {}};
    for (const auto& [argument, ratio] : arguments) {
        const auto multiple = (ratio / step).to_int();
        if (!multiple || std::abs(*multiple) > max_multiple) return std::nullopt;
        const Expr shift = argument == first ? 0 : rational_form(argument - ratio * first);
        if (!free_of(shift, x)) return std::nullopt;
        if (*multiple == 1 && shift.is_zero()) angle.u = argument;
        angle.harmonics.push_back({argument, *multiple, shift});
    }
    return angle;
}

}  // namespace antideriv::trigonometric
