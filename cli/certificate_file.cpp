#include "cli/certificate_file.hpp"

#include <unistd.h>

#include <cerrno>
#include <cstring>

#include "datasets/catalogue/store.hpp"
#include "datasets/cost_text.hpp"
#include "datasets/formats/archive.hpp"
#include "support/log.hpp"
#include "support/subprocess.hpp"

namespace fvslab {
namespace {

Path file_of_graph(const std::string& name) {
  if (name == "-") return "/dev/stdin";
  return find_listed(name) != nullptr ? data_folder() / (name + ".gr") : Path(name);
}

const std::string& checked_certificate_path(const std::string& path, const GraphArgument& graph) {
  std::error_code unknown;
  const auto is_file = [&](const Path& other) {
    return std::filesystem::is_regular_file(path, unknown) &&
           std::filesystem::equivalent(path, other, unknown);
  };
  if (path.empty()) throw InputError("--certificate: expected the name of a file");
  if (path == "-" || path == "/dev/stdout" || is_file("/dev/stdout"))
    throw InputError("--certificate {}: the solution goes there; name another file", path);
  if (is_file(graph.options.costs == "-" ? "/dev/stdin" : graph.options.costs))
    throw InputError("--certificate {}: that is the file of the costs; name another", path);
  if (is_file(file_of_graph(graph.name)))
    throw InputError("--certificate {}: that is the graph's own file; name another", path);
  if (unpacked_name(path) != Path(path)) {
    throw InputError(
        "--certificate {}: a certificate is plain text; to compress it as it is written, give a "
        "pipe such as >(gzip > FILE.gz)",
        path);
  }
  // Renaming the draft would fail only after the search, or replace a protected file.
  if (std::filesystem::is_directory(path, unknown))
    throw InputError("{}: cannot write: it is a folder", path);
  if (access(path.c_str(), W_OK) != 0 && errno != ENOENT)
    throw InputError("{}: cannot write: {}", path, std::strerror(errno));
  return path;
}

std::string conversion_of(const GraphArgument& graph) {
  std::string command = "fvslab convert " + shell_words({graph.name}) + " graph.gr";
  const ReadOptions& options = graph.options;
  for (const auto& [flag, value] : {std::pair("format", options.format),
                                    {"undirected", options.undirected},
                                    {"columns", options.columns},
                                    {"name-attribute", options.name_attribute},
                                    {"remove", options.has_costs() ? options.remove : ""},
                                    {"cost-attribute", options.cost_attribute},
                                    {"costs", options.costs}}) {
    if (!value.empty()) command += fmt::format(" --{} {}", flag, shell_words({value}));
  }
  return command + (options.has_costs() ? " --whole-costs whole-costs.txt" : "");
}

}  // namespace

CertificateFile::CertificateFile(const std::string& path, const GraphArgument& graph)
    : path_(checked_certificate_path(path, graph)), graph_(graph), file_(path) {
  stream_.exceptions(std::ios::badbit);
}

void CertificateFile::commit(const NamedGraph& graph) {
  file_.commit();
  const std::string& name = graph_.name;
  std::error_code unknown;
  const bool has_costs = graph_.options.has_costs();
  const std::string rest =
      fmt::format("{}{}{}", shell_words({path_}),
                  graph.objective.remove == Remove::kArcs ? " --remove arcs" : "",
                  has_costs ? " --costs whole-costs.txt" : "");
  if (graph.objective.decimals > 0)
    log_info("the certificate counts in units of {}", cost_text(1, graph.objective.decimals));
  if (!has_costs && graph.format == "pace" && name != "-" && find_listed(name) == nullptr &&
      std::filesystem::is_regular_file(name, unknown) && unpacked_name(name) == Path(name)) {
    return log_info("wrote the certificate; to check it: fvslab-check {} {}", shell_words({name}),
                    rest);
  }
  const bool is_renumbered = graph.names || graph.first_number != 1;
  log_info(
      "the certificate is about the graph as a PACE file{}; to check it: {}{} && fvslab-check "
      "graph.gr {}",
      is_renumbered ? ", whose vertex i is named on line i of names.txt" : "",
      conversion_of(graph_), is_renumbered ? " --names names.txt" : "", rest);
}

std::streamsize CertificateFile::xsputn(const char* text, std::streamsize size) {
  file_.write({text, static_cast<std::size_t>(size)});
  return size;
}

CertificateFile::int_type CertificateFile::overflow(int_type letter) {
  if (letter != traits_type::eof()) file_.write(std::string(1, traits_type::to_char_type(letter)));
  return traits_type::not_eof(letter);
}

}  // namespace fvslab
