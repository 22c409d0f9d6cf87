// The C interface, through its header alone. The examples in C and Lua are run by the tests of the installation.
#include <gtest/gtest.h>
#include <pthread.h>

#include <functional>
#include <future>
#include <memory>
#include <utility>

#include "antideriv/antideriv.h"

namespace {

using Texts = std::vector<std::string>;

/// Owns a result.
struct Reply {
    Reply(antideriv_result* given) : result(given, antideriv_result_free) {}

    Texts all(const char* field) const {
        Texts items;
        while (const char* item = antideriv_get(result.get(), field, items.size())) items.emplace_back(item);
        return items;
    }
    std::string operator[](const char* field) const {
        const Texts items = all(field);
        return items.empty() ? "(none)" : items[0];
    }

    std::shared_ptr<antideriv_result> result;
};

class CInterface : public testing::Test {
protected:
    CInterface() { set("timeout", "600"); }
    ~CInterface() override { antideriv_context_free(context); }

    void set(const char* option, const char* value) const {
        const Reply refusal = antideriv_set(context, option, value);
        EXPECT_EQ(refusal.result, nullptr) << refusal["message"];
    }
    Reply integral(const char* f, const char* low = nullptr, const char* high = nullptr) const {
        return antideriv_integrate(context, f, "x", low, high);
    }
    Reply solution(const char* equation, const char* conditions = nullptr) const {
        return antideriv_solve_ode(context, equation, conditions);
    }
    /// With the options of ask_for_too_much(), it takes far longer than any test.
    Reply long_call() const { return solution("y'' = sin(x^2) - y^3", "[y(0) = 2, y'(0) = 0]"); }
    void ask_for_too_much() const {
        set("at", "100");
        set("digits", "1000");
    }

    antideriv_context* context = antideriv_context_new();
};

TEST_F(CInterface, IntegralsComeWithAllThatIsKnownOfThem) {
    const Reply power = integral("x^n");
    EXPECT_EQ(power["status"], "solved");
    EXPECT_EQ(power.all("answer"), Texts{"x^(n + 1)/(n + 1)"});
    EXPECT_EQ(power.all("conditions"), Texts{"n + 1 != 0"});
    EXPECT_NE(power["method"], "(none)");
    EXPECT_EQ(power["message"], "(none)");
    EXPECT_EQ(power["a field of a later release"], "(none)");

    EXPECT_EQ(integral("1/x", "1", "2")["decimal"], "0.693147180559945");
    EXPECT_EQ(integral("dirac_delta(x)", "0", "1").all("notes").size(), 1U);
    EXPECT_EQ(integral("1/x", "0", "1")["status"], "divergent");
    const Reply open = integral("2*x + f(x)");
    EXPECT_EQ(open["answer"], "(none)");
    EXPECT_EQ(open["partial"], "integrate(f(x), x) + x^2");
}

TEST_F(CInterface, EquationsHaveAnItemForEachSolution) {
    const Reply pole = solution("y' = y^2", "y(0) = 1");
    EXPECT_EQ(pole.all("interval"), (Texts{"-inf", "1"}));
    EXPECT_EQ(solution("y' = y^2").all("answer").size(), 2U);
    EXPECT_EQ(solution("[x' = y, y' = -x]", "[x(0) = 1, y(0) = 0]").all("answer"), Texts{"[x = cos(t), y = -sin(t)]"});
}

TEST_F(CInterface, OnlyARightAnswerIsSolved) {
    const auto verdict = [](const Reply& reply) { return reply["verdict"] + " " + reply["status"]; };
    EXPECT_EQ(verdict(antideriv_check_integral(context, "sin(x)", "cos(x)", "x", nullptr, nullptr)), "right solved");
    EXPECT_EQ(verdict(antideriv_check_integral(context, "1/3", "x", "x", "0", "1")), "wrong unsolved");
    EXPECT_EQ(verdict(antideriv_check_solution(context, "exp(x)", "y' = y", "y(0) = 2")), "wrong unsolved");
    EXPECT_EQ(verdict(antideriv_check_solution(context, "[x = sin(t), y = cos(t)]", "[x' = y, y' = -x]", nullptr)),
              "right solved");
    EXPECT_EQ(verdict(antideriv_check_solution(context, "exp(", "y' = y", nullptr)), "undecided error");

    const Reply wrong = antideriv_check_integral(context, "x^2/2", "abs(x)", "x", nullptr, nullptr);
    EXPECT_EQ((Texts{wrong["point"], wrong["found"], wrong["expected"]}), (Texts{"x = -1", "-1", "1"}));
    set("principal_value", "true");
    EXPECT_EQ(verdict(antideriv_check_integral(context, "0", "1/x", "x", "-1", "1")), "undecided unsolved");
}

TEST_F(CInterface, EachOptionTakesEffectAndCanBeUndone) {
    struct Row {
        const char* option;
        const char* value;
        std::function<std::string()> observe;
        const char* expected;
    };
    const Row rows[] = {
        {"assume", "a > 0", [&] { return integral("abs(a)")["answer"]; }, "a*x"},
        {"syntax", "sympy", [&] { return integral("E**x")["answer"]; }, "exp(x)"},
        {"syntax", "mathematica", [&] { return integral("E^x")["answer"]; }, "exp(x)"},
        {"format", "latex", [&] { return integral("x")["answer"]; }, "\\frac{x^{2}}{2}"},
        {"digits", "3", [&] { return integral("1/x", "1", "2")["decimal"]; }, "0.693"},
        {"real", "true", [&] { return integral("1/x")["answer"]; }, "log(abs(x))"},
        {"prove", "true", [&] { return integral("sqrt(tan(x))")["check"]; }, "exact"},
        {"principal_value", "true", [&] { return integral("1/x", "-1", "2")["answer"]; }, "log(2)"},
        {"series", "1", [&] { return solution("y' = y", "y(0) = 1")["answer"]; }, "y = x + 1"},
        {"at", "1", [&] { return solution("y' = y", "y(0) = 1")["decimal"].substr(0, 5); }, "2.718"},
    };
    for (const Row& row : rows) {
        set(row.option, row.value);
        EXPECT_EQ(row.observe(), row.expected) << row.option;
        set(row.option, nullptr);
        EXPECT_NE(row.observe(), row.expected) << row.option;
    }
}

TEST_F(CInterface, BadArgumentsAreNamedAndChangeNothing) {
    set("assume", "a > 0");
    const std::pair<Reply, const char*> rows[] = {
        {integral(nullptr), "f is NULL"},
        {integral(""), "in f: "},
        {integral("sin(x"), "in f: this '(' is never closed at column 4"},
        {integral("x\xff"), "in f: "},
        {integral("x", "0", "1/0"), "in high: division by zero"},
        {integral("x", "0"), "both limits"},
        {antideriv_integrate(context, "x", nullptr, nullptr, nullptr), "x is NULL"},
        {antideriv_integrate(context, "x", "2", nullptr, nullptr), "must be a symbol"},
        {solution(nullptr), "equation is NULL"},
        {solution("y = x"), "no derivative"},
        {antideriv_check_integral(context, nullptr, "x", "x", nullptr, nullptr), "answer is NULL"},
        {antideriv_set(nullptr, "real", "true"), "context is NULL"},
        {antideriv_set(context, nullptr, "1"), "option is NULL"},
        {antideriv_set(context, "colour", "red"), "no option 'colour'"},
        {antideriv_set(context, "\xff", "1"), "no option '?'"},
        {antideriv_set(context, "real", "\xff"), "not '?'"},
        {antideriv_set(context, "timeout", "nan"), "positive number"},
        {antideriv_set(context, "timeout", "1 s"), "positive number"},
        {antideriv_set(context, "digits", "0"), "from 1 to 10000"},
        {antideriv_set(context, "real", "yes"), "one of true, false"},
        {antideriv_set(context, "assume", "b > 0 and a < 0"), "contradicts"},
    };
    for (const auto& [reply, message] : rows) {
        EXPECT_EQ(reply["status"], "error") << message;
        EXPECT_NE(reply["message"].find(message), std::string::npos) << reply["message"];
    }
    EXPECT_EQ(integral("abs(a)*abs(b)")["answer"], "a*x*abs(b)");
    EXPECT_EQ(integral("2^(10^10)")["status"], "limit");
}

TEST_F(CInterface, NullStandsForDefaultsOrIsIgnored) {
    const Reply reply = antideriv_integrate(nullptr, "2*x", "x", nullptr, nullptr);
    EXPECT_EQ(reply["answer"], "x^2");
    EXPECT_EQ(antideriv_get(reply.result.get(), nullptr, 0), nullptr);
    EXPECT_EQ(antideriv_get(reply.result.get(), "answer", SIZE_MAX), nullptr);
    EXPECT_EQ(antideriv_get(nullptr, "status", 0), nullptr);
    antideriv_cancel(nullptr);
    antideriv_clear_cancel(nullptr);
    antideriv_context_free(nullptr);
}

TEST_F(CInterface, AResultOutlivesItsContext) {
    const Reply reply = integral("cos(x)");
    antideriv_context_free(std::exchange(context, nullptr));
    EXPECT_EQ(reply["answer"], "sin(x)");
}

TEST_F(CInterface, ACallEndsAtItsTimeout) {
    ask_for_too_much();
    set("timeout", "0.02");
    EXPECT_EQ(long_call()["status"], "timeout");
}

TEST_F(CInterface, ACheckEndsAtItsTimeout) {
    set("timeout", "0.003");
    const Reply reply = antideriv_check_integral(context, "1", "sin(x^3)*exp(sin(x))/(1 + x)", "x", "0", "60");
    EXPECT_EQ(reply["verdict"] + " " + reply["status"], "undecided timeout");
}

TEST_F(CInterface, OptionsAreSetWhileNoComputationCouldRun) {
    antideriv_cancel(context);
    set("timeout", "1e-9");
    set("assume", "a > 0");
    set("at", "1/2");
    set("timeout", "600");
    antideriv_clear_cancel(context);
    EXPECT_EQ(integral("abs(a)")["answer"], "a*x");
}

TEST_F(CInterface, AnotherThreadCancelsACallOfOneContextOnly) {
    set("assume", "a > 0");
    set("assume", nullptr);
    ask_for_too_much();
    auto running = std::async(std::launch::async, [&] { return long_call(); });
    ASSERT_EQ(running.wait_for(std::chrono::milliseconds(50)), std::future_status::timeout);
    antideriv_cancel(context);
    const Reply reply = running.get();
    EXPECT_EQ(reply["status"] + ": " + reply["message"], "limit: cancelled");
    EXPECT_EQ(integral("1")["status"], "limit");
    EXPECT_EQ(Reply(antideriv_integrate(nullptr, "1", "x", nullptr, nullptr))["answer"], "x");
    antideriv_clear_cancel(context);
    EXPECT_EQ(integral("1")["answer"], "x");
}

TEST_F(CInterface, ThreadsShareAContextWhileItsOptionsChange) {
    const auto solve = [&] {
        Texts answers;
        for (int k = 1; k <= 10; ++k) {
            answers.push_back(integral(("x^" + std::to_string(k) + "*sin(x)").c_str())["answer"]);
            set("assume", ("p > " + std::to_string(k)).c_str());
            if (k % 3 == 0) set("assume", nullptr);
        }
        return answers;
    };
    std::vector<std::future<Texts>> others;
    for (int k = 0; k < 3; ++k) others.push_back(std::async(std::launch::async, solve));
    const Texts answers = solve();
    EXPECT_EQ(answers[0], "sin(x) - x*cos(x)");
    for (auto& other : others) EXPECT_EQ(other.get(), answers);
}

/// The threads of other languages often have such stacks.
TEST_F(CInterface, ASmallStackGivesALimitAndNoCrash) {
    const auto solve = [](void* status) -> void* {
        std::string deep = "x";
        for (int k = 0; k < 900; ++k) deep = "sin(1 + " + deep + ")";
        *static_cast<std::string*>(status) =
            Reply(antideriv_integrate(nullptr, deep.c_str(), "x", nullptr, nullptr))["status"];
        return nullptr;
    };
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, 256 << 10);
    pthread_t thread{};
    std::string status;
    ASSERT_EQ(pthread_create(&thread, &attributes, solve, &status), 0);
    pthread_join(thread, nullptr);
    pthread_attr_destroy(&attributes);
    EXPECT_EQ(status, "limit");
}

}  // namespace
