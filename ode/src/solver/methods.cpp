#include "first_degree/first_degree.hpp"

namespace antideriv::odes {

std::span<const OdeMethod> ode_methods() {
    static constexpr OdeMethod methods[] = {
        {"", first_degree},
    };
    return methods;
}

}  // namespace antideriv::odes
