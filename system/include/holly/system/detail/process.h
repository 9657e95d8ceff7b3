#pragma once

// The running process, the same on POSIX systems and on Windows. All text is UTF-8.

#include <holly/cst/result.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace holly::system_detail {

/// Makes a failed write an error rather than the end of the process, and readies the standard streams.
void prepare_process();

/// The arguments of `main`, which on Windows have lost what the local code page lacks.
std::vector<std::string> unicode_arguments(std::span<const char* const> arguments);
/// Whether a path such as `*.pas` reaches the program as it was typed, as no shell has expanded it.
bool gets_wildcards();
/// The name in the path of a program, without an ending such as `.exe`.
std::string program_name(const std::string& path);
/// Empty for a variable that is not set.
std::string environment(const char* name);

enum class Stream : std::uint8_t { Out, Err };

struct WriteFailure {
  Error error;
  /// The reader has gone, which is no fault.
  bool is_closed_pipe = false;
};

/// Writes all of `bytes`, unbuffered and with their line ends as they are.
std::optional<WriteFailure> write_to(Stream stream, std::string_view bytes);
/// Whether `stream` is a terminal that understands escape sequences.
bool is_terminal(Stream stream);

std::uint64_t own_process_id();
/// Whether a process with this number exists, whoever owns it.
bool is_running(std::uint64_t process_id);

/// How many processors this process may use.
std::size_t processor_count();
/// Runs `work` on this thread and on up to `count - 1` more, as many as the system allows, and waits for them all.
void run_on_threads(std::size_t count, std::function<void()> work);

/// Runs `work` and holds back any request to end the process, such as Ctrl-C, until it is through. Call it with no
/// other thread running.
void run_uninterrupted(const std::function<void()>& work);

}  // namespace holly::system_detail
