// The pieces of Markdown that both blocks and spans are made of: labels, addresses, titles and tags.

#include <holly/lexer/byte_set.h>

#include "markdown.h"
#include "text.h"

namespace holly::elm::rewrites {
namespace {

/// Reads ahead in `rest`, and charges for how far it got.
class Search {
 public:
  Search(std::string_view& rest, Allowance& allowance)
      : ahead(allowance.is_spent() ? std::string_view() : rest), rest_(rest), allowance_(allowance) {}
  Search(const Search&) = delete;
  Search& operator=(const Search&) = delete;
  ~Search() { allowance_.spend(size_ - ahead.size()); }

  /// Takes all that was read from `rest`.
  template <class Value>
  Value found(Value value) {
    rest_ = ahead;
    return value;
  }

  std::string_view ahead;

 private:
  std::size_t size_ = ahead.size();
  std::string_view& rest_;
  Allowance& allowance_;
};

/// Moves a character, or the one that a backslash escapes, to `out`. Gives false at any other backslash.
bool move_character(std::string_view& rest, std::string& out) {
  if (rest.starts_with('\\') && !at_escape(rest)) return false;
  eat(rest, '\\');
  out += take(rest, 1);
  return true;
}

void skip_spaces_and_line_end(std::string_view& rest) {
  skip_spaces(rest);
  if (eat(rest, '\n')) skip_spaces(rest);
}

// <a b>
std::optional<std::string> read_bracketed_url(std::string_view& rest, Allowance& allowance) {
  Search search(rest, allowance);
  std::string url;
  eat(search.ahead, '<');
  while (!search.ahead.empty() && search.ahead.front() != '\n' && search.ahead.front() != '\r') {
    if (eat(search.ahead, '>')) return search.found(std::move(url));
    if (!move_character(search.ahead, url)) break;
  }
  return std::nullopt;
}

/// A bare address ends before a space, and before a parenthesis that has no partner.
std::optional<std::string> read_url(std::string_view& rest, Allowance& allowance) {
  if (rest.starts_with('<')) return read_bracketed_url(rest, allowance);
  Search search(rest, allowance);
  std::string url;
  std::size_t balanced_size = 0;
  for (std::size_t depth = 0; !search.ahead.empty();) {
    const char next = search.ahead.front();
    if (next == ' ' || next == '\n' || (next == ')' && depth == 0) || !move_character(search.ahead, url)) break;
    if (next == '(') ++depth;
    if (next == ')') --depth;
    if (depth == 0) balanced_size = search.found(url.size());
  }
  url.resize(balanced_size);
  return url;
}

/// `"title"`, `'title'` or `(title)`, after spaces. A quote before a letter opens an inner quotation.
std::optional<std::string> read_title(std::string_view& rest, Allowance& allowance) {
  Search search(rest, allowance);
  std::string_view& ahead = search.ahead;
  skip_spaces_and_line_end(ahead);
  if (ahead.size() < 2 || std::string_view("\"'(").find(ahead[0]) == std::string_view::npos) return std::nullopt;
  if (bytes::whitespace.contains(ahead[1]) || ahead[1] == ')') return std::nullopt;
  const char closer = ahead[0] == '(' ? ')' : ahead[0];
  take(ahead, 1);
  std::string title;
  for (std::size_t depth = 1; !ahead.empty();) {
    if (ahead.front() == closer) {
      const bool opens = alphanumeric_size(ahead.substr(1)) != 0;
      if (opens && closer == ')') break;
      depth = opens ? depth + 1 : depth - 1;
    }
    if (depth == 0 && eat(ahead, closer)) return search.found(std::move(title));
    if (!move_character(ahead, title)) break;
  }
  return std::nullopt;
}

std::string_view take_all(std::string_view& rest, const ByteSet& set) { return take(rest, run_of(set, rest)); }

// class="wide"
bool skip_attribute(std::string_view& rest, Allowance& allowance) {
  static constexpr ByteSet name_bytes = bytes::letter | bytes::digit | ByteSet(":");
  Search search(rest, allowance);
  std::string_view& ahead = search.ahead;
  ahead = trim_start(ahead);
  if (ahead.empty() || bytes::digit.contains(ahead.front()) || take(ahead, alphanumeric_size(ahead)).empty()) {
    return false;
  }
  take_all(ahead, name_bytes);
  if (!eat(ahead, '=')) return false;
  if (ahead.starts_with('"') || ahead.starts_with('\'')) {
    const char quote = take(ahead, 1).front();
    take(ahead, ahead.find(quote));
    return eat(ahead, quote) && search.found(true);
  }
  while (const std::size_t size = alphanumeric_size(ahead)) take(ahead, size);
  return search.found(true);
}

/// `words` has a space on both sides of each.
bool is_among(std::string_view words, std::string_view word) {
  std::string wanted = " ";
  for (const char byte : word) wanted += bytes::upper.contains(byte) ? static_cast<char>(byte - 'A' + 'a') : byte;
  return words.find(wanted + ' ') != std::string_view::npos;
}

}  // namespace

bool at_escape(std::string_view text) {
  static constexpr ByteSet punctuation(R"(!"#$%&'()*+,-./:;<=>?@[\]^_`{|}~)");
  return text.size() > 1 && text[0] == '\\' && punctuation.contains(text[1]);
}

std::optional<std::string_view> read_code_span(std::string_view& rest, Allowance& allowance) {
  Search search(rest, allowance);
  const std::size_t ticks = take(search.ahead, run_of('`', search.ahead)).size();
  const std::string_view inside = search.ahead;
  while (!search.ahead.empty()) {
    take(search.ahead, search.ahead.find('`'));
    const std::size_t size = inside.size() - search.ahead.size();
    if (take(search.ahead, run_of('`', search.ahead)).size() == ticks) return search.found(inside.substr(0, size));
  }
  return std::nullopt;
}

std::optional<std::string> read_label(std::string_view& rest, Allowance& allowance) {
  Search search(rest, allowance);
  std::string_view& ahead = search.ahead;
  if (!eat(ahead, '[')) return std::nullopt;
  std::string label;
  for (std::size_t depth = 1; !ahead.empty();) {
    const std::string_view here = ahead;
    if (here.front() == '[') ++depth;
    if (here.front() == ']' && --depth == 0 && eat(ahead, ']')) return search.found(std::move(label));
    if (here.front() == '`') {
      if (!read_code_span(ahead, allowance)) break;
      label += here.substr(0, here.size() - ahead.size());
    } else if (!move_character(ahead, label)) {
      break;
    }
  }
  return std::nullopt;
}

std::optional<std::string> read_second_label(std::string_view& rest, Allowance& allowance) {
  Search search(rest, allowance);
  skip_spaces_and_line_end(search.ahead);
  std::optional<std::string> label = read_label(search.ahead, allowance);
  return label ? search.found(std::move(label)) : std::nullopt;
}

std::optional<LinkTarget> read_inline_target(std::string_view& rest, Allowance& allowance) {
  Search search(rest, allowance);
  if (!eat(search.ahead, '(')) return std::nullopt;
  skip_spaces(search.ahead);
  std::optional<std::string> url = read_url(search.ahead, allowance);
  if (!url) return std::nullopt;
  const std::optional<std::string> title = read_title(search.ahead, allowance);
  if (title) skip_spaces(search.ahead);
  if (!eat(search.ahead, ')')) return std::nullopt;
  return search.found(LinkTarget{*std::move(url), title.value_or("")});
}

std::optional<LinkTarget> read_reference_target(std::string_view text, Allowance& allowance) {
  if (!eat(text, ':')) return std::nullopt;
  skip_spaces(text);
  std::optional<std::string> url = read_url(text, allowance);
  const std::optional<std::string> title = read_title(text, allowance);
  if (!url || !text.empty()) return std::nullopt;
  return LinkTarget{*std::move(url), title.value_or("")};
}

std::optional<std::string_view> read_html_tag(std::string_view& rest, Allowance& allowance) {
  static constexpr ByteSet name_bytes = bytes::letter | bytes::digit | ByteSet("?!");
  static constexpr ByteSet last_bytes = bytes::whitespace | ByteSet("/");
  Search search(rest, allowance);
  if (!eat(search.ahead, '<')) return std::nullopt;
  eat(search.ahead, '/');
  const std::string_view name = take_all(search.ahead, name_bytes);
  while (!name.empty() && skip_attribute(search.ahead, allowance)) {
  }
  take_all(search.ahead, last_bytes);
  if (name.empty() || !eat(search.ahead, '>')) return std::nullopt;
  return search.found(name);
}

// They are spelt all in small letters or all in capitals.
bool is_url_scheme(std::string_view word) {
  constexpr std::string_view schemes =
      " aaa aaas about acap adiumxtra afp afs aim apt attachment aw beshare bitcoin bolo callto cap chrome"
      " chrome-extension cid coap com-eventbrite-attendee content crid cvs data dav dict dlna-playcontainer"
      " dlna-playsingle dns doi dtn dvb ed2k facetime feed file finger fish ftp geo gg git gizmoproject go gopher"
      " gtalk h323 hcp http https iax icap icon im imap info ipn ipp irc irc6 ircs iris iris.beep iris.lwz iris.xpc"
      " iris.xpcs itms jar javascript jms keyparc lastfm ldap ldaps magnet mailto maps market message mid mms"
      " ms-help msnim msrp msrps mtqp mumble mupdate mvn news nfs ni nih nntp notes oid opaquelocktoken palm"
      " paparazzi platform pop pres proxy psyc query res resource rmi rsync rtmp rtsp secondlife service session"
      " sftp sgn shttp sieve sip sips skype smb sms snmp soap.beep soap.beeps soldat spotify ssh steam svn tag"
      " teamspeak tel telnet tftp things thismessage tip tn3270 tv udp unreal urn ut2004 vemmi ventrilo view-source"
      " webcal ws wss wtai wyciwyg xcon xcon-userid xfire xmlrpc.beep xmlrpc.beeps xmpp xri ymsgr z39.50r z39.50s ";
  const auto has = [word](const ByteSet& set) {
    return std::ranges::any_of(word, [&set](char byte) { return set.contains(byte); });
  };
  return !(has(bytes::upper) && has(bytes::lower)) && !has(bytes::whitespace) && is_among(schemes, word);
}

bool is_block_tag(std::string_view name) {
  return is_among(
      " article aside blockquote body br button canvas caption col colgroup dd div dl dt embed fieldset figcaption"
      " figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr li map object ol output p pre progress section table"
      " tbody textarea tfoot th thead tr ul video ",
      name);
}

}  // namespace holly::elm::rewrites
