// G-functions with several series of poles, which may coincide: Luke, "The Special Functions and Their
// Approximations", sections 6.4 and 6.5. The parameters are listed by Place.
#include "definite/mellin/hypergeometric/identities.hpp"

namespace antideriv::mellin {

std::span<const Identity> named_g_functions() {
    // clang-format off
    static const Identity table[] = {
        // The entire ones.
        {"[[0, 1/2], [], [], []]", "sqrt(%pi)*exp(-2*r)"},
        {"[[0, 1/2], [1/2], [], []]", "%pi*exp(z)*erfc(r)"},
        {"[[0, 1/2], [], [1], []]", "sqrt(%pi)*erfc(r)"},
        {"[[0, 1/2], [a], [], []]", "2^a*gamma(a)*gamma(a + 1/2)*exp(z/2)*parabolic_cylinder_d(-2*a, sqrt(2)*r)"},
        {"[[0, 1/2], [], [a], []]", "2^(a - 1/2)*exp(-z/2)*parabolic_cylinder_d(1 - 2*a, sqrt(2)*r)"},

        {"[[0, n], [], [], []]", "2*r^n*bessel_k(n, 2*r)"},

        {"[[0, 0], [1], [], []]", "exp(z)*expintegral_e(1, z)"},
        {"[[0, a], [1], [], []]", "gamma(1 + a)*exp(z)*r^(2*a)*gamma_incomplete(-a, z)"},
        {"[[n, -n], [1/2], [], []]", "gamma(1/2 + n)*gamma(1/2 - n)*exp(z/2)*bessel_k(n, z/2)/sqrt(%pi)"},
        {"[[0, c], [a], [], []]", "gamma(a)*gamma(a + c)*kummer_u(a, 1 - c, z)"},

        {"[[0, 0], [], [1], []]", "expintegral_e(1, z)"},
        {"[[0, a], [], [1], []]", "gamma_incomplete(a, z)"},
        {"[[n, -n], [], [1/2], []]", "exp(-z/2)*bessel_k(n, z/2)/sqrt(%pi)"},
        {"[[0, c], [], [a], []]", "exp(-z)*kummer_u(a - c, 1 - c, z)"},

        {"[[0, c], [a, b], [], []]",
         "gamma(a)*gamma(b)*gamma(a + c)*gamma(b + c)*hypergeometric([a, b], [a + b + c], 1 - z)/gamma(a + b + c)"},

        {"[[0, 0, 1/2], [1], [], []]",
         "sqrt(%pi)*(sin(2*r)*(%pi - 2*expintegral_si(2*r)) - 2*cos(2*r)*expintegral_ci(2*r))"},
        {"[[0, 1/2, 1/2], [1/2], [], []]",
         "sqrt(%pi)*(cos(2*r)*(%pi - 2*expintegral_si(2*r)) + 2*sin(2*r)*expintegral_ci(2*r))"},
        {"[[0, 1/2, -n], [1/2], [], []]",
         "%pi*gamma(1/2 + n)*gamma(1/2 - n)*r^(-n)*(struve_h(n, 2*r) - bessel_y(n, 2*r))"},
        {"[[0, n, -n], [1/2], [], []]",
         "%pi^(3/2)*gamma(1/2 + n)*gamma(1/2 - n)*(bessel_j(n, r)^2 + bessel_y(n, r)^2)/2"},

        {"[[1/2, 1/2], [1/2], [], [1]]", "(exp(-2*r)*expintegral_ei(2*r) + exp(2*r)*expintegral_e(1, 2*r))/sqrt(%pi)"},
        {"[[0, n], [1/2], [], [1 + n]]", "2*sqrt(%pi)*bessel_i(n, r)*bessel_k(n, r)"},
        {"[[0, 1/2], [1/2], [], [1 + n]]", "%pi*r^(-n)*(bessel_i(n, 2*r) - struve_l(n, 2*r))"},
        {"[[0, n, -n], [], [1/2], []]", "2*bessel_k(n, r)^2/sqrt(%pi)"},
        {"[[a, -a, b, -b], [], [0, 1/2], []]", "2*bessel_k(a + b, r)*bessel_k(a - b, r)/sqrt(%pi)"},
        {"[[a, b], [1/2, 1], [], [1 + a, 1 + b]]", "2*sqrt(%pi)*bessel_i(a + b, r)*bessel_k(a - b, r)"},

        {"[[0, 0], [], [1], [1/2]]", "-2*expintegral_ci(2*r)/sqrt(%pi)"},
        {"[[0, n], [], [-1/2], [3/2]]", "r^n*bessel_y(n, 2*r)"},
        {"[[0, n], [], [1/2], [1 + n]]", "-sqrt(%pi)*bessel_j(n, r)*bessel_y(n, r)"},
        {"[[0, 0], [1], [1/2], [1/2]]", "-exp(-z)*expintegral_ei(z)/%pi"},
        {"[[0, 0], [1, 1], [1/2], [1/2]]", "-log(z)/(%pi*(1 + z))"},
        {"[[0, 1/2, a], [], [], [1 + a]]", "4*sqrt(%pi)*bessel_j(2*a, sqrt(8*r))*bessel_k(2*a, sqrt(8*r))"},
    };
    // clang-format on
    return table;
}

std::span<const Identity> entire_g_functions() {
    constexpr std::size_t count = 5;
    return named_g_functions().first(count);
}

}  // namespace antideriv::mellin
