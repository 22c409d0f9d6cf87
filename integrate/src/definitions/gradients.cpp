#include "definitions/gradients.hpp"

#include <algorithm>
#include <map>

#include "antideriv/extend.hpp"
#include "antideriv/io.hpp"
#include "context/attachments.hpp"
#include "rewriting/advice.hpp"

namespace antideriv {
namespace {

/// Bounds gradients that are given in terms of each other's derivatives.
constexpr int deepest_gradient = 200;

struct Gradient {
    Exprs parameters;
    Exprs partials;
};

struct Gradients {
    /// By name and number of arguments.
    std::map<std::pair<std::string, std::size_t>, Gradient> by_function;
};

Expr write_out(const Expr& e, const Gradients& gradients, int depth);

MaybeExpr write_out_derivative(const Expr& derivative, const Gradients& gradients, int depth) {
    const Expr& f = derivative[0];
    if (!f.is(Fn::user)) return std::nullopt;
    const auto entry = gradients.by_function.find({std::string(f.name()), f.operands().size()});
    const Operands orders = derivative.operands().subspan(1);
    const auto is_order = [](const Expr& n) { return n.to_int().value_or(-1) >= 0; };
    if (entry == gradients.by_function.end() || !std::all_of(orders.begin(), orders.end(), is_order)) return {};
    if (depth > deepest_gradient) {
        throw Error(Error::Cause::limit, "the gradient of " + std::string(f.name()) + " is defined in terms of itself");
    }

    const auto& [parameters, partials] = entry->second;
    MaybeExpr value;
    Replacements arguments;
    for (std::size_t i = 0; i < parameters.size(); ++i) {
        for (int n = orders[i].to_int().value_or(0); n > 0; --n) {
            value = write_out(value ? diff(*value, parameters[i]) : partials[i], gradients, depth + 1);
        }
        arguments.emplace_back(parameters[i], f[i]);
    }
    return value ? substitute(*value, arguments) : f;
}

Expr write_out(const Expr& e, const Gradients& gradients, int depth) {
    if (!contains(e, Fn::derivative)) return e;
    return map_bottom_up(e, [&](const Expr& part) {
        return part.is(Fn::derivative) ? write_out_derivative(part, gradients, depth).value_or(part) : part;
    });
}

/// Advice on a built-in function is not followed: it could be false, and the check would believe it.
Expr with_advice_on_user_calls(const Expr& e, const Context& context) {
    if (e.is(Fn::derivative) || !contains(e, Fn::user)) return e;
    const Expr inner = map_operands(e, [&](const Expr& part) { return with_advice_on_user_calls(part, context); });
    return e.is(Fn::user) ? advised_rebuild(inner, inner.operands(), context) : inner;
}

}  // namespace

bool has_gradients(const Context& context) {
    return Attachments::find<Gradients>(context) != nullptr || has_advice(context);
}

Expr apply_gradients(const Expr& e, const Context& context) {
    const Gradients* gradients = Attachments::find<Gradients>(context);
    const Expr written_out = gradients != nullptr ? write_out(e, *gradients, 0) : e;
    return has_advice(context) ? with_advice_on_user_calls(written_out, context) : written_out;
}

void define_gradient(Context& context, const Expr& call, std::span<const Expr> partials) {
    const auto refuse = [&](const std::string& reason) {
        return Error(Error::Cause::input, "cannot define the gradient of " + to_string(call) + ": " + reason);
    };
    if (!call.is(Fn::user)) throw refuse(call.is_call() ? "the function is built in" : "it is not a call such as f(x)");
    const Operands parameters = call.operands();
    for (const Expr& parameter : parameters) {
        if (!parameter.is_symbol() || std::count(parameters.begin(), parameters.end(), parameter) > 1) {
            throw refuse("its arguments must be distinct symbols");
        }
    }
    if (partials.size() != parameters.size()) throw refuse("it needs one derivative for each argument");
    Attachments::edit<Gradients>(context).by_function[{std::string(call.name()), parameters.size()}] = {
        {parameters.begin(), parameters.end()}, {partials.begin(), partials.end()}};
}

}  // namespace antideriv
