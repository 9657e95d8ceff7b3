#include <holly/syntax-kinds/check.h>

#include <cstdio>
#include <cstdlib>

namespace holly::kinds_detail {

void stop_on_misuse(const char* function, const char* needed) { stop_on_misuse(function, needed, {}); }

void stop_on_misuse(const char* function, const char* needed, std::string_view cause) {
  std::fprintf(stderr, "holly: wrong call of `%s`: %s", function, needed);
  if (!cause.empty()) std::fprintf(stderr, " (%.*s)", static_cast<int>(cause.size()), cause.data());
  std::fputc('\n', stderr);
  std::fflush(stderr);
  std::abort();
}

}  // namespace holly::kinds_detail
