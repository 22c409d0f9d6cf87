#include "stage1/table/kernel_table.hpp"

#include <algorithm>

#include "antideriv/extend.hpp"
#include "context/attachments.hpp"
#include "context/unmetered.hpp"
#include "expr/function_info.hpp"
#include "support/hash.hpp"

namespace antideriv::table {
namespace {

std::uint64_t key_of(const Expr& factor) {
    const Expr& base = factor.base();
    if (!base.is_call()) return is_exp(factor) ? base.hash() : 0;
    // Positive and negative powers go apart, so that sin(u) is not even compared with 1/sin(u)^2.
    const bool divides = looks_negative(factor.exponent());
    return mix(base.is(Fn::user) ? hash_of_name(base.name()) : static_cast<std::uint64_t>(base.function()), divides);
}

/// A call is easier to find than an exponential, and that than any other factor.
int salience(const Expr& factor, const Expr& u) {
    if (free_of(factor, u)) return 0;
    return factor.base().is_call() ? 3 : is_exp(factor) ? 2 : 1;
}

bool has_higher_function(const Expr& product) {
    const Operands factors = factors_of(product);
    return std::any_of(factors.begin(), factors.end(), [](const Expr& factor) {
        return factor.base().is_call() && is_higher(factor.base().function());
    });
}

KernelTable compiled_kernels(bool with_higher_functions) {
    const Unmetered scope;
    KernelTable table;
    for (const auto& [kernel, antiderivative] : built_in_kernel_rows(with_higher_functions)) {
        table.add("", kernel, symbol("u"), antiderivative);
    }
    return table;
}

}  // namespace

void KernelTable::add(std::string name, const Expr& kernel, const Expr& u, Formula antiderivative) {
    const Operands factors = factors_of(kernel);
    const Expr anchor = *std::max_element(
        factors.begin(), factors.end(), [&](const Expr& a, const Expr& b) { return salience(a, u) < salience(b, u); });
    static const Condition constant = when::free_of(integration_variable);
    static const Condition varying = !constant;
    std::vector<PatternVariable> variables;
    for (const Expr& s : symbols_of(anchor)) variables.push_back({std::string(s.name()), s == u ? varying : constant});

    const bool needs_real_u = contains(kernel, [](const Expr& part) {
        return part.is_call() && function_info(part.function()).analyticity == Analyticity::piecewise;
    });
    for (auto& [key, kernels] : entries_) {
        if (!name.empty()) std::erase_if(kernels, [&](const Kernel& earlier) { return earlier.name == name; });
    }
    entries_[key_of(anchor)].push_back({std::move(name), Pattern(anchor, std::move(variables)), kernel / anchor, u,
                                        std::move(antiderivative), needs_real_u});
}

std::span<const Kernel> KernelTable::find(const Expr& factor) const {
    const auto entry = entries_.find(key_of(factor));
    return entry == entries_.end() ? std::span<const Kernel>() : entry->second;
}

const KernelTable& built_in_kernels(const Expr& f) {
    if (!has_higher_function(f)) {
        static const KernelTable elementary = compiled_kernels(false);
        return elementary;
    }
    static const KernelTable all = compiled_kernels(true);
    return all;
}

}  // namespace antideriv::table

namespace antideriv {

void add_kernel(Context& context, std::string name, const Expr& kernel, const Expr& u, const Expr& antiderivative) {
    if (!u.is_symbol() || free_of(kernel, u)) {
        throw Error(Error::Cause::input,
                    "the kernel " + to_string(kernel) + " is no function of a symbol " + to_string(u));
    }
    if (name.empty()) name = to_string(kernel);
    Attachments::edit<table::KernelTable>(context).add(std::move(name), kernel, u, Formula(antiderivative));
}

}  // namespace antideriv
