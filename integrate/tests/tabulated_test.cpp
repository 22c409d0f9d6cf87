#include <gtest/gtest.h>

#include "expect.hpp"

namespace antideriv {
namespace {

TEST(Tabulated, FunctionsAlone) {
    expect::solved({"sinc(2*x)", "hermite(n,a*x)", "laguerre(n,x)", "gen_laguerre(n,a,2*x)", "chebyshev_t(n,x)",
                    "chebyshev_u(n,x)", "ultraspherical(n,a,x)", "jacobi_p(n,a,b,x)", "bernpoly(x,n)",
                    "eulerpoly(2*x,n)", "beta_incomplete(a,b,x)", "gamma_incomplete_lower(a,x)",
                    "weierstrass_zeta(x,a,b)", "weierstrass_p(2*x,a,b)", "weierstrass_p(x,a,b)^2",
                    "weierstrass_p(x,a,b)^4"});
}

TEST(Tabulated, WithWeights) {
    expect::solved_by("tables", {"exp(-x^2)*hermite(n,x)", "exp(-x)*laguerre(n,x)", "x^a*exp(-x)*gen_laguerre(n,a,x)",
                                 "chebyshev_t(n,x)/sqrt(1-x^2)", "(1-x^2)^(a-1/2)*ultraspherical(n,a,x)",
                                 "(1-x)^a*(1+x)^b*jacobi_p(n,a,b,x)", "exp(-x^2/4)*parabolic_cylinder_d(n,x)",
                                 "exp(x^2/4)*parabolic_cylinder_d(n,x)"});
    expect::forms({{"x*struve_h(0,x)", "x*struve_h(1,x)"}, {"x^(n+1)*struve_l(n,x)", "x^(n+1)*struve_l(n+1,x)"}});
}

TEST(Tabulated, PowersThroughSeries) {
    expect::solved_with("hypergeometric",
                        {"x^m*struve_h(n,a*x)", "x^m*bessel_j(n,a*x)", "x^m*bessel_k(1/3,x)", "x^m*kummer_m(a,b,x)",
                         "x^m*exp(x/2)*whittaker_m(a,b,x)", "x^m*gen_laguerre(n,a,x)"});
    expect::solved({"sinc(x)^2", "x*hermite(n,x)"});
}

TEST(Tabulated, JacobiFunctions) {
    expect::solved({"jacobi_sn(x,m)", "jacobi_cn(2*x,m)", "jacobi_dn(x,m)", "jacobi_ns(x,m)", "jacobi_nc(x,m)",
                    "jacobi_nd(x,m)", "jacobi_sc(x,m)", "jacobi_sd(x,m)", "jacobi_cs(x,m)", "jacobi_cd(x,m)",
                    "jacobi_ds(x,m)", "jacobi_dc(x,m)", "jacobi_sn(x,1/3)^2", "jacobi_dn(x,m)^2", "jacobi_cn(x,1/2)^3",
                    "jacobi_sn(x,m)*jacobi_cn(x,m)"});
}

}  // namespace
}  // namespace antideriv
