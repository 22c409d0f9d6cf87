#include "definite/driver/antiderivatives.hpp"

#include <algorithm>
#include <array>
#include <limits>

#include "antideriv/integrate.hpp"
#include "antideriv/io.hpp"
#include "context/budget.hpp"
#include "context/work_done.hpp"
#include "definite/antiderivative/fundamental_theorem.hpp"
#include "definite/method/allowances.hpp"
#include "logic/assumptions.hpp"
#include "series/provisos.hpp"

namespace antideriv {

Result Antiderivatives::of(const Definite& integral, const Context& context, std::optional<long> work) {
    // With numeric data, quadrature is still to come.
    if (!work && integral.is_numeric()) work = last_antiderivative_work;
    Exprs key = symbols_of(integral.f).size() > 1 ? assumed_conditions(context) : Exprs{};
    key.insert(key.end(), {integral.x, integral.f});
    for (const Entry& entry : known_) {
        const bool deserves_more = entry.result.status == Status::limit && entry.work && (!work || work > entry.work);
        if (entry.key == key && !deserves_more) return entry.result;
    }
    Result found = [&] {
        const long most = work.value_or(std::numeric_limits<long>::max());
        const ChargeCap cap(most);
        const WorkLimit limit(most);
        return integrate(integral.f, integral.x, without_provisos(context), {.steps = with_steps_});
    }();
    timed_out_ = timed_out_ || found.status == Status::timeout;
    if (context.cancelled()) throw Error(Error::Cause::cancelled, found.message);
    // If a caller's limit has stopped the search, this throws, and the failure is not remembered.
    if (found.status == Status::limit) checkpoint();
    dropped_ += found.dropped;
    return known_.emplace_back(Entry{std::move(key), std::move(found), work}).result;
}

const Result* Antiderivatives::earlier(const Definite& integral) const {
    const auto found = std::find_if(known_.rbegin(), known_.rend(), [&](const Entry& entry) {
        return std::ranges::equal(Operands(entry.key).last(2), std::array{integral.x, integral.f});
    });
    return found != known_.rend() ? &found->result : nullptr;
}

Evaluation evaluate_with(const Result& indefinite, const Definite& integral, const Context& context) {
    if (!indefinite.answer) return unsure("no antiderivative was found: " + indefinite.message);
    for (const Expr& condition : indefinite.conditions) {
        const bool is_exception = condition.is(Fn::not_equal) && free_of(condition, integral.x);
        if (is_exception) rely_on_nonzero(condition[0] - condition[1], context);
        if (!is_exception && decide(condition, inside_of(integral, context)) != true) {
            return unsure("the antiderivative needs " + to_string(condition));
        }
    }
    return evaluate_by_antiderivative(integral, *indefinite.answer, context);
}

}  // namespace antideriv
