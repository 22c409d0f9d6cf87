#include "shapes/views.hpp"

#include "shapes/shapes.hpp"

namespace antideriv {
namespace {

using Parts = std::optional<Exprs>;

constexpr std::string_view view_prefix = "shape ";

constexpr View views[] = {
    {"linear", 0,
     [](const Expr& e, Operands, const Expr& x) {
         const auto line = as_linear(e, x);
         return line ? Parts({line->constant, line->slope}) : std::nullopt;
     }},
    {"monomial", 1,
     [](const Expr& e, Operands w, const Expr& x) {
         const MaybeExpr degree = degree_in(e, w[0], x);
         return degree ? Parts(Exprs{*degree}) : std::nullopt;
     }},
    {"measure", 1,
     [](const Expr& e, Operands w, const Expr& x) {
         const Expr monomial = e / log_derivative(w[0], x);
         const MaybeExpr degree = degree_in(monomial, w[0], x);
         return degree ? Parts({rational_form(monomial), *degree}) : std::nullopt;
     }},
    {"mobius", 0,
     [](const Expr& e, Operands, const Expr& x) {
         const auto map = as_mobius(e, x);
         return map ? Parts({map->a, map->b, map->c, map->d}) : std::nullopt;
     }},
    {"phase", 0,
     [](const Expr& e, Operands, const Expr& x) {
         const auto phase = as_phase(e, x);
         return phase ? Parts({phase->a, phase->b, phase->w, phase->n}) : std::nullopt;
     }},
    {"power_product", 0,
     [](const Expr& e, Operands, const Expr& x) { return is_power_product(e, x) ? Parts(Exprs{}) : std::nullopt; }},
};

const View* view_named(std::string_view name) {
    for (const View& view : views) {
        if (view.name == name) return &view;
    }
    return nullptr;
}

}  // namespace

Expr with_views(const Expr& form) {
    return map_bottom_up(form, [](const Expr& part) {
        if (!part.is(Fn::user) || view_named(part.name()) == nullptr) return part;
        return user_call(std::string(view_prefix).append(part.name()), part.operands());
    });
}

const View* view_of(const Expr& part) {
    if (!part.is(Fn::user) || !part.name().starts_with(view_prefix)) return nullptr;
    return view_named(part.name().substr(view_prefix.size()));
}

}  // namespace antideriv
