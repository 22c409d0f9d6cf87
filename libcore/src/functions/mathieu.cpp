// The even and the odd solution of Mathieu's equation y'' = (2 q cos(2 z) - a) y, with unit values at zero (DLMF 28.2).
#include <array>
#include <cmath>

#include "context/budget.hpp"
#include "functions/enclosure.hpp"
#include ANTIDERIV_ARB_HEADER(acb_poly.h)

namespace antideriv::functions {
namespace {

/// A function's place in the matrix [C, S; C', S'], which takes y and y' from one point to another.
struct MathieuEntry {
    int derivative;
    int solution;
};
using Transfer = std::array<std::array<Enclosure, 2>, 2>;

constexpr MathieuEntry mathieu_entry(Fn f) {
    return {f == Fn::mathieu_c_prime || f == Fn::mathieu_s_prime ? 1 : 0,
            f == Fn::mathieu_s || f == Fn::mathieu_s_prime ? 1 : 0};
}

template <Fn f>
MaybeExpr mathieu_value(Operands arguments) {
    const Expr &a = arguments[0], &q = arguments[1], &z = arguments[2];
    const bool is_even = mathieu_entry(f).derivative == mathieu_entry(f).solution;
    if (z.is_zero()) return is_even ? 1 : 0;
    if (looks_negative(z)) return (is_even ? 1 : -1) * call(f, {a, q, negate_terms(z)});
    if (!q.is_zero()) return std::nullopt;
    const Expr rate = sqrt(a);
    if (is_even) return cos(rate * z);
    if (f == Fn::mathieu_c_prime) return -rate * sin(rate * z);
    return a.is_number() && !a.is_zero() ? sin(rate * z) / rate : z * call(Fn::sinc, {rate * z});
}

template <Fn f>
MaybeExpr mathieu_partial(Operands a, std::size_t index) {
    if (index != 2) return std::nullopt;
    if (f == Fn::mathieu_c || f == Fn::mathieu_s)
        return call(f == Fn::mathieu_c ? Fn::mathieu_c_prime : Fn::mathieu_s_prime, a);
    return (2 * a[1] * cos(2 * a[2]) - a[0]) * call(f == Fn::mathieu_c_prime ? Fn::mathieu_c : Fn::mathieu_s, a);
}

/// First b, then a.
Transfer composed(const Transfer& a, const Transfer& b) {
    Transfer both;
    for (int i = 0; i < 2; ++i) {
        for (int j = 0; j < 2; ++j) both[i][j] = a[i][0] * b[0][j] + a[i][1] * b[1][j];
    }
    return both;
}

/// Taylor steps along the segment from 0 to z. Within the distance `reach` of it, let |y''/y| <= w^2. Then a solution
/// with unit values at a point stays below M = (1 + reach) exp(w reach) in that disc, and by Cauchy its n-th
/// coefficient below M/reach^n. A step is at most reach/8.
class MathieuSteps {
public:
    MathieuSteps(const Enclosure& a, const Enclosure& q, const Enclosure& z) : a_(a), q_(q), z_(z) {
        constexpr double most_growth = 32;
        const double height = (z * Enclosure::i()).real_if(true).ball.magnitude();
        const auto growth = [&] {
            return reach_ * std::sqrt(a.ball.magnitude() + 2 * q.ball.magnitude() * std::cosh(2 * (height + reach_)));
        };
        while (!(growth() <= most_growth) && reach_ > least_reach) reach_ *= 0.75;
        if (!(growth() <= most_growth)) return;
        bound_bits_ = std::lround(1.5 * growth()) + 3;
        terms_ = (z.precision + bound_bits_) / 3 + 4;
        steps_ = std::floor(8.001 * z.ball.magnitude() / reach_) + 1;
    }

    std::optional<Transfer> transfer() const {
        constexpr double most_products = 3e7;
        const auto terms = static_cast<double>(terms_);
        if (terms_ == 0 || !(steps_ * terms * terms * std::max(1.0, terms / 100) < most_products)) return std::nullopt;
        return across(0, std::lround(steps_));
    }

private:
    static constexpr double least_reach = 1e-4;

    /// By halves, so that the balls do not wrap.
    Transfer across(long first, long count) const {
        if (count == 1) return step_from(z_ * static_cast<double>(first) / steps_);
        return composed(across(first + count / 2, count - count / 2), across(first, count / 2));
    }

    Transfer step_from(const Enclosure& centre) const {
        const long precision = z_.precision;
        checkpoint(terms_ * terms_ / 2);
        // The series of 2 q cos(2 z) - a.
        std::vector<Ball> g{(2 * q_ * in_arb<acb_cos>(2 * centre)).ball, (-4 * q_ * in_arb<acb_sin>(2 * centre)).ball};
        g.resize(terms_);
        for (long n = 2; n < terms_; ++n) {
            acb_mul_2exp_si(raw(g[n]), raw(g[n - 2]), 2);
            acb_div_si(raw(g[n]), raw(g[n]), n * (1 - n), precision);
        }
        acb_sub(raw(g[0]), raw(g[0]), raw(a_.ball), precision);

        // From n = N on, the sums of 8^-n and of n 8^(1-n) are below 2 8^-N and 16 (N + 1) 8^-N.
        Enclosure tail(Ball(1.0), precision);
        acb_mul_2exp_si(raw(tail.ball), raw(tail.ball), bound_bits_ - 3 * terms_);
        tail = tail.as_error(a_.ball.is_real() && q_.ball.is_real() && z_.ball.is_real());
        const Enclosure step = z_ / steps_;
        Transfer values;
        for (int solution = 0; solution < 2; ++solution) {
            std::vector<Ball> c(terms_);
            c[solution] = Ball(1.0);
            for (long n = 2; n < terms_; ++n) {
                acb_dot(raw(c[n]), nullptr, 0, raw(g[0]), 1, raw(c[n - 2]), -1, n - 1, precision);
                acb_div_si(raw(c[n]), raw(c[n]), n * (n - 1), precision);
            }
            Enclosure value(Ball(), precision), slope(Ball(), precision);
            _acb_poly_evaluate2_horner(raw(value.ball), raw(slope.ball), raw(c[0]), terms_, raw(step.ball), precision);
            values[0][solution] = value + 2 * tail;
            values[1][solution] = slope + tail * (16 * static_cast<double>(terms_ + 1)) / reach_;
        }
        return values;
    }

    Enclosure a_, q_, z_;
    double reach_ = 2;
    /// M is below 2 to this power.
    long bound_bits_ = 0;
    long terms_ = 0;
    double steps_ = 0;
};

/// The coefficient has the period pi, so whole periods are powers of one matrix.
template <Fn f>
Enclosure mathieu_ball(Enclosures arguments) {
    constexpr long guard_bits = 16;
    constexpr double most_periods = 1e9;
    const double periods = std::trunc(arguments[2].ball.real() / Enclosure::pi(64).ball.real());
    if (!(std::abs(periods) < most_periods)) return Enclosure::unknown();
    const long bits = guard_bits + 2L * std::ilogb(1 + std::abs(periods));
    const Enclosure a = arguments[0].with_more_bits(bits), q = arguments[1].with_more_bits(bits);
    const Enclosure pi = Enclosure::pi(arguments[2].precision + bits);
    std::optional<Transfer> all = MathieuSteps(a, q, arguments[2] - periods * pi).transfer();
    if (!all) return Enclosure::unknown();
    if (periods != 0) {
        std::optional<Transfer> power = MathieuSteps(a, q, periods > 0 ? pi : -pi).transfer();
        if (!power) return Enclosure::unknown();
        for (long n = std::lround(std::abs(periods)); n > 0; n /= 2) {
            if (n % 2 == 1) all = composed(*all, *power);
            power = composed(*power, *power);
        }
    }
    return (*all)[mathieu_entry(f).derivative][mathieu_entry(f).solution];
}

template <Fn f>
FunctionInfo mathieu_function(std::string_view name, std::string_view latex) {
    // clang-format off
    return {f, name, "", "", "", latex, "", 3, 3, FunctionClass::special, Symmetry::none, Analyticity::meromorphic,
            mathieu_value<f>, mathieu_partial<f>, by_formula<mathieu_ball<f>>,
            {.family = Family::mathieu, .real_values = RealValues::real}};
    // clang-format on
}

}  // namespace

Entries mathieu() {
    return {mathieu_function<Fn::mathieu_c>("mathieu_c", "\\operatorname{wI}"),
            mathieu_function<Fn::mathieu_s>("mathieu_s", "\\operatorname{wII}"),
            mathieu_function<Fn::mathieu_c_prime>("mathieu_c_prime", "\\operatorname{wI}'"),
            mathieu_function<Fn::mathieu_s_prime>("mathieu_s_prime", "\\operatorname{wII}'")};
}

}  // namespace antideriv::functions
