#pragma once

#include <vector>

#include "definite/quadrature/discs/disc.hpp"

// Hypergeometric series on discs, with bounds of what they leave out. Each is not finite where it does not serve.
namespace antideriv::discs {

/// The terms of pFq.
class HypergeometricSeries {
public:
    HypergeometricSeries(std::vector<Disc> upper, std::vector<Disc> lower);

    /// Within the circle of convergence.
    Disc sum(const Disc& z);
    /// For a divergent series whose remainder after n terms, from n = `first` on, is at most `factor` times the next
    /// term at an argument of the size `reach`.
    Disc asymptotic_sum(const Disc& z, double first, double reach, double factor);

private:
    /// The coefficient of z^(k + 1) over that of z^k.
    const Disc& ratio(int k);
    /// A bound of those from k on; infinite for a small k.
    double greatest_ratio_from(int k) const;

    std::vector<Disc> upper_;
    std::vector<Disc> lower_;
    std::vector<Disc> ratios_;
};

/// Kummer's U(a, b, z) for real parameters and a large z. The series is 2F0(a, a - b + 1).
Disc kummer_u_far_out(HypergeometricSeries& series, const Disc& a, const Disc& b, const Disc& z);

/// z times the Laplace transform of (1 + t^2)^(n - 1/2), for a real n and a large z. The series is
/// 3F0(1, 1/2, 1/2 - n).
Disc struve_sum_far_out(HypergeometricSeries& series, const Disc& n, const Disc& z);

}  // namespace antideriv::discs
