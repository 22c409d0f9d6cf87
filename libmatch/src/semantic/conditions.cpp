#include <algorithm>

#include "antideriv/match.hpp"
#include "logic/assumptions.hpp"
#include "semantic/coefficient.hpp"

namespace antideriv {

Condition::Condition(bool (*test)(const Expr&), std::string description)
    : accept_([test](const Expr& e, const Bindings&, const Context&) { return test(e) ? MaybeExpr(e) : std::nullopt; }),
      description_(std::move(description)) {}

Condition::Condition(Test test, std::string description)
    : accept_([test = std::move(test)](const Expr& e, const Bindings& bindings, const Context& context) {
          return test(e, bindings, context) ? MaybeExpr(e) : std::nullopt;
      }),
      description_(std::move(description)) {}

Condition Condition::selector(Selector select, std::string description) {
    Condition condition;
    condition.accept_ = std::move(select);
    condition.selects_ = true;
    condition.description_ = std::move(description);
    return condition;
}

MaybeExpr Condition::accept(const Expr& candidate, const Bindings& bindings, const Context& context) const {
    return accept_ ? accept_(candidate, bindings, context) : candidate;
}

Condition operator&&(const Condition& a, const Condition& b) {
    if (a.is_trivial()) return b;
    if (b.is_trivial()) return a;
    Condition both = Condition::selector(
        [a, b](const Expr& e, const Bindings& bindings, const Context& context) {
            const MaybeExpr value = a.accept(e, bindings, context);
            return value ? b.accept(*value, bindings, context) : std::nullopt;
        },
        a.description_ + " and " + b.description_);
    both.selects_ = a.selects_ || b.selects_;
    return both;
}

Condition operator||(const Condition& a, const Condition& b) {
    if (a.is_trivial()) return a;
    Condition either = Condition::selector(
        [a, b](const Expr& e, const Bindings& bindings, const Context& context) {
            const MaybeExpr value = a.accept(e, bindings, context);
            return value ? value : b.accept(e, bindings, context);
        },
        "(" + a.description_ + " or " + b.description_ + ")");
    either.selects_ = a.selects_ || b.selects_;
    return either;
}

Condition Condition::operator!() const {
    return {[opposite = *this](const Expr& e, const Bindings& bindings, const Context& context) {
                return !opposite.accept(e, bindings, context);
            },
            "not (" + description_ + ")"};
}

Condition detail::standard_condition(std::string_view name) {
    const auto test = [&](bool (*holds)(const Expr&)) { return Condition(holds, std::string(name)); };
    const auto selector = [&](Expr (*select)(const Expr&)) {
        return Condition::selector([select](const Expr& e, const Bindings&, const Context&) { return select(e); },
                                   std::string(name));
    };
    if (name == "nonzero") return test([](const Expr& e) { return !same_value(e, 0); });
    if (name == "number") return test([](const Expr& e) { return e.is_number(); });
    if (name == "integer") return test([](const Expr& e) { return e.is_integer(); });
    if (name == "positive_integer") return test([](const Expr& e) { return e.is_integer() && e.number().sign() > 0; });
    if (name == "whole") return selector([](const Expr& e) { return e.is_number() ? Expr(e.number().floor()) : 0; });
    if (name == "numfactor") return selector([](const Expr& e) { return Expr(numeric_factor(e)); });
    return {[](const Expr& e, const Bindings&, const Context& context) { return is_positive(e, context); }, "positive"};
}

namespace when {

Condition free_of(std::vector<std::string> names) {
    std::string description;
    for (const std::string& name : names) description += (description.empty() ? "" : ", ") + name;
    return {[names = std::move(names)](const Expr& e, const Bindings& bindings, const Context&) {
                return std::all_of(names.begin(), names.end(), [&](const std::string& name) {
                    const Expr* value = bindings.find(name);
                    return antideriv::free_of(e, value != nullptr ? *value : symbol(name));
                });
            },
            "free_of(" + description + ")"};
}

Condition depends_on(const std::string& name) { return !free_of(name.c_str()); }

}  // namespace when
}  // namespace antideriv
