#include "method/integrator.hpp"
#include "stage1/table/lookup.hpp"

namespace antideriv {
namespace {

MaybeExpr by_table(const Integrand& integrand, Integrator& integrator) {
    return table::look_up(table::DerivativeDivides(integrand.f, integrand.x, integrator.context()));
}

constexpr Method methods[] = {{"intfudu", 0, feature::any, by_table}};

}  // namespace

Methods table_methods() { return methods; }

}  // namespace antideriv
