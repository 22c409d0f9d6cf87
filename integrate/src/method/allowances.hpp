#pragma once

// Every limit of work in integration, in the units of checkpoint().
namespace antideriv {

/// Most integrands that reach stage 3 have no integral, so a subproblem gets less than the user's own integrand, and
/// one with parameters less than one without.
struct Shares {
    struct Work {
        long whole;
        long subproblem;
    };
    Work numeric;
    Work with_parameters;
};

// For a whole method. The schedule says which gets what.
constexpr Shares decision_shares{{6'000'000, 150'000}, {300'000, 10'000}};
constexpr Shares ansatz_shares{{1'500'000, 60'000}, {60'000, 3'000}};
constexpr Shares curve_shares{{8'000'000, 1'000'000}, {2'000'000, 40'000}};
constexpr Shares mixed_curve_shares{{1'500'000, 150'000}, {40'000, 8'000}};
constexpr long tangle_work = 40'000'000;
constexpr long polylogarithm_parts_work = 200'000;
constexpr long plainer_answer_work = 100'000;
constexpr long proof_work = 3'000'000;
constexpr long proof_work_with_parameters = 100'000;
constexpr long huge_power_work = 1'000'000;
constexpr long huge_power_work_per_leaf = 1000;

/// Stage 1. About 20 ms; it matters only where the samples overflow.
constexpr long work_for_one_quotient = 200'000;
/// Stage 2: trying one inner function, multiplying out, summing the jumps of a staircase.
constexpr long work_for_a_candidate = 20'000;
constexpr long expansion_work = 200'000;
constexpr long summing_work = 500'000;
/// What the algebraic methods may spend on a differential that no chart closes.
constexpr long work_for_square_roots = 10'000'000;
constexpr long work_for_higher_powers = 100'000;
/// The logarithmic part: finding it by residues, and writing it in radicals.
constexpr long residue_work = 400'000;
constexpr long radical_work = 200'000;
/// Risch's algorithm: another form of an answer, a first try, and limited integration.
constexpr long rewriting_work = 100'000;
constexpr long quick_risch_work = 1'000'000;
constexpr long limited_integration_work = 10'000'000;
/// Writing out what stage 3 has found, and splitting one argument for that.
constexpr long writing_work = 600'000;
constexpr long splitting_work = 20'000;
/// Logarithms on a curve, by the torsion of a divisor and by ideals.
constexpr long torsion_work = 1'500'000;
constexpr long torsion_work_with_parameters = 150'000;
constexpr long ideal_work = 3'000'000;
constexpr long ideal_work_with_parameters = 20'000;
/// Descent to a simpler curve: guessing the new variables, and trying one.
constexpr long guessing_work = 30'000;
constexpr long descent_work = 60'000;
/// The check by differentiating and multiplying out, before any evaluation.
constexpr long exact_work = 1500;
constexpr long exact_work_per_leaf = 8;
/// An exact proof that the user has asked for.
constexpr long exact_proof_work = 1'500'000;
/// Presenting an answer: factoring a divisor, examining one, cancelling jumps, one form of a value.
constexpr long work_for_factors = 100'000;
constexpr long work_per_divisor = 100'000;
constexpr long work_for_jumps = 4'000'000;
constexpr long work_per_form = 300'000;
/// An inverse Laplace transform by Mellin transforms.
constexpr long mellin_inversion_work = 2'000'000;
/// Locating the zeros of one expression on the real line.
constexpr long work_per_equation = 400'000;
/// Definite integrals: one region of the parameters, testing a value in another, a sum over steps.
constexpr long work_per_region = 4'000'000;
constexpr long work_per_test = 200'000;
constexpr long staircase_work = 2'000'000;
/// Quadrature: an estimate, one of a multiple integral, an enclosure at one sample, and one of 15 digits.
constexpr long estimate_work = 12'000'000;
constexpr long nested_estimate_work = 25'000'000;
constexpr long checking_enclosure_work = 12'000'000;
constexpr long enclosure_work = 30'000'000;

}  // namespace antideriv
