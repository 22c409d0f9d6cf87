#include <benchmark/benchmark.h>

#include "antideriv/io.hpp"
#include "antideriv/rules.hpp"
#include "antideriv/written.hpp"
#include "expr/tree.hpp"
#include "support/format.hpp"

namespace antideriv {
namespace {

void match_quadratic(benchmark::State& state, const char* subject) {
    const Condition constant = when::free_of("x");
    const Pattern quadratic{"a*x^2 + b*x + c", {{"a", when::nonzero && constant}, {"b", constant}, {"c", constant}}};
    const Expr e = parse(subject);
    for (auto _ : state) benchmark::DoNotOptimize(quadratic.match(e));
}
BENCHMARK_CAPTURE(match_quadratic, , "3*x^2 + p*x + 4")->Name("match/expanded_quadratic");
BENCHMARK_CAPTURE(match_quadratic, , "(x + 1)*(x + 6)")->Name("match/factored_quadratic");
BENCHMARK_CAPTURE(match_quadratic, , "x^2 + sin(x)")->Name("match/no_quadratic");

void match_written(benchmark::State& state) {
    const WrittenPattern pattern("?*?;=y + ?*?;=y");
    for (auto _ : state) benchmark::DoNotOptimize(pattern.match("3*x + x*5"));
}
BENCHMARK(match_written)->Name("match/written_form");

/// A sum of 20 terms, each of which one rule rewrites.
std::string subject_of_rewrite() {
    std::string text = "1";
    for (int k = 1; k <= 20; ++k) text += fmt::format(" + {0}*x^{0}*tan(y + {0})", k);
    return text;
}

/// The argument is the number of rules that do not apply, and that come before the one that does.
void rewrite(benchmark::State& state, Expr (*apply)(const Expr&, const RuleSet&, const Context&)) {
    constexpr const char* idle_forms[] = {"f{}(u)", "tan(f{}(u))", "sin(u)*f{}(v)", "f{}(u) + v"};
    RuleSet rules;
    const auto add = [&](const std::string& from, const char* to) {
        rules.add({from, {from, {{"u"}, {"v"}}}, parse(to)});
    };
    for (int k = 0; k < state.range(); ++k) add(fmt::format(fmt::runtime(idle_forms[k % 4]), k), "0");
    add("tan(u)", "sin(u)/cos(u)");
    const Expr e = parse(subject_of_rewrite());
    const Context context;
    for (auto _ : state) benchmark::DoNotOptimize(apply(e, rules, context));
}
BENCHMARK_CAPTURE(rewrite, , apply1)->Name("idle_rules/apply1")->Arg(0)->Arg(1000);
BENCHMARK_CAPTURE(rewrite, , apply2)->Name("idle_rules/apply2")->Arg(0)->Arg(1000);

void rewrite_written(benchmark::State& state) {
    std::string text;
    for (int k = 0; k < state.range(); ++k) text += fmt::format("{}f{}(?) -> 0\n", k % 2 == 0 ? "" : "sin(?) * ", k);
    const WrittenRules rules(text + "tan(?;u) -> sin(u)/cos(u)");
    const std::string subject = subject_of_rewrite();
    for (auto _ : state) benchmark::DoNotOptimize(rules.rewrite(subject));
}
BENCHMARK(rewrite_written)->Name("idle_rules/written_form")->Arg(0)->Arg(1000);

}  // namespace
}  // namespace antideriv
