#include "transforms/names.hpp"

#include <algorithm>

namespace antideriv {
namespace {

constexpr std::pair<Transform, std::string_view> transform_names[] = {
    {Transform::laplace, "laplace"}, {Transform::inverse_laplace, "inverse_laplace"},
    {Transform::fourier, "fourier"}, {Transform::inverse_fourier, "inverse_fourier"},
    {Transform::mellin, "mellin"},
};

std::string_view name_of(Transform kind) {
    for (const auto& [known, name] : transform_names) {
        if (known == kind) return name;
    }
    throw Error(Error::Cause::input, "there is no such transform");
}

}  // namespace

Transform transform_named(std::string_view name) {
    std::string spelled(name);
    std::ranges::replace(spelled, '-', '_');
    for (const auto& [kind, known] : transform_names) {
        if (spelled == known) return kind;
    }
    throw Error(Error::Cause::input,
                "the transform must be laplace, inverse-laplace, fourier, inverse-fourier or mellin, not '" +
                    std::string(name) + "'");
}

Expr unevaluated_transform(Transform kind, const Expr& f, const Expr& from, const Expr& to) {
    return user_call(name_of(kind), Exprs{f, from, to});
}

bool is_unevaluated_transform(const Expr& e, Transform kind) {
    return e.is(Fn::user) && e.operands().size() == 3 && e.name() == name_of(kind) && e[1].is_symbol();
}

bool is_unevaluated_transform(const Expr& e) {
    return std::ranges::any_of(transform_names,
                               [&](const auto& row) { return is_unevaluated_transform(e, row.first); });
}

}  // namespace antideriv
