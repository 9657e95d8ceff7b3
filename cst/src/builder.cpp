#include <holly/cst/builder.h>
#include <holly/cst/detail/green_builder.h>
#include <holly/cst/language.h>

#include <vector>

namespace holly {

struct TreeBuilder::State {
  struct Open {
    SyntaxKind kind;
    detail::GreenBuilder::Checkpoint start;
    /// Tells this node from others opened at the same place, so that a stale checkpoint is noticed.
    std::uint32_t id;
  };

  State(const Language& tree_language, std::size_t expected_text) : language(tree_language), green(expected_text) {}

  /// The state of a builder that has not been moved from.
  static State& of(const TreeBuilder& builder) {
    HOLLY_REQUIRE(builder.state_ != nullptr, "the builder must not have been moved from");
    return *builder.state_;
  }

  bool require(bool condition, const char* complaint) {
    if (!condition && error == nullptr) error = complaint;
    return error == nullptr;
  }
  [[nodiscard]] bool knows(SyntaxKind kind) const { return static_cast<std::size_t>(kind) < language.kinds.size(); }
  [[nodiscard]] std::uint32_t open_id() const { return open.empty() ? 0 : open.back().id; }
  bool has_room(std::size_t bytes) {
    return require(bytes <= max_tree_size - green.length(), "the text passes the size limit of a tree");
  }
  bool is_valid(Checkpoint checkpoint) {
    return require(checkpoint.open_node_ == open_id() && checkpoint.children_ <= green.height(),
                   "a checkpoint was used outside the node that it was taken in");
  }

  /// The totals of the stack at a lower height.
  [[nodiscard]] detail::GreenBuilder::Checkpoint totals_at(std::uint32_t height) const {
    detail::GreenBuilder::Checkpoint totals = green.checkpoint();
    while (totals.slots > height) {
      const detail::Slot& slot = green.at(--totals.slots);
      totals.length -= slot.length();
      totals.nodes -= slot.node_count();
    }
    return totals;
  }

  static constexpr std::size_t max_tree_size = INT32_MAX;

  const Language& language;
  detail::GreenBuilder green;
  std::vector<Open> open;
  std::uint32_t last_id = 0;
  const char* error = nullptr;
};

TreeBuilder::TreeBuilder(const Language& language, std::size_t expected_text)
    : state_(std::make_unique<State>(language, expected_text)) {}
TreeBuilder::TreeBuilder(TreeBuilder&& other) noexcept = default;
TreeBuilder& TreeBuilder::operator=(TreeBuilder&& other) noexcept = default;
TreeBuilder::~TreeBuilder() = default;

void TreeBuilder::start_node(SyntaxKind kind) { start_node_at(checkpoint(), kind); }

void TreeBuilder::start_node_at(Checkpoint checkpoint, SyntaxKind kind) {
  State& state = State::of(*this);
  if (!state.require(state.knows(kind) && state.language.kinds[kind].is_node(), "a node needs a node's kind")) return;
  if (state.is_valid(checkpoint)) state.open.push_back({kind, state.totals_at(checkpoint.children_), ++state.last_id});
}

void TreeBuilder::token(SyntaxKind kind, std::string_view text) {
  State& state = State::of(*this);
  if (!state.require(state.knows(kind) && kind != CommonKind::Eof && !state.language.kinds[kind].is_node(),
                     "a token needs a token's kind"))
    return;
  if (!state.require(!text.empty(), "a token cannot be empty")) return;
  if (state.has_room(text.size())) state.green.token(kind, state.language.kinds[kind].is_trivia(), text);
}

void TreeBuilder::insert(const SyntaxElement& element) {
  State& state = State::of(*this);
  if (!state.require(&element.language() == &state.language, "an inserted element is of another language")) return;
  if (!state.has_room(element.range().size())) return;
  state.green.share(element.tree());
  state.green.push(*detail::Access::position(element).slot);
}

void TreeBuilder::finish_node() {
  State& state = State::of(*this);
  if (!state.require(!state.open.empty(), "finish_node was called with no node open")) return;
  state.green.wrap(state.open.back().start, state.open.back().kind);
  state.open.pop_back();
}

TreeBuilder::Checkpoint TreeBuilder::checkpoint() const {
  Checkpoint here;
  here.children_ = State::of(*this).green.height();
  here.open_node_ = state_->open_id();
  return here;
}

void TreeBuilder::rollback(Checkpoint checkpoint) {
  State& state = State::of(*this);
  while (state.open_id() > checkpoint.open_node_) state.open.pop_back();
  if (state.is_valid(checkpoint)) state.green.rollback(state.totals_at(checkpoint.children_));
}

Result<SyntaxTree> TreeBuilder::finish() {
  State& state = State::of(*this);
  state.require(state.open.empty(), "a node was started and never finished");
  state.require(state.green.height() == 1 && state.green.top().is_node(), "a tree needs exactly one root node");
  if (state.error != nullptr) return Error{state.error};
  state.error = "the builder has already made its tree";
  return state.green.finish(state.language);
}

}  // namespace holly
