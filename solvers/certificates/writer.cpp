#include "solvers/certificates/writer.hpp"

#include <ostream>
#include <utility>

namespace fvslab::certificates {

Writer::Writer(std::ostream& out) : out_(out) { Step(*this, "fvslab-certificate").number(1).end(); }

void Writer::rename(Vertices original) {
  std::vector<Vertex> names(original.begin(), original.end());
  if (!original_.empty()) {
    for (Vertex& v : names) v = original_[v];
  }
  original_ = std::move(names);
}

void Writer::erase(Vertex tail, Vertex head) { write("erase", {tail, head}); }

void Writer::pack(Vertices clique, Cost cost) {
  write("pack", {}, clique);
  bound_ += cost * (clique.size() - 1);
}

void Writer::take(Vertex v, Vertices exchanges, Cost cost) {
  write("take", {v}, exchanges);
  bound_ += cost;
}

void Writer::bypass(Vertex v, std::span<const Vertices> cliques) {
  Step step(*this, "bypass");
  add(step, {&v, 1});
  for (const Vertices clique : cliques) {
    add(step, clique);
    step.number(0);
  }
  step.end();
}

void Writer::fold(Vertex v, Vertex u, Vertices clique, Cost cost) {
  write("fold", {v, u}, clique);
  bound_ += cost;
}

void Writer::merge(Vertex v, Vertex into) { write("merge", {v, into}); }

void Writer::begin_part(Vertices vertices) { write("part", {}, vertices); }

void Writer::append(const char* text, std::size_t size) {
  out_.write(text, static_cast<std::streamsize>(size));
}

void Writer::end_part(std::size_t bound) {
  Step(*this, "done").number(static_cast<std::int64_t>(bound)).end();
  bound_ += bound;
}

void Writer::finish() {
  Step(*this, "end").number(static_cast<std::int64_t>(bound_)).end();
  out_.flush();
}

void Writer::add(Step<Writer>& step, Vertices vertices) const {
  for (const Vertex v : vertices) step.vertex(original_.empty() ? v : original_[v]);
}

void Writer::write(std::string_view word, std::initializer_list<Vertex> first, Vertices rest) {
  Step step(*this, word);
  add(step, first);
  add(step, rest);
  step.end();
}

}  // namespace fvslab::certificates
