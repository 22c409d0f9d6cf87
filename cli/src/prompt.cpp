#include <histedit.h>
#include <unistd.h>

#include <atomic>
#include <clocale>
#include <csignal>
#include <cstdio>
#include <cstdlib>

#include "session.hpp"
#include "text/line_reader.hpp"

namespace antideriv::cli {
namespace {

constexpr int remembered_lines = 1000;

/// What Ctrl-C cancels. A signal handler can reach nothing but a global.
std::atomic<const Context*> interrupted_context = nullptr;

extern "C" void cancel_computation(int /*signal*/) {
    if (const Context* context = interrupted_context.load()) context->cancel();
}

/// While it lives, Ctrl-C cancels the context, and interrupts a read.
class Interrupts {
public:
    explicit Interrupts(Context context) : context_(std::move(context)) {
        interrupted_context = &context_;
        struct sigaction action {};
        action.sa_handler = cancel_computation;
        sigaction(SIGINT, &action, &previous_);
    }
    ~Interrupts() {
        sigaction(SIGINT, &previous_, nullptr);
        interrupted_context = nullptr;
    }

private:
    Context context_;
    struct sigaction previous_ {};
};

/// Line editing, with a history that is kept in ~/.antideriv_history.
class LineEditor {
public:
    LineEditor() : editor_(el_init("antideriv", stdin, stdout, stderr)), history_(history_init()) {
        history(history_, &event_, H_SETSIZE, remembered_lines);
        history(history_, &event_, H_SETUNIQUE, 1);
        if (const char* home = std::getenv("HOME")) history_file_ = std::string(home) + "/.antideriv_history";
        history(history_, &event_, H_LOAD, history_file_.c_str());
        el_set(editor_, EL_EDITOR, "emacs");
        el_set(editor_, EL_HIST, history, history_);
        el_set(editor_, EL_CLIENTDATA, this);
        el_set(editor_, EL_PROMPT, &LineEditor::current_prompt);
        el_source(editor_, nullptr);
    }
    ~LineEditor() {
        el_end(editor_);
        history_end(history_);
    }

    /// Empty at the end of the input, and after Ctrl-C.
    std::optional<std::string> read(std::string prompt) {
        prompt_ = std::move(prompt);
        int count = 0;
        const char* line = el_gets(editor_, &count);
        if (line == nullptr || count <= 0) return std::nullopt;
        const std::string text = line;
        if (count > 1) {
            history(history_, &event_, H_ENTER, text.substr(0, text.find('\n')).c_str());
            history(history_, &event_, H_SAVE, history_file_.c_str());
        }
        return text;
    }

private:
    static char* current_prompt(EditLine* editor) {
        void* self = nullptr;
        el_get(editor, EL_CLIENTDATA, &self);
        return static_cast<LineEditor*>(self)->prompt_.data();
    }

    EditLine* editor_;
    History* history_;
    HistEvent event_{};
    std::string history_file_;
    std::string prompt_;
};

/// The lines of a pipe or a file, each as soon as it has come.
class PipedLines {
public:
    std::optional<std::string> read() {
        if (at_ == text_.size()) refill();
        if (at_ == text_.size()) return std::nullopt;
        const std::size_t start = std::exchange(at_, std::min(text_.find('\n', at_), text_.size() - 1) + 1);
        return text_.substr(start, at_ - start);
    }

private:
    void refill() {
        std::string bytes;
        // In UTF-16 and UTF-32 a byte does not end a line, so such text is read to its end.
        bool is_wide = false;
        for (int c = 0; (is_wide || c != '\n') && (c = std::getchar()) != EOF;) {
            bytes += static_cast<char>(c);
            is_wide = is_wide || (is_first_ && (c == 0 || bytes == "\xFF\xFE" || bytes == "\xFE\xFF"));
        }
        std::clearerr(stdin);
        is_first_ = false;
        text_ = suites::decoded_text(std::move(bytes));
        at_ = 0;
    }

    std::string text_;
    std::size_t at_ = 0;
    bool is_first_ = true;
};

/// An error or Ctrl-C ends the statement, and the session goes on.
int converse(const Arguments& arguments) {
    Session session(arguments);
    const Interrupts interrupts(session.context());
    std::optional<LineEditor> editor;
    if (isatty(STDIN_FILENO) != 0) {
        std::setlocale(LC_CTYPE, "");
        editor.emplace();
        print("antideriv: help() lists the functions, and Ctrl-D leaves.\n");
    }
    int status = answered;
    PipedLines piped;
    std::string pending;
    for (bool more = true; more;) {
        session.context().clear_cancel();
        const auto line = editor ? editor->read(pending.empty() ? "> " : "  ") : piped.read();
        if (editor && !line) print("\n");
        if (session.context().cancelled()) {
            pending.clear();
            continue;
        }
        more = line.has_value();
        pending += line.value_or("");
        if (more && script::is_unfinished(pending, arguments.syntax())) continue;
        try {
            session.run(std::exchange(pending, ""), "", false);
        } catch (const script::Quit&) {
            break;
        } catch (const Error& error) {
            complain(error.cause() == Error::Cause::cancelled ? "interrupted" : error.what());
            if (!editor && error.cause() != Error::Cause::cancelled) status = bad_input;
        }
    }
    return status;
}

}  // namespace

Command prompt_command() { return {"prompt", "Read statements as they are typed", with_common_options({}), converse}; }

}  // namespace antideriv::cli
