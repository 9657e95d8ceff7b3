#pragma once

#include <tree_sitter/api.h>

#include <memory>
#include <string_view>

extern "C" const TSLanguage* tree_sitter_elm();
extern "C" const TSLanguage* tree_sitter_haskell();
extern "C" const TSLanguage* tree_sitter_lua();
extern "C" const TSLanguage* tree_sitter_json();

namespace holly::bench {

using PeerTree = std::unique_ptr<TSTree, decltype(&ts_tree_delete)>;

/// A tree-sitter parser, kept between files as its users keep one.
class Peer {
 public:
  explicit Peer(const TSLanguage* language) { ts_parser_set_language(parser_.get(), language); }

  PeerTree parse(std::string_view text, const TSTree* old = nullptr) {
    return {ts_parser_parse_string(parser_.get(), old, text.data(), static_cast<std::uint32_t>(text.size())),
            ts_tree_delete};
  }

 private:
  std::unique_ptr<TSParser, decltype(&ts_parser_delete)> parser_{ts_parser_new(), ts_parser_delete};
};

}  // namespace holly::bench
