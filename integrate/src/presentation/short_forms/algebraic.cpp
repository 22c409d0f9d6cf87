#include "presentation/short_forms/algebraic.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <unordered_map>

#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "cre/kernels.hpp"
#include "expr/cost.hpp"
#include "numeric/arb.hpp"
#include "numeric/program.hpp"
#include "series/constants.hpp"
#include "shapes/parts.hpp"

// FLINT's other headers need those that numeric/arb.hpp has included.
#include <flint/fmpz_lll.h>
#include <flint/fmpz_mat.h>

namespace antideriv {
namespace {

constexpr long guessing_bits = 192;
constexpr long work_per_proof = 100'000;

/// Small integers with c0 + c1*r + c2*r^2 near zero, by lattice reduction.
std::optional<std::array<Number, 3>> quadratic_relation(arb_srcptr r) {
    constexpr long scale = guessing_bits - 64;
    constexpr long most_bits = scale / 3 - 12;
    constexpr long work_of_reduction = 500;
    checkpoint(work_of_reduction);
    fmpz_mat_t lattice;
    fmpz_mat_init(lattice, 3, 4);
    Ball power(1.0);
    arb_ptr scaled = acb_realref(raw(power));
    arb_mul_2exp_si(scaled, scaled, scale);
    for (long k = 0; k < 3; ++k) {
        fmpz_one(fmpz_mat_entry(lattice, k, k));
        arf_get_fmpz(fmpz_mat_entry(lattice, k, 3), arb_midref(scaled), ARF_RND_NEAR);
        arb_mul(scaled, scaled, r, guessing_bits);
    }
    fmpz_lll_t parameters;
    fmpz_lll_context_init_default(parameters);
    fmpz_lll(lattice, nullptr, parameters);
    std::array<Number, 3> relation;
    for (long k = 0; k < 3; ++k) relation[k] = to_number(fmpz_mat_entry(lattice, 0, k));
    fmpz_mat_clear(lattice);
    const bool is_small = std::ranges::all_of(relation, [](const Number& c) { return c.bits() <= most_bits; });
    return is_small ? std::optional(relation) : std::nullopt;
}

/// p + sign*sqrt(d)
struct Surd {
    Number p;
    int sign = 0;
    Number d;

    Expr value() const { return p + sign * sqrt(Expr(d)); }

    /// sqrt(p + sqrt(d)) = sqrt((p + s)/2) + sqrt((p - s)/2), where s^2 = p^2 - d.
    Expr square_root() const {
        const std::optional<Number> s = p > 0 && p * p > d ? (p * p - d).root(2) : std::nullopt;
        if (s && sign != 0) return sqrt(Expr((p + *s) / 2)) + sign * sqrt(Expr((p - *s) / 2));
        const Expr root = sqrt(Expr(d));
        const Number content = gcd(p, numeric_factor(root));
        return smaller(sqrt(value()),
                       smaller(sqrt(Expr(content)) * sqrt(multiply_out(value() / content)),
                               sqrt(multiply_out(value() * content.denominator().pow(2))) / content.denominator()));
    }
};

std::optional<Surd> as_surd(arb_srcptr r) {
    const auto relation = quadratic_relation(r);
    if (!relation) return std::nullopt;
    const auto& [c, b, a] = *relation;
    if (a.is_zero()) return b.is_zero() ? std::nullopt : std::optional(Surd{-c / b});
    const Number p = -b / a / 2;
    const Number d = p * p - c / a;
    if (d < 0) return std::nullopt;
    return Surd{p, arf_get_d(arb_midref(r), ARF_RND_NEAR) > p.to_double() ? 1 : -1, d};
}

MaybeExpr guessed_real(arb_srcptr r) {
    constexpr double widest_range = 1e6;
    if (arb_contains_zero(r) != 0) return 0;
    const double size = std::abs(arf_get_d(arb_midref(r), ARF_RND_NEAR));
    if (size > widest_range || size < 1 / widest_range) return std::nullopt;
    if (const auto surd = as_surd(r)) return surd->value();
    Ball square;
    arb_sqr(acb_realref(raw(square)), r, guessing_bits);
    const auto surd = as_surd(acb_realref(raw(square)));
    return surd ? MaybeExpr(arb_sgn_nonzero(r) * surd->square_root()) : std::nullopt;
}

bool is_root_of_sum(const Expr& e) { return e.base().is_sum() && is_radical(e); }

/// Whether another form is worth seeking.
bool is_tangled(const Expr& constant) {
    return contains(constant, [](const Expr& u) { return u.is_power() && (u.base().is_sum() || u.base() == -1); }) ||
           (constant.is_product() && contains(constant, [](const Expr& u) { return u.is_sum(); }));
}

/// The guess, if it is proved and passes the test.
Expr proved_guess(const Expr& constant, Predicate is_wanted) {
    const Ball value = evaluate(constant, {}, guessing_bits + 64);
    if (!value.is_finite()) return constant;
    const MaybeExpr real = guessed_real(acb_realref(raw(value)));
    const MaybeExpr imaginary = real ? guessed_real(acb_imagref(raw(value))) : std::nullopt;
    if (!real || !imaginary) return constant;
    const Expr guess = *real + distribute(constants::i(), *imaginary);
    return is_wanted(guess) && is_proved_zero_constant(constant - guess) ? guess : constant;
}

}  // namespace

bool is_proved_zero_constant(const Expr& e) {
    return attempt(work_per_proof, [&] { return zero_test(e) == ZeroTest::zero; });
}

bool is_algebraic_constant(const Expr& e) {
    if (e.is_atom()) return e.is_number() || e == constants::i();
    return !e.is_call() && e.exponent().is_number() && std::ranges::all_of(e.operands(), is_algebraic_constant);
}

Expr short_algebraic(const Expr& constant) {
    if (!is_tangled(constant)) return constant;
    return proved_guess(constant, [&](const Expr& guess) { return cost_of(guess) < cost_of(constant); });
}

Expr with_short_algebraics(const Expr& e) {
    std::unordered_map<Expr, Expr> done;
    const auto shortened = [&](const Expr& constant) {
        const auto [entry, is_new] = done.try_emplace(constant, constant);
        if (!is_new) return entry->second;
        const auto is_flat = [](const Expr& guess) { return !contains(guess, is_root_of_sum); };
        return entry->second = is_root_of_sum(constant) ? proved_guess(constant, is_flat) : short_algebraic(constant);
    };
    return map_bottom_up(e, [&](const Expr& u) {
        if (is_algebraic_constant(u)) return shortened(u);
        if (!u.is_sum() && !u.is_product()) return u;
        std::map<Expr, Expr, ExprLess> coefficients;
        for (const Expr& term : terms_of(u)) {
            const auto [algebraic, rest] = split_factors_by(term, is_algebraic_constant);
            coefficients[rest] += algebraic;
        }
        Exprs terms;
        for (const auto& [rest, coefficient] : coefficients) terms.push_back(shortened(coefficient) * rest);
        return sum(terms);
    });
}

}  // namespace antideriv
