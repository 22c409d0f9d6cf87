#include "results/results_file.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <utility>

#include "support/format.hpp"
#include "text/output_file.hpp"
#include "text/text.hpp"

namespace antideriv::suites {
namespace {

Error at_line(const std::string& path, long line, const Error& error) {
    return {error.cause(), fmt::format("{}:{}: {}", path, line, error.what())};
}

/// Whether this could be what a stopped write left: the start of a record, or the zeros of a lost block.
bool could_be_torn(std::string_view line) {
    constexpr std::string_view start = "{\"format\"";
    line = line.substr(0, line.find('\0'));
    return line.starts_with(start) || start.starts_with(line);
}

bool read_raw_line(std::FILE* file, std::string& line) {
    line.clear();
    for (int c = 0; c != '\n' && (c = getc_unlocked(file)) != EOF;) line += static_cast<char>(c);
    return !line.empty();
}

int open_to_append(const std::string& path) {
    const int descriptor = open(path.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
    if (descriptor < 0) throw Error(Error::Cause::input, "cannot write " + path + ": " + std::strerror(errno));
    return descriptor;
}

/// Whether the name is free and not too long, and its folder takes a new file.
bool can_be_made(const std::filesystem::path& path) {
    return access(path.c_str(), F_OK) != 0 && errno == ENOENT && access(path.parent_path().c_str(), W_OK) == 0;
}

bool take_lock(int descriptor) {
    // A run that has just been killed may hold its lock a moment longer.
    for (int tries = 0; tries < 50; ++tries) {
        if (flock(descriptor, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK) return true;
        usleep(10'000);
    }
    return false;
}

}  // namespace

ResultsWriter::ResultsWriter(std::string path, Mode mode) : path_(std::move(path)) {
    try {
        open_files(mode);
    } catch (...) {
        close_files();
        throw;
    }
}

ResultsWriter::~ResultsWriter() { close_files(); }

std::string ResultsWriter::unfinished_path(const std::string& path) {
    const std::string target = path.empty() ? "" : replaceable_path(path).native();
    return target.empty() ? "" : target + ".unfinished";
}

void ResultsWriter::open_files(Mode mode) {
    const auto refuse = [&](const std::string& reason) { throw Error(Error::Cause::input, path_ + " " + reason); };
    descriptor_ = path_.empty() ? STDOUT_FILENO : open_to_append(path_);
    struct stat status {};
    if (path_.empty() || (fstat(descriptor_, &status) == 0 && !S_ISREG(status.st_mode))) return;
    const std::string unfinished = unfinished_path(path_);
    // A run that held the lock may have put a new file in the place of this one.
    if (!take_lock(descriptor_) || (fstat(descriptor_, &status) == 0 && status.st_nlink == 0 && !unfinished.empty()))
        refuse("is being written by another run");

    const bool has_unfinished = access(unfinished.c_str(), F_OK) == 0;
    if (has_unfinished && (!std::filesystem::is_regular_file(unfinished) || !holds_results(unfinished)))
        refuse("is not written, since " + unfinished + " is in the way and holds no results");
    if (mode == Mode::create && has_unfinished)
        refuse("has an unfinished run in " + unfinished + "; use --resume to finish it, or --force to start afresh");
    if (mode == Mode::create && status.st_size > 0)
        refuse("exists; use --resume to finish it, or --force to overwrite it");
    if (has_unfinished || (mode == Mode::overwrite && status.st_size > 0 && can_be_made(unfinished))) {
        replaced_descriptor_ = std::exchange(descriptor_, open_to_append(unfinished));
        replaced_path_ = replaceable_path(std::exchange(path_, unfinished));
        copy_permissions(replaced_path_, descriptor_);
    }
    if (mode == Mode::overwrite && ftruncate(descriptor_, 0) != 0)
        refuse(std::string("cannot be emptied: ") + std::strerror(errno));
}

void ResultsWriter::close_files() const {
    if (!path_.empty() && descriptor_ >= 0) close(descriptor_);
    if (replaced_descriptor_ >= 0) close(replaced_descriptor_);
}

void ResultsWriter::read_existing(const std::function<void(const StoredRecord&)>& on_record) {
    struct stat status {};
    if (fstat(descriptor_, &status) != 0 || !S_ISREG(status.st_mode)) return;
    const File file = open_for_reading(path_);
    long length = 0;
    long number = 0;
    for (std::string line; read_raw_line(file.get(), line); length += static_cast<long>(line.size())) {
        ++number;
        const bool is_last = length + static_cast<long>(line.size()) == status.st_size;
        std::optional<StoredRecord> record;
        try {
            if (!line.ends_with('\n') && could_be_torn(line)) break;
            if (trimmed(line).empty()) continue;
            record = parse_record(line);
            on_record(*record);
        } catch (const Error& error) {
            if (!record && is_last && could_be_torn(line) && !trimmed(line).ends_with('}')) break;
            throw at_line(path_, number, error);
        }
    }
    whole_length_ = length;
}

void ResultsWriter::cut_torn_line() {
    if (whole_length_ && ftruncate(descriptor_, *whole_length_) != 0) fail();
    whole_length_.reset();
}

void ResultsWriter::write(const Record& record, std::string_view inputs) {
    cut_torn_line();
    if (!write_all(descriptor_, json_object(record).add("inputs", inputs).text() + '\n')) fail();
}

void ResultsWriter::finish(bool is_complete) {
    cut_torn_line();
    if (is_complete && !replaced_path_.empty()) {
        if (move_into_place(descriptor_, path_, replaced_path_)) return;
        if (errno != EBUSY && errno != EPERM) fail();
        // The old file is mounted, or another user's.
        replace_file(replaced_path_, read_text_file(path_));
        unlink(path_.c_str());
    } else if (!path_.empty() && fsync(descriptor_) != 0 && errno != EINVAL && errno != ENOTSUP) {
        fail();
    }
}

void ResultsWriter::fail() const {
    const std::string cause = std::strerror(errno);
    if (path_.empty()) throw Error(Error::Cause::limit, "cannot write the results: " + cause);
    throw Error(Error::Cause::limit, "cannot write " + path_ + ": " + cause + "; --resume will go on from here");
}

std::vector<StoredRecord> read_results(const std::string& path, bool& torn) {
    const File file = open_for_reading(path);
    std::vector<StoredRecord> records;
    long number = 1;
    torn = false;
    try {
        LineReader lines(file.get(), "");
        for (std::string line; lines.next(line);) {
            const std::string_view text = trimmed(line);
            if (text.empty()) continue;
            if (torn) throw Error(Error::Cause::input, "the line is cut short");
            number = lines.number();
            torn = !text.ends_with('}') && could_be_torn(text);
            if (!torn) records.push_back(parse_record(text));
        }
    } catch (const Error& error) {
        throw at_line(path, number, error);
    }
    return records;
}

bool holds_results(const std::string& path) {
    const File file = open_for_reading(path);
    LineReader lines(file.get(), "");
    std::string line;
    while (lines.next(line) && trimmed(line).empty()) {
    }
    try {
        if (trimmed(line).ends_with('}') || !could_be_torn(trimmed(line))) parse_record(line);
        return true;
    } catch (const Error&) {
        return false;
    }
}

}  // namespace antideriv::suites
