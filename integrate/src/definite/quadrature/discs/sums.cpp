#include "definite/quadrature/discs/sums.hpp"

#include <algorithm>

#include "context/budget.hpp"

namespace antideriv::discs {
namespace {

constexpr int most_terms = 400;
constexpr int terms_per_unit_of_work = 4;
constexpr double infinity = std::numeric_limits<double>::infinity();
/// Covers the rounding in a product of a few bounds.
constexpr double slack = 1 + 0x1p-30;

bool is_negligible(double error, const Disc& total) { return error <= epsilon * total.size() + total.radius / 16; }

}  // namespace

HypergeometricSeries::HypergeometricSeries(std::vector<Disc> upper, std::vector<Disc> lower)
    : upper_(std::move(upper)), lower_(std::move(lower)) {
    lower_.push_back({1});
}

const Disc& HypergeometricSeries::ratio(int k) {
    while (std::ssize(ratios_) <= k) {
        const Disc index{static_cast<double>(ratios_.size())};
        const auto product = [&](const std::vector<Disc>& parameters) {
            if (parameters.empty()) return Disc{1};
            Disc total = parameters[0] + index;
            for (std::size_t i = 1; i < parameters.size(); ++i) total = total * (parameters[i] + index);
            return total;
        };
        ratios_.push_back(product(upper_) * inverse(product(lower_)));
    }
    return ratios_[k];
}

/// Both (k + |a|)/(k - |b|) and 1/(k - |b|) fall as k grows.
double HypergeometricSeries::greatest_ratio_from(int k) const {
    double bound = slack;
    for (std::size_t i = 0; i < lower_.size(); ++i) {
        const double below = k - lower_[i].greatest();
        if (!(below >= 1)) return infinity;
        bound *= (i < upper_.size() ? k + upper_[i].greatest() : 1) / below;
    }
    return bound;
}

Disc HypergeometricSeries::sum(const Disc& z) {
    constexpr double widest_circle = 0.85;
    constexpr double latest_peak = 150;
    const double reach = z.greatest();
    const auto excess = static_cast<double>(std::ssize(lower_) - std::ssize(upper_));
    if (excess < 0 || !(reach < (excess == 0 ? widest_circle : std::pow(latest_peak, excess))))
        return Disc::unbounded();
    Disc total{1};
    Disc term{1};
    for (int k = 1; k < most_terms && total.is_finite(); ++k) {
        term = ratio(k - 1) * z * term;
        if (is_negligible(term.greatest(), total)) {
            const double decay = greatest_ratio_from(k) * reach;
            if (decay < (1 + widest_circle) / 2) {
                checkpoint(k / terms_per_unit_of_work);
                return total.widened(slack * term.greatest() / (1 - decay));
            }
        }
        total = total + term;
    }
    checkpoint(most_terms / terms_per_unit_of_work);
    return Disc::unbounded();
}

Disc HypergeometricSeries::asymptotic_sum(const Disc& z, double first, double reach, double factor) {
    Disc total{1};
    Disc term{1};
    double error = factor;
    for (int n = 1; n < most_terms; ++n) {
        error *= slack * ratio(n - 1).greatest() * reach;
        if (n >= first && (is_negligible(error, total) || (n > first + 1 && !(ratio(n).greatest() * reach < 1)))) {
            checkpoint(n / terms_per_unit_of_work);
            return total.widened(error);
        }
        term = ratio(n - 1) * z * term;
        total = total + term;
    }
    return Disc::unbounded();
}

/// gamma(a) U is the integral of exp(-z t) t^(a - 1) (1 + t)^p, with p = b - a - 1, along the ray on which z t > 0.
/// For n >= p the binomial's remainder is at most its next term times d^(p - n), where d is the ray's distance from -1.
Disc kummer_u_far_out(HypergeometricSeries& series, const Disc& a, const Disc& b, const Disc& z) {
    constexpr double nearest = 4;
    const double distance = z.real > z.radius ? 1 : (std::abs(z.imaginary) - z.radius) / z.greatest() / slack;
    if (!(distance > 0 && distance * z.least() > nearest)) return Disc::unbounded();
    const Disc p = b + -a + Disc{-1};
    const double first = std::max(p.real + p.radius, a.radius - a.real) + 1;
    const double factor = slack * std::pow(distance, std::min(0.0, p.real - p.radius));
    return power(z, -a) * series.asymptotic_sum(-inverse(z), first, 1 / (distance * z.least()), factor);
}

/// Likewise along the real axis, where |exp(-z t)| = exp(-Re(z) t).
Disc struve_sum_far_out(HypergeometricSeries& series, const Disc& n, const Disc& z) {
    const double decay = z.real - z.radius;
    if (!(decay > 1)) return Disc::unbounded();
    return series.asymptotic_sum(Disc{-4} * integer_power(z, -2), n.real + n.radius, 4 / decay / decay,
                                 slack * z.greatest() / decay);
}

}  // namespace antideriv::discs
