#pragma once

#include "definite/method/evaluation.hpp"

namespace antideriv {

/// The antiderivatives that one problem has asked for. Its regions and pieces share most of them.
class Antiderivatives {
public:
    explicit Antiderivatives(bool with_steps) : with_steps_(with_steps) {}

    /// The status is `limit` if the work does not suffice. Without a bound of work it is the last resort,
    /// and with parameters only the time limit applies.
    Result of(const Definite& integral, const Context& context, std::optional<long> work);

    /// The latest result for this integrand, under whatever assumptions; or null.
    const Result* earlier(const Definite& integral) const;

    int dropped() const { return dropped_; }
    bool timed_out() const { return timed_out_; }

private:
    struct Entry {
        /// The assumptions that matter, and then the integrand.
        Exprs key;
        Result result;
        std::optional<long> work;
    };

    bool with_steps_;
    std::vector<Entry> known_;
    int dropped_ = 0;
    bool timed_out_ = false;
};

/// The fundamental theorem, for an antiderivative that may come with conditions.
Evaluation evaluate_with(const Result& indefinite, const Definite& integral, const Context& context);

}  // namespace antideriv
