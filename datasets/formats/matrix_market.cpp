// Matrix Market: the entry in row i and column j is the arc from i to j.

#include "datasets/formats/readers.hpp"

namespace fvslab {
namespace {

struct Banner {
  bool is_dense = false;
  std::size_t values = 0;  ///< Numbers in each entry, after its place.
  std::string symmetry;
};

Banner read_banner(const GraphText& input) {
  const std::string line = lowercase(Lines(trim(input.text)).next().value_or("").substr(0, 200));
  std::string_view rest = line;
  const bool is_marked = take_word(rest).ends_with("%matrixmarket") && take_word(rest) == "matrix";
  const std::string_view layout = take_word(rest);
  const std::string_view field = take_word(rest);
  const std::string_view symmetry = take_word(rest);
  const bool is_known = symmetry == "general" || symmetry == "symmetric" ||
                        symmetry == "skew-symmetric" || symmetry == "hermitian";
  if (!is_marked || !is_known ||
      (layout != "coordinate" && (layout != "array" || field == "pattern"))) {
    input.fail(1, "expected a banner such as '%%MatrixMarket matrix coordinate real general'");
  }
  const std::size_t values = field == "complex" ? 2 : 1;
  return {layout == "array", field == "pattern" ? 0 : values, std::string(symmetry)};
}

/// Whether any of an entry's numbers is not zero.
bool read_values(std::string_view& line, std::size_t count, const ContentLines& lines) {
  bool any = false;
  for (; count > 0; --count) {
    const std::string word(take_word(line));
    char* end = nullptr;
    any = std::strtod(word.c_str(), &end) != 0 || any;
    if (end == word.c_str()) lines.fail("an entry lacks its value; is the file cut off?");
  }
  return any;
}

/// `values` holds the entry's numbers. A complex one is no cost, nor is the mirror image of a
/// skew-symmetric one, and their texts say so.
void add_entry(ArcList& list, Arc arc, std::size_t line, bool mirror, const Banner& banner,
               std::string_view values) {
  list.add(arc, line, mirror, banner.values > 0);
  if (banner.values == 0) return;
  list.weights.set(kUnnamedWeight, values);
  if (mirror && banner.symmetry == "skew-symmetric")
    list.weights.set(kUnnamedWeight, "and its negative");
}

/// A dense matrix is listed column by column, and a symmetric one only from its diagonal down.
NamedGraph read_dense(const GraphText& input, ContentLines& lines, const Banner& banner,
                      std::uint64_t n, bool mirror) {
  ArcList list(input);
  const std::size_t header_line = lines.number();
  const std::uint64_t below = banner.symmetry == "skew-symmetric" ? 1 : 0;
  const bool is_whole = banner.symmetry == "general";
  std::uint64_t listed = 0;
  std::uint64_t row = below;
  std::uint64_t column = 0;
  while (auto line = lines.next_filled()) {
    for (; !line->empty(); ++listed) {
      const std::string_view before = *line;
      if (read_values(*line, banner.values, lines) && row < n && column < n) {
        add_entry(list, {static_cast<Vertex>(row), static_cast<Vertex>(column)}, lines.number(),
                  mirror, banner, before.substr(0, before.size() - line->size()));
      }
      if (++row < n) continue;
      ++column;
      row = is_whole ? 0 : column + below;
    }
  }
  input.check_count(header_line, is_whole ? n * n : n * (n + 1) / 2 - below * n, listed, "value");
  return list.finish(n, "mtx");
}

}  // namespace

NamedGraph read_matrix_market(const GraphText& input) {
  const Banner banner = read_banner(input);
  const bool mirror =
      banner.symmetry != "general" && input.mirrors_edges(1, "the matrix is " + banner.symmetry);
  ContentLines lines(input);
  const std::vector<std::uint64_t> size = numbers_in(lines.next_filled().value_or(""), 3);
  const std::size_t header_line = lines.number();
  if (size.size() != (banner.is_dense ? 2 : 3))
    lines.fail("expected 'rows columns{}'", banner.is_dense ? "" : " entries");
  if (size[0] != size[1])
    lines.fail("the matrix is {} by {}; a graph needs a square one", size[0], size[1]);
  input.check_size(header_line, size[0], banner.is_dense ? 0 : size[2]);

  if (banner.is_dense) return read_dense(input, lines, banner, size[0], mirror);
  ArcList list(input);
  std::size_t zeros = 0;
  while (auto line = lines.next_filled()) {
    const Vertex tail = lines.vertex(take_word(*line), 1, size[0]);
    const Vertex head = lines.vertex(take_word(*line), 1, size[0]);
    add_entry(list, {tail, head}, lines.number(), mirror, banner, *line);
    zeros += !read_values(*line, banner.values, lines) && banner.values > 0 ? 1 : 0;
  }
  input.check_count(header_line, size[2], list.listed, "arc");
  if (zeros > 0)
    list.notes.add("{} listed with the value 0; each is an arc all the same",
                   count_of(zeros, "place"));
  return list.finish(size[0], "mtx");
}

}  // namespace fvslab
