#include "result_printing.hpp"
#include "text/json.hpp"

namespace antideriv::cli {

std::string steps_as_json(const std::vector<Step>& steps) {
    std::vector<std::string> objects;
    const std::vector<Step> named = readable_steps(steps);
    const LineWriter written(named, {Format::maxima});
    for (const Step& step : named) {
        suites::JsonObject object;
        object.add_json("depth", std::to_string(step.depth)).add("method", step.method).add("detail", step.detail);
        object.add("problem", to_string(step.problem, Format::maxima));
        object.add("variable", to_string(step.variable, Format::maxima));
        object.add("result", to_string(step.result, Format::maxima));
        std::vector<std::string> choices;
        for (const Expr& choice : step.choices) choices.push_back(suites::json_string(written(choice)));
        object.add_json("choices", suites::json_array(choices));
        if (step.state) object.add("state", to_string(*step.state, Format::maxima));
        objects.push_back(object.text());
    }
    return suites::json_array(objects);
}

}  // namespace antideriv::cli
