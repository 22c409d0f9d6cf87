#include "definite/driver/schedule.hpp"

#include <vector>

#include "definite/method/allowances.hpp"
#include "definite/method/asking.hpp"
#include "definite/residues/residues.hpp"
#include "definite/series/series.hpp"
#include "method/allowances.hpp"

namespace antideriv {

std::span<const ScheduledDefinite> definite_methods() {
    static const std::vector<ScheduledDefinite> methods = {
        // Engines.
        {"residues in a half plane", asking_for_signs<integrate_around_half_plane>, contour_work},
        {"residues in a strip", asking_for_signs<integrate_around_strip>, contour_work},
        {"residues in the unit circle", asking_for_signs<integrate_around_circle>, contour_work},
        {"geometric series", asking_for_signs<integrate_geometric_series>, termwise_work},
        {"Abel-Plana formula", asking_for_signs<integrate_abel_plana>, termwise_work},
        {"series against beta moments", asking_for_signs<integrate_by_beta_moments>, termwise_work},
        {"Euler sums", asking_for_signs<integrate_to_euler_sums>, euler_sum_work},
    };
    return methods;
}

std::span<const ScheduledMove> definite_moves() {
    static const std::vector<ScheduledMove> moves = {};
    return moves;
}

}  // namespace antideriv
