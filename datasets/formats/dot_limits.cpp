// What must be known of a DOT file before Graphviz parses it: the library recurses into subgraphs,
// builds every arc of {a b} -> {c d} at once, and cannot be stopped.

#include <algorithm>
#include <cctype>
#include <map>

#include "datasets/formats/readers.hpp"
#include "datasets/formats/size_limits.hpp"

namespace fvslab {
namespace {

bool is_in_dot_word(unsigned char c) {
  return c >= 0x80 || c == '_' || c == '.' || std::isalnum(c);
}

/// Of the comment, string, word or mark that `text` starts with; longer than it if not closed.
std::size_t token_length(std::string_view text) {
  if (text[0] == '#' || text.starts_with("//")) return std::min(text.find('\n'), text.size());
  if (text.starts_with("/*")) return std::min(text.find("*/", 2), text.size()) + 2;
  if (text.starts_with("->") || text.starts_with("--")) return 2;
  std::size_t at = 1;
  if (text[0] == '"') {
    while (at < text.size() && text[at] != '"') at += text[at] == '\\' ? 2 : 1;
    return at + 1;
  }
  for (int depth = text[0] == '<' ? 1 : 0; depth > 0; ++at) {
    if (at == text.size()) return at + 1;
    depth += (text[at] == '<') - (text[at] == '>');
  }
  while (is_in_dot_word(text[0]) && at < text.size() && is_in_dot_word(text[at])) ++at;
  return at;
}

/// The next token outside comments and [attributes]; empty at the end of the text.
std::string_view take_dot_token(const GraphText& input, std::string_view& rest, std::size_t& line) {
  for (bool is_in_attributes = false; !rest.empty();) {
    const std::size_t length = token_length(rest);
    if (length > rest.size())
      input.fail(line, "a string or comment is never closed; is the file cut off?");
    const std::string_view token = rest.substr(0, length);
    rest.remove_prefix(length);
    line += std::ranges::count(token, '\n');
    if (token == "@") input.fail(line, "not valid DOT: a name with @ needs quotes");
    is_in_attributes = token == "[" || (is_in_attributes && token != "]");
    if (!is_in_attributes && !is_blank(token[0]) && token[0] != '#' && token[0] != '/')
      return token;
  }
  return "";
}

/// A pair of braces, and the statement that is being read in it. Each mention of a node counts.
struct Subgraph {
  std::string_view name;
  double nodes = 0;
  double tails = 0;  ///< Left of the last arrow.
  double heads = 0;
  bool goes_on = false;  ///< After an arrow or a comma.

  /// Returns how many arcs they make.
  double add_nodes(double count) {
    if (!std::exchange(goes_on, false)) tails = heads = 0;
    nodes += count;
    heads += count;
    return tails * heads > 1 ? tails * count : 0;
  }
};

}  // namespace

void check_dot_limits(const GraphText& input) {
  std::vector<Subgraph> open(1);
  std::map<std::string_view, double> named;  // A subgraph has its nodes when it is opened again.
  std::string_view name;
  std::string last;
  double arcs = 0;
  std::size_t line = 1;
  for (std::string_view rest = input.text, token;
       !(token = take_dot_token(input, rest, line)).empty();) {
    const std::string before = std::exchange(last, lowercase(token.substr(0, 9)));
    const bool is_id = token[0] == '"' || token[0] == '<' || is_in_dot_word(token[0]);
    if (token == "{") {
      open.push_back({std::exchange(name, "")});
      input.check_nesting(line, open.size() - 1);
    } else if (token == "}" && open.size() > 1) {
      Subgraph closed = open.back();
      open.pop_back();
      if (!closed.name.empty()) closed.nodes = named[closed.name] += closed.nodes;
      arcs += open.back().add_nodes(closed.nodes);
    } else if (token == "->" || token == "--" || token == ",") {
      if (token != ",") open.back().tails = std::exchange(open.back().heads, 0);
      open.back().goes_on = true;
    } else if (is_id && before == "subgraph") {
      name = token[0] == '"' ? token.substr(1, token.size() - 2) : token;
    } else if (is_id && last != "subgraph" && before != ":" && before != "+" && before != "=") {
      arcs += open.back().add_nodes(1);
    }
    if (arcs > kMaxGroupArcs)
      input.fail(line, "arrows between groups of nodes state more than {} arcs, the limit",
                 kMaxGroupArcs);
  }
}

}  // namespace fvslab
