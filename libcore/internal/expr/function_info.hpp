#pragma once

#include <string_view>

#include "antideriv/io.hpp"
#include "expr/tree.hpp"

namespace antideriv {

class Ball;

/// Ordered as answers are graded: a higher class than needed is a worse answer.
enum class FunctionClass { structure, elementary, special, hypergeometric, appell, rootsum };
enum class Symmetry { none, even, odd };
enum class Analyticity {
    meromorphic,  ///< Single-valued.
    branch_cut,
    piecewise,  ///< abs, signum, floor and the like: defined by cases on the real line.
};

/// Functions that methods treat alike.
enum class Family : std::uint8_t {
    arbitrary,  ///< f(u) and its derivatives.
    binder,     ///< integrate and rootsum.
    list,
    relation,
    logic,  ///< and, or, integer, noninteger.
    logarithm,
    circular,
    hyperbolic,
    inverse_circular,
    inverse_hyperbolic,
    angle,     ///< atan2
    sign,      ///< abs, signum, unit_step: two cases, by the sign of the argument.
    rounding,  ///< floor, ceiling
    cases,     ///< piecewise
    error_function,
    fresnel,
    exponential_integral,  ///< Ei, E_n, li, Si, Ci, Shi, Chi
    gamma,                 ///< gamma, factorial, log_gamma, polygamma
    incomplete_gamma,
    zeta,  ///< zeta, lerch_phi
    polylogarithm,
    lambert,
    incomplete_elliptic,
    complete_elliptic,
    hypergeometric,  ///< pFq, appell_f1
    confluent,       ///< kummer_m, kummer_u
    bessel,
    airy,
    legendre,
    sinc,
    impulse,          ///< dirac_delta. It has no numeric value, so that no sample takes it for zero.
    gamma_quotient,   ///< beta, binomial, pochhammer
    incomplete_beta,  ///< beta_incomplete, gamma_incomplete_lower
    barnes,
    bernoulli,  ///< bernpoly, eulerpoly
    struve,
    hankel,
    whittaker,  ///< With parabolic_cylinder_d.
    orthogonal_polynomial,
    associated_legendre,
    carlson,
    jacobi,
    weierstrass,
    meijer,
    mathieu,
};

/// Which of the six a circular or hyperbolic function is, or is the inverse of.
enum class Ratio : std::uint8_t { sine, cosine, tangent, cotangent, secant, cosecant };

/// What is known of the values at real arguments.
enum class RealValues : std::uint8_t { unknown, real, positive, sign_of_argument, real_if_positive };

/// The signs of the real and the imaginary part of a large argument.
struct Direction {
    Expr real;
    Expr imaginary;
};

/// How a function behaves. Each pointer may be null.
struct Traits {
    Family family = Family::arbitrary;
    Ratio ratio = Ratio::sine;
    RealValues real_values = RealValues::unknown;
    /// Whether it is defined by an integral, so that identities among derivatives rarely need its value.
    bool is_quadrature = false;
    /// Expressions whose zeros are its poles, branch points, corners and jumps at real arguments.
    Exprs (*singularities)(Operands arguments) = nullptr;
    /// The limit at plus or minus infinity, if there is one.
    MaybeExpr (*at_infinity)(int sign) = nullptr;
    /// The call in logarithms, powers and pFq, for a small last argument.
    MaybeExpr (*near_zero)(Operands arguments) = nullptr;
    /// The call in exponentials and 2F0, which stands for its asymptotic series, for a large last argument.
    MaybeExpr (*far_out)(Operands arguments, FunctionRef<Direction()> direction) = nullptr;
    /// For a function that is not analytic: the derivative of f(u), given u and u'. Empty if the chain rule holds.
    MaybeExpr (*along_curve)(const Expr& u, const Expr& rate) = nullptr;
    /// An antiderivative by the last argument u, in Maxima's syntax. An earlier argument is called n.
    std::string_view integral;
    /// The call in more basic functions, wherever those are defined.
    MaybeExpr (*definition)(Operands arguments) = nullptr;
};

/// All that is known of one function.
struct FunctionInfo {
    Fn id;
    std::string_view name;     ///< Maxima's.
    std::string_view aliases;  ///< Other spellings that are read, separated by spaces.
    std::string_view mathematica;
    std::string_view sympy;
    std::string_view latex;
    std::string_view c;  ///< Empty if C has no such function.
    int min_arguments = 1;
    int max_arguments = 1;
    FunctionClass function_class = FunctionClass::elementary;
    Symmetry symmetry = Symmetry::none;
    Analyticity analyticity = Analyticity::meromorphic;
    /// A simpler expression that equals the call for all complex values. May be null.
    MaybeExpr (*special_value)(Operands arguments) = nullptr;
    /// The derivative in one argument, valid on the branch cuts too; empty if unknown. May be null.
    MaybeExpr (*partial)(Operands arguments, std::size_t index) = nullptr;
    /// The principal value, with list arguments spliced flat; `call` gives their exact form. May be null.
    void (*evaluate)(Ball& value, std::span<const Ball> arguments, const Expr& call, long precision) = nullptr;
    Traits traits;
    /// Its place in the registry, by which calls are sorted.
    int rank = 0;
    /// Whether it is one of the functions of the tables, from sinc on. With another number of arguments its name is
    /// an arbitrary function, and its value is not finite on a ball that reaches across a cut.
    bool is_of_tables = false;
};

/// Every entry, by rank.
std::span<const FunctionInfo> all_functions();
/// The entries by the numbers of their Fn, for function_info().
const FunctionInfo* const* function_index();
inline const FunctionInfo& function_info(Fn function) {
    static const FunctionInfo* const* const index = function_index();
    return *index[static_cast<std::size_t>(function)];
}
/// The function with this name or alias that takes so many arguments, or null.
const FunctionInfo* find_function(std::string_view name, std::size_t argument_count, Syntax syntax);

/// `e` with each call that passes the test written in more basic functions, as far as definitions go.
Expr unfolded(const Expr& e, Predicate test);

inline Family family_of(Fn f) { return function_info(f).traits.family; }
/// Whether `e` is a call of a function in one of the families.
template <std::same_as<Family>... Families>
bool is_in(const Expr& e, Families... families) {
    if (!e.is_call()) return false;
    const Family family = family_of(e.function());
    return ((family == families) || ...);
}

inline bool is_circular(Fn f) { return family_of(f) == Family::circular; }
inline bool is_hyperbolic(Fn f) { return family_of(f) == Family::hyperbolic; }
inline bool is_inverse_circular(Fn f) { return family_of(f) == Family::inverse_circular; }
inline bool is_inverse_hyperbolic(Fn f) { return family_of(f) == Family::inverse_hyperbolic; }

// For the circular and hyperbolic functions and their inverses.
inline Ratio ratio_of(Fn f) { return function_info(f).traits.ratio; }
Fn function_with(Family family, Ratio ratio);
/// asin for sin, and sin for asin.
Fn inverse_of(Fn f);

}  // namespace antideriv
