// With s = x - point and θ = s d/ds, the operator is the sum of s^j Q_j(θ), and a solution is the sum of
// c(n, k) s^(r + n) log(s)^k / k!. On that θ acts as r + n + S, where S lowers k, so each c(n, .) follows from the
// earlier ones.
#include <algorithm>

#include "algebra/forms.hpp"
#include "algebra/probe.hpp"
#include "antideriv/algebra.hpp"
#include "expansions/exact_series.hpp"
#include "expansions/expansions.hpp"
#include "simplify/trigonometric/trig.hpp"

namespace antideriv::odes {
namespace {

/// A function whose series starts with more zeros than this is taken for zero.
constexpr long deepest_zero = 60;

/// s^valuation times a series that does not start with zero.
struct Laurent {
    long valuation = 0;
    TruncatedSeries terms = {};

    Fraction operator[](long k) const {
        return k >= valuation && k - valuation < std::ssize(terms) ? terms[k - valuation] : 0;
    }
};

/// The coefficients of log(s)^k / k!.
using LogPolynomial = std::vector<Fraction>;

/// The coefficients of Q(at + S), lowest first.
Polynomial about(const Polynomial& q, const Fraction& at) {
    return q.compose(Polynomial(std::vector<Fraction>{at, 1}));
}

class Frobenius {
public:
    Frobenius(const OdeSystem& system, const Expr& point, int order, Solver& solver)
        : system_(system),
          ode_{system.equations[0], system.x, system.unknowns[0], system.order_of(system.unknowns[0])},
          point_(point),
          s_(system.x - point),
          order_(order),
          solver_(solver),
          series_(ring_, system.x, point),
          leading_(diff(ode_.lhs, ode_.derivative(ode_.order))),
          free_term_(system.along(ode_.lhs, {{ode_.y, 0}})) {}

    MaybeExpr general_solution() {
        if (!expand_operator(1)) {
            solver_.explain("the equation has an irregular singular point at " + to_string(point_));
            return std::nullopt;
        }
        const Expr r = solver_.fresh("r");
        const Solutions exponents = solve(q_[0].to_expr(r), r, solver_.context());
        if (!exponents.unsolved.empty()) return std::nullopt;
        Exprs basis;
        std::vector<Root> roots = exponents.roots;
        std::ranges::stable_sort(roots, {},
                                 [](const Root& root) { return root.value.is_number() ? root.value.number() : 0; });
        for (const Root& root : roots) {
            for (const Root& other : roots) solver_.require_nonzero(root.value - other.value);
            for (int logs = 0; logs < root.multiplicity; ++logs) {
                const MaybeExpr y = checked(root.value, logs, {});
                if (!y) return std::nullopt;
                basis.push_back(*y);
            }
        }
        if (std::ssize(basis) != ode_.order) return std::nullopt;
        MaybeExpr y = 0;
        if (!free_term_.is_zero()) {
            const Expr forcing = -free_term_ * pow(s_, ode_.order) / leading_;
            const long lowest = laurent(forcing, 1).valuation;
            y = checked(lowest, -1, laurent(forcing, last_index(lowest) + 1));
        }
        for (int k = 0; y && k < ode_.order; ++k) *y += solver_.constant(k + 1) * basis[k];
        return y;
    }

private:
    Laurent laurent(const Expr& e, long count) {
        const auto of_analytic = [&](const Expr& f) {
            Laurent found;
            while (found.valuation < deepest_zero && series_.coefficient(f, found.valuation).is_zero())
                ++found.valuation;
            for (long k = 0; k < count; ++k) found.terms.push_back(series_.coefficient(f, found.valuation + k));
            return found;
        };
        if (e.is_zero()) return {deepest_zero};
        const auto [numerator, denominator] = split_quotient(rational_form(to_sines_and_cosines(e)));
        const Laurent above = of_analytic(numerator);
        const Laurent below = of_analytic(denominator);
        return {above.valuation - below.valuation, truncated_product(above.terms, series_power(below.terms, -1))};
    }

    /// Finds the first Q_j. False at an irregular point.
    bool expand_operator(long count) {
        if (std::ssize(q_) >= count) return true;
        q_.assign(count, 0);
        is_ordinary_ = true;
        Polynomial falling = 1;
        for (int k = 0; k <= ode_.order; ++k) {
            Laurent b = laurent(diff(ode_.lhs, ode_.derivative(k)) / leading_, count);
            is_ordinary_ = is_ordinary_ && b.valuation >= 0;
            b.valuation += ode_.order - k;
            if (b.valuation < 0) return false;
            for (long j = 0; j < count; ++j) q_[j] += falling * b[j];
            falling *= Polynomial(std::vector<Fraction>{-k, 1});
        }
        return true;
    }

    /// At a singular point a series has the order's number of terms after its first, or more if that is a pole.
    long last_index(const Expr& exponent) const {
        const long whole = exponent.is_number() ? exponent.number().floor().to_int().value_or(0) : 0;
        return std::max(order_ - (is_ordinary_ ? whole : std::min(whole, 0L)), 0L);
    }

    /// The series that starts with s^r log(s)^logs / logs!; or, for negative `logs`, one for the forcing.
    std::vector<LogPolynomial> coefficients(const Fraction& r, long last, int logs, const Laurent& forcing) {
        expand_operator(last + 1);
        std::vector<LogPolynomial> c;
        if (logs >= 0) c.emplace_back(logs + 1).back() = 1;
        for (long n = std::ssize(c); n <= last; ++n) {
            LogPolynomial right{forcing[forcing.valuation + n]};
            for (long j = 1; j <= n; ++j) {
                const LogPolynomial& earlier = c[n - j];
                if (q_[j].is_zero() || earlier.empty()) continue;
                const Polynomial q = about(q_[j], r + (n - j));
                right.resize(std::max(right.size(), earlier.size()));
                for (long k = 0; k < std::ssize(earlier); ++k) {
                    for (long i = 0; i <= k; ++i) right[k - i] -= q[i] * earlier[k];
                }
            }
            while (!right.empty() && right.back().is_zero()) right.pop_back();
            // Where r + n is a root of Q_0, the logarithms rise by its multiplicity.
            const Polynomial q = about(q_[0], r + n);
            long rise = 0;
            while (ring_.reduced(q[rise]).is_zero()) ++rise;
            LogPolynomial& next = c.emplace_back(right.empty() ? 0 : right.size() + rise);
            for (long k = std::ssize(right) - 1; k >= 0; --k) {
                for (long i = rise + 1; k + i < std::ssize(next); ++i) right[k] -= q[i] * next[k + i];
                next[k + rise] = right[k] / q[rise];
            }
        }
        return c;
    }

    MaybeExpr checked(const Expr& exponent, int logs, const Laurent& forcing) {
        const long last = last_index(exponent);
        const std::vector<LogPolynomial> c = coefficients(ring_(exponent), last, logs, forcing);
        const Expr inner = exponent.is_integer() ? exponent : 0;
        Expr y = 0;
        Number factorial = 1;
        const long most_logs = std::ssize(*std::ranges::max_element(c, {}, &LogPolynomial::size));
        for (long k = 0; k < most_logs; factorial *= ++k) {
            Exprs terms;
            for (long n = 0; n <= last; ++n) {
                if (k < std::ssize(c[n])) terms.push_back(short_form(c[n][k] / factorial) * pow(s_, inner + n));
            }
            y += pow(log(s_), k) * sum(terms);
        }
        y *= pow(s_, exponent - inner);
        const Expr residual = system_.along(ode_.lhs, {{ode_.y, y}}) - (logs < 0 ? 0 : free_term_);
        if (vanishes_to_order(residual * pow(s_, ode_.order) / leading_, ode_.x, point_, exponent + last + 1,
                              solver_.context()))
            return real_form(y, exponent);
        solver_.count_dropped();
        return std::nullopt;
    }

    static Expr short_form(const Fraction& c) {
        const Expr e = c.to_expr();
        return is_constant(e) && !e.is_number() ? expand(rationalize(e)) : e;
    }

    /// Of a conjugate pair, one gives its real and the other its imaginary part.
    Expr real_form(const Expr& y, const Expr& exponent) const {
        const Expr& i = constants::i();
        if (free_of(exponent, i) || !free_of(ode_.lhs, i) || has_cuts(exponent)) return y;
        const auto parts = [&](const Expr& e) {
            const Expr spread = multiply_out(e);
            const Expr real = substitute(spread, i, 0);
            return std::pair(real, multiply_out((spread + negate_terms(real)) / i));
        };
        const auto [growth, rate] = parts(exponent);
        const auto [even, odd] = parts(y / pow(s_, exponent));
        const Expr angle = rate * log(s_);
        return pow(s_, growth) *
               (looks_negative(rate) ? -(even * sin(angle) + odd * cos(angle)) : even * cos(angle) - odd * sin(angle));
    }

    const OdeSystem& system_;
    Ode ode_;
    Expr point_;
    Expr s_;
    long order_;
    Solver& solver_;
    Ring ring_;
    ExactSeries series_;
    Expr leading_;
    Expr free_term_;
    std::vector<Polynomial> q_;
    bool is_ordinary_ = false;
};

}  // namespace

Exprs frobenius_series(const OdeSystem& system, const Expr& point, int order, Solver& solver) {
    if (system.unknowns.size() != 1 || !system.is_linear()) return {};
    const MaybeExpr y = Frobenius(system, point, order, solver).general_solution();
    return y ? Exprs{*y} : Exprs{};
}

}  // namespace antideriv::odes
