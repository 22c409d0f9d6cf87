#include "canvas/ticks.hpp"

#include <numbers>
#include <numeric>

#include "support/format.hpp"

namespace antideriv::plot {
namespace {

constexpr std::size_t longest_short_label = 7;

std::string signed_label(double value, const std::string& magnitude) { return (value < 0 ? "−" : "") + magnitude; }

/// The integers k for which k * step is in the range.
std::vector<long long> multiples_in(Range range, double step) {
    constexpr double slack = 1e-9;
    std::vector<long long> multiples;
    const auto last = static_cast<long long>(std::floor(range.high / step + slack));
    for (auto k = static_cast<long long>(std::ceil(range.low / step - slack)); k <= last; ++k) multiples.push_back(k);
    return multiples;
}

/// With the digits down to that of 10^last_place.
std::string decimal_label(double value, int last_place, double largest) {
    if (value == 0) return "0";
    if (last_place < 5 && largest > 1e-4)
        return signed_label(value, fmt::format("{:.{}f}", std::abs(value), std::max(0, -last_place)));
    const int first_place = static_cast<int>(std::floor(std::log10(std::abs(value)) + 1e-13));
    const std::string digits = fmt::format("{:.12g}", std::abs(value) / std::pow(10.0, first_place));
    return signed_label(value, fmt::format("{}e{}", digits, first_place));
}

}  // namespace

std::vector<Tick> round_ticks(Range range, int most) {
    const double least_step = range.width() / most;
    int place = static_cast<int>(std::floor(std::log10(least_step)));
    const double leading = least_step / std::pow(10.0, place);
    if (leading > 5) ++place;
    const double step = (leading > 5 || leading <= 1 ? 1 : leading > 2 ? 5 : 2) * std::pow(10.0, place);
    std::vector<Tick> ticks;
    for (const long long k : multiples_in(range, step)) {
        const double value = static_cast<double>(k) * step;
        ticks.push_back({value, decimal_label(value, place, std::max(-range.low, range.high))});
    }
    const bool is_crowded =
        std::ranges::any_of(ticks, [](const Tick& tick) { return tick.label.size() > longest_short_label + 2; });
    return is_crowded && most > 5 ? round_ticks(range, 5) : ticks;
}

std::vector<Tick> ticks_in_pi(Range range, int most) {
    constexpr double quarter = std::numbers::pi / 4;
    if (range.width() < 2 * quarter || std::max(-range.low, range.high) > 200 * quarter)
        return round_ticks(range, most);
    int quarters = 1;
    while (range.width() / (quarters * quarter) > most) quarters *= 2;
    std::vector<Tick> ticks;
    for (const long long k : multiples_in(range, quarters * quarter)) {
        const long long common = std::gcd(k * quarters, 4);
        const long long above = std::abs(k * quarters / common);
        const double value = static_cast<double>(k * quarters) * quarter;
        const std::string label =
            (above == 1 ? "" : std::to_string(above)) + "π" + (common == 4 ? "" : fmt::format("/{}", 4 / common));
        ticks.push_back({value, k == 0 ? "0" : signed_label(value, label)});
    }
    return ticks;
}

}  // namespace antideriv::plot
