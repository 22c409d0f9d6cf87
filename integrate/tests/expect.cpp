#include "expect.hpp"

#include <gtest/gtest.h>

#include "antideriv/integrate.hpp"
#include "antideriv/io.hpp"
#include "method/method.hpp"

namespace antideriv::expect {
namespace {

Result checked_result(std::string_view integrand) {
    Context context;
    context.set_timeout(600);
    Result result = integrate(parse(integrand, Syntax::maxima), symbol("x"), context);
    EXPECT_EQ(result.status, Status::solved) << integrand << ": " << result.message;
    EXPECT_EQ(result.dropped, 0) << integrand << ": " << result.message;
    if (!result.answer) result.answer = 0;
    return result;
}

Result real_result(std::string_view integrand) {
    Result result = checked_result(integrand);
    EXPECT_TRUE(free_of(*result.answer, constants::i())) << integrand << " gives " << *result.answer;
    EXPECT_EQ(to_string(*result.answer).find("rootsum"), std::string::npos) << integrand;
    return result;
}

}  // namespace

void solved(std::initializer_list<std::string_view> integrands) {
    for (const auto integrand : integrands) real_result(integrand);
}

void solved_by(std::string_view method, std::initializer_list<std::string_view> integrands) {
    for (const auto integrand : integrands) {
        const std::string used = real_result(integrand).method;
        EXPECT_NE(used.find(method), std::string::npos) << integrand << " is solved by " << used;
    }
}

void solved_with(std::string_view text, std::initializer_list<std::string_view> integrands) {
    for (const auto integrand : integrands) {
        const std::string answer = to_string(*real_result(integrand).answer);
        EXPECT_NE(answer.find(text), std::string::npos) << integrand << " gives " << answer;
    }
}

void elementary(std::initializer_list<std::string_view> integrands) {
    for (const auto integrand : integrands) {
        const Expr answer = *real_result(integrand).answer;
        EXPECT_EQ(features_of(answer, symbol("x")) & (feature::special | feature::arbitrary), 0U)
            << integrand << " gives " << answer;
    }
}

void solved_in_any_form(std::initializer_list<std::string_view> integrands) {
    for (const auto integrand : integrands) checked_result(integrand);
}

void forms(std::initializer_list<Form> forms) {
    for (const auto& [integrand, answer] : forms) {
        EXPECT_EQ(*checked_result(integrand).answer, parse(answer, Syntax::maxima)) << integrand;
    }
}

}  // namespace antideriv::expect
