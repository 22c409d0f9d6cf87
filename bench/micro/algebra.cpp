// The general simplifier against the canonical rational form (CRE).
#include "antideriv/algebra.hpp"

#include <benchmark/benchmark.h>

#include "antideriv/io.hpp"
#include "cre/ring.hpp"

namespace antideriv {
namespace {

void simplify_substitution(benchmark::State& state) {
    const Expr e = parse("(a + b*x)^3*sin(x)^2/(c + d*x^2) + sqrt(2*x)*exp(a*x)*log(x) - x*(x + a)^n");
    const Expr x = symbol("x");
    const Expr value = parse("8*a*t^2");
    for (auto _ : state) benchmark::DoNotOptimize(substitute(e, x, value));
}
BENCHMARK(simplify_substitution)->Name("simplifier/substitute");

void simplify_derivative(benchmark::State& state) {
    const Expr e = parse("exp(a*x)*sin(b*x^2)/sqrt(1 + log(x))");
    for (auto _ : state) benchmark::DoNotOptimize(diff(e, symbol("x"), 4));
}
BENCHMARK(simplify_derivative)->Name("simplifier/fourth_derivative");

void simplify_like_terms(benchmark::State& state) {
    Exprs terms;
    for (int k = 0; k < 1000; ++k) terms.push_back((k + 1) * pow(symbol("x"), k % 10) * pow(symbol("y"), k % 7));
    for (auto _ : state) benchmark::DoNotOptimize(sum(terms));
}
BENCHMARK(simplify_like_terms)->Name("simplifier/collect_1000_terms");

void transform(benchmark::State& state, Expr (*function)(const Expr&), const char* text) {
    const Expr e = parse(text);
    for (auto _ : state) benchmark::DoNotOptimize(function(e));
}
Expr partial_fractions(const Expr& e) { return partfrac(e, symbol("x")); }
BENCHMARK_CAPTURE(transform, , expand, "(x + y + z + 1)^10")->Name("cre/expand");
BENCHMARK_CAPTURE(transform, , ratsimp, "1/(x + a) + x/(x^2 - a^2) - (x + b)^2/(x - a)^3")->Name("cre/ratsimp");
BENCHMARK_CAPTURE(transform, , factor, "x^12 - y^12")->Name("cre/factor");
BENCHMARK_CAPTURE(transform, , partial_fractions, "x^3/((x + a)^3*(x^2 + b))")->Name("cre/partfrac");

/// The tenth polynomials of the f and g series of celestial mechanics, as in Table 3.1 of Fateman's thesis.
template <class Form, class Convert, class Derivative, class Normalise>
std::pair<Form, Form> f_and_g(Convert convert, Derivative derivative, Normalise normalise) {
    static const Exprs variables{symbol("eps"), symbol("sigma"), symbol("mu")};
    static const Exprs rates{parse("-sigma*(mu + 2*eps)"), parse("eps - 2*sigma^2"), parse("-3*mu*sigma")};
    const Form mu = convert(variables[2]);
    const std::array<Form, 3> converted{convert(rates[0]), convert(rates[1]), convert(rates[2])};
    const auto rate_of = [&](const Form& p) {
        Form rate = 0;
        for (std::size_t k = 0; k < converted.size(); ++k) rate += converted[k] * derivative(p, variables[k]);
        return rate;
    };
    std::pair<Form, Form> series{1, 0};
    for (int n = 1; n <= 10; ++n) {
        const auto [f, g] = series;
        series = {normalise(rate_of(f) - mu * g), normalise(rate_of(g) + f)};
    }
    return series;
}

void f_and_g_in_cre(benchmark::State& state) {
    for (auto _ : state) {
        Ring ring;
        benchmark::DoNotOptimize(f_and_g<Fraction>(
            std::ref(ring), [&](const Fraction& p, const Expr& v) { return p.derivative(ring.index_of(v)); },
            std::identity()));
    }
}
BENCHMARK(f_and_g_in_cre)->Name("f_and_g/cre");

void f_and_g_in_general_form(benchmark::State& state) {
    for (auto _ : state) {
        benchmark::DoNotOptimize(f_and_g<Expr>(
            std::identity(), [](const Expr& p, const Expr& v) { return diff(p, v); },
            [](const Expr& p) { return multiply_out(p); }));
    }
}
BENCHMARK(f_and_g_in_general_form)->Name("f_and_g/general");

}  // namespace
}  // namespace antideriv
