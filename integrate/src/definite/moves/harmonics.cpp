// A quotient of sines and cosines that is a trigonometric polynomial in disguise, as Dirichlet's kernel is. One exact
// division finds its harmonics, however high they are.
#include "context/budget.hpp"
#include "cre/mpoly.hpp"
#include "cre/polynomial.hpp"
#include "cre/ring.hpp"
#include "definite/moves/domain.hpp"
#include "definite/moves/moves.hpp"
#include "expr/function_info.hpp"
#include "simplify/trigonometric/trig.hpp"

namespace antideriv {
namespace {

/// Below this an antiderivative is quick, and its steps say more.
constexpr int lowest_hard_harmonic = 13;
constexpr int highest_power = 200;
constexpr int highest_harmonic = 1'000'000;

/// %i^turns * above/below, in z = exp(%i*k*x).
struct InUnitCircle {
    MPoly above;
    MPoly below;
    int turns = 0;
};

class HarmonicReader {
public:
    explicit HarmonicReader(const Expr& angle) : angle_(angle) {}

    std::optional<InUnitCircle> read(const Expr& e) const {
        if (e.is_number()) return InUnitCircle{MPoly(e.number().numerator()), MPoly(e.number().denominator())};
        if (e.is(Fn::sin) || e.is(Fn::cos)) return wave(e);
        if (!e.is_sum() && !e.is_product() && !(e.is_power() && e.exponent().to_int())) return std::nullopt;
        auto value = read(e[0]);
        if (value && e.is_power()) {
            const int n = e.exponent().to_int().value_or(1);
            if (std::abs(n) > highest_power) return std::nullopt;
            if (n < 0) std::swap(value->above, value->below);
            return InUnitCircle{value->above.pow(std::abs(n)), value->below.pow(std::abs(n)),
                                value->turns * (n % 4) % 4};
        }
        for (const Expr& operand : e.operands().subspan(1)) {
            const auto next = value ? read(operand) : std::nullopt;
            if (!value || !next) return std::nullopt;
            value = e.is_sum() ? added(*value, *next)
                               : InUnitCircle{value->above * next->above, value->below * next->below,
                                              (value->turns + next->turns) % 4};
        }
        return value;
    }

private:
    static MPoly power_of_z(const Number& coefficient, long n) { return MPoly::monomial(coefficient, {&n, 1}); }

    std::optional<InUnitCircle> wave(const Expr& e) const {
        const int n = rational_form(e[0] / angle_).to_int().value_or(0);
        if (n <= 0 || n > highest_harmonic) return std::nullopt;
        const bool is_sine = e.is(Fn::sin);
        return InUnitCircle{power_of_z(1, 2L * n) + MPoly(is_sine ? -1 : 1), power_of_z(2, n), is_sine ? -1 : 0};
    }

    static std::optional<InUnitCircle> added(const InUnitCircle& a, const InUnitCircle& b) {
        if ((a.turns - b.turns) % 2 != 0) return std::nullopt;
        const MPoly second = b.above * a.below;
        const bool agree = (a.turns - b.turns) % 4 == 0;
        return InUnitCircle{a.above * b.below + (agree ? second : -second), a.below * b.below, a.turns};
    }

    const Expr& angle_;
};

/// The real part of %i^n.
int real_unit(long n) { return n % 2 != 0 ? 0 : n % 4 == 0 ? 1 : -1; }

}  // namespace

Evaluation by_harmonics(const Definite& integral, const Context&, DefiniteSolver&) {
    const auto& [f, x, low, high] = integral;
    const auto is_high = [](const Expr& e) { return e.is_integer() && e.number().abs() >= lowest_hard_harmonic; };
    if (!contains(f, is_high) || !integral.is_numeric() || !is_bounded(integral)) return {};
    const auto [factor, g] = split_factors(f, x);
    Exprs angles;
    for (const Expr& u : collect(g, [](const Expr& e) { return is_in(e, Family::circular); })) angles.push_back(u[0]);
    const MaybeExpr slope = common_slope(angles, x);
    if (!slope) return {};
    const auto first = rational_form(2 * *slope * low / constants::pi()).to_int();
    const auto last = rational_form(2 * *slope * high / constants::pi()).to_int();
    const Expr angle = *slope * x;
    auto quotient = first && last ? HarmonicReader(angle).read(to_sines_and_cosines(g)) : std::nullopt;
    if (!first || !last || !quotient || quotient->below.is_zero()) return {};
    const Number scale = quotient->below.remove_content();
    const Degrees shift = quotient->below.remove_monomial();
    const auto polynomial = quotient->above.divided_by(quotient->below);
    if (!polynomial) return {};

    // The integrand is real, and z^n has the integral z^n/(%i*n*k).
    Number mean;
    Number rest;
    for (const auto& [degree, coefficient] : polynomial->coefficients(0)) {
        const long n = degree - (shift.empty() ? 0 : shift[0]);
        const long turns = quotient->turns;
        const int rise = real_unit(turns - 1 + n * *last) - real_unit(turns - 1 + n * *first);
        if (n == 0) mean = coefficient.coefficient(0) * real_unit(turns);
        if (n != 0 && rise != 0) rest += coefficient.coefficient(0) * rise / n;
        checkpoint(rest.bits());
    }
    return solved(factor / scale * (mean * (high - low) + rest / *slope));
}

}  // namespace antideriv
