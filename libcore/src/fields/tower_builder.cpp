#include "fields/tower_builder.hpp"

#include <algorithm>

#include "algebraic_numbers/root_kernels.hpp"
#include "expr/function_info.hpp"

namespace antideriv {
namespace {

constexpr int most_refinements = 12;

/// Logarithms go low in the tower and small exponents first, which gives the simplest exponentials at the top.
Exprs kernels_in_order(const Expr& f, const Expr& x) {
    Exprs kernels = collect(f, [&](const Expr& e) {
        return (e.is(Fn::log) || (e.is_power() && !e.exponent().is_number()) || is_in(e, Family::circular)) &&
               !free_of(e, x);
    });
    std::stable_sort(kernels.begin(), kernels.end(), [](const Expr& a, const Expr& b) {
        return std::pair(!a.is(Fn::log), a.size()) < std::pair(!b.is(Fn::log), b.size());
    });
    return kernels;
}

}  // namespace

std::unique_ptr<Tower> Tower::build(const Expr& f, const Expr& x, Kind kind) {
    TowerBuilder::Subdivisions subdivisions;
    for (int round = 0; round < most_refinements; ++round) {
        auto tower = std::make_unique<Tower>();
        try {
            TowerBuilder(*tower, kind, subdivisions, f, x).run();
            return tower;
        } catch (const TowerBuilder::Refined&) {
            continue;
        } catch (const TowerBuilder::Unsupported&) {
            break;
        }
    }
    return nullptr;
}

TowerBuilder::TowerBuilder(Tower& tower, Tower::Kind kind, Subdivisions& subdivisions, Expr f, Expr x)
    : tower_(tower),
      ring_(tower.ring_),
      generators_(tower.generators_),
      kind_(kind),
      subdivisions_(subdivisions),
      f_(std::move(f)),
      x_(std::move(x)) {}

void TowerBuilder::run() {
    tower_.kernels_.push_back(ring_.index_of(x_));
    generators_.push_back({Generator::Type::variable, tower_.kernels_[0], 1});
    origins_.push_back(x_);
    for (const Expr& e : collect(f_, [](const Expr& e) { return e.is_power() && e.exponent().is_number(); })) {
        if (free_of(e, x_) && !is_exp(e)) ring_.look_ahead(e);
    }
    for (const Expr& kernel : kernels_in_order(f_, x_)) convert(kernel);
    tower_.element_ = convert(f_);

    const Exprs& kernels = ring_.kernels();
    tower_.has_algebraic_constants_ =
        std::any_of(kernels.begin(), kernels.end(), [](const Expr& k) { return as_root(k).has_value(); });
    if (kind_ == Tower::Kind::general || !tower_.has_algebraic_constants_) return;
    tower_.element_ = rationalized(tower_.element_);
    for (Generator& t : generators_) t.derivative = rationalized(t.derivative);
}

Fraction TowerBuilder::convert(const Expr& e) {
    if (e.is_number()) return e.number();
    if (e.is_symbol()) return ring_(e);
    if (e.is_sum()) return convert_sum(e.operands());
    if (e.is_product()) {
        Fraction result = 1;
        for (const Expr& factor : e.operands()) result *= convert(factor);
        return result;
    }
    if (e.is_power() && e.exponent().is_integer()) {
        const long n = to_long(e.exponent().number());
        return (n < 0 ? as_divisor(convert(e.base())) : convert(e.base())).pow(n);
    }
    if (const auto found = known_.find(e); found != known_.end()) return found->second;
    return known_[e] = convert_kernel(e);
}

Fraction TowerBuilder::convert_sum(Operands terms) {
    if (terms.size() == 1) return convert(terms[0]);
    const Fraction first_half = convert_sum(terms.first(terms.size() / 2));
    return first_half + convert_sum(terms.subspan(terms.size() / 2));
}

Fraction TowerBuilder::convert_kernel(const Expr& e) {
    if (free_of(e, x_)) return constant(e);
    if (e.is_power()) {
        return e.exponent().is_number() ? root(e.base(), e.exponent().number()) : exponential(e.base(), e.exponent());
    }
    if (is_in(e, Family::circular, Family::hyperbolic)) return trigonometric(e);
    if (!e.is(Fn::log)) return other_function(e);
    const Fraction argument = convert(e[0]);
    return primitive(e, tower_.derive(argument) / as_divisor(argument));
}

Fraction TowerBuilder::as_divisor(const Fraction& f) { return tower_.divisors_.emplace_back(f); }

Fraction TowerBuilder::named(const Expr& meaning) {
    const Expr name = dummy_symbol({f_, list(ring_.kernels())});
    tower_.meanings_.emplace_back(name, meaning);
    return ring_(name);
}

Fraction TowerBuilder::adjoin(Generator::Type type, const Expr& meaning, const Fraction& argument, const Expr& origin) {
    if (std::ssize(generators_) >= most_generators) throw Unsupported();
    Fraction t = named(meaning);
    const int kernel = static_cast<int>(ring_.kernels().size()) - 1;
    generators_.push_back({type, kernel, 0, argument});
    tower_.kernels_.push_back(kernel);
    origins_.push_back(origin);
    return t;
}

Number TowerBuilder::subdivision(const Expr& origin) const {
    const auto found = subdivisions_.find(origin);
    return found == subdivisions_.end() ? 1 : found->second;
}

bool TowerBuilder::refine(const Expr& origin, const Number& multiple) {
    if (multiple.is_integer()) return false;
    subdivisions_.insert_or_assign(origin, subdivision(origin) * multiple.denominator());
    return true;
}

void TowerBuilder::require_integers(const std::vector<int>& levels, const std::vector<Number>& multiples) {
    bool is_refined = false;
    for (std::size_t i = 0; i < levels.size(); ++i)
        is_refined = refine(origins_[levels[i]], multiples[i]) || is_refined;
    if (is_refined) throw Refined();
}

std::vector<int> TowerBuilder::levels_of(Generator::Type type) const {
    std::vector<int> levels;
    for (int level = 0; level <= tower_.top_level(); ++level) {
        if (generators_[level].type == type) levels.push_back(level);
    }
    return levels;
}

}  // namespace antideriv
