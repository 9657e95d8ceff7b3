// The system interface, which must act alike on every system.

#include <holly/system/detail/files.h>
#include <holly/system/detail/process.h>

#include <atomic>
#include <filesystem>

#include "support/support.h"

using namespace holly;
using namespace holly::system_detail;
using namespace std::string_literals;

namespace {

std::filesystem::path native(const std::string& path) { return std::u8string(path.begin(), path.end()); }

/// An empty directory whose name is in no one code page.
struct Scratch {
  std::string top = join_path(real_path("."), "système-日本-😀-" + std::to_string(own_process_id())) + "/";

  Scratch() { REQUIRE(std::filesystem::create_directory(native(top))); }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() {
    std::error_code ignored;
    std::filesystem::remove_all(native(top), ignored);
  }

  [[nodiscard]] std::string get(const std::string& name) const {
    const Result<std::string> bytes = read_file(top + name, 1000);
    return bytes ? *bytes : bytes.error().message;
  }

  [[nodiscard]] std::string names() const {
    std::string text;
    const auto entries = list_directory(top);
    for (const DirectoryEntry& entry : *entries) {
      text += entry.name + (entry.type == FileType::Directory ? "/ " : " ");
    }
    return text;
  }
};

}  // namespace

TEST_CASE_METHOD(Scratch, "files keep their names and every byte") {
  const std::string bytes = "a\nb\r\n\x1A\0\xFF"s;
  test::check_no(write_file(top + "é.pas", bytes));
  std::filesystem::create_directory(native(top + "Ω"));
  CHECK(std::filesystem::file_size(native(top + "é.pas")) == bytes.size());
  CHECK(get("é.pas") == bytes);
  CHECK(names() == "é.pas Ω/ ");
  CHECK(status_of(top + "é.pas").size == bytes.size());
  CHECK(type_of(top + "Ω") == FileType::Directory);
  CHECK(type_of(top + "absent") == FileType::Missing);
  CHECK(get("absent") == "cannot read the file: No such file or directory");
  CHECK(read_file(top + "é.pas", 3).error().message == "cannot read the file: it has more than 3 bytes");
  CHECK_FALSE(InputFile::open(top + "Ω"));
}

TEST_CASE_METHOD(Scratch, "a path may be longer than 260 characters") {
  const std::string name = test::repeat("n", 250);
  test::check_no(write_file(top + name, "old"));
  Result<Replacement> replacement = Replacement::prepare(top + name, "new");
  REQUIRE(replacement);
  test::check_no(replacement->sync());
  test::check_no(replacement->commit());
  CHECK(get(name) == "new");
  CHECK(real_path(top + name) == top + name);
}

TEST_CASE_METHOD(Scratch, "the real path of what does not exist yet is taken as it is spelt") {
  CHECK(real_path(top + "./a/b/../c.elm") == top + "a/c.elm");
  CHECK(real_path(top + "a/../b/c/../../d/") == top + "d");
  CHECK(directory_of(top + "a/") == top);
  CHECK(path_from(top, "a/b") == top + "a/b");
  CHECK(path_from("elsewhere", top) == top);
}

TEST_CASE_METHOD(Scratch, "a replacement changes nothing until it is committed, and leaves nothing behind") {
  test::check_no(write_file(top + "a", "old"));
  const bool is_committed = GENERATE(false, true);
  {
    Result<Replacement> replacement = Replacement::prepare(top + "a", "new");
    REQUIRE(replacement);
    test::check_no(replacement->close());
    CHECK(get("a") == "old");
    if (is_committed) test::check_no(replacement->commit());
  }
  CHECK(get("a") == (is_committed ? "new" : "old"));
  CHECK(names() == "a ");
  CHECK(Replacement::prepare(top, "").error().message == "cannot write the file: it is not a regular file");
}

TEST_CASE("a process is known by its number") {
  CHECK(is_running(own_process_id()));
  CHECK_FALSE(is_running(0));
  CHECK_FALSE(is_running(0x7FFF'FFF0));
  CHECK_FALSE(is_running((std::uint64_t{1} << 32U) + own_process_id()));
}

TEST_CASE("work runs once on each thread") {
  std::atomic<int> runs = 0;
  run_on_threads(4, [&runs] { ++runs; });
  CHECK(runs == 4);
}

#ifdef _WIN32
TEST_CASE_METHOD(Scratch, "Windows has its own ways of naming and of protecting a file") {
  CHECK(program_name(R"(C:\bin\elm-format.EXE)") == "elm-format");
  CHECK(path_from(top, R"(D:\rules\a.toml)") == "D:/rules/a.toml");
  test::check_no(write_file(top + "a", "old"));
  std::filesystem::permissions(native(top + "a"), std::filesystem::perms::owner_read);
  CHECK(Replacement::prepare(top + "a", "new").error().message == "cannot write the file: Permission denied");
  std::filesystem::permissions(native(top + "a"), std::filesystem::perms::owner_all);
}
#endif
