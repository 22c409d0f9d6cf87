// The layout of a figure, from the top down: titles, panels, legend, notes.
#include "canvas/figure.hpp"

#include "canvas/marks.hpp"
#include "canvas/ticks.hpp"
#include "support/format.hpp"
#include "text/markup.hpp"

namespace antideriv::plot {
namespace {

constexpr double margin = 16;
constexpr double line_height = 18;
constexpr double title_size = 14;
constexpr double stacked_height = 210;
constexpr double swatch_width = 26;
constexpr double pixels_per_x_tick = 56;
constexpr double pixels_per_y_tick = 36;
constexpr Colour grid_colour = "#ececec";
constexpr Colour frame_colour = "#666666";
constexpr std::string_view centred = R"(text-anchor="middle")";

class Page {
public:
    explicit Page(const Figure& figure)
        : figure_(figure), panel_height_(figure.panels.size() > 1 ? stacked_height : frame_height) {
        const int most = static_cast<int>(frame_width / pixels_per_x_tick);
        x_ticks_ = figure.has_ticks_in_pi ? ticks_in_pi(figure.x, most) : round_ticks(figure.x, most);
        for (const Panel& panel : figure.panels) {
            for (const Tick& tick : y_ticks(panel)) left_ = std::max(left_, 2.5 * margin + text_width(tick.label));
        }
        left_ = std::ceil(left_);
        width_ = left_ + frame_width + 2 * margin;
    }

    std::string svg() {
        add_paragraph(figure_.title, "title", title_size);
        add_paragraph(figure_.subtitle, "subtitle", title_size);
        top_ += figure_.guides.empty() ? margin : margin / 2;
        add_guide_labels();
        for (const Panel& panel : figure_.panels) add_panel(panel);
        add_x_axis();
        add_legend();
        for (const std::string& note : figure_.notes) add_paragraph(note, "note", font_size);
        const std::vector<std::string> name = wrapped(figure_.title, 2 * frame_width, 1);
        return fmt::format(
            R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" role="img" )"
            R"(font-family="DejaVu Sans, Helvetica, Arial, sans-serif" font-size="{2}" fill="{3}" )"
            "stroke-linejoin=\"round\">\n<title>{4}</title>\n"
            "<rect width=\"{0}\" height=\"{1}\" fill=\"white\"/>\n{5}</svg>\n",
            width_, top_ + margin, font_size, ink, xml(name.empty() ? "" : name[0]), body_);
    }

private:
    std::vector<Tick> y_ticks(const Panel& panel) const {
        return round_ticks(panel.y, static_cast<int>(panel_height_ / pixels_per_y_tick));
    }
    double page_x(double x) const { return left_ + frame_width * figure_.x.share_of(x); }
    double page_y(double y, const Panel& panel) const { return top_ + panel_height_ * (1 - panel.y.share_of(y)); }

    void add_group(std::string_view name, const std::string& elements) {
        if (!elements.empty()) body_ += fmt::format("<g class=\"{}\">{}</g>\n", name, elements);
    }

    void add_paragraph(const std::string& text, std::string_view name, double size) {
        std::string elements;
        for (const std::string& line : wrapped(text, width_ - 3 * margin, 2, size)) {
            top_ += size + 6;
            elements += text_element({margin, top_}, line, fmt::format(R"(font-size="{}")", size));
        }
        add_group(name, elements);
    }

    /// A label gives way to the one on its left.
    void add_guide_labels() {
        if (figure_.guides.empty()) return;
        top_ += line_height;
        std::string elements;
        double taken = 0;
        for (const Guide& guide : figure_.guides) {
            const std::string label = wrapped(guide.label, frame_width / 3, 1).at(0);
            const double width = text_width(label);
            const double start = std::clamp(page_x(figure_.x.nearest_to(guide.x)) - width / 2, taken + margin / 2,
                                            std::max(taken + margin / 2, width_ - margin - width));
            elements += text_element({start + width / 2, top_ - 6}, label, centred);
            taken = start + width;
        }
        add_group("limits", elements);
    }

    void add_grid(const Panel& panel) {
        std::string lines;
        std::string axes;
        std::string labels;
        const auto upright = [&](double x, Colour colour, std::string_view attributes) {
            return line_element({page_x(x), top_}, {page_x(x), top_ + panel_height_}, colour, attributes);
        };
        for (const Tick& tick : x_ticks_)
            (tick.value == 0 ? axes : lines) += upright(tick.value, tick.value == 0 ? grey : grid_colour, "");
        for (const Tick& tick : y_ticks(panel)) {
            const double y = page_y(tick.value, panel);
            (tick.value == 0 ? axes : lines) +=
                line_element({left_, y}, {left_ + frame_width, y}, tick.value == 0 ? grey : grid_colour);
            labels += text_element({left_ - 6, y}, tick.label, R"(dy="4" text-anchor="end")");
        }
        for (const Guide& guide : figure_.guides) {
            if (figure_.x.holds(guide.x)) axes += upright(guide.x, frame_colour, R"(stroke-dasharray="3 3")");
        }
        add_group("grid", lines + axes);
        add_group("y-ticks", labels);
        const Point place{margin + 6, top_ + panel_height_ / 2};
        for (const std::string& label : wrapped(panel.y_label, panel_height_, 1)) {
            const std::string turned = fmt::format(R"-({} transform="rotate(-90 {} {})")-", centred, place.x, place.y);
            add_group("y-label", text_element(place, label, turned));
        }
    }

    /// What the frame shows of the layer, in pixels of the page.
    Strokes visible(const Layer& layer, const Panel& panel) const {
        const Window window{figure_.x, panel.y};
        const Window frame{{left_, left_ + frame_width}, {top_, top_ + panel_height_}};
        Strokes shown;
        for (Stroke stroke : layer.strokes) {
            for (Point& point : stroke) {
                const Point pixel = window.pixel(point);
                point = {frame.x.at(pixel.x / frame_width), frame.y.at(1 - pixel.y / frame_height)};
            }
            const bool is_point = layer.look == Look::dots || layer.look == Look::rings;
            if (!stroke.empty() && (is_point ? frame.holds(stroke[0]) : layer.look == Look::area)) {
                shown.push_back(stroke);
            } else {
                for (Stroke& part : clipped(stroke, frame)) shown.push_back(std::move(part));
            }
        }
        return shown;
    }

    void add_panel(const Panel& panel) {
        if (&panel != figure_.panels.data()) top_ += margin;
        add_grid(panel);
        body_ += fmt::format(R"(<rect class="frame" x="{}" y="{}" width="{}" height="{}" fill="none" stroke="{}"/>)"
                             "\n",
                             left_, top_, frame_width, panel_height_, frame_colour);
        for (const Layer& layer : panel.layers) {
            const Strokes strokes = visible(layer, panel);
            if (strokes.empty()) continue;
            add_group("layer",
                      fmt::format("<title>{}</title>{}", xml(label_of(layer)), stroke_elements(layer, strokes)));
            if (!layer.label.empty()) shown_.push_back(&layer);
        }
        top_ += panel_height_;
    }

    void add_x_axis() {
        top_ += line_height;
        std::string labels;
        for (const Tick& tick : x_ticks_) {
            const double x = page_x(tick.value);
            if (x + text_width(tick.label) / 2 < width_) labels += text_element({x, top_}, tick.label, centred);
        }
        add_group("x-ticks", labels);
        top_ += line_height;
        for (const std::string& label : wrapped(figure_.x_label, frame_width, 1))
            add_group("x-label", text_element({left_ + frame_width / 2, top_}, label, centred));
    }

    std::string label_of(const Layer& layer) const {
        const auto lines = wrapped(layer.label, width_ - 4 * margin - swatch_width, 1);
        return lines.empty() ? "" : lines[0];
    }

    static Stroke swatch(Look look, Point start) {
        const auto [x, y] = start;
        if (look == Look::dots || look == Look::rings) return {{x + swatch_width / 2, y}};
        if (look == Look::field) return {{x + 7, y + 4}, {x + 19, y - 4}};
        if (look == Look::area) return {{x, y - 6}, {x + swatch_width, y - 6}, {x + swatch_width, y + 6}, {x, y + 6}};
        return {start, {x + swatch_width, y}};
    }

    void add_legend() {
        std::string elements;
        double x = width_;
        for (const Layer* layer : shown_) {
            const std::string label = label_of(*layer);
            const double width = swatch_width + 6 + text_width(label);
            if (x + width > width_ - margin) {
                x = margin;
                top_ += line_height + 2;
            }
            elements += stroke_elements(*layer, {swatch(layer->look, {x, top_ - 4})});
            elements += text_element({x + swatch_width + 6, top_}, label);
            x += width + margin;
        }
        add_group("legend", elements);
    }

    const Figure& figure_;
    double panel_height_;
    std::vector<Tick> x_ticks_;
    double left_ = 4 * margin;
    double width_ = 0;
    /// Where the next part begins.
    double top_ = margin / 2;
    std::string body_;
    std::vector<const Layer*> shown_;
};

}  // namespace

std::string to_svg(const Figure& figure) { return Page(figure).svg(); }

}  // namespace antideriv::plot
