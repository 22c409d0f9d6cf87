#include "results/summary.hpp"

#include <algorithm>

#include "support/format.hpp"
#include "text/text.hpp"

namespace antideriv::suites {
namespace {

constexpr std::size_t longest_name = 44;

std::string short_name(std::string_view path) { return abridged(path.substr(path.rfind('/') + 1), longest_name); }

}  // namespace

void Summary::Tally::add(const Record& record) {
    ++problems;
    ++statuses[static_cast<int>(record.status)];
    const std::size_t grade =
        record.grade.size() == 1 ? std::string_view("ABCF").find(record.grade) : std::string::npos;
    if (grade != std::string::npos) ++grades[grade];
    dropped += record.dropped;
    seconds += record.seconds;
}

void Summary::add(const Record& record) {
    if (files_.empty() || files_.back().name != record.file) files_.push_back({record.file});
    files_.back().add(record);
    total_.add(record);
}

std::string Summary::table() const {
    std::size_t width = 4;
    for (const auto& file : files_) width = std::max(width, short_name(file.name).size());
    const auto row = [&](std::string_view name, const auto&... cells) {
        return fmt::format("{:<{}} {:>8} {:>7} {:>6} {:>5} {:>5} {:>5} {:>7} {:>5} {:>5} {:>8}\n", name, width,
                           cells...);
    };
    const auto row_of = [&](const Tally& tally) {
        return row(short_name(tally.name), tally.problems, tally.count(Status::solved), tally.grades[0],
                   tally.grades[1], tally.grades[2], tally.grades[3], tally.count(Status::timeout),
                   tally.count(Status::limit), tally.count(Status::error), fmt::format("{:.2f}", tally.seconds));
    };
    std::string text = row("file", "problems", "solved", "A", "B", "C", "F", "timeout", "limit", "error", "seconds");
    for (const auto& file : files_) text += row_of(file);
    if (files_.size() != 1) text += row_of(total_);
    if (total_.dropped != 0) text += fmt::format("Candidate answers dropped by the check: {}\n", total_.dropped);
    return text;
}

}  // namespace antideriv::suites
