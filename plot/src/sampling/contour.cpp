#include "sampling/contour.hpp"

#include "context/budget.hpp"

namespace antideriv::plot {
namespace {

constexpr int contour_columns = 61;
constexpr int contour_rows = 37;
constexpr int halvings_of_an_edge = 10;

struct GridNode {
    Point point;
    double value;
};

/// None where the sign changes at a pole or a jump.
std::optional<Point> zero_between(const Evaluator& f, GridNode a, GridNode b) {
    if (std::isnan(a.value) || std::isnan(b.value) || (a.value > 0) == (b.value > 0)) return std::nullopt;
    const double rise = std::abs(b.value - a.value);
    for (int halving = 0; halving < halvings_of_an_edge; ++halving) {
        const Point middle = between(a.point, b.point, 0.5);
        const double value = f.at({middle.x, middle.y});
        ((value > 0) == (a.value > 0) ? a : b) = {middle, value};
    }
    return std::abs(b.value - a.value) < rise / 4 ? std::optional(a.point) : std::nullopt;
}

}  // namespace

Strokes zero_contour(const Evaluator& f, const Window& window) {
    Strokes lines;
    std::vector<GridNode> left;
    for (int i = 0; i <= contour_columns; ++i) {
        checkpoint(10L * contour_rows);
        std::vector<GridNode> right;
        for (int j = 0; j <= contour_rows; ++j) {
            const Point point{window.x.at(1.0 * i / contour_columns), window.y.at(1.0 * j / contour_rows)};
            right.push_back({point, f.at({point.x, point.y})});
        }
        for (std::size_t j = 1; j < left.size(); ++j) {
            const GridNode corners[] = {left[j - 1], left[j], right[j], right[j - 1]};
            Stroke zeros;
            for (int k = 0; k < 4; ++k) {
                if (const auto zero = zero_between(f, corners[k], corners[(k + 1) % 4])) zeros.push_back(*zero);
            }
            for (std::size_t k = 1; k < zeros.size(); k += 2) lines.push_back({zeros[k - 1], zeros[k]});
        }
        left = std::move(right);
    }
    return lines;
}

}  // namespace antideriv::plot
