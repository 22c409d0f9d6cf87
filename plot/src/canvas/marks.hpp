#pragma once

#include "canvas/figure.hpp"

// SVG elements. Coordinates are pixels of the page.
namespace antideriv::plot {

inline constexpr double font_size = 12;

/// An estimate, for a wide sans-serif font.
double text_width(std::string_view text, double size = font_size);
/// At most so many lines of this width, broken at spaces, with an ellipsis if the text is longer.
std::vector<std::string> wrapped(std::string_view text, double width, std::size_t most_lines, double size = font_size);

std::string text_element(Point place, std::string_view text, std::string_view attributes = "");
std::string line_element(Point from, Point to, Colour colour, std::string_view attributes = "");
/// The strokes in the layer's look.
std::string stroke_elements(const Layer& layer, const Strokes& strokes);

}  // namespace antideriv::plot
