// Functions of x in a tower. By Risch's structure theorem, a logarithm or an exponent is new exactly when its
// derivative is no linear combination of those of the earlier logarithms and exponents (Bronstein, chapter 9).
#include "algebraic_numbers/root_kernels.hpp"
#include "expr/ratios.hpp"
#include "fields/tower_builder.hpp"

namespace antideriv {
namespace {

using Type = Generator::Type;

constexpr long highest_angle_multiple = 24;
/// The derivatives of a general function are followed this far.
constexpr int deepest_derivative = 2;

/// Whether the function is a logarithm of a rational function of its argument, times a constant.
bool is_logarithmic(Fn f) { return f == Fn::log || f == Fn::atan || f == Fn::acot || f == Fn::atanh || f == Fn::acoth; }

}  // namespace

std::optional<Fraction> TowerBuilder::known_exponential(const Fraction& exponent) {
    const std::vector<int> exponentials = levels_of(Type::exponential);
    const std::vector<int> logarithms = levels_of(Type::logarithm);
    FractionRow basis;
    for (const int level : exponentials) basis.push_back(tower_.derive(generators_[level].argument));
    for (const int level : logarithms) basis.push_back(generators_[level].derivative);
    const Fraction derivative = tower_.derive(exponent);
    const auto multiples = rational_combination(ring_, derivative, basis);
    if (!multiples) {
        // exp(atanh(x)) and exp(i atan(x)) are algebraic.
        const std::vector<int> primitives = levels_of(Type::primitive);
        for (const int level : primitives) {
            basis.push_back(generators_[level].derivative);
            if (!free_of(list(ring_.kernels()), constants::i())) basis.push_back(basis.back() * ring_(constants::i()));
        }
        if (!primitives.empty() && rational_combination(ring_, derivative, basis)) tower_.doubt();
        return std::nullopt;
    }

    Fraction rest = exponent;
    Fraction result = 1;
    for (std::size_t i = 0; i < logarithms.size(); ++i) {
        const auto n = (*multiples)[exponentials.size() + i].to_int();
        if (!n) {
            tower_.doubt();
            return std::nullopt;
        }
        rest -= ring_.generator(generators_[logarithms[i]].kernel) * *n;
        result *= generators_[logarithms[i]].argument.pow(*n);
    }
    require_integers(exponentials, *multiples);
    for (std::size_t i = 0; i < exponentials.size(); ++i) {
        const long n = to_long((*multiples)[i]);
        rest -= generators_[exponentials[i]].argument * n;
        result *= ring_.generator(generators_[exponentials[i]].kernel).pow(n);
    }
    if (!tower_.is_constant(rest)) throw Unsupported();
    return result * constant_exponential(rest);
}

Fraction TowerBuilder::exponential(const Expr& base, const Expr& exponent) {
    const Expr origin = base == constants::e() ? exponent : exponent * log(base);
    const Fraction whole = convert(origin);
    if (auto known = known_exponential(whole)) return *std::move(known);
    const Number n = subdivision(origin);
    const Fraction t = adjoin(Type::exponential, pow(base, exponent / n), whole / n, origin);
    generators_.back().derivative = t * tower_.derive(whole / n);
    return t.pow(to_long(n));
}

Fraction TowerBuilder::primitive(const Expr& e, const Fraction& derivative) {
    FractionRow functions;
    FractionRow derivatives;
    for (const Generator& t : generators_) {
        if (t.type != Type::logarithm && t.type != Type::primitive && t.type != Type::exponential) continue;
        functions.push_back(t.type == Type::exponential ? t.argument : ring_.generator(t.kernel));
        derivatives.push_back(tower_.derive(functions.back()));
    }
    if (const auto c = tower_.combination(derivatives, derivative)) {
        // The difference is locally constant, and joins the constants.
        const Fraction known = weighted_sum(*c, functions);
        tower_.doubt();
        const Fraction difference = named(e - tower_.restore(known.to_expr()));
        tower_.twins_.push_back({e, known, difference.to_expr()});
        return known + difference;
    }
    if (!is_logarithmic(e.function())) tower_.doubt();
    Fraction t = e.is(Fn::log) ? adjoin(Type::logarithm, e, convert(e[0])) : adjoin(Type::primitive, e, 0);
    generators_.back().derivative = derivative;
    return t;
}

Fraction TowerBuilder::trigonometric(const Expr& e) {
    const bool circular = is_circular(e.function());
    CosineSine point;
    if (circular && kind_ == Tower::Kind::general) {
        point = cosine_sine(e[0]);
    } else {
        const Expr unit = circular ? constants::i() : Expr(1);
        const Fraction t = exponential(constants::e(), unit * e[0]);
        point = {(t + t.inverse()) / 2, (t - t.inverse()) * convert(1 / (2 * unit))};
    }
    Fraction value = ratio_from(ratio_of(e.function()), point.cosine, point.sine);
    as_divisor(value.denominator());
    return value;
}

TowerBuilder::CosineSine TowerBuilder::cosine_sine(const Expr& angle) {
    Fraction rest = convert(angle);
    const Fraction derivative = tower_.derive(rest);
    std::vector<int> sines = levels_of(Type::sine);
    FractionRow basis;
    for (const int level : sines) basis.push_back(tower_.derive(generators_[level].argument));
    auto multiples = rational_combination(ring_, derivative, basis);
    if (!multiples) {
        const Number n = subdivision(sin(angle));
        const Fraction sine = adjoin(Type::sine, sin(angle / n), rest / n, sin(angle));
        const Fraction cosine = adjoin(Type::cosine, cos(angle / n), rest / n);
        generators_.end()[-2].derivative = cosine * derivative / n;
        generators_.back().derivative = -sine * derivative / n;
        sines = {tower_.top_level() - 1};
        multiples = std::vector{n};
    }
    require_integers(sines, *multiples);

    CosineSine result{1, 0};
    const auto turn = [&](const Fraction& cosine, const Fraction& sine) {
        result = {result.cosine * cosine - result.sine * sine, result.sine * cosine + result.cosine * sine};
    };
    for (std::size_t i = 0; i < sines.size(); ++i) {
        const Number& n = (*multiples)[i];
        if (n.abs() > highest_angle_multiple) throw Unsupported();
        rest -= generators_[sines[i]].argument * n;
        const Fraction sine = ring_.generator(generators_[sines[i]].kernel) * n.sign();
        for (int k = 0; k < n.abs(); ++k) turn(ring_.generator(generators_[sines[i] + 1].kernel), sine);
    }
    if (!tower_.is_constant(rest)) throw Unsupported();
    const Expr phase = tower_.restore(rest.to_expr());
    if (!free_of(phase, x_)) throw Unsupported();
    turn(convert(cos(phase)), convert(sin(phase)));
    return result;
}

Fraction TowerBuilder::root(const Expr& base, const Number& exponent) {
    if (kind_ == Tower::Kind::liouvillian) {
        // A root that the given function itself holds passes for an exponential, though a failure then proves nothing.
        if (free_of(f_, pow(base, exponent))) throw Unsupported();
        tower_.doubt();
        return convert(base).pow(to_long(exponent.floor())) * exponential(base, exponent - exponent.floor());
    }
    const Fraction radicand = convert(base);
    // The generator is the root times the radicand's denominator, so that it is integral.
    const Fraction scale = radicand.denominator();
    for (const int level : levels_of(Type::root)) {
        if (!(convert(origins_[level].base()) == radicand)) continue;
        const Number multiple = exponent * generators_[level].degree;
        require_integers({level}, {multiple});
        return (ring_.generator(generators_[level].kernel) / scale).pow(to_long(multiple));
    }
    const Expr origin = pow(base, 1 / exponent.denominator());
    if (origin.base() != base) throw Unsupported();
    const long degree = to_long(subdivision(origin) * exponent.denominator());
    const Fraction value = radicand * scale.pow(degree);
    const Expr meaning = pow(base, rational(1, degree)) * tower_.restore(scale.to_expr());
    const Fraction y = adjoin(Type::root, meaning, value, origin);
    generators_.back().degree = degree;
    generators_.back().derivative = y * tower_.derive(value) / (value * degree);
    return root(base, exponent);
}

std::optional<Fraction> TowerBuilder::by_bessel_recurrence(const Expr& e) {
    const Fn kind = e.function();
    if (!is_in(e, Family::bessel)) return std::nullopt;
    for (const int step : {1, -1}) {
        const Expr middle = call(kind, {e[0] - step, e[1]});
        const Expr far = call(kind, {e[0] - 2 * step, e[1]});
        const auto is_known = [&](const Expr& neighbour) { return known_.contains(without_numeric_factor(neighbour)); };
        if (!is_known(middle) || !is_known(far)) continue;
        const Expr change = 2 * (e[0] - step) / e[1] * middle;
        if (kind == Fn::bessel_j || kind == Fn::bessel_y) return convert(change - far);
        return convert(far + (kind == Fn::bessel_k ? step : -step) * change);
    }
    return std::nullopt;
}

Fraction TowerBuilder::other_function(const Expr& e) {
    if (auto known = by_bessel_recurrence(e)) return *std::move(known);
    if (e.is(Fn::rootsum) || function_info(e.function()).analyticity == Analyticity::piecewise) throw Unsupported();
    const Expr derivative = diff(e, x_);
    const bool is_open_ended = contains(derivative, [&](const Expr& part) {
        if (!part.is_call() || free_of(part, x_) || !free_of(e, part) || part.is(Fn::log)) return part == e;
        const FunctionClass kind = function_info(part.function()).function_class;
        return kind != FunctionClass::elementary && !(part.is(Fn::polylog) && part[0].is_integer());
    });
    if (!is_open_ended) return primitive(e, convert_derivative(derivative));
    if (kind_ == Tower::Kind::liouvillian) throw Unsupported();

    if (general_depth_ >= deepest_derivative && free_of(f_, e)) return adjoin(Type::frontier, e, 0);
    Fraction t = known_[e] = adjoin(Type::general, e, 0);
    const int level = tower_.top_level();
    ++general_depth_;
    const Fraction converted = convert(derivative);
    --general_depth_;
    generators_[level].derivative = converted;
    return t;
}

/// The derivative of polylog(n, x) holds polylog(n-1, x), and so on down, before any of them is a generator.
Fraction TowerBuilder::convert_derivative(const Expr& derivative) {
    if (++derivative_depth_ > most_generators) throw Unsupported();
    Fraction converted = convert(derivative);
    --derivative_depth_;
    return converted;
}

}  // namespace antideriv
