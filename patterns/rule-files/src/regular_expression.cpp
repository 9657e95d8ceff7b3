#include "regular_expression.h"

#ifdef HOLLY_HAS_RE2
#include <re2/re2.h>
#endif

#include <memory>

namespace holly::rule_files_detail {

#ifdef HOLLY_HAS_RE2

Result<std::function<bool(std::string_view)>> compile_regex(std::string_view expression) {
  auto regex = std::make_shared<const RE2>(re2::StringPiece(expression.data(), expression.size()), RE2::Quiet);
  if (!regex->ok()) return Error{"this is no regular expression: " + regex->error()};
  return std::function<bool(std::string_view)>([regex = std::move(regex)](std::string_view text) {
    return RE2::PartialMatch(re2::StringPiece(text.data(), text.size()), *regex);
  });
}

#else

Result<std::function<bool(std::string_view)>> compile_regex(std::string_view /*expression*/) {
  return Error{"`regex` needs RE2, and this program was built without it"};
}

#endif

}  // namespace holly::rule_files_detail
