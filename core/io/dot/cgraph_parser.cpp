#include "core/io/dot/cgraph_parser.h"

#include <algorithm>
#include <memory>

#include <fmt/format.h>

#include "core/base/graphviz_thread.h"
#include "core/base/text.h"
#include "core/io/input/scanning.h"

/// Graphviz 2 exports this, and needs it: after text that ends inside a string or a comment, its scanner
/// would start the next text there too.
extern "C" [[gnu::weak]] int aaglex_destroy();  // NOLINT(readability-identifier-naming)

namespace switchplan::io::dot {
namespace {

/// Steers one parse through cgraph's hooks. A C parser cannot be left by an exception, so to end it early the
/// hooks pretend that the text is over and that no more edges can be made.
class GuardedParse {
public:
    GuardedParse(std::string_view text, Reading& reading)
        : text_(text),
          rest_(text),
          reading_(reading),
          memory_left_(kBaseMemory + kMemoryPerByte * std::ssize(text)) {
        current = this;
        memory_.alloc = allocate;
        memory_.resize = resize;
        ids_.map = mapId;
        input_.afread = feed;
        agreadline(1);
    }
    GuardedParse(const GuardedParse&) = delete;
    GuardedParse& operator=(const GuardedParse&) = delete;
    ~GuardedParse() {
        agseterrf(earlier_handler_);
        agseterr(earlier_level_);
        agreseterrors();
        if (aaglex_destroy != nullptr) {
            aaglex_destroy();
        }
    }

    using Graph = std::unique_ptr<Agraph_t, decltype(&agclose)>;

    /// Null at the end of the text.
    Graph nextGraph() {
        Graph graph(agread(this, &hooks_), agclose);
        if (interruption_) {
            std::rethrow_exception(interruption_);
        }
        if (memory_left_ < 0) {
            reading_.refuse(
                "describes a graph far larger than its text. List each line as an edge of its own.");
        }
        if (const std::size_t error = messages_.find("Error: "); error != std::string::npos) {
            std::string_view rest =
                std::string_view(messages_).substr(error + std::string_view("Error: ").size());
            const bool is_cut = !trimmed(text_).ends_with('}');
            reading_.refuse(fmt::format("is malformed DOT: {}. {}",
                                        printable(trimmed(takeLine(rest)).substr(0, 200)),
                                        is_cut ? "It seems cut short; get a complete copy."
                                               : "Check the quotes and brackets there."));
        }
        return graph;
    }

private:
    // "{a b c} -> {d e f}" makes nine edges, so memory can grow with the square of the text.
    static constexpr std::ptrdiff_t kBaseMemory = std::ptrdiff_t{64} << 20;
    static constexpr std::ptrdiff_t kMemoryPerByte = 200;
    /// The hooks have no argument of ours. Graphviz is only ever used by one thread.
    static inline GuardedParse* current = nullptr;

    static int feed(void* /*channel*/, char* buffer, int room) {
        GuardedParse& parse = *current;
        try {
            parse.reading_.advance(parse.text_.size() - parse.rest_.size(), parse.text_.size());
        } catch (...) {
            parse.interruption_ = std::current_exception();
        }
        constexpr int kPieceBytes = 256;
        const bool is_over = parse.interruption_ || parse.memory_left_ < 0;
        const std::size_t length = is_over ? 0 : parse.rest_.copy(buffer, std::min(room, kPieceBytes));
        parse.rest_.remove_prefix(length);
        return static_cast<int>(length);
    }

    static void* allocate(void* heap, std::size_t bytes) {
        current->memory_left_ -= static_cast<std::ptrdiff_t>(bytes);
        return AgMemDisc.alloc(heap, bytes);
    }

    static void* resize(void* heap, void* block, std::size_t old_bytes, std::size_t bytes) {
        current->memory_left_ -= static_cast<std::ptrdiff_t>(bytes) - static_cast<std::ptrdiff_t>(old_bytes);
        return AgMemDisc.resize(heap, block, old_bytes, bytes);
    }

    static long mapId(void* state, int kind, char* name, IDTYPE* id, int create) {
        const bool is_refused = kind == AGEDGE && name == nullptr && current->memory_left_ < 0;
        return is_refused ? 0 : AgIdDisc.map(state, kind, name, id, create);
    }

    static int collectMessage(char* message) {
        current->messages_ += message;
        return 0;
    }

    std::string_view text_;
    std::string_view rest_;
    Reading& reading_;
    std::ptrdiff_t memory_left_;
    std::exception_ptr interruption_;
    std::string messages_;
    Agmemdisc_t memory_ = AgMemDisc;
    Agiddisc_t ids_ = AgIdDisc;
    Agiodisc_t input_ = AgIoDisc;
    Agdisc_t hooks_{&memory_, &ids_, &input_};
    agusererrf earlier_handler_ = agseterrf(collectMessage);
    agerrlevel_t earlier_level_ = agseterr(AGWARN);
};

}  // namespace

void withParsedGraph(std::string_view text, Reading& reading, const std::function<void(Agraph_t*)>& use) {
    runOnGraphvizThread([&] {
        GuardedParse parse(text, reading);
        const GuardedParse::Graph graph = parse.nextGraph();
        if (!graph) {
            reading.refuse(R"(holds no graph. One starts with "graph {" or "digraph {".)");
        }
        if (parse.nextGraph()) {
            reading.refuse("holds more than one graph. Put each in a file of its own.");
        }
        use(graph.get());
    });
}

}  // namespace switchplan::io::dot
