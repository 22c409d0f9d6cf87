#include "stage2/trigonometric/periodic/periodic.hpp"

#include <algorithm>

#include "algebraic_numbers/root_kernels.hpp"
#include "context/budget.hpp"
#include "cre/compact.hpp"
#include "method/allowances.hpp"
#include "stage2/power_products/algebraic_part.hpp"
#include "stage2/trigonometric/charts/atlas.hpp"
#include "stage2/trigonometric/periodic/closings.hpp"

namespace antideriv::trigonometric {
namespace {

/// Equally promising charts are tried up to this number. Short of 2F1, the simplest answer is kept.
constexpr std::size_t most_charts = 3;
/// What one chart leaves may go to another, this many times.
constexpr int most_handovers = 2;

/// Whether the branch points are more than two, rational, and depend on parameters, so that no substitution joins them.
bool has_generic_points(Pullback& pullback, const Differential& differential) {
    bool has_parameter = false;
    for (const auto& [index, exponent] : differential.branches) {
        const Polynomial& base = pullback.basis()[index].polynomial;
        if (!pullback.is_plain(index)) return false;
        has_parameter = has_parameter || !is_numeric(base) || !exponent.is_number();
    }
    return has_parameter && differential.branches.size() > 2;
}

/// The factors of the differential's rational part.
std::vector<PolynomialPower> rational_factors(Pullback& pullback, const Differential& differential) {
    std::vector<PolynomialPower> factors;
    for (const auto& [index, exponent] : differential.rational.powers)
        factors.push_back({pullback.basis()[index].polynomial, exponent});
    return factors;
}

/// An exact integral; in real form if it is W times a rational function of exp(%i u) that has one.
Expr write_whole_integral(Pullback& pullback, const Differential& differential, const ChartRadicals& h,
                          const PartialFractions& exact) {
    Expr written = algebraic_part(h, exact, rational_factors(pullback, differential));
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

Reduction reduce(Pullback& pullback, const Differential& differential, const ChartRadicals& h) {
    Reduction reduction =
        Reducer(h.radicals)(partial_fractions(pullback.basis().rational_function(differential.rational)));
    // A residue may vanish only by the laws of its radicals, as 1 + sqrt(-c^2)^2/c^2 does.
    const auto vanishes = [&](const Fraction& c) { return pullback.ring().reduced(c).is_zero(); };
    std::erase_if(reduction.remainder.poles, [&](const PolarPart& pole) {
        return std::ranges::all_of(pole.numerators[0].coefficients(), vanishes);
    });
    return reduction;
}

Differential with_rational_part(Pullback& pullback, const Differential& differential, const PartialFractions& part) {
    Basis& basis = pullback.basis();
    return {differential.weight, differential.branches, basis.factor(value_at(part, pullback.chart().variable()))};
}

/// The remainder with its poles at the roots of their bases, where those can be written.
/// But over the root of T, or of a numeric line, a quadratic pole has a short real form.
PartialFractions with_split_poles(Pullback& pullback, const Differential& differential,
                                  const PartialFractions& remainder) {
    const Basis& basis = pullback.basis();
    const Polynomial& first = basis[differential.branches[0].base].polynomial;
    const bool is_lone_root =
        differential.branches.size() == 1 && first.degree() == 1 && differential.branches[0].exponent.is_number();
    PartialFractions result{remainder.polynomial, {}};
    for (const PolarPart& pole : remainder.poles) {
        const Polynomial& base = pole.base;
        const bool stays_real =
            is_lone_root && base.degree() == 2 && (first[0].is_zero() || (is_numeric(base) && is_numeric(first)));
        // The reduction leaves a simple pole alone, so its residue is a product of the other factors' values.
        const int own = basis.index_of(base);
        const bool is_product = base.degree() == 2 && differential.rational.exponent(own) == -1;
        const PolarPart part = is_product ? PolarPart{base, {differential.rational.constant}} : pole;
        const auto split = base.degree() == 1 || stays_real ? std::nullopt : simple_poles(pullback.ring(), {part});
        if (!split) result.poles.push_back(pole);
        for (const auto& [multiple, point] : split.value_or(std::vector<SimplePole>{})) {
            const Fraction root = rationalized(place_of(point), [](const Expr& e) { return e == constants::i(); });
            Fraction residue = (multiple / point[1]).factored();
            for (const auto& [index, exponent] : differential.rational.powers) {
                if (!is_product || index == own) continue;
                residue *= pullback.ring().reduced(basis[index].polynomial(root)).factored().pow(exponent);
            }
            result.poles.push_back({Point({-root, 1}), {residue}});
        }
    }
    return result;
}

bool has_plain_branches(const Pullback& pullback, const Differential& differential) {
    return std::all_of(differential.branches.begin(), differential.branches.end(),
                       [&](const Branch& branch) { return pullback.is_plain(branch.base); });
}

/// The integral in one hypergeometric function, without a reduction.
MaybeExpr in_one_term(Pullback& pullback, const Differential& differential, const ChartRadicals& h) {
    if (h.radicals.empty() || !has_plain_branches(pullback, differential)) return std::nullopt;
    const auto& powers = differential.rational.powers;
    if (!std::all_of(powers.begin(), powers.end(),
                     [&](const FactorPower& power) { return pullback.is_plain(power.factor); }))
        return std::nullopt;
    return as_euler_integral(h, pullback.basis().value(differential.rational), rational_factors(pullback, differential),
                             Euler::appell);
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
        const ChartRadicals h(pullback, differential);
        Reduction reduction = reduce(pullback, differential, h);
        if (is_zero(reduction.remainder)) return write_whole_integral(pullback, differential, h, reduction.exact);
        MaybeExpr result;
        if (const auto closed = close(pullback, differential, h, reduction)) {
            add_multiple(reduction.exact, closed->exact, 1);
            result =
                algebraic_part(h, reduction.exact, rational_factors(pullback, differential)) + closed->transcendental;
            if (!contains(*result, Fn::hypergeometric) && !contains(*result, Fn::appell_f1)) return result;
        }
        const MaybeExpr direct = in_one_term(pullback, differential, h);
        return result && direct ? simpler(*result, *direct) : result ? result : direct;
    }

    std::optional<ClosedForm> close(Pullback& pullback, const Differential& differential, const ChartRadicals& h,
                                    const Reduction& reduction) {
        const PartialFractions& remainder = reduction.remainder;
        const auto whole = [&](const MaybeExpr& integral) {
            return integral ? std::optional(ClosedForm{unwound(*integral, h.chart().angle())}) : std::nullopt;
        };
        std::vector<int> poles;
        for (const PolarPart& pole : remainder.poles) poles.push_back(pullback.basis().index_of(pole.base));
        const Closing closing = pullback.closing(differential, poles, remainder.polynomial.degree());
        if (closing == Closing::logarithms) return ClosedForm{close_in_logarithms(pullback, differential, remainder)};
        const auto split = [&] { return with_split_poles(pullback, differential, remainder); };
        if (closing <= Closing::conic) {
            if (pullback.branches_like_cofunction(differential)) return whole(close_with_cofunction(h, remainder));
            if (h.radicals[0].base.degree() == 1) return whole(close_by_root(h, split()));
            if (auto closed = whole(close_conic(h, remainder))) return closed;
        }
        if (closing == Closing::elliptic) {
            const Reduction at_points{reduction.exact, split()};
            auto closed = close_in_own_amplitude(h, at_points);
            return closed ? closed : close_elliptic(h, at_points.remainder);
        }
        // No chart has fewer than three singular points for a symbolic exponent.
        const auto is_symbolic = [](const Radical& radical) { return !radical.exponent.is_number(); };
        if (closing == Closing::gauss && std::any_of(h.radicals.begin(), h.radicals.end(), is_symbolic)) {
            if (auto closed = close_hypergeometric(h, split(), Euler::appell)) return closed;
        }
        const Differential rest = with_rational_part(pullback, differential, remainder);
        if (auto closed = whole(in_other_chart(pullback, rest, closing))) return closed;
        if (closing == Closing::complex_hypergeometric && poles.size() > 1)
            return whole(pole_by_pole(pullback, rest, remainder));
        const bool has_few_points =
            (closing != Closing::other || poles.empty()) && has_plain_branches(pullback, differential);
        auto closed = has_few_points ? close_hypergeometric(h, split(), Euler::appell) : std::nullopt;
        return closed ? closed : whole(as_algebraic_integral(pullback, rest));
    }

    /// Each pole may have a chart of its own.
    MaybeExpr pole_by_pole(Pullback& pullback, const Differential& rest, const PartialFractions& remainder) {
        Exprs terms;
        for (const PolarPart& pole : remainder.poles) {
            const PartialFractions part{terms.empty() ? remainder.polynomial : 0, {pole}};
            const MaybeExpr integral = integrate(pullback, with_rational_part(pullback, rest, part));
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
        const ChartRadicals h(pullback, differential);
        const auto [exact, remainder] = reduce(pullback, differential, h);
        result.exact += algebraic_part(h, exact, rational_factors(pullback, differential));
        if (!is_zero(remainder))
            result.rest.push_back(pullback.integrand(with_rational_part(pullback, differential, remainder)));
    }
    return result;
}

}  // namespace antideriv::trigonometric
