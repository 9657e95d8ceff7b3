#include <holly/system/detail/process.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <thread>

#include "calls.h"

// It needs <windows.h> first.
#include <shellapi.h>

namespace holly::system_detail {
namespace {

HANDLE handle_of(Stream stream) { return GetStdHandle(stream == Stream::Out ? STD_OUTPUT_HANDLE : STD_ERROR_HANDLE); }

/// False for what is not a console, and for one older than Windows 10.
bool enable_escape_sequences(Stream stream) {
  DWORD mode = 0;
  return GetConsoleMode(handle_of(stream), &mode) &&
         SetConsoleMode(handle_of(stream), mode | ENABLE_PROCESSED_OUTPUT | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
}

/// A console would read bytes in its own code page.
bool write_to_console(HANDLE console, std::string_view text) {
  constexpr std::size_t most_units = 8192;
  const std::wstring wide = to_utf16(text);
  for (std::wstring_view rest = wide; !rest.empty();) {
    auto size = static_cast<DWORD>(std::min(rest.size(), most_units));
    if (size < rest.size() && IS_HIGH_SURROGATE(rest[size - 1])) --size;
    DWORD written = 0;
    if (!WriteConsoleW(console, rest.data(), size, &written, nullptr)) return false;
    rest.remove_prefix(written);
  }
  return true;
}

/// Whether these are the arguments that the process was started with, rather than some that a caller made up.
bool are_own(std::span<const char* const> arguments) {
  if (__argv == nullptr) return false;
  const auto are_equal = [](std::string_view left, std::string_view right) { return left == right; };
  return std::ranges::equal(arguments, std::span(__argv, static_cast<std::size_t>(__argc)), are_equal);
}

/// Held for as long as the process must not end.
SRWLOCK busy = SRWLOCK_INIT;

/// The system calls it on a thread of its own, and ends the process when it returns.
BOOL WINAPI wait_while_busy(DWORD /*event*/) {
  AcquireSRWLockExclusive(&busy);
  ReleaseSRWLockExclusive(&busy);
  return FALSE;
}

DWORD WINAPI call_function(void* function) {
  (*static_cast<std::function<void()>*>(function))();
  return 0;
}

}  // namespace

// A drive without a disk would otherwise open a dialog.
void prepare_process() { SetErrorMode(GetErrorMode() | SEM_FAILCRITICALERRORS); }

std::vector<std::string> unicode_arguments(std::span<const char* const> arguments) {
  int count = 0;
  wchar_t** const wide = are_own(arguments) ? CommandLineToArgvW(GetCommandLineW(), &count) : nullptr;
  if (wide == nullptr) return {arguments.begin(), arguments.end()};
  std::vector<std::string> words;
  for (const wchar_t* word : std::span(wide, static_cast<std::size_t>(count))) words.push_back(to_utf8(word));
  LocalFree(wide);
  return words;
}

bool gets_wildcards() { return true; }

std::string program_name(const std::string& path) {
  constexpr std::string_view ending = ".exe";
  std::string name = path.substr(directory_of(with_slashes(path)).size());
  const std::size_t stem_size = name.size() - std::min(name.size(), ending.size());
  if (lstrcmpiA(name.c_str() + stem_size, ending.data()) == 0) name.resize(stem_size);
  return name;
}

std::string environment(const char* name) {
  const std::wstring wide = to_utf16(name);
  return to_utf8(
      filled_by([&](wchar_t* buffer, DWORD size) { return GetEnvironmentVariableW(wide.c_str(), buffer, size); }));
}

// The C runtime's streams are not used, as they would turn LF into CRLF.
std::optional<WriteFailure> write_to(Stream stream, std::string_view bytes) {
  const HANDLE handle = handle_of(stream);
  DWORD mode = 0;
  if (GetConsoleMode(handle, &mode) ? write_to_console(handle, bytes) : write_all(handle, bytes)) return std::nullopt;
  const DWORD cause = GetLastError();
  const bool is_closed = cause == ERROR_BROKEN_PIPE || cause == ERROR_NO_DATA || cause == ERROR_PIPE_NOT_CONNECTED;
  return WriteFailure{{describe(cause)}, is_closed};
}

bool is_terminal(Stream stream) {
  static const std::array<bool, 2> enabled{enable_escape_sequences(Stream::Out), enable_escape_sequences(Stream::Err)};
  return enabled[static_cast<std::size_t>(stream)] && environment("TERM") != "dumb";
}

std::uint64_t own_process_id() { return GetCurrentProcessId(); }

bool is_running(std::uint64_t process_id) {
  if (process_id > MAXDWORD) return false;
  const HANDLE process = OpenProcess(SYNCHRONIZE, FALSE, static_cast<DWORD>(process_id));
  if (process == nullptr) return GetLastError() == ERROR_ACCESS_DENIED;
  return WaitForSingleObject(native(own(process)), 0) == WAIT_TIMEOUT;
}

std::size_t processor_count() { return std::max(1U, std::thread::hardware_concurrency()); }

// `std::thread` cannot choose its stack, and throws where the system has no more threads.
void run_on_threads(std::size_t count, std::function<void()> work) {
  std::vector<Handle> helpers;
  while (helpers.size() + 1 < count) {
    const HANDLE started =
        CreateThread(nullptr, thread_stack_size, call_function, &work, STACK_SIZE_PARAM_IS_A_RESERVATION, nullptr);
    if (started == nullptr) break;
    helpers.push_back(own(started));
  }
  work();
  for (const Handle& helper : helpers) WaitForSingleObject(native(helper), INFINITE);
}

void run_uninterrupted(const std::function<void()>& work) {
  AcquireSRWLockExclusive(&busy);
  SetConsoleCtrlHandler(wait_while_busy, TRUE);
  work();
  // The handler cannot be removed while it runs, so it is let go first.
  ReleaseSRWLockExclusive(&busy);
  SetConsoleCtrlHandler(wait_while_busy, FALSE);
}

}  // namespace holly::system_detail
