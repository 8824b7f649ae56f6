#include "model/validator.hpp"

#include <cmath>

#include "sheetwave/constants.hpp"

namespace sheetwave::detail {

void Validator::turn_to(Subject subject, std::size_t index, std::size_t owner) noexcept {
  owner_ = owner;
  subject_ = subject;
  index_ = index;
}

void Validator::require(bool holds, Code code, const char* key, double figure) noexcept {
  if (holds || !status_) return;
  status_ = {.code = code,
             .subject = subject_,
             .index = index_,
             .key = key,
             .figure = figure,
             .owner = owner_};
}

void Validator::finite(const char* key, double value, double limit) noexcept {
  require(std::isfinite(value), Code::not_finite, key);
  require(std::abs(value) <= limit, Code::out_of_range, key, limit);
}

void Validator::non_negative(const char* key, double value, double limit) noexcept {
  finite(key, value, limit);
  require(value >= 0, Code::negative, key);
}

void Validator::positive(const char* key, double value, double limit) noexcept {
  finite(key, value, limit);
  require(value > 0, Code::not_positive, key);
  require(value >= smallest, Code::out_of_range, key, smallest);
}

void Validator::positive_or_unbounded(const char* key, double value) noexcept {
  if (value != unbounded) positive(key, value);
}

void Validator::at_most(const char* key, std::size_t count, std::size_t limit) noexcept {
  require(count <= limit, Code::too_many, key, static_cast<double>(limit));
}

}  // namespace sheetwave::detail
