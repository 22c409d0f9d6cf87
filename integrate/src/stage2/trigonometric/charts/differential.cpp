#include "stage2/trigonometric/charts/differential.hpp"

#include <algorithm>

#include "algebraic_numbers/roots.hpp"

namespace antideriv::trigonometric {
namespace {

using Exponents = std::map<int, Expr>;

void include(Exponents& exponents, const Factors& factors, const Expr& exponent) {
    for (const auto& [index, multiplicity] : factors.powers) exponents[index] += exponent * multiplicity;
}

/// The least integer that is not below the numeric term of the exponent.
long whole_part(const Expr& exponent) {
    const Expr& first = terms_of(exponent)[0];
    return first.is_number() ? -to_long((-first.number()).floor()) : 0;
}

Expr expanded(const Expr& exponent) { return exponent.is_number() ? exponent : multiply_out(exponent); }

bool has_complex_roots(const Polynomial& p) { return p.degree() == 2 && p[1].is_zero() && looks_positive(p[0] / p[2]); }

bool all_exponents_are(const Differential& differential, const Expr& exponent) {
    return std::all_of(differential.branches.begin(), differential.branches.end(),
                       [&](const Branch& branch) { return branch.exponent == exponent; });
}

}  // namespace

bool Differential::branches_at(int base) const {
    return std::any_of(branches.begin(), branches.end(), [&](const Branch& branch) { return branch.base == base; });
}

Pullback::Pullback(Chart chart, const PeriodicProduct& product, const std::vector<Fraction>& seeds)
    : chart_(std::move(chart)), basis_(chart_, seeds), product_(product), square_(basis_.factor(chart_.square())) {}

Writer& Pullback::writer() {
    if (!writer_) writer_.emplace(chart_, basis_, square_, product_, radicands_);
    return *writer_;
}

std::unique_ptr<Pullback> Pullback::make(Chart chart, const PeriodicProduct& product, bool conjugates) {
    std::vector<Fraction> seeds;
    std::vector<Radicand> radicands;
    for (const Irrationality& radical : product.radicals) {
        const auto base = chart.as_monomial(radical.base);
        if (!base) return nullptr;
        radicands.push_back({radical.base, *base});
        seeds.push_back(base->rational);
    }
    std::vector<std::pair<Element, long>> powers;
    for (const Expr& factor : product.rational) {
        const auto exponent = factor.exponent().to_int();
        auto base = chart.convert(exponent ? factor.base() : factor);
        if (!base) return nullptr;
        if (base->as_monomial()) {
            for (Fraction& part : base->parts) {
                if (!part.is_zero()) seeds.push_back(part = part.factored());
            }
        } else if (exponent.value_or(1) < 0 && !conjugates) {
            return nullptr;
        }
        powers.emplace_back(*std::move(base), exponent.value_or(1));
    }

    auto result = std::make_unique<Pullback>(std::move(chart), product, seeds);
    result->radicands_ = std::move(radicands);
    const Exponents exponents = result->exponents_of_radical_part();
    const Chart& own = result->chart_;
    Element rest = own.element(own.speed().inverse());
    for (const auto& [base, exponent] : powers) rest = own.multiply(rest, own.power(base, exponent));
    for (const Monomial& part : rest.monomials()) result->add(part, exponents);
    return result;
}

Exponents Pullback::exponents_of_radical_part() {
    Exponents exponents;
    for (std::size_t i = 0; i < radicands_.size(); ++i) {
        const Expr& exponent = product_.radicals[i].exponent;
        auto& [value, t, v] = radicands_[i].value;
        value = ring().reduced(value).factored();
        include(exponents, basis_.factor(value), exponent);
        if (v != 0) include(exponents, square_, exponent * rational(v, 2));
        if (t != 0) exponents[0] += exponent * rational(t, 2);
    }
    if (!product_.growth.is_zero()) {
        const Angle& angle = chart_.angle();
        exponents[0] += rational_form(product_.growth / (angle.family.unit() * angle.rate * chart_.step()));
    }
    return exponents;
}

void Pullback::add(const Monomial& part, Exponents exponents) {
    if (part.t != 0) exponents[0] += rational(part.t, 2);
    if (part.v != 0) include(exponents, square_, rational(part.v, 2));
    Differential differential{{1, part.t, part.v}, {}, basis_.factor(part.rational)};
    Factors whole;
    long degree = 0;
    for (const auto& [index, given] : exponents) {
        const Expr exponent = expanded(given);
        const long shift = whole_part(exponent);
        whole.include(index, shift);
        if (exponent == shift) continue;
        differential.branches.push_back({index, exponent - shift});
        degree += basis_.degree(index);
    }
    // Where infinity is no branch point, it should be no pole either, if there are branch points enough.
    const auto at_infinity = exponent_at_infinity(differential).to_int();
    const long excess = at_infinity ? -*at_infinity - (degree == 2 ? 1 : 0) : 0;
    for (Branch& branch : differential.branches) {
        if (excess == 0 || basis_.degree(branch.base) != 1) continue;
        branch.exponent -= excess;
        whole.include(branch.base, excess);
        break;
    }
    differential.rational.include(whole, 1);
    differential.weight.rational = basis_.value(whole).inverse();
    differentials_.push_back(std::move(differential));
}

Expr Pullback::integrand(const Differential& differential) {
    return write(differential, chart_.speed() * basis_.value(differential.rational)).expr();
}

Expr Pullback::principal_weight(const Differential& differential) {
    Exprs factors;
    Exprs in_square;
    for (const auto& [index, exponent] : differential.branches) {
        if (divides_square(index)) in_square.push_back(exponent);
    }
    const bool as_cofunction =
        !in_square.empty() && in_square.size() == square_.powers.size() && in_square[0] == in_square.back();
    if (as_cofunction) factors.push_back(pow(chart_.monomial(0, 1), 2 * in_square[0]));
    for (const auto& [index, exponent] : differential.branches) {
        if (!as_cofunction || !divides_square(index)) factors.push_back(pow(basis_.form(index), exponent));
    }
    return product(factors);
}

Expr Pullback::exponent_at_infinity(const Differential& differential) const {
    Expr exponent = -2;
    for (const Branch& branch : differential.branches) exponent -= branch.exponent * basis_.degree(branch.base);
    return expanded(exponent);
}

bool Pullback::branches_like_cofunction(const Differential& differential) {
    const auto& branches = differential.branches;
    return chart_.step() == 1 && !branches.empty() && branches.size() == square_.powers.size() &&
           all_exponents_are(differential, rational(-1, 2)) &&
           std::all_of(branches.begin(), branches.end(), [&](const Branch& b) { return divides_square(b.base); });
}

/// sin(2 u)^(-1/2) or sin(2 u)^(1/2), times du.
bool Pullback::is_lemniscatic(const Differential& differential) const {
    const auto& branches = differential.branches;
    return chart_.step() == 2 && chart_.kind() <= Chart::Kind::cosine && branches.size() == 2 &&
           branches[0].base == 0 && divides_square(branches[1].base) &&
           (all_exponents_are(differential, rational(-1, 4)) || all_exponents_are(differential, rational(-3, 4)));
}

bool Pullback::has_complex_points(const Differential& differential) {
    const auto is_complex = [&](int index) {
        const Polynomial& p = basis_[index].polynomial;
        return p.degree() == 2 && is_numeric(p) && discriminant(p).number().sign() < 0;
    };
    const auto& branches = differential.branches;
    // A lone quadratic is not split, nor is a pole beside the root of a numeric line.
    if (branches.size() == 1 && basis_.degree(branches[0].base) == 1 && branches[0].exponent.is_number() &&
        is_numeric(basis_[branches[0].base].polynomial))
        return false;
    if (branches.size() > 1 &&
        std::any_of(branches.begin(), branches.end(), [&](const Branch& b) { return is_complex(b.base); }))
        return true;
    const auto& powers = differential.rational.powers;
    return std::any_of(powers.begin(), powers.end(), [&](const FactorPower& p) {
        return p.exponent < 0 && !differential.branches_at(p.factor) && is_complex(p.factor);
    });
}

Closing Pullback::closing(const Differential& differential) {
    std::vector<int> poles;
    long degree = 0;
    for (const auto& [index, exponent] : differential.rational.powers) {
        degree += exponent * basis_.degree(index);
        if (exponent < 0 && !differential.branches_at(index)) poles.push_back(index);
    }
    return closing(differential, poles, degree);
}

Closing Pullback::closing(const Differential& differential, const std::vector<int>& poles, long degree) {
    const auto& branches = differential.branches;
    if (branches.empty()) return Closing::logarithms;
    const Expr at_infinity = exponent_at_infinity(differential);
    long points = at_infinity.is_integer() ? 0 : 1;
    bool numeric = true;
    bool is_complex = false;
    bool linear = true;  // But for v^2.
    for (const Branch& branch : branches) {
        if (basis_.degree(branch.base) > 2) return Closing::other;
        points += basis_.degree(branch.base);
        is_complex = is_complex || has_complex_roots(basis_[branch.base].polynomial);
        numeric = numeric && branch.exponent.is_number();
        linear = linear && is_plain(branch.base);
    }
    bool has_pole = !poles.empty();
    bool explicit_poles = true;
    for (const int index : poles) {
        is_complex = is_complex || has_complex_roots(basis_[index].polynomial);
        explicit_poles = explicit_poles && splits_in_radicals(basis_[index].polynomial);
    }
    has_pole = has_pole || (points > 2 && at_infinity.is_integer() && at_infinity.number() < degree);

    if (points == 2 && branches.size() == 1 && basis_.degree(branches[0].base) == 1 && !has_pole) return Closing::root;
    if (points == 2 && numeric) {
        if (basis_.degree(branches[0].base) == 1 && !branches_like_cofunction(differential)) return Closing::root;
        if (!linear)
            return !has_pole && is_numeric(basis_[branches[0].base].polynomial) ? Closing::root : Closing::conic;
        return explicit_poles ? Closing::root : Closing::other;
    }
    if (!explicit_poles) return Closing::other;
    if (points == 4 && all_exponents_are(differential, rational(-1, 2))) {
        return linear ? Closing::elliptic : Closing::other;
    }
    if (!has_pole && is_lemniscatic(differential)) return Closing::elliptic;
    points += has_pole ? 1 : 0;
    if (!linear || points > 4) return Closing::other;
    return is_complex ? Closing::complex_hypergeometric : points <= 3 ? Closing::gauss : Closing::appell;
}

}  // namespace antideriv::trigonometric
