#pragma once

#include <holly/cst/line_index.h>
#include <holly/lsp/host.h>
#include <holly/parser/parse.h>

#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace holly::test {

using Json = nlohmann::json;

/// All that a server said before it ended.
struct Transcript {
  int status = -1;
  std::vector<Json> messages;

  /// The response to the request `id`, of which there must be exactly one.
  [[nodiscard]] const Json& response(int id) const;
  /// The parameters of each notification of this method.
  [[nodiscard]] std::vector<Json> notices(std::string_view method) const;
  /// The code of each error response.
  [[nodiscard]] std::vector<int> error_codes() const;
};

/// The text of a file on the server's disk, from the moment when an element of its input arrives.
struct DiskWrite {
  std::string path;
  /// Nothing deletes the file, and "unreadable" makes it so.
  std::optional<std::string> text;
  std::size_t from_input = 0;
};

/// Runs a server on a small stack. Each element of `input` arrives only once the server has served the one before.
Transcript converse(const std::vector<std::string>& input, const ParseOptions& options = {},
                    const std::vector<DiskWrite>& disk = {}, const lsp::FileSettings& settings = {});

/// The parameters of `initialize` for a client that has one capability of `textDocument`.
Json able_to(std::string_view feature, const Json& how);

/// These give messages with their headers.
std::string framed(std::string_view body);
std::string request(int id, std::string_view method, const Json& params = Json::object());
std::string notice(std::string_view method, const Json& params = Json::object());

/// One document in a server. Each question replays the session so far.
class Buffer {
 public:
  /// The extension of `name` gives the language. `initialize` holds the parameters of that request.
  Buffer(std::string_view name, std::string text, const Json& initialize = Json::object());

  /// The place of the character after `|` in `context`, which must occur in the text: "let |x".
  [[nodiscard]] Json at(std::string_view context) const;
  /// The range of the first occurrence of `part`.
  [[nodiscard]] Json around(std::string_view part) const;
  [[nodiscard]] Json range_of(TextRange range) const;
  /// Which text a range from the server stands for.
  [[nodiscard]] std::string text_in(const Json& range) const;
  /// The text as the server's `edits` would leave it.
  [[nodiscard]] std::string edited(const Json& edits) const;

  void replace(TextRange range, std::string_view text);
  void replace(std::string_view part, std::string_view text);
  void send(std::string bytes) { input_.push_back(std::move(bytes)); }
  /// Changes the disk from here on, without a word to the server. The workspace's folder is its top.
  void write(const std::string& name, std::optional<std::string> text);
  /// Opens a further buffer.
  void open(const std::string& name, const std::string& text, std::string_view language_id = "");

  /// `method` is without its "textDocument/", and `params` without the document.
  [[nodiscard]] Json ask(std::string_view method, Json params = Json::object()) const;
  /// The whole session after such a request, or one whose `method` starts with "workspace/". Its id is `last_id`.
  [[nodiscard]] Transcript after(std::string_view method, Json params) const;
  static constexpr int last_id = 1000;
  [[nodiscard]] Json diagnostics() const;
  [[nodiscard]] Transcript transcript() const { return converse(input_, {}, disk_, settings); }
  [[nodiscard]] const std::string& text() const { return text_; }
  [[nodiscard]] const std::string& uri() const { return uri_; }

  /// Those of every file, for the whole session.
  lsp::FileSettings settings;

 private:
  [[nodiscard]] TextRange find(std::string_view part) const;
  [[nodiscard]] TextRange offsets(const Json& range) const;

  std::string uri_;
  std::string text_;
  Json initialize_;
  ColumnUnit unit_ = ColumnUnit::Utf16;
  std::vector<std::string> input_;
  std::vector<DiskWrite> disk_;
};

}  // namespace holly::test
