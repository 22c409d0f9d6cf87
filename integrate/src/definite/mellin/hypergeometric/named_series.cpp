// pFq in named functions: DLMF 10.16, 11.2, 13.6, 15.4, 15.9, 16.4 and 16.12, and Prudnikov, volume 3, chapter 7.
#include "definite/mellin/hypergeometric/identities.hpp"

namespace antideriv::mellin {

std::span<const Identity> named_series() {
    // clang-format off
    static const Identity table[] = {
        {"[[], [1/2]]", "cosh(2*r)", "cos(2*r)"},
        {"[[], [b]]", "gamma(b)*r^(1 - b)*bessel_i(b - 1, 2*r)", "gamma(b)*r^(1 - b)*bessel_j(b - 1, 2*r)"},

        {"[[1], [2]]", "(exp(z) - 1)/z"},
        {"[[1/2], [3/2]]", "sqrt(%pi)*erfi(r)/(2*r)", "sqrt(%pi)*erf(r)/(2*r)"},
        {"[[1], [3/2]]", "sqrt(%pi)*exp(z)*erf(r)/(2*r)", "sqrt(%pi)*exp(z)*erfi(r)/(2*r)"},
        {"[[a], [2*a]]", "gamma(a + 1/2)*exp(z/2)*(r^2/4)^(1/2 - a)*bessel_i(a - 1/2, r^2/2)",
                         "gamma(a + 1/2)*exp(z/2)*(r^2/4)^(1/2 - a)*bessel_i(a - 1/2, r^2/2)"},
        {"[[a], [a + 1]]", nullptr, "a*(-z)^(-a)*gamma_incomplete_lower(a, -z)"},
        {"[[1], [b]]", "(b - 1)*exp(z)*(r^2)^(1 - b)*gamma_incomplete_lower(b - 1, z)"},
        {"[[-k], [b]]", "gamma(k + 1)*gamma(b)/gamma(b + k)*gen_laguerre(k, b - 1, z)"},
        {"[[b + k], [b]]", "gamma(k + 1)*gamma(b)/gamma(b + k)*exp(z)*gen_laguerre(k, b - 1, -z)"},
        {"[[-k/2, (1 - k)/2], []]", nullptr, "(r/2)^k*hermite(k, 1/r)"},
        {"[[-k, a], []]", "gamma(k + 1)*z^k*gen_laguerre(k, -a - k, -1/z)"},

        {"[[1, 1], [2]]", "-log(1 - z)/z"},
        {"[[1/2, 1], [3/2]]", "atanh(r)/r", "atan(r)/r"},
        {"[[1/2, 1/2], [3/2]]", "asin(r)/r", "asinh(r)/r"},
        {"[[1, 1], [3/2]]", "asin(r)/(r*sqrt(1 - z))", "asinh(r)/(r*sqrt(1 - z))"},
        {"[[1, b], [2]]", "((1 - z)^(1 - b) - 1)/((b - 1)*z)"},
        {"[[a, a + 1/2], [2*a + 1]]", "2^(2*a)*(1 + sqrt(1 - z))^(-2*a)"},
        {"[[a, a + 1/2], [2*a]]", "2^(2*a - 1)*(1 + sqrt(1 - z))^(1 - 2*a)/sqrt(1 - z)"},
        {"[[a, a + 1/2], [1/2]]", "((1 + r)^(-2*a) + (1 - r)^(-2*a))/2", "(1 - z)^(-a)*cos(2*a*atan(r))"},
        {"[[a, a + 1/2], [3/2]]", "((1 + r)^(1 - 2*a) - (1 - r)^(1 - 2*a))/(2*r*(1 - 2*a))",
                                  "(1 - z)^(1/2 - a)*sin((2*a - 1)*atan(r))/((2*a - 1)*r)"},
        {"[[a, -a], [1/2]]", "cos(2*a*asin(r))", "cosh(2*a*asinh(r))"},
        {"[[a, 1 - a], [1/2]]", "cos((2*a - 1)*asin(r))/sqrt(1 - z)", "cosh((2*a - 1)*asinh(r))/sqrt(1 - z)"},
        {"[[a, 1 - a], [3/2]]", "sin((2*a - 1)*asin(r))/((2*a - 1)*r)", "sinh((2*a - 1)*asinh(r))/((2*a - 1)*r)"},
        {"[[a, 2 - a], [3/2]]", "sin((2*a - 2)*asin(r))/((2*a - 2)*r*sqrt(1 - z))",
                                "sinh((2*a - 2)*asinh(r))/((2*a - 2)*r*sqrt(1 - z))"},
        {"[[1/2, 1/2], [1]]", "2*elliptic_kc(z)/%pi"},
        {"[[1/4, 1/4], [1]]", "2*elliptic_kc((1 - sqrt(1 - z))/2)/%pi"},
        {"[[3/4, 3/4], [1]]", "2*elliptic_kc((1 - sqrt(1 - z))/2)/(%pi*sqrt(1 - z))"},
        {"[[1/4, 3/4], [1]]", "2*elliptic_kc((1 - 1/sqrt(1 - z))/2)/(%pi*(1 - z)^(1/4))"},
        {"[[a, 1 - a], [1]]", "legendre_p(-a, 1 - 2*z)"},
        {"[[a, a + 1/2], [1]]", "(1 - z)^(-a)*legendre_p(2*a - 1, 1/sqrt(1 - z))"},
        {"[[a, a + 1/2], [c]]", nullptr,
         "2^(c - 1)*gamma(c)*(-z)^((1 - c)/2)*(1 - z)^((c - 1)/2 - a)*assoc_legendre_p(2*a - c, 1 - c, 1/sqrt(1 - z))"},
        {"[[-k, b], [c]]", "gamma(k + 1)*gamma(c)/gamma(c + k)*jacobi_p(k, c - 1, b - c - k, 1 - 2*z)"},

        {"[[1/2], [3/2, 3/2]]", "expintegral_shi(2*r)/(2*r)", "expintegral_si(2*r)/(2*r)"},
        {"[[1], [2, b]]", "(b - 1)*(hypergeometric([], [b - 1], z) - 1)/z"},
        {"[[1], [3/2, 2]]", "sinh(r)^2/r^2", "sin(r)^2/r^2"},
        {"[[1], [3/2, b]]", "sqrt(%pi)*gamma(b)*r^(1/2 - b)*struve_l(b - 3/2, 2*r)/2",
                            "sqrt(%pi)*gamma(b)*r^(1/2 - b)*struve_h(b - 3/2, 2*r)/2"},
        {"[[a], [a + 1/2, 2*a]]", "gamma(a + 1/2)^2*(r/2)^(1 - 2*a)*bessel_i(a - 1/2, r)^2",
                                  "gamma(a + 1/2)^2*(r/2)^(1 - 2*a)*bessel_j(a - 1/2, r)^2"},
        {"[[1/2], [b, 2 - b]]", "gamma(b)*gamma(2 - b)*bessel_i(b - 1, r)*bessel_i(1 - b, r)",
                                "gamma(b)*gamma(2 - b)*bessel_j(b - 1, r)*bessel_j(1 - b, r)"},
        {"[[1/2], [1, 3/2]]",
         "bessel_i(0, 2*r) + %pi*(bessel_i(0, 2*r)*struve_l(1, 2*r) - bessel_i(1, 2*r)*struve_l(0, 2*r))/2",
         "bessel_j(0, 2*r) + %pi*(bessel_j(1, 2*r)*struve_h(0, 2*r) - bessel_j(0, 2*r)*struve_h(1, 2*r))/2"},
        {"[[1/4], [1/2, 5/4]]", nullptr, "sqrt(%pi)*fresnel_c(2*sqrt(r/%pi))/(2*sqrt(r))"},
        {"[[3/4], [3/2, 7/4]]", nullptr, "3*sqrt(%pi)*fresnel_s(2*sqrt(r/%pi))/(4*r^(3/2))"},
        {"[[1], [3/4, 5/4]]", nullptr,
         "sqrt(%pi)*(cos(2*r)*fresnel_c(2*sqrt(r/%pi)) + sin(2*r)*fresnel_s(2*sqrt(r/%pi)))/(2*sqrt(r))"},

        {"[[1, 1], [2, 2]]", "(expintegral_shi(z) + expintegral_chi(z) - log(z) - %gamma)/z",
                             "-(expintegral_e(1, -z) + log(-z) + %gamma)/z"},
        {"[[1, a], [2, b]]", "(b - 1)*(hypergeometric([a - 1], [b - 1], z) - 1)/((a - 1)*z)"},
        {"[[1, a], [2, b, c]]", "(b - 1)*(c - 1)*(hypergeometric([a - 1], [b - 1, c - 1], z) - 1)/((a - 1)*z)"},
        {"[[1, 1], [3/2, 2, 2]]", "(expintegral_chi(2*r) - log(2*r) - %gamma)/z",
                                  "(expintegral_ci(2*r) - log(2*r) - %gamma)/z"},
        {"[[a, a + 1/2], [2*a, b, 2*a - b + 1]]",
         "gamma(b)*gamma(2*a - b + 1)*(r/2)^(1 - 2*a)*bessel_i(b - 1, r)*bessel_i(2*a - b, r)",
         "gamma(b)*gamma(2*a - b + 1)*(r/2)^(1 - 2*a)*bessel_j(b - 1, r)*bessel_j(2*a - b, r)"},
        {"[[], [a, a + 1/2, 2*a]]", nullptr,
         "gamma(2*a)^2*(2*r)^(1 - 2*a)*bessel_j(2*a - 1, sqrt(8*r))*bessel_i(2*a - 1, sqrt(8*r))"},

        {"[[1, 1, 1], [2, 2]]", "polylog(2, z)/z"},
        {"[[1, 1, 3/2], [2, 2]]", "-4*log((1 + sqrt(1 - z))/2)/z"},
        {"[[1, 1, 1], [3/2, 2]]", "asin(r)^2/r^2", "asinh(r)^2/r^2"},
        {"[[1/2, 1/2, 1], [3/2, 3/2]]", "(polylog(2, r) - polylog(2, -r))/(2*r)"},
        {"[[1/2, 1/2, 1/2], [1, 1]]", "4*elliptic_kc((1 - sqrt(1 - z))/2)^2/%pi^2"},
        {"[[1, a, b], [2, c]]", "(c - 1)*(hypergeometric([a - 1, b - 1], [c - 1], z) - 1)/((a - 1)*(b - 1)*z)"},
        {"[[1, 1, 1, 1], [2, 2, 2]]", "polylog(3, z)/z"},
    };
    // clang-format on
    return table;
}

std::span<const Identity> summed_series(const Expr& z) {
    // clang-format off
    static const Identity at_one[] = {
        // Chu and Vandermonde, Gauss, Saalschütz, Dixon, Watson and Whipple.
        {"[[-k, b], [c]]", "pochhammer(c - b, k)*gamma(c)/gamma(c + k)"},
        {"[[a, b], [c]]", "gamma(c)*gamma(c - a - b)/(gamma(c - a)*gamma(c - b))"},
        {"[[-k, a, b], [c, 1 + a + b - c - k]]",
         "gamma(c)*gamma(c - a - b)*gamma(c - a + k)*gamma(c - b + k)"
         "/(gamma(c - a)*gamma(c - b)*gamma(c + k)*gamma(c - a - b + k))"},
        {"[[a, b, c], [1 + a - b, 1 + a - c]]",
         "gamma(1 + a/2)*gamma(1 + a - b)*gamma(1 + a - c)*gamma(1 + a/2 - b - c)"
         "/(gamma(1 + a)*gamma(1 + a/2 - b)*gamma(1 + a/2 - c)*gamma(1 + a - b - c))"},
        {"[[a, b, c], [(a + b + 1)/2, 2*c]]",
         "sqrt(%pi)*gamma(c + 1/2)*gamma((a + b + 1)/2)*gamma(c + (1 - a - b)/2)"
         "/(gamma((a + 1)/2)*gamma((b + 1)/2)*gamma(c + (1 - a)/2)*gamma(c + (1 - b)/2))"},
        {"[[a, 1 - a, c], [d, 2*c - d + 1]]",
         "%pi*2^(1 - 2*c)*gamma(d)*gamma(2*c - d + 1)"
         "/(gamma(c + (a - d + 1)/2)*gamma(c + 1 - (a + d)/2)*gamma((a + d)/2)*gamma((d - a + 1)/2))"},
        {"[[1, 1, a], [2, b]]", "(b - 1)*(polygamma(0, b - 1) - polygamma(0, b - a))/(a - 1)"},
        {"[[1, a, b], [a + 1, b + 1]]", "a*b*(polygamma(0, a) - polygamma(0, b))/(a - b)"},
        {"[[1, a, a], [a + 1, a + 1]]", "a^2*polygamma(1, a)"},
    };
    static const Identity at_minus_one[] = {
        // Kummer.
        {"[[a, b], [1 + a - b]]", "gamma(1 + a - b)*gamma(1 + a/2)/(gamma(1 + a)*gamma(1 + a/2 - b))"},
        {"[[1, a], [a + 1]]", "a*(polygamma(0, (a + 1)/2) - polygamma(0, a/2))/2"},
    };
    static const Identity at_one_half[] = {
        // Gauss's second sum, and Bailey's.
        {"[[a, b], [(a + b + 1)/2]]", "sqrt(%pi)*gamma((a + b + 1)/2)/(gamma((a + 1)/2)*gamma((b + 1)/2))"},
        {"[[a, 1 - a], [c]]", "2^(1 - c)*sqrt(%pi)*gamma(c)/(gamma((a + c)/2)*gamma((c - a + 1)/2))"},
        {"[[1, 1], [c]]", "(c - 1)*(polygamma(0, c/2) - polygamma(0, (c - 1)/2))"},
    };
    // clang-format on
    if (z == 1) return at_one;
    if (z == -1) return at_minus_one;
    return z == rational(1, 2) ? at_one_half : std::span<const Identity>();
}

}  // namespace antideriv::mellin
