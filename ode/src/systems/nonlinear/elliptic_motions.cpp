// Systems of three equations without x whose motions are elliptic functions.
#include <algorithm>
#include <array>

#include "algebra/field.hpp"
#include "algebra/forms.hpp"
#include "algebra/probe.hpp"
#include "algebraic_numbers/roots.hpp"
#include "cre/polynomial.hpp"
#include "nonlinear/weierstrass_inversion.hpp"
#include "solutions/solutions.hpp"
#include "support/required.hpp"
#include "systems/nonlinear/nonlinear_systems.hpp"

namespace antideriv::odes {
namespace {

/// The slopes of three unknowns, if they are polynomials in these alone.
std::optional<Exprs> polynomial_slopes(const OdeSystem& system) {
    const Exprs& z = system.unknowns;
    const auto highest = z.size() == 3 && system.states() == z ? system.highest_derivatives() : std::nullopt;
    if (!highest) return std::nullopt;
    Exprs slopes;
    for (const auto& [derivative, slope] : *highest) slopes.push_back(slope);
    const auto is_polynomial = [&](const Expr& slope) {
        return free_of(slope, system.x) &&
               std::ranges::all_of(z, [&](const Expr& u) { return is_polynomial_in(slope, u); });
    };
    return std::ranges::all_of(slopes, is_polynomial) ? std::optional(slopes) : std::nullopt;
}

/// For u' = a v w, v' = b w u and w' = c u v, where b and c have one sign: multiples of sn, cn and dn if a has the
/// other, and else of sn/cn, 1/cn and dn/cn. From a start, u must be the one that passes zero and v the nearer to it.
Motion top_in_order(const Exprs& z, const Exprs& k, const OdeSystem& system, SystemSolver& solver) {
    const Expr &a = k[0], &b = k[1], &c = k[2];
    if (seems_negative(b * c)) return {};
    const bool is_bounded = seems_negative(a * b);
    const auto sign = [&](const Expr& e) { return numeric_sign(substitute(e, solver.scalar.sample())).value_or(0); };
    Exprs heights;
    for (const std::size_t i : {1, 2}) {
        if (!system.start) {
            heights.push_back(solver.new_constant());
            continue;
        }
        // The value where u is zero.
        const Expr square = neat(required(system.at_start(z[i] * z[i] - k[i] * z[0] * z[0] / a)));
        if (sign(square) <= 0) return {};
        heights.push_back((sign(required(system.at_start(z[i]))) < 0 ? -1 : 1) * sqrt(square));
    }
    const Expr ratio = neat(c * pow(heights[0] / heights[1], 2) / b);
    if (system.start && sign(ratio - 1) > 0) return {};
    const Expr m = is_bounded ? ratio : 1 - ratio;
    const Expr rate = any_root_of(is_bounded ? -a * b : a * b, 2);
    const Expr height = a * heights[0] / rate;
    Expr phase = rate * heights[1] * (system.x - (system.start ? system.start->point : 0));
    if (system.start) {
        const Expr share = required(system.at_start(z[0])) / height;
        phase += call(Fn::elliptic_f, {is_bounded ? asin(share) : atan(share), m});
    } else {
        phase += solver.new_constant();
    }
    const Expr cn = call(Fn::jacobi_cn, {phase, m});
    const Expr divisor = is_bounded ? 1 : cn;
    return {height * call(Fn::jacobi_sn, {phase, m}) / divisor, heights[0] * (is_bounded ? cn : 1 / cn),
            heights[1] * call(Fn::jacobi_dn, {phase, m}) / divisor};
}

Expr neat_under_root(const Expr& e) {
    return neat(
        map_bottom_up(e, [](const Expr& part) { return is_square_root(part) ? sqrt(neat(part.base())) : part; }));
}

class TwoIntegrals {
public:
    TwoIntegrals(const OdeSystem& system, Exprs slopes, SystemSolver& solver)
        : system_(system), z_(system.unknowns), slopes_(std::move(slopes)), solver_(solver), field_(z_, sum(slopes_)) {}

    Motions motions() {
        if (!find_integrals()) return {};
        levels_ = {solver_.new_constant(), solver_.new_constant()};
        for (const int power : {1, 2}) {
            for (const Expr& unknown : z_) {
                if (Motions found = through(unknown, power); !found.empty()) return found;
            }
        }
        return {};
    }

private:
    Expr rate_of(const Expr& e) const {
        Expr rate = 0;
        for (std::size_t i = 0; i < z_.size(); ++i) rate += diff(e, z_[i]) * slopes_[i];
        return rate;
    }

    /// The two shortest independent ones among the polynomials up to degree three.
    bool find_integrals() {
        Exprs monomials = z_;
        for (std::size_t k = 0; monomials[k] != z_[2] * z_[2]; ++k) {
            for (const Expr& u : z_) add_new(monomials, monomials[k] * u);
        }
        monomials.push_back(pow(z_[2], 3));
        FractionRow values;
        FractionRow rates;
        for (const Expr& monomial : monomials) {
            values.push_back(field_(monomial));
            rates.push_back(field_(rate_of(monomial)));
        }
        Exprs found;
        for (const FractionRow& relation : field_.relations(rates))
            found.push_back(field_.to_expr(weighted_sum(relation, values)));
        if (found.empty()) return false;
        const Expr first = found[0];
        std::erase_if(found, [&](const Expr& other) {
            const auto minor = [&](const Expr& u, const Expr& v) {
                return diff(first, u) * diff(other, v) - diff(first, v) * diff(other, u);
            };
            return seems_zero(minor(z_[0], z_[1])) && seems_zero(minor(z_[1], z_[2])) &&
                   seems_zero(minor(z_[2], z_[0]));
        });
        if (found.empty()) return false;
        integrals_ = {first, std::ranges::min(found, {}, &Expr::size)};
        return true;
    }

    /// The square of the rate of `meaning`, as a quartic in it, which is called u, and a quadratic in the levels.
    MaybeExpr squared_rate(const Expr& meaning, const Expr& u) {
        FractionRow columns;
        Exprs terms;
        for (int n = 0; n <= 4; ++n) {
            for (int i = 0; i <= 2; ++i) {
                for (int j = 0; i + j <= 2; ++j) {
                    columns.push_back(field_(pow(meaning, n) * pow(integrals_[0], i) * pow(integrals_[1], j)));
                    terms.push_back(pow(u, n) * pow(levels_[0], i) * pow(levels_[1], j));
                }
            }
        }
        const auto weights = field_.combination(columns, field_(pow(rate_of(meaning), 2)));
        if (!weights) return std::nullopt;
        for (std::size_t i = 0; i < terms.size(); ++i) terms[i] *= field_.to_expr((*weights)[i]);
        return sum(terms);
    }

    Motions through(const Expr& unknown, int power) {
        const Expr meaning = pow(unknown, power);
        const Expr u = solver_.scalar.fresh("u");
        const MaybeExpr quartic = squared_rate(meaning, u);
        if (!quartic || polynomial_coefficients(*quartic, u, 2)) return {};
        const MaybeExpr course = weierstrass_inversion(diff(*quartic, u) / 2, u, system_.x + solver_.new_constant(), 0,
                                                       any_root_of(substitute(*quartic, u, 0), 2));
        if (!course) return {};
        Exprs others = z_;
        std::erase(others, unknown);
        const Expr speed = derivative_symbol(u, 1);
        MaybeExpr rounded;
        const auto branches = solve_in_turn({integrals_[0] - levels_[0], rate_of(meaning) - speed}, others,
                                            solver_.scalar.context(), false, rounded);
        Motions motions;
        for (const Expr& value : isolate(meaning, *course, unknown, solver_.scalar.context())) {
            for (const Replacements& branch : branches) {
                if (branch.size() != others.size()) continue;
                for (Expr& e : motions.emplace_back(z_))
                    e = neat_under_root(
                        substitute(substitute(e, branch), {{unknown, value}, {speed, diff(*course, system_.x)}}));
            }
        }
        if (motions.empty()) return {};
        for (const std::size_t i : {0, 1}) solver_.scalar.note(integrals_[i], levels_[i]);
        return motions;
    }

    const OdeSystem& system_;
    const Exprs& z_;
    Exprs slopes_;
    SystemSolver& solver_;
    Field field_;
    Exprs integrals_;
    Exprs levels_;
};

}  // namespace

Motions euler_top(const OdeSystem& system, SystemSolver& solver) {
    auto k = polynomial_slopes(system);
    if (!k) return {};
    const Exprs& z = system.unknowns;
    for (std::size_t i = 0; i < 3; ++i) {
        (*k)[i] = rational_form((*k)[i] * z[i] / product(z));
        if ((*k)[i].is_zero() || depends_on((*k)[i], z)) return {};
    }
    std::array<std::size_t, 3> order{0, 1, 2};
    do {
        const auto in_order = [&](const Exprs& e) { return Exprs{e[order[0]], e[order[1]], e[order[2]]}; };
        const Motion found = top_in_order(in_order(z), in_order(*k), system, solver);
        if (found.empty()) continue;
        Motion motion(3);
        for (std::size_t i = 0; i < 3; ++i) motion[order[i]] = found[i];
        return {motion};
    } while (std::ranges::next_permutation(order).found);
    return {};
}

Motions two_first_integrals(const OdeSystem& system, SystemSolver& solver) {
    const auto slopes = system.start || system.is_linear() ? std::nullopt : polynomial_slopes(system);
    return slopes ? TwoIntegrals(system, *slopes, solver).motions() : Motions{};
}

}  // namespace antideriv::odes
