// antideriv._native. This is the only file that includes pybind11, which is slow to compile.
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>
#include <unistd.h>

#include "background.hpp"
#include "operations.hpp"
#include "runner/limits.hpp"
#include "runner/solver.hpp"
#include "runner/supervisor.hpp"
#include "steps/printing.hpp"
#include "suites/suite.hpp"
#include "text/line_reader.hpp"
#include "text/output_file.hpp"
#include "text/printing/caveats.hpp"
#include "text/printing/layout.hpp"

namespace py = pybind11;

namespace antideriv::python {
namespace {

using Text = const std::string&;

Settings settings_of(py::handle settings) {
    return {syntax_named(settings.attr("syntax").cast<std::string>()), settings.attr("timeout").cast<double>(),
            settings.attr("assumptions").cast<Texts>(), settings.attr("declarations").cast<TextPairs>(),
            settings.attr("rules").cast<TextPairs>()};
}

/// An interpreter that exits ends each daemon thread as it takes the GIL, by unwinding its stack. That would run our
/// destructors without the GIL, so such a thread sleeps here until the process is gone. The action must not throw.
template <class Action>
auto sleeping_at_exit(Action action) {
    try {
        return action();
    } catch (...) {
        for (;;) pause();
    }
}

void wait_without_gil(const Errand& errand, double seconds) {
    PyThreadState* const thread = PyEval_SaveThread();
    errand.wait(seconds);
    sleeping_at_exit([&] { PyEval_RestoreThread(thread); });
}

/// Waits for a task without the GIL. Python's signal handlers still run, and one that raises cancels the context.
void wait_for(std::function<void()> task, const Context& context) {
    Errand errand(std::move(task), context);
    do {
        wait_without_gil(errand, 1e-3 * suites::watch_milliseconds);
        if (PyErr_CheckSignals() == 0) continue;
        const py::error_already_set interruption;
        errand.abandon();
        // A FLINT call cannot be interrupted; then the thread is left to end by itself.
        wait_without_gil(errand, suites::grace_seconds);
        throw py::error_already_set(interruption);
    } while (!errand.attend());
}

/// A Python function of a text, for a task. It runs on the waiting thread, whose caller keeps it alive.
std::function<bool(Text)> test_of(py::handle function) {
    if (function.is_none()) return nullptr;
    return [function](Text text) {
        return ask_waiting_thread([function, text] {
            const py::str argument(text);
            PyObject* const verdict =
                sleeping_at_exit([&] { return PyObject_CallOneArg(function.ptr(), argument.ptr()); });
            if (verdict == nullptr) throw py::error_already_set();
            return py::reinterpret_steal<py::object>(verdict).cast<bool>();
        });
    };
}

/// operation(arguments..., syntax, context), with copies of all that it reads.
template <auto operation, class... Arguments>
auto compute(py::handle given, Arguments... arguments) {
    const Context context;
    const auto value = std::make_shared<decltype(operation(arguments..., Syntax(), context))>();
    wait_for([=, settings = settings_of(
                     given)] { *value = operation(arguments..., settings.syntax, configured(context, settings)); },
             context);
    return *value;
}

py::object text_or_none(const std::optional<Expr>& e) { return e ? py::cast(to_string(*e)) : py::none(); }

Texts texts_of(const std::vector<Expr>& formulas) {
    Texts texts;
    for (const Expr& e : formulas) texts.push_back(to_string(e));
    return texts;
}

py::dict dict_of(const Outcome& outcome) {
    const Result& result = outcome.result;
    py::list steps;
    const std::vector<Step> named = readable_steps(result.steps);
    const LineWriter written(named, {});
    for (const Step& step : named) {
        Texts choices;
        for (const Expr& choice : step.choices) choices.push_back(written(choice));
        steps.append(py::make_tuple(step.depth, step.method, step.detail,
                                    texts_of({step.problem, step.variable, step.result}), choices,
                                    text_or_none(step.state)));
    }
    py::dict fields;
    fields["status"] = to_string(result.status);
    fields["answer"] = text_or_none(result.answer);
    fields["partial"] = text_or_none(result.partial);
    fields["check"] = result.answer ? to_string(result.check) : "";
    fields["conditions"] = texts_of(result.conditions);
    fields["interval"] = text_or_none(result.interval);
    fields["notes"] = result.notes;
    fields["caveats"] = caveats_of(result);
    fields["method"] = result.method;
    fields["message"] = result.message;
    fields["decimal"] = result.decimal;
    fields["steps"] = steps;
    fields["steps_text"] = steps_as_text(result.steps, {Format::plain});
    fields["steps_latex"] = steps_as_text(result.steps, {Format::latex});
    fields["variables"] = texts_of(outcome.variables);
    return fields;
}

py::dict dict_of(const CheckResult& result) {
    py::dict fields;
    fields["verdict"] = to_string(result.verdict);
    fields["check"] = result.check == Check::none ? "" : to_string(result.check);
    fields["message"] = result.message;
    fields["point"] = texts_of(result.point);
    fields["found"] = result.found;
    fields["expected"] = result.expected;
    fields["notes"] = result.notes;
    return fields;
}

/// A problem travels as a tuple of integers and bytes, since a damaged line need not be UTF-8.
py::tuple tuple_of(const suites::Problem& problem) {
    const auto& [file, line, section, form, syntax, text, variable, lower, upper, reference, fault, assumptions,
                 has_candidate, candidate, notes] = problem;
    py::list texts;
    for (const std::string* field :
         {&file, &section, &text, &variable, &lower, &upper, &reference, &fault, &candidate}) {
        texts.append(py::bytes(*field));
    }
    for (const std::string& assumption : assumptions) texts.append(py::bytes(assumption));
    py::list remarks;
    for (const std::string& note : notes) remarks.append(py::bytes(note));
    return py::make_tuple(line, static_cast<int>(form), static_cast<int>(syntax), texts, has_candidate, remarks);
}

suites::Problem problem_of(const py::tuple& fields) {
    const auto t = fields[3].cast<Texts>();
    return {t.at(0),
            fields[0].cast<long>(),
            t.at(1),
            static_cast<suites::Problem::Form>(fields[1].cast<int>()),
            static_cast<Syntax>(fields[2].cast<int>()),
            t.at(2),
            t.at(3),
            t.at(4),
            t.at(5),
            t.at(6),
            t.at(7),
            Texts(t.begin() + 9, t.end()),
            fields[4].cast<bool>(),
            t.at(8),
            fields[5].cast<Texts>()};
}

/// It forks, so the process must have no other thread.
void solve_supervised(py::handle settings, py::handle next_problem, py::handle write, int jobs, long megabytes,
                      bool prove) {
    suites::allow_deep_stack();
    const Context context = configured(Context(), settings_of(settings));
    const auto next = [&]() -> std::optional<suites::Problem> {
        const py::object fields = next_problem();
        return fields.is_none() ? std::nullopt : std::optional(problem_of(fields));
    };
    suites::solve_all(
        next, [&](const suites::Problem& problem) { return suites::solve_problem(problem, context, prove); },
        [&](const Record& record) { write(py::bytes(to_json(record))); }, context,
        {.jobs = jobs, .isolate = true, .megabytes = megabytes});
}

void raise_in_python(std::exception_ptr thrown) {
    try {
        std::rethrow_exception(std::move(thrown));
    } catch (const Error& error) {
        const char* name = error.cause() == Error::Cause::input       ? "InputError"
                           : error.cause() == Error::Cause::undefined ? "UndefinedError"
                           : error.cause() == Error::Cause::timeout   ? "Timeout"
                                                                      : "LimitError";
        const py::object message = py::bytes(error.what()).attr("decode")("utf-8", "replace");
        PyErr_SetObject(py::module_::import("antideriv._errors").attr(name).ptr(), message.ptr());
    }
}

void define(py::module_& module) {
    py::register_local_exception_translator(raise_in_python);
    Py_AtExit(end_all_errands);
    module.attr("version") = ANTIDERIV_VERSION;
    module.def("integrate", [](py::handle settings, const Texts& problem, bool real, bool steps, int digits,
                               bool principal_value, bool prove) {
        return dict_of(compute<integrate_text>(settings, problem, real, steps, digits, principal_value, prove));
    });
    module.def("transform", [](py::handle settings, Text kind, const Texts& problem) {
        return dict_of(compute<transform_text>(settings, kind, problem));
    });
    module.def("solve_ode", [](py::handle settings, Text equation, const Texts& conditions, const OdeWishes& wishes) {
        return dict_of(compute<solve_ode_text>(settings, equation, conditions, wishes));
    });
    module.def("check_integral", [](py::handle settings, Text answer, const Texts& problem, bool real) {
        return dict_of(compute<check_integral_text>(settings, answer, problem, real));
    });
    module.def("check_solution", [](py::handle settings, Text answer, Text equation, const Texts& conditions) {
        return dict_of(compute<check_solution_text>(settings, answer, equation, conditions));
    });
    module.def("plot_integral", compute<plot_integral_text, Texts, bool, Findings, Axes>);
    module.def("plot_ode", compute<plot_ode_text, Texts, OdeWishes, Findings, Axes>);
    module.def("replace_file", [](Text path, Text content) { suites::replace_file(path, content); });
    module.def("apply", compute<apply_text, std::string, Texts>);
    module.def("evaluate", compute<evaluate_text, std::string>);
    module.def("match", [](py::handle settings, Text pattern, const py::list& given, Text subject) {
        std::vector<Wild> wilds;
        for (const py::handle wild : given) {
            const auto [name, absent, nonzero, test] = wild.cast<std::tuple<std::string, Texts, bool, py::object>>();
            wilds.emplace_back(name, absent, nonzero, test_of(test));
        }
        return compute<match_text>(settings, pattern, wilds, subject);
    });
    module.def("match_written", compute<match_written_text, std::string, std::string>);
    module.def("rewrite", compute<rewrite_text, std::string, std::string>);
    module.def("convert", [](Text formula, Text format, bool to_paste) {
        const Expr e = parse(formula);
        const PrintOptions options{format_named(format), 0, to_paste};
        return std::pair(to_string(e, options), to_paste ? caveats_of(e, options.format) : Texts());
    });
    module.def("items", [](Text formula) {
        const Expr items = parse(formula);
        return texts_of({items.operands().begin(), items.operands().end()});
    });
    module.def("postfix", postfix);
    module.def("sympy_names", sympy_names);
    module.def("read_text", suites::read_text_file);

    py::class_<suites::Suite>(module, "Suite")
        .def(py::init([](const Texts& paths, Text section, long shard, long shards, Text syntax, Text encoding) {
            return new suites::Suite(paths, {.section = section,
                                             .shard = shard,
                                             .shards = shards,
                                             .syntax = syntax_named(syntax),
                                             .encoding = encoding});
        }))
        .def("files",
             [](const suites::Suite& suite) {
                 py::list names;
                 for (const std::string& name : suite.files()) names.append(py::bytes(name));
                 return names;
             })
        .def("next", [](suites::Suite& suite) -> py::object {
            const auto problem = suite.next();
            return problem ? py::object(tuple_of(*problem)) : py::none();
        });
    module.def("solve_supervised", solve_supervised);
}

}  // namespace
}  // namespace antideriv::python

PYBIND11_MODULE(_native, module) { antideriv::python::define(module); }
