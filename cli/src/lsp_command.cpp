#include "commands.h"

#ifdef HOLLY_LSP

#include <holly/lsp/server.h>

#include "system.h"

namespace holly::cli {
namespace {

class StandardStreams final : public lsp::Connection {
 public:
  std::size_t read(std::span<char> buffer) override {
    if (!input_) return 0;
    const Result<std::size_t> count = input_->read(buffer);
    return count ? *count : 0;
  }
  bool write(std::string_view bytes) override { return !write_to(Stream::Out, bytes); }

 private:
  Result<InputFile> input_ = InputFile::standard_input();
};

}  // namespace

void run_lsp(const Options& options, Console& console) {
  StandardStreams streams;
  if (lsp::serve(options.languages, streams, options.parse) != 0) console.print({.status = Status::Failure});
}

}  // namespace holly::cli

#else

#include "messages.h"

void holly::cli::run_lsp(const Options& options, Console& console) {
  Report report;
  add_wrong_call(report, options.program, "this program was built without the language server");
  console.print(report);
}

#endif
