#pragma once

// A file's heading as plain data: its header, its doc comment and its imports.

#include <set>
#include <vector>

#include "rewrites.h"

namespace holly::elm::rewrites {

using Comments = std::vector<SyntaxToken>;

/// An entry of an exposing list.
struct Exposed {
  /// In the order in which they are listed.
  enum class Sort : std::uint8_t { Operator, Type, Value };

  Sort sort;
  /// An operator's has no parentheses.
  std::string_view name;
  bool has_variants = false;
  Comments before{};
  Comments after{};
};

struct Exposing {
  enum class Extent : std::uint8_t { Nothing, Names, All };

  Extent extent = Extent::Nothing;
  std::vector<Exposed> names;
  /// Whether the author ended a line between its parentheses.
  bool is_broken = false;
  Comments before_keyword;
  Comments after_keyword;
  Comments before_dots;
  Comments after_dots;
};

/// A token of code, with the comments before it.
struct Word {
  SyntaxKind kind = Kind::Eof;
  std::string_view text{};
  Comments comments{};
  bool starts_line = false;
};

struct Header {
  /// All that stands before `exposing`.
  std::vector<Word> words;
  Exposing exposing;
};

struct ImportLine {
  std::string module;
  /// Empty where there is no `as`.
  std::string_view alias;
  Exposing exposing;
  Comments before_module;
  Comments before_as;
  Comments after_as;

  /// What the file's code calls the module.
  [[nodiscard]] std::string_view qualifier() const { return alias.empty() ? module : alias; }
};

/// It views its tree.
struct Heading {
  bool has_byte_order_mark = false;
  /// The comments above everything else.
  Comments banner;
  std::optional<Header> header;
  std::optional<SyntaxToken> doc;
  /// The comments that go above the imports: those between them, and those before the doc comment.
  Comments notes;
  std::vector<ImportLine> imports;
  std::uint32_t end = 0;
};

/// In the order in which it is written.
Heading read_heading(const SyntaxTree& tree);

/// Entries that share a line of the header, and the comments under the last line.
struct ExportLines {
  std::vector<std::vector<Exposed>> lines;
  Comments footer;
};

/// The text of a heading that is in order. Where it has no comments in odd places, this is also its formatted text.
std::string write_heading(const Heading& heading, const ExportLines& exports, std::string_view doc);

/// The module names and aliases by which the code of a file names something. They are found when first asked for.
class UsedQualifiers {
 public:
  explicit UsedQualifiers(const SyntaxTree& tree) : tree_(tree) {}

  /// Whether the code would stop compiling if no import gave it this qualifier.
  bool needs(std::string_view qualifier);

 private:
  const SyntaxTree& tree_;
  std::optional<std::set<std::string, std::less<>>> used_;
};

}  // namespace holly::elm::rewrites
