#pragma once

#include <clocale>
#include <new>

namespace dispersal {

// While it lives, the C library on this thread reads letters and numbers as in the "C" locale,
// whichever the program around the library has set. C++ streams do not heed it.
class ClassicLocale {
 public:
  ClassicLocale() {
    if (classic_ == nullptr) throw std::bad_alloc();
    earlier_ = uselocale(classic_);
  }
  ClassicLocale(const ClassicLocale&) = delete;
  ClassicLocale& operator=(const ClassicLocale&) = delete;
  ~ClassicLocale() {
    uselocale(earlier_);
    freelocale(classic_);
  }

 private:
  locale_t classic_ = newlocale(LC_ALL_MASK, "C", nullptr);
  locale_t earlier_ = nullptr;
};

}  // namespace dispersal
