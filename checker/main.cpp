// Built from the folder above by: c++ -std=c++20 -O2 -I. checker/*.cpp -o fvslab-check

#include <cerrno>
#include <cstring>
#include <fstream>
#include <iostream>

#include "checker/check.hpp"

namespace {

constexpr const char* kUsage = R"(Usage: fvslab-check GRAPH.gr FILE

Checks a certificate that the graph, in PACE format, has no feedback vertex set below some size.
Prints "lower_bound N" and exits 0, or names the first wrong step and exits 1. Other faults exit 2.
One of the two files may be -, for standard input: zcat FILE.gz | fvslab-check GRAPH.gr -
)";

std::istream& opened(const std::string& path, std::ifstream& file) {
  if (path == "-") return std::cin;
  file.open(path, std::ios::binary);
  file.peek();  // A folder opens, but cannot be read.
  if (file.fail()) throw std::runtime_error(path + ": " + std::strerror(errno));
  return file;
}

int fail(int status, const std::string& message) {
  std::cerr << "fvslab-check: " << message << '\n';
  return status;
}

}  // namespace

int main(int count, char** arguments) {
  std::ios::sync_with_stdio(false);
  const std::string graph_path = count > 1 ? arguments[1] : "";
  const std::string steps_path = count > 2 ? arguments[2] : "";
  if (count != 3 || (graph_path == "-" && steps_path == "-")) {
    const bool asks_for_help = graph_path == "--help" || graph_path == "-h";
    (asks_for_help ? std::cout : std::cerr) << kUsage;
    return asks_for_help ? 0 : 2;
  }
  try {
    std::ifstream graph;
    std::ifstream steps;
    const auto bound = fvslab::checker::check(opened(graph_path, graph), opened(steps_path, steps));
    std::cout << "lower_bound " << bound << std::endl;
    return std::cout ? 0 : fail(2, "cannot write the result");
  } catch (const fvslab::checker::Refusal& refusal) {
    return fail(1, steps_path + ": " + refusal.what());
  } catch (const fvslab::checker::BadGraph& error) {
    return fail(2, graph_path + ": " + error.what() + ". `fvslab convert` writes the PACE format.");
  } catch (const std::bad_alloc&) {
    return fail(2, "out of memory");
  } catch (const std::exception& error) {
    return fail(2, error.what());
  }
}
