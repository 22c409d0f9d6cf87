#include <gtest/gtest.h>

#include <cmath>

#include "definite/check/confirm.hpp"
#include "definite/quadrature/bounds/local_forms.hpp"
#include "definite/quadrature/digits.hpp"
#include "definite/quadrature/enclosure.hpp"
#include "definite/quadrature/estimate/estimate.hpp"
#include "logic/assumptions.hpp"
#include "numeric/program.hpp"
#include "read.hpp"

namespace antideriv {
namespace {

struct KnownIntegral {
    const char* integrand;
    const char* low;
    const char* high;
    const char* value = "0";

    Definite integral() const { return {read(integrand), symbol("x"), read(low), read(high)}; }
    Ball exact() const { return evaluate(read(value), {}, 256); }
};
using KnownIntegrals = std::initializer_list<KnownIntegral>;

TEST(Quadrature, EnclosesSingularEndsAndTails) {
    for (const KnownIntegral& known : KnownIntegrals{
             {"x^(-9/10)*log(x)", "0", "1", "-100"},
             {"1/(x*log(x)^2)", "2", "inf", "1/log(2)"},
             {"x^(%pi - 4)/(1 + x)", "0", "inf", "%pi/sin(%pi*(%pi - 3))"},
             {"x^%i*exp(-x)", "0", "inf", "gamma(1 + %i)"},
             {"log(sin(x))", "0", "%pi", "-%pi*log(2)"},
             {"exp(-x)*(1/(1 - exp(-x)) - 1/x)", "0", "inf", "%gamma"},
             {"(x - sin(x))/x^3", "0", "inf", "%pi/4"},
             {"sinh(x)/sinh(2*x)", "-inf", "inf", "%pi/2"},
             {"log(1 + exp(-x))*exp(x/2)", "0", "inf", "%pi - 2*log(2)"},
             {"sqrt(x^2 + 1) - x - 1/(2*x)", "1", "inf", "3/4 - sqrt(2)/2 + log(2)/2 - asinh(1)/2"},
             {"log((exp(x) + 1)/(exp(x) - 1))", "0", "inf", "%pi^2/4"},
             {"exp(-10^6*x^2)", "-inf", "inf", "sqrt(%pi)/1000"},
             {"elliptic_kc(x^2)", "0", "1", "2*%catalan"},
             {"bessel_k(0, x)", "0", "inf", "%pi/2"},
             {"exp(-x)*bessel_j(0, x)", "0", "inf", "1/sqrt(2)"},
             {"exp(-2*x)*bessel_i(0, x)", "0", "inf", "1/sqrt(3)"},
             {"1 - erf(x)", "0", "inf", "1/sqrt(%pi)"},
             {"abs(1 + %i*x)", "0", "1", "(sqrt(2) + asinh(1))/2"},
             {"signum(x + %i)", "0", "1", "sqrt(2) - 1 + %i*asinh(1)"},
             {"x*floor(x)", "0", "30", "17545/2"},
             // Waves.
             {"sin(x)/x", "-inf", "inf", "%pi"},
             {"sin(x)^2/x^2", "0", "inf", "%pi/2"},
             {"cos(x)/(x^4 + 4)", "0", "inf", "%pi*(sin(1) + cos(1))/(8*%e)"},
             {"exp(%i*x^2)", "0", "inf", "sqrt(%pi/8)*(1 + %i)"},
             {"cos(x^3/3 + x)", "0", "inf", "%pi*airy_ai(1)"},
             {"sin(1/x)", "0", "1", "sin(1) - expintegral_ci(1)"},
             {"sin(cosh(x))", "0", "inf", "%pi/2*bessel_j(0, 1)"},
             {"bessel_j(1, x)^2/x", "0", "inf", "1/2"},
             {"airy_ai(x)", "-inf", "inf", "1"},
             {"expintegral_ci(x)^2", "0", "inf", "%pi/2"},
         }) {
        const Ball area = enclose_integral(known.integral(), {.bits = 40, .scale = -10});
        EXPECT_TRUE(area.is_finite() && area.accurate_bits() >= 30) << known.integrand;
        EXPECT_TRUE(area.overlaps(known.exact())) << known.integrand;
    }
}

TEST(Quadrature, GivesNoDigitsForWhatDiverges) {
    for (const KnownIntegral& known : KnownIntegrals{{"sin(x)", "0", "inf"},
                                                     {"sin(x)*(x + 10)/(x + 1)", "0", "inf"},
                                                     {"sqrt(x)*bessel_j(0, x)", "0", "inf"},
                                                     {"x*sin(x^2)", "0", "inf"},
                                                     {"sin(x)^2/x", "1", "inf"},
                                                     {"sin(x)/x + 1/(1000*sqrt(x))", "1", "inf"},
                                                     {"1/(x*log(x))", "2", "inf"},
                                                     {"1/(x - cos(x))", "0", "1"},
                                                     {"x^(%i - 1)", "0", "1"},
                                                     {"(atan2(-x, -1) - %pi)/x", "0", "1"},
                                                     {"x/(1 + x^2)", "-inf", "inf"}}) {
        EXPECT_FALSE(numeric_result(known.integral(), 8).has_value()) << known.integrand;
    }
}

TEST(Quadrature, EstimatesWhatItCannotEnclose) {
    for (const KnownIntegral& known : KnownIntegrals{
             {"x^(-9/10)*log(x)", "1", "0", "100"},
             {"sin(x)^2/x^2", "0", "inf", "%pi/2"},
             {"sin(x^2)", "0", "inf", "sqrt(%pi/8)"},
             {"exp(cos(x))*sin(sin(x))/x", "0", "inf", "%pi/2*(%e - 1)"},
             {"1/x - floor(1/x)", "0", "1", "1 - %gamma"},
             {"exp(-500/x^2)/x^2", "0", "inf", "sqrt(%pi/2000)"},
             {"exp(-(x - 30)^2)", "-inf", "inf", "sqrt(%pi)"},
             {"integrate(1/(1 - x*y), y, 0, 1)", "0", "1", "%pi^2/6"},
             {"integrate(abs(x - y), y, 0, 1)", "0", "1", "1/3"},
             {"integrate(exp(-y^2), y, x, inf)", "0", "inf", "1/2"},
         }) {
        const Estimate estimate = estimate_integral(known.integral()).value_or(Estimate{});
        const double exact = known.exact().real();
        EXPECT_NEAR(static_cast<double>(estimate.value.real()), exact, 1e-8 * exact) << known.integrand;
    }
}

TEST(Quadrature, MarksAnEstimate) {
    const Result result =
        numeric_result(KnownIntegral{"exp(cos(x))*sin(sin(x))/x", "0", "inf"}.integral(), 6).value_or(Result{});
    EXPECT_EQ(result.method, "numeric estimate");
    EXPECT_EQ(result.check, Check::none);
    EXPECT_EQ(result.decimal, "2.69907");
    EXPECT_EQ(result.notes.size(), 1);
}

Exprs points_at(bounds::Place place, bool is_inequality) {
    using enum bounds::Place;
    const auto items = [](const char* text) {
        const Expr all = read(text);
        return Exprs(all.operands().begin(), all.operands().end());
    };
    switch (place) {
        case anywhere: return items("[1/3, -1/3, 7/3, -7/3, 1/2 + 2*%i, -2 - %i/3]");
        case zero: return items(is_inequality ? "[1/2, 1/9, 1/1000]" : "[1/3, -1/3, %i/5 - 1/7]");
        case one: return items(is_inequality ? "[1/2, 8/9, 999/1000]" : "[2/3, 4/3, 1 - %i/5]");
        case minus_one: return items("[-2/3, -4/3, %i/5 - 1]");
        case large: return items(is_inequality ? "[7/3, -7/3]" : "[7/2, -7/2, 3*%i, -2 - 3*%i]");
        case right: return items("[7/2, 1 + 3*%i, 1 - 3*%i]");
        case left: return items("[-7/2, -1 + 3*%i, -1 - 3*%i]");
        case positive: return items("[2, 7/2, 9]");
        default: return items("[-9/4, -7/2, -41/2]");
    }
}

TEST(Quadrature, LocalFormsHold) {
    constexpr long precision = 256;
    const Expr u = symbol("u");
    const Expr s = symbol("s");
    for (const bounds::LocalForm& form : bounds::local_forms()) {
        int tested = 0;
        for (const char* order : {"0", "1", "3", "1/3", "-2/5", "7/4"}) {
            const Replacements parameters{{symbol("n"), read(order)},
                                          {symbol("a"), rational(2, 7)},
                                          {symbol("b"), rational(5, 3)},
                                          {symbol("c"), rational(9, 5)}};
            if (decide(substitute(form.condition, parameters), {}) != true) continue;
            if (tested++ > 0 && free_of(form.call, symbol("n"))) break;
            for (const Expr& point : points_at(form.place, form.is_inequality)) {
                const auto excess = [&](double share) {
                    return evaluate(substitute(form.formula - form.call, parameters),
                                    {{u, evaluate(point, {}, precision)}, {s, Ball(share)}}, precision);
                };
                const Ball first = excess(0);
                const Ball last = excess(1);
                const bool holds = form.is_inequality
                                       ? first.real() * last.real() <= 0 && std::abs(first.imaginary()) < 1e-30
                                       : first.magnitude() < 1e-30;
                EXPECT_TRUE(first.is_finite() && holds) << form.call << " at " << point << ", n = " << order;
            }
        }
        EXPECT_GT(tested, 0) << form.call;
    }
}

TEST(Quadrature, ConfirmsAValueOnlyIfItHoldsInEachCell) {
    using enum Confirmation::Verdict;
    struct Claim {
        KnownIntegral known;
        const char* assumed;
        Confirmation::Verdict verdict;
    };
    for (const Claim& claim : std::initializer_list<Claim>{
             {{"sin(a*x)/x", "0", "inf", "%pi/2*signum(a)"}, "a # 0", confirmed},
             {{"sin(a*x)/x", "0", "inf", "%pi/2"}, "a # 0", refuted},
             {{"x^(s - 1)*exp(-x)", "0", "inf", "gamma(s)"}, "s > 0", confirmed},
             {{"x^(s - 1)*exp(-x)", "0", "inf", "gamma(s)"}, "s > -1", unknown},
             {{"x^(s - 1)*exp(-x)", "0", "inf", "1.00001*gamma(s)"}, "s > 0", refuted},
             {{"x^(s + 9999)*exp(-x)", "0", "inf", "gamma(s + 10000)"}, "s > -10000", confirmed},
             {{"sin((a + 500)*x)/x", "0", "inf", "%pi/2"}, "a # -500", refuted},
             {{"log(1 - 2*a*cos(x) + a^2)", "0", "%pi", "0"}, "a^2 < 1", confirmed},
             {{"log(1 - 2*a*cos(x) + a^2)", "0", "%pi", "0"}, "a > 0", refuted},
             {{"10^-30*exp(-a*x)", "0", "inf", "0"}, "a > 0", refuted},
             {{"x*sin(n*x)", "0", "%pi", "-(-1)^n*%pi/n"}, "integer(n)", confirmed},
             {{"x*sin(n*x)", "0", "%pi", "%pi/n"}, "integer(n)", refuted},
             {{"cos(n*x)", "0", "%pi", "0"}, "integer(n)", refuted},
             {{"x*sin(n*x)", "0", "%pi", "%pi/n"}, "integer(n) and n < 0", refuted},
             {{"exp(-x)*bessel_j(1/3, a*x)", "0", "inf", "(-1)^(1/3)*((1 - sqrt(1 + a^2))/a)^(1/3)/sqrt(1 + a^2)"},
              "a < 0",
              confirmed},
             {{"cos(n*x)*cos(5*x)", "0", "%pi", "0"}, "integer(n)", refuted},
             {{"sqrt(1 - cos(x)^2)", "0", "a", "1 - cos(a)"}, "a > 0", refuted},
             {{"exp(%i*k*x - x^2)", "-inf", "inf", "sqrt(%pi)*exp(-k^2/4)"}, "k # 0", confirmed},
             {{"sin(a*x)", "0", "inf", "1/a"}, "a > 0", unknown},
         }) {
        Context context;
        context.assume(read(claim.assumed));
        const Confirmation found = confirm_value(claim.known.integral(), read(claim.known.value), context);
        EXPECT_EQ(found.verdict, claim.verdict) << claim.known.integrand << " = " << claim.known.value;
        EXPECT_EQ(found.note, "") << claim.known.integrand;
    }
}

TEST(Quadrature, SaysWhenCellsGoUnchecked) {
    const KnownIntegral known{"a*b*c*d*f*g*x", "0", "1", "a*b*c*d*f*g/2"};
    const Confirmation found = confirm_value(known.integral(), read(known.value), {});
    EXPECT_EQ(found.verdict, Confirmation::Verdict::confirmed);
    EXPECT_EQ(found.note, "the value was confirmed at samples that may miss some cases of the parameters");
    const KnownIntegral fewer{"a*b*c*d*x", "0", "1", "a*b*c*d/2"};
    EXPECT_EQ(confirm_value(fewer.integral(), read(fewer.value), {}).note, "");
}

TEST(Quadrature, SaysWhenOnlyAnEstimateConfirms) {
    const KnownIntegral known{"exp(cos(x))*sin(sin(x))/x", "0", "inf", "%pi/2*(%e - 1)"};
    const Confirmation found = confirm_value(known.integral(), read(known.value), {});
    EXPECT_EQ(found.verdict, Confirmation::Verdict::confirmed);
    EXPECT_NE(found.note, "");
    EXPECT_EQ(confirm_value(known.integral(), read("27/10"), {}).verdict, Confirmation::Verdict::refuted);
}

}  // namespace
}  // namespace antideriv
