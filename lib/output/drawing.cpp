#include "drawing.hpp"

#include <array>
#include <cmath>

#include "sheetwave/scene/file.hpp"
#include "text.hpp"

namespace sheetwave::output {
namespace {

std::string pixels(double length) { return rounded(std::round(length * 10) / 10, 7); }

std::string escaped(std::string_view words) {
  std::string xml;
  for (const char letter : scene::to_utf8(words)) {
    switch (letter) {
      case '&': xml += "&amp;"; break;
      case '<': xml += "&lt;"; break;
      case '>': xml += "&gt;"; break;
      default: xml += static_cast<unsigned char>(letter) < 0x20 ? ' ' : letter;
    }
    // XML forbids U+FFFE and U+FFFF, as it does control characters. They become U+FFFD.
    if (xml.ends_with("\xEF\xBF\xBE") || xml.ends_with("\xEF\xBF\xBF")) xml.back() = '\xBD';
  }
  return xml;
}

}  // namespace

std::string coordinates(Point point) { return pixels(point.x) + ' ' + pixels(point.y); }

void Drawing::text(Point at, std::string_view words, std::string_view attributes) {
  body_ += "<text x='" + pixels(at.x) + "' y='" + pixels(at.y) + "' ";
  body_.append(attributes).append(">").append(escaped(words)).append("</text>\n");
}

void Drawing::line(std::span<const Point> points, std::string_view attributes) {
  body_.append("<path fill='none' ").append(attributes).append(" d='");
  bool drawing = false;
  for (const Point point : points) {
    const bool valid = !std::isnan(point.x + point.y);
    if (valid) body_ += (drawing ? 'L' : 'M') + coordinates(point);
    drawing = valid;
  }
  body_ += "'/>\n";
}

void Drawing::line(Point from, Point to, std::string_view attributes) {
  line(std::array{from, to}, attributes);
}

void Drawing::circle(Point centre, double radius, std::string_view attributes) {
  body_ += "<circle fill='none' cx='" + pixels(centre.x) + "' cy='" + pixels(centre.y) + "' r='" +
           pixels(radius) + "' ";
  body_.append(attributes).append("/>\n");
}

std::string Drawing::finish(Point size, std::string_view title) const {
  return "<svg xmlns='http://www.w3.org/2000/svg' width='" + pixels(size.x) + "' height='" +
         pixels(size.y) + "' viewBox='0 0 " + coordinates(size) +
         "' role='img' font-family='sans-serif' font-size='13' fill='#222' "
         "stroke-linejoin='round'>\n<title>" +
         escaped(title) + "</title>\n<rect width='100%' height='100%' fill='white'/>\n" + body_ +
         "</svg>\n";
}

}  // namespace sheetwave::output
