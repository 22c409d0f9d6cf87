#pragma once

#include <string>
#include <unordered_map>

#include "expr/function_info.hpp"
#include "rewriting/table.hpp"

namespace antideriv::table {

/// The integral of anchor * cofactor by u. The anchor is found among an integrand's factors, which gives u.
struct Kernel {
    /// Empty for a built-in entry.
    std::string name;
    Pattern anchor;
    Expr cofactor;
    Expr u;
    Formula antiderivative;
    /// abs, signum and the like integrate as they do only on the real line.
    bool needs_real_u = false;
};

/// The parameter under which anchors are given the variable of integration. No parser produces this name.
constexpr const char* integration_variable = "%the variable";

/// Kernels hashed by the function in their anchor.
class KernelTable {
public:
    void add(std::string name, const Expr& kernel, const Expr& u, Formula antiderivative);
    /// The entries whose anchor may be this factor.
    std::span<const Kernel> find(const Expr& factor) const;

private:
    std::unordered_map<std::uint64_t, std::vector<Kernel>> entries_;
};

/// A kernel in the symbol u, and its integral.
struct KernelRow {
    Expr kernel;
    Formula antiderivative;
};
inline bool is_higher(Fn f) { return function_info(f).function_class > FunctionClass::elementary; }
std::vector<KernelRow> built_in_kernel_rows(bool with_higher_functions);
/// Those that may serve the integrand f. The higher functions are compiled only when needed, for a quick start.
const KernelTable& built_in_kernels(const Expr& f);

}  // namespace antideriv::table
