// Mellin transforms of functions: Marichev's handbook, chapter 10, and Prudnikov, volume 3, section 8.4.
// A factor such as 1/s is written in gammas, which tell on which side of the path its pole lies.
#include "definite/mellin/table/rows.hpp"

namespace antideriv::mellin {

std::span<const Row> transform_rows() {
    const auto plain = [](const char* function, const char* formula) { return Row::transform(function, "1", formula); };
    constexpr auto weighted = Row::transform;
    constexpr auto product = Row::product;
    constexpr auto equal = Row::equal;
    // clang-format off
    static const Row rows[] = {
        // Elementary functions.
        plain("log(1 + z)", "gamma(1 + s)*gamma(-s)^2/gamma(1 - s)"),
        plain("sin(z)", "sqrt(%pi)*2^(s - 1)*gamma((1 + s)/2)/gamma(1 - s/2)"),
        plain("cos(z)", "sqrt(%pi)*2^(s - 1)*gamma(s/2)/gamma((1 - s)/2)"),
        equal("sinc(z)", "sin(z)/z"),
        equal("sinh(z)", "z*hypergeometric([], [3/2], z^2/4)"),
        equal("cosh(z)", "hypergeometric([], [1/2], z^2/4)"),
        plain("atan(z)", "gamma((1 + s)/2)*gamma(-s/2)*gamma((1 - s)/2)/(4*gamma(1 - s/2))"),
        equal("acot(z)", "atan(1/z)"),
        equal("atanh(z)", "z*hypergeometric([1/2, 1], [3/2], z^2)"),
        equal("asin(z)", "z*hypergeometric([1/2, 1/2], [3/2], z^2)"),
        equal("asin(z)", "z*sqrt(1 - z^2)*hypergeometric([1, 1], [3/2], z^2)"),
        plain("asinh(z)", "gamma((1 + s)/2)*gamma(-s/2)^2/(4*sqrt(%pi)*gamma(1 - s/2))"),
        weighted("asinh(z)", "1/sqrt(1 + z^2)", "sqrt(%pi)*gamma((1 + s)/2)*gamma((1 - s)/2)^2/(4*gamma(1 - s/2))"),
        plain("acos(z)", "%pi*2^(-s - 1)*gamma(s)/gamma(1 + s/2)^2"),
        plain("acosh(z)", "2^(-s - 2)*gamma(-s/2)^2/gamma(1 - s)"),
        // These cover (sqrt(1 + z^2) + z)^n, (sqrt(1 + z) + 1)^n, their conjugates, and Chebyshev's polynomials.
        plain("exp(n*asinh(z))", "-n*2^(-s - 1)*gamma(s)*gamma(-(n + s)/2)/gamma(1 + (s - n)/2)"),
        weighted("exp(n*asinh(z))", "1/sqrt(1 + z^2)", "2^(-s)*gamma(s)*gamma((1 - n - s)/2)/gamma((1 - n + s)/2)"),
        weighted("cosh(n*asinh(z))", "1/sqrt(1 + z^2)",
                 "cos(%pi*n/2)*gamma(s/2)*gamma((1 + n - s)/2)*gamma((1 - n - s)/2)/(2*sqrt(%pi)*gamma((1 - s)/2))"),
        weighted("sinh(n*asinh(z))", "1/sqrt(1 + z^2)",
                 "sin(%pi*n/2)*gamma((1 + s)/2)*gamma((1 + n - s)/2)*gamma((1 - n - s)/2)/(2*sqrt(%pi)*gamma(1 - s/2))"),
        weighted("cos(n*acos(z))", "1/sqrt(1 - z^2)", "%pi*2^(-s)*gamma(s)/(gamma((1 + s + n)/2)*gamma((1 + s - n)/2))"),
        plain("sin(n*acos(z))", "n*%pi*2^(-s - 1)*gamma(s)/(gamma(1 + (s + n)/2)*gamma(1 + (s - n)/2))"),
        weighted("cosh(n*acosh(z))", "1/sqrt(z^2 - 1)",
                 "2^(-s - 1)*gamma((1 - s + n)/2)*gamma((1 - s - n)/2)/gamma(1 - s)"),
        plain("sinh(n*acosh(z))", "n*2^(-s - 2)*gamma((n - s)/2)*gamma(-(n + s)/2)/gamma(1 - s)"),
        equal("cos(n*atan(z))", "(1 + z^2)^(n/2)*hypergeometric([n/2, (n + 1)/2], [1/2], -z^2)"),
        equal("sin(n*atan(z))", "n*z*(1 + z^2)^(n/2)*hypergeometric([(n + 1)/2, n/2 + 1], [3/2], -z^2)"),

        // Error functions and exponential integrals.
        plain("erf(z)", "gamma((1 + s)/2)*gamma(-s/2)/(2*sqrt(%pi)*gamma(1 - s/2))"),
        equal("erf(z)", "2*z*exp(-z^2)*hypergeometric([1], [3/2], z^2)/sqrt(%pi)"),
        weighted("erfc(z)", "exp(z^2)", "gamma(s/2)*gamma((1 + s)/2)*gamma((1 - s)/2)/(2*%pi)"),
        plain("erfc(z)", "gamma(s/2)*gamma((1 + s)/2)/(2*sqrt(%pi)*gamma(1 + s/2))"),
        equal("erfi(z)", "2*z*hypergeometric([1/2], [3/2], z^2)/sqrt(%pi)"),
        equal("erfi(z)", "2*z*exp(z^2)*hypergeometric([1], [3/2], -z^2)/sqrt(%pi)"),
        equal("fresnel_s(z)", "%pi*z^3*hypergeometric([3/4], [3/2, 7/4], -%pi^2*z^4/16)/6"),
        equal("fresnel_c(z)", "z*hypergeometric([1/4], [1/2, 5/4], -%pi^2*z^4/16)"),
        weighted("expintegral_e(n, z)", "exp(z)", "gamma(s)*gamma(s + n - 1)*gamma(1 - s)/gamma(n)"),
        plain("expintegral_e(n, z)", "gamma(s)*gamma(s + n - 1)/gamma(s + n)"),
        weighted("expintegral_ei(-z)", "exp(z)", "-gamma(s)^2*gamma(1 - s)"),
        plain("expintegral_ei(-z)", "-gamma(s)^2/gamma(1 + s)"),
        weighted("expintegral_ei(z)", "exp(-z)", "-%pi*gamma(s)^2*gamma(1 - s)/(gamma(1/2 + s)*gamma(1/2 - s))"),
        plain("expintegral_si(z)", "sqrt(%pi)*2^(s - 2)*gamma((1 + s)/2)*gamma(-s/2)/gamma(1 - s/2)^2"),
        plain("expintegral_ci(z)", "-sqrt(%pi)*2^(s - 2)*gamma(s/2)^2/(gamma(1 + s/2)*gamma((1 - s)/2))"),
        equal("expintegral_shi(z)", "z*hypergeometric([1/2], [3/2, 3/2], z^2/4)"),
        weighted("gamma_incomplete(a, z)", "exp(z)", "gamma(s)*gamma(s + a)*gamma(1 - a - s)/gamma(1 - a)"),
        plain("gamma_incomplete(a, z)", "gamma(s)*gamma(s + a)/gamma(1 + s)"),
        equal("gamma_incomplete_lower(a, z)", "z^a*hypergeometric([a], [a + 1], -z)/a"),
        equal("gamma_incomplete_lower(a, z)", "z^a*exp(-z)*hypergeometric([1], [a + 1], z)/a"),
        equal("beta_incomplete(a, b, z)", "z^a*hypergeometric([a, 1 - b], [a + 1], z)/a"),
        equal("polylog(2, z)", "z*hypergeometric([1, 1, 1], [2, 2], z)"),
        equal("polylog(3, z)", "z*hypergeometric([1, 1, 1, 1], [2, 2, 2], z)"),

        // Bessel's functions, and their products.
        plain("bessel_j(n, z)", "2^(s - 1)*gamma((n + s)/2)/gamma(1 + (n - s)/2)"),
        plain("bessel_y(n, z)",
              "2^(s - 1)*gamma((s + n)/2)*gamma((s - n)/2)/(gamma((s - n - 1)/2)*gamma((3 + n - s)/2))"),
        equal("bessel_i(n, z)", "(z/2)^n*hypergeometric([], [n + 1], z^2/4)/gamma(n + 1)"),
        weighted("bessel_i(n, z)", "exp(-z)", "2^(-s)*gamma(n + s)*gamma(1/2 - s)/(sqrt(%pi)*gamma(1 + n - s))"),
        equal("bessel_i(n, z)", "(z/2)^n*exp(-z)*hypergeometric([n + 1/2], [2*n + 1], 2*z)/gamma(n + 1)"),
        weighted("bessel_k(n, z)", "exp(z)", "cos(%pi*n)*2^(-s)*gamma(s + n)*gamma(s - n)*gamma(1/2 - s)/sqrt(%pi)"),
        plain("bessel_k(n, z)", "2^(s - 2)*gamma((s + n)/2)*gamma((s - n)/2)"),
        weighted("bessel_k(n, z)", "exp(-z)", "sqrt(%pi)*2^(-s)*gamma(s + n)*gamma(s - n)/gamma(s + 1/2)"),
        product("bessel_j(m, z)", "bessel_j(n, z)",
                "2^(s - 1)*gamma(1 - s)*gamma((m + n + s)/2)"
                "/(gamma(1 + (m + n - s)/2)*gamma(1 + (m - n - s)/2)*gamma(1 + (n - m - s)/2))"),
        product("bessel_j(n, z)", "bessel_y(n, z)",
                "-gamma(s/2)*gamma(n + s/2)/(2*sqrt(%pi)*gamma((1 + s)/2)*gamma(1 + n - s/2))"),
        product("bessel_j(n, z)", "bessel_k(n, z)", "2^(s - 3)*gamma(s/2)*gamma(n/2 + s/4)/gamma(1 + n/2 - s/4)"),
        product("bessel_i(m, z)", "bessel_k(n, z)",
                "2^(s - 2)*gamma(1 - s)*gamma((m + n + s)/2)*gamma((m - n + s)/2)"
                "/(gamma(1 + (m + n - s)/2)*gamma(1 + (m - n - s)/2))"),
        product("bessel_k(m, z)", "bessel_k(n, z)",
                "2^(s - 3)*gamma((s + m + n)/2)*gamma((s + m - n)/2)*gamma((s - m + n)/2)*gamma((s - m - n)/2)/gamma(s)"),
        product("bessel_j(n, z)", "sin(z)",
                "2^(n - 1)*gamma(1/2 - s)*gamma((1 + n + s)/2)/(gamma(1 + n - s)*gamma(1 - (n + s)/2))"),
        product("bessel_j(n, z)", "cos(z)",
                "2^(n - 1)*gamma(1/2 - s)*gamma((n + s)/2)/(gamma(1 + n - s)*gamma((1 - n - s)/2))"),
        Row::equal_product("bessel_i(m, z)", "bessel_i(n, z)",
                           "(z/2)^(m + n)*hypergeometric([(m + n + 1)/2, (m + n)/2 + 1], [m + 1, n + 1, m + n + 1], z^2)"
                           "/(gamma(m + 1)*gamma(n + 1))"),
        Row::equal_product("bessel_j(n, z)", "bessel_i(n, z)",
                           "(z/2)^(2*n)*hypergeometric([], [(n + 1)/2, n/2 + 1, n + 1], -z^4/64)/gamma(n + 1)^2"),
        plain("struve_h(n, z)",
              "2^(s - 1)*gamma((1 + n + s)/2)*gamma((1 - n - s)/2)/(gamma(1 + (n - s)/2)*gamma(1 - (n + s)/2))"),
        equal("struve_l(n, z)", "2*(z/2)^(n + 1)*hypergeometric([1], [3/2, n + 3/2], z^2/4)/(sqrt(%pi)*gamma(n + 3/2))"),
        plain("airy_ai(z)", "3^(2*s/3 - 7/6)*gamma(s/3)*gamma((s + 1)/3)/(2*%pi)"),
        plain("airy_dai(z)", "-3^(2*s/3 - 5/6)*gamma(s/3)*gamma((s + 2)/3)/(2*%pi)"),
        plain("airy_ai(-z)", "3^(2*s/3 - 7/6)*gamma(s/3)*gamma((s + 1)/3)/(gamma(s/3 + 1/6)*gamma(5/6 - s/3))"),
        plain("airy_bi(-z)", "3^(2*s/3 - 7/6)*gamma(s/3)*gamma((s + 1)/3)/(gamma(s/3 + 2/3)*gamma(1/3 - s/3))"),
        weighted("airy_ai(z)", "exp(-2*z^(3/2)/3)",
                 "2^((1 - 4*s)/3)*3^(2*s/3 - 7/6)*gamma(2*s/3)*gamma(2*(s + 1)/3)/(sqrt(%pi)*gamma(2*s/3 + 5/6))"),
        product("airy_ai(z)", "airy_ai(z)", "2*12^(-s/3 - 5/6)*gamma(s)/(sqrt(%pi)*gamma(s/3 + 5/6))"),

        // Confluent functions. Any pFq is read as it stands, and Kummer's transformation gives it a second reading.
        equal("kummer_m(a, b, z)", "hypergeometric([a], [b], z)"),
        equal("whittaker_m(n, m, z)", "exp(-z/2)*z^(m + 1/2)*hypergeometric([m - n + 1/2], [2*m + 1], z)"),
        equal("whittaker_w(n, m, z)", "exp(-z/2)*z^(m + 1/2)*kummer_u(m - n + 1/2, 2*m + 1, z)"),
        weighted("hypergeometric([a], [b], z)", "exp(-z)", "gamma(b)*gamma(s)*gamma(b - a - s)/(gamma(b - a)*gamma(b - s))"),
        plain("kummer_u(a, b, z)", "gamma(s)*gamma(1 - b + s)*gamma(a - s)/(gamma(a)*gamma(a - b + 1))"),
        weighted("kummer_u(a, b, z)", "exp(-z)", "gamma(s)*gamma(1 - b + s)/gamma(a - b + 1 + s)"),
        weighted("parabolic_cylinder_d(n, z)", "exp(z^2/4)", "2^(-(n + s)/2 - 1)*gamma(s)*gamma(-(n + s)/2)/gamma(-n)"),
        weighted("parabolic_cylinder_d(n, z)", "exp(-z^2/4)", "sqrt(%pi)*2^((n - s)/2)*gamma(s)/gamma((1 - n + s)/2)"),
        weighted("hermite(n, z)", "exp(-z^2)", "sqrt(%pi)*2^(n - s)*gamma(s)/gamma((1 - n + s)/2)"),
        equal("laguerre(n, z)", "hypergeometric([-n], [1], z)"),
        equal("gen_laguerre(n, a, z)", "gamma(n + a + 1)*hypergeometric([-n], [a + 1], z)/(gamma(n + 1)*gamma(a + 1))"),

        // Gauss's function and its kin.
        equal("elliptic_kc(z)", "%pi*hypergeometric([1/2, 1/2], [1], z)/2"),
        equal("elliptic_ec(z)", "%pi*hypergeometric([-1/2, 1/2], [1], z)/2"),
        equal("carlson_rf(0, z, 1)", "elliptic_kc(1 - z)"),
        equal("carlson_rg(0, z, 1)", "elliptic_ec(1 - z)/2"),
        weighted("hypergeometric([a, b], [c], -z)", "(1 + z)^(a + b - c)",
                 "gamma(c)*gamma(s)*gamma(c - a - s)*gamma(c - b - s)/(gamma(c - a)*gamma(c - b)*gamma(c - s))"),
        weighted("hypergeometric([a, b], [c], 1 - z)", "(1 - z)^(c - 1)",
                 "gamma(c)*gamma(s)*gamma(s + c - a - b)/(gamma(s + c - a)*gamma(s + c - b))"),
        plain("hypergeometric([a, b], [c], 1 - z)",
              "gamma(c)*gamma(s)*gamma(s + c - a - b)*gamma(a - s)*gamma(b - s)/(gamma(a)*gamma(b)*gamma(c - a)*gamma(c - b))"),
        plain("legendre_p(n, z)", "sqrt(%pi)*2^(-s)*gamma(s)/(gamma((1 + s - n)/2)*gamma(1 + (s + n)/2))"),
        plain("legendre_p(n, z)", "2^(-s - 1)*gamma((-n - s)/2)*gamma((1 + n - s)/2)/(sqrt(%pi)*gamma(1 - s))"),
        plain("legendre_p(n, 2*z - 1)", "gamma(s)^2/(gamma(s - n)*gamma(s + n + 1))"),
        equal("legendre_p(n, z)", "hypergeometric([-n, n + 1], [1], (1 - z)/2)"),
        weighted("assoc_legendre_p(n, m, z)", "(1 - z^2)^(-m/2)",
                 "sqrt(%pi)*2^(m - s)*gamma(s)/(gamma((1 + s - n - m)/2)*gamma(1 + (s + n - m)/2))"),
        weighted("ultraspherical(n, a, z)", "(1 - z^2)^(a - 1/2)",
                 "%pi*2^(1 - 2*a - s)*gamma(n + 2*a)*gamma(s)"
                 "/(gamma(n + 1)*gamma(a)*gamma(a + (1 + n + s)/2)*gamma((1 + s - n)/2))"),
        equal("ultraspherical(n, a, z)",
              "gamma(a + 1/2)*gamma(n + 2*a)*jacobi_p(n, a - 1/2, a - 1/2, z)/(gamma(2*a)*gamma(n + a + 1/2))"),
        weighted("jacobi_p(n, a, b, 2*z - 1)", "(1 - z)^a",
                 "gamma(a + n + 1)*gamma(s)*gamma(s - b)/(gamma(n + 1)*gamma(s - b - n)*gamma(s + a + n + 1))"),
        equal("jacobi_p(n, a, b, z)",
              "gamma(n + a + 1)*hypergeometric([-n, n + a + b + 1], [a + 1], (1 - z)/2)/(gamma(n + 1)*gamma(a + 1))"),
        equal("chebyshev_t(n, z)", "cos(n*acos(z))"),
        equal("chebyshev_t(n, z)", "hypergeometric([-n, n], [1/2], (1 - z)/2)"),
        equal("chebyshev_u(n, z)", "ultraspherical(n, 1, z)"),
    };
    // clang-format on
    return rows;
}

std::span<const Row> splitting_rows() {
    constexpr auto equal = Row::equal;
    // clang-format off
    static const Row rows[] = {
        equal("acos(z)", "%pi/2 - asin(z)"),
        equal("erfc(z)", "1 - erf(z)"),
        equal("gamma_incomplete(a, z)", "gamma(a) - gamma_incomplete_lower(a, z)"),
        equal("expintegral_chi(z)", "%gamma + log(z) + z^2*hypergeometric([1, 1], [3/2, 2, 2], z^2/4)/4"),
        equal("expintegral_ci(z)", "%gamma + log(z) - z^2*hypergeometric([1, 1], [3/2, 2, 2], -z^2/4)/4"),
        equal("hankel_1(n, z)", "bessel_j(n, z) + %i*bessel_y(n, z)"),
        equal("hankel_2(n, z)", "bessel_j(n, z) - %i*bessel_y(n, z)"),
        equal("airy_ai(z)", "hypergeometric([], [2/3], z^3/9)/(3^(2/3)*gamma(2/3))"
                            " - z*hypergeometric([], [4/3], z^3/9)/(3^(1/3)*gamma(1/3))"),
        equal("airy_bi(z)", "hypergeometric([], [2/3], z^3/9)/(3^(1/6)*gamma(2/3))"
                            " + 3^(1/6)*z*hypergeometric([], [4/3], z^3/9)/gamma(1/3)"),
    };
    // clang-format on
    return rows;
}

}  // namespace antideriv::mellin
