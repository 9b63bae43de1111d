// library: jdk
import java.io.*;
import java.net.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.AtomicLong;

/** The sockets of java.net, host names and interfaces. Every socket is on loopback, and no name server is asked. */
public class Sockets {
    static final InetAddress HERE = InetAddress.getLoopbackAddress();

    public static void main(String[] args) throws Exception {
        try (ServerSocket server = new ServerSocket(0, 500, HERE)) {
            conversation(server);
            failures(server);
            closedByAnother(server);
            backPressure(server);
            crowd(server, 5);
            int before = descriptors();
            crowd(server, 200);
            System.out.println("leaked " + Math.max(0, descriptors() - before));
        }
        datagrams();
        names();
    }

    static int descriptors() {
        return new File("/proc/self/fd").list().length;
    }

    static void show(String what, Callable<?> action) {
        try {
            System.out.println(what + ": " + action.call());
        } catch (Exception e) {
            System.out.println(what + ": " + (e instanceof ExecutionException ? e.getCause() : e));
        }
    }

    static <T> Future<T> inThread(Callable<T> action) {
        FutureTask<T> task = new FutureTask<>(action);
        new Thread(task).start();
        return task;
    }

    static Socket connect(ServerSocket server) throws IOException {
        return new Socket(HERE, server.getLocalPort());
    }

    static void conversation(ServerSocket server) throws Exception {
        try (Socket client = new Socket()) {
            client.setTcpNoDelay(true);
            client.bind(new InetSocketAddress(HERE, 0));
            int port = client.getLocalPort();
            client.connect(server.getLocalSocketAddress(), 20_000);
            try (Socket peer = server.accept()) {
                show("ports", () -> List.of(port > 0, peer.getPort() == port, client.getPort() == peer.getLocalPort()));
                show("addresses", () -> List.of(peer.getInetAddress(), peer.getLocalAddress(), client.getLocalAddress()));
                show("options", () -> List.of(client.getTcpNoDelay(), peer.getKeepAlive(), peer.getSoLinger(), server.getReuseAddress()));
                client.getOutputStream().write("question".getBytes());
                show("first", () -> (char) peer.getInputStream().read() + " and " + peer.getInputStream().available());
                client.shutdownOutput();
                show("rest", () -> new String(peer.getInputStream().readAllBytes()));
                peer.getOutputStream().write("answer".getBytes());
                peer.close();
                show("after half a close", () -> new String(client.getInputStream().readAllBytes()));
                show("write", () -> client.getOutputStream());
            }
        }
    }

    static void failures(ServerSocket server) throws Exception {
        show("taken", () -> new ServerSocket(server.getLocalPort(), 1, HERE));
        server.setSoTimeout(30);
        show("accept", server::accept);
        server.setSoTimeout(0);
        try (Socket client = connect(server); Socket peer = server.accept()) {
            // The port is this test's own, and nothing listens on it.
            show("refused", () -> new Socket(HERE, client.getLocalPort()));
            client.setSoTimeout(40);
            long start = System.nanoTime();
            show("read", () -> client.getInputStream().read());
            show("waited", () -> System.nanoTime() - start >= 40_000_000);
            client.setSoTimeout(0);
            peer.getOutputStream().write(7);
            Thread.currentThread().interrupt();
            show("usable, even if interrupted", () -> client.getInputStream().read() + " " + Thread.interrupted());
            peer.setSoLinger(true, 0);
            peer.close();
            show("reset", () -> client.getInputStream().read());
            show("and again", () -> client.getInputStream().read());
            show("then a write", () -> fill(client, new AtomicLong()));
        }
        try (Socket client = connect(server); Socket peer = server.accept()) {
            client.getOutputStream().write(1);
            peer.getOutputStream().write(2);
            while (peer.getInputStream().available() == 0) Thread.yield();
            peer.close();
            show("closed with input unread", () -> Arrays.toString(client.getInputStream().readAllBytes()));
        }
    }

    /** Writes until it fails. */
    static Void fill(Socket socket, AtomicLong written) throws IOException {
        for (byte[] block = new byte[65536]; written.get() < 1 << 28; written.addAndGet(block.length)) {
            socket.getOutputStream().write(block);
        }
        return null;
    }

    static void closedByAnother(ServerSocket server) throws Exception {
        try (Socket client = connect(server); Socket peer = server.accept(); ServerSocket other = new ServerSocket(0, 1, HERE)) {
            List<Future<?>> blocked = List.of(
                inThread(() -> client.getInputStream().read()), inThread(other::accept));
            InputStream opened = client.getInputStream();
            Thread.sleep(100);
            client.close();
            other.close();
            for (Future<?> future : blocked) {
                show("closed", () -> {
                    try {
                        return future.get();
                    } catch (ExecutionException e) {
                        return e.getCause().getClass();
                    }
                });
            }
            show("later", opened::read);
            show("its peer", () -> peer.getInputStream().read());
        }
    }

    static void backPressure(ServerSocket server) throws Exception {
        try (Socket client = connect(server); Socket peer = server.accept()) {
            AtomicLong written = new AtomicLong();
            Future<?> writer = inThread(() -> fill(client, written));
            for (long seen = 0; seen == 0 || seen != written.get(); Thread.sleep(100)) seen = written.get();
            show("held back", () -> !writer.isDone() && written.get() < 1 << 26);
            long stuck = written.get();
            peer.getInputStream().skipNBytes(stuck + 65536);
            client.close();
            show("stopped", () -> {
                try {
                    return writer.get();
                } catch (ExecutionException e) {
                    return e.getCause().getClass();
                }
            });
        }
    }

    /** All the connections are open before any of them talks. Each sends its own bytes, and checks their echo. */
    static void crowd(ServerSocket server, int count) throws Exception {
        CountDownLatch open = new CountDownLatch(count);
        List<Future<Integer>> work = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            byte[] sent = new byte[1 + 97 * i];
            Arrays.fill(sent, (byte) i);
            for (int at = 0; at < sent.length; at += 61) sent[at] = (byte) (at >> 4);
            work.add(inThread(() -> {
                try (Socket socket = connect(server)) {
                    open.await();
                    socket.getOutputStream().write(sent);
                    socket.shutdownOutput();
                    return Arrays.equals(sent, socket.getInputStream().readAllBytes()) ? sent.length : -1;
                }
            }));
        }
        for (int i = 0; i < count; i++) {
            Socket peer = server.accept();
            work.add(inThread(() -> {
                try (peer) {
                    return (int) peer.getInputStream().transferTo(peer.getOutputStream());
                }
            }));
            open.countDown();
        }
        long total = 0;
        for (Future<Integer> future : work) total += future.get();
        System.out.println(count + " at once: " + total);
    }

    static String receive(DatagramSocket socket, int size, DatagramSocket sender) throws IOException {
        DatagramPacket packet = new DatagramPacket(new byte[size], size);
        socket.receive(packet);
        return new String(packet.getData(), 0, packet.getLength()) + " " + packet.getAddress() + " " + (packet.getPort() == sender.getLocalPort());
    }

    static Object send(DatagramSocket from, String text, DatagramSocket to) throws IOException {
        from.send(new DatagramPacket(text.getBytes(), text.length(), to.getLocalSocketAddress()));
        return "sent";
    }

    static void datagrams() throws Exception {
        try (DatagramSocket a = new DatagramSocket(0, HERE); DatagramSocket b = new DatagramSocket(0, HERE); DatagramSocket c = new DatagramSocket(0, HERE)) {
            for (String text : List.of("first", "", "is cut short")) send(a, text, b);
            for (int i = 0; i < 3; i++) show("datagram", () -> receive(b, 6, a));
            show("too long", () -> send(a, "x".repeat(70_000), b));
            show("taken", () -> new DatagramSocket(a.getLocalSocketAddress()));
            b.setSoTimeout(30);
            show("none", () -> receive(b, 1, a));
            b.setSoTimeout(0);
            int port = b.getLocalPort();
            b.connect(c.getLocalSocketAddress());
            a.connect(b.getLocalSocketAddress());
            send(a, "stranger", b);
            show("unreachable", () -> receive(a, 9, b));
            send(c, "friend", b);
            show("connected", () -> receive(b, 9, c));
            b.disconnect();
            send(a, "welcome", b);
            show("disconnected", () -> receive(b, 9, a) + " " + (b.getLocalPort() == port));
            Future<?> blocked = inThread(() -> receive(c, 1, a));
            Thread.sleep(30);
            c.close();
            show("closed", blocked::get);
        }
    }

    static void names() throws Exception {
        show("by name", () -> InetAddress.getByName("localhost"));
        show("by address", () -> InetAddress.getByAddress(new byte[] {127, 0, 0, 1}).getHostName());
        NetworkInterface loopback = NetworkInterface.getByInetAddress(HERE);
        show("loopback", () -> Arrays.asList(loopback, loopback.getIndex(), loopback.isUp(), loopback.isLoopback(), loopback.isPointToPoint(),
            loopback.supportsMulticast(), loopback.getMTU(), loopback.getHardwareAddress(), loopback.getInterfaceAddresses()));
        show("found", () -> List.of(loopback.equals(NetworkInterface.getByName(loopback.getName())),
            loopback.equals(NetworkInterface.getByIndex(loopback.getIndex())), NetworkInterface.networkInterfaces().anyMatch(loopback::equals)));
        show("not found", () -> NetworkInterface.getByName("absent"));
        for (InetAddress address : Collections.list(loopback.getInetAddresses())) {
            try (ServerSocket server = new ServerSocket(0, 1, address); Socket client = new Socket(address, server.getLocalPort()); Socket peer = server.accept();
                    DatagramSocket own = new DatagramSocket(0, address)) {
                send(own, "own", own);
                show("family", () -> peer.getInetAddress() + " " + receive(own, 3, own));
            }
        }
    }
}
