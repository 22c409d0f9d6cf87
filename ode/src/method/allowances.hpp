#pragma once

// Limits of work, as WorkLimit counts it. Their values stand in driver/schedule.cpp.
namespace antideriv::odes {

/// For a method that is sure of its case, and for one that searches.
extern const long ample_work;
extern const long searching_work;

extern const long quadrature_work;
extern const long undetermined_coefficients_work;
/// For solving an equation for y: as a rule, and where cubics and quartics are wanted.
extern const long solving_work;
extern const long radicals_work;
extern const long factoring_work;
/// For finding the cells of the parameters.
extern const long cells_work;

/// For one stage of a search: a simple solution, a symmetry, Darboux polynomials, a shape, a new unknown.
extern const long guessing_work;
extern const long symmetry_work;
extern const long darboux_work;
extern const long matching_work;
extern const long substitution_work;

}  // namespace antideriv::odes
