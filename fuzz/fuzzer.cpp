// libFuzzer's entry points for the target HOLLY_FUZZ_TARGET.

#include <cstdint>
#include <cstdlib>
#include <fstream>
#include <iostream>

#include "targets.h"

/// Writes the seeds into the folder that HOLLY_FUZZ_SEEDS names, if it is set.
extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** /*argv*/) {
  if (const char* folder = std::getenv("HOLLY_FUZZ_SEEDS")) {
    int number = 0;
    for (const std::string& seed : holly::fuzz::HOLLY_FUZZ_TARGET.seeds()) {
      std::ofstream(std::filesystem::path(folder) / ("seed-" + std::to_string(number++)), std::ios::binary) << seed;
    }
  }
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (const auto breach = holly::fuzz::HOLLY_FUZZ_TARGET.check({reinterpret_cast<const char*>(data), size})) {
    std::cerr << "broken invariant: " << breach->message << '\n';
    std::abort();
  }
  return 0;
}
