#include "core/io/xlsx/zip.h"

#include <ctime>
#include <tuple>

#include <zip.h>

#include "core/base/error.h"

namespace switchplan::xlsx {
namespace {

using ZipSource = std::unique_ptr<zip_source_t, decltype(&zip_source_free)>;
using ZipHandle = std::unique_ptr<zip_t, decltype(&zip_discard)>;

ZipSource sourceOf(std::string_view bytes) {
    return {zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr), zip_source_free};
}

/// The archive takes a share in the source. Null if the source holds no archive.
ZipHandle openArchive(const ZipSource& source, int flags) {
    ZipHandle archive(zip_open_from_source(source.get(), flags, nullptr), zip_discard);
    if (archive) {
        zip_source_keep(source.get());
    }
    return archive;
}

void checkPacking(bool succeeded) {
    if (!succeeded) {
        throw Error("The workbook could not be packed. Free some memory, or write a .csv file.");
    }
}

void addEntry(zip_t* archive, const ZipEntry& entry) {
    constexpr zip_uint32_t kQuickLevel = 3;
    constexpr std::time_t kYear2000 = 946'728'000;
    const ZipSource source = sourceOf(entry.content);
    const zip_int64_t index = zip_file_add(archive, entry.name.c_str(), source.get(), 0);
    checkPacking(index >= 0);
    zip_source_keep(source.get());
    checkPacking(zip_set_file_compression(archive, index, ZIP_CM_DEFLATE, kQuickLevel) == 0 &&
                 zip_file_set_mtime(archive, index, kYear2000, 0) == 0);
}

}  // namespace

std::string zipBytes(const std::vector<ZipEntry>& entries) {
    const ZipSource buffer = sourceOf({});
    ZipHandle archive = openArchive(buffer, ZIP_TRUNCATE);
    checkPacking(archive != nullptr);
    for (const ZipEntry& entry : entries) {
        addEntry(archive.get(), entry);
    }
    checkPacking(zip_close(archive.get()) == 0);
    std::ignore = archive.release();  // Closing has freed it.

    zip_stat_t packed;
    checkPacking(zip_source_stat(buffer.get(), &packed) == 0 && zip_source_open(buffer.get()) == 0);
    std::string bytes(packed.size, '\0');
    checkPacking(zip_source_read(buffer.get(), bytes.data(), bytes.size()) == std::ssize(bytes));
    return bytes;
}

}  // namespace switchplan::xlsx
