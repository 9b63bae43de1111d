/**
 * The natives that Cortado lacks, and those that always give one answer, each with its reason. A line is a class,
 * and then the names of its methods, or `*` for all of them.
 */

/** The natives of `java.base` that are not registered. A call of one throws `UnsatisfiedLinkError`. */
export const LEFT = {
  'The VM links calls of these itself': `
    java/lang/invoke/MethodHandle invokeExact invoke invokeBasic linkToVirtual linkToStatic linkToSpecial linkToInterface
    java/lang/invoke/VarHandle *`,
  'The VM fills in members, frames and bootstrap arguments at once, so the JDK never asks for the rest': `
    java/lang/invoke/MethodHandleNatives expand copyOutBootstrapArguments
    java/lang/StackFrameInfo expandStackFrameInfo`,
  'They repair or clean up state that only HotSpot keeps': `
    java/lang/invoke/MethodHandleNatives clearCallSiteContext
    java/lang/Thread findScopedValueBindings
    java/lang/ref/Finalizer reportComplete`,
  "Only the JDK's own tests, assertions and tools call them": `
    java/lang/invoke/MethodHandleNatives getMembers getMemberVMInfo getNamedCon
    jdk/internal/misc/Unsafe getUncompressedObject
    jdk/internal/reflect/ConstantPool getClassAt0 getClassAtIfLoaded0 getClassRefIndexAt0 getMethodAt0 getTagAt0
    jdk/internal/reflect/ConstantPool getMethodAtIfLoaded0 getFieldAt0 getFieldAtIfLoaded0 getMemberRefInfoAt0
    jdk/internal/reflect/ConstantPool getNameAndTypeRefIndexAt0 getNameAndTypeRefInfoAt0
    sun/nio/ch/IOUtil randomBytes`,
  'There is no archive of shared classes': `
    java/lang/invoke/LambdaProxyClassArchive *
    jdk/internal/misc/CDS logLambdaFormInvoker defineArchivedModules dumpClassList dumpDynamicArchive needsClassInitBarrier0`,
  'A virtual thread is backed by an ordinary one, not by a continuation': `
    java/lang/StackStreamFactory$AbstractStackWalker setContinuation
    java/lang/Thread setCurrentThread
    java/lang/VirtualThread *
    jdk/internal/vm/Continuation *`,
  'WebAssembly cannot call native code, or map persistent memory': `
    java/lang/invoke/MethodHandle linkToNative
    jdk/internal/foreign/abi/NativeEntryPoint *
    jdk/internal/foreign/abi/UpcallLinker *
    jdk/internal/foreign/abi/UpcallStubs *
    jdk/internal/foreign/abi/fallback/LibFallback *
    jdk/internal/invoke/NativeEntryPoint *
    jdk/internal/loader/NativeLibraries unload findEntry0
    jdk/internal/loader/NativeLibrary *
    jdk/internal/loader/RawNativeLibraries *
    jdk/internal/misc/Unsafe writeback0 writebackPreSync0 writebackPostSync0`,
  'No tool attaches to the VM': `
    jdk/internal/perf/Perf attach attach0 detach createByteArray highResCounter highResFrequency
    jdk/internal/vm/VMSupport initAgentProperties getVMTemporaryDirectory`,
  "The host's figures allow for a container already": `
    jdk/internal/platform/CgroupMetrics getTotalMemorySize0 getTotalSwapSize0 isContainerized0`,
  'JDK 17 uses its old sockets only when a property asks for them': `
    java/net/AbstractPlainDatagramSocketImpl *
    java/net/AbstractPlainSocketImpl *
    java/net/PlainDatagramSocketImpl *
    java/net/PlainSocketImpl *
    java/net/SocketCleanable *
    java/net/SocketInputStream *
    java/net/SocketOutputStream *`,
  'These kinds of socket, selector and network setting are not offered': `
    sun/net/dns/ResolverConfigurationImpl fallbackDomain0
    sun/net/sdp/SdpSupport *
    sun/net/spi/DefaultProxySelector getSystemProxies
    sun/nio/ch/DatagramDispatcher dup0
    sun/nio/ch/FileDispatcherImpl dup0
    sun/nio/ch/InheritedChannel *
    sun/nio/ch/PollSelectorImpl *
    sun/nio/ch/UnixDomainSockets *`,
};

/** The natives whose body is empty, or a constant. */
export const CONSTANT = {
  'They prepare state that only HotSpot keeps, or tell it of a change': `
    com/sun/management/internal/Flag initialize
    com/sun/management/internal/OperatingSystemImpl initialize0
    java/io/ObjectStreamClass initNative
    java/lang/ProcessHandleImpl initNative
    java/lang/ProcessImpl init
    java/lang/Shutdown beforeHalt
    java/lang/Thread clearInterruptEvent setNativeName ensureMaterializedForStackWalk
    java/lang/invoke/MethodHandleNatives$CallSiteContext make
    java/net/DatagramPacket init
    java/net/Inet4Address init
    java/net/Inet6Address init
    java/net/InetAddress init
    java/security/AccessController ensureMaterializedForStackWalk
    jdk/internal/misc/VM initialize
    sun/nio/ch/NativeThread init`,
  'The VM does this work elsewhere': `
    java/lang/StackTraceElement computeFormat
    java/lang/ref/Finalizer isFinalizationEnabled
    jdk/internal/access/SharedSecrets <clinit>
    jdk/internal/jimage/BasicImageReader isSystemProperty
    jdk/internal/loader/BootLoader loadLibrary
    jdk/internal/platform/CgroupMetrics isUseContainerSupport
    sun/nio/ch/NativeThread signal signal0`,
  'The answer is true of this VM': `
    com/sun/management/internal/GcInfoBuilder getNumGcExtAttributes fillGcAttributeInfo
    java/io/Console encoding
    java/lang/Runtime availableProcessors
    java/lang/StackStreamFactory checkStackWalkModes
    java/lang/StringUTF16 isBigEndian
    java/lang/invoke/MethodHandleNatives staticFieldBase
    java/net/InetAddress isIPv4Available
    java/util/concurrent/atomic/AtomicLong VMSupportsCS8
    jdk/internal/misc/Unsafe staticFieldBase0
    sun/management/VMManagementImpl getUnloadedClassCount
    sun/nio/ch/EPoll eventSize eventsOffset dataOffset
    sun/nio/ch/IOUtil iovMax fdLimit`,
  "It is the JDK's own way to say that a feature is absent, or a figure unknown": `
    jdk/internal/misc/CDS *
    jdk/internal/vm/ContinuationSupport isSupported0
    jdk/internal/vm/ForeignLinkerSupport isSupported0
    jdk/internal/vm/vector/VectorSupport registerNatives getMaxLaneCount
    jdk/net/LinuxSocketOptions keepAliveOptionsSupported0 quickAckSupported0 incomingNapiIdSupported0
    sun/awt/PlatformGraphicsInfo getDefaultHeadlessProperty
    sun/net/PortConfig getLower0 getUpper0
    sun/net/spi/DefaultProxySelector init
    sun/nio/ch/InheritedChannel getChannel
    sun/nio/ch/NativeThread supportPendingSignals0
    sun/nio/ch/UnixDomainSockets init`,
  'docs/jdk.md names it as a difference from HotSpot': `
    java/lang/Module addReads0 addExports0 addExportsToAll0 addExportsToAllUnnamed0
    java/lang/Shutdown logRuntimeExit`,
};

/** Of `Class.method` names, those that no line of the table covers. */
export function notIn(table, names) {
  const lines = Object.values(table).flatMap((text) => text.trim().split('\n'));
  const known = new Set(
    lines.map((line) => line.trim().split(' ')).flatMap(([owner, ...methods]) => methods.map((m) => `${owner}.${m}`)),
  );
  return [...new Set(names)].filter((name) => !known.has(name) && !known.has(`${name.split('.')[0]}.*`));
}
