#include "definite/driver/schedule.hpp"

#include <vector>

#include "definite/mellin/mellin.hpp"
#include "definite/method/allowances.hpp"
#include "definite/method/asking.hpp"
#include "definite/moves/moves.hpp"
#include "definite/residues/residues.hpp"
#include "definite/series/series.hpp"
#include "method/allowances.hpp"

namespace antideriv {

std::span<const ScheduledDefinite> definite_shortcuts() {
    static const std::vector<ScheduledDefinite> shortcuts = {
        {"harmonics", by_harmonics, work_for_harmonics},
    };
    return shortcuts;
}

ScheduledDefinite method_before_costly_limits() { return {"Mellin transforms", by_mellin_transforms, work_for_mellin}; }

std::span<const ScheduledDefinite> definite_methods() {
    static const std::vector<ScheduledDefinite> methods = {
        // Engines.
        {"residues in a half plane", asking_for_signs<integrate_around_half_plane>, contour_work},
        {"residues in a strip", asking_for_signs<integrate_around_strip>, contour_work},
        {"residues in the unit circle", asking_for_signs<integrate_around_circle>, contour_work},
        {"residues with a digamma kernel", asking_for_signs<integrate_with_digamma_kernel>, contour_work},
        {"Fourier series", asking_for_signs<integrate_fourier_series>, termwise_work},
        {"orthogonality", by_orthogonality, work_per_chart},
        method_before_costly_limits(),
        {"geometric series", asking_for_signs<integrate_geometric_series>, termwise_work},
        {"Abel-Plana formula", asking_for_signs<integrate_abel_plana>, termwise_work},
        {"series against beta moments", asking_for_signs<integrate_by_beta_moments>, termwise_work},
        {"series of shifted powers", asking_for_signs<integrate_shifted_powers>, termwise_work},
        {"Neumann series", asking_for_signs<integrate_bessel_convolution>, termwise_work},
        {"Euler sums", asking_for_signs<integrate_to_euler_sums>, euler_sum_work},
    };
    return methods;
}

std::span<const ScheduledMove> definite_moves() {
    using enum Course;
    static const std::vector<ScheduledMove> moves = {
        {"simplification", by_simplification, ahead},
        {"whole periods", by_periods, ahead},
        {"reflection", by_reflection, ahead},
        {"Frullani", by_frullani, ahead},
        {"Glasser", by_glasser, ahead},
        {"Cauchy-Schlömilch", by_cauchy_schloemilch, ahead},
        {"Lobachevsky", by_lobachevsky, ahead},
        {"Gaussian mean", by_gaussian_smoothing, ahead},
        {"a function and its inverse", by_inverse_pair, ahead},
        {"linearity", by_linearity, detour},
        {"differentiation by a parameter", by_own_parameter, detour},
        {"a new parameter", by_new_parameter, detour},
        {"substitution", by_substitution, detour},
        {"even part", by_even_part, detour},
        {"parts", by_definite_parts, detour},
    };
    return moves;
}

}  // namespace antideriv
