// The core's Job for JavaScript. Each instance of the module holds one, so JavaScript frees nothing.
// Values cross as strings and typed arrays. wasm/src/core.ts gives the types.
#include <emscripten/bind.h>
#include <emscripten/val.h>

#include <cmath>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <new>
#include <span>
#include <type_traits>

#include "job/job.hpp"
#include "job/report.hpp"
#include "job/summary.hpp"
#include "simulate/files.hpp"

namespace sundial {
namespace {

using emscripten::val;
using Text = const std::string&;

struct State {
  Job job;
  std::string incoming;
  std::map<int, std::function<std::string_view()>> writers;
  int writers_opened = 0;
};

State& state() {
  static State instance;
  return instance;
}

/// A view of the module's memory, which holds until the next call.
val view(std::string_view bytes) {
  return val(
      emscripten::typed_memory_view(bytes.size(), reinterpret_cast<const std::uint8_t*>(bytes.data())));
}

template <typename Number>
val copy(const std::vector<Number>& values) {
  return val(emscripten::typed_memory_view(values.size(), values.data())).call<val>("slice");
}

val or_null(double value) { return std::isnan(value) ? val::null() : val(value); }

val to_js(const Series& series) {
  val object = val::object();
  for (const auto& [name, column] : series) object.set(name, copy(column));
  return object;
}

val to_js(const Plots& plots) {
  val object = val::object();
  for (const auto& [name, series] : plots) object.set(name, to_js(series));
  return object;
}

val to_js(const std::optional<LightImage>& image) {
  if (!image) return val::null();
  val object = val::object();
  object.set("width", image->width);
  object.set("height", image->height);
  object.set("pixels", copy(image->pixels));
  object.set("quantity", val(image->quantity == Quantity::kLight ? "light" : "temperature"));
  object.set("days_per_column", image->days_per_column);
  object.set("first_day_s", or_null(image->first_day_s));
  object.set("utc_offset_s", or_null(image->utc_offset_s));
  object.set("columns", to_js(image->columns));
  return object;
}

Progress to_progress(const val& listener) {
  return [listener](Text stage, double done) { listener(stage, done); };
}

void start(const val& find_zone, const val& match) {
  const auto zone_named = [find_zone](Text name) -> std::optional<Zone> {
    const val found = find_zone(name);
    if (found.isNull()) return std::nullopt;
    Zone zone{.name = name, .offset_s = found["offset_s"].as<double>()};
    for (const val& change : emscripten::vecFromJSArray<val>(found["transitions"])) {
      zone.transitions.push_back({change["utc_s"].as<double>(), change["offset_s"].as<double>()});
    }
    return zone;
  };
  state().job =
      Job({zone_named, [match](Text pattern, Text path) { return match(pattern, path).as<std::string>(); }});
}

/// The space is left untouched, so that the thread that fills it pays for its pages.
void reserve(std::size_t size) {
  std::string space;
  space.resize_and_overwrite(size, [size](char* /*bytes*/, std::size_t /*room*/) { return size; });
  space.swap(state().incoming);
}

val reserved() { return view(state().incoming); }

std::string add_file(Text name, Text origin, Text sha256, std::size_t origin_bytes, bool found) {
  const auto text = std::make_shared<const std::string>(std::exchange(state().incoming, {}));
  return state().job.add_file(name, text, {origin, sha256, origin_bytes, found});
}

void remove_file(Text name) { state().job.remove_file(name); }
std::string inspect(Text name, Text settings) { return state().job.inspect(name, settings); }
val raw_image_of(Text name, Text settings) { return to_js(state().job.raw_image(name, settings)); }

std::string grouping(Text settings) { return state().job.grouping(settings); }
std::string summary(Text report) { return summary_csv(report); }

std::string solve(Text settings, double now_s, const val& listener) {
  return state().job.solve(settings, now_s, to_progress(listener));
}

val logger_plots(Text logger) { return to_js(state().job.logger_plots(logger)); }
val segment_plots(Text logger, std::size_t segment) {
  return to_js(state().job.segment_plots(logger, segment));
}

val light_plots(Text logger, std::size_t segment, double from_day, double to_day) {
  return to_js(state().job.light_plots(logger, segment, from_day, to_day));
}

val logger_image(Text logger, bool corrected) { return to_js(state().job.logger_image(logger, corrected)); }
std::string corrections() { return state().job.corrections(); }

template <typename Writer>
int hold(Writer writer) {
  state().writers.emplace(++state().writers_opened,
                          [held = std::make_shared<Writer>(std::move(writer))] { return held->next(); });
  return state().writers_opened;
}

int open_corrected(Text name) { return hold(state().job.corrected_file(name)); }
int open_merged(Text path) { return hold(state().job.merged_file(path)); }
val next_chunk(int writer) { return view(state().writers.at(writer)()); }
void close_writer(int writer) { state().writers.erase(writer); }

val open_applied(Text name, Text corrections, Text settings) {
  Applied applied = state().job.apply(name, corrections, settings);
  val object = val::object();
  object.set("summary", applied.summary_json);
  object.set("writer", hold(std::move(applied.writer)));
  return object;
}

std::string evaluate_file(Text name, Text settings, Text options, const val& listener) {
  return state().job.evaluate(name, settings, options, to_progress(listener));
}

val simulate_files(Text options) {
  const Simulation simulation = simulate(parse_simulation_options(options));
  val files = val::array();
  for (const SimulatedFile& file : files_of(simulation)) {
    val object = val::object();
    object.set("name", file.name);
    object.set("kind", file.kind);
    object.set("bytes", view(file.text).call<val>("slice"));
    files.call<void>("push", object);
  }
  val object = val::object();
  object.set("files", files);
  object.set("summary", simulation_json(simulation));
  return object;
}

/// Binds a function so that it answers `{value}` or `{code, message}`, and no C++ exception leaves.
template <auto kFunction>
struct Guarded;

template <typename Value, typename... Arguments, Value (*kFunction)(Arguments...)>
struct Guarded<kFunction> {
  static val call(Arguments... arguments) {
    val answer = val::object();
    const auto fail = [&answer](const char* code, const char* message) {
      answer.set("code", val(code));
      answer.set("message", val::u8string(message));
    };
    try {
      if constexpr (std::is_void_v<Value>) {
        kFunction(arguments...);
      } else {
        answer.set("value", kFunction(arguments...));
      }
    } catch (const InputError& error) {
      fail(error.code().c_str(), error.what());
    } catch (const std::bad_alloc&) {
      fail("out_of_memory", "");
    } catch (const std::exception& error) {
      fail("internal", error.what());
    }
    return answer;
  }
};

template <auto kFunction>
void offer(const char* name) {
  emscripten::function(name, &Guarded<kFunction>::call);
}

}  // namespace

EMSCRIPTEN_BINDINGS(sundial) {
  offer<start>("start");
  offer<reserve>("reserve");
  offer<reserved>("reserved");
  offer<add_file>("addFile");
  offer<remove_file>("removeFile");
  offer<inspect>("inspect");
  offer<raw_image_of>("rawImage");
  offer<grouping>("grouping");
  offer<summary>("summary");
  offer<open_merged>("openMerged");
  offer<solve>("solve");
  offer<logger_plots>("loggerPlots");
  offer<segment_plots>("segmentPlots");
  offer<light_plots>("lightPlots");
  offer<logger_image>("loggerImage");
  offer<corrections>("corrections");
  offer<open_corrected>("openCorrected");
  offer<open_applied>("openApplied");
  offer<next_chunk>("nextChunk");
  offer<close_writer>("closeWriter");
  offer<evaluate_file>("evaluate");
  offer<simulate_files>("simulate");
}

}  // namespace sundial
