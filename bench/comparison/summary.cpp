#include "summary.hpp"

#include <algorithm>
#include <cmath>

#include "support/format.hpp"

namespace antideriv::bench {
namespace {

/// The resolution of the clocks.
constexpr double shortest_time = 1e-6;

double median(std::vector<double> values) {
    std::sort(values.begin(), values.end());
    return (values[values.size() / 2] + values[(values.size() - 1) / 2]) / 2;
}

}  // namespace

std::string summary_heading() {
    return "| System | Tried | Answered | Grade A | Timeouts | Both answer | Its median, ms | Our median, ms | "
           "Its time / ours, geometric mean |\n|---|--:|--:|--:|--:|--:|--:|--:|--:|\n";
}

std::string summary_row(const std::string& system, std::span<const Record> theirs, std::span<const Record> ours) {
    long answered = 0;
    long grade_a = 0;
    long timeouts = 0;
    std::vector<double> their_times;
    std::vector<double> our_times;
    double log_ratios = 0;
    for (std::size_t k = 0; k < theirs.size(); ++k) {
        answered += theirs[k].status == Status::solved ? 1 : 0;
        grade_a += theirs[k].grade == "A" ? 1 : 0;
        timeouts += theirs[k].status == Status::timeout ? 1 : 0;
        if (theirs[k].status != Status::solved || ours[k].status != Status::solved) continue;
        their_times.push_back(std::max(theirs[k].seconds, shortest_time));
        our_times.push_back(std::max(ours[k].seconds, shortest_time));
        log_ratios += std::log(their_times.back() / our_times.back());
    }
    const std::string times =
        our_times.empty()
            ? "- | - | -"
            : fmt::format("{:.3f} | {:.3f} | {:.2f}", 1000 * median(their_times), 1000 * median(our_times),
                          std::exp(log_ratios / static_cast<double>(our_times.size())));
    return fmt::format("| {} | {} | {} | {} | {} | {} | {} |\n", system, theirs.size(), answered, grade_a, timeouts,
                       our_times.size(), times);
}

}  // namespace antideriv::bench
