#include "definite/driver/search.hpp"

#include <algorithm>
#include <deque>
#include <memory>

#include "context/budget.hpp"
#include "context/own_allowance.hpp"
#include "context/work_done.hpp"
#include "definite/driver/outlook.hpp"
#include "definite/mellin/hypergeometric/lowering.hpp"
#include "definite/method/allowances.hpp"
#include "definite/method/short_values.hpp"
#include "definite/regions/thresholds.hpp"
#include "expr/cost.hpp"
#include "expr/function_info.hpp"
#include "logic/assumptions.hpp"
#include "presentation/values.hpp"
#include "series/constants.hpp"
#include "series/provisos.hpp"

namespace antideriv {
namespace {

bool settles(const Evaluation& outcome, const Definite& integral) {
    return outcome.status == Status::divergent || (outcome.is_solved() && is_short(outcome.value, integral));
}

Evaluation shortened(Evaluation outcome, const Definite& integral, const Context& context) {
    if (!outcome.is_solved() || is_short(outcome.value, integral)) return outcome;
    Expr& value = outcome.value;
    const auto in_named_functions = [&] { return MaybeExpr(mellin::with_named_series(value, context)); };
    if (contains(value, Fn::hypergeometric))
        value = attempt(work_for_named_functions, in_named_functions).value_or(value);
    value = simplest_value(value, context);
    return outcome;
}

/// The limits of pFq and F1, and of special functions at infinity, are slow to find and come out long.
bool has_costly_limits(const Expr& antiderivative, const Definite& integral) {
    const bool is_infinite = infinite_sign(integral.low) != 0 || infinite_sign(integral.high) != 0;
    return contains(antiderivative, [&](const Expr& u) {
        if (!u.is_call() || free_of(u, integral.x)) return false;
        return is_in(u, Family::hypergeometric) ||
               (is_infinite && function_info(u.function()).function_class == FunctionClass::special);
    });
}

/// What another region has found says more than the form of the integrand.
Outlook outlook_after(const Result* earlier, const Definite& integral) {
    if (earlier == nullptr) return outlook_for(integral);
    return !earlier->answer                                ? Outlook::none
           : has_costly_limits(*earlier->answer, integral) ? Outlook::costly
                                                           : Outlook::open;
}

/// A division by abs(u) leaves out u = 0, where an antiderivative would give a case.
bool hides_threshold(const Expr& value) {
    return contains(value, [](const Expr& u) { return u.base().is(Fn::abs) && u.base()[0].is_sum() && u.is_power(); });
}

/// Engines would factor sin(x)^400 + cos(x)^400, and FLINT cannot be interrupted. Such problems are made for symmetry.
bool has_high_powers(const Expr& f) {
    constexpr int highest_plain_power = 50;
    return contains(f, [](const Expr& u) {
        return u.base().is_call() && std::abs(u.exponent().to_int().value_or(0)) > highest_plain_power;
    });
}

/// Whether the variable, or one that the method has put for it, is left over. Then it has misread the integrand.
bool holds_variable(const Evaluation& outcome, const Provisos& provisos, const Definite& integral) {
    return std::ranges::any_of(
        symbols_of(list(Exprs{outcome.value, outcome.undecided, list(provisos.nonzero())})),
        [&](const Expr& u) { return (u == integral.x || is_dummy(u)) && free_of(unevaluated(integral), u); });
}

/// The zeros of provisos are regions of their own, and samples of integers would hit them.
Context where_claimed(Operands provisos, const Context& context) {
    Context claimed = without_provisos(context);
    const auto is_counter = [&](const Expr& u) { return is_integer_valued(u, context); };
    for (const Expr& u : provisos) {
        if (std::ranges::all_of(symbols_of(u), is_counter) && !contains(u, [](const Expr& e) { return e.is_call(); }))
            claimed = assuming(claimed, call(Fn::not_equal, {u, 0})).value_or(claimed);
    }
    return claimed;
}

/// Whether it names a sign by which the region can be divided.
bool asks_for_sign(const Evaluation& outcome, const Context& context) {
    return outcome.status == Status::unsolved && !is_constant(outcome.undecided) &&
           attempt(work_for_a_threshold, [&] { return threshold_behind(outcome.undecided, context); });
}

}  // namespace

Evaluation Search::solve(const Definite& integral, const Context& context) {
    const Expr problem = unevaluated(integral);
    if (std::ranges::count(open_, problem, &Frame::integral) > 0) return {};
    const int detours = open_.empty() ? most_detours : open_.back().detours;
    Progress progress;
    {
        open_.push_back({problem, detours});
        const auto close = [](std::deque<Frame>* open) { open->pop_back(); };
        const std::unique_ptr<std::deque<Frame>, decltype(close)> scope(&open_, close);
        if (depth() > 1) {
            const Expr key = list(Exprs{problem, list(assumed_conditions(context))});
            const auto known = known_.find(key);
            progress = known != known_.end() ? known->second : begin(integral, context);
            try_moves(integral, context, detours, progress);
            known_[key] = progress;
        } else {
            is_beyond_quadrature_ = false;
            progress = begin(integral, context);
            for (int allowed = 1; allowed <= detours; ++allowed) try_moves(integral, context, allowed, progress);
            const Evaluation& outcome = progress.best.outcome;
            if (progress.was_hurried && outcome.status == Status::unsolved && !asks_for_sign(outcome, context))
                progress.best = by_antiderivative(antiderivatives_.of(integral, context, {}), integral, context, {});
        }
    }
    adopt(progress.best, context);
    return progress.best.outcome;
}

Evaluation Search::solve_in_either_order(const Definite& integral, const Context& context) {
    const auto work = open_.empty() ? std::nullopt : std::optional(further_antiderivative_work);
    const Result indefinite = antiderivatives_.of(integral, context, work);
    if (!indefinite.answer) {
        return unsure("no antiderivative was found: " + indefinite.message, integral.high - integral.low);
    }
    const Finding found = by_antiderivative(indefinite, integral, context, {});
    adopt(found, context);
    return found.outcome;
}

Search::Progress Search::begin(const Definite& integral, const Context& context) {
    for (const ScheduledDefinite& shortcut : definite_shortcuts()) {
        if (Finding found; try_method(shortcut, integral, context, found, true))
            return {.best = found, .is_over = true};
    }
    Progress progress;
    if (has_high_powers(integral.f)) try_moves(integral, context, 0, progress);
    if (progress.is_over) return progress;
    // Where no useful antiderivative is expected, the engines have their turn first, and only a short value stands.
    const Outlook outlook = depth() == 1 ? outlook_after(antiderivatives_.earlier(integral), integral) : Outlook::open;
    Finding early;
    bool engines_end = false;
    if (outlook == Outlook::costly) engines_end = try_before_costly_limits(integral, context, early);
    if (outlook == Outlook::none) engines_end = try_engines(integral, context, early);
    if (engines_end && (early.outcome.is_solved() ? settles(early.outcome, integral) : !early.outcome.is_hopeless))
        return {.best = early, .is_over = true};

    const long work = depth() == 1 ? quick_antiderivative_work : further_antiderivative_work;
    const Result indefinite = antiderivatives_.of(integral, context, work);
    if (outlook == Outlook::none && !indefinite.answer) {
        if (!engines_end && !early.outcome.is_solved()) early.outcome = evaluate_with(indefinite, integral, context);
        return {.best = early, .is_over = engines_end, .was_hurried = indefinite.status == Status::limit};
    }
    if (indefinite.answer && has_costly_limits(*indefinite.answer, integral)) {
        if (outlook != Outlook::costly) engines_end = try_before_costly_limits(integral, context, early = {});
        if (engines_end) return {.best = early, .is_over = true};
    }
    progress = {.was_hurried = indefinite.status == Status::limit};
    Finding& best = progress.best;
    const bool is_apt = indefinite.answer && !is_roundabout(*indefinite.answer, integral.f);
    try {
        best = by_antiderivative(indefinite, integral, context,
                                 is_apt ? std::nullopt : std::optional(share_for_limits * work));
    } catch (const Error& error) {
        rethrow_unless_recoverable(error);
        progress.was_hurried = true;
    }
    progress.is_over = settles(best.outcome, integral);
    if (asks_for_sign(best.outcome, context)) {
        // The signs that a roundabout antiderivative needs are many, and mostly beside the point.
        progress.is_over = is_apt;
        progress.was_hurried = !is_apt;
        if (!is_apt) best.outcome.undecided = 0;
    }
    progress.is_over = progress.is_over || try_engines(integral, context, best);
    return progress;
}

bool Search::try_before_costly_limits(const Definite& integral, const Context& context, Finding& found) {
    try_method(method_before_costly_limits(), integral, context, found);
    const Evaluation& outcome = found.outcome;
    return outcome.is_solved() ? !is_roundabout(outcome.value, integral.f) && !hides_threshold(outcome.value)
                               : outcome.is_hopeless || asks_for_sign(outcome, context);
}

bool Search::try_engines(const Definite& integral, const Context& context, Finding& best) {
    const auto ends = [&](const ScheduledDefinite& engine) { return try_method(engine, integral, context, best); };
    return std::ranges::any_of(definite_methods(), ends) || asks_for_sign(best.outcome, context);
}

void Search::try_moves(const Definite& integral, const Context& context, int detours, Progress& progress) {
    if (progress.detours >= detours) return;
    progress.detours = detours;
    for (const auto& [name, apply, course] : definite_moves()) {
        const bool has_value = progress.best.outcome.is_solved();
        const long left = (has_value ? work_for_a_shorter_value : work_for_moves) - spent_on_moves_;
        if (progress.is_over || is_beyond_quadrature_ || (depth() == 1 && left <= 0) ||
            (depth() > 1 && has_value && course == Course::detour))
            return;
        open_.back().detours = course == Course::detour ? detours - 1 : detours;
        if (open_.back().detours < 0) continue;
        const std::int64_t start = work_done();
        const long work = depth() == 1 ? std::min(left, work_per_move) : work_per_move;
        progress.is_over = try_method({name, apply, work}, integral, context, progress.best);
        if (depth() == 1 && !progress.is_over)
            spent_on_moves_ += static_cast<long>(std::min<std::int64_t>(work, work_done() - start));
    }
    progress.is_over = progress.is_over || asks_for_sign(progress.best.outcome, context);
}

bool Search::try_method(const ScheduledDefinite& method, const Definite& integral, const Context& context,
                        Finding& best, bool is_exact) {
    const Provisos provisos;
    const Context listening = provisos.listening(context);
    open_.back().steps.clear();
    const Evaluation outcome = attempt(method.work, [&] {
                                   return std::optional(method.apply(integral, listening, solver_));
                               }).value_or(Evaluation{});
    if (holds_variable(outcome, provisos, integral)) return false;
    const bool has_value = best.outcome.is_solved();
    if (outcome.status == Status::unsolved) {
        if (!has_value && asks_for_sign(outcome, context) && !asks_for_sign(best.outcome, context)) best = {outcome};
        // A move may hand on the outcome of a part, which can diverge where the whole does not.
        const bool gives_up = outcome.is_hopeless && method.apply == method_before_costly_limits().apply && !has_value;
        if (gives_up) best = {outcome};
        return gives_up;
    }
    Finding found{shortened(outcome, integral, listening), std::string(method.name), "", provisos.nonzero()};
    if (has_value && (!outcome.is_solved() || !(cost_of(found.outcome.value) < cost_of(best.outcome.value))))
        return false;
    if (outcome.is_solved() && depth() == 1 && !is_confirmed(found, best, integral, context, is_exact)) return false;
    if (with_steps_ && outcome.is_solved()) {
        found.steps = std::move(open_.back().steps);
        const Expr value = simplest_value(found.outcome.value, without_provisos(context));
        found.steps.insert(found.steps.begin(),
                           {0, found.method, outcome.message, unevaluated(integral), integral.x, value});
    }
    best = std::move(found);
    return settles(best.outcome, integral);
}

/// A constant that equals a confirmed one needs no quadrature of its own.
bool Search::is_confirmed(Finding& found, const Finding& best, const Definite& integral, const Context& context,
                          bool is_exact) {
    const Expr& value = found.outcome.value;
    if (best.outcome.is_solved() && integral.is_numeric() && seems_zero(value - best.outcome.value, context)) {
        found.note = best.note;
        return true;
    }
    const auto confirm = [&] {
        return std::optional(confirmer_(integral, value, where_claimed(found.provisos, context)));
    };
    const auto confirmation = [&] {
        const OwnAllowance allowance;
        return attempt(is_exact ? work_for_a_second_opinion : work_for_a_check, confirm).value_or(Confirmation{});
    }();
    if (is_exact && confirmation.verdict == Confirmation::Verdict::unknown) {
        found.note = "the value rests on exact polynomial arithmetic, since quadrature does not reach it";
        return true;
    }
    report_.dropped += confirmation.verdict == Confirmation::Verdict::refuted ? 1 : 0;
    is_beyond_quadrature_ = confirmation.verdict == Confirmation::Verdict::unknown && is_short(value, integral);
    found.note = confirmation.note;
    return confirmation.verdict == Confirmation::Verdict::confirmed;
}

Search::Finding Search::by_antiderivative(const Result& indefinite, const Definite& integral, const Context& context,
                                          std::optional<long> work) const {
    const Provisos provisos;
    const Context listening = provisos.listening(context);
    const Evaluation outcome = [&] {
        std::optional<WorkLimit> limit;
        if (work) limit.emplace(*work);
        return evaluate_with(indefinite, integral, listening);
    }();
    Finding found{shortened(outcome, integral, listening), indefinite.method, "", provisos.nonzero(), indefinite.steps};
    if (with_steps_ && outcome.is_solved()) {
        const Expr value = simplest_value(found.outcome.value, without_provisos(context));
        found.steps.push_back({0, "limits of the antiderivative", "", unevaluated(integral), integral.x, value});
    }
    return found;
}

void Search::adopt(const Finding& found, const Context& context) {
    if (found.outcome.status == Status::unsolved) return;
    for (const Expr& u : found.provisos) rely_on_nonzero(u, context);
    if (!found.outcome.is_solved()) return;
    if (!open_.empty()) {
        for (const Step& step : found.steps) ++open_.back().steps.emplace_back(step).depth;
        return;
    }
    if (report_.method.empty()) report_.method = found.method;
    if (!found.note.empty() && std::ranges::count(report_.notes, found.note) == 0) report_.notes.push_back(found.note);
    // Regions that share an antiderivative show it once.
    const auto earlier = static_cast<long>(report_.steps.size());
    for (const Step& step : found.steps) {
        const auto is_same = [&](const Step& other) {
            return other.problem == step.problem && other.result == step.result && other.method == step.method;
        };
        if (std::none_of(report_.steps.begin(), report_.steps.begin() + earlier, is_same))
            report_.steps.push_back(step);
    }
}

}  // namespace antideriv
