#include "trigonometric/periodic.hpp"

#include <algorithm>

#include "context/budget.hpp"
#include "tidy/common_factor.hpp"
#include "trigonometric/atlas.hpp"
#include "trigonometric/closings.hpp"

namespace antideriv::trigonometric {
namespace {

/// Equally promising charts are all tried, up to this number, and the smallest answer is kept.
constexpr std::size_t most_charts = 3;
/// What one chart leaves may go to another, this many times.
constexpr int most_handovers = 2;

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
        std::size_t tried = 0;
        for (const auto& pullback : pullbacks) {
            const MaybeExpr integral = attempt([&] { return in_chart(*pullback); });
            if (integral) best = best ? simpler(*best, *integral) : integral;
            if (++tried >= most_charts) break;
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
        const MaybeExpr closed = reduced.is_exact() ? Expr(0) : close(pullback, differential, reduced);
        MaybeExpr result;
        if (closed) result = write_exact_part(pullback, differential, reduced.exact) + *closed;
        if (closed && !contains(*closed, Fn::hypergeometric) && !contains(*closed, Fn::appell_f1)) return result;
        const MaybeExpr direct = as_hypergeometric_function(pullback, differential);
        return result && direct ? simpler(*result, *direct) : result ? result : direct;
    }

    MaybeExpr close(Pullback& pullback, const Differential& differential, Reduced& reduced) {
        Closing closing = pullback.closing(differential);
        const Differential rest = closing <= Closing::root ? differential : remainder(pullback, differential, reduced);
        closing = pullback.closing(rest);
        if (closing == Closing::logarithms) return close_in_logarithms(pullback, rest, reduced);
        if (closing == Closing::root) return close_by_root(pullback, rest, reduced);
        if (closing == Closing::elliptic) return close_in_elliptic_integrals(pullback, rest, reduced);
        if (closing == Closing::conic) return as_algebraic_integral(pullback, rest);
        if (auto integral = in_other_chart(pullback, rest, closing)) return integral;
        if (closing == Closing::complex_hypergeometric && reduced.poles.size() > 1) return pole_by_pole(pullback, rest, reduced);
        const MaybeExpr integral = closing == Closing::other && !reduced.poles.empty() ? std::nullopt : close_in_hypergeometric_functions(pullback, rest, reduced);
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
        if (auto integral = hand_over(pullback.integrand(rest), closing)) return integral;
        // Radicals such as sqrt(1 + sin(u)) sqrt(1 - sin(u)) bar other charts only as they are written.
        if (!pullback.radical_part().is_product()) return std::nullopt;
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
        const Chart& chart = pullback.chart();
        const Expr symbol = chart.variable().to_expr();
        const Expr variable = chart.monomial(chart.step(), 0);
        Expr branches = 1;
        Expr written = 1;
        for (const auto& [index, exponent] : rest.branches) {
            branches *= pow(pullback.basis()[index].polynomial.to_expr(symbol), exponent);
            written *= pow(pullback.basis().form(index), exponent);
        }
        const Expr rational = pullback.basis().value(rest.rational).to_expr();
        const MaybeExpr integral = integrator_.integrate_substituted(rational * branches, symbol, variable);
        if (!integral) return std::nullopt;
        const Expr constant = pullback.write(rest, {}).expr() / written;
        return smaller(constant * *integral, distribute(constant, *integral));
    }

    const Expr& x_;
    Integrator& integrator_;
    int handovers_ = 0;
};

}  // namespace

Expr simpler(const Expr& a, const Expr& b) {
    const auto rank = [](const Expr& e) {
        const int level = contains(e, Fn::rootsum)          ? 3
                          : contains(e, Fn::appell_f1)      ? 2
                          : contains(e, Fn::hypergeometric) ? 1
                                                            : 0;
        return std::tuple(level, !free_of(e, constants::i()), e.size());
    };
    return rank(b) < rank(a) ? b : a;
}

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
