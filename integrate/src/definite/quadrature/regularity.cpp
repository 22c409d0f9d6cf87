#include "definite/quadrature/regularity.hpp"

#include "definite/quadrature/discs/disc_function.hpp"
#include "expr/node.hpp"

namespace antideriv {

bool is_plainly_analytic(const Definite& integral) {
    using discs::Disc;
    constexpr int most_discs = 40;
    constexpr double finest_share = 0x1p-8;
    const auto& [f, x, low, high] = integral;
    if (infinite_sign(low) != 0 || infinite_sign(high) != 0 || has_flag(f, node_flag::holds_other_call)) return false;
    const Disc from = discs::value_of_constant(low);
    const Disc span = discs::value_of_constant(high) + -from;
    discs::DiscFunction on_discs(f, x, {});
    // The points from + span t, with t within the radius of the centre.
    std::vector<Disc> pending{{0.5, 0, 0.5}, {1}, {0}};
    for (int count = 0; !pending.empty(); ++count) {
        const auto [centre, imaginary, radius] = pending.back();
        pending.pop_back();
        if (on_discs(from + span * Disc{centre, 0, radius}).is_finite()) continue;
        if (count > most_discs || radius < finest_share) return false;
        pending.insert(pending.end(), {{centre - radius / 2, 0, radius / 2}, {centre + radius / 2, 0, radius / 2}});
    }
    return true;
}

}  // namespace antideriv
