// The function registry: every derivative and special value is compared with Arb's values of the function itself.
#include <gtest/gtest.h>

#include <algorithm>
#include <complex>

#include "expr/function_info.hpp"
#include "numeric/program.hpp"

namespace antideriv {
namespace {

using Point = std::vector<std::pair<Expr, Ball>>;

constexpr long precision = 128;

Expr read(std::string_view text) { return parse(text, Syntax::maxima); }
Exprs read_all(std::string_view items) {
    const Expr all = read("[" + std::string(items) + "]");
    return {all.operands().begin(), all.operands().end()};
}

bool are_close(const Ball& a, const Ball& b, double tolerance) {
    const std::complex<double> difference(a.real() - b.real(), a.imaginary() - b.imaginary());
    return std::abs(difference) <= tolerance * (1 + std::abs(b.real()) + std::abs(b.imaginary()));
}

bool is_known(const Ball& value) {
    constexpr long needed_bits = 40;
    return value.is_finite() && (value.accurate_bits() >= needed_bits || value.magnitude() < 1e-20);
}

/// Every built-in function called with symbols, which nothing simplifies.
Exprs generic_calls() {
    const Exprs names = read_all("p, q, r, s, v, w");
    Exprs calls = read_all("hypergeometric([], [p], q), hypergeometric([p], [q], r), hypergeometric([p, q], [r], s)");
    for (const FunctionInfo& info : all_functions()) {
        if (info.evaluate == nullptr || info.partial == nullptr || info.id == Fn::hypergeometric ||
            info.id == Fn::meijer_g)
            continue;
        for (int count = info.min_arguments; count <= info.max_arguments; ++count) {
            calls.push_back(call(info.id, Operands(names).first(count)));
        }
    }
    return calls;
}

Replacements paired(const Exprs& names, const Exprs& values) {
    Replacements pairs;
    for (std::size_t i = 0; i < names.size(); ++i) pairs.emplace_back(names[i], values[i]);
    return pairs;
}

/// Arb's value of a generic call, with the values of these expressions for its symbols.
Ball value_in_arb(const Expr& generic, const Replacements& arguments, const Point& point = {}) {
    Point balls;
    for (const auto& [name, value] : arguments) balls.emplace_back(name, evaluate(value, point, precision));
    return evaluate(generic, balls, precision);
}

/// Compares the derivative in the symbol z with a central difference. False if either cannot be evaluated.
bool compare_derivative(const Expr& f, const Expr& z, const Replacements& arguments) {
    const Ball derivative = value_in_arb(diff(f, z), arguments);
    if (!is_known(derivative)) return false;
    const Expr step = pow(2, -24);
    const Expr quotient = (substitute(f, z, z + step) - substitute(f, z, z - step)) / (2 * step);
    const Ball difference = value_in_arb(quotient, arguments);
    if (!is_known(difference)) return false;
    EXPECT_TRUE(are_close(derivative, difference, 1e-9)) << f << " by " << z << " at " << arguments.back().second;
    return true;
}

TEST(Functions, EveryFunctionHasAnEntryThatIsFoundByItsName) {
    for (const FunctionInfo& info : all_functions()) {
        EXPECT_EQ(&function_info(info.id), &info);
        if (info.function_class == FunctionClass::structure || info.id == Fn::rootsum || info.id == Fn::piecewise)
            continue;
        EXPECT_NE(info.traits.family, Family::arbitrary) << info.name;
        EXPECT_EQ(find_function(info.name, info.min_arguments, Syntax::maxima), &info) << info.name;
        if (!info.mathematica.empty()) {
            EXPECT_EQ(find_function(info.mathematica, info.min_arguments, Syntax::mathematica), &info) << info.name;
        }
        EXPECT_TRUE(info.partial != nullptr && (info.evaluate != nullptr || info.id == Fn::dirac_delta)) << info.name;
    }
}

TEST(Functions, DerivativesHoldOnAndOffTheCuts) {
    const Exprs parameters = read_all("5/16, 11/16, 3/16, 29/16, 1/8");
    const Exprs places = read_all("3/8, -5/8, 19/8, -27/16, 3/8 + 5*%i/8, -11/8 - %i/4");
    for (const Expr& f : generic_calls()) {
        const Exprs names = symbols_of(f);
        if (f.is(Fn::zeta) && names.size() == 1) continue;  // Its derivative has no name.
        const bool is_real_only = function_info(f.function()).analyticity == Analyticity::piecewise;
        const bool is_slow = f.is(Fn::appell_f1) || f.is(Fn::lerch_phi) || f.is(Fn::elliptic_pi);
        int compared = 0;
        for (const Expr& place : Operands(places).first(is_slow ? 1 : is_real_only ? 4 : places.size())) {
            Exprs values(parameters.begin(), parameters.begin() + std::ssize(names) - 1);
            values.push_back(place);
            for (const Expr& name : Operands(names).last(f.is(Fn::hypergeometric) ? 1 : names.size())) {
                compared += compare_derivative(f, name, paired(names, values)) ? 1 : 0;
            }
        }
        EXPECT_GE(compared, is_slow ? 1 : 3) << f;
    }
}

/// Compares what a call simplifies to with Arb's value; a call that is refused must have none. Counts comparisons.
int compare_special_value(const Expr& generic, const Exprs& arguments) {
    const Replacements pairs = paired(symbols_of(generic), arguments);
    const Expr u = symbol("u");
    Expr value;
    try {
        value = substitute(generic, pairs);
    } catch (const Error& error) {
        EXPECT_EQ(error.cause(), Error::Cause::undefined) << error.what();
        EXPECT_FALSE(is_known(value_in_arb(generic, pairs, {{u, Ball(0.375)}}))) << error.what();
        return 1;
    }
    if (value.is(generic.function()) && std::ranges::equal(value.operands(), arguments)) return 0;
    const bool is_real_only = function_info(generic.function()).analyticity == Analyticity::piecewise;
    int compared = 0;
    for (const Ball& place : {Ball(0.375), Ball(-1.625), Ball(2.125), Ball(-0.25, is_real_only ? 0 : 0.75)}) {
        const Ball wanted = value_in_arb(generic, pairs, {{u, place}});
        const Ball found = evaluate(value, {{u, place}}, precision);
        if (is_known(wanted) && is_known(found)) {
            EXPECT_TRUE(are_close(found, wanted, 1e-10)) << generic << " at " << list(arguments) << " gives " << value;
            ++compared;
        }
        if (free_of(list(arguments), u)) break;
    }
    return compared;
}

TEST(Functions, SpecialValuesInOneArgument) {
    const Exprs arguments = read_all(
        "0, 1, -1, 2, -2, 5, -3, 1/2, -1/2, 7/2, -5/2, 1/3, sqrt(3), -sqrt(3)/2, 1/sqrt(2), 2/sqrt(3), %e, -1/%e, %e^3,"
        "%i, -%i, %pi, %pi/2, -%pi/3, 3*%pi/4, 7*%pi/6, 4*%pi/5, 13*%pi/7, %i*%pi/3, sin(2), cos(4), tan(5), cot(2),"
        "sec(-7), csc(3), sinh(-2), cosh(-2), tanh(3), -u, -3*u, %i*u, u + %pi/2, u - %pi, u + 3*%i*%pi/2, u + %i*%pi,"
        "asin(u), acos(u), atan(u), acot(u), asec(u), acsc(u), asinh(u), acosh(u), atanh(u), acoth(u), asech(u),"
        "acsch(u), atan2(u, -2), abs(u), floor(u)");
    for (const Expr& f : generic_calls()) {
        if (symbols_of(f).size() != 1) continue;
        int compared = 0;
        for (const Expr& argument : arguments) compared += compare_special_value(f, {argument});
        EXPECT_GT(compared, 0) << f;
    }
}

TEST(Functions, SpecialValuesInTwoArguments) {
    const Exprs firsts = read_all("0, 1, 2, 3, -2, -3, 1/2, -1/2, %pi/2, -%pi, -u");
    const Exprs seconds = read_all("0, 1, -1, 1/2, -2, u");
    for (const Expr& f : generic_calls()) {
        if (symbols_of(f).size() != 2 || f.is(Fn::hypergeometric)) continue;
        int compared = 0;
        for (const Expr& first : firsts) {
            for (const Expr& second : seconds) compared += compare_special_value(f, {first, second});
        }
        EXPECT_GT(compared, 0) << f;
    }
}

TEST(Functions, SpecialValuesInMoreArguments) {
    const std::pair<std::string_view, std::string_view> cases[] = {
        {"elliptic_pi(p, q, r)", "0, 1/2, 1/3"},
        {"elliptic_pi(p, q, r)", "1/4, 0, 1/3"},
        {"lerch_phi(p, q, r)", "1/4, 0, 3/2"},
        {"kummer_m(p, q, r)", "3/4, 3/4, u"},
        {"kummer_m(p, q, r)", "0, 3/4, u"},
        {"kummer_u(p, q, r)", "0, 3/4, u"},
        {"hypergeometric([p], [q], r)", "3/4, 3/4, u"},
        {"hypergeometric([p, q], [r], s)", "-3, 1/4, 5/2, u"},
        {"hypergeometric([p, q], [r], s)", "-2, 1/4, -4, u"},
        {"hypergeometric([p, q], [r], s)", "1/4, 5/2, 5/2, u"},
        {"hypergeometric([p, q], [r], s)", "1/4, 1/2, -2, u"},
        {"appell_f1(p, q, r, s, v, w)", "1/2, 1/4, 0, 3/2, 1/4, 1/8"},
        {"appell_f1(p, q, r, s, v, w)", "1/2, 1/4, 3/4, 7/4, 0, 1/8"},
        {"appell_f1(p, q, r, s, v, w)", "1/2, 1/4, 3/4, 7/4, 1/4, 1/4"},
    };
    for (const auto& [f, arguments] : cases) {
        EXPECT_GT(compare_special_value(read(f), read_all(arguments)), 0) << f << " at " << arguments;
    }
}

TEST(Functions, DerivativesOfSpecialForms) {
    const Expr z = symbol("z");
    for (const Expr& f : read_all("hypergeometric([1/3, 3/4], [7/4], z), hypergeometric([1, 1], [3/2, 2], z),"
                                  "polygamma(-2, z), polygamma(-3, z), polygamma(0, z), polylog(2, z), polylog(3, z),"
                                  "zeta(0, z), zeta(3, z), expintegral_e(1, z), bessel_j(0, z), bessel_k(0, z),"
                                  "elliptic_f(asin(z), 1/16), elliptic_e(asin(z), 1/16)")) {
        for (const Expr& place : read_all("3/8, 19/8")) EXPECT_TRUE(compare_derivative(f, z, {{z, place}})) << f;
    }
}

TEST(Functions, NegativeOrdersOfPolygammaIntegrateFromZero) {
    const auto value = [](std::string_view text) { return evaluate(read(text), {}, precision); };
    EXPECT_TRUE(are_close(value("polygamma(-2, 1)"), value("log(2*%pi)/2"), 1e-12));
    EXPECT_TRUE(are_close(value("polygamma(-3, 2^-40)"), Ball(), 1e-12));
    EXPECT_EQ(read("polygamma(-1, z)"), read("log_gamma(z)"));
}

}  // namespace
}  // namespace antideriv
