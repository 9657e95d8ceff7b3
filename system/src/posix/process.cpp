#include <fcntl.h>
#include <holly/system/detail/process.h>
#include <pthread.h>
#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdlib>
#include <limits>
#include <system_error>
#include <thread>

#include "calls.h"

namespace holly::system_detail {

void prepare_process() {
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  // Where the caller has closed a standard stream, a file being written could get its number, and messages with it.
  // The stand-in is open the wrong way round, so that using it fails as before.
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) < 0) retry(open, "/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  }
}

std::vector<std::string> unicode_arguments(std::span<const char* const> arguments) {
  return {arguments.begin(), arguments.end()};
}

bool gets_wildcards() { return false; }

std::string program_name(const std::string& path) { return path.substr(directory_of(path).size()); }

std::string environment(const char* name) {
  const char* const value = std::getenv(name);
  return value == nullptr ? "" : value;
}

std::optional<WriteFailure> write_to(Stream stream, std::string_view bytes) {
  if (write_all(stream == Stream::Out ? STDOUT_FILENO : STDERR_FILENO, bytes)) return std::nullopt;
  const int cause = errno;
  return WriteFailure{{std::generic_category().message(cause)}, cause == EPIPE};
}

bool is_terminal(Stream stream) {
  static const std::array<bool, 2> is_tty{isatty(STDOUT_FILENO) != 0, isatty(STDERR_FILENO) != 0};
  return is_tty[static_cast<std::size_t>(stream)] && environment("TERM") != "dumb";
}

std::uint64_t own_process_id() { return static_cast<std::uint64_t>(getpid()); }

bool is_running(std::uint64_t process_id) {
  // To `kill`, 0 and negative numbers are groups of processes.
  if (process_id == 0 || process_id > std::uint64_t{std::numeric_limits<pid_t>::max()}) return false;
  return kill(static_cast<pid_t>(process_id), 0) == 0 || errno != ESRCH;
}

std::size_t processor_count() {
#ifdef __linux__
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return static_cast<std::size_t>(CPU_COUNT(&allowed));
#endif
  return std::max(1U, std::thread::hardware_concurrency());
}

// `std::thread` cannot choose its stack, and throws where the system has no more threads.
void run_on_threads(std::size_t count, std::function<void()> work) {
  const auto call = [](void* function) -> void* {
    (*static_cast<std::function<void()>*>(function))();
    return nullptr;
  };
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, thread_stack_size);
  std::vector<pthread_t> helpers;
  pthread_t started{};
  while (helpers.size() + 1 < count && pthread_create(&started, &attributes, call, &work) == 0) {
    helpers.push_back(started);
  }
  pthread_attr_destroy(&attributes);
  work();
  for (const pthread_t helper : helpers) pthread_join(helper, nullptr);
}

void run_uninterrupted(const std::function<void()>& work) {
  sigset_t deferred;
  sigset_t earlier;
  sigemptyset(&deferred);
  for (const int number : {SIGHUP, SIGINT, SIGQUIT, SIGTERM}) sigaddset(&deferred, number);
  pthread_sigmask(SIG_BLOCK, &deferred, &earlier);
  work();
  pthread_sigmask(SIG_SETMASK, &earlier, nullptr);
}

}  // namespace holly::system_detail
