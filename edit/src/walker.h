#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "output.h"
#include "source.h"
#include "walk.h"

namespace holly::edit_detail {

/// Writes a tree and the pieces that go into it to an `Output`, entering only the nodes in which something changes or
/// whose lines may shift. Trees can be very deep, so what is still to do is kept on a stack of tasks.
///
/// walk.cpp goes through one source, and walk_pieces.cpp from one source into another.
class Walker {
 public:
  Walker(const EditPlan& plan, Line line);

  [[nodiscard]] Result<Walked, Diagnostic> write_tree();
  [[nodiscard]] Result<Walked, Diagnostic> write_alone(const Snippet& snippet,
                                                       const std::optional<SyntaxNode>& original);

 private:
  /// The arguments that a task does not need are empty.
  struct Task {
    void (Walker::*run)(const Task&);
    std::optional<SyntaxElement> element{};
    const Site* site = nullptr;
    const Insertion* insertion = nullptr;
    std::optional<SyntaxKind> separator{};
  };

  /// A piece whose source is being read.
  struct OpenPiece {
    std::vector<SyntaxToken> trailing{};
    /// It is written where it stood, so that it is no seam and keeps its lines.
    bool is_in_place = false;
    /// The separator with which what it replaces ended.
    std::optional<SyntaxKind> terminator{};
    /// Its entries are parted otherwise than those of their new list, which has this separator or none.
    bool changes_separator = false;
    std::optional<SyntaxKind> separator{};
  };

  /// Tasks run in the reverse of the order in which they are put off.
  void later(const Task& task) { tasks_.push_back(task); }
  void run_tasks();
  [[nodiscard]] Source& source() { return sources_.back(); }
  [[nodiscard]] Reader& reader() { return source().reader; }
  [[nodiscard]] const Site* site_of(const SyntaxElement& element);
  [[nodiscard]] Origin origin_of(const SyntaxElement& element);
  [[nodiscard]] bool has_done(const SyntaxElement& target) const;

  // Within one source.
  void visit_children(const SyntaxNode& node);
  void visit_siblings(const Task& task);
  std::optional<SyntaxElement> visit(const SyntaxElement& element);
  void visit_site(const Task& task);
  void leave_site(const Task& task);
  bool arrive(const SyntaxElement& element, const Site& site);
  [[nodiscard]] bool ends_untouched_line(const SyntaxElement& element);
  SyntaxElement share_untouched_lines(SyntaxElement written);
  [[nodiscard]] bool is_untouched_line(const SyntaxElement& before, const SyntaxElement& next);
  void write_content(const SyntaxElement& element, const Site* site, std::optional<SyntaxKind> terminator);
  void write_token(const SyntaxToken& token, const Site* site);
  void close_node(const Task& task);
  void pass_until(std::uint32_t offset);
  void write_trivia(const SyntaxToken& token);
  void write_gap_before(const SyntaxElement& element);
  void write_kept_gap(const SnippetData::KeptGap& gap);
  void write_separator(std::optional<SyntaxKind> kind);
  void drop(const SyntaxElement& element, Keep keep);
  void record_marks(const Task& task);
  void end_respaced(const Task& task);

  // From one source into another.
  [[nodiscard]] const Substitution* substitution_at(const SyntaxElement& element, const Site* site);
  void substitute(const Substitution& substitution, bool is_repeat);
  void fill(const SiblingRun& hole, const Snippet& filler, const std::optional<Setting>& setting);
  void leave_empty(const SiblingRun& hole);
  [[nodiscard]] const Snippet& snippet_for(const Piece& piece);
  void write_piece(const Piece& piece, std::uint32_t old_column, std::optional<SyntaxKind> terminator);
  void enter(const SnippetData& part, Source source, std::uint32_t old_column, OpenPiece piece);
  void visit_model(const Task& task);
  void note_seam(const Task& task);
  void end_piece(const Task& task);
  void write_joint(const Joint& joint);
  void insert_before(const Task& task);
  void end_insertion_before(const Task& task);
  void insert_after(const Task& task);
  void end_insertion_after(const Task& task);

  const EditPlan& plan_;
  Recorder recorder_;
  Output out_;
  std::vector<Task> tasks_;
  std::vector<Source> sources_;
  /// One for each source but the first.
  std::vector<OpenPiece> pieces_;
  /// The snippets that the walk itself makes.
  std::deque<Snippet> snippets_;
  std::vector<Placed> marks_;
  bool has_made_gaps_ = false;
  std::optional<Diagnostic> error_;
  // By the number of a site: whether the walk came to its place, and whether its element was written elsewhere.
  std::vector<bool> reached_;
  std::vector<bool> written_;
  /// By the number of a substitution.
  std::vector<bool> substituted_;
};

}  // namespace holly::edit_detail
