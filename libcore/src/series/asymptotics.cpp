#include "series/asymptotics.hpp"

#include <algorithm>
#include <utility>

#include "cre/polynomial.hpp"
#include "series/constants.hpp"
#include "series/provisos.hpp"
#include "series/series.hpp"

namespace antideriv {
namespace {

constexpr int deepest_recursion = 40;
/// Even log(log(x)) is positive from here on.
constexpr int least_large = 20;
constexpr std::size_t series_lengths[] = {2, 4, 8, 16};

class Descent {
public:
    explicit Descent(int& depth) : depth_(depth) {
        if (depth_ == deepest_recursion) throw Obstacle{};
        ++depth_;
    }
    ~Descent() { --depth_; }
    Descent(const Descent&) = delete;
    Descent& operator=(const Descent&) = delete;

private:
    int& depth_;
};

}  // namespace

Expr order_term(const Expr& u) { return user_call("%order", {&u, 1}); }
bool is_order_term(const Expr& e) { return e.is(Fn::user) && e.name() == "%order"; }

Asymptotics::Asymptotics(const Expr& variable, const Expr& phase_variable, const Expr& small_variable,
                         const Context& assumptions)
    : x(variable), phase(phase_variable), small(small_variable), context(assumptions) {
    context.assume(call(Fn::greater, {x, least_large}));
}

Expr Asymptotics::frozen(const Expr& u) {
    if (!std::exchange(has_phase_, true)) context.assume(call(Fn::greater, {phase, least_large}));
    return substitute(u, x, phase);
}

MaybeExpr Asymptotics::limit(const Expr& e) {
    if (free_of(e, x)) return e;
    const Descent descent(depth_);
    const auto [coefficient, exponent_sign] = leading_term(e, true);
    if (exponent_sign == 0) return limit(coefficient);
    if (exponent_sign > 0) return 0;
    rely_on(coefficient);
    return std::nullopt;
}

void Asymptotics::rely_on(const Expr& coefficient) {
    if (contains(coefficient, [](const Expr& e) { return e.is(Fn::user) && !is_order_term(e); })) throw Obstacle{};
    if (!collects_provisos(context) || !free_of(coefficient, phase)) return;
    if (free_of(coefficient, x)) return rely_on_nonzero(coefficient, context);
    if (symbols_of(coefficient).size() > 1) direction(coefficient);
}

Expr Asymptotics::direction(const Expr& e) {
    if (free_of(e, x)) {
        rely_on(e);
        return e;
    }
    const Descent descent(depth_);
    return direction(leading_term(e, false).coefficient);
}

int Asymptotics::sign(const Expr& e) {
    const Expr c = direction(e);
    if (const auto known = apparent_sign(c, context)) return *known;
    throw Obstacle{free_of(c, phase) ? c : 0};
}

/// Compares the logarithms of the first members, and joins the sets if neither outgrows the other.
Exprs Asymptotics::faster_of(Exprs a, Exprs b) {
    if (a.empty() || b.empty()) return a.empty() ? std::move(b) : std::move(a);
    if (a[0] != b[0]) {
        const auto logarithm = [&](const Expr& member) { return member == x ? log(x) : member.exponent(); };
        const Expr left = logarithm(a[0]);
        const Expr right = logarithm(b[0]);
        if (a[0] == x && is_polynomial_in(right, x)) return b;
        if (b[0] == x && is_polynomial_in(left, x)) return a;
        const MaybeExpr ratio = limit(left / right);
        if (!ratio) return a;
        if (ratio->is_zero()) return b;
    }
    for (Expr& member : b) {
        if (std::find(a.begin(), a.end(), member) == a.end()) a.push_back(std::move(member));
    }
    return a;
}

/// The most rapidly varying subexpressions: x, or exponentials with unbounded arguments.
Exprs Asymptotics::fastest(const Expr& e) {
    if (free_of(e, x)) return {};
    if (e == x) return {x};
    Exprs found;
    for (const Expr& operand : e.operands()) found = faster_of(std::move(found), fastest(operand));
    return is_exp(e) && !limit(e.exponent()) ? faster_of({e}, std::move(found)) : found;
}

/// e(exp(x)), which has the same limit.
Expr Asymptotics::moved_up(const Expr& e) const { return substitute(e, {{log(x), x}, {x, exp(x)}}); }

Asymptotics::LeadingTerm Asymptotics::leading_term(const Expr& e, bool vanishing_suffices) {
    if (e == x) return {1, -1};
    if (free_of(e, x)) return {e, 0};
    if (const auto found = leading_terms_.find(e); found != leading_terms_.end()) return found->second;
    const Descent descent(depth_);
    const Exprs members = fastest(e);
    if (std::find(members.begin(), members.end(), x) != members.end()) {
        return leading_term(moved_up(e), vanishing_suffices);
    }

    // The smallest member holds no other. The small quantity is its modulus, or the reciprocal of that.
    const Expr& simplest = *std::min_element(members.begin(), members.end(),
                                             [](const Expr& a, const Expr& b) { return a.size() < b.size(); });
    const Expr rate = split_terms(rectangular(simplest.exponent()).real, x).dependent;
    if (rate.is_zero()) throw Obstacle{};
    const Expr log_of_small = sign(rate) < 0 ? rate : negate_terms(rate);

    const auto rewrite = [&](const auto& self, const Expr& part) -> Expr {
        if (free_of(part, x)) return part;
        if (std::find(members.begin(), members.end(), part) == members.end()) {
            return map_operands(part, [&](const Expr& operand) { return self(self, operand); });
        }
        const MaybeExpr power = limit(part.exponent() / log_of_small);
        if (!power || !free_of(*power, phase)) throw Obstacle{};
        const Expr bounded = multiply_out(self(self, part.exponent()) - *power * log_of_small);
        // exp(log(u) + v) would become u*exp(v), where both may be unbounded. A factor keeps the sum whole.
        const Expr rest = exp(bounded);
        return pow(small, *power) * (is_exp(rest) || !bounded.is_sum() || !contains(bounded, Fn::log)
                                         ? rest
                                         : exp(2 * distribute(rational(1, 2), bounded)));
    };
    const Expr rewritten = rewrite(rewrite, e);

    for (const std::size_t length : series_lengths) {
        try {
            const Series s = SeriesExpansion(*this, log_of_small, length)(rewritten);
            if (s.terms.empty() && !s.order) return {0, 1};
            const Expr& exponent = s.terms.empty() ? *s.order : s.terms[0].exponent;
            const std::optional<int> exponent_sign = apparent_sign(exponent, context);
            if (s.terms.empty()) {
                if (vanishing_suffices && exponent_sign == 1) return {0, 1};
                continue;
            }
            if (!exponent_sign) throw Obstacle{exponent};
            return leading_terms_[e] = {s.terms[0].coefficient, *exponent_sign};
        } catch (const Obstacle& obstacle) {
            if (!obstacle.needs_more_terms) throw;
        }
    }
    throw Obstacle{};
}

}  // namespace antideriv
