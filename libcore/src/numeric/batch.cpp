#include "numeric/batch.hpp"

#include <algorithm>

namespace antideriv {
namespace {

template <class Float>
std::vector<BoxOf<Float>> values_by(std::span<const BoxOf<Float>> (Program::*run)(std::span<const double>),
                                    Program& program, std::span<const Program::Slot> slots,
                                    std::span<const double> points, std::size_t dimension) {
    // A run keeps a box for every slot and point, and those should stay in the processor's cache.
    constexpr std::size_t most_boxes = 4096;
    constexpr BoxOf<Float> lost{{0, std::numeric_limits<Float>::infinity()}};
    const std::size_t length = *std::max_element(slots.begin(), slots.end()) + 1;
    const std::size_t most_points = std::clamp<std::size_t>(most_boxes / length, 1, most_points_in_a_run);
    std::vector<BoxOf<Float>> found;
    found.reserve(slots.size() * points.size() / dimension);
    while (!points.empty()) {
        const std::size_t count = std::min(most_points, points.size() / dimension);
        const auto values = (program.*run)(points.first(count * dimension));
        for (std::size_t k = 0; k < count; ++k) {
            const bool is_lost = values.empty() || !values[k].is_finite();
            for (const Program::Slot slot : slots) found.push_back(is_lost ? lost : values[slot * count + k]);
        }
        points = points.subspan(count * dimension);
    }
    return found;
}

}  // namespace

std::vector<BoxOf<double>> values_in_doubles(Program& program, std::span<const Program::Slot> slots,
                                             std::span<const double> points, std::size_t dimension) {
    return values_by(&Program::run_in_doubles, program, slots, points, dimension);
}

std::vector<Box> values_in_hardware(Program& program, std::span<const Program::Slot> slots,
                                    std::span<const double> points, std::size_t dimension) {
    return values_by(&Program::run_in_hardware, program, slots, points, dimension);
}

}  // namespace antideriv
