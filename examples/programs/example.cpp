// c++ -std=c++20 example.cpp $(pkg-config --cflags --libs antideriv)
#include <antideriv/check.hpp>
#include <antideriv/integrate.hpp>
#include <antideriv/ode.hpp>
#include <iostream>

int main() {
    using namespace antideriv;
    Context context;
    context.set_timeout(60);
    const Expr x = symbol("x");

    std::cout << integrate(parse("2*x*cos(x^2)"), x, context).answer.value() << '\n';

    const Result area = integrate(parse("exp(-a*x)"), x, 0, constants::infinity(), context);
    std::cout << area.answer.value() << " provided that " << area.conditions.at(0) << '\n';

    const Result motion = solve_ode(parse_ode("y'' + y = 0", {"y(0) = 0", "y'(0) = 1"}), context);
    for (const Expr& solution : motion.answer.value().operands()) std::cout << solution << '\n';

    std::cout << to_string(check_integral(x * x / 2, parse("abs(x)"), x, context).verdict) << '\n';
}
