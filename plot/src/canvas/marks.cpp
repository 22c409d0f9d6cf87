#include "canvas/marks.hpp"

#include "support/format.hpp"
#include "text/markup.hpp"

namespace antideriv::plot {
namespace {

/// The width of a character, as a share of the font's size.
constexpr double character_width = 0.6;
/// In pixels.
constexpr double invisible_error = 0.08;
constexpr double farthest_arrowhead = 110;

bool starts_character(char byte) { return (byte & 0xc0) != 0x80; }

std::string path_data(const Strokes& strokes) {
    std::string data;
    for (const Stroke& stroke : strokes) {
        char command = 'M';
        for (const Point& point : thinned(stroke, invisible_error)) {
            data += fmt::format("{}{:.1f} {:.1f}", command, point.x, point.y);
            command = 'L';
        }
    }
    return data;
}

/// A triangle that points along the stroke: at the end of a dash, and else early on, before it merges with others.
Stroke arrowhead(const Stroke& stroke, Look look) {
    const double size = look == Look::field ? 4.5 : look == Look::bold ? 11 : 8;
    double left = 0;
    for (std::size_t i = 1; i < stroke.size(); ++i) left += distance(stroke[i - 1], stroke[i]);
    if (left < 2 * size) return {};
    left = look == Look::field ? left - size / 3 : std::min(left / 2, farthest_arrowhead);
    for (std::size_t i = 1; i < stroke.size(); ++i) {
        const Point a = stroke[i - 1];
        const Point b = stroke[i];
        const double length = distance(a, b);
        if (left > length) {
            left -= length;
            continue;
        }
        const Point centre = between(a, b, left / length);
        const auto corner = [&](double along, double across) {
            return Point{centre.x + size / length * (along * (b.x - a.x) - across * (b.y - a.y)),
                         centre.y + size / length * (along * (b.y - a.y) + across * (b.x - a.x))};
        };
        return {corner(-0.4, 0.4), corner(0.6, 0), corner(-0.4, -0.4)};
    }
    return {};
}

std::string circle_elements(const Layer& layer, const Strokes& strokes) {
    std::string elements;
    for (const Stroke& stroke : strokes) {
        elements += fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="4" fill="{}" stroke="{}" stroke-width="1.5"/>)",
                                stroke[0].x, stroke[0].y, layer.look == Look::dots ? layer.colour : "white",
                                layer.look == Look::dots ? "white" : layer.colour);
    }
    return elements;
}

}  // namespace

double text_width(std::string_view text, double size) {
    return character_width * size * static_cast<double>(std::ranges::count_if(text, starts_character));
}

std::vector<std::string> wrapped(std::string_view text, double width, std::size_t most_lines, double size) {
    const int most_characters = static_cast<int>(width / (character_width * size));
    std::vector<std::string> lines;
    while (!text.empty() && lines.size() < most_lines) {
        std::size_t end = 0;
        for (int count = 0; count < most_characters && end < text.size(); ++count)
            end += std::max<std::size_t>(1, utf8_length(text.substr(end)));
        const std::size_t space = text.rfind(' ', end);
        if (end < text.size() && space != text.npos && space > end / 2) end = space;
        lines.emplace_back(text.substr(0, end));
        text.remove_prefix(end < text.size() && text[end] == ' ' ? end + 1 : end);
    }
    if (!text.empty()) lines.back() += " …";
    return lines;
}

std::string text_element(Point place, std::string_view text, std::string_view attributes) {
    return fmt::format(R"(<text x="{:.1f}" y="{:.1f}"{}{}>{}</text>)", place.x, place.y, attributes.empty() ? "" : " ",
                       attributes, xml(text));
}

std::string line_element(Point from, Point to, Colour colour, std::string_view attributes) {
    return fmt::format(R"(<line x1="{:.1f}" y1="{:.1f}" x2="{:.1f}" y2="{:.1f}" stroke="{}"{}{}/>)", from.x, from.y,
                       to.x, to.y, colour, attributes.empty() ? "" : " ", attributes);
}

std::string stroke_elements(const Layer& layer, const Strokes& strokes) {
    const Look look = layer.look;
    if (look == Look::dots || look == Look::rings) return circle_elements(layer, strokes);
    if (look == Look::area)
        return fmt::format(R"(<path d="{}" fill="{}" fill-opacity="0.35"/>)", path_data(strokes), layer.colour);
    const double width = look == Look::field ? 1 : look == Look::thin ? 1.2 : 2.2;
    std::string elements =
        fmt::format(R"(<path d="{}" fill="none" stroke="{}" stroke-width="{}"{}/>)", path_data(strokes), layer.colour,
                    width, look == Look::dashed ? R"( stroke-dasharray="7 5")" : "");
    if (!layer.has_arrows) return elements;
    Strokes heads;
    for (const Stroke& stroke : strokes) heads.push_back(arrowhead(stroke, look));
    return elements + fmt::format(R"(<path class="arrows" d="{}" fill="{}"/>)", path_data(heads), layer.colour);
}

}  // namespace antideriv::plot
