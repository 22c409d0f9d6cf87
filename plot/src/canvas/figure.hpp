#pragma once

#include <string>
#include <string_view>

#include "canvas/geometry.hpp"

namespace antideriv::plot {

using Colour = std::string_view;

/// From Okabe and Ito's palette, which the colour-blind can tell apart.
inline constexpr Colour blue = "#0072b2";
inline constexpr Colour vermilion = "#d55e00";
inline constexpr Colour green = "#009e73";
inline constexpr Colour palette[] = {blue, vermilion, green, "#cc79a7", "#e69f00", "#56b4e9"};
inline constexpr Colour grey = "#999999";
inline constexpr Colour ink = "#222222";

enum class Look { bold, thin, dashed, field, area, dots, rings };

/// Strokes of one kind, with their entry in the legend. A layer with no label, or nothing in the frame, has none.
struct Layer {
    std::string label;
    Look look;
    Colour colour;
    Strokes strokes = {};
    bool has_arrows = false;
};

struct Panel {
    Range y;
    std::string y_label;
    /// Later ones lie on top.
    std::vector<Layer> layers = {};
};

/// An upright line with a label above the frame. Outside the frame it is only a label at the edge.
struct Guide {
    double x;
    std::string label;
};

struct Figure {
    std::string title;
    std::string subtitle;
    Range x;
    std::string x_label;
    bool has_ticks_in_pi = false;
    /// One above the other.
    std::vector<Panel> panels = {};
    std::vector<Guide> guides = {};
    std::vector<std::string> notes = {};
};

/// It has no identifiers, style sheet or script, so that many can stand in one page.
std::string to_svg(const Figure& figure);

}  // namespace antideriv::plot
