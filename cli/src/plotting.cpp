#include "plotting.hpp"

#include "text/output_file.hpp"
#include "text/text.hpp"
#include "watchdog.hpp"

namespace antideriv::cli {
namespace {

std::optional<plot::Range> plot_range(const Arguments& arguments, const std::string& name) {
    if (!arguments.has(name)) return std::nullopt;
    if (!arguments.has("--plot")) throw Error(Error::Cause::input, name + " needs --plot");
    const std::string text = arguments.value(name);
    const auto ends = suites::split_outside_brackets(text, ',');
    if (ends.size() != 2) throw Error(Error::Cause::input, name + " takes two ends, as in -1,2*pi, not '" + text + "'");
    try {
        return plot::range_between(parse(ends[0], arguments.syntax()), parse(ends[1], arguments.syntax()));
    } catch (const Error& error) {
        throw Error(error.cause(), "in " + name + ": " + error.what());
    }
}

}  // namespace

std::vector<Parameter> with_plot_options(std::vector<Parameter> parameters) {
    parameters.insert(parameters.end(), {
                                            {"--plot", "FILE", "Draw a picture in this SVG file"},
                                            {"--plot-x", "A,B", "The range of the picture's horizontal axis"},
                                            {"--plot-y", "A,B", "The range of its vertical axis"},
                                        });
    return parameters;
}

PlotRequest::PlotRequest(const Arguments& arguments)
    : path_(arguments.value("--plot")), view_{plot_range(arguments, "--plot-x"), plot_range(arguments, "--plot-y")} {
    if (!arguments.has("--plot")) return;
    const std::string extension = suites::lowercase(std::filesystem::path(path_).extension().string());
    if (path_.empty() || path_ == "-" || (!extension.empty() && extension != ".svg"))
        throw Error(Error::Cause::input, "--plot takes the name of an SVG file, such as plot.svg, not '" + path_ + "'");
    suites::refuse_to_overwrite(path_, arguments.all("--rules"), "a rule file");
}

int PlotRequest::fulfil(int status, FunctionRef<std::string(const plot::View&)> draw) const {
    if (path_.empty() || status == bad_input) return status;
    Watchdog::start_picture();
    int failure = no_answer;
    try {
        const std::string svg = draw(view_);
        failure = bad_input;
        suites::replace_file(path_, svg);
        return status;
    } catch (const Error& error) {
        complain(std::string("no picture: ") + error.what());
        return failure;
    }
}

}  // namespace antideriv::cli
