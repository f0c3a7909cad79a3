#include "tests/reference/mip_optimum.hpp"

#include <glpk.h>

#include <algorithm>
#include <set>
#include <stdexcept>

namespace fvslab::reference {
namespace {

/// As GLPK wants a row: numbered from 1, after an unused entry. Only that entry if there is no
/// cycle.
std::vector<int> shortest_cycle(const Digraph& graph, Vertex start,
                                const std::vector<bool>& taken) {
  std::vector<Vertex> parent(graph.vertex_count(), kNoVertex);
  std::vector<Vertex> queue = {start};
  for (std::size_t i = 0; i < queue.size() && parent[start] == kNoVertex; ++i) {
    for (const Vertex v : graph.successors(queue[i])) {
      if (taken[v] || parent[v] != kNoVertex) continue;
      parent[v] = queue[i];
      queue.push_back(v);
    }
  }
  std::vector<int> row = {0};
  if (parent[start] == kNoVertex) return row;
  for (Vertex v = start; row.size() == 1 || v != start; v = parent[v]) {
    row.push_back(static_cast<int>(v) + 1);
  }
  std::ranges::sort(row);
  return row;
}

}  // namespace

std::size_t mip_optimum(const Digraph& graph) {
  const auto n = static_cast<int>(graph.vertex_count());
  glp_prob* program = glp_create_prob();
  glp_add_cols(program, n);
  for (int column = 1; column <= n; ++column) {
    glp_set_col_kind(program, column, GLP_BV);
    glp_set_obj_coef(program, column, 1);
  }
  glp_iocp options;
  glp_init_iocp(&options);
  options.presolve = GLP_ON;
  options.msg_lev = GLP_MSG_OFF;
  const std::vector<double> ones(n + 1, 1);
  std::vector<bool> taken(n);
  while (true) {
    std::set<std::vector<int>> rows;
    for (Vertex v = 0; v < graph.vertex_count(); ++v) rows.insert(shortest_cycle(graph, v, taken));
    rows.erase(std::vector{0});
    if (rows.empty()) break;
    for (const std::vector<int>& row : rows) {
      const int index = glp_add_rows(program, 1);
      glp_set_row_bnds(program, index, GLP_LO, 1, 0);
      glp_set_mat_row(program, index, static_cast<int>(row.size()) - 1, row.data(), ones.data());
    }
    if (glp_intopt(program, &options) != 0 || glp_mip_status(program) != GLP_OPT) {
      throw std::runtime_error("GLPK found no optimum");
    }
    for (int v = 0; v < n; ++v) taken[v] = glp_mip_col_val(program, v + 1) > 0.5;
  }
  glp_delete_prob(program);
  return std::count(taken.begin(), taken.end(), true);
}

}  // namespace fvslab::reference
