#include "datasets/weights.hpp"

#include <algorithm>

#include "datasets/cost_text.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

constexpr std::size_t kMostKeys = 100;

Weights::Key::Kind kind_with(Weights::Key::Kind before, std::string_view value) {
  using enum Weights::Key::Kind;
  if (value.empty() || value == "NA" || value == "NaN" || value == "nan") return before;
  const auto number = parse_decimal(value);
  if (!number) return kText;
  return number->digits == 1 && number->exponent == 0 && !number->is_negative ? kOnes : kNumbers;
}

/// Numbers that tell things apart or say how to draw them.
bool is_bookkeeping(std::string_view key) {
  static const std::vector<std::string_view> kKeys = split(
      "id,suid,key,index,unnamed: 0,name,shared "
      "name,label,xlabel,headlabel,taillabel,source,target,"
      "directed,x,y,z,r,g,b,pos,size,width,height,fontsize,penwidth,arrowsize,minlen,margin,"
      "peripheries,color,fillcolor,group,gid",
      ',');
  return std::ranges::count(kKeys, lowercase(key)) > 0;
}

}  // namespace

bool Weights::Key::holds_weights() const { return kind == kNumbers && !is_bookkeeping(name); }

const Weights::Key* Weights::likeliest_key(Remove of, bool of_any_name) const {
  const Key* found = nullptr;
  for (const Key& key : keys_) {
    if (key.of != of || !key.holds_weights()) continue;
    if (is_named_like_cost(key.name)) return &key;
    if (of_any_name && found == nullptr) found = &key;
  }
  return found;
}

bool Weights::set(std::string_view key, std::string_view value) {
  value = trim(value);
  const bool is_kept = current_ == kept_of_ && !key.empty() && key == kept_key_;
  if (is_kept && !value.empty()) {
    // Two values for one listing make a text that is no cost.
    if (texts_.size() > listings_.back().text_start) texts_ += ' ';
    texts_ += value;
  }
  auto known =
      std::ranges::find_if(keys_, [&](const Key& k) { return k.of == current_ && k.name == key; });
  if (known == keys_.end()) {
    if (keys_.size() >= kMostKeys && !is_kept) return false;
    known = keys_.insert(known, {current_, std::string(key)});
  }
  if (known->kind < Key::kNumbers) known->kind = kind_with(known->kind, value);
  return is_kept || known->kind < Key::kNumbers;
}

void Weights::set_unnamed(std::string_view words) {
  if (words.empty()) return;
  set(kUnnamedWeight, take_word(words));
  for (std::size_t place = 2; !kept_key_.empty() && !words.empty() && place < kMostKeys; ++place)
    set(std::string(kUnnamedWeight) + std::to_string(place), take_word(words));
}

void Weights::renumber(const std::vector<Vertex>& place) {
  for (Listing& listing : listings_)
    listing.item = {place[listing.item.tail], place[listing.item.head]};
}

std::string_view Weights::text(std::size_t listing) const {
  const std::size_t start = listings_[listing].text_start;
  const bool is_last = listing + 1 == listings_.size();
  const std::size_t end = is_last ? texts_.size() : listings_[listing + 1].text_start;
  return std::string_view(texts_).substr(start, end - start);
}

void Weights::forget_listings() {
  listings_ = std::vector<Listing>();
  std::string().swap(texts_);
}

bool is_named_like_cost(std::string_view key) {
  const std::string name = lowercase(key);
  const auto holds = [&](const char* word) { return name.find(word) != std::string::npos; };
  return holds("weight") || holds("cost") || name == "w" || name == "value" || name == "price" ||
         name == "penalty" || name == "capacity";
}

}  // namespace fvslab
