#pragma once

#include <sys/wait.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <string>

#include "support/support.h"

namespace holly::test {

inline constexpr const char* messy = "// café\nfn main()->i32{0}";
inline constexpr const char* tidy = "// café\nfn main() -> i32 {\n    0\n}\n";
inline constexpr const char* broken = "fn main() {\n  let = 1;\n}\n";

struct Outcome {
  int status;
  std::string out;
  std::string err;
};

/// An empty directory in which shell commands run, with the program under test first on their path.
class Sandbox {
 public:
  Sandbox() : top_((std::filesystem::temp_directory_path() / "holly-test-XXXXXX").string()) {
    REQUIRE(mkdtemp(top_.data()) != nullptr);
    std::filesystem::create_directory(path(""));
  }
  Sandbox(const Sandbox&) = delete;
  Sandbox& operator=(const Sandbox&) = delete;
  ~Sandbox() {
    std::error_code ignored;
    std::filesystem::remove_all(top_, ignored);
  }

  [[nodiscard]] std::string path(const std::string& name) const { return top_ + "/home/" + name; }
  [[nodiscard]] std::string get(const std::string& name) const { return read_file(path(name)); }

  void put(const std::string& name, const std::string& bytes) const {
    std::filesystem::create_directories(std::filesystem::path(path(name)).parent_path());
    std::ofstream(path(name), std::ios::binary) << bytes;
  }

  [[nodiscard]] Outcome run(const std::string& script, const std::string& input = "") const {
    put("../script", "PATH=${HOLLY_PROGRAM_FOLDER:-'" HOLLY_PROGRAM_FOLDER "'}:$PATH\n" + script);
    put("../in", input);
    const int status = std::system(("cd '" + path("") + "' && bash ../script <../in >../out 2>../err").c_str());
    return {WEXITSTATUS(status), get("../out"), get("../err")};
  }

  /// The output of a script that must succeed.
  std::string ok(const std::string& script, const std::string& input = "") const {
    const Outcome outcome = run(script, input);
    INFO(script << "\n" << outcome.err);
    CHECK(outcome.status == 0);
    return outcome.out;
  }

  /// Checks that a script fails with `status` and says `complaint`, and gives its output.
  std::string fails(const std::string& script, int status, const std::string& complaint,
                    const std::string& input = "") const {
    const Outcome outcome = run(script, input);
    INFO(script);
    CHECK(outcome.status == status);
    CHECK_THAT(outcome.err, Catch::Matchers::ContainsSubstring(complaint));
    return outcome.out;
  }

 private:
  std::string top_;
};

}  // namespace holly::test
