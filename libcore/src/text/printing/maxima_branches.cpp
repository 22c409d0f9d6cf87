// As it reads a formula, Maxima takes odd roots of negative numbers to be real, (u^a)^b for u^(a*b), and log(u^a) for
// a*log(u). It leaves alone the logarithm of a product, and %e to a multiple of a logarithm.
#include <algorithm>

#include "logic/assumptions.hpp"
#include "text/printing/foreign.hpp"

namespace antideriv {
namespace {

/// Whether the exponent has a term such as 1/3 or n/6.
bool takes_odd_root(const Expr& exponent) {
    return std::ranges::any_of(terms_of(exponent), [](const Expr& term) {
        const Number denominator = numeric_factor(term).denominator();
        return denominator != Number(2).pow(denominator.bits() - 1);
    });
}

class BranchGuard {
public:
    explicit BranchGuard(const Context& context) : context_(context) {}

    Expr operator()(const Expr& e) const {
        if (e.is(Fn::log) && e[0].is_power() && !is_root_of_positive(e[0])) return guarded_log(e[0]);
        if (e.is_power() && !is_exp(e) && !is_integer_valued(e.exponent(), context_) &&
            (is_taken_apart(e.base()) || (takes_odd_root(e.exponent()) && !is_nonnegative(e.base(), context_)))) {
            return exp((*this)(e.exponent()) * guarded_log(e.base()));
        }
        if (e.is(Fn::abs) && only_looks_signed(e[0])) return user_call("cabs", Exprs{(*this)(e[0])});
        return map_operands(e, *this);
    }

private:
    bool is_root_of_positive(const Expr& power) const {
        return is_nonnegative(power.base(), context_) && is_real(power.exponent(), context_);
    }

    /// Whether `u` may be complex, but has one sign for Maxima, to which every root is positive.
    bool only_looks_signed(const Expr& u) const {
        if (is_real(u, context_)) return false;
        const Expr seen = replace(u, [&](const Expr& part) {
            const bool is_root = part.is_power() && !part.exponent().is_integer() && !is_real(part, context_);
            return is_root ? MaybeExpr(abs(part)) : std::nullopt;
        });
        return is_nonnegative(seen, context_) || is_nonpositive(seen, context_);
    }

    /// An arbitrary function, since our own arithmetic would turn exp(r*log(u)) back into u^r.
    Expr guarded_log(const Expr& u) const {
        const auto inert_log = [](const Expr& v) { return user_call("log", Exprs{v}); };
        const Expr v = (*this)(u);
        return v.is_power() ? inert_log(2 * v) - inert_log(2) : inert_log(v);
    }

    /// Whether Maxima would change the value of a root of this by taking it factor by factor.
    bool is_taken_apart(const Expr& base) const {
        Exprs unsigned_factors;
        for (const Expr& factor : factors_of(base)) {
            if (factor.is_number()) continue;
            const bool is_real_power = is_real(factor.base(), context_) && is_real(factor.exponent(), context_);
            if (!is_real_power || !is_nonnegative(factor, context_)) unsigned_factors.push_back(factor);
        }
        // The root of a*x^3 comes apart as soon as a number is put for a.
        const auto is_lone_power = [&](const Expr& factor) {
            const auto shares_symbol = [&](const Expr& other) {
                return other != factor &&
                       std::ranges::any_of(symbols_of(factor), [&](const Expr& s) { return !free_of(other, s); });
            };
            return factor.is_power() && std::ranges::none_of(unsigned_factors, shares_symbol);
        };
        if (std::ranges::any_of(unsigned_factors, is_lone_power)) return true;
        // It takes every function of real symbols to be real, and draws signs from that.
        return base.is_product() && std::ranges::any_of(unsigned_factors, [&](const Expr& factor) {
                   return !factor.is(Fn::log) && !is_real(factor, context_);
               });
    }

    const Context& context_;
};

}  // namespace

Expr on_principal_branches(const Expr& e, const Context& context) { return BranchGuard(context)(e); }

}  // namespace antideriv
