// Integrates, solves an ODE and runs the batch that its argument names. It fails unless all of them succeed.
#include <antideriv/batch.hpp>
#include <antideriv/integrate.hpp>
#include <antideriv/ode.hpp>
#include <iostream>

#if defined(EXPECT_PUBLIC_HEADERS_ONLY) && __has_include("expr/tree.hpp")
#error "private headers are on the include path"
#endif

int main(int, char** arguments) {
    using namespace antideriv;
    Context context;
    context.set_timeout(300);
    const Result integral = integrate(parse("2*x*cos(x^2)"), symbol("x"), context);
    const Result solution = solve_ode(parse_ode("y' = y", {"y(0) = 1"}), context);
    long unsolved = 0;
    long problems = 0;
    const auto count = [&](const Record& record) {
        ++problems;
        if (record.status != Status::solved) ++unsolved;
    };
    run_batch({arguments[1]}, count, context);

    std::cout << integral.answer.value() << '\n' << solution.answer.value() << '\n' << problems << " problems\n";
    const bool right = integral.answer == parse("sin(x^2)") && solution.answer == parse("[y = exp(x)]");
    return right && problems > 0 && unsolved == 0 ? 0 : 1;
}
