#include "datasets/catalogue/store.hpp"

#include <map>

#include "datasets/catalogue/catalogue.hpp"
#include "datasets/catalogue/download.hpp"
#include "datasets/formats/pace.hpp"
#include "tests/helpers/loopback_server.hpp"
#include "tests/helpers/program.hpp"

namespace fvslab {
namespace {

class Datasets : public testing::Test {
 protected:
  Datasets() {
    setenv("FVSLAB_DATA", (lab / "data").c_str(), 1);
    setenv("no_proxy", "127.0.0.1", 1);
  }

  /// The manifest knows only the size of h_002, so a graph of that size passes for it.
  static std::string like_h_002(int seed = 1) {
    return pace_text(load_graph("gnm/1024-3473-" + std::to_string(seed)).graph);
  }

  Path packed() const {
    lab.write("pack/deep/er/H-002.gr", like_h_002());
    lab.write("pack/README", "Not a graph.");
    Process({"gzip", lab / "pack/deep/er/H-002.gr"}).wait();
    Process({"tar", "-czf", lab / "pack.tgz", "-C", lab.path(), "pack"}).wait();
    return lab / "pack.tgz";
  }

  Lab lab;
};

TEST_F(Datasets, ImportTakesAnArchiveOrAFolderOfAnyLayout) {
  for (const Path& path : {packed(), lab / "pack"}) {
    remove_all(lab / "data");
    EXPECT_THAT(run_fvslab({"datasets", "import", path}).out,
                AllOf(HasSubstr("imported 1 instance"), HasSubstr("1 other file ignored")));
    EXPECT_EQ(pace_text(load_graph("pace2022/h_002").graph), like_h_002());
  }
}

TEST_F(Datasets, ImportRefusesAnotherGraphUnderAKnownName) {
  const Finished size = run_fvslab({"datasets", "import", lab.write("h_003", like_h_002())});
  EXPECT_THAT(size.err, HasSubstr("but pace2022/h_003 has 1024 and 3480"));
  const Finished arcs = run_fvslab(
      {"datasets", "import", lab.write("h_003", pace_text(load_graph("gnm/1024-3480-1").graph))});
  EXPECT_THAT(arcs.err, HasSubstr("do not have the checksum"));
  EXPECT_EQ(arcs.status, 2);
  EXPECT_FALSE(is_installed(*find_listed("pace2022/h_003")));
}

TEST_F(Datasets, ImportRecognisesAGraphByItsContent) {
  NEED_SHARED_FOLDER();
  run_fvslab({"datasets", "import", shared / "instances/pace2022-exact.tar.gz"});
  rename(lab / "data/pace2022/e_003.gr", lab / "renamed.txt");
  EXPECT_EQ(run_fvslab({"datasets", "import", lab / "renamed.txt"}).status, 0);
  EXPECT_THAT(run_fvslab({"datasets", "check"}).out, HasSubstr("76 instances sound, 0 missing"));
}

TEST_F(Datasets, ANameAloneNeitherMakesATableAGraphNorReplacesOne) {
  const auto import_as = [&](const Path& name, std::string_view text) {
    return run_fvslab({"datasets", "import", lab.write(name, text)}).err;
  };
  EXPECT_THAT(import_as("e_200.csv", "seed,size\n1,40\n2,41\n"), HasSubstr("in the PACE format"));
  import_as("e_200", pace_text(cycle_graph(4)));
  EXPECT_THAT(import_as("e_200", pace_text(cycle_graph(5))),
              HasSubstr("another graph is installed"));
  EXPECT_EQ(load_graph("pace2022/e_200").graph, cycle_graph(4));
  EXPECT_THAT(run_fvslab({"datasets", "check"}).out, HasSubstr("1 unverified"));
}

TEST_F(Datasets, ACutOffArchiveIsRefused) {
  const Path archive = packed();
  resize_file(archive, file_size(archive) / 2);
  const Finished refused = run_fvslab({"datasets", "import", archive});
  EXPECT_EQ(refused.status, 2);
  EXPECT_THAT(refused.err, HasSubstr("pack.tgz: cannot read"));
}

TEST_F(Datasets, CheckNoticesAChangedFile) {
  run_fvslab({"datasets", "import", packed()});
  lab.write("data/pace2022/h_002.gr", like_h_002(2));
  const Finished check = run_fvslab({"datasets", "check"});
  EXPECT_EQ(check.status, 1);
  EXPECT_THAT(check.out, HasSubstr("h_002.gr: it has changed since it was imported"));
}

TEST_F(Datasets, FetchFollowsRedirectsAndTriesAgain) {
  const std::string whole = LoopbackServer::reply("200 OK", read_bytes(packed()));
  const LoopbackServer server({LoopbackServer::reply("503 Busy"), whole.substr(0, 999),
                               LoopbackServer::reply("302 Found\r\nLocation: /moved"), whole});
  const Finished fetched = run_fvslab({"datasets", "fetch", "--url", server.url()});
  EXPECT_EQ(fetched.status, 0) << fetched.err;
  EXPECT_EQ(server.requests(), 4);
  EXPECT_EQ(pace_text(load_graph("pace2022/h_002").graph), like_h_002());
}

TEST_F(Datasets, FetchNamesItselfAndGoesOnWhereItStopped) {
  const std::string body = read_bytes(packed());
  const std::string whole = LoopbackServer::reply("200 OK\r\nETag: \"v1\"", body);
  const std::string start = whole.substr(0, whole.size() - body.size() + 500);
  const auto part = [&](std::size_t from) {
    return LoopbackServer::reply(fmt::format("206 Part\r\nContent-Range: bytes {}-{}/{}", from,
                                             body.size() - 1, body.size()),
                                 body.substr(from));
  };
  const LoopbackServer server({start, part(400), start, part(500)});
  EXPECT_EQ(run_fvslab({"datasets", "fetch", "--url", server.url()}).status, 0);
  ASSERT_EQ(server.requests(), 4);
  EXPECT_THAT(server.request(2), AllOf(HasSubstr("User-Agent: fvslab/"), Not(HasSubstr("Range"))));
  EXPECT_THAT(server.request(3),
              AllOf(HasSubstr("Range: bytes=500-"), HasSubstr("If-Range: \"v1\"")));
  EXPECT_EQ(pace_text(load_graph("pace2022/h_002").graph), like_h_002());
}

/// Replies about a file of ten bytes.
std::string cut_off(const std::string& headers) {
  const std::string whole = LoopbackServer::reply("200 OK" + headers, "0123456789");
  return whole.substr(0, whole.size() - 6);
}

std::string part_reply(const std::string& range, const std::string& body,
                       const std::string& tag = R"("a")") {
  return LoopbackServer::reply(fmt::format("206 Part\r\nETag: {}\r\nContent-Range: {}", tag, range),
                               body);
}

const std::string kTagged = "\r\nETag: \"a\"";
const std::string kNewFile = LoopbackServer::reply("200 OK", "abcdefghij");

TEST_F(Datasets, ADownloadGoesOnUntilItsPartsAreWhole) {
  const std::vector<std::vector<std::string>> ways = {
      {cut_off(kTagged), part_reply("bytes 4-6/10", "456"), part_reply("Bytes 7-9/10", "789")},
      {cut_off(kTagged), part_reply("bytes 4-6/*", "456"), part_reply("bytes 7-9/*", "789")},
      {part_reply("bytes 0-4/10", "01234"), part_reply("bytes 5-9/10", "56789")},
      {part_reply("bytes 0-9/*", "0123456789"),
       LoopbackServer::reply("416 No\r\nContent-Range: bytes */10")}};
  for (const auto& replies : ways) {
    const LoopbackServer server(replies);
    EXPECT_EQ(read_bytes(Download(server.url(), lab.path(), 1).path()), "0123456789");
  }
}

TEST_F(Datasets, ADownloadNeverJoinsPartsThatMayNotBelongTogether) {
  for (const std::string& reply :
       {part_reply("bytes 4-9/10", "efghij", R"("b")"), part_reply("bytes 4-10/11", "efghijk"),
        part_reply("bytes 4-9/9", "efghij"), part_reply("bytes 4-5/10", "efghij"),
        part_reply("lines 4-9/10", "efghij")}) {
    const LoopbackServer server({cut_off(kTagged), reply, kNewFile});
    EXPECT_EQ(read_bytes(Download(server.url(), lab.path(), 2).path()), "abcdefghij") << reply;
  }
}

TEST_F(Datasets, ADownloadResumesOnlyWithAStrongValidator) {
  const std::string modified = "\r\nLast-Modified: Mon, 01 Jan 2024 00:00:00 GMT";
  const std::string later = "\r\nDate: Tue, 02 Jan 2024 00:00:00 GMT";
  const std::map<std::string, bool> resumes = {
      {"", false},
      {modified + later, true},
      {modified + "\r\nDate: Mon, 01 Jan 2024 00:00:00 GMT", false},
      {modified + later + "\r\nETag: W/\"a\"", false}};
  for (const auto& [headers, does] : resumes) {
    const LoopbackServer server({cut_off(headers), kNewFile});
    EXPECT_EQ(read_bytes(Download(server.url(), lab.path(), 1).path()), "abcdefghij");
    EXPECT_EQ(server.request(1).find("Range") != std::string::npos, does) << headers;
  }
}

TEST_F(Datasets, FetchTrustsTheCertificatesThatTheEnvironmentNames) {
  constexpr const char* kServer = R"(
import http.server, os, ssl, sys
os.chdir(sys.argv[1])
server = http.server.HTTPServer(("127.0.0.1", 0), http.server.SimpleHTTPRequestHandler)
context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
context.load_cert_chain("trusted/c.pem", "key.pem")
server.socket = context.wrap_socket(server.socket, server_side=True)
print(server.server_port, file=sys.stderr, flush=True)
server.serve_forever())";
  packed();
  const Path certificate = lab.write("trusted/c.pem", "");
  Process({"openssl", "req", "-x509", "-newkey", "rsa:2048", "-nodes", "-keyout", lab / "key.pem",
           "-out", certificate, "-subj", "/CN=127.0.0.1", "-addext", "subjectAltName=IP:127.0.0.1"})
      .wait();
  Process({"openssl", "rehash", lab / "trusted"}).wait();
  const Process server({"python3", "-c", kServer, lab.path()});
  ASSERT_TRUE(eventually([&] { return server.err().ends_with('\n'); }));
  const std::string url = fmt::format("https://127.0.0.1:{}/pack.tgz", std::stoi(server.err()));
  const auto fetch_with = [&](const std::string& variable) {
    return Process({"env", "-u", "SSL_CERT_FILE", "-u", "CURL_CA_BUNDLE", variable, FVSLAB_PROGRAM,
                    "datasets", "fetch", "--retries", "0", "--url", url})
        .wait();
  };
  EXPECT_THAT(fetch_with("SSL_CERT_FILE=").err, HasSubstr("SSL_CERT_FILE can name"));
  for (const std::string& variable :
       {"SSL_CERT_FILE=" + certificate.string(), "CURL_CA_BUNDLE=" + certificate.string(),
        "SSL_CERT_DIR=" + certificate.parent_path().string()}) {
    EXPECT_EQ(fetch_with(variable).status, 0) << variable;
  }
}

TEST_F(Datasets, FetchWaitsAsLongAsItIsAsked) {
  const LoopbackServer server(
      {LoopbackServer::reply("429 Slow down\r\nRetry-After: 1"),
       LoopbackServer::reply("503 Busy\r\nRetry-After: Fri, 31 Dec 2100 23:59:59 GMT")});
  EXPECT_THAT(run_fvslab({"datasets", "fetch", "--url", server.url()}).err,
              AllOf(HasSubstr("trying again in 1 s"), HasSubstr("asks to try again after")));
}

TEST_F(Datasets, AFailedFetchLeavesNothing) {
  const std::string whole = LoopbackServer::reply("200 OK", read_bytes(packed()));
  const LoopbackServer server(
      {whole.substr(0, 999), LoopbackServer::reply("404 Not Found"), whole});
  const Finished fetched = run_fvslab({"datasets", "fetch", "--url", server.url()});
  EXPECT_EQ(fetched.status, 2);
  EXPECT_THAT(fetched.err, HasSubstr("404"));
  EXPECT_EQ(server.requests(), 2);
  EXPECT_TRUE(is_empty(lab / "data"));
}

TEST_F(Datasets, AConfigSaysWhatIsMissingAndCanSkipIt) {
  constexpr std::string_view kConfig = R"({"instances": ["pace2022/h_00[24]", "torus/3"],
      "solvers": [{"solver": "russo-bb"}], "limits": {"work": 1000}})";
  const Finished refused = lab.run(kConfig);
  EXPECT_EQ(refused.status, 2);
  EXPECT_THAT(refused.err,
              AllOf(HasSubstr("pace2022/h_002, pace2022/h_004"), HasSubstr("datasets fetch")));

  EXPECT_EQ(lab.run(kConfig, {"--skip-missing"}).status, 0);
  EXPECT_THAT(csv_column(lab.out() / "summary.csv", "note"),
              ElementsAre("", HasSubstr("not run"), HasSubstr("not run")));
  run_fvslab({"datasets", "import", packed()});
  lab.run(kConfig, {"--skip-missing"});
  EXPECT_THAT(lab.runs("instance"), ElementsAre("pace2022/h_002", "torus/3"));
  EXPECT_EQ(lab.journal_length(), 2);
}

}  // namespace
}  // namespace fvslab
