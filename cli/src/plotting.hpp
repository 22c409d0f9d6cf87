#pragma once

#include "command.hpp"
#include "pictures/pictures.hpp"
#include "support/function_ref.hpp"

namespace antideriv::cli {

/// The parameters, followed by --plot, --plot-x and --plot-y.
std::vector<Parameter> with_plot_options(std::vector<Parameter> parameters);

/// What those options ask for. It is made before the problem is solved, so that bad ones cost no time.
class PlotRequest {
public:
    explicit PlotRequest(const Arguments& arguments);

    /// Writes the picture, if one was asked for, once the answer is printed. Gives the exit status, from that of the
    /// answer. A failure is reported, and not thrown.
    int fulfil(int status, FunctionRef<std::string(const plot::View&)> draw) const;

private:
    std::string path_;
    plot::View view_;
};

}  // namespace antideriv::cli
