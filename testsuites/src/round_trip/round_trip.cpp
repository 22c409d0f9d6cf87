#include "round_trip/round_trip.hpp"

#include "context/budget.hpp"
#include "cre/polynomial.hpp"
#include "numeric/program.hpp"
#include "simplify/rational/rational.hpp"

namespace antideriv {
namespace {

constexpr std::size_t largest_integrand = 4000;
constexpr std::size_t smallest_rational = 20;
constexpr long drawing_work = 500'000;

Expr over_one_denominator(const Expr& e) {
    Ring ring{e};
    return ring(e).to_expanded_expr();
}

/// The same treatment for the arguments of the functions.
Expr disguised(const Expr& e) {
    return map_bottom_up(over_one_denominator(e), [](const Expr& part) {
        return is_exp(part) || part.is_call() ? map_operands(part, over_one_denominator) : part;
    });
}

class Drawing {
public:
    Drawing(std::uint64_t seed, std::uint64_t index) : state_(seed * 0x2545F4914F6CDD1DU + index) {}

    RoundTrip round_trip(RoundTripFamily family) {
        if (family == RoundTripFamily::pseudo_elliptic) return pseudo_elliptic();
        const Expr antiderivative = function(family);
        return {disguised(diff(antiderivative, x_)), antiderivative};
    }

private:
    Expr function(RoundTripFamily family) {
        if (family == RoundTripFamily::algebraic) return algebraic();
        is_trigonometric_ = family == RoundTripFamily::trigonometric;
        const int kernels = is_trigonometric_ ? between(1, 3) : between(0, 7) == 0 ? between(0, 1) : between(2, 4);
        return tree(kernels, is_trigonometric_ ? between(2, 5) : between(5, 12));
    }

    /// SplitMix64, because the standard distributions differ between libraries.
    int between(int least, int most) {
        std::uint64_t z = state_ += 0x9E3779B97F4A7C15U;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9U;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EBU;
        return least + static_cast<int>((z ^ (z >> 31)) % static_cast<std::uint64_t>(most - least + 1));
    }

    int nonzero(int most) {
        const int size = between(1, most);
        return between(0, 2) == 0 ? -size : size;
    }

    Expr kernel(const Expr& u) {
        constexpr Fn others[] = {Fn::log, Fn::sin, Fn::cos, Fn::tan, Fn::atan};
        const int choice = between(0, is_trigonometric_ ? 5 : 1);
        return choice == 0 ? exp(u) : call(others[choice - 1], {u});
    }

    /// x, a small integer, or a constant such as exp(5), log(2) or log(log(3)).
    Expr leaf() {
        const int choice = between(0, 9);
        if (choice < 6) return x_;
        if (choice < 8 || is_trigonometric_) return nonzero(5);
        const Expr constant = kernel(between(2, 5));
        return between(0, 3) == 0 ? kernel(constant + between(-2, 2)) : constant;
    }

    /// An expression with so many transcendental functions and rational operations.
    Expr tree(int kernels, int operations) {
        if (kernels + operations == 0) return leaf();
        if (between(1, kernels + operations) <= kernels) return kernel(tree(kernels - 1, operations));
        const int operation = between(0, 8);
        if (operation == 0) return pow(tree(kernels, operations - 1), 2);
        const int left_kernels = between(0, kernels);
        const int left_operations = between(0, operations - 1);
        const Expr a = tree(left_kernels, left_operations);
        const Expr b = tree(kernels - left_kernels, operations - 1 - left_operations);
        return operation <= 2 ? a + b : operation <= 4 ? a - b : operation <= 6 ? a * b : a / b;
    }

    Expr polynomial(int degree) {
        Expr p = nonzero(2) * pow(x_, degree);
        for (int k = 0; k < degree; ++k) {
            if (between(0, 2) > 0) p += nonzero(3) * pow(x_, k);
        }
        return p;
    }

    Expr algebraic() {
        const int n = between(2, 4);
        const Expr y = pow(polynomial(between(1, 4)), rational(1, n));
        Expr total = 0;
        for (int terms = between(0, 2) == 0 ? 2 : 1; terms > 0; --terms) {
            const Expr a = polynomial(between(0, 2));
            const Expr b = polynomial(between(0, 1));
            const Expr root = pow(y, between(0, 3) == 0 ? between(1, n - 1) : 1);
            const Expr arguments[] = {a + b * root, root / a, (a + root) / b, (a + b * root) / (a - b * root)};
            const Expr& argument = arguments[between(0, 3)];
            const int coefficient = nonzero(3);
            total += coefficient * (between(0, 1) == 0 ? log(argument) : atan(argument));
        }
        return total;
    }

    /// A sparse polynomial of high degree, or a product of linear factors; one in three has parameters.
    Expr radicand() {
        const bool has_parameters = between(0, 2) == 0;
        const Expr a = has_parameters ? symbol("a") : nonzero(3);
        const Expr b = has_parameters ? symbol("b") : nonzero(3);
        if (between(0, 2) == 0) return x_ * (x_ - a) * pow(x_ - b, between(1, 2));
        const int degree = between(3, 6);
        const int lowest = between(0, 2) == 0 ? between(1, 2) : 0;
        const Expr middle = between(0, 1) == 0 ? 0 : pow(x_, between(1, degree - 1));
        return a * pow(x_, degree) + middle + b * pow(x_, lowest);
    }

    /// (w^j/q(w^n) + c w^k) dw for w = y/s(x), which is a rational multiple of one power of y.
    RoundTrip pseudo_elliptic() {
        const int n = between(2, 4);
        const Expr p = radicand();
        const Expr line = p.is_product() ? p.operands().back().base() : x_;
        const Expr divisors[] = {x_, pow(x_, 2), line, pow(line, 2), polynomial(between(1, 2))};
        const Expr& s = divisors[between(0, 4)];
        const Expr w = pow(p, rational(1, n)) / s;
        const Expr t = symbol("t");
        const bool is_linear = between(0, 2) > 0;
        const Expr middle = is_linear ? 0 : between(-2, 2) * pow(t, n);
        const Expr q = pow(t, is_linear ? n : 2 * n) + middle + nonzero(3);
        const int j = between(0, n - 2);
        const int k = j + n * between(-1, 1);
        const int c = between(0, 2) == 0 ? nonzero(2) : 0;

        const Expr u = p / pow(s, n);
        const Expr g = substitute(1 / q + c * pow(t, k - j), t, pow(u, rational(1, n)));
        const Expr multiple = disguised(g * diff(u, x_) / (n * u * pow(s, j + 1)));
        const Expr logarithms = call(Fn::rootsum, {q, t, pow(t, j) / diff(q, t) * log(w - t)});
        const bool is_square_free = !polynomial_resultant(q, diff(q, t), t).is_zero();
        return {is_square_free ? multiple * pow(p, rational(j + 1, n)) : 0, logarithms + c * pow(w, k + 1) / (k + 1)};
    }

    std::uint64_t state_;
    Expr x_ = symbol("x");
    bool is_trigonometric_ = false;
};

/// False for a function that is zero or undefined in disguise, and for a tower too high to evaluate.
bool has_value(const Expr& f) {
    const std::vector<std::pair<Expr, Ball>> point{
        {symbol("x"), Ball(0.71)}, {symbol("a"), Ball(1.3)}, {symbol("b"), Ball(2.9)}};
    const Ball value = evaluate(f, point, 1024);
    return value.is_finite() && !value.contains_zero();
}

}  // namespace

RoundTrip draw_round_trip(RoundTripFamily family, std::uint64_t seed, std::uint64_t index) {
    const Expr x = symbol("x");
    for (Drawing drawing(seed, index);;) {
        const auto trip = attempt(drawing_work, [&]() -> std::optional<RoundTrip> {
            RoundTrip drawn = drawing.round_trip(family);
            const Expr& f = drawn.integrand;
            const bool is_trivial =
                is_rational_in(f, x) && (family != RoundTripFamily::exp_log || f.size() < smallest_rational);
            if (is_trivial || f.size() > largest_integrand || !has_value(f)) return std::nullopt;
            return drawn;
        });
        if (trip) return *trip;
    }
}

}  // namespace antideriv
