#include "suites/suite.hpp"

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <filesystem>

#include "text/markup.hpp"
#include "text/text.hpp"

namespace antideriv::suites {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view garbled_headings =
    "headings are not UTF-8, and were read as Windows-1252; name another code page with --encoding";

File copy_of(std::FILE* stream, const std::string& name) {
    File copy(std::tmpfile());
    char block[1 << 14];
    bool good = copy != nullptr;
    while (good && std::feof(stream) == 0) {
        const std::size_t count = std::fread(block, 1, sizeof block, stream);
        good = std::ferror(stream) == 0 && std::fwrite(block, 1, count, copy.get()) == count;
    }
    if (!good || std::fflush(copy.get()) != 0) {
        throw Error(Error::Cause::input, "cannot keep a temporary copy of " + name + ": " + std::strerror(errno));
    }
    return copy;
}

/// Whether text decoded as Windows-1252 holds only signs that the Latin and Greek Windows code pages agree on.
bool is_safe_guess(std::string_view text) {
    static constexpr std::string_view shared_signs[] = {"²", "³", "·", "×", "÷", "–", "’", "½", "\u00a0"};
    while (!text.empty()) {
        const std::string_view character = text.substr(0, std::max<std::size_t>(1, utf8_length(text)));
        const auto* const end = std::end(shared_signs);
        if (character.size() > 1 && std::find(std::begin(shared_signs), end, character) == end) return false;
        text.remove_prefix(character.size());
    }
    return true;
}

void refuse_if_damaged(Problem& problem, const LineReader& lines) {
    if (lines.last_cut() >= problem.line) {
        problem.form = Problem::Form::too_long;
        problem.fault = "the line is past the limit of 16 MB of text";
        problem.text = abridged(problem.text, 200);
    } else if (problem.text.find('\0') != std::string::npos) {
        problem.form = Problem::Form::unreadable;
        problem.fault = "the line holds binary data, not text";
    } else if (lines.last_guessed() >= problem.line &&
               !(is_safe_guess(problem.text + problem.variable + problem.lower + problem.upper + problem.candidate) &&
                 std::ranges::all_of(problem.assumptions, is_safe_guess))) {
        problem.form = Problem::Form::unreadable;
        problem.fault =
            "the line is not UTF-8, and its code page is unknown; name it with --encoding, or save as UTF-8";
    }
}

}  // namespace

Suite::Suite(const std::vector<std::string>& paths, BatchOptions options, const std::string& except)
    : options_(std::move(options)) {
    if (options_.shards < 1 || options_.shard < 0 || options_.shard > options_.shards) {
        throw Error(Error::Cause::input, "a shard is I/N, with N at least 1 and I from 1 to N, or from 0 to N-1");
    }
    if (!options_.encoding.empty()) const Decoder known(options_.encoding);
    options_.section = lowercase(options_.section);
    for (const auto& path : paths) {
        std::error_code ignored;
        if (path == "-") {
            sources_.push_back({path, true, copy_of(stdin, "standard input")});
        } else if (fs::is_directory(path, ignored)) {
            add_folder(path, except);
        } else if (fs::equivalent(path, except, ignored)) {
            throw Error(Error::Cause::input, path + " is both a suite and the results file");
        } else {
            const File file = open_for_reading(path);
            sources_.push_back({path, true, fs::is_regular_file(path, ignored) ? File() : copy_of(file.get(), path)});
        }
    }
}

void Suite::add_folder(const std::string& folder, const std::string& except) {
    std::vector<std::string> names;
    try {
        for (fs::recursive_directory_iterator entry(folder), end; entry != end; ++entry) {
            const fs::path& path = entry->path();
            std::error_code ignored;
            if (path.filename().native().starts_with('.')) {
                entry.disable_recursion_pending();
            } else if (has_suite_extension(path.native()) && entry->is_regular_file(ignored) &&
                       !fs::equivalent(path, except, ignored)) {
                names.push_back(path.native());
            }
        }
    } catch (const fs::filesystem_error& error) {
        throw Error(Error::Cause::input, "cannot search " + folder + ": " + error.code().message());
    }
    if (names.empty()) {
        throw Error(Error::Cause::input, folder + " holds no suite file (.txt, .mac, .m, .csv, .tsv or .jsonl)");
    }
    std::sort(names.begin(), names.end());
    for (auto& name : names) sources_.push_back({std::move(name)});
}

std::optional<Problem> Suite::next() {
    while (current_ < sources_.size()) {
        Source& source = sources_[current_];
        auto problem = next_in_file(source);
        if (!problem) continue;
        problem->file = source.name;
        if (!options_.section.empty() && lowercase(problem->section).find(options_.section) == std::string::npos)
            continue;
        if (++count_ % options_.shards == options_.shard % options_.shards) return problem;
    }
    return std::nullopt;
}

std::optional<Problem> Suite::next_in_file(Source& source) {
    std::optional<Problem> problem;
    try {
        if (!reader_) {
            if (!source.copy) file_ = open_for_reading(source.name);
            std::FILE* stream = source.copy ? source.copy.get() : file_.get();
            std::rewind(stream);
            reader_ = read_by_extension(source.name, lines_.emplace(stream, options_.encoding), options_.syntax);
        }
        if ((problem = reader_->next())) {
            refuse_if_damaged(*problem, *lines_);
            if (lines_->last_guessed() > 0 && !is_safe_guess(problem->section)) {
                problem->notes.emplace_back(garbled_headings);
                if (std::ranges::count(reader_->warnings, garbled_headings) == 0)
                    reader_->warnings.emplace_back(garbled_headings);
            }
            pass_on_warnings(source);
            return problem;
        }
    } catch (const Error& error) {
        if (source.named) throw Error(error.cause(), source.name + ": " + error.what());
        problem = unreadable(1, "", error.what());
    }
    close_file();
    ++current_;
    return problem;
}

void Suite::pass_on_warnings(const Source& source) {
    for (const std::string& warning : reader_->warnings) {
        if (warn && warned_.insert(warning).second) warn(source.name + ": " + warning);
    }
}

void Suite::close_file() {
    reader_.reset();
    lines_.reset();
    file_.reset();
}

void Suite::rewind() {
    close_file();
    current_ = 0;
    count_ = 0;
}

}  // namespace antideriv::suites
