#include "tidy/tidy.hpp"

#include <algorithm>

#include "cre/compact.hpp"
#include "cre/polynomial.hpp"
#include "expr/expr_map.hpp"
#include "expr/node.hpp"
#include "tidy/area_tangent.hpp"

namespace antideriv {
namespace {

/// Longer sums are only collected: putting them over one denominator would not help a reader.
constexpr std::size_t most_terms_combined = 200;

/// Terms filed under keys, in the order in which the keys came.
struct Groups : ExprMap<Exprs> {
    void add(const Expr& key, Expr item) { insert(key, {}).push_back(std::move(item)); }
};

Expr remembered(ExprMap<Expr>& known, const Expr& key, FunctionRef<Expr()> compute) {
    const Expr* value = known.find(key);
    return value != nullptr ? *value : known.insert(key, compute());
}

class Tidier {
public:
    explicit Tidier(const Expr& x) : x_(x) {}

    Expr operator()(const Expr& antiderivative) {
        const Expr e = with_compact_arguments(antiderivative);
        const auto [constant, varying] = split_factors(e, x_);
        if (varying.is_one()) return 0;
        if (is_final(varying)) return constant.is_number() ? e : smaller(e, compact(constant) * varying);
        Expr best = collected(e, false, true);
        if (!constant.is_number()) best = smaller(best, compact(constant) * collected(varying, false, true));
        if (can_open(e)) best = smaller(best, collected(e, true, true));
        return best;
    }

private:
    /// Sums under a power or in a call are often left unsimplified by a substitution.
    Expr with_compact_arguments(const Expr& e) {
        if (!has_flag(e, node_flag::holds_sum) || e.is(Fn::rootsum) || e.is(Fn::integral)) return e;
        if (e.is_sum() || e.is_product()) {
            return map_operands(e, [&](const Expr& operand) { return with_compact_arguments(operand); });
        }
        if (!contains(e, node_flag::holds_sum, is_nested_sum)) return e;
        return remembered(compacted_, e, [&] {
            return map_operands(e, [&](const Expr& operand) {
                const Expr inner = with_compact_arguments(operand);
                return has_sum_within_sum(inner) ? compact(inner) : inner;
            });
        });
    }

    static bool is_nested_sum(const Expr& e) {
        const auto holds_sum = [](const Expr& term) { return has_flag(term, node_flag::holds_sum); };
        return e.is_sum() && std::ranges::any_of(e.operands(), holds_sum);
    }

    static bool has_sum_within_sum(const Expr& e) {
        for (const Expr& outer : factors_of(e)) {
            if (!outer.base().is_sum() || !outer.exponent().is_integer()) continue;
            for (const Expr& term : outer.base().operands()) {
                for (const Expr& factor : factors_of(term)) {
                    if (factor.base().is_sum() && factor.exponent().is_integer()) return true;
                }
            }
        }
        return false;
    }

    bool is_irrational_sum(const Expr& e) const { return e.is_sum() && !is_rational_in(e, x_); }

    /// Whether some term is a function of x times a sum whose terms might join others.
    bool can_open(const Expr& e) const {
        const auto varies = [&](const Expr& factor) { return !free_of(factor, x_); };
        for (const Expr& term : terms_of(e)) {
            for (const Expr& factor : factors_of(term)) {
                if (!is_irrational_sum(factor)) continue;
                if (std::ranges::count_if(factors_of(term), varies) > 1 || can_open(factor)) return true;
            }
        }
        return false;
    }

    /// Whether collecting leaves this function of x as it is.
    bool is_final(const Expr& function) {
        if (function.is_one()) return true;
        const auto is_plain = [&](const Expr& factor) { return !free_of(factor, x_) && !is_irrational_sum(factor); };
        return !function.is_sum() && std::ranges::all_of(factors_of(function), is_plain) &&
               up_to_a_constant(function) == function;
    }

    /// Files the coefficients of scale * e under their parts that depend on x.
    void spread(const Expr& scale, const Expr& e, bool open, Groups& groups) {
        for (const Expr& term : terms_of(e)) {
            const auto [constant, dependent] = split_factors(term, x_);
            const Operands factors = factors_of(dependent);
            const auto inner = std::find_if(factors.begin(), factors.end(),
                                            [&](const Expr& factor) { return is_irrational_sum(factor); });
            if (dependent.is_sum()) {
                spread(scale * constant, dependent, open, groups);
            } else if (inner == factors.end()) {
                groups.add(dependent, scale * constant);
            } else if (open) {
                spread(scale * constant, distribute(dependent / *inner, *inner), open, groups);
            } else {
                const Expr form = remembered(collected_, *inner, [&] { return collected(*inner, false, false); });
                const auto [outside, inside] = split_factors(form, x_);
                groups.add(dependent / *inner * inside, scale * constant * outside);
            }
        }
    }

    /// What remains of a term when rational functions of x are ignored: sqrt(u) for x*u^(5/2).
    Expr irrational_part(const Expr& dependent) const {
        if (dependent.is_product()) {
            return map_operands(dependent, [&](const Expr& factor) { return irrational_part(factor); });
        }
        if (!is_rational_in(dependent.base(), x_) || free_of(dependent.base(), x_)) return dependent;
        if (dependent.exponent().is_integer()) return 1;
        const Expr& first = terms_of(dependent.exponent())[0];
        const Number whole = first.is_number() ? first.number().floor() : 0;
        return whole.is_zero() ? dependent : pow(dependent.base(), dependent.exponent() - whole);
    }

    /// The best function with the same derivative: log(u) for log(c u).
    Expr up_to_a_constant(const Expr& e) {
        if (e.is(Fn::atanh)) return remembered(tangents_, e, [&] { return real_area_tangent(e, x_); });
        if (!e.is(Fn::log)) return e;
        const Expr u = split_factors(with_common_factor(e[0]), x_).dependent;
        if (u.is_power() && free_of(u.base(), x_)) return u.exponent() * log(u.base());
        if (u.is_power() && u.exponent().is_number()) return u.exponent() * log(u.base());
        return u == e[0] ? e : log(u);
    }

    Expr collected(const Expr& e, bool open, bool up_to_constant) {
        Groups by_function;
        spread(1, e, open, by_function);
        const auto is_done = [&](const auto& group) { return group.second.size() == 1 && is_final(group.first); };
        if (up_to_constant && !std::all_of(by_function.begin(), by_function.end(), is_done)) {
            Groups simpler;
            for (const auto& [function, coefficients] : by_function) {
                spread(sum(coefficients), up_to_a_constant(function), open, simpler);
            }
            by_function = std::move(simpler);
        }

        Groups by_kernel;
        for (const auto& [function, coefficients] : by_function) {
            if (up_to_constant && function.is_one()) continue;
            const Expr coefficient = sum(coefficients);
            const bool is_simple = coefficients.size() == 1 && !coefficient.is_sum();
            by_kernel.add(irrational_part(function), (is_simple ? coefficient : compact(coefficient)) * function);
        }
        Exprs terms;
        terms.reserve(by_kernel.end() - by_kernel.begin());
        for (const auto& [kernel, items] : by_kernel) terms.push_back(combined(kernel, items));
        return with_common_factor(sum(terms));
    }

    /// Terms that are rational multiples of one kernel, over one denominator if that is smaller.
    Expr combined(const Expr& kernel, const Exprs& terms) {
        Expr separate = sum(terms);
        if (!separate.is_sum() || terms.size() > most_terms_combined) return separate;
        if (kernel.is_one() && is_polynomial_in(separate, x_)) return separate;
        const Expr multiple = distribute(1 / kernel, separate);
        const Expr together = is_polynomial_in(multiple, x_) && !has_sum_within_sum(multiple)
                                  ? with_common_factor(multiple)
                                  : remembered(together_, multiple, [&] { return compact(multiple); });
        return smaller(separate, together * kernel);
    }

    const Expr& x_;
    // The ways of collecting meet the same parts.
    ExprMap<Expr> compacted_;
    ExprMap<Expr> together_;
    ExprMap<Expr> collected_;
    ExprMap<Expr> tangents_;
};

}  // namespace

Expr tidy(const Expr& antiderivative, const Expr& x) {
    if (antiderivative.is_atom()) return free_of(antiderivative, x) ? 0 : antiderivative;
    // Arithmetic would write out the number in (2*x)^5000000.
    const auto is_kept_whole = [](const Expr& e) {
        return e.is_power() && e.base().is_product() && e.exponent().is_integer();
    };
    if (contains(antiderivative, node_flag::holds_high_power, is_kept_whole)) return antiderivative;
    return Tidier(x)(antiderivative);
}

}  // namespace antideriv
