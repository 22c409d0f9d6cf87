#pragma once

#include <iconv.h>

#include <cstdio>
#include <memory>
#include <string>

namespace antideriv::suites {

struct CloseFile {
    void operator()(std::FILE* file) const { std::fclose(file); }
};
using File = std::unique_ptr<std::FILE, CloseFile>;

/// Throws an input Error that names the path and the cause.
File open_for_reading(const std::string& path);

/// Converts from one encoding to UTF-8. What cannot be converted becomes U+FFFD.
class Decoder {
public:
    explicit Decoder(const std::string& encoding);
    ~Decoder() { iconv_close(state_); }
    Decoder(const Decoder&) = delete;
    Decoder& operator=(const Decoder&) = delete;

    /// Consumes `bytes`, but for a character that is cut off at their end.
    std::string decode(std::string& bytes);

private:
    iconv_t state_;
    std::size_t unit_;
};

/// Gives the lines of a text file in UTF-8, whatever its encoding and line ends.
class LineReader {
public:
    /// A line holds a problem and its reference, each of up to 16 MB.
    static constexpr std::size_t longest_line = 34 << 20;

    /// Reads from the file's present position. The encoding is used if there is no byte-order mark.
    LineReader(std::FILE* file, const std::string& encoding);

    /// False at the end of the file.
    bool next(std::string& line);
    /// The number of the last line given.
    long number() const { return number_; }
    /// The number of the last line that was cut at `longest_line`, or 0.
    long last_cut() const { return last_cut_; }
    /// The number of the last line that was not UTF-8 and was taken for Windows-1252, or 0.
    long last_guessed() const { return last_guessed_; }

private:
    bool read_bytes();
    bool refill();

    std::FILE* file_;
    std::unique_ptr<Decoder> decoder_;
    std::unique_ptr<Decoder> fallback_;
    std::string bytes_;
    std::string text_;
    std::size_t position_ = 0;
    bool after_carriage_return_ = false;
    long number_ = 0;
    long last_cut_ = 0;
    long last_guessed_ = 0;
};

/// The whole of a text file in UTF-8, with "\n" for line ends.
std::string read_text_file(const std::string& path);
/// The same for the bytes of such a file.
std::string decoded_text(std::string bytes);

}  // namespace antideriv::suites
