// At each branch point w has a zero or a pole. So w = y b/(a q), for a product q of branches, and b/a is a Padé
// approximant of q/y at the divisor. On the divisor at infinity this is Abel's continued fraction.
#include "stage3/curves/torsion.hpp"

#include <algorithm>
#include <deque>

#include "algebraic_numbers/root_kernels.hpp"
#include "stage3/modular/modular.hpp"

namespace antideriv {
namespace {

/// Twice Mazur's bound for elliptic curves over the rationals: at the order itself, w may need a square root.
constexpr long highest_elliptic_order = 24;
constexpr long highest_order_with_parameters = 16;
constexpr long highest_order_without_image = 2;
/// Beyond the second multiple, the degree of w^n stays within this.
constexpr long highest_degree = 30;
constexpr long highest_degree_with_parameters = 16;
constexpr std::size_t most_branches_chosen = 5;

/// The problem over one ring of polynomials.
template <class P>
struct Search {
    long n;
    P divisor;
    /// An n-th root of 1/radicand modulo the square-free part of the divisor.
    P root;
    P radicand;
    /// 1/n
    P step;
    std::vector<std::pair<P, long>> branches;

    /// Newton's iteration, for the modulus in which no factor is repeated more than `order` times.
    P lifted(const P& modulus, long order) const {
        P s = root;
        for (long reached = 1; reached < order; reached *= 2) {
            P power = radicand % modulus;
            for (long i = 0; i <= n; ++i) power = power * s % modulus;
            s = s + (s - power) * step;
        }
        return s % modulus;
    }

    /// The most that the degrees of b^n and a^n can be, if w^n has no higher degree than the modulus.
    std::optional<std::pair<long, long>> room_for(const P& modulus, unsigned poles) const {
        long top = modulus.degree();
        long bottom = modulus.degree();
        for (std::size_t i = 0; i < branches.size(); ++i) {
            const auto& [base, exponent] = branches[i];
            if (is_chosen(poles, i)) {
                bottom -= base.degree() * (n - exponent);
            } else {
                top -= base.degree() * exponent;
            }
        }
        if (top < 0 || bottom < 0 || (top % n != 0 && bottom % n != 0)) return std::nullopt;
        return std::pair{top, bottom};
    }

    /// p q, where q is the product of the branches in `poles`.
    P with_branches(P p, unsigned poles) const {
        for (std::size_t i = 0; i < branches.size(); ++i) {
            if (is_chosen(poles, i)) p = p * branches[i].first;
        }
        return p;
    }

    /// Euclid's remainders of the modulus and s q, down to b. Empty unless b and a fit their room.
    std::deque<P> remainders(const P& modulus, const P& s, unsigned poles) const {
        const auto room = room_for(modulus, poles);
        if (!room) return {};
        std::deque<P> chain{modulus, with_branches(s, poles) % modulus};
        while (n * chain.back().degree() > room->first) chain.push_back(chain.end()[-2] % chain.back());
        // The degree of a is what the remainder before b has lost.
        if (chain.back().degree() < 0 || n * (modulus.degree() - chain.end()[-2].degree()) > room->second) return {};
        return chain;
    }

    /// b and a q.
    std::optional<std::pair<P, P>> approximant(const P& modulus, const P& s, unsigned poles) const {
        const std::deque<P> chain = remainders(modulus, s, poles);
        if (chain.empty()) return std::nullopt;
        P previous = 0;
        P a = 1;
        for (std::size_t i = 2; i < chain.size(); ++i)
            previous = std::exchange(a, previous - chain[i - 2] / chain[i - 1] * a);
        return std::pair{chain.back(), with_branches(a, poles)};
    }

    static bool is_chosen(unsigned poles, std::size_t i) { return i < most_branches_chosen && (poles >> i & 1U) != 0; }
};

struct Choice {
    long multiple;
    unsigned poles;
};

template <class P>
std::optional<Choice> least_multiple(const Search<P>& search, long highest_multiple, long highest_weight) {
    // For a square root, 1/w serves as well as w and has the other branches for poles. So the last is never chosen.
    const std::size_t open_branches = search.branches.size() - (search.n == 2 ? 1 : 0);
    const unsigned choices = 1U << std::min(open_branches, most_branches_chosen);
    // Most orders are low, and need only a short lift of the root.
    constexpr long highest_low_multiple = 4;
    P s = search.root;
    P modulus = search.divisor.pow(0);
    for (long multiple = 1; multiple <= highest_multiple; ++multiple) {
        if (multiple == 1 || multiple == highest_low_multiple + 1) {
            const long reached = multiple == 1 ? std::min(highest_multiple, highest_low_multiple) : highest_multiple;
            s = search.lifted(search.divisor.pow(reached), reached * highest_weight);
        }
        modulus = modulus * search.divisor;
        const P reduced = s % modulus;
        for (unsigned poles = 0; poles < choices; ++poles) {
            if (!search.remainders(modulus, reduced, poles).empty()) return Choice{multiple, poles};
        }
    }
    return std::nullopt;
}

Search<ModularPolynomial> image_of(const Search<Polynomial>& exact, const ModularImage& image) {
    Search<ModularPolynomial> search{exact.n, image(exact.divisor), image(exact.root), image(exact.radicand),
                                     image(exact.step)};
    for (const auto& [base, exponent] : exact.branches) search.branches.emplace_back(image(base), exponent);
    return search;
}

long highest_multiple(const Curve& curve, long degree) {
    if (has_parameters(curve))
        return std::clamp(highest_degree_with_parameters / degree, 2L, highest_order_with_parameters);
    const long by_degree = std::max(highest_degree / degree, 2L);
    return curve.degree == 2 && curve.branch_points() <= 4 ? std::min(by_degree, highest_elliptic_order) : by_degree;
}

}  // namespace

std::optional<TorsionFunction> torsion_function(const Curve& curve, const std::vector<Places>& divisor,
                                                const Fraction& level) {
    Search<Polynomial> search{
        curve.degree, 1, {}, curve.radicand * rationalized(level.inverse()), Fraction(Number(1, curve.degree))};
    for (const auto& [base, exponent] : curve.branches) search.branches.emplace_back(base, exponent);
    Polynomial support = 1;
    long highest_weight = 1;
    for (const auto& [base, sheet, weight] : divisor) {
        const auto inverse = inverse_modulo(support, base);
        if (!inverse) return std::nullopt;
        search.root += support * rationalized((sheet - search.root) * *inverse % base);
        support *= base;
        search.divisor *= base.pow(weight);
        highest_weight = std::max(highest_weight, weight);
    }

    const auto image = ModularImage::of(*curve.ring);
    const auto choice = image ? least_multiple(image_of(search, *image),
                                               highest_multiple(curve, search.divisor.degree()), highest_weight)
                              : least_multiple(search, highest_order_without_image, highest_weight);
    if (!choice) return std::nullopt;
    const Polynomial modulus = search.divisor.pow(choice->multiple);
    const auto found =
        search.approximant(modulus, search.lifted(modulus, choice->multiple * highest_weight), choice->poles);
    if (!found) return std::nullopt;
    const auto& [top, bottom] = *found;
    const Fraction constant = rationalized(bottom.leading() / top.leading());
    const Fraction own_level = canonical(level * constant.pow(curve.degree));
    const Polynomial b = rationalized(top.monic());
    const Polynomial a = rationalized(bottom.monic());

    // The differential has only simple poles. Exact division shows that, where factoring over roots would not.
    const Polynomial& p = curve.radicand;
    const Polynomial slope = (b.derivative() * a - b * a.derivative()) * p + a * b * p.derivative() * search.step;
    const Polynomial difference = b.pow(curve.degree) * p - a.pow(curve.degree) * own_level;
    const Fraction scale = rationalized(difference.leading().inverse());
    const Polynomial numerator = a.pow(curve.degree - 2) * slope * support * scale / rationalized(difference * scale);
    Fraction differential = numerator(curve.x()) / p(curve.x());
    for (const Places& places : divisor) differential /= places.base(curve.x());
    return TorsionFunction{b(curve.x()) / a(curve.x()), own_level, differential};
}

}  // namespace antideriv
