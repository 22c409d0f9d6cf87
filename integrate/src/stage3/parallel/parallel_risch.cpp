#include "stage3/parallel/parallel_risch.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "context/budget.hpp"
#include "stage3/ansatz/candidates.hpp"
#include "stage3/modular/modular_span.hpp"

namespace antideriv {
namespace {

using Type = Generator::Type;
using Exponents = std::vector<long>;

constexpr std::size_t most_monomials = 1200;
constexpr std::size_t most_monomials_in_subproblem = 150;

/// kernel^degree = value.
struct Relation {
    int kernel;
    long degree;
    MPoly value;
};

/// The relations of roots and cosines, the latest generator first.
std::vector<Relation> relations_of(Tower& tower) {
    std::vector<Relation> relations;
    for (int level = tower.top_level(); level > 0; --level) {
        const Generator& t = tower.generators()[level];
        if (t.type == Type::root) relations.push_back({t.kernel, t.degree, t.argument.expanded_numerator()});
        if (t.type != Type::cosine) continue;
        relations.push_back({t.kernel, 2, MPoly(1) - MPoly::variable(tower.kernels()[level - 1]).pow(2)});
    }
    return relations;
}

MPoly reduced(MPoly p, const std::vector<Relation>& relations) {
    for (const auto& [kernel, degree, value] : relations) {
        if (p.degree(kernel) < degree) continue;
        MPoly total;
        for (const auto& [n, coefficient] : p.coefficients(kernel)) {
            total = total + coefficient * value.pow(n / degree) * MPoly::variable(kernel).pow(n % degree);
        }
        p = std::move(total);
    }
    return p;
}

long total_degree(const Tower& tower, const MPoly& p) {
    long highest = 0;
    for (long term = 0; term < p.length(); ++term) {
        const Degrees exponents = p.exponents(term);
        long degree = 0;
        for (const int v : tower.kernels()) degree += v < std::ssize(exponents) ? exponents[v] : 0;
        highest = std::max(highest, degree);
    }
    return highest;
}

/// Differentiation raises the order of a pole by one, except at a p that divides p'. A generous guess ignores that, and
/// allows the poles of the derivation too.
Fraction guess_denominator(Tower& tower, bool is_generous) {
    FractionRow poles{tower.element()};
    for (const Generator& t : tower.generators()) {
        if (is_generous && t.type != Type::logarithm) poles.push_back(t.derivative);
    }
    Fraction denominator = 1;
    for (const auto& [p, order] : common_denominator(poles).factors()) {
        if (tower.is_constant(p)) continue;
        const Fraction derivative = tower.derive(p);
        const bool is_special = (derivative / p).denominator() == derivative.denominator();
        denominator *= p.pow(is_generous || is_special ? order : order - 1);
    }
    return denominator;
}

/// The monomials that may occur over this denominator, by rising degree; empty if they are more than `limit`.
std::vector<Exponents> guess_monomials(Tower& tower, const Fraction& denominator, long slack, std::size_t limit) {
    const Fraction scaled = tower.element() * denominator;
    const MPoly top = scaled.expanded_numerator();
    const MPoly bottom = scaled.denominator().expanded_numerator();
    const MPoly own = denominator.expanded_numerator();
    const std::vector<Relation> relations = relations_of(tower);
    const MPoly reduced_top = reduced(top, relations);
    const MPoly reduced_bottom = reduced(bottom, relations);
    const long highest_total =
        std::max(total_degree(tower, top) - total_degree(tower, bottom), total_degree(tower, own)) + slack +
        std::ssize(relations);

    std::vector<Exponents> monomials{Exponents(tower.ring().kernels().size())};
    for (const Generator& t : tower.generators()) {
        const int k = t.kernel;
        long highest = std::max(
            {top.degree(k) - bottom.degree(k), reduced_top.degree(k) - reduced_bottom.degree(k), own.degree(k)});
        highest += t.type == Type::exponential ? slack - 1 : slack;
        if (t.type == Type::root) highest = t.degree - 1;
        if (t.type == Type::cosine) highest = 1;
        if (t.type == Type::frontier) highest = 0;
        for (std::size_t i = 0, count = monomials.size(); i < count; ++i) {
            const long room = highest_total - std::accumulate(monomials[i].begin(), monomials[i].end(), 0L);
            for (long n = 1; n <= std::min(highest, room); ++n) {
                monomials.push_back(monomials[i]);
                monomials.back()[k] = n;
                if (monomials.size() > limit) return {};
            }
        }
    }
    std::stable_sort(monomials.begin(), monomials.end(), [](const Exponents& a, const Exponents& b) {
        return std::accumulate(a.begin(), a.end(), 0L) < std::accumulate(b.begin(), b.end(), 0L);
    });
    return monomials;
}

/// The equation (sum of c m/q)' + sum of c g = f, for monomials m and candidates g, cleared of its denominator.
struct Ansatz {
    Ansatz(Tower& tower, const Fraction& reciprocal, const Candidates& candidates) : relations(relations_of(tower)) {
        FractionRow all;
        for (const Generator& t : tower.generators()) all.push_back(t.derivative * reciprocal);
        all.push_back(tower.derive(reciprocal));
        const std::size_t count = all.size();
        for (const Candidate& candidate : candidates) all.push_back(candidate.derivative);
        all.push_back(tower.element());
        const Fraction common = common_denominator(all);
        for (const Fraction& f : all) {
            (factors.size() < count ? factors : others)
                .push_back(reduced((f * common).expanded_numerator(), relations));
        }
        integrand = std::move(others.back());
        others.pop_back();
    }

    /// (m/q)', cleared like the rest.
    MPoly column(const MPoly& m, const std::vector<int>& kernels) const {
        MPoly total = m * factors.back();
        for (std::size_t i = 0; i < kernels.size(); ++i) total = total + m.derivative(kernels[i]) * factors[i];
        return reduced(std::move(total), relations);
    }

    std::vector<Relation> relations;
    /// (m/q)' is the sum over the generators t of dm/dt * t'/q, plus m (1/q)'. These are the t'/q, and (1/q)' last.
    std::vector<MPoly> factors;
    std::vector<MPoly> others;
    MPoly integrand;
};

/// The places, among the monomials and then the candidates, of the unknowns that are not zero modulo a prime.
/// Empty if there is no solution there.
std::optional<std::vector<std::size_t>> likely_unknowns(Tower& tower, const Ansatz& ansatz,
                                                        const std::vector<Exponents>& monomials) {
    auto image = ModularImage::of(tower.ring());
    if (!image) {
        std::vector<std::size_t> all(monomials.size() + ansatz.others.size());
        std::iota(all.begin(), all.end(), 0);
        return all;
    }
    ModularSpan span(*std::move(image), tower.kernels());
    // Only the roots and cosines of a monomial take part in relations; its other generators just shift terms.
    std::map<std::pair<ModularSpan::Key, std::size_t>, ModularSpan::Terms> products;
    ModularSpan::Terms column;
    const auto add_product = [&](long multiple, Exponents free, std::size_t factor) {
        Exponents bound(free.size());
        for (const Relation& relation : ansatz.relations) std::swap(bound[relation.kernel], free[relation.kernel]);
        const auto [place, is_new] = products.try_emplace({span.key_of(bound), factor});
        if (is_new) {
            place->second =
                span.terms_of(reduced(MPoly::monomial(1, bound) * ansatz.factors[factor], ansatz.relations));
        }
        column = span.plus(column, multiple, span.key_of(free), place->second);
    };
    for (const Exponents& exponents : monomials) {
        add_product(1, exponents, ansatz.factors.size() - 1);
        for (int level = 0; level <= tower.top_level(); ++level) {
            Exponents lowered = exponents;
            const long n = lowered[tower.kernels()[level]]--;
            if (n > 0) add_product(n, std::move(lowered), level);
        }
        span.add(std::exchange(column, {}));
    }
    for (const MPoly& other : ansatz.others) span.add(span.terms_of(other));
    return span.support(span.terms_of(ansatz.integrand));
}

MaybeExpr solve_ansatz(Tower& tower, const Fraction& denominator, const std::vector<Exponents>& monomials,
                       const Candidates& candidates, Integrator& integrator) {
    const Fraction reciprocal = denominator.inverse();
    const Ansatz ansatz(tower, reciprocal, candidates);
    const auto unknowns = likely_unknowns(tower, ansatz, monomials);
    if (!unknowns) return std::nullopt;

    Ring& ring = tower.ring();
    FractionRow used_monomials;
    FractionRow columns;
    Candidates used_candidates;
    for (const std::size_t place : *unknowns) {
        if (place < monomials.size()) {
            const MPoly m = MPoly::monomial(1, monomials[place]);
            used_monomials.emplace_back(ring, m);
            columns.emplace_back(ring, ansatz.column(m, tower.kernels()));
        } else {
            used_candidates.push_back(candidates[place - monomials.size()]);
            columns.emplace_back(ring, ansatz.others[place - monomials.size()]);
        }
    }
    const auto weights = tower.combination(columns, Fraction(ring, ansatz.integrand));
    if (!weights) return std::nullopt;
    const FractionRow multiples(weights->begin() + std::ssize(used_monomials), weights->end());
    return assemble(tower, weighted_sum(*weights, used_monomials) * reciprocal, used_candidates, multiples, integrator);
}

}  // namespace

MaybeExpr integrate_by_parallel_risch(const Integrand& integrand, Integrator& integrator) {
    const auto tower = Tower::build(integrand.f, integrand.x, Tower::Kind::general);
    if (!tower) return std::nullopt;
    Candidates candidates = elementary_candidates(*tower);
    for (Candidate& special : special_candidates(*tower)) candidates.push_back(std::move(special));
    const std::size_t limit = integrator.depth() > 1 ? most_monomials_in_subproblem : most_monomials;
    for (const bool is_generous : {false, true}) {
        const Fraction denominator = guess_denominator(*tower, is_generous);
        const std::vector<Exponents> monomials = guess_monomials(*tower, denominator, is_generous ? 2 : 1, limit);
        if (monomials.empty()) break;
        if (MaybeExpr answer = solve_ansatz(*tower, denominator, monomials, candidates, integrator)) return answer;
    }
    return std::nullopt;
}

}  // namespace antideriv
