#include "stage1/table/kernel_table.hpp"

namespace antideriv::table {
namespace {

// Each row holds for u of either sign, and on the branch cuts. Of two rows that fit, the first is taken.
// Powers of u, exponentials and derivatives are in lookup.cpp.
constexpr KernelText kernels[] = {
    {"log(u)", "u*log(u) - u"},
    {"1/log(u)", "expintegral_li(u)"},
    {"exp(u)/u", "expintegral_ei(u)"},
    {"u*exp(u)", "(u - 1)*exp(u)"},

    {"sin(u)", "-cos(u)"},
    {"cos(u)", "sin(u)"},
    {"tan(u)", "-log(cos(u))"},
    {"cot(u)", "log(sin(u))"},
    {"sec(u)", "atanh(sin(u))"},
    {"csc(u)", "-atanh(cos(u))"},
    {"sec(u)^2", "tan(u)"},
    {"csc(u)^2", "-cot(u)"},
    {"1/cos(u)^2", "tan(u)"},
    {"1/sin(u)^2", "-cot(u)"},
    {"sin(u)/u", "expintegral_si(u)"},
    {"cos(u)/u", "expintegral_ci(u)"},

    {"sinh(u)", "cosh(u)"},
    {"cosh(u)", "sinh(u)"},
    {"tanh(u)", "log(cosh(u))"},
    {"coth(u)", "log(sinh(u))"},
    {"sech(u)", "atan(sinh(u))"},
    {"csch(u)", "-acoth(cosh(u))"},
    {"sech(u)^2", "tanh(u)"},
    {"csch(u)^2", "-coth(u)"},
    {"1/cosh(u)^2", "tanh(u)"},
    {"1/sinh(u)^2", "-coth(u)"},
    {"sinh(u)/u", "expintegral_shi(u)"},
    {"cosh(u)/u", "expintegral_chi(u)"},

    {"asin(u)", "u*asin(u) + sqrt(1 - u^2)"},
    {"acos(u)", "u*acos(u) - sqrt(1 - u^2)"},
    {"atan(u)", "u*atan(u) - log(1 + u^2)/2"},
    {"acot(u)", "u*acot(u) + log(1 + u^2)/2"},
    {"asec(u)", "u*asec(u) - atanh(sqrt(1 - 1/u^2))"},
    {"acsc(u)", "u*acsc(u) + atanh(sqrt(1 - 1/u^2))"},
    {"asinh(u)", "u*asinh(u) - sqrt(1 + u^2)"},
    {"acosh(u)", "u*acosh(u) - sqrt(u - 1)*sqrt(u + 1)"},
    {"atanh(u)", "u*atanh(u) + log(1 - u^2)/2"},
    {"acoth(u)", "u*acoth(u) + log(u^2 - 1)/2"},
    {"asech(u)", "u*asech(u) - 2*atan(sqrt((1 - u)/(1 + u)))"},
    {"acsch(u)", "u*acsch(u) + acoth(sqrt(1 + 1/u^2))"},

    {"abs(u)", "u*abs(u)/2"},
    {"signum(u)", "abs(u)"},
    {"unit_step(u)", "u*unit_step(u)"},

    {"erf(u)", "u*erf(u) + exp(-u^2)/sqrt(%pi)"},
    {"erfc(u)", "u*erfc(u) - exp(-u^2)/sqrt(%pi)"},
    {"erfi(u)", "u*erfi(u) - exp(u^2)/sqrt(%pi)"},
    {"fresnel_s(u)", "u*fresnel_s(u) + cos(%pi*u^2/2)/%pi"},
    {"fresnel_c(u)", "u*fresnel_c(u) - sin(%pi*u^2/2)/%pi"},
    {"expintegral_ei(u)", "u*expintegral_ei(u) - exp(u)"},
    {"expintegral_e(n, u)", "-expintegral_e(n + 1, u)"},
    {"expintegral_li(u)", "u*expintegral_li(u) - expintegral_ei(2*log(u))"},
    {"expintegral_si(u)", "u*expintegral_si(u) + cos(u)"},
    {"expintegral_ci(u)", "u*expintegral_ci(u) - sin(u)"},
    {"expintegral_shi(u)", "u*expintegral_shi(u) - cosh(u)"},
    {"expintegral_chi(u)", "u*expintegral_chi(u) - sinh(u)"},
    {"gamma_incomplete(n, u)", "u*gamma_incomplete(n, u) - gamma_incomplete(n + 1, u)"},
    {"polygamma(0, u)", "log_gamma(u)"},
    {"polygamma(n, u)", "polygamma(n - 1, u)"},
    {"zeta(2, u)", "polygamma(0, u)"},
    {"zeta(n, u)", "zeta(n - 1, u)/(1 - n)"},
    {"log_gamma(u)", "polygamma(-2, u)"},
    {"polylog(n, u)/u", "polylog(n + 1, u)"},
    {"lambert_w(u)", "u*(lambert_w(u) - 1 + 1/lambert_w(u))"},
    {"lambert_w(u)/u", "lambert_w(u) + lambert_w(u)^2/2"},

    {"u^(1 - n)*bessel_j(n, u)", "-u^(1 - n)*bessel_j(n - 1, u)"},
    {"u^(1 - n)*bessel_y(n, u)", "-u^(1 - n)*bessel_y(n - 1, u)"},
    {"u^(1 - n)*bessel_i(n, u)", "u^(1 - n)*bessel_i(n - 1, u)"},
    {"u^(1 - n)*bessel_k(n, u)", "-u^(1 - n)*bessel_k(n - 1, u)"},
    {"u^(n + 1)*bessel_j(n, u)", "u^(n + 1)*bessel_j(n + 1, u)"},
    {"u^(n + 1)*bessel_y(n, u)", "u^(n + 1)*bessel_y(n + 1, u)"},
    {"u^(n + 1)*bessel_i(n, u)", "u^(n + 1)*bessel_i(n + 1, u)"},
    {"u^(n + 1)*bessel_k(n, u)", "-u^(n + 1)*bessel_k(n + 1, u)"},
    {"bessel_j(0, u)", "u*hypergeometric([1/2], [1, 3/2], -u^2/4)"},
    {"bessel_i(0, u)", "u*hypergeometric([1/2], [1, 3/2], u^2/4)"},
    {"airy_ai(u)",
     "u*hypergeometric([1/3], [2/3, 4/3], u^3/9)/(3^(2/3)*gamma(2/3))"
     " - u^2*hypergeometric([2/3], [4/3, 5/3], u^3/9)/(2*3^(1/3)*gamma(1/3))"},
    {"airy_bi(u)",
     "u*hypergeometric([1/3], [2/3, 4/3], u^3/9)/(3^(1/6)*gamma(2/3))"
     " + 3^(1/6)*u^2*hypergeometric([2/3], [4/3, 5/3], u^3/9)/(2*gamma(1/3))"},
    {"u*airy_ai(u)", "airy_dai(u)"},
    {"u*airy_bi(u)", "airy_dbi(u)"},
    {"airy_dai(u)", "airy_ai(u)"},
    {"airy_dbi(u)", "airy_bi(u)"},
    {"legendre_p(n, u)", "(legendre_p(n + 1, u) - legendre_p(n - 1, u))/(2*n + 1)"},
    {"legendre_q(n, u)", "(legendre_q(n + 1, u) - legendre_q(n - 1, u))/(2*n + 1)"},
};

}  // namespace

std::span<const KernelText> built_in_kernel_texts() { return kernels; }

}  // namespace antideriv::table
