// library: jdk
// options: -Xmx64m -Dflavour=plain
import com.sun.management.GarbageCollectionNotificationInfo;
import com.sun.management.GcInfo;
import com.sun.management.HotSpotDiagnosticMXBean;
import com.sun.management.UnixOperatingSystemMXBean;
import java.lang.management.*;
import java.util.*;
import java.util.concurrent.*;
import javax.management.*;
import javax.management.openmbean.CompositeData;

/** The figures differ between VMs, so this prints how they relate to each other and to what the program did. */
public class Beans {
  static final int MIB = 1 << 20;
  static Object kept;

  public interface GaugeMBean {
    int getLevel();

    void setLevel(int level);
  }

  public static class Gauge implements GaugeMBean {
    private int level;

    public int getLevel() {
      return level;
    }

    public void setLevel(int level) {
      this.level = level;
    }
  }

  static class Late {}

  static void show(String what, Object value) {
    System.out.println(what + ": " + value);
  }

  static void runtime() throws Exception {
    RuntimeMXBean bean = ManagementFactory.getRuntimeMXBean();
    long before = bean.getUptime();
    Thread.sleep(20);
    show("uptime advances", before >= 0 && bean.getUptime() - before >= 19);
    show("start time", Math.abs(bean.getStartTime() + bean.getUptime() - System.currentTimeMillis()) < 5000);
    show("arguments", bean.getInputArguments().containsAll(List.of("-Xmx64m", "-Dflavour=plain")));
    show("pid", bean.getPid() == ProcessHandle.current().pid());
    show("property", bean.getSystemProperties().get("flavour"));

    ClassLoadingMXBean classes = ManagementFactory.getClassLoadingMXBean();
    long loaded = classes.getTotalLoadedClassCount();
    new Late();
    show("a class is counted", loaded > 100 && classes.getTotalLoadedClassCount() > loaded);

    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    boolean interprets = System.getProperty("java.vm.info").contains("interpreted");
    show("compiler", interprets ? compiler == null : compiler.getTotalCompilationTime() >= 0);

    HotSpotDiagnosticMXBean flags = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
    show("heap flag", flags.getVMOption("MaxHeapSize").getValue() + " " + flags.getVMOption("MaxHeapSize").getOrigin());
    try {
      flags.getVMOption("Nonsense");
    } catch (IllegalArgumentException e) {
      show("unknown flag", e.getMessage());
    }
  }

  static void machine() {
    UnixOperatingSystemMXBean bean = (UnixOperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
    show("processors", bean.getAvailableProcessors() == Runtime.getRuntime().availableProcessors());
    show("load average", bean.getSystemLoadAverage() >= 0);
    show("memory", bean.getFreeMemorySize() >= 0 && bean.getFreeMemorySize() < bean.getTotalMemorySize());
    show("descriptors", bean.getOpenFileDescriptorCount() > 3);
    show("processor time", bean.getProcessCpuTime() > 1_000_000);
  }

  static long collections() {
    long count = 0;
    for (GarbageCollectorMXBean bean : ManagementFactory.getGarbageCollectorMXBeans()) count += bean.getCollectionCount();
    return count;
  }

  static long heapIn(Map<String, MemoryUsage> usages) {
    long used = 0;
    for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
      if (pool.getType() == MemoryType.HEAP) used += usages.get(pool.getName()).getUsed();
    }
    return used;
  }

  static void memory() throws Exception {
    MemoryMXBean bean = ManagementFactory.getMemoryMXBean();
    BlockingQueue<GcInfo> explicit = new LinkedBlockingQueue<>();
    NotificationListener listener =
        (notification, handback) -> {
          var info = GarbageCollectionNotificationInfo.from((CompositeData) notification.getUserData());
          if (info.getGcCause().equals("System.gc()") && info.getGcAction().equals("end of major GC")) {
            explicit.add(info.getGcInfo());
          }
        };
    for (var collector : ManagementFactory.getGarbageCollectorMXBeans()) {
      ((NotificationEmitter) collector).addNotificationListener(listener, null, null);
    }
    MemoryPoolMXBean tenured = null;
    for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
      if (pool.getType() == MemoryType.HEAP && pool.isUsageThresholdSupported()) tenured = pool;
    }
    Set<String> warnings = new ConcurrentSkipListSet<>();
    ((NotificationEmitter) bean).addNotificationListener((warning, handback) -> warnings.add(warning.getType()), null, null);

    long count = collections();
    bean.gc();
    show("a collection is counted", collections() > count);
    long base = bean.getHeapMemoryUsage().getUsed();
    tenured.setUsageThreshold(base + 8 * MIB);
    tenured.setCollectionUsageThreshold(base + 8 * MIB);
    kept = new byte[16 * MIB];
    bean.gc();
    show("mebibytes kept", Math.round((bean.getHeapMemoryUsage().getUsed() - base) / (8.0 * MIB)) * 8);
    while (warnings.size() < 2) Thread.sleep(1);
    show("warnings", warnings);
    show("crossings", tenured.getUsageThresholdCount());
    explicit.take();
    explicit.take();
    kept = null;
    bean.gc();
    GcInfo last = explicit.take();
    long freed = heapIn(last.getMemoryUsageBeforeGc()) - heapIn(last.getMemoryUsageAfterGc());
    show("the array was freed", freed > 15 * MIB);
    show("in time", 0 <= last.getStartTime() && last.getEndTime() <= ManagementFactory.getRuntimeMXBean().getUptime() + 1);
    show("peak stays", tenured.getPeakUsage().getUsed() > 16 * MIB && tenured.getCollectionUsage().getUsed() < 16 * MIB);
    tenured.resetPeakUsage();
    show("peak is reset", tenured.getPeakUsage().getUsed() < 16 * MIB);
    show("outside the heap", bean.getNonHeapMemoryUsage().getUsed() > 0);
    boolean agree = true;
    for (MemoryManagerMXBean manager : ManagementFactory.getMemoryManagerMXBeans()) {
      boolean manages = List.of(manager.getMemoryPoolNames()).contains(tenured.getName());
      agree &= manages == List.of(tenured.getMemoryManagerNames()).contains(manager.getName());
    }
    show("pools and managers agree", agree);
  }

  static void server() throws Exception {
    MBeanServer server = ManagementFactory.getPlatformMBeanServer();
    ObjectName gauge = new ObjectName("demo:type=Gauge");
    server.registerMBean(new Gauge(), gauge);
    server.setAttribute(gauge, new Attribute("Level", 7));
    show("own bean", JMX.newMBeanProxy(server, gauge, GaugeMBean.class).getLevel());
    for (ObjectName name : server.queryNames(null, null)) {
      for (MBeanAttributeInfo attribute : server.getMBeanInfo(name).getAttributes()) {
        // The name of the runtime has the host's in it, which takes a look-up.
        if (attribute.getName().equals("Name")) continue;
        try {
          server.getAttribute(name, attribute.getName());
        } catch (RuntimeMBeanException e) {
          if (!(e.getCause() instanceof UnsupportedOperationException)) show(name + " " + attribute.getName(), e);
        }
      }
    }
    Object usage = server.getAttribute(new ObjectName(ManagementFactory.MEMORY_MXBEAN_NAME), "HeapMemoryUsage");
    show("open data", MemoryUsage.from((CompositeData) usage).getMax() == Runtime.getRuntime().maxMemory());
  }

  public static void main(String[] args) throws Exception {
    runtime();
    machine();
    memory();
    server();
  }
}
