#include "stage2/trigonometric/periodic.hpp"

#include <algorithm>

#include "algebraic_numbers/root_kernels.hpp"
#include "context/budget.hpp"
#include "engines/hermite/reduction.hpp"
#include "stage2/trigonometric/atlas.hpp"
#include "stage2/trigonometric/closings.hpp"
#include "tidy/common_factor.hpp"

namespace antideriv::trigonometric {
namespace {

/// Equally promising charts are tried up to this number. Short of 2F1, the simplest answer is kept.
constexpr std::size_t most_charts = 3;
/// What one chart leaves may go to another, this many times.
constexpr int most_handovers = 2;
/// What the algebraic methods may spend on a differential that no chart closes.
constexpr long work_for_square_roots = 10'000'000;
constexpr long work_for_higher_powers = 100'000;

/// Whether the branch points are more than two, rational, and depend on parameters, so that no substitution joins them.
bool has_generic_points(Pullback& pullback, const Differential& differential) {
    bool has_parameter = false;
    for (const auto& [index, exponent] : differential.branches) {
        const Polynomial& base = pullback.basis()[index].polynomial;
        if (base.degree() > 1 && !pullback.divides_square(index)) return false;
        has_parameter = has_parameter || !is_numeric(base) || !exponent.is_number();
    }
    return has_parameter && differential.branches.size() > 2;
}

/// An exact integral; in real form if it is W times a rational function of exp(%i u) that has one.
Expr write_whole_integral(Pullback& pullback, const Differential& differential, const PartialFractions& exact) {
    Expr written = write_exact_part(pullback, differential, exact);
    const Chart& chart = pullback.chart();
    if (chart.kind() != Chart::Kind::exponential || !chart.angle().family.is_circular()) return written;
    Fraction rational = value_at(exact, chart.variable()) * differential.weight.rational;
    for (const Branch& branch : differential.branches) rational *= pullback.basis()[branch.base].value;
    const Expr t = constants::i() * chart.angle().family.tangent(chart.angle().halved().u);
    const Expr unit = (1 + t) / (1 - t);
    const Expr in_tangent = substitute(rational.to_expr(), chart.variable().to_expr(), pow(unit, chart.step())) *
                            pow(unit, differential.weight.t);
    Ring ring;
    return simpler(written, pullback.radical_part() * rationalized(ring.reduced(ring(in_tangent))).to_expr());
}

class PeriodicIntegrator {
public:
    PeriodicIntegrator(const Expr& x, Integrator& integrator) : x_(x), integrator_(integrator) {}

    MaybeExpr integrate(const Expr& f) {
        auto atlas = Atlas::of(f, x_);
        return atlas ? in_best(atlas->best_charts(false)) : std::nullopt;
    }

private:
    MaybeExpr in_best(const Pullbacks& pullbacks) {
        MaybeExpr best;
        for (std::size_t i = 0; i < std::min(pullbacks.size(), most_charts); ++i) {
            if (best && hardest_closing(*pullbacks[i]) >= Closing::gauss) break;
            const MaybeExpr integral = attempt([&] { return in_chart(*pullbacks[i]); });
            if (integral) best = best ? simpler(*best, *integral) : integral;
        }
        return best;
    }

    MaybeExpr in_chart(Pullback& pullback) {
        Exprs terms;
        for (const Differential& differential : pullback.differentials()) {
            const MaybeExpr integral = integrate(pullback, differential);
            if (!integral) return std::nullopt;
            terms.push_back(*integral);
        }
        return sum(terms);
    }

    MaybeExpr integrate(Pullback& pullback, const Differential& differential) {
        Reduced reduced = reduce(pullback, differential);
        if (reduced.is_exact()) return write_whole_integral(pullback, differential, reduced.exact);
        const MaybeExpr closed = close(pullback, differential, reduced);
        MaybeExpr result;
        if (closed) result = write_exact_part(pullback, differential, reduced.exact) + *closed;
        if (closed && !contains(*closed, Fn::hypergeometric) && !contains(*closed, Fn::appell_f1)) return result;
        const MaybeExpr direct = as_hypergeometric_function(pullback, differential);
        return result && direct ? simpler(*result, *direct) : result ? result : direct;
    }

    MaybeExpr close(Pullback& pullback, const Differential& differential, Reduced& reduced) {
        const Closing closing = closing_of(pullback, differential, reduced);
        if (closing == Closing::logarithms) return close_in_logarithms(pullback, differential, reduced);
        if (closing == Closing::root) return close_by_root(pullback, differential, reduced);
        if (closing == Closing::elliptic) return close_in_elliptic_integrals(pullback, differential, reduced);
        // No chart has fewer than three singular points for a symbolic exponent.
        const auto is_symbolic = [](const Branch& branch) { return !branch.exponent.is_number(); };
        if (closing == Closing::gauss &&
            std::any_of(differential.branches.begin(), differential.branches.end(), is_symbolic)) {
            if (auto integral = close_in_hypergeometric_functions(pullback, differential, reduced)) return integral;
        }
        const Differential rest = remainder(pullback, differential, reduced);
        if (closing == Closing::conic) return as_algebraic_integral(pullback, rest);
        if (auto integral = in_other_chart(pullback, rest, closing)) return integral;
        if (closing == Closing::complex_hypergeometric && reduced.poles.size() > 1)
            return pole_by_pole(pullback, rest, reduced);
        const bool has_too_many_points = closing == Closing::other && !reduced.poles.empty();
        const MaybeExpr integral =
            has_too_many_points ? std::nullopt : close_in_hypergeometric_functions(pullback, differential, reduced);
        return integral ? integral : as_algebraic_integral(pullback, rest);
    }

    /// Each pole may have a chart of its own.
    MaybeExpr pole_by_pole(Pullback& pullback, const Differential& rest, const Reduced& reduced) {
        Exprs terms;
        for (const Pole& pole : reduced.poles) {
            const Reduced part{{}, terms.empty() ? reduced.polynomial : 0, {pole}};
            const MaybeExpr integral = integrate(pullback, remainder(pullback, rest, part));
            if (!integral) return std::nullopt;
            terms.push_back(*integral);
        }
        return sum(terms);
    }

    MaybeExpr in_other_chart(Pullback& pullback, const Differential& rest, Closing closing) {
        if (handovers_ >= most_handovers) return std::nullopt;
        // Radicals such as sqrt(1 + sin(u)) sqrt(1 - sin(u)) bar other charts only as they are written.
        const auto is_in_square = [&](const Branch& branch) {
            return branch.base == 0 || pullback.divides_square(branch.base);
        };
        const Expr radicals = pullback.radical_part();
        const bool is_barred = radicals.is_product() && has_sum_of_ratios(radicals, x_);
        if (!is_barred || !std::all_of(rest.branches.begin(), rest.branches.end(), is_in_square)) {
            return hand_over(pullback.integrand(rest), closing);
        }
        const Expr weight = pullback.principal_weight(rest);
        const Monomial rational = pullback.chart().speed() * pullback.basis().value(rest.rational);
        const MaybeExpr integral = hand_over(weight * pullback.writer().plain(rational).expr(), closing);
        return integral ? MaybeExpr(pullback.write(rest, {}).expr() / weight * *integral) : std::nullopt;
    }

    /// The integral of f, if some chart closes it more simply.
    MaybeExpr hand_over(const Expr& f, Closing closing) {
        auto atlas = Atlas::of(f, x_);
        const Pullbacks others = atlas ? atlas->best_charts(true) : Pullbacks{};
        if (others.empty() || hardest_closing(*others[0]) >= closing) return std::nullopt;
        ++handovers_;
        MaybeExpr result = in_best(others);
        --handovers_;
        return result;
    }

    /// Leaves the power product in T to the algebraic methods.
    MaybeExpr as_algebraic_integral(Pullback& pullback, const Differential& rest) {
        if (has_generic_points(pullback, rest)) return std::nullopt;
        const Chart& chart = pullback.chart();
        const Expr symbol = chart.variable().to_expr();
        const Expr variable = chart.monomial(chart.step(), 0);
        Expr branches = 1;
        Expr written = 1;
        bool is_square_root = true;
        for (const auto& [index, exponent] : rest.branches) {
            branches *= pow(pullback.basis()[index].polynomial.to_expr(symbol), exponent);
            is_square_root = is_square_root && (2 * exponent).is_integer();
            written *= pow(pullback.basis().form(index), exponent);
        }
        const Expr rational = pullback.basis().value(rest.rational).to_expr();
        const MaybeExpr integral = attempt(is_square_root ? work_for_square_roots : work_for_higher_powers, [&] {
            return integrator_.integrate_substituted(rational * branches, symbol, variable);
        });
        if (!integral) return std::nullopt;
        const Expr constant = pullback.write(rest, {}).expr() / written;
        return smaller(constant * *integral, distribute(constant, *integral));
    }

    const Expr& x_;
    Integrator& integrator_;
    int handovers_ = 0;
};

}  // namespace

MaybeExpr integrate_periodic(const Expr& f, const Expr& x, Integrator& integrator) {
    return PeriodicIntegrator(x, integrator).integrate(f);
}

std::optional<ExactAndRest> split_exact_part(const Expr& f, const Expr& x) {
    auto atlas = Atlas::of(f, x);
    const Pullbacks pullbacks = atlas ? atlas->best_charts(false) : Pullbacks{};
    if (pullbacks.empty()) return std::nullopt;
    Pullback& pullback = *pullbacks[0];
    ExactAndRest result;
    for (const Differential& differential : pullback.differentials()) {
        const Reduced reduction = reduce(pullback, differential);
        result.exact += write_exact_part(pullback, differential, reduction.exact);
        if (!reduction.is_exact())
            result.rest.push_back(pullback.integrand(remainder(pullback, differential, reduction)));
    }
    return result;
}

}  // namespace antideriv::trigonometric
