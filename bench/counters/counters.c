// Reads the calling thread's CPU time and, where Linux offers them, its cycles and instructions.
#define _GNU_SOURCE
#include <node_api.h>
#include <stdint.h>

#ifdef _WIN32
#include <windows.h>

static double thread_cpu_ms(void) {
  FILETIME created, exited, kernel, user;
  GetThreadTimes(GetCurrentThread(), &created, &exited, &kernel, &user);
  double high = (double)kernel.dwHighDateTime + user.dwHighDateTime;
  return (high * 4294967296.0 + kernel.dwLowDateTime + user.dwLowDateTime) / 1e4;
}
#else
#include <time.h>

static double thread_cpu_ms(void) {
  struct timespec now;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return now.tv_sec * 1e3 + now.tv_nsec / 1e6;
}
#endif

static void set_number(napi_env env, napi_value object, const char *name, double number) {
  napi_value value;
  if (napi_create_double(env, number, &value) == napi_ok) napi_set_named_property(env, object, name, value);
}

#ifdef __linux__
#include <linux/perf_event.h>
#include <sys/syscall.h>
#include <unistd.h>

static __thread int cycles = -1;
static __thread int instructions = -1;

// Counts user code only, which an ordinary user may do. Most virtual machines have no counters, and this gives -1.
static int open_counter(uint64_t event) {
  struct perf_event_attr attributes = {
      .type = PERF_TYPE_HARDWARE,
      .size = sizeof attributes,
      .config = event,
      .read_format = PERF_FORMAT_TOTAL_TIME_ENABLED | PERF_FORMAT_TOTAL_TIME_RUNNING,
      .exclude_kernel = 1,
      .exclude_hv = 1,
  };
  return (int)syscall(SYS_perf_event_open, &attributes, 0, -1, -1, PERF_FLAG_FD_CLOEXEC);
}

static void set_counter(napi_env env, napi_value object, const char *name, int counter) {
  struct {
    uint64_t count, enabled, running;
  } reading;
  if (counter < 0 || read(counter, &reading, sizeof reading) != sizeof reading) return;
  if (reading.count == 0 || reading.running == 0) return;
  // The kernel takes turns among counters when there are too few, so the count is scaled to the whole time.
  set_number(env, object, name, (double)reading.count * reading.enabled / reading.running);
}
#endif

static napi_value read_counters(napi_env env, napi_callback_info info) {
  (void)info;
  napi_value result;
  if (napi_create_object(env, &result) != napi_ok) return NULL;
  set_number(env, result, "cpuMs", thread_cpu_ms());
#ifdef __linux__
  set_counter(env, result, "cycles", cycles);
  set_counter(env, result, "instructions", instructions);
#endif
  return result;
}

// Cycles and instructions count from here; CPU time counts from the start of the thread.
NAPI_MODULE_INIT() {
#ifdef __linux__
  if (cycles < 0) cycles = open_counter(PERF_COUNT_HW_CPU_CYCLES);
  if (instructions < 0) instructions = open_counter(PERF_COUNT_HW_INSTRUCTIONS);
#endif
  napi_value function;
  if (napi_create_function(env, "read", NAPI_AUTO_LENGTH, read_counters, NULL, &function) != napi_ok) return NULL;
  napi_set_named_property(env, exports, "read", function);
  return exports;
}
