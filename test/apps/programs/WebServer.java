import com.sun.net.httpserver.HttpServer;
import java.net.*;
import java.net.http.*;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.*;
import java.util.concurrent.*;

/** The JDK's HttpServer answers its HttpClient, and HttpURLConnection. */
public class WebServer {
    public static void main(String[] args) throws Exception {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/echo", exchange -> {
            byte[] body = exchange.getRequestBody().readAllBytes();
            exchange.getResponseHeaders().add("Asked", exchange.getRequestMethod() + " " + exchange.getRequestURI());
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
        server.start();
        URI echo = URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/echo");
        HttpClient client = HttpClient.newHttpClient();
        List<CompletableFuture<HttpResponse<String>>> answers = new ArrayList<>();
        for (int count : new int[] {0, 1, 20_000}) {
            HttpRequest request = HttpRequest.newBuilder(echo.resolve("echo?count=" + count)).POST(BodyPublishers.ofString("word ".repeat(count))).build();
            answers.add(client.sendAsync(request, BodyHandlers.ofString()));
        }
        for (var answer : answers) {
            HttpResponse<String> response = answer.get();
            String body = response.body();
            System.out.println(response.statusCode() + " " + response.headers().allValues("Asked") + " " + body.length() + " " + body.hashCode());
        }
        System.out.println(client.send(HttpRequest.newBuilder(echo.resolve("missing")).build(), BodyHandlers.ofString()).body());
        System.out.println(echo.toURL().openConnection().getHeaderField("Asked"));
        server.stop(0);
    }
}
