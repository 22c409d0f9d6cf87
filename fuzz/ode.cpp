// The reader of problems: integrals with their differentials, and differential equations with their conditions.
#include "equation/read_problem.hpp"
#include "fuzz.hpp"

using namespace antideriv;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
    for (const Syntax syntax : {Syntax::plain, Syntax::mathematica, Syntax::sympy}) {
        for (const auto kind : {ProblemText::Kind::any, ProblemText::Kind::ode}) {
            fuzz::read_or_refuse([&] {
                ProblemReader reader(syntax);
                const auto [integral, ode] =
                    read_problem({.kind = kind, .text = std::string(fuzz::text_of(bytes, size))}, reader);
                if (ode) {
                    fuzz::require(
                        ode->x.is_symbol() && (ode->y.is_symbol() || ode->y.is_call()) && free_of(ode->y, ode->x),
                        "the variable is no unknown");
                } else {
                    fuzz::require((integral.size() == 2 || integral.size() == 4) && integral[1].is_symbol(),
                                  "an integral has a variable, and both limits or none");
                }
            });
        }
    }
    return 0;
}
