#include "harness/config/schema.hpp"

#include <nlohmann/json.hpp>

#include "records/experiment_json.hpp"
#include "solvers/registry.hpp"
#include "support/bundle.hpp"

namespace fvslab {
namespace {

const Json& structure() {
  static const Json schema = Json::parse(find_bundled("harness/config/structure.json").value());
  return schema;
}

Json domain_schema(const FlagParameter& /*p*/) { return {{"type", "boolean"}}; }

Json domain_schema(const IntegerParameter& p) {
  return {{"type", "integer"}, {"minimum", p.min}, {"maximum", p.max}};
}

Json domain_schema(const RealParameter& p) {
  return {{"type", "number"},
          {p.excludes_min ? "exclusiveMinimum" : "minimum", p.min},
          {"maximum", p.max}};
}

Json domain_schema(const ChoiceParameter& p) {
  return {{"enum", std::vector<std::string>(p.choices.begin(), p.choices.end())}};
}

Json reference_to(const std::string& path) { return {{"$ref", "#/definitions/" + path}}; }

/// Adds a solver's "params" and "sweep", which apply to the entries that name it.
void add_solver(const Solver& solver, Json& definitions) {
  const std::string id(solver.id);
  Json params = {{"additionalProperties", false}, {"properties", Json::object()}};
  Json sweep = params;
  for (const Parameter& parameter : solver.parameters) {
    const std::string name(name_of(parameter));
    Json schema = std::visit([](const auto& p) { return domain_schema(p); }, parameter);
    schema["default"] = setting_to_json(default_of(parameter));
    schema["description"] = help_of(parameter);
    params["properties"][name] = schema;
    sweep["properties"][name]["items"] =
        reference_to(std::string(id).append("/properties/").append(name));
  }
  definitions[id] = params;

  Json rule;
  rule["if"]["properties"]["solver"]["const"] = id;
  rule["if"]["required"] = Json::array({"solver"});
  rule["then"]["properties"] = {{"params", reference_to(id)}, {"sweep", sweep}};
  definitions["entry"]["allOf"].push_back(rule);
  // Examples, not an enumeration: a plugin may bring other ids.
  definitions["entry"]["properties"]["solver"]["examples"].push_back(id);
}

}  // namespace

std::string config_schema() {
  Json schema = structure();
  for (const Solver* solver : all_solvers()) add_solver(*solver, schema["definitions"]);
  return to_text(schema, 1) + '\n';
}

std::vector<std::string> keys_of(const std::string& kind) {
  const Json& object = kind == "config" ? structure() : structure().at("definitions").at(kind);
  std::vector<std::string> keys;
  for (const auto& property : object.at("properties").items()) keys.push_back(property.key());
  return keys;
}

}  // namespace fvslab
