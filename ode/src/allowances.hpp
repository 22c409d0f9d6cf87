#pragma once

// Every limit of work, as WorkLimit counts it. It stands outside method/, since algebra/ lies below that.
namespace antideriv::odes {

/// For a method that is sure of its case, and for one that searches.
constexpr long ample_work = 60'000'000;
constexpr long searching_work = 1'500'000;

/// For a way to solve a linear operator of higher order, and for its exponential solutions.
constexpr long operator_work = 6'000'000;
constexpr long exponential_solutions_work = 2'000'000;
/// For a formula, where a value can be had without one.
constexpr long optional_formula_work = 6'000'000;

constexpr long quadrature_work = 1'500'000;
constexpr long undetermined_coefficients_work = 1'000'000;
/// For solving an equation for y: as a rule, and where cubics and quartics are wanted.
constexpr long solving_work = 100'000;
constexpr long radicals_work = 1'000'000;
constexpr long factoring_work = 100'000;
/// For one further form of a solution.
constexpr long polishing_work = 100'000;
/// For finding the cells of the parameters.
constexpr long cells_work = 300'000;

/// For one stage of a search: a simple solution, a symmetry, Darboux polynomials, a shape, a new unknown.
constexpr long guessing_work = 300'000;
constexpr long symmetry_work = 300'000;
constexpr long darboux_work = 300'000;
constexpr long matching_work = 50'000;
constexpr long substitution_work = 200'000;

}  // namespace antideriv::odes
