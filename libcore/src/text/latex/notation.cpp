#include "text/latex/notation.hpp"

#include "text/latex/node.hpp"

namespace antideriv::latex {

const Layout* layout_of(Fn function, std::size_t argument_count) {
    static constexpr Layout indexed{"0", "", "1"};
    static constexpr Layout twice_indexed{"0, 1", "", "2"};
    static constexpr Layout bernoulli{"1", "", "0"};
    static constexpr Layout incomplete_beta{"2", "", "0, 1"};
    static constexpr Layout weighted{"0", "(1)", "2"};
    static constexpr Layout twice_weighted{"0", "(1, 2)", "3"};
    static constexpr Layout associated{"0", "1", "2"};
    static constexpr Layout polygamma{"", "(0)", "1"};
    static constexpr Layout impulse{"", "(1)", "0"};
    static constexpr Layout appell{"", "", "0; 1, 2; 3; 4, 5"};
    static constexpr Layout elliptic{"", "", "0|1"};
    static constexpr Layout third_kind{"", "", "0, 1|2"};
    switch (function) {
        case Fn::struve_h:
        case Fn::struve_l:
        case Fn::hankel_1:
        case Fn::hankel_2:
        case Fn::parabolic_cylinder_d:
        case Fn::hermite:
        case Fn::laguerre:
        case Fn::chebyshev_t:
        case Fn::chebyshev_u:
        case Fn::polylog:
        case Fn::expintegral_e:
        case Fn::bessel_j:
        case Fn::bessel_y:
        case Fn::bessel_i:
        case Fn::bessel_k:
        case Fn::legendre_p:
        case Fn::legendre_q: return &indexed;
        case Fn::whittaker_m:
        case Fn::whittaker_w: return &twice_indexed;
        case Fn::bernpoly: return &bernoulli;
        case Fn::beta_incomplete: return &incomplete_beta;
        case Fn::gen_laguerre:
        case Fn::ultraspherical: return &weighted;
        case Fn::jacobi_p: return &twice_weighted;
        case Fn::assoc_legendre_p:
        case Fn::assoc_legendre_q: return &associated;
        case Fn::polygamma: return &polygamma;
        case Fn::dirac_delta: return argument_count == 2 ? &impulse : nullptr;
        case Fn::appell_f1: return &appell;
        case Fn::elliptic_f:
        case Fn::elliptic_e: return &elliptic;
        case Fn::elliptic_pi: return &third_kind;
        default: return nullptr;
    }
}

bool is_letter_macro(std::string_view name) {
    return is_one_of(name,
                     "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi rho sigma tau upsilon "
                     "phi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega ell hbar");
}

}  // namespace antideriv::latex
