#pragma once

// The bounds of the search for a definite integral. Work is in the units of checkpoint().
namespace antideriv {

/// Further integrals nest this deep, and so many of the moves that lead to one may be detours.
constexpr int deepest_subproblem = 7;
constexpr int most_detours = 2;

/// An antiderivative before any other method has had its turn: of the user's integrand, and of a further one.
constexpr long quick_antiderivative_work = 300'000;
constexpr long further_antiderivative_work = 100'000;
/// Its limits, and their comparison with quadrature.
constexpr long work_for_limits = 1'000'000;

/// One move with all that it asks for; all the moves of a problem that fail; and those, once there is a long value.
constexpr long work_per_move = 1'500'000;
constexpr long work_for_moves = 3'000'000;
constexpr long work_for_a_shorter_value = 1'000'000;

constexpr long work_for_a_threshold = 200'000;
/// Within a move: one form of an integrand, and the proof of one identity.
constexpr long work_per_integrand = 60'000;
constexpr long work_per_identity = 100'000;
/// Residues on one contour, a series term by term, and all the charts that may lead to Euler sums.
constexpr long contour_work = 1'500'000;
constexpr long termwise_work = 1'500'000;
constexpr long euler_sum_work = 3'000'000;

}  // namespace antideriv
