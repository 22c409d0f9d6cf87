#include "general/general.hpp"

namespace antideriv {
namespace {

constexpr Features irrational = feature::any;
constexpr Features transcendental = ~feature::power;

constexpr Method methods[] = {
    {"derivative divides", irrational, feature::any, general::derivative_divides},
    {"expansion", irrational, feature::any, general::expansion},
    {"integration by parts", transcendental, feature::any, general::polynomial_parts},
    {"partial fractions", transcendental, feature::any, general::partial_fraction_expansion},
};

}  // namespace

Methods general_methods() { return methods; }

}  // namespace antideriv
