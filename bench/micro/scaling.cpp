// The argument of each benchmark is the number of terms in a sum.
#include <benchmark/benchmark.h>

#include "antideriv/integrate.hpp"
#include "antideriv/io.hpp"
#include "antideriv/match.hpp"
#include "antideriv/written.hpp"
#include "support/format.hpp"

namespace antideriv {
namespace {

/// The forms take turns, with the term's number in them.
std::string sum_text(long terms, const std::vector<const char*>& forms) {
    std::string text;
    for (long k = 1; k <= terms; ++k)
        text += (k > 1 ? " + " : "") + fmt::format(fmt::runtime(forms[k % forms.size()]), k);
    return text;
}

const std::vector<const char*> powers{"{0}*x^{0}"};
const std::vector<const char*> mixture{"{0}*x^{0}", "sin({}*x)", "exp({}*x)", "1/(x + {})"};

void parsing(benchmark::State& state) {
    const std::string text = sum_text(state.range(), mixture);
    for (auto _ : state) benchmark::DoNotOptimize(parse(text));
}
BENCHMARK(parsing)->Name("scaling/parse")->RangeMultiplier(10)->Range(100, 100'000);

/// The test of Fateman's paper on partitioning.
void partitioning(benchmark::State& state) {
    const Expr e = parse(sum_text(state.range(), {"a({}, y)", "a({}, x)"}));
    const Expr x = symbol("x");
    for (auto _ : state) {
        benchmark::DoNotOptimize(
            partition_expression(e, Kind::sum, [&](const Expr& term) { return free_of(term, x); }));
    }
}
BENCHMARK(partitioning)->Name("scaling/partition")->Arg(24)->RangeMultiplier(10)->Range(100, 100'000);

void partitioning_written(benchmark::State& state) {
    const WrittenPattern pattern("$n`*;numbers + $v`*;names");
    const std::string text = sum_text(state.range(), {"{}", "x{}"});
    for (auto _ : state) benchmark::DoNotOptimize(pattern.match(text));
}
BENCHMARK(partitioning_written)->Name("scaling/partition_written_form")->RangeMultiplier(10)->Range(100, 10'000);

void integrating(benchmark::State& state, const std::vector<const char*>& forms) {
    const Expr f = parse(sum_text(state.range(), forms));
    for (auto _ : state) {
        const Result result = integrate(f, symbol("x"));
        if (result.answer) continue;
        state.SkipWithError(result.message.c_str());
        break;
    }
}
BENCHMARK_CAPTURE(integrating, , powers)->Name("scaling/integrate_powers")->RangeMultiplier(10)->Range(10, 10'000);
BENCHMARK_CAPTURE(integrating, , mixture)->Name("scaling/integrate_mixture")->RangeMultiplier(10)->Range(10, 10'000);

}  // namespace
}  // namespace antideriv
