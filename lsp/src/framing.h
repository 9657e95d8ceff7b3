#pragma once

#include <holly/cst/result.h>

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace holly::lsp {

/// A message's body, or why it was refused.
using Frame = Result<std::string>;

/// Cuts a stream of bytes into messages. After a damaged one it finds its place again at the next `Content-Length`.
class FrameReader {
 public:
  /// The frames that `bytes` complete.
  std::vector<Frame> feed(std::string_view bytes);

 private:
  struct Header {
    bool begun = false;
    bool is_utf8 = true;
    std::optional<std::uint64_t> length;
  };

  void read_header(std::string_view& bytes);
  void read_field(std::string_view line);
  void begin_body();
  void read_body(std::string_view& bytes);
  void refuse(std::string reason);

  std::vector<Frame> frames_;
  std::string line_;
  Header header_;
  /// The bytes of the body that are still to come.
  std::uint64_t missing_ = 0;
  /// Absent while a refused body is skipped.
  std::optional<std::string> body_;
};

/// `body` with its header.
std::string frame(std::span<const std::string_view> body);

}  // namespace holly::lsp
