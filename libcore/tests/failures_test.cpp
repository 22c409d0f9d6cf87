// Neither a failure inside FLINT nor a recursion without end stops the process.
#include <dlfcn.h>
#include <gtest/gtest.h>
#include <pthread.h>

#include <thread>

#include "antideriv/algebra.hpp"
#include "antideriv/io.hpp"
#include "context/budget.hpp"
#include "context/guarded.hpp"
#include "support/flint.hpp"

#include <flint/fmpz_mpoly_factor.h>

namespace {

thread_local int factorings_to_fail = 0;

}  // namespace

/// Stands before FLINT's own, whose aborts are rare and differ from version to version.
extern "C" int fmpz_mpoly_factor(fmpz_mpoly_factor_t found, const fmpz_mpoly_t p, const fmpz_mpoly_ctx_t context) {
    if (factorings_to_fail > 0) {
        --factorings_to_fail;
        flint_throw(FLINT_ERROR, "internal error");
    }
    return reinterpret_cast<decltype(&fmpz_mpoly_factor)>(dlsym(RTLD_NEXT, "fmpz_mpoly_factor"))(found, p, context);
}

namespace antideriv {
namespace {

TEST(FlintFailures, AnotherAlgorithmFactorsWhatOneAbortsOn) {
    const Expr factored = parse("(x^2*y^2 + x + 2*y)*(x^2*y + 3*y^2 + x)");
    const Expr expanded = expand(factored);
    factorings_to_fail = 1;
    EXPECT_EQ(factor(expanded), factored);
    EXPECT_EQ(factorings_to_fail, 0);
}

TEST(FlintFailures, AreSilentErrorsInEveryThread) {
    const auto fail = [] {
        const Result result = guarded({}, [] {
            checkpoint();
            fmpz quotient = 0;
            const fmpz one = 1;
            const fmpz zero = 0;
            fmpz_fdiv_q(&quotient, &one, &zero);
            return Result{};
        });
        EXPECT_EQ(result.status, Status::limit);
        EXPECT_TRUE(result.message.starts_with("FLINT failed")) << result.message;
    };
    testing::internal::CaptureStdout();
    fail();
    std::thread(fail).join();
    flint_printf("%wd", 7L);
    EXPECT_EQ(testing::internal::GetCapturedStdout(), "7");
}

TEST(FlintFailures, AFalseSquareRootIsNotBelieved) {
    for (const char* text : {"(u + v^2)^2 - (a*b*c*d*f*g*h)^2*k^130*h", "u^2*v^2 - (a*b*c*d*f*g*h*k)^4*m^200*d*v",
                             "((u + v^2)^2 - (a*b*c*d*f*g*h)^6*k^256*c)*(u - a)"}) {
        EXPECT_EQ(expand(factor(parse(text))), expand(parse(text))) << text;
    }
}

/// Each level would recover from an ordinary limit.
bool recurse_for_ever(long level) {
    checkpoint();
    return level < 0 || attempt([&] { return recurse_for_ever(level + 1); });
}

void* expect_limit_of_stack(void* /*unused*/) {
    const Result result = guarded({}, [] { return Result{.message = recurse_for_ever(0) ? "ended" : "recovered"}; });
    EXPECT_EQ(result.status, Status::limit);
    EXPECT_TRUE(result.message.ends_with("stack")) << result.message;
    EXPECT_EQ(factor(parse("x^2 - 1")), parse("(x - 1)*(x + 1)"));
    return nullptr;
}

TEST(StackGuard, NoDepthOfNestingEndsTheProcess) {
    Expr deep = symbol("theta");
    Expr twin = deep;
    for (int level = 0; level < 2'000'000; ++level) {
        deep = user_call("f", Exprs{deep});
        twin = user_call("f", Exprs{twin});
    }
    EXPECT_THROW(static_cast<void>(deep == twin), Error);
    EXPECT_THROW(deep + twin, Error);
    EXPECT_THROW(free_of(deep, symbol("theta")), Error);
    EXPECT_THROW(to_string(deep), Error);
}

TEST(StackGuard, EndsARecursionInThreadsOfAnySize) {
    expect_limit_of_stack(nullptr);
    for (const std::size_t kilobytes : {256, 4096}) {
        pthread_attr_t attributes;
        pthread_attr_init(&attributes);
        pthread_attr_setstacksize(&attributes, kilobytes << 10);
        pthread_t thread{};
        ASSERT_EQ(pthread_create(&thread, &attributes, expect_limit_of_stack, nullptr), 0);
        pthread_join(thread, nullptr);
        pthread_attr_destroy(&attributes);
    }
}

}  // namespace
}  // namespace antideriv
