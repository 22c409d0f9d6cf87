#include "definite/quadrature/bounds/local_forms.hpp"

#include <algorithm>

#include "antideriv/io.hpp"
#include "context/unmetered.hpp"
#include "logic/conditions.hpp"

namespace antideriv::bounds {
namespace {

struct WrittenForm {
    std::string_view call;
    Place place;
    std::string_view formula;
    std::string_view condition = "true";
};

using enum Place;

constexpr WrittenForm written_forms[] = {
    // Elementary functions.
    {"tan(u)", anywhere, "sin(u)/cos(u)"},
    {"cot(u)", anywhere, "cos(u)/sin(u)"},
    {"sec(u)", anywhere, "1/cos(u)"},
    {"csc(u)", anywhere, "1/sin(u)"},
    {"tanh(u)", anywhere, "sinh(u)/cosh(u)"},
    {"coth(u)", anywhere, "cosh(u)/sinh(u)"},
    {"sech(u)", anywhere, "1/cosh(u)"},
    {"csch(u)", anywhere, "1/sinh(u)"},
    {"sinh(u)", large, "exp(u)/2 - exp(-u)/2"},
    {"cosh(u)", large, "exp(u)/2 + exp(-u)/2"},
    {"asin(u)", one, "%pi/2 - 2*asin(sqrt(1/2 - u/2))"},
    {"asin(u)", minus_one, "2*asin(sqrt(1/2 + u/2)) - %pi/2"},
    {"acos(u)", one, "2*asin(sqrt(1/2 - u/2))"},
    {"acos(u)", minus_one, "%pi - 2*asin(sqrt(1/2 + u/2))"},
    {"atan(u)", right, "%pi/2 - atan(1/u)"},
    {"atan(u)", left, "-%pi/2 - atan(1/u)"},
    {"asinh(u)", positive, "log(u + sqrt(u^2 + 1))"},
    {"asinh(u)", negative, "-log(sqrt(u^2 + 1) - u)"},
    {"acosh(u)", one, "2*asinh(sqrt(u/2 - 1/2))"},
    {"acosh(u)", positive, "log(u + sqrt(u^2 - 1))"},
    {"atanh(u)", anywhere, "log(1 + u)/2 - log(1 - u)/2"},
    {"acot(u)", anywhere, "atan(1/u)"},
    {"asec(u)", anywhere, "acos(1/u)"},
    {"acsc(u)", anywhere, "asin(1/u)"},
    {"acoth(u)", anywhere, "atanh(1/u)"},
    {"asech(u)", anywhere, "acosh(1/u)"},
    {"acsch(u)", anywhere, "asinh(1/u)"},
    {"floor(u)", large, "u - s"},
    {"ceiling(u)", large, "u + s"},
    {"lambert_w(u)", positive, "(1/2 + s)*log(u)"},
    // Error functions and exponential integrals.
    {"erf(u)", right, "1 - erfc(u)"},
    {"erf(u)", left, "erfc(-u) - 1"},
    {"erfc(u)", right, "exp(-u^2)*kummer_u(1/2, 1/2, u^2)/sqrt(%pi)"},
    {"erfc(u)", left, "2 - exp(-u^2)*kummer_u(1/2, 1/2, u^2)/sqrt(%pi)"},
    {"erfi(u)", positive, "-%i - u*exp(u^2)*kummer_u(1, 3/2, -u^2)/sqrt(%pi)"},
    {"fresnel_c(u)", positive,
     "1/2 - (1 + %i)/4*erfc((1 - %i)*sqrt(%pi)*u/2) - (1 - %i)/4*erfc((1 + %i)*sqrt(%pi)*u/2)"},
    {"fresnel_s(u)", positive,
     "1/2 - (1 - %i)/4*erfc((1 - %i)*sqrt(%pi)*u/2) - (1 + %i)/4*erfc((1 + %i)*sqrt(%pi)*u/2)"},
    {"gamma_incomplete(a, u)", large, "u^a*exp(-u)*kummer_u(1, 1 + a, u)"},
    {"expintegral_e(n, u)", large, "exp(-u)*kummer_u(1, 2 - n, u)"},
    {"expintegral_e(n, u)", zero, "u^(n - 1)*gamma_incomplete(1 - n, u)"},
    {"expintegral_ei(u)", positive, "-exp(u)*kummer_u(1, 1, -u) - %i*%pi"},
    {"expintegral_ei(u)", negative, "-exp(u)*kummer_u(1, 1, -u)"},
    {"expintegral_li(u)", anywhere, "expintegral_ei(log(u))"},
    {"expintegral_si(u)", right, "%pi/2 - %i/2*expintegral_e(1, %i*u) + %i/2*expintegral_e(1, -%i*u)"},
    {"expintegral_ci(u)", right, "-expintegral_e(1, %i*u)/2 - expintegral_e(1, -%i*u)/2"},
    {"expintegral_shi(u)", positive, "expintegral_ei(u)/2 - expintegral_ei(-u)/2"},
    {"expintegral_chi(u)", positive, "expintegral_ei(u)/2 + expintegral_ei(-u)/2"},
    // Stirling's series errs by less than its first omitted term.
    {"factorial(u)", anywhere, "gamma(u + 1)"},
    {"gamma(u)", positive, "sqrt(2*%pi)*exp((u - 1/2)*log(u) - u + s/(12*u))"},
    {"gamma(u)", negative, "%pi/(sin(%pi*u)*gamma(1 - u))"},
    {"log_gamma(u)", positive, "(u - 1/2)*log(u) - u + log(2*%pi)/2 + s/(12*u)"},
    {"log_gamma(u)", zero, "log_gamma(u + 1) - log(u)"},
    {"polygamma(n, u)", positive, "log(u) - 1/(2*u) - s/(12*u^2)", "n = 0"},
    {"polygamma(n, u)", positive, "-(-1)^n*gamma(n)*(1 + n*s/u)/u^n", "n > 0 and integer(n)"},
    {"polygamma(n, u)", zero, "polygamma(n, u + 1) - (-1)^n*gamma(n + 1)/u^(n + 1)", "n >= 0 and integer(n)"},
    {"zeta(u)", positive, "1 + 3*s*2^(-u)"},
    {"polylog(n, u)", one, "s*zeta(n)", "n > 1"},
    {"polylog(n, u)", negative, "-s*(log(-u) + 2*n)^n/gamma(n + 1)", "n >= 1"},
    // Complete elliptic integrals.
    {"elliptic_kc(u)", one, "(1 + s*(1 - u)/4)*(log(4) - log(1 - u)/2)"},
    {"elliptic_ec(u)", one, "1 + s*(1 - u)*(log(2) - log(1 - u)/4)"},
    {"elliptic_kc(u)", negative, "elliptic_kc(1 - 1/(1 - u))/sqrt(1 - u)"},
    {"elliptic_ec(u)", negative, "elliptic_ec(1 - 1/(1 - u))*sqrt(1 - u)"},
    // Bessel's functions and their kin.
    {"bessel_k(n, u)", large, "sqrt(%pi)*(2*u)^n*exp(-u)*kummer_u(n + 1/2, 2*n + 1, 2*u)"},
    {"bessel_i(n, u)", positive, "%i/%pi*bessel_k(n, -u) - %i/%pi*exp(-%i*%pi*n)*bessel_k(n, u)"},
    {"bessel_j(n, u)", right, "%i/%pi*(exp(%i*%pi*n/2)*bessel_k(n, %i*u) - exp(-%i*%pi*n/2)*bessel_k(n, -%i*u))"},
    {"bessel_y(n, u)", right, "-(exp(%i*%pi*n/2)*bessel_k(n, %i*u) + exp(-%i*%pi*n/2)*bessel_k(n, -%i*u))/%pi"},
    {"bessel_j(n, u)", left, "(-1)^n*bessel_j(n, -u)", "integer(n)"},
    {"bessel_j(n, u)", negative, "(-1)^n*bessel_j(n, -u)"},
    {"bessel_i(n, u)", negative, "(-1)^n*bessel_i(n, -u)"},
    {"bessel_y(n, u)", negative, "(-1)^(-n)*bessel_y(n, -u) + 2*%i*cos(%pi*n)*bessel_j(n, -u)"},
    {"bessel_j(n, u)", zero, "(u/2)^n*hypergeometric([], [n + 1], -u^2/4)/gamma(n + 1)"},
    {"bessel_i(n, u)", zero, "(u/2)^n*hypergeometric([], [n + 1], u^2/4)/gamma(n + 1)"},
    {"bessel_y(n, u)", zero, "(cos(%pi*n)*bessel_j(n, u) - bessel_j(-n, u))/sin(%pi*n)", "noninteger(n)"},
    {"bessel_k(n, u)", zero, "%pi/2*(bessel_i(-n, u) - bessel_i(n, u))/sin(%pi*n)", "noninteger(n)"},
    {"bessel_y(n, u)", zero, "2/%pi*((log(u/2) + %gamma)*bessel_j(0, u) + s*u^2/4)", "n = 0"},
    {"bessel_k(n, u)", zero, "s*u^2/3 - (log(u/2) + %gamma)*bessel_i(0, u)", "n = 0"},
    {"bessel_y(n, u)", zero, "-gamma(n)/%pi*(2/u)^n*(1 + s*u)", "n >= 1"},
    {"bessel_k(n, u)", zero, "gamma(n)/2*(2/u)^n*(1 - s*u)", "n >= 1"},
    {"airy_ai(u)", positive, "sqrt(u/3)*bessel_k(1/3, 2/3*u^(3/2))/%pi"},
    {"airy_dai(u)", positive, "-u*bessel_k(2/3, 2/3*u^(3/2))/(%pi*sqrt(3))"},
    {"airy_bi(u)", positive, "sqrt(u/3)*(bessel_i(1/3, 2/3*u^(3/2)) + bessel_i(-1/3, 2/3*u^(3/2)))"},
    {"airy_dbi(u)", positive, "u/sqrt(3)*(bessel_i(2/3, 2/3*u^(3/2)) + bessel_i(-2/3, 2/3*u^(3/2)))"},
    {"airy_ai(u)", negative, "sqrt(-u)/3*(bessel_j(1/3, 2/3*(-u)^(3/2)) + bessel_j(-1/3, 2/3*(-u)^(3/2)))"},
    {"airy_dai(u)", negative, "u/3*(bessel_j(-2/3, 2/3*(-u)^(3/2)) - bessel_j(2/3, 2/3*(-u)^(3/2)))"},
    {"airy_bi(u)", negative, "sqrt(-u/3)*(bessel_j(-1/3, 2/3*(-u)^(3/2)) - bessel_j(1/3, 2/3*(-u)^(3/2)))"},
    {"airy_dbi(u)", negative, "-u/sqrt(3)*(bessel_j(-2/3, 2/3*(-u)^(3/2)) + bessel_j(2/3, 2/3*(-u)^(3/2)))"},
    {"struve_h(n, u)", positive, "bessel_y(n, u) + 6*s*gamma(2*n)*(u/2)^n/(sqrt(%pi)*gamma(n + 1/2)*u)", "n > 1/2"},
    {"struve_h(n, u)", positive, "bessel_y(n, u) + 2*s*(u/2)^n/(sqrt(%pi)*gamma(n + 1/2)*u)", "n > -1/2 and n <= 1/2"},
    {"struve_l(n, u)", positive, "s*bessel_i(n, u)", "n > -1/2"},
    // The connection formulas of Kummer and Gauss.
    {"hypergeometric([a], [b], u)", large, "kummer_m(a, b, u)"},
    {"kummer_m(a, b, u)", positive,
     "gamma(b)*(exp(-%i*%pi*a)*kummer_u(a, b, u)/gamma(b - a) + exp(u + %i*%pi*(b - a))*kummer_u(b - a, b, "
     "-u)/gamma(a))"},
    {"kummer_m(a, b, u)", negative, "exp(u)*kummer_m(b - a, b, -u)"},
    {"kummer_u(a, b, u)", zero,
     "gamma(1 - b)/gamma(a - b + 1)*kummer_m(a, b, u) + gamma(b - 1)/gamma(a)*u^(1 - b)*kummer_m(a - b + 1, 2 - b, u)",
     "noninteger(b)"},
    {"hypergeometric([a, b], [c], u)", one,
     "gamma(c)*gamma(c - a - b)/(gamma(c - a)*gamma(c - b))*hypergeometric([a, b], [a + b - c + 1], 1 - u) + "
     "gamma(c)*gamma(a + b - c)/(gamma(a)*gamma(b))*(1 - u)^(c - a - b) * hypergeometric([c - a, c - b], [c - a - b + "
     "1], 1 - u)",
     "noninteger(c - a - b)"},
    {"hypergeometric([a, b], [c], u)", negative, "(1 - u)^(-a)*hypergeometric([a, c - b], [c], 1 - 1/(1 - u))"},
};

/// Pairs the symbols of a table's call with the arguments. False if the two differ in shape.
bool bind_arguments(const Expr& shape, const Expr& e, Replacements& values) {
    if (shape.is_symbol()) values.emplace_back(shape, e);
    if (shape.is_symbol()) return true;
    return e.is(shape.function()) &&
           std::ranges::equal(shape.operands(), e.operands(), [&](const Expr& part, const Expr& operand) {
               return bind_arguments(part, operand, values);
           });
}

}  // namespace

std::optional<Replacements> LocalForm::bind(const Expr& e) const {
    Replacements values;
    return bind_arguments(call, e, values) ? std::optional(std::move(values)) : std::nullopt;
}

std::span<const LocalForm> local_forms() {
    static const std::vector<LocalForm> forms = [] {
        const Unmetered unmetered;
        std::vector<LocalForm> all;
        for (const WrittenForm& row : written_forms) {
            const Expr formula = parse(row.formula, Syntax::maxima);
            all.push_back({parse(row.call, Syntax::maxima), row.place, formula,
                           as_condition(parse(row.condition, Syntax::maxima)), !free_of(formula, symbol("s"))});
        }
        return all;
    }();
    return forms;
}

}  // namespace antideriv::bounds
