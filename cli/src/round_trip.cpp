#include "round_trip/round_trip.hpp"

#include <climits>

#include "command.hpp"

namespace antideriv::cli {
namespace {

constexpr long default_count = 1000;

RoundTripFamily family_named(const std::string& name) {
    if (name == "exp-log") return RoundTripFamily::exp_log;
    if (name == "trigonometric") return RoundTripFamily::trigonometric;
    if (name == "algebraic") return RoundTripFamily::algebraic;
    if (name == "pseudo-elliptic") return RoundTripFamily::pseudo_elliptic;
    throw Error(Error::Cause::input,
                "FAMILY is exp-log, trigonometric, algebraic or pseudo-elliptic, not '" + name + "'");
}

int run_round_trip(const Arguments& arguments) {
    const RoundTripFamily family = family_named(arguments.value("FAMILY"));
    const long count = arguments.integer("--count", default_count, 1, INT_MAX);
    const long seed = arguments.integer("--seed", 1, 0, LONG_MAX);
    print("integrand\tvariable\treference\n");
    for (long index = 0; index < count; ++index) {
        const auto [integrand, antiderivative] = draw_round_trip(family, seed, index);
        print(to_string(integrand, Format::maxima) + "\tx\t" + to_string(antiderivative, Format::maxima) + "\n");
    }
    return answered;
}

}  // namespace

Command round_trip_command() {
    return {"round-trip",
            "Print a TSV suite of disguised derivatives of random functions, for batch to solve",
            {
                {"FAMILY", "", "exp-log, trigonometric, algebraic or pseudo-elliptic", Parameter::Count::required},
                {"--count", "N", "How many problems (default 1000)"},
                {"--seed", "N", "The same seed gives the same problems (default 1)"},
            },
            run_round_trip};
}

}  // namespace antideriv::cli
