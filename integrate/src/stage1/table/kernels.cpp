#include "stage1/table/kernel_table.hpp"

namespace antideriv::table {
namespace {

struct KernelText {
    const char* kernel;
    const char* antiderivative;
};

// Each row holds for u of either sign, and on the branch cuts. Of two rows that fit, the first is taken.
// The integral of a function alone is in its entry of the registry, and comes after these.
// Powers of u, exponentials and derivatives are in lookup.cpp.
constexpr KernelText elementary_kernels[] = {
    {"1/log(u)", "expintegral_li(u)"},
    {"exp(u)/u", "expintegral_ei(u)"},
    {"u*exp(u)", "(u - 1)*exp(u)"},

    {"sec(u)^2", "tan(u)"},
    {"csc(u)^2", "-cot(u)"},
    {"1/cos(u)^2", "tan(u)"},
    {"1/sin(u)^2", "-cot(u)"},
    {"sin(u)/u", "expintegral_si(u)"},
    {"cos(u)/u", "expintegral_ci(u)"},

    {"sech(u)^2", "tanh(u)"},
    {"csch(u)^2", "-coth(u)"},
    {"1/cosh(u)^2", "tanh(u)"},
    {"1/sinh(u)^2", "-coth(u)"},
    {"sinh(u)/u", "expintegral_shi(u)"},
    {"cosh(u)/u", "expintegral_chi(u)"},
};

constexpr KernelText higher_kernels[] = {
    {"polygamma(0, u)", "log_gamma(u)"},
    {"zeta(2, u)", "polygamma(0, u)"},
    {"polylog(n, u)/u", "polylog(n + 1, u)"},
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
};

}  // namespace

std::vector<KernelRow> built_in_kernel_rows(bool with_higher_functions) {
    std::vector<KernelRow> rows;
    const auto add = [&](std::span<const KernelText> texts) {
        for (const auto& [kernel, antiderivative] : texts)
            rows.push_back({parse(kernel, Syntax::maxima), Formula(antiderivative)});
    };
    add(elementary_kernels);
    if (with_higher_functions) add(higher_kernels);
    const Expr arguments[] = {symbol("n"), symbol("u")};
    for (const FunctionInfo& info : all_functions()) {
        if (info.traits.integral.empty() || (is_higher(info.id) && !with_higher_functions)) continue;
        rows.push_back({call(info.id, Operands(arguments).last(info.max_arguments)), Formula(info.traits.integral)});
    }
    return rows;
}

}  // namespace antideriv::table
