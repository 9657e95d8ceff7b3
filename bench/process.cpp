#include "process.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <fstream>

#include "bench.h"

namespace holly::bench {

Usage run_program(const std::vector<std::string>& command, int worst_status, const std::string& input,
                  const std::string& output) {
  std::vector<char*> arguments;
  arguments.reserve(command.size() + 1);
  for (const std::string& argument : command) arguments.push_back(const_cast<char*>(argument.c_str()));
  arguments.push_back(nullptr);

  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_addopen(&files, STDIN_FILENO, input.c_str(), O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, output.c_str(), O_WRONLY | O_CREAT | O_TRUNC, 0644);
  posix_spawn_file_actions_addopen(&files, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
  int status = -1;
  rusage used{};
  const double wall = seconds_for([&] {
    pid_t child = 0;
    if (posix_spawnp(&child, arguments[0], &files, nullptr, arguments.data(), environ) == 0)
      wait4(child, &status, 0, &used);
  });
  posix_spawn_file_actions_destroy(&files);

  std::string line;
  for (const std::string& argument : command) line += argument + " ";
  require(WIFEXITED(status) && WEXITSTATUS(status) <= worst_status, line + "failed");
  const auto seconds = [](timeval time) {
    return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) / 1e6;
  };
  return {wall, seconds(used.ru_utime) + seconds(used.ru_stime)};
}

// A child's peak starts from its parent's, so the small `time` is the parent.
Usage run_holly_for_peak(const std::vector<std::string>& arguments, int worst_status, const std::string& input) {
  const std::string report = scratch_folder("peak") / "kilobytes";
  std::vector<std::string> command{"time", "-q", "-f", "%M", "-o", report, holly_program};
  command.insert(command.end(), arguments.begin(), arguments.end());
  Usage usage = run_program(command, worst_status, input);
  require(static_cast<bool>(std::ifstream(report) >> usage.peak_bytes), "`time` gave no peak memory");
  usage.peak_bytes *= 1024;
  return usage;
}

std::filesystem::path scratch_folder(const std::string& name) {
  std::filesystem::path folder = std::filesystem::path(HOLLY_BINARY_DIR) / "bench" / name;
  std::filesystem::remove_all(folder);
  std::filesystem::create_directories(folder);
  return folder;
}

std::string write_tree(const Corpus& corpus, const std::string& name, int copies) {
  const std::filesystem::path folder = scratch_folder(name);
  int count = 0;
  for (int copy = 0; copy < copies; ++copy) {
    for (const std::string& text : corpus.files) {
      write_file(folder / fmt::format("M{}{}", count++, corpus.language.extensions.front()), text);
    }
  }
  return folder;
}

}  // namespace holly::bench
