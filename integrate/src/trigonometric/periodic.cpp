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
        Reduction reduction = reduce(pullback, differential);
        if (reduction.is_exact()) return write_exact_part(pullback, differential, reduction.exact);
        Closing closing = pullback.closing(differential);
        const Differential rest =
            closing <= Closing::root ? differential : remainder(pullback, differential, reduction);
        closing = pullback.closing(rest);

        MaybeExpr closed = closing > Closing::elliptic ? in_other_chart(pullback, rest, closing) : std::nullopt;
        const bool is_hypergeometric = !closed && (closing == Closing::gauss || closing == Closing::appell);
        if (!closed) closed = close(pullback, rest, closing, reduction);
        if (!closed) return std::nullopt;
        const Expr integral = write_exact_part(pullback, differential, reduction.exact) + *closed;
        const MaybeExpr direct = is_hypergeometric ? as_hypergeometric_function(pullback, differential) : std::nullopt;
        return direct ? simpler(integral, *direct) : integral;
    }

    MaybeExpr close(Pullback& pullback, const Differential& rest, Closing closing, Reduction& reduction) {
        switch (closing) {
            case Closing::logarithms: return close_in_logarithms(pullback, rest, reduction);
            case Closing::root: return close_by_root(pullback, rest, reduction);
            case Closing::elliptic: return close_in_elliptic_integrals(pullback, rest, reduction);
            case Closing::gauss:
            case Closing::appell:
                if (auto integral = close_in_hypergeometric_functions(pullback, rest, reduction)) return integral;
                [[fallthrough]];
            default: return as_algebraic_integral(pullback, rest);
        }
    }

    MaybeExpr in_other_chart(Pullback& pullback, const Differential& rest, Closing closing) {
        if (handovers_ >= most_handovers) return std::nullopt;
        auto atlas = Atlas::of(pullback.integrand(rest), x_);
        if (!atlas) return std::nullopt;
        const Pullbacks others = atlas->best_charts(true);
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
        const Reduction reduction = reduce(pullback, differential);
        result.exact += write_exact_part(pullback, differential, reduction.exact);
        if (!reduction.is_exact())
            result.rest.push_back(pullback.integrand(remainder(pullback, differential, reduction)));
    }
    return result;
}

}  // namespace antideriv::trigonometric
