#pragma once

// The bounds of the search for a definite integral. Work is in the units of checkpoint().
namespace antideriv {

/// Further integrals nest this deep, and so many of the moves that lead to one may be detours.
constexpr int deepest_subproblem = 7;
constexpr int most_detours = 2;

/// After this much, no further region of the parameters is begun, and the conditions leave out the rest.
constexpr long work_for_all_regions = 15'000'000;

/// An antiderivative before any other method has had its turn: of the user's integrand, and of a further one.
constexpr long quick_antiderivative_work = 300'000;
constexpr long further_antiderivative_work = 100'000;
/// If it is roundabout, its limits and their comparison with quadrature get this many times as much.
constexpr long share_for_limits = 2;
/// An antiderivative as the last resort for numeric data.
constexpr long last_antiderivative_work = 20'000'000;

/// One move with all that it asks for; all the moves of a problem that fail; and those, once there is a long value.
constexpr long work_per_move = 1'000'000;
constexpr long work_for_moves = 2'000'000;
constexpr long work_for_a_shorter_value = 1'000'000;

/// Dividing trigonometric polynomials, and trying quadrature on a value that is exact.
constexpr long work_for_harmonics = 5'000'000;
constexpr long work_for_a_second_opinion = 300'000;
/// Comparing any other value with quadrature. It is not charged to the region or to the method.
constexpr long work_for_a_check = 30'000'000;
/// Mellin transforms: in all, and after one substitution.
constexpr long work_for_mellin = 2'000'000;
constexpr long work_per_chart = 700'000;

/// Writing the pFq of one value in named functions; the test for divergence; finding the sign behind a request.
constexpr long work_for_named_functions = 1'000'000;
constexpr long work_for_divergence = 1'000'000;
constexpr long work_for_a_threshold = 200'000;
/// Within a move: one form of an integrand, the proof of one identity, carrying out one substitution.
constexpr long work_per_integrand = 60'000;
constexpr long work_per_identity = 100'000;
constexpr long work_per_substitution = 100'000;
/// Residues on one contour, a series term by term, and all the charts that may lead to Euler sums.
constexpr long contour_work = 1'500'000;
constexpr long termwise_work = 1'500'000;
constexpr long euler_sum_work = 3'000'000;

}  // namespace antideriv
