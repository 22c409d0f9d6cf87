#include <gtest/gtest.h>

#include "antideriv/io.hpp"
#include "numeric/program.hpp"
#include "sums/euler_sums.hpp"
#include "sums/infinite_sum.hpp"
#include "sums/lerch.hpp"

namespace antideriv {
namespace {

void expect_same_value(const Expr& a, const Expr& b) {
    EXPECT_LT(evaluate(a - b, {}, 128).magnitude(), 1e-20) << a << " is not " << b;
}

TEST(Sums, HaveClosedForms) {
    for (const auto& [term, value] : std::initializer_list<std::pair<const char*, const char*>>{
             {"1/(k*(2*k + 1))", "2 - 2*log(2)"},
             {"1/(k^2 + 1)", "(pi*coth(pi) - 1)/2"},
             {"(-1)^k/(2*k + 1)^2", "%catalan - 1"},
             {"k^2/2^k", "6"},
             {"2^k/factorial(k) - 2^(k + 1)/factorial(k + 1)", "2"},
             {"(-1)^k*log(1 + 1/k)", "log(2/pi)"},
             {"1/(k*3^k)", "log(3/2)"},
             {"k/factorial(k + 2)", "3 - exp(1)"},
             {"log(1 - 1/(2*k)^2)", "log(2/pi)"},
             {"1/k - log(1 + 1/k)", "%gamma"},
             {"1/sqrt(k) - 2*sqrt(k + 1) + 2*sqrt(k)", "zeta(1/2) + 2"},
         }) {
        const MaybeExpr found = infinite_sum(parse(term), symbol("k"), 1, {});
        EXPECT_TRUE(found) << term;
        expect_same_value(found.value_or(0), parse(value));
    }
}

TEST(Sums, HaveNoValueIfTheyDiverge) {
    for (const char* term : {"1/k", "(-1)^k", "2^k/k^2", "1/(k - 3)^2", "log(1 + 1/k)", "factorial(k)/5^k"}) {
        EXPECT_FALSE(infinite_sum(parse(term), symbol("k"), 1, {})) << term;
    }
}

TEST(Sums, OfHurwitzAgreeWithArb) {
    for (const int q : {2, 3, 4, 5, 6, 8}) {
        for (int p = 1; p < 2 * q; ++p) {
            const Expr a = rational(p, q);
            expect_same_value(hurwitz_sum(1, a), -call(Fn::polygamma, {0, a}));
            expect_same_value(reduced_log_gamma(a), call(Fn::log_gamma, {a}));
            for (const int s : {-2, 2, 3, 4}) expect_same_value(hurwitz_sum(s, a), call(Fn::zeta, {s, a}));
        }
    }
}

TEST(Sums, OfEulerAreAllDetermined) {
    std::vector<Word> words{""};
    for (std::size_t j = 0; j < words.size(); ++j) {
        const Word w = words[j];
        EXPECT_TRUE(euler_sum(w)) << w;
        for (const char letter : std::string_view("01234")) {
            const bool is_real = (w + letter).find_first_of("23") == Word::npos;
            if (w.size() < (is_real ? highest_real_weight : highest_complex_weight)) words.push_back(w + letter);
        }
    }
    expect_same_value(euler_sum("0044").value_or(0), parse("pi^4/360"));
    expect_same_value(euler_sum("011").value_or(0), parse("zeta(3)/8"));
}

}  // namespace
}  // namespace antideriv
