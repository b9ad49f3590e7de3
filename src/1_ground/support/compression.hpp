#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "src/1_ground/support/codec.hpp"
#include "src/1_ground/support/line_reader.hpp"

// Compressed files and archives. Input is known by its first bytes, and output by its name.
namespace dispersal {

// Whether a file with these first bytes is compressed or an archive. Four bytes suffice, except
// for a plain tar archive.
bool starts_packed(std::string_view start);

// The content of a compressed file, or of the only file in a zip or tar archive. It ends only
// once every checksum has been verified, and may add to the notes until then.
ByteSource unpacked(ByteSource packed, const std::string& name, std::vector<std::string>& notes);

// "a.csv" for "a.csv.gz". The name is in lower case.
std::string_view without_packing(std::string_view name);

class Compressor {
 public:
  // Null unless the name asks for compression.
  static std::unique_ptr<Compressor> for_name(const std::string& name);
  Compressor(std::string name, Codec codec) : name_(std::move(name)), codec_(std::move(codec)) {}

  // The packed bytes that are ready. `last` ends the stream.
  std::string pack(std::string_view text, bool last);

 private:
  std::string name_;
  Codec codec_;
};

}  // namespace dispersal
