// Hypergeometric functions whose parameters differ by integers (DLMF 15.5 and 16.16).
#include <algorithm>
#include <array>

#include "cre/univariate.hpp"
#include "expr/pfq.hpp"
#include "proof/identities.hpp"

namespace antideriv::proof {
namespace {

/// a, b and c of 2F1(a, b; c; z).
using Parameters = std::array<Fraction, 3>;

/// The functions that come from F = 2F1(a, b; c; z) by raising a and b and lowering c. Each is p F + q θF, where θ is
/// z d/dz.
class Ladder {
public:
    struct Member {
        Fraction p;
        Fraction q;
    };

    Ladder(Parameters foot, int kernel, Ring& ring)
        : foot_(std::move(foot)), kernel_(kernel), z_(ring.generator(kernel)) {}

    /// F(a + 1) = (1 + θ/a) F, and F(c - 1) = (1 + θ/(c - 1)) F.
    Member member(const Parameters& wanted) const {
        Member m{1, 0};
        for (int place = 0; place < 3; ++place) {
            const int step = place < 2 ? 1 : -1;
            for (long k = 0; k < step * to_long(wanted[place] - foot_[place]); ++k) {
                const Fraction divisor = place < 2 ? foot_[place] + k : foot_[place] - k - 1;
                const Member slope = theta(m);
                m = {m.p + slope.p / divisor, m.q + slope.q / divisor};
            }
        }
        return m;
    }

private:
    /// By Gauss's equation, (1 - z) θ²F = a b z F + ((a + b) z + 1 - c) θF.
    Member theta(const Member& m) const {
        const auto& [a, b, c] = foot_;
        const Fraction weight = m.q / (1 - z_);
        return {z_ * m.p.derivative(kernel_) + weight * a * b * z_,
                z_ * m.q.derivative(kernel_) + m.p + weight * ((a + b) * z_ + 1 - c)};
    }

    Parameters foot_;
    int kernel_;
    Fraction z_;
};

class GaussFamily {
public:
    GaussFamily(const Expr& first, Ring& ring) : ring_(ring), z_(first[2]), foot_(parameters_of(first)) {}

    /// Takes the call in, if it belongs.
    bool takes(const Expr& e) {
        if (!is_rationally_zero(e[2] - z_)) return false;
        Parameters own = parameters_of(e);
        if (!is_integer(own[0] - foot_[0])) std::swap(own[0], own[1]);
        if (!std::ranges::equal(own, foot_, [](const auto& u, const auto& v) { return is_integer(u - v); }))
            return false;
        for (int place = 0; place < 3; ++place) {
            if ((to_long(own[place] - foot_[place]) < 0) == (place < 2)) foot_[place] = own[place];
        }
        members_.emplace_back(e, own);
        return true;
    }

    void add_values(Replacements& values) {
        if (members_.size() < 2) return;
        auto& [a, b, c] = foot_;
        if (!is_integer(c - b) && (is_integer(c - a) || is_integer(b))) exchange_a_and_b();
        const bool reaches_binomial = is_integer(c - b) && !(is_integer(b) && b.number() <= 0);
        const bool starts_at_one = !reaches_binomial && is_integer(a) && a.number() > 0;
        if (reaches_binomial && to_long(c - b) < 1) c = b + 1;
        if (starts_at_one) a = 1;

        const Expr t = dummy_symbol({list(ring_.kernels())});
        const Ladder ladder(foot_, ring_.index_of(t), ring_);
        const auto at_z = [&](const Fraction& f) { return substitute(f.to_expr(), t, z_); };
        const Expr f = pfq({a.to_expr(), b.to_expr()}, {c.to_expr()}, z_);
        Expr slope = at_z(a * b / c) * z_ * pfq({at_z(a + 1), at_z(b + 1)}, {at_z(c + 1)}, z_);
        if (starts_at_one) slope = (at_z(c - 1) * (1 - f) + at_z(b) * z_ * f) / (1 - z_);
        if (reaches_binomial) {
            // 2F1(a, b; b; z) = (1 - z)^-a
            const auto [p, q] = ladder.member({a, b, b});
            slope = (pow(1 - z_, -a.to_expr()) - at_z(p) * f) * at_z(1 / q);
        }
        for (const auto& [call, parameters] : members_) {
            const auto [p, q] = ladder.member(parameters);
            values.emplace_back(call, at_z(p) * f + at_z(q) * slope);
        }
    }

private:
    Parameters parameters_of(const Expr& e) { return {ring_(e[0][0]), ring_(e[0][1]), ring_(e[1][0])}; }
    void exchange_a_and_b() {
        std::swap(foot_[0], foot_[1]);
        for (auto& [call, parameters] : members_) std::swap(parameters[0], parameters[1]);
    }

    Ring& ring_;
    Expr z_;
    /// The least a and b, and the greatest c.
    Parameters foot_;
    std::vector<std::pair<Expr, Parameters>> members_;
};

Expr with_fewest_gauss_series(const Expr& e) {
    const auto is_gauss = [](const Expr& part) {
        return part.is(Fn::hypergeometric) && part[0].operands().size() == 2 && part[1].operands().size() == 1;
    };
    Ring ring;
    std::vector<GaussFamily> families;
    for (const Expr& call : collect(e, is_gauss)) {
        if (std::ranges::any_of(families, [&](GaussFamily& family) { return family.takes(call); })) continue;
        families.emplace_back(call, ring).takes(call);
    }
    Replacements values;
    for (GaussFamily& family : families) family.add_values(values);
    return values.empty() ? e : substitute(e, values);
}

/// F1(a; b, d; a + 1; x, y) is a times the integral of t^(a-1) (1 - x t)^-b (1 - y t)^-d over (0, 1). Integration by
/// parts relates it to the two functions that its partial derivatives hold.
Expr with_fewest_appell_series(const Expr& e) {
    Replacements values;
    for (const Expr& f : collect(e, [](const Expr& part) { return part.is(Fn::appell_f1); })) {
        const Expr &a = f[0], &b = f[1], &d = f[2], &c = f[3], &x = f[4], &y = f[5];
        if (!is_rationally_zero(c - a - 1)) continue;
        const Expr by_x = call(Fn::appell_f1, {a + 1, b + 1, d, c + 1, x, y});
        const Expr by_y = call(Fn::appell_f1, {a + 1, b, d + 1, c + 1, x, y});
        if (!by_y.is(Fn::appell_f1) || free_of(e, by_y)) continue;
        values.emplace_back(by_y, (c * (pow(1 - x, -b) * pow(1 - y, -d) - f) - b * x * by_x) / (d * y));
    }
    return values.empty() ? e : substitute(e, values);
}

/// If F = 1F2(a; b, a + 1; z), then z F' = a (0F1(; b; z) - F), and F' is a 1F2 with its parameters raised.
Expr with_fewest_integrated_series(const Expr& e) {
    const auto is_1f2 = [](const Expr& part) {
        return part.is(Fn::hypergeometric) && part[0].operands().size() == 1 && part[1].operands().size() == 2;
    };
    Replacements values;
    for (const Expr& f : collect(e, is_1f2)) {
        const Expr &a = f[0][0], &z = f[2];
        const std::size_t other = f[1][0] == a + 1 ? 1 : 0;
        if (f[1][1 - other] != a + 1) continue;
        const Expr& b = f[1][other];
        const Expr raised = pfq({a + 1}, {f[1][0] + 1, f[1][1] + 1}, z);
        if (raised.is(Fn::hypergeometric)) values.emplace_back(raised, (a + 1) * b * (pfq({}, {b}, z) - f) / z);
    }
    return values.empty() ? e : substitute(e, values);
}

}  // namespace

Expr with_fewest_series(const Expr& e) {
    return with_fewest_gauss_series(with_fewest_appell_series(with_fewest_integrated_series(e)));
}

}  // namespace antideriv::proof
