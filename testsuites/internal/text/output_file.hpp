#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

// How files are written so that nothing is lost.
namespace antideriv::suites {

/// Writes the file whole, or throws an input Error and leaves it as it was. Symbolic links to it and its permissions
/// stay. A device or a pipe is simply written to.
void replace_file(const std::filesystem::path& path, std::string_view content);

/// Throws an input Error if `output` is one of the inputs, by whatever path or link. The input "-" is standard input.
/// `role` tells in the message what the inputs are, as "a rule file".
void refuse_to_overwrite(const std::filesystem::path& output, const std::vector<std::string>& inputs,
                         std::string_view role);

/// The path past all symbolic links, where the file is or would be made.
/// Empty for what cannot be replaced by renaming: a device, a pipe, or an open descriptor such as /dev/stdout.
std::filesystem::path replaceable_path(const std::filesystem::path& path);

/// Gives the open file the owner and the permissions of `model`, as far as that is allowed.
void copy_permissions(const std::filesystem::path& model, int descriptor);

/// Puts the open file `fresh` on the disk and in the place of `target`.
/// If it cannot, it gives false and sets errno.
bool move_into_place(int descriptor, const std::filesystem::path& fresh, const std::filesystem::path& target);

/// If it cannot, it gives false and sets errno.
bool write_all(int descriptor, std::string_view bytes);

}  // namespace antideriv::suites
